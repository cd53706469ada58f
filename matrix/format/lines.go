package format

import (
	"bytes"
	"strings"
	"unicode"
)

func lineSpelling(census) (spelling, string) {
	return spelling{missing: []string{"*", "?"}}, plainFillers
}

// parseLines reads a row a line and a cell a character.
func parseLines(r *reader) (grid, error) {
	c := newCharacters(r, lineSpelling)
	if err := c.addLines(); err != nil {
		return nil, err
	}
	return c.finish()
}

// addLines reads the remaining lines as rows.
func (c *characters) addLines() error {
	for {
		piece, last, ok := c.r.text.Piece()
		if !ok {
			return nil
		}
		var err error
		switch text := trim(piece); {
		case len(text) == 0:
		case text[0] == '#':
			c.r.skipRestOfLine(last)
		default:
			err = c.addLine(piece, last)
		}
		if err != nil {
			return err
		}
	}
}

func (r *reader) skipRestOfLine(last bool) {
	for ok := true; ok && !last; {
		_, last, ok = r.text.Piece()
	}
}

// addLine reads a row from a line, given its first piece.
func (c *characters) addLine(piece []byte, last bool) error {
	row, err := c.addRow()
	for ok := true; ok && err == nil; piece, last, ok = c.r.text.Piece() {
		if text := trim(piece); !isSolid(text) && bytes.ContainsFunc(text, unicode.IsSpace) {
			return c.r.errorf("the row has white space inside it").hint("for a table, give --separator space or --separator tab")
		}
		if err = c.add(row, piece); last {
			break
		}
	}
	if err != nil {
		return err
	}
	if err := c.checkLength(row, c.r.line()); err != nil {
		return err.hint("a title needs a # before it, and a file in another format needs --format")
	}
	return nil
}

func renderLines(d *document) ([]byte, error) {
	rows, err := d.sequences()
	if err != nil {
		return nil, err
	}
	return []byte(strings.Join(rows, "\n") + "\n"), nil
}
