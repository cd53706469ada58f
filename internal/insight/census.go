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
	// A column is dirty if its symbols differ in some bit. Tracking the bits needs no branch.
	someSet, someClear := make([]matrix.Symbol, columns), make([]matrix.Symbol, columns)
	for i, row := range m.Rows() {
		census.Known[i] = noteBits(row, someSet, someClear, seen)
		census.Missing += columns - census.Known[i]
	}
	for j := range columns {
		if someSet[j]&someClear[j] != 0 {
			census.DirtyColumns++
		}
	}
	seen[matrix.Missing] = false
	census.MaxMissingPerRow = columns - slices.Min(census.Known)
	for symbol, held := range seen {
		if held {
			census.Symbols = append(census.Symbols, m.Text(matrix.Symbol(symbol)))
		}
	}
	slices.Sort(census.Symbols)
	return census
}

// noteBits adds a row's symbols to the tallies, and returns how many cells it knows.
func noteBits(row, someSet, someClear []matrix.Symbol, seen []bool) (known int) {
	someSet, someClear = someSet[:len(row)], someClear[:len(row)]
	for j, symbol := range row {
		mask := -int64(symbol) >> 63 // all ones, unless the cell is missing
		someSet[j] |= symbol
		someClear[j] |= ^symbol & matrix.Symbol(mask)
		seen[symbol] = true
		known -= int(mask)
	}
	return known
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
