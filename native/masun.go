package native

import (
	"github.com/rmc/rmc/internal/engine"
	"github.com/rmc/rmc/internal/search"
)

// MaSun is the paper's Algorithm 4, by Ma and Sun, after the reduction to
// dummies. It takes O(nℓ + 2^(4d+k) · |Σ|^(d+k) · n(d+k)) time.
func MaSun() engine.Engine {
	return branching(engine.Engine{
		Name:    "masun",
		Summary: "Algorithm 4 of the paper (Ma and Sun) with the reduction to dummies, for a small radius and alphabet",
		When:    "always",
	}, withDummies)
}

// algorithm4 settles in one step all of Q, the columns where T[1] differs from
// a row that is too far from it. T[1] must have no dummy left.
//
// Each column of Q costs one of the two rows, and |Q| > dᵢ, so together they
// have less than d₁ left. Outside Q they are equal, so the one with the smaller
// budget can be the next T[1]. That is the paper's halving of d₁, in a form
// that the proof can follow.
func algorithm4(t *search.Tree, first int32) bool {
	i, found := t.Unmet() // δ(T[1], T[i]) > dᵢ
	if !found {
		return true
	}
	return t.Enumerate(differencesWithDummies(t, first, i), first, i, func(t *search.Tree) bool { // each v on Q within the budgets
		if t.Budget(i) < t.Budget(first) {
			return descend4(t, i)
		}
		return descend4(t, first)
	})
}

func descend4(t *search.Tree, first int32) bool {
	return t.Descend(first, func(t *search.Tree) bool { return algorithm4(t, first) })
}
