package native

import (
	"github.com/rmc/rmc/internal/engine"
	"github.com/rmc/rmc/internal/search"
)

// DK is the paper's Algorithm 3, which takes O(nℓ + (d+1)^(d+k+1) · n) time if
// some row has at most k missing cells.
func DK() engine.Engine {
	return branching(engine.Engine{
		Name:    "dk",
		Summary: "Algorithm 3 of the paper, for a small radius and few missing cells a row",
		When:    "always",
	}, dk)
}

// dk is Algorithm 2 with the first row's holes among the columns to branch on.
// Each step fills one of them or costs S[1] a unit of its budget, so the tree
// is at most d₁+k+1 deep. Any row can be S[1], so it takes the best.
func dk(t *search.Tree) bool {
	first := t.Cheapest(func(row int32) int32 { return t.Budget(row) + t.Missing(row) })
	t.StartFrom(first)

	var algorithm3 search.Algorithm
	algorithm3 = func(t *search.Tree) bool {
		if t.Refuted() { // some dᵢ < 0
			return false
		}
		if t.Budget(first) == 0 { // only the holes of S[1] are left to choose
			t.Follow(first)
			return algorithm1(t)
		}
		i, found := t.Unmet() // |Rᵢ| > dᵢ, where Rᵢ has the known cells of S[i] that S[1] lacks
		if !found {
			return true
		}
		for j := range t.Subcases(i) { // dᵢ+1 columns of Rᵢ
			if t.Agree(i, j, algorithm3) {
				return true
			}
		}
		return false
	}
	return algorithm3(t)
}
