package report

import (
	"math/bits"
	"slices"

	"github.com/rmc/rmc/matrix"
)

// groupAlike puts after each row the remaining one whose mismatches lie most
// like its own, so that a picture shows families of rows as bands. It takes
// time in the square of the rows, and looks at a sample of a wide matrix's columns.
func groupAlike(m *matrix.Matrix, centre []string, rows []row) []row {
	const sampled = 2048
	type patterned struct {
		row
		mismatches *[sampled / 64]uint64
	}
	stride := ceilDiv(len(centre), sampled)
	left := make([]patterned, len(rows))
	for k, line := range rows {
		left[k] = patterned{line, new([sampled / 64]uint64)}
		for bit := 0; bit*stride < len(centre); bit++ {
			if kindOf(m, line.Number-1, bit*stride, centre) == differs {
				left[k].mismatches[bit/64] |= 1 << (bit % 64)
			}
		}
	}
	grouped := make([]row, 0, len(rows))
	for next := 0; len(left) > 0; {
		last, least := left[next], sampled+1
		grouped, left = append(grouped, last.row), slices.Delete(left, next, next+1)
		for k := range left {
			apart := 0
			for w, word := range left[k].mismatches {
				apart += bits.OnesCount64(word ^ last.mismatches[w])
			}
			if apart < least {
				next, least = k, apart
			}
		}
	}
	return grouped
}
