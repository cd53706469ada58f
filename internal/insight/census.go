// Package insight works out what helps a person judge a matrix and its answer:
// counts of its cells, and the majority consensus to compare a centre with.
// Nothing here is part of a proof.
package insight

import (
	"slices"

	"github.com/rmc/rmc/matrix"
)

// A Census counts the cells of a matrix.
type Census struct {
	Missing, MaxMissingPerRow int
	// Known has, for each row, the number of its cells that are not missing.
	Known []int
	// Symbols lists, sorted, the symbols that some cell holds.
	Symbols []string
	// DirtyColumns is how many columns hold two symbols or more.
	DirtyColumns int
}

// Count takes the census of m.
func Count(m *matrix.Matrix) Census {
	rows, columns := m.Size()
	census := Census{Known: make([]int, rows), Symbols: []string{}}
	seen := make([]bool, m.Symbols())
	first, dirty := make([]matrix.Symbol, columns), make([]bool, columns)
	for i, row := range m.Rows() {
		for j, symbol := range row {
			if symbol == matrix.Missing {
				continue
			}
			census.Known[i]++
			if symbol == first[j] {
				continue
			}
			if seen[symbol] = true; first[j] == matrix.Missing {
				first[j] = symbol
			} else if !dirty[j] {
				dirty[j] = true
				census.DirtyColumns++
			}
		}
		census.Missing += columns - census.Known[i]
	}
	census.MaxMissingPerRow = columns - slices.Min(census.Known)
	for symbol, held := range seen {
		if held {
			census.Symbols = append(census.Symbols, m.Text(matrix.Symbol(symbol)))
		}
	}
	slices.Sort(census.Symbols)
	return census
}

// EmptyColumns lists the columns, from 0, that hold nothing but missing cells and dummies.
func EmptyColumns(p matrix.Problem) (empty []int) {
	m := p.Matrix
	rows, columns := m.Size()
	isHole := func(i, j int) bool {
		symbol := m.At(i, j)
		return symbol == matrix.Missing || p.Dummy != "" && m.Text(symbol) == p.Dummy
	}
	for j := range columns {
		if isHole(0, j) {
			empty = append(empty, j)
		}
	}
	for i := 1; i < rows && len(empty) > 0; i++ {
		empty = slices.DeleteFunc(empty, func(j int) bool { return !isHole(i, j) })
	}
	return empty
}

// AlmostAllMissing reports whether a row knows a tenth of the columns at most.
func AlmostAllMissing(known, columns int) bool { return 10*known <= columns }
