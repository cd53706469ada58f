package native

import (
	"github.com/rmc/rmc/internal/engine"
	"github.com/rmc/rmc/internal/search"
)

// Columns is the paper's Algorithm 1, which takes O((d+1)^ℓ · nℓ) time.
//
// For the local radius it runs once for each row as the centre, on just the at
// most k columns where that row has holes. That is the paper's corollary for
// the parameter k, with O(n²ℓ + n²k^(k+1)) time.
func Columns() engine.Engine {
	return branching(engine.Engine{
		Name:    "columns",
		Summary: "Algorithm 1 of the paper, for few columns; with --local, for few missing cells a row",
		When:    "always",
	}, algorithm1)
}

// algorithm1 rests on this: a centre within dᵢ of row i agrees with it in one
// of any dᵢ+1 of its known columns. Each level fixes a column, so the tree is
// at most ℓ deep.
func algorithm1(t *search.Tree) bool {
	if t.Refuted() { // some dᵢ < 0
		return false
	}
	i, found := t.Unmet() // row i has more than dᵢ known columns left
	if !found {
		return true
	}
	for j := range t.Subcases(i) { // dᵢ+1 of them
		if t.Agree(i, j, algorithm1) {
			return true
		}
	}
	return false
}
