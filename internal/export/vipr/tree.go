package vipr

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/rmc/rmc/certificate"
	"github.com/rmc/rmc/internal/kind"
)

// A fold restates rows, so it has to pay for itself. One that removes very many
// counts does so at once. A smaller one waits for a second child whose sibling
// took many weighings. These are variables so that tests can fold tiny trees.
var (
	foldAtOnce     = 1024
	foldAfterSteps = 64
)

// A tree follows the steps of a proof that verify has accepted.
type tree struct {
	*program
	book *ledger
	// better is the limit on the radius that the proof refutes, or nil with per-row bounds.
	better   *fact
	settled  *fold
	budgeted map[int32]*fact

	node      node
	waiting   []secondChild
	weighings int
	// notCentres has a fact for each row that cannot be the local centre.
	notCentres []use
	// refutation is set once the root is closed.
	refutation *fact
}

// A secondChild makes its node from its parent and the refutation of the first child.
type secondChild struct {
	parent    node
	weighings int
	enter     func(parent node, refutation *fact) node
}

func newTree(book *ledger, better *fact) *tree {
	p := book.program
	t := &tree{program: p, book: book, better: better, settled: p.settle(), budgeted: map[int32]*fact{}}
	t.node.fold = t.settled
	for _, g := range p.groups[:p.classes] {
		c := &class{atMost: p.filled(g, 1), atLeast: p.filled(g, -1)}
		for option := g.first; option < g.end; option++ {
			c.counts = append(c.counts, count{option: option, lower: p.notNegative(option)})
		}
		t.node.classes = append(t.node.classes, c)
	}
	if p.hasOutliers() {
		t.node.allowance = newAllowance(p.outlierCap)
	}
	return t
}

var errUntranslatable = kind.Mark(kind.ErrFault, errors.New("a step that verify accepts has no translation"))

func (t *tree) step(s *certificate.Step) error {
	switch n := t.node; {
	case s.Rule == certificate.Centre:
		t.centre(s.Rows[0])
	case s.Rule == certificate.Far:
		return t.far(s.Rows[0], s.Others)
	case s.Rule == certificate.Leaf:
		return t.leaf(s.Weights)
	case s.Rule == certificate.Open:
		return fmt.Errorf("the proof leaves the part %s open", s.Part)
	case n.absurd != nil:
		if s.Rule != certificate.Fix && s.Rule != certificate.Drop {
			t.wait(func(parent node, _ *fact) node { return parent })
		}
	case s.Rule == certificate.Fix:
		t.node = t.fix(n, s.Weights, s.Limits)
	case s.Rule == certificate.Branch:
		narrow := func(n node, limit *fact) node { return n.narrow(limit) }
		t.branch(assumeLimit(s.Limits[0]), narrow, narrow)
	case s.Rule == certificate.Split:
		t.branch(assume(sum(use{&fact{terms: s.Weights}, 1}).terms, s.Most), node.add, node.add)
	case s.Rule == certificate.Parity:
		t.parity(slices.Clone(s.Rows), slices.Clone(s.Others))
	case s.Rule == certificate.Drop:
		return t.drop(s.Weights)
	default:
		t.decideOutliers(slices.Clone(s.Rows), s.Rule == certificate.Keep)
	}
	return nil
}

// branch enters a child under an assumption. Once that is refuted the opposite
// is a fact, so the second child's refutation is the parent's too.
func (t *tree) branch(assumption *fact, first, second func(node, *fact) node) {
	t.wait(func(parent node, refutation *fact) node { return second(parent, contrary(assumption, refutation)) })
	t.node = first(t.node, assumption)
}

func (t *tree) wait(enter func(parent node, refutation *fact) node) {
	t.waiting = append(t.waiting, secondChild{t.node, t.weighings, enter})
}

func (t *tree) leaf(weights []certificate.Weight) error {
	refutation := t.node.absurd
	if refutation == nil {
		if refutation = t.weigh(t.node, weights).refutation(); refutation == nil {
			return errUntranslatable
		}
	}
	t.close(refutation)
	return nil
}

func (t *tree) close(refutation *fact) {
	t.book.write(refutation)
	last := len(t.waiting) - 1
	if last < 0 {
		t.refutation = refutation
		return
	}
	next := t.waiting[last]
	t.waiting = slices.Delete(t.waiting, last, last+1)
	if t.node = next.enter(next.parent, refutation); t.weighings-next.weighings >= foldAfterSteps {
		t.node = t.node.foldedIfPinned(1)
	}
	t.closeIfNoCentre()
}

// row returns what keeps a row of a node within its budget, in the counts that are still free.
func (t *tree) row(n node, row int32) *fact {
	switch {
	case int(row) >= t.rows:
		return n.fold.apply(n.added[int(row)-t.rows])
	case n.held[row] != nil:
		return n.fold.apply(n.held[row])
	case n.allowance != nil:
		return n.fold.apply(t.bind(n.allowance, row))
	}
	return n.fold.apply(t.budget(row))
}

// budget returns a row's constraint with the radius replaced by its limit.
func (t *tree) budget(row int32) *fact {
	if t.budgeted[row] == nil {
		f := t.rowConstraint(row)
		if t.better != nil {
			f = sum(use{f, 1}, use{t.better, 1})
		}
		t.budgeted[row] = t.settled.remove(f)
	}
	return t.budgeted[row]
}

// hold returns the node with some rows known to be within budget.
func (n node) hold(rows []int32, within func(row int32) *fact) node {
	held := make(map[int32]*fact, len(n.held)+len(rows))
	maps.Copy(held, n.held)
	for _, row := range rows {
		held[row] = within(row)
	}
	n.held = held
	return n
}
