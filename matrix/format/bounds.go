package format

import (
	"io"
	"maps"
	"strconv"
	"strings"

	"github.com/rmc/rmc/internal/textio"
	"github.com/rmc/rmc/matrix"
)

// A boundLine is one line of a bounds file.
type boundLine struct {
	line        int
	name, bound string
	named       bool
}

// ReadBounds reads a bound for each row of m: one integer a line in the rows'
// order, or "name,bound" lines in any order.
func ReadBounds(r io.Reader, name string, m *matrix.Matrix) ([]int, error) {
	rows, _ := m.Size()
	lines, err := readBoundLines(newReader(textio.Record(r), name, Options{MaxCells: DefaultMaxCells}, nil), rows)
	var bounds []int
	if err == nil {
		bounds, err = assignBounds(lines, m)
	}
	if err != nil {
		return nil, inFile(name, err)
	}
	return bounds, nil
}

// readBoundLines stops one line after the last that the rows could use.
func readBoundLines(r *reader, rows int) ([]boundLine, error) {
	if err := r.open(); err != nil {
		return nil, err
	}
	if r.text == nil {
		return nil, errorf("bounds must be text").hint("save them as CSV")
	}
	var lines []boundLine
	for text := range r.lines() {
		l := splitBound(string(text))
		l.line = r.line()
		isHeader := r.rows == 0 && isBoundHeading(l.bound)
		isComment := text[0] == '#' && (!l.named || !isDigits(l.bound) || strings.HasPrefix(l.name, "# "))
		if isHeader || isComment || l.name == "" && l.bound == "" {
			continue
		}
		r.rows++
		if lines = append(lines, l); len(lines) > rows {
			break
		}
	}
	if len(lines) == 0 && r.text.Err() == nil {
		return nil, errorf("the file holds no bounds, but the matrix has %s", plural(rows, "row"))
	}
	return lines, r.text.Err()
}

func isBoundHeading(text string) bool {
	switch strings.ToLower(text) {
	case "bound", "bounds", "d", "radius", "distance":
		return true
	}
	return false
}

// splitBound cuts at the last separator, so a name may hold any of them.
func splitBound(text string) boundLine {
	cut := strings.LastIndexAny(text, ",;\t")
	if cut < 0 {
		cut = strings.LastIndexByte(text, ' ')
	}
	if cut < 0 {
		return boundLine{bound: unquoted(text)}
	}
	return boundLine{name: unquoted(text[:cut]), bound: unquoted(text[cut+1:]), named: true}
}

func unquoted(text string) string {
	text = strings.TrimSpace(text)
	if len(text) >= 2 && text[0] == '"' && text[len(text)-1] == '"' {
		return strings.ReplaceAll(text[1:len(text)-1], `""`, `"`)
	}
	return text
}

func (l boundLine) value() (int, error) {
	bound, err := strconv.ParseInt(l.bound, 10, 32)
	switch {
	case err == nil && bound >= 0:
		return int(bound), nil
	case isDigits(l.bound):
		return 0, errorAt(l.line, "the bound %s is too large", quoted(l.bound))
	case isNumber(l.bound) && l.bound[0] == '-':
		return 0, errorAt(l.line, "the bound %s is negative", l.bound)
	}
	return 0, errorAt(l.line, "the bound %s is not a whole number", quoted(l.bound))
}

func assignBounds(lines []boundLine, m *matrix.Matrix) ([]int, error) {
	rows, _ := m.Size()
	bounds, givenOn := make([]int, rows), make([]int, rows)
	var index nameIndex
	if lines[0].named {
		index = newRowIndex(m.Names)
	}
	for row, l := range lines {
		bound, err := l.value()
		switch {
		case err != nil:
		case l.named != lines[0].named:
			err = errorAt(l.line, "this line and line %d differ in form", lines[0].line).hint("give every bound a name, or none; a bound is a whole number")
		case l.named:
			row, err = index.find(l, givenOn)
		case row == rows:
			err = errorAt(l.line, "there are more bounds than the matrix's %s", plural(rows, "row"))
		}
		if err != nil {
			return nil, err
		}
		bounds[row], givenOn[row] = bound, l.line
	}
	for row, line := range givenOn {
		if line == 0 {
			err := errorAt(lines[len(lines)-1].line, "the file ends after %s, but the matrix has %s", plural(len(lines), "bound"), plural(rows, "row"))
			if lines[0].named {
				err.Hint = quoted(m.Names[row]) + " has none"
			}
			return nil, err
		}
	}
	return bounds, nil
}

// A nameIndex gives the position of each name, or [ambiguous].
type nameIndex map[string]int

const ambiguous = -1

// newRowIndex also finds a row by its name's first word, which is what most
// tools call a FASTA record.
func newRowIndex(names []string) nameIndex {
	whole, firstWords := nameIndex{}, nameIndex{}
	for row, name := range names {
		word, _, _ := strings.Cut(name, " ")
		whole.add(name, row)
		firstWords.add(word, row)
	}
	maps.Copy(firstWords, whole)
	return firstWords
}

func (x nameIndex) add(name string, row int) {
	if _, seen := x[name]; seen {
		row = ambiguous
	}
	x[name] = row
}

func (x nameIndex) find(l boundLine, givenOn []int) (int, error) {
	const inOrder = "give one whole number a line, in the rows' order"
	row, known := x[l.name]
	switch {
	case len(x) == 0:
		return 0, errorAt(l.line, "the line names a row, %s, but the matrix's rows have no names", quoted(l.name)).hint(inOrder)
	case !known:
		return 0, errorAt(l.line, "no row is named %s", quoted(l.name))
	case row == ambiguous:
		return 0, errorAt(l.line, "several rows are named %s", quoted(l.name)).hint(inOrder)
	case givenOn[row] != 0:
		return 0, errorAt(l.line, "%s already has a bound, on line %d", quoted(l.name), givenOn[row])
	}
	return row, nil
}
