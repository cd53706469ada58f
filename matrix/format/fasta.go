package format

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
)

// looksLikeFASTA must not take a table whose first cell is ">" or ">50" for FASTA.
func looksLikeFASTA(s sample, byName string) bool {
	s = s.without(";#")
	isName := func(k int) bool { return bytes.HasPrefix(s.line(k), []byte(">")) }
	if !isName(0) {
		// Text above the first record is a fault that the FASTA reader should name.
		return len(s.line(1)) > 1 && isName(1) && isName(3) && len(s.line(1)) != len(s.line(2)) && !bytes.ContainsAny(s.line(2), ",;|\t ")
	}
	for k := range s.lines {
		if !isName(k) {
			return !bytes.ContainsAny(s.line(k), ",;|<") && (!bytes.Contains(s.line(k), []byte("\t")) || byName != "tsv")
		}
	}
	return !codecNamed(byName).table
}

func parseFASTA(r *reader) (grid, error) {
	c := newSequences(r)
	row, nameLine := -1, 0
	for starts := true; ; {
		piece, last, ok := r.text.Piece()
		text := trim(piece)
		isName := starts && len(text) > 0 && text[0] == '>'
		if row >= 0 && (isName || !ok) {
			if err := c.checkRecord(row, nameLine); err != nil {
				return nil, err
			}
		}
		var err error
		switch {
		case !ok:
			return c.finish()
		case isName:
			nameLine = r.line()
			row, err = c.addNamedRow(trim(text[1:]))
		case len(text) == 0:
		case starts && (text[0] == ';' || text[0] == '#' && row < 0):
			r.skipRestOfLine(last)
			last = true
		case row < 0:
			err = r.errorf("expected a name that starts with \">\", but found %s", quoted(text)).hint("if this is not FASTA, give --format")
		case bytes.IndexByte(text, '>') >= 0:
			err = r.errorf("a \">\" stands inside the sequence").in(c.names[row]).hint("a name must start a line")
		default:
			err = c.add(row, text)
		}
		if err != nil {
			return nil, err
		}
		starts = last
	}
}

func (c *characters) checkRecord(row, line int) *Error {
	if c.lengths[0] == 0 {
		return errorAt(line, "the record has no sequence").in(c.names[row])
	}
	return c.checkLength(row, line)
}

func renderFASTA(d *document) ([]byte, error) {
	if err := d.checkSequences(); err != nil {
		return nil, err
	}
	var out []byte
	for i, row := range d.rows {
		out = fmt.Appendf(out, ">%s\n", strings.ReplaceAll(d.name(i), "\n", " "))
		for line := range slices.Chunk(row, lineWidth) {
			out = fmt.Appendln(out, strings.Join(line, ""))
		}
	}
	return out, nil
}
