package format

import (
	"bytes"
	"cmp"
	"encoding/json"
	"io"
	"slices"

	"github.com/rmc/rmc/internal/textio"
	"github.com/rmc/rmc/matrix"
)

// centreName names the row of a file that holds a centre.
const centreName = "centre"

// A companion is what is expected of a file that belongs to another: its cells
// are spelt as the other's are, and its shape settles what is otherwise a guess.
type companion struct {
	*File
	rows int
}

// ReadCompleted reads, in any format, a file that claims to complete f. It takes
// from f which cells are missing and which part of a table is the matrix, since
// a file without holes may mislead the guesses. It does not check the claim.
func (f *File) ReadCompleted(r io.Reader, name string) (*matrix.Matrix, error) {
	rows, _ := f.Matrix.Size()
	return f.readCompanion(textio.Record(r), name, rows)
}

// ReadCentre reads a centre for f, spelt as f's matrix spells its symbols. The
// file holds one row in any format, or is a JSON answer. A missing cell comes
// back as "", and the centre's length is not checked.
func (f *File) ReadCentre(r io.Reader, name string) ([]string, error) {
	source := textio.Record(r)
	m, err := f.readAnswer(source, name)
	if m == nil && err == nil {
		m, err = f.readCompanion(source, name, 1)
	}
	if err != nil {
		return nil, inFile(name, err)
	}
	if rows, _ := m.Size(); rows != 1 {
		return nil, inFile(name, errorf("a centre is one row, but the file has %d", rows))
	}
	return cellTexts(m)[0], nil
}

// readCompanion tries each way to read the file until one gives the right shape.
// Failing that, it reports on the first.
func (f *File) readCompanion(source *textio.Recording, name string, rows int) (*matrix.Matrix, error) {
	_, columns := f.Matrix.Size()
	own := matrix.Reading{Format: f.options.Format, Separator: f.options.Separator, Sheet: f.options.Sheet}
	attempts := []matrix.Reading{own, {}}
	if f.outputFormat(name) != f.Format {
		slices.Reverse(attempts)
	}
	if byName := formatOfName(name); byName != "" {
		attempts = append(attempts, matrix.Reading{Format: byName})
	}
	var first *matrix.Matrix
	var firstErr error
	for k, reading := range append(attempts, matrix.Reading{Format: "lines"}, matrix.Reading{Format: "csv", Separator: "comma"}) {
		other, err := read(source, name, Options{Reading: reading, MaxCells: f.options.MaxCells}, &companion{f, rows})
		if err != nil {
			if k < len(attempts) && (firstErr == nil || reading.Format == "") {
				firstErr = err
			}
			continue
		}
		r, c := other.Matrix.Size()
		if r == rows && c == columns {
			return f.respell(other.Matrix)
		}
		if k == 0 || reading.Format == "" {
			first = other.Matrix
		}
	}
	if first == nil {
		return nil, firstErr
	}
	return first, nil
}

// respell gives each cell of m the spelling that --fold chose for f's column.
func (f *File) respell(m *matrix.Matrix) (*matrix.Matrix, error) {
	_, columns := f.Matrix.Size()
	if _, c := m.Size(); !f.options.Fold || !f.Matrix.Table || c != columns {
		return m, nil
	}
	rows := cellTexts(m)
	for j, column := range f.Matrix.Columns() {
		spellings := foldedSpellings(f.Matrix, column)
		for _, row := range rows {
			row[j] = cmp.Or(spellings[foldKey(row[j])], row[j])
		}
	}
	respelt, err := matrix.New(rows)
	if err == nil {
		respelt.Names, respelt.Header, respelt.Table = m.Names, m.Header, m.Table
	}
	return respelt, err
}

// hasHeader says, if it can tell, whether the record at top is a header.
func (c *companion) hasHeader(t *table, top int) (has, sure bool) {
	records, first := len(t.records)-top, t.texts(t.records[top])
	switch {
	case records > 1 && slices.Equal(first, c.layout.header):
		return true, true
	case records == c.rows:
		return false, true
	}
	// A record too many is a header only if it looks like one.
	header := c.Matrix.Header
	ours := header != nil && (slices.Equal(first, header) || slices.Equal(first[1:], header))
	return true, records > 1 && (ours || c.columnsByName(first) != nil)
}

// columnsByName finds the matrix's columns in a header, in whatever order. It
// returns nil unless each is there exactly once.
func (c *companion) columnsByName(header []string) []int {
	index := nameIndex{}
	for j, name := range header {
		index.add(name, j)
	}
	var columns []int
	for _, name := range c.Matrix.Header {
		j, found := index[name]
		if !found || j == ambiguous {
			return nil
		}
		index[name], columns = ambiguous, append(columns, j)
	}
	return columns
}

// followColumns picks a companion's columns by its width, if that allows.
func (t *table) followColumns() bool {
	l, like := &t.r.layout, t.r.like
	_, columns := like.Matrix.Size()
	// A centre that rmc wrote has its name first, wherever the file has its names.
	ownCentre := like.rows == 1 && l.width == columns+1 && t.text(t.row(t.records[l.firstRow])[0]) == centreName
	switch byName := like.columnsByName(l.header); {
	case byName != nil && !slices.Equal(l.header, like.layout.header) && (l.width <= columns+1 || l.width == like.layout.width):
		if l.columns = byName; !slices.Contains(byName, 0) && like.layout.names == 0 {
			l.names = 0
		}
		return true
	case l.width == like.layout.width && !ownCentre:
		l.names, l.columns = like.layout.names, like.layout.columns
		return true
	case l.width == columns+1 && (l.header != nil || t.guessNames()):
		l.names = 0
	case l.width != columns:
		return false
	}
	for j := l.names + 1; j < l.width; j++ {
		l.columns = append(l.columns, j)
	}
	return true
}

// readAnswer reads the centre of a JSON answer, or a bare JSON array. It returns
// nothing for a file that is neither.
func (f *File) readAnswer(source *textio.Recording, name string) (*matrix.Matrix, error) {
	r := newReader(source, name, f.options, nil)
	if err := r.open(); err != nil || r.text == nil {
		return nil, err
	}
	head, _ := r.text.Peek(1)
	if head = trim(head); len(head) == 0 || head[0] != '{' && head[0] != '[' {
		return nil, nil
	}
	text := r.text.Load()
	if !json.Valid(text) {
		return nil, r.text.Err()
	}
	var answer struct{ Centre []any }
	var into any = &answer
	if trim(text)[0] == '[' {
		into = &answer.Centre
	}
	decoder := json.NewDecoder(bytes.NewReader(text))
	decoder.UseNumber()
	if err := decoder.Decode(into); err != nil || len(answer.Centre) == 0 {
		return nil, errorf(`the JSON holds no "centre" that is a list of symbols`)
	}
	centre := make([]string, len(answer.Centre))
	for j, cell := range answer.Centre {
		switch cell := cell.(type) {
		case string:
			centre[j] = f.spelling.symbol(cell)
		case json.Number:
			centre[j] = f.spelling.symbol(cell.String())
		default:
			return nil, errorf("cell %d of the centre is neither a string nor a number", j+1)
		}
	}
	m, err := matrix.New([][]string{centre})
	if err != nil {
		return nil, err
	}
	return f.respell(m)
}
