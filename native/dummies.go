package native

import "github.com/rmc/rmc/internal/search"

// Ma and Sun's halving fails for holes, which cost nothing, but holds for
// dummies, which differ from every symbol. So the paper turns each hole into a
// dummy, pads every row to k dummies, and raises every bound by k.
//
// That matrix is never built. A dummy costs its row 1 whatever the centre is,
// and a padding column has one symbol, so the raised bounds pay for exactly
// what was added: the budgets are those of the tree, which charges dummies in
// advance. What remains of the reduction is that a hole counts as a difference.
// A dummy in the input is a hole to the tree, so the same code solves that problem.

// withDummies is the paper's lemma for Neighboring String with Dummies: try
// every way to fill the dummies of one row, which has few, and run
// Algorithm 4 on the other columns.
func withDummies(t *search.Tree) bool {
	first := t.Cheapest(func(row int32) int32 { return t.Budget(row) + t.Missing(row) })
	t.StartFrom(first)
	return t.Enumerate(t.Holes(first), first, first, func(t *search.Tree) bool { return descend4(t, first) })
}

// differencesWithDummies is Q(T[1], T[i]) after the reduction, if T[1] has no dummy left.
func differencesWithDummies(t *search.Tree, first, i int32) []int32 {
	return append(t.Disagreements(first, i), t.Holes(i)...)
}
