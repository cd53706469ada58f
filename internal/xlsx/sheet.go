package xlsx

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
)

// The size of a sheet, and the characters in a cell.
const (
	MaxRows    = 1 << 20
	MaxColumns = 1 << 14
	maxText    = 1<<15 - 1
)

// A Row holds the cells that a sheet lists for one row, from left to right.
type Row struct {
	Number int // from 1
	Cells  []Cell
	// End is where, in the sheet's XML, a further cell would go.
	End int
}

// A Cell is the text of a cell, and the place of its element in the sheet's XML.
type Cell struct {
	Column     int // from 0
	Text       string
	Start, End int
}

// A walker steps through the elements of an XML part.
type walker struct {
	*xml.Decoder
	before int // where the last token starts
	depth  int
	err    error
}

// next returns the next element inside the one at the given depth, however deep,
// and passes any text before it to text.
func (x *walker) next(depth int, text *strings.Builder) (xml.StartElement, bool) {
	const deepest = 64
	for x.err == nil && x.depth >= depth {
		x.before = int(x.InputOffset())
		token, err := x.Token()
		switch token := token.(type) {
		case xml.StartElement:
			if x.depth++; x.depth <= deepest {
				return token, true
			}
			err = errors.New("its elements nest too deep")
		case xml.EndElement:
			x.depth--
		case xml.CharData:
			if text != nil {
				text.Write(token)
			}
		}
		x.err = err
	}
	return xml.StartElement{}, false
}

// finish reads to the end of the current element, collecting its text.
func (x *walker) finish(text *strings.Builder) {
	for depth, more := x.depth, true; more; {
		_, more = x.next(depth, text)
	}
}

func (x *walker) fault() error {
	if errors.Is(x.err, io.EOF) {
		return nil
	}
	return damaged(x.err)
}

// content reads the rest of a cell or a shared string.
func (x *walker) content() (text string, hasValue, hasFormula bool) {
	var value strings.Builder
	for depth := x.depth; ; {
		element, ok := x.next(depth, nil)
		switch name := element.Name.Local; {
		case !ok:
			return unescape(value.String()), hasValue, hasFormula
		case name == "v" || name == "t":
			hasValue = true
			x.finish(&value)
		case name == "f" || name == "rPh": // the second is a guide to pronunciation
			hasFormula = hasFormula || name == "f"
			x.finish(nil)
		}
	}
}

// SharedStrings reads the texts that cells refer to by number. It shows each to
// count, which may stop it with an error.
func (w *Workbook) SharedStrings(count func(string) error) ([]string, error) {
	if w.stringsPart == "" {
		return nil, nil
	}
	content, err := w.open(w.stringsPart)
	if err != nil {
		return nil, err
	}
	var texts []string
	x := &walker{Decoder: xml.NewDecoder(content)}
	for element, ok := x.next(0, nil); ok; element, ok = x.next(0, nil) {
		if element.Name.Local == "si" {
			text, _, _ := x.content()
			if err := count(text); err != nil {
				return nil, err
			}
			texts = append(texts, text)
		}
	}
	return texts, x.fault()
}

// Rows shows each row of a sheet to visit, which must not keep its cells.
func (w *Workbook) Rows(s Sheet, shared []string, visit func(Row) error) error {
	content, err := w.open(s.part)
	if err != nil {
		return err
	}
	var row Row
	x := &walker{Decoder: xml.NewDecoder(content)}
	for element, ok := x.next(0, nil); ok; element, ok = x.next(0, nil) {
		if element.Name.Local != "row" {
			continue
		}
		number := row.Number + 1
		if given := attribute(element, "r"); given != "" {
			number, _ = strconv.Atoi(given)
		}
		if number <= row.Number || number > MaxRows {
			return damaged(fmt.Errorf("the row after row %d is out of order or past the sheet's end", row.Number))
		}
		row = Row{Number: number, Cells: row.Cells[:0]}
		if err := x.readCells(&row, shared); err != nil {
			return err
		}
		if err := visit(row); err != nil {
			return err
		}
	}
	return x.fault()
}

func (x *walker) readCells(row *Row, shared []string) error {
	column := -1
	for depth := x.depth; ; {
		element, ok := x.next(depth, nil)
		if !ok {
			return x.fault()
		}
		if element.Name.Local != "c" {
			continue
		}
		previous := column
		if column++; attribute(element, "r") != "" {
			column = columnOf(attribute(element, "r"))
		}
		if column <= previous || column >= MaxColumns {
			return damaged(fmt.Errorf("a cell of row %d is out of order or past the sheet's end", row.Number))
		}
		start := x.before
		value, hasValue, hasFormula := x.content()
		kind := attribute(element, "t")
		text, err := cellText(kind, value, shared)
		if hasFormula && (!hasValue || value == "" && kind != "str") {
			err = errors.New("holds a formula with no stored value; open the workbook in a spreadsheet and save it")
		}
		if err != nil && x.err == nil {
			return fmt.Errorf("cell %s %w", Reference(row.Number, column), err)
		}
		row.End = int(x.InputOffset())
		row.Cells = append(row.Cells, Cell{column, text, start, row.End})
	}
}

func cellText(kind, value string, shared []string) (string, error) {
	switch {
	case value == "":
	case kind == "s":
		index, err := strconv.Atoi(value)
		if err != nil || index < 0 || index >= len(shared) {
			return "", errors.New("refers to a text that the workbook lacks")
		}
		return shared[index], nil
	case kind == "b" && value == "0":
		return "FALSE", nil
	case kind == "b":
		return "TRUE", nil
	case (kind == "" || kind == "n") && strings.ContainsAny(value, ".eE"):
		// 4.2 may be stored as 4.2000000000000002.
		if number, err := strconv.ParseFloat(value, 64); err == nil {
			return strconv.FormatFloat(number, 'f', -1, 64), nil
		}
	}
	return value, nil
}

func attribute(element xml.StartElement, name string) string {
	for _, a := range element.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// columnOf returns the column, from 0, of a reference such as "AB12".
func columnOf(reference string) int {
	column := 0
	for _, letter := range strings.ToUpper(strings.TrimRight(reference, "0123456789")) {
		if letter < 'A' || letter > 'Z' || column > MaxColumns {
			return -1
		}
		column = column*26 + int(letter-'A') + 1
	}
	return column - 1
}

// Reference names the cell in a row from 1 and a column from 0, as in "AB12".
func Reference(row, column int) string {
	letters := ""
	for column++; column > 0; column = (column - 1) / 26 {
		letters = string(rune('A'+(column-1)%26)) + letters
	}
	return letters + strconv.Itoa(row)
}

// escapeAt reads an escape such as "_x000D_" at the start of text.
func escapeAt(text string) (rune, bool) {
	if len(text) < escapeLength || !strings.HasPrefix(text, "_x") || text[escapeLength-1] != '_' {
		return 0, false
	}
	code, err := strconv.ParseUint(text[2:escapeLength-1], 16, 16)
	return rune(code), err == nil
}

const escapeLength = len("_x000D_")

func unescape(text string) string {
	if !strings.Contains(text, "_x") {
		return text
	}
	var out []byte
	for len(text) > 0 {
		if char, ok := escapeAt(text); ok {
			out, text = append(out, string(char)...), text[escapeLength:]
		} else {
			out, text = append(out, text[0]), text[1:]
		}
	}
	return string(out)
}
