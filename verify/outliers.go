package verify

import (
	"fmt"

	"github.com/rmc/rmc/certificate"
)

// decideOutliers branches on whether some equal rows are beyond their budget,
// which they can only be together.
func (t *Tree) decideOutliers(rows []int32, keepFirst bool) error {
	for _, row := range rows {
		if t.standing[row] != undecided {
			return fmt.Errorf("row %d is already decided", row+1)
		}
		if !t.equalRows(rows[0], row) {
			return fmt.Errorf("rows %d and %d differ", rows[0]+1, row+1)
		}
	}
	keep := func() { t.stand(rows, kept) }
	omit := func() {
		t.stand(rows, gone)
		t.spendOutliers(len(rows))
	}
	if keepFirst {
		t.branch(keep, omit)
	} else {
		t.branch(omit, keep)
	}
	return nil
}

func (n *node) equalRows(a, b int32) bool {
	if a == b {
		return true
	}
	for _, cells := range n.cells {
		if cells[a] != cells[b] {
			return false
		}
	}
	return n.base[a]-n.budget[a] == n.base[b]-n.budget[b]
}

func (n *node) stand(rows []int32, standing int32) {
	for _, row := range rows {
		n.set(&n.standing[row], standing)
	}
}

// drop checks that some undecided row with a weight must be an outlier. The
// rows without a weight then have one outlier less to share.
func (t *Tree) drop(weights []certificate.Weight) error {
	if err := t.refute(weights, true); err != nil {
		return err
	}
	for _, weight := range weights {
		if int(weight.Of) < t.rows && t.standing[weight.Of] == undecided {
			t.set(&t.standing[weight.Of], gone)
		}
	}
	t.spendOutliers(1)
	return nil
}
