package native

import (
	"fmt"
	"slices"

	"github.com/rmc/rmc/internal/engine"
	"github.com/rmc/rmc/internal/search"
	"github.com/rmc/rmc/matrix"
)

// Gramm is the paper's Algorithm 2, by Gramm, Niedermeier and Rossmanith, which
// takes O((d+1)^d · nℓ) time on a matrix with no missing cell.
func Gramm() engine.Engine {
	return branching(engine.Engine{
		Name:    "gramm",
		Summary: "Algorithm 2 of the paper (Gramm et al.), for a small radius",
		When:    "no missing cell",
		Applies: isComplete,
	}, gramm)
}

func isComplete(p matrix.Problem) error {
	for i, row := range p.Matrix.Rows() {
		if j := slices.Index(row, matrix.Missing); j >= 0 {
			return fmt.Errorf("it needs a complete matrix, and row %d, column %d is missing; dk allows that", i+1, j+1)
		}
	}
	return nil
}

func gramm(t *search.Tree) bool {
	t.StartFrom(t.Cheapest(t.Budget))
	return algorithm2(t)
}

// algorithm2 moves the first row, T[1], towards a row that is too far from it.
// Each step costs T[1] a unit of its budget, so the tree is at most d₁+1 deep.
func algorithm2(t *search.Tree) bool {
	if t.Refuted() { // some dᵢ < 0
		return false
	}
	i, found := t.Unmet() // δ(T[1], T[i]) > dᵢ
	if !found {
		return true
	}
	for j := range t.Subcases(i) { // dᵢ+1 columns of Q(T[1], T[i])
		if t.Agree(i, j, algorithm2) {
			return true
		}
	}
	return false
}
