package matrix

import (
	"errors"
	"fmt"
	"iter"
	"math"
)

// A Symbol stands for the text of a cell; [Matrix.Text] gives the text back.
type Symbol uint32

// Missing is the symbol of a missing cell.
const Missing Symbol = 0

// A Matrix is a table of symbols, some of them missing. Its cells never change,
// so goroutines may share it.
type Matrix struct {
	// Names has a name for every row, or is nil.
	Names []string
	// Header has a name for every column, or is nil.
	Header []string
	// Declared lists the symbols that the file declares: nothing, one list for
	// the whole matrix, or one list for each column.
	Declared [][]string
	// Table says that each column has an alphabet of its own.
	Table bool
	// Fillers lists, best first, the symbols to put in a column that shows and
	// declares none. After them come "1", "2" and so on.
	Fillers []string

	rows, columns int
	texts         []string
	// Exactly one of these holds the cells, row by row.
	narrow []uint8
	wide   []Symbol
}

// New makes a matrix from rows of text. The empty string is a missing cell.
func New(rows [][]string) (*Matrix, error) {
	if len(rows) == 0 {
		return nil, errNoCells
	}
	texts := []string{""}
	symbols := map[string]Symbol{"": Missing}
	cells := make([]Symbol, 0, len(rows)*len(rows[0]))
	for i, row := range rows {
		if len(row) != len(rows[0]) {
			return nil, fmt.Errorf("row %d has %d cells, but row 1 has %d", i+1, len(row), len(rows[0]))
		}
		for _, text := range row {
			symbol, seen := symbols[text]
			if !seen {
				symbol = Symbol(len(texts))
				symbols[text] = symbol
				texts = append(texts, text)
			}
			cells = append(cells, symbol)
		}
	}
	return FromCells(len(rows[0]), cells, texts)
}

// FromLines makes a matrix with a cell for each character of each line. A '*'
// or '?' is a missing cell.
func FromLines(lines ...string) (*Matrix, error) {
	rows := make([][]string, len(lines))
	for i, line := range lines {
		for _, char := range line {
			text := string(char)
			if char == '*' || char == '?' {
				text = ""
			}
			rows[i] = append(rows[i], text)
		}
	}
	return New(rows)
}

// FromCells makes a matrix that keeps cells, given row by row, without copying
// them. Each cell is an index into texts, whose entries are distinct and begin
// with the empty string for [Missing].
func FromCells[Cell uint8 | Symbol](columns int, cells []Cell, texts []string) (*Matrix, error) {
	if columns <= 0 || len(cells) == 0 {
		return nil, errNoCells
	}
	if len(cells)%columns != 0 {
		return nil, fmt.Errorf("%d cells do not fill rows of %d", len(cells), columns)
	}
	if max(columns, len(cells)/columns) > math.MaxInt32 {
		return nil, fmt.Errorf("a matrix has at most %d rows and as many columns", math.MaxInt32)
	}
	if err := checkTexts(texts); err != nil {
		return nil, err
	}
	for _, cell := range cells {
		if int(cell) >= len(texts) {
			return nil, fmt.Errorf("symbol %d has no text", cell)
		}
	}
	m := &Matrix{rows: len(cells) / columns, columns: columns, texts: texts}
	switch cells := any(cells).(type) {
	case []uint8:
		m.narrow = cells
	case []Symbol:
		m.wide = cells
	}
	return m, nil
}

var errNoCells = errors.New("a matrix needs at least one row and one column")

func checkTexts(texts []string) error {
	if len(texts) == 0 || texts[0] != "" {
		return errors.New("the text of symbol 0, the missing cell, must be empty")
	}
	seen := make(map[string]bool, len(texts))
	for _, text := range texts {
		if seen[text] {
			return fmt.Errorf("two symbols have the text %q", text)
		}
		seen[text] = true
	}
	return nil
}

// Size returns the number of rows and of columns.
func (m *Matrix) Size() (rows, columns int) { return m.rows, m.columns }

// Symbols returns a number greater than every symbol of m. Not every symbol
// below it need occur in a cell.
func (m *Matrix) Symbols() int { return len(m.texts) }

// Text returns the text of a symbol, which is empty for [Missing].
func (m *Matrix) Text(s Symbol) string { return m.texts[s] }

// At returns the cell in row i and column j, both counted from 0.
func (m *Matrix) At(i, j int) Symbol {
	if m.narrow != nil {
		return Symbol(m.narrow[i*m.columns+j])
	}
	return m.wide[i*m.columns+j]
}

// Rows yields each row in turn. The slice is only on loan: the caller must
// neither change nor keep it.
func (m *Matrix) Rows() iter.Seq2[int, []Symbol] {
	return func(yield func(int, []Symbol) bool) {
		row := make([]Symbol, m.columns)
		for i := range m.rows {
			if m.narrow == nil {
				row = m.wide[i*m.columns:][:m.columns]
			} else {
				for j, cell := range m.narrow[i*m.columns:][:len(row)] {
					row[j] = Symbol(cell)
				}
			}
			if !yield(i, row) {
				return
			}
		}
	}
}

// Columns yields each column in turn, on loan as in [Matrix.Rows].
func (m *Matrix) Columns() iter.Seq2[int, []Symbol] {
	if m.narrow != nil {
		return transposed(m.narrow, m.rows, m.columns)
	}
	return transposed(m.wide, m.rows, m.columns)
}

// transposed turns a few columns at a time, so that each cache line of the
// row-major cells is fetched once or twice instead of once per cell.
func transposed[Cell uint8 | Symbol](cells []Cell, rows, columns int) iter.Seq2[int, []Symbol] {
	const blockWidth = 16
	return func(yield func(int, []Symbol) bool) {
		block := make([]Symbol, min(blockWidth, columns)*rows)
		for first := 0; first < columns; first += blockWidth {
			width := min(blockWidth, columns-first)
			for i := range rows {
				for k, cell := range cells[i*columns+first:][:width] {
					block[k*rows+i] = Symbol(cell)
				}
			}
			for k := range width {
				if !yield(first+k, block[k*rows:][:rows]) {
					return
				}
			}
		}
	}
}
