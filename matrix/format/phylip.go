package format

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// PHYLIP does not say how it is laid out. A name takes ten characters (strict)
// or one word (relaxed), and a row's lines follow each other (sequential) or
// take turns with the other rows' (interleaved). The reader tries each layout
// and takes the one that gives every row its declared length.

const strictNameWidth = 10

type phylipLayout struct{ strict, sequential bool }

var phylipLayouts = [...]phylipLayout{{false, false}, {true, false}, {false, true}, {true, true}}

func (l phylipLayout) words() []string {
	words := []string{"phylip", "relaxed", "interleaved"}
	if l.strict {
		words[1] = "strict"
	}
	if l.sequential {
		words[2] = "sequential"
	}
	return words
}

func (l phylipLayout) String() string { return strings.Join(l.words(), "-") }

// allowedBy reports whether a format's name, such as "phylip-strict", covers l.
func (l phylipLayout) allowedBy(format string) bool {
	return !slices.ContainsFunc(strings.Split(format, "-"), func(word string) bool { return !slices.Contains(l.words(), word) })
}

func phylipVariants() []string {
	variants := []string{"phylip-strict", "phylip-relaxed", "phylip-interleaved", "phylip-sequential"}
	for _, l := range phylipLayouts {
		variants = append(variants, l.String())
	}
	return variants
}

// phylipSize reads a first line such as "5 42", which may end in option letters.
func phylipSize(line []byte) (rows, columns int, ok bool) {
	first, rest := cutWord(line)
	second, options := cutWord(rest)
	n, err1 := strconv.ParseInt(string(first), 10, 32)
	l, err2 := strconv.ParseInt(string(second), 10, 32)
	return int(n), int(l), err1 == nil && err2 == nil && n > 0 && l > 0 && len(bytes.Trim(options, "ISis \t")) == 0
}

// looksLikePHYLIP must not take a table of two columns for PHYLIP.
func looksLikePHYLIP(s sample, byName string) bool {
	rows, columns, ok := phylipSize(s.line(0))
	if !ok || byName != "" && byName != "clustal" {
		return ok && !codecNamed(byName).table
	}
	numbers := true
	for k := 1; k < len(s.lines); k++ {
		words := bytes.Fields(s.line(k))
		if len(words) != 2 || len(words[1]) >= strictNameWidth {
			return true
		}
		numbers = numbers && isDigits(words[0])
	}
	_, cells := cutWord(s.line(1))
	fits := len(cells) == columns && (len(s.lines) == rows+1 || !s.all)
	return fits && columns > 1 || !numbers && (fits || len(cells) > 1)
}

type phylipLine struct {
	text       []byte
	number     int
	afterBlank bool
}

// A phylipPart is a line as a layout reads it.
type phylipPart struct {
	row         int
	name, cells []byte
	starts      bool
}

type phylipParser struct {
	*reader
	rows, columns int
	body          []phylipLine
}

func parsePHYLIP(r *reader) (grid, error) {
	first, _ := r.nextLine()
	rows, columns, ok := phylipSize(first)
	if !ok {
		return nil, r.errorf("expected the numbers of rows and columns, but found %s", quoted(first)).hint("if this is not PHYLIP, give --format")
	}
	if err := r.checkSize(r.line(), int64(rows), int64(rows)*int64(columns)); err != nil {
		return nil, err
	}
	p := &phylipParser{reader: r, rows: rows, columns: columns}
	if err := p.readBody(); err != nil || r.onlyCounting() {
		return nil, err
	}
	parts, err := p.chooseLayout()
	if err != nil {
		return nil, err
	}
	c := newSequences(r)
	c.interleaved, r.cells, r.wanted = true, 0, 0
	for _, part := range parts {
		if part.starts {
			_, err = c.addNamedRow(part.name)
		}
		if err = cmp.Or(err, c.add(part.row, part.cells)); err != nil {
			return nil, err
		}
	}
	return c.finish()
}

func (p *phylipParser) readBody() error {
	afterBlank := false
	most := int64(p.rows)*int64(p.columns+bytesPerRow) + maxText
	for text, ok := p.text.Line(); ok; text, ok = p.text.Line() {
		if len(trim(text)) == 0 {
			afterBlank = true
			continue
		}
		if p.cells += int64(countCells(text)); p.cells > most {
			return p.errorf("the file goes on past the %d × %d cells that it declares", p.rows, p.columns)
		}
		if p.store(len(text)) {
			p.body = append(p.body, phylipLine{p.text.Keep(text), p.line(), afterBlank})
		}
		afterBlank = false
	}
	return nil
}

func countCells(text []byte) int {
	if isSolid(text) {
		return len(text)
	}
	cells := 0
	for word := range bytes.FieldsSeq(text) {
		cells += utf8.RuneCount(word)
	}
	return cells
}

func (p *phylipParser) chooseLayout() ([]phylipPart, error) {
	layouts := slices.DeleteFunc(slices.Clone(phylipLayouts[:]), func(l phylipLayout) bool { return !l.allowedBy(p.options.Format) })
	// Blocks of one line a row show interleaving; without them, trust sequence.
	if len(p.body) > p.rows && !p.body[p.rows].afterBlank {
		slices.SortStableFunc(layouts, func(a, b phylipLayout) int { return strings.Compare(b.words()[2], a.words()[2]) })
	}
	var fits []phylipFit
	var fault *Error
	mostRows := -1
	for _, l := range layouts {
		if parts, rows, err := p.try(l); err == nil {
			fits = append(fits, phylipFit{l, parts})
		} else if rows > mostRows {
			fault, mostRows = err, rows
		}
	}
	if len(fits) == 0 {
		return nil, fault
	}
	if tidy := slices.DeleteFunc(slices.Clone(fits), p.hasIndentedName); len(tidy) > 0 {
		fits = tidy
	}
	p.options.Format = fits[0].layout.String()
	for _, other := range fits[1:] {
		if !slices.EqualFunc(fits[0].parts, other.parts, phylipPart.sameCells) {
			p.note("the file fits two layouts and was read as %s; --format %s overrides", fits[0].layout, other.layout)
			break
		}
	}
	return fits[0].parts, nil
}

type phylipFit struct {
	layout phylipLayout
	parts  []phylipPart
}

// hasIndentedName recognises a layout that fits by chance, taking cells for a name.
func (p *phylipParser) hasIndentedName(fit phylipFit) bool {
	for k, part := range fit.parts {
		if part.starts && p.body[k].text[0] == ' ' {
			return true
		}
	}
	return false
}

func (a phylipPart) sameCells(b phylipPart) bool {
	return a.row == b.row && countCells(a.cells) == countCells(b.cells)
}

// try reads the body in one layout. If that fails, fit says how many rows came
// out right, which picks the fault to report.
func (p *phylipParser) try(l phylipLayout) (parts []phylipPart, fit int, fault *Error) {
	var lengths, starts []int
	for k, line := range p.body {
		part := phylipPart{row: k % p.rows, cells: line.text, starts: k < p.rows}
		if l.sequential {
			part.row = len(lengths) - 1
			if part.starts = k == 0 || lengths[part.row] >= p.columns; part.starts {
				part.row++
			}
		}
		if part.starts {
			part.name, part.cells = l.cutName(line.text)
			lengths, starts = append(lengths, 0), append(starts, k)
		}
		lengths[part.row] += countCells(part.cells)
		parts = append(parts, part)
	}
	for row, length := range lengths {
		if length == p.columns {
			fit++
		} else if fault == nil {
			fault = errorAt(p.body[starts[row]].number, "its length is %d, but the file declares %d", length, p.columns).
				in(string(parts[starts[row]].name)).hint("is the file complete, and laid out as %s?", l)
		}
	}
	if fault == nil && len(lengths) != p.rows {
		fault = p.errorf("the file declares %s, but has %d", plural(p.rows, "row"), len(lengths))
	}
	return parts, fit, fault
}

func (l phylipLayout) cutName(line []byte) (name, cells []byte) {
	if !l.strict {
		return cutWord(trim(line))
	}
	end := 0
	for k := 0; k < strictNameWidth && end < len(line); k++ {
		_, size := utf8.DecodeRune(line[end:])
		end += size
	}
	return trim(line[:end]), line[end:]
}

// renderPHYLIP pads short names to ten characters and puts a row on one line,
// so that the file fits every layout if the names do.
func renderPHYLIP(d *document) ([]byte, error) {
	names, longest, err := d.namedSequences()
	if err != nil {
		return nil, err
	}
	out := fmt.Appendf(nil, " %d %d\n", len(d.rows), len(d.rows[0]))
	for i, row := range d.rows {
		out = appendSequence(out, names[i], max(strictNameWidth, longest+1), row)
	}
	return out, nil
}
