package rmc

import (
	"errors"
	"math"
	"slices"

	"github.com/rmc/rmc/internal/kind"
	"github.com/rmc/rmc/matrix"
	"github.com/rmc/rmc/verify"
)

// Complete returns p's matrix with each missing cell filled with the centre's
// symbol. For the farthest centre it takes another of the column's options,
// where there is one. Package verify has confirmed that every completed row is
// as far from the centre as an [Answer] says.
func Complete(p matrix.Problem, centre []string) (*matrix.Matrix, error) {
	want, err := verify.Centre(p, centre)
	if err != nil {
		return nil, kind.Mark(ErrUsage, err)
	}
	completed, err := filled(p.Matrix, fillings(p, centre))
	if err != nil {
		return nil, kind.Mark(ErrFault, err)
	}
	got, err := verify.CompletedCentre(p, completed, centre)
	if err == nil && !slices.Equal(got.Distances, want.Distances) {
		err = errors.New("the completion changes a row's distance to the centre")
	}
	if err != nil {
		return nil, kind.Mark(ErrFault, err)
	}
	return completed, nil
}

// fillings returns, for each column, what goes in its missing cells.
func fillings(p matrix.Problem, centre []string) []string {
	if !p.Farthest {
		return centre
	}
	fills := slices.Clone(centre)
	for j, column := range p.Columns() {
		if other := slices.IndexFunc(column.Options, func(option string) bool { return option != centre[j] }); other >= 0 {
			fills[j] = column.Options[other]
		}
	}
	return fills
}

func filled(m *matrix.Matrix, fills []string) (completed *matrix.Matrix, err error) {
	texts := make([]string, m.Symbols())
	symbolOf := make(map[string]matrix.Symbol, len(texts))
	for symbol := range matrix.Symbol(len(texts)) {
		texts[symbol], symbolOf[m.Text(symbol)] = m.Text(symbol), symbol
	}
	symbols := make([]matrix.Symbol, len(fills))
	for j, text := range fills {
		if _, known := symbolOf[text]; !known {
			symbolOf[text], texts = matrix.Symbol(len(texts)), append(texts, text)
		}
		symbols[j] = symbolOf[text]
	}
	if len(texts) <= math.MaxUint8+1 {
		completed, err = matrix.FromCells(len(fills), filledCells[uint8](m, symbols), texts)
	} else {
		completed, err = matrix.FromCells(len(fills), filledCells[matrix.Symbol](m, symbols), texts)
	}
	if err == nil {
		completed.Names, completed.Header, completed.Declared = m.Names, m.Header, m.Declared
		completed.Table, completed.Fillers = m.Table, m.Fillers
	}
	return completed, err
}

func filledCells[Cell uint8 | matrix.Symbol](m *matrix.Matrix, fills []matrix.Symbol) []Cell {
	rows, columns := m.Size()
	cells := make([]Cell, 0, rows*columns)
	for _, row := range m.Rows() {
		for j, symbol := range row {
			if symbol == matrix.Missing {
				symbol = fills[j]
			}
			cells = append(cells, Cell(symbol))
		}
	}
	return cells
}
