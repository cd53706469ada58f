package insight

import (
	"slices"

	"github.com/rmc/rmc/matrix"
	"github.com/rmc/rmc/verify"
)

// Consensus measures the plain majority consensus, which takes each column's
// commonest symbol, and the first seen among equals. It may leave out as many
// rows as p allows. For the farthest centre there is nothing to compare, and ok is false.
func Consensus(p matrix.Problem) (reach verify.Reach, ok bool) {
	if p.Farthest {
		return reach, false
	}
	_, columns := p.Matrix.Size()
	centre := make([]string, columns)
	var counts []int // of the holes, then of each option
	for j, column := range p.Columns() {
		counts = slices.Grow(counts[:0], len(column.Options)+1)[:len(column.Options)+1]
		clear(counts)
		for _, cell := range column.Cells {
			counts[cell-matrix.Hole]++
		}
		centre[j] = column.Options[slices.Index(counts[1:], slices.Max(counts[1:]))]
	}
	p.Question = matrix.Question{Dummy: p.Dummy, Outliers: p.Outliers}
	reach, err := verify.Centre(p, centre)
	return reach, err == nil
}
