package verify

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"sync/atomic"

	"github.com/rmc/rmc/certificate"
)

// A Tree checks a tree proof step by step, as it is read or as it is found.
type Tree struct {
	node
	weighing weighing
	// waiting holds the second children that have yet to be refuted.
	waiting  []secondChild
	finished bool
	failed   error
	// unproven counts this tree and its forks until they finish, and Open steps for ever.
	unproven *atomic.Int64

	// ruledOut marks the rows that cannot be the local centre.
	ruledOut      []bool
	ruledOutCount int
}

// A secondChild is what a branching step leaves for later.
type secondChild struct {
	mark  int
	enter func()
}

// Refute starts checking a proof that no centre keeps the rows within budget.
// For the farthest centre a budget limits the columns where a row agrees with
// the centre. With per-row bounds it is added to them.
func (c *Classes) Refute(budget int) *Tree {
	t := &Tree{node: newNode(c, max(budget, noBudget)), unproven: new(atomic.Int64)}
	t.unproven.Add(1)
	return t
}

// Proven reports whether the tree and all its forks have refuted every node.
func (t *Tree) Proven() bool { return t.unproven.Load() == 0 }

// Fork hands the current node to a new Tree, for another goroutine to check,
// and moves on to the next node.
func (t *Tree) Fork() *Tree {
	t.unproven.Add(1)
	fork := &Tree{node: t.clone(), unproven: t.unproven, finished: t.finished, failed: t.failed}
	if !t.finished && t.failed == nil {
		t.closeNode()
	}
	return fork
}

// Step checks the next step. After an error the tree is never proven.
func (t *Tree) Step(s *certificate.Step) error {
	if t.failed == nil {
		if err := t.apply(s); err != nil {
			t.failed = fmt.Errorf("%s: %w", s.Rule, err)
			t.unproven.Add(1)
		}
	}
	return t.failed
}

func (t *Tree) apply(s *certificate.Step) error {
	if t.finished {
		return errors.New("the proof is already complete")
	}
	if err := t.checkShape(s); err != nil {
		return err
	}
	if len(t.waiting) == 0 {
		t.trail = t.trail[:0] // nothing will be undone
	}
	switch s.Rule {
	case certificate.Leaf:
		return t.leaf(s.Weights)
	case certificate.Fix:
		return t.fix(s.Weights, s.Limits)
	case certificate.Branch:
		limit := s.Limits[0]
		t.branch(func() { t.limit(limit) }, func() { t.limit(limit.Opposite()) })
	case certificate.Split:
		return t.split(s.Weights, s.Most)
	case certificate.Parity:
		return t.parity(slices.Clone(s.Rows), slices.Clone(s.Others))
	case certificate.Keep, certificate.Omit:
		return t.decideOutliers(slices.Clone(s.Rows), s.Rule == certificate.Keep)
	case certificate.Drop:
		return t.drop(s.Weights)
	case certificate.Centre:
		return t.centre(s.Rows[0])
	case certificate.Far:
		return t.far(s.Rows[0], s.Others)
	case certificate.Open:
		t.unproven.Add(1)
		t.closeNode()
	}
	return nil
}

// A shape gives the fewest and the most weights, limits, rows and other rows of a rule.
type shape [4][2]int

var (
	none, one  = [2]int{0, 0}, [2]int{1, 1}
	many, some = [2]int{0, math.MaxInt}, [2]int{1, math.MaxInt}
	shapes     = [...]shape{
		certificate.Leaf:   {many, none, none, none},
		certificate.Fix:    {many, many, none, none},
		certificate.Branch: {none, one, none, none},
		certificate.Split:  {some, none, none, none},
		certificate.Parity: {none, none, some, some},
		certificate.Keep:   {none, none, some, none},
		certificate.Omit:   {none, none, some, none},
		certificate.Drop:   {some, none, none, none},
		certificate.Centre: {none, none, one, none},
		certificate.Far:    {none, none, one, many},
		certificate.Open:   {none, none, none, none},
	}
)

func (t *Tree) checkShape(s *certificate.Step) error {
	if int(s.Rule) >= len(shapes) {
		return errors.New("there is no such rule")
	}
	for k, count := range [...]int{len(s.Weights), len(s.Limits), len(s.Rows), len(s.Others)} {
		if allowed := shapes[s.Rule][k]; count < allowed[0] || count > allowed[1] {
			return errors.New("the step does not have the rule's form")
		}
	}
	for _, limit := range s.Limits {
		if limit.Option < 0 || int(limit.Option) >= len(t.classOf) || limit.Count < 0 || int(limit.Count) > t.columns {
			return fmt.Errorf("the limit on option %d is out of range", limit.Option+1)
		}
	}
	rows := slices.Concat(s.Rows, s.Others)
	slices.Sort(rows)
	for k, row := range rows {
		if row < 0 || int(row) >= t.rows || k > 0 && row == rows[k-1] {
			return fmt.Errorf("row %d is out of range or repeated", row+1)
		}
	}
	return nil
}

func (t *Tree) branch(first, second func()) {
	t.waiting = append(t.waiting, secondChild{mark: len(t.trail), enter: second})
	first()
}

func (t *Tree) closeNode() {
	if len(t.waiting) == 0 {
		t.finished = true
		t.unproven.Add(-1)
		return
	}
	next := t.waiting[len(t.waiting)-1]
	t.waiting = t.waiting[:len(t.waiting)-1]
	t.undoTo(next.mark)
	next.enter()
}

func (t *Tree) limit(l certificate.Limit) {
	t.narrow(l)
	t.tidy(t.classOf[l.Option])
}

// refute checks that no centre of the node meets all the weighted rows.
func (t *Tree) refute(weights []certificate.Weight, undecidedToo bool) error {
	if err := t.weighing.weigh(&t.node, weights, undecidedToo); err != nil {
		return err
	}
	if t.weighing.excess <= 0 && t.counts[isEmpty] == 0 {
		return fmt.Errorf("the weights refute nothing: the weighted rows can stay %d under their budgets", -t.weighing.excess)
	}
	return nil
}

func (t *Tree) leaf(weights []certificate.Weight) error {
	err := t.refute(weights, false)
	if err == nil {
		t.closeNode()
	}
	return err
}

func (t *Tree) fix(weights []certificate.Weight, limits []certificate.Limit) error {
	if err := t.weighing.weigh(&t.node, weights, false); err != nil {
		return err
	}
	for _, limit := range limits {
		if t.counts[isEmpty] == 0 && !t.weighing.refutes(&t.node, limit.Opposite()) {
			return fmt.Errorf("the weights do not force the limit on option %d", limit.Option+1)
		}
	}
	for k, limit := range limits {
		t.narrow(limit)
		if class := t.classOf[limit.Option]; k+1 == len(limits) || t.classOf[limits[k+1].Option] != class {
			t.tidy(class)
		}
	}
	return nil
}

func (t *Tree) split(terms []certificate.Weight, most int64) error {
	if most < -maxMagnitude || most > maxMagnitude {
		return errOverflow
	}
	below := addedRow{terms: slices.Clone(terms), most: most, magnitude: max(most, -most) + 1}
	above := addedRow{most: -most - 1}
	for _, term := range terms {
		if term.Of < 0 || int(term.Of) >= len(t.classOf) {
			return fmt.Errorf("there is no option %d", term.Of+1)
		}
		var fits bool
		size := int64(t.size[t.classOf[term.Of]])
		if below.magnitude, fits = addProduct(below.magnitude, max(term.By, -term.By), size); !fits {
			return errOverflow
		}
		above.terms = append(above.terms, certificate.Weight{Of: term.Of, By: -term.By})
	}
	above.magnitude = below.magnitude
	t.branch(func() { t.add(below) }, func() { t.add(above) })
	return nil
}

func (t *Tree) add(row addedRow) {
	t.added = append(t.added[:t.counts[addedRows]], row)
	t.set(&t.counts[addedRows], int32(len(t.added)))
}
