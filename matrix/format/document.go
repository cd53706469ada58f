package format

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rmc/rmc/matrix"
)

// lineWidth is how many cells go on a line, in the formats that wrap their rows.
const lineWidth = 60

// A document is what a format renders: a matrix with no holes.
type document struct {
	rows         [][]string
	names        []string // or nil
	sequenceType string   // or empty
	separator    byte     // of a CSV file, or 0
	// whole is the table that the matrix is part of, if it came from one.
	whole *wholeTable
}

// A wholeTable has its names and ignored columns among its cells.
type wholeTable struct {
	layout
	rows [][]string
}

// table returns the document as a table. One with names gets a header, which
// saves a reader from guessing.
func (d *document) table() *wholeTable {
	if d.whole != nil {
		return d.whole
	}
	t := &wholeTable{layout: layout{width: len(d.rows[0]), names: -1}, rows: d.rows}
	if d.names != nil {
		t.names, t.width, t.header, t.rows = 0, t.width+1, []string{"name"}, nil
		for j := 1; j < t.width; j++ {
			t.header = append(t.header, strconv.Itoa(j))
		}
		for i, row := range d.rows {
			t.rows = append(t.rows, append([]string{d.names[i]}, row...))
		}
	}
	for j := t.names + 1; j < t.width; j++ {
		t.columns = append(t.columns, j)
	}
	d.whole = t
	return t
}

// records returns the header, if there is one, and the rows.
func (t *wholeTable) records() [][]string {
	if t.header == nil {
		return t.rows
	}
	return append([][]string{t.header}, t.rows...)
}

// heading names a column for a format that must.
func (t *wholeTable) heading(j int) string {
	switch {
	case t.header != nil && t.header[j] != "":
		return t.header[j]
	case j == t.names:
		return "name"
	}
	return "column" + strconv.Itoa(j+1)
}

// name names a row for a format that must.
func (d *document) name(i int) string {
	if d.names == nil || d.names[i] == "" {
		return "row" + strconv.Itoa(i+1)
	}
	return d.names[i]
}

// namedSequences checks the document for an alignment format whose names are
// distinct words. It returns those, and the length of the longest.
func (d *document) namedSequences() (names []string, longest int, err error) {
	if err := d.checkSequences(); err != nil {
		return nil, 0, err
	}
	seen := map[string]bool{}
	for i := range d.rows {
		name := strings.Join(strings.Fields(d.name(i)), "_")
		if seen[name] {
			return nil, 0, errorf("this format cannot hold two rows named %s", quoted(name)).hint("write .fasta or .csv instead")
		}
		seen[name] = true
		names, longest = append(names, name), max(longest, utf8.RuneCountInString(name))
	}
	return names, longest, nil
}

// appendSequence adds a line of a name, padded to width, and cells.
func appendSequence(out []byte, name string, width int, cells []string) []byte {
	return fmt.Appendf(out, "%-*s%s\n", width, name, strings.Join(cells, ""))
}

// symbols lists the distinct cells.
func (d *document) symbols() []string {
	symbols := newAlphabet()
	for _, row := range d.rows {
		for _, text := range row {
			symbols.number(text)
		}
	}
	return symbols.texts[1:]
}

func isCharacter(text string) bool {
	char, size := utf8.DecodeRuneInString(text)
	return size > 0 && size == len(text) && !unicode.IsSpace(char)
}

// sequences joins each row into a string, for a format of one character a cell.
func (d *document) sequences() ([]string, error) {
	rows := make([]string, len(d.rows))
	for i, row := range d.rows {
		for j, text := range row {
			if !isCharacter(text) {
				return nil, errorf("this format holds one character a cell, but row %d has %s in column %d", i+1, quoted(text), j+1).
					hint("write .csv, .tsv, .arff or .xlsx instead")
			}
		}
		rows[i] = strings.Join(row, "")
	}
	return rows, nil
}

// checkSequences refuses cells that an alignment cannot keep apart.
func (d *document) checkSequences() error {
	if _, err := d.sequences(); err != nil || d.sequenceType != "" {
		return err
	}
	capitals := map[string]string{}
	for _, symbol := range d.symbols() {
		if other, seen := capitals[strings.ToUpper(symbol)]; seen {
			return errorf("an alignment ignores case, so it cannot tell %s from %s", quoted(other), quoted(symbol)).hint("write .csv or .lines instead")
		}
		capitals[strings.ToUpper(symbol)] = symbol
	}
	return nil
}

func cellTexts(m *matrix.Matrix) [][]string {
	var rows [][]string
	for _, row := range m.Rows() {
		texts := make([]string, len(row))
		for j, symbol := range row {
			texts[j] = m.Text(symbol)
		}
		rows = append(rows, texts)
	}
	return rows
}
