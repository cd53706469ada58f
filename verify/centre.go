package verify

import (
	"errors"
	"fmt"
	"slices"

	"github.com/rmc/rmc/matrix"
)

// A Reach is how far a centre lies from the rows.
type Reach struct {
	// Radius is the greatest distance to a row that is not an outlier or, for
	// the farthest centre, the least distance.
	Radius    int
	Distances []int
	// Outliers lists the rows beyond the radius, or beyond their own bound.
	// They count from 1, as does Row.
	Outliers []int
	// Row is the first row that the centre completes, for a local problem.
	Row int
	// Meets says that the centre is what a decision problem asks for. It is
	// true for any other problem.
	Meets bool
}

// Centre checks that centre is a candidate for p, and measures it.
func Centre(p matrix.Problem, centre []string) (Reach, error) {
	if err := checkSymbols(p, centre); err != nil {
		return Reach{}, err
	}
	distances := distancesTo(p.Matrix, centre)
	if p.Farthest {
		for _, column := range p.Columns() {
			countFilledCells(column, distances)
		}
	}
	return measure(p.Question, distances)
}

func checkSymbols(p matrix.Problem, centre []string) error {
	if err := p.Validate(); err != nil {
		return err
	}
	if _, columns := p.Matrix.Size(); len(centre) != columns {
		return fmt.Errorf("the centre has %d cells, but the matrix has %d columns", len(centre), columns)
	}
	if j := slices.Index(centre, ""); j >= 0 {
		return fmt.Errorf("the centre has no symbol in column %d", j+1)
	}
	if j := slices.Index(centre, p.Dummy); j >= 0 {
		return fmt.Errorf("the centre has the dummy in column %d", j+1)
	}
	if p.Farthest {
		for j, column := range p.Columns() {
			if !slices.Contains(column.Options, centre[j]) {
				return fmt.Errorf("the centre has %q in column %d, where it is neither seen nor declared", centre[j], j+1)
			}
		}
	}
	return nil
}

// distancesTo counts, for each row, the symbols that differ from the centre's.
func distancesTo(m *matrix.Matrix, centre []string) []int {
	symbolOf := make(map[string]matrix.Symbol, m.Symbols())
	for symbol := range matrix.Symbol(m.Symbols()) {
		symbolOf[m.Text(symbol)] = symbol
	}
	symbols := make([]matrix.Symbol, len(centre))
	for j, text := range centre {
		symbols[j] = symbolOf[text] // Missing if no cell has it, and then every symbol differs
	}
	rows, _ := m.Size()
	distances := make([]int, rows)
	for i, row := range m.Rows() {
		distance := 0
		for j, cell := range row {
			distance += bit(cell != matrix.Missing) & bit(cell != symbols[j])
		}
		distances[i] = distance
	}
	return distances
}

// countFilledCells adds the missing cells that can be filled to differ from the centre.
func countFilledCells(column *matrix.Column, distances []int) {
	if len(column.Options) == 1 {
		return
	}
	for i, cell := range column.Cells {
		distances[i] += bit(cell == matrix.Hole)
	}
	for _, i := range column.Dummies {
		distances[i]--
	}
}

func measure(q matrix.Question, distances []int) (Reach, error) {
	reach := Reach{Distances: distances}
	if q.Farthest {
		reach.Radius = slices.Min(distances)
		reach.Meets = q.D == nil || reach.Radius >= *q.D
		return reach, nil
	}
	if q.Local {
		if reach.Row = slices.Index(distances, 0) + 1; reach.Row == 0 {
			return Reach{}, errors.New("the centre completes no row, so it is not a local centre")
		}
	}
	limit := greatestAfter(distances, q.MaxOutliers())
	for i, distance := range distances {
		if q.Bounds != nil {
			limit = q.Bounds[i]
		}
		if distance > limit {
			reach.Outliers = append(reach.Outliers, i+1)
		}
		if distance <= limit || q.Outliers == nil {
			reach.Radius = max(reach.Radius, distance)
		}
	}
	reach.Meets = len(reach.Outliers) <= q.MaxOutliers() && (q.D == nil || reach.Radius <= *q.D)
	return reach, nil
}

// greatestAfter returns the greatest value that is left once the skip greatest are gone.
func greatestAfter(values []int, skip int) int {
	switch {
	case skip == 0:
		return slices.Max(values)
	case skip >= len(values):
		return 0
	}
	return slices.Sorted(slices.Values(values))[len(values)-1-skip]
}

func bit(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
