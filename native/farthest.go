package native

import "github.com/rmc/rmc/internal/search"

// farthest is the branching of Algorithms 1 to 3 turned round, for the farthest
// centre, which the paper leaves open. A row that may agree with the centre in
// dᵢ columns differs from it in one of any dᵢ+1. Each level bans a symbol from
// a column, so the tree is at most ℓ(|Σ|-1) deep.
func farthest(t *search.Tree) bool {
	t.StartFromConsensus()
	return moveAway(t)
}

func moveAway(t *search.Tree) bool {
	if t.Refuted() {
		return false
	}
	i, found := t.Unmet() // row i agrees with the candidate in more than dᵢ free columns
	if !found {
		return true
	}
	for j := range t.Subcases(i) { // dᵢ+1 of them
		if t.Differ(i, j, moveAway) {
			return true
		}
	}
	return false
}
