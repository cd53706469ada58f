package vipr

import (
	"slices"

	"github.com/rmc/rmc/certificate"
)

// An allowance limits the outliers among some rows.
type allowance struct {
	*fact
	// bound caches what bind returns.
	bound map[int32]*fact
}

func newAllowance(f *fact) *allowance { return &allowance{f, map[int32]*fact{}} }

// spent reports whether no further row can be an outlier.
func (n node) spent() bool { return n.allowance == nil || n.allowance.most == 0 }

// bind keeps a row within its budget, by an allowance of 0.
func (t *tree) bind(a *allowance, row int32) *fact {
	if a.bound[row] == nil {
		isKept := follows([]term{{Of: t.firstOutlier + row, By: 1}}, 0, func() []use { return t.without(a.fact, t.firstOutlier+row) })
		a.bound[row] = sum(use{t.budget(row), 1}, use{isKept, int64(t.columns)})
	}
	return a.bound[row]
}

// without cancels the terms of an allowance, all but one quantity's.
func (t *tree) without(f *fact, kept int32) []use {
	uses := []use{{f, 1}}
	for _, term := range f.terms {
		if term.Of != kept {
			uses = append(uses, use{t.notNegative(term.Of), 1})
		}
	}
	return uses
}

// spend takes rows out of a node's allowance, by facts that there are outliers among them.
func (t *tree) spend(n node, outliers ...use) node {
	n.allowance = newAllowance(sum(append(outliers, use{n.allowance.fact, 1})...))
	if n.allowance.most < 0 {
		n.absurd = absurdity(t.without(n.allowance.fact, -1)...)
	}
	return n
}

// decideOutliers branches on whether some equal rows are within their budget.
func (t *tree) decideOutliers(rows []int32, keepFirst bool) {
	keep := func(n node, within *fact) node { return n.hold(rows, func(int32) *fact { return within }) }
	omit := func(n node, beyond *fact) node {
		var outliers []use
		for _, row := range rows {
			outliers = append(outliers, use{rounded(int64(t.columns), use{t.budget(row), 1}, use{beyond, 1}), 1})
		}
		return t.spend(n, outliers...)
	}
	budget := t.budget(rows[0])
	within := assume(between(budget.terms, 0, t.firstOutlier), budget.most)
	if t.node.spent() {
		bound := t.row(t.node, rows[0])
		within = assume(bound.terms, bound.most)
		keep = func(n node, _ *fact) node { return n }
		omit = func(n node, beyond *fact) node {
			n.absurd = absurdity(use{bound, 1}, use{beyond, 1})
			return n
		}
	}
	if keepFirst {
		t.branch(within, keep, omit)
	} else {
		t.branch(assumeNot(within), omit, keep)
	}
}

// drop refutes that none of the weighted rows is an outlier, and spends one on them.
func (t *tree) drop(weights []certificate.Weight) error {
	var undecided []term
	for _, weight := range weights {
		if int(weight.Of) < t.rows && t.node.held[weight.Of] == nil && !t.node.spent() {
			undecided = append(undecided, term{Of: t.firstOutlier + weight.Of, By: 1})
		}
	}
	if len(undecided) == 0 {
		if t.node.absurd = t.weigh(t.node, weights).refutation(); t.node.absurd == nil {
			return errUntranslatable
		}
		return nil
	}
	slices.SortFunc(undecided, func(a, b term) int { return int(a.Of - b.Of) })
	t.branch(assume(slices.Compact(undecided), 0), func(n node, none *fact) node {
		n.allowance = newAllowance(none)
		return n
	}, func(n node, some *fact) node { return t.spend(n, use{some, 1}) })
	return t.leaf(weights)
}
