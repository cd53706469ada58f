package insight

import (
	"slices"

	"github.com/rmc/rmc/matrix"
)

// BestRow returns the row of a complete matrix that serves best as the local
// centre of a question, or nil if every row holds the dummy.
func BestRow(m *matrix.Matrix, q matrix.Question) (centre []string) {
	rows, columns := m.Size()
	order := make([]int, rows)
	for i := range order {
		order[i] = i
	}
	least := columns + 1
	for i, row := range m.Rows() {
		if q.Dummy != "" && slices.ContainsFunc(row, func(s matrix.Symbol) bool { return m.Text(s) == q.Dummy }) {
			continue
		}
		if radius, better := radiusBelow(least, m, row, order, q.MaxOutliers()); better {
			least, centre = radius, rowTexts(m, i)
		}
	}
	return centre
}

// radiusBelow gives up once too many rows are limit away or more. It moves
// those to the front of order, since they are likely to be far from the next centre too.
func radiusBelow(limit int, m *matrix.Matrix, centre []matrix.Symbol, order []int, spare int) (radius int, below bool) {
	if limit == 0 {
		return 0, false
	}
	var distances []int
	far := 0
	for k, i := range order {
		distance := 0
		for j, symbol := range centre {
			if m.At(i, j) != symbol {
				distance++
			}
		}
		if distances = append(distances, distance); distance >= limit {
			copy(order[1:k+1], order[:k])
			order[0] = i
			if far++; far > spare {
				return 0, false
			}
		}
	}
	slices.Sort(distances)
	return distances[max(0, len(distances)-1-spare)], true
}

func rowTexts(m *matrix.Matrix, i int) []string {
	_, columns := m.Size()
	texts := make([]string, columns)
	for j := range texts {
		texts[j] = m.Text(m.At(i, j))
	}
	return texts
}
