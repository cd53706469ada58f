package format

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"
)

// A .csp file holds the size of the alphabet, the number of rows, their length,
// the alphabet and the rows, each on a line of its own.

// looksLikeCSP tells it from lines by its lines' unequal lengths.
func looksLikeCSP(s sample) bool {
	if !isDigits(s.line(0)) || !isDigits(s.line(1)) || !isDigits(s.line(2)) || utf8.RuneCount(s.line(3)) != 1 {
		return false
	}
	for k := range s.lines {
		if utf8.RuneCount(s.line(k)) > 1 {
			return true
		}
	}
	return false
}

func parseCSP(r *reader) (grid, error) {
	var sizes [3]int
	for k, what := range []string{"the size of the alphabet", "the number of rows", "the length of the rows"} {
		line, ok := r.nextLine()
		for ok && line[0] == '#' {
			line, ok = r.nextLine()
		}
		size, err := strconv.ParseInt(string(line), 10, 32)
		if err != nil || size < 1 {
			return nil, r.errorf("expected %s, but found %s", what, quoted(line)).hint("if this is not a .csp file, give --format")
		}
		sizes[k] = int(size)
	}
	symbols, rows, columns := sizes[0], sizes[1], sizes[2]
	if err := r.checkSize(r.line(), int64(rows), int64(rows)*int64(columns)); err != nil {
		return nil, err
	}
	c := newCharacters(r, lineSpelling)
	for range min(symbols, utf8.MaxRune) {
		line, _ := r.nextLine()
		if utf8.RuneCount(line) != 1 {
			return nil, r.errorf("expected one of the alphabet's %s, but found %s", plural(symbols, "character"), quoted(line))
		}
		c.declared = append(c.declared, string(line))
	}
	if err := c.addLines(); err != nil {
		return nil, err
	}
	if r.rows != int64(rows) {
		return nil, r.errorf("the file declares %s, but has %d", plural(rows, "row"), r.rows)
	}
	if c.lengths[0] != columns {
		return nil, r.errorf("the file declares rows of length %d, but theirs is %d", columns, c.lengths[0])
	}
	return c.finish()
}

func renderCSP(d *document) ([]byte, error) {
	rows, err := renderLines(d)
	if err != nil {
		return nil, err
	}
	symbols := d.symbols()
	return fmt.Appendf(nil, "%d\n%d\n%d\n%s\n%s", len(symbols), len(d.rows), len(d.rows[0]), strings.Join(symbols, "\n"), rows), nil
}
