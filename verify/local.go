package verify

import (
	"errors"
	"fmt"

	"github.com/rmc/rmc/matrix"
)

// centre branches on whether a row is the local centre, which is to say that
// it binds with a budget of 0.
func (t *Tree) centre(row int32) error {
	if err := t.checkCandidate(row); err != nil {
		return err
	}
	t.branch(func() {
		t.set(&t.counts[hasCentreRow], 1)
		t.set(&t.standing[row], kept)
		t.set(&t.budget[row], min(0, t.budget[row]))
	}, func() { t.ruleOut(row) })
	return nil
}

// far checks that a row holds a dummy, or that its known cells alone put more
// rows beyond their budgets than may be outliers.
func (t *Tree) far(row int32, others []int32) error {
	if err := t.checkCandidate(row); err != nil {
		return err
	}
	for _, other := range others {
		if t.standing[other] == gone || t.knownDistance(row, other) <= int(t.budget[other]) {
			return fmt.Errorf("row %d is not too far from row %d", other+1, row+1)
		}
	}
	if len(others) <= int(t.counts[spareOutliers]) && t.knownDistance(row, row) == 0 {
		return fmt.Errorf("too few rows are far from row %d", row+1)
	}
	t.ruleOut(row)
	return nil
}

// knownDistance is the least distance from a centre that completes one row to another row.
func (c *Classes) knownDistance(centre, row int32) (distance int) {
	m := c.problem.Matrix
	for j := range c.columns {
		ours, theirs := m.At(int(centre), j), m.At(int(row), j)
		distance += bit(theirs != matrix.Missing && (ours != matrix.Missing && ours != theirs || m.Text(theirs) == c.problem.Dummy))
	}
	return distance
}

// checkCandidate allows rows to be ruled out only where no branch is waiting,
// so that ruling out never has to be undone.
func (t *Tree) checkCandidate(row int32) error {
	if t.ruledOut == nil {
		t.ruledOut = make([]bool, t.rows)
	}
	switch {
	case !t.problem.Local:
		return errors.New("the problem is not local")
	case len(t.waiting) > 0 || t.counts[hasCentreRow] == 1:
		return errors.New("the centre's row must be chosen at the root")
	case t.ruledOut[row]:
		return fmt.Errorf("row %d is already ruled out", row+1)
	}
	return nil
}

func (t *Tree) ruleOut(row int32) {
	t.ruledOut[row] = true
	if t.ruledOutCount++; t.ruledOutCount == t.rows {
		t.closeNode()
	}
}
