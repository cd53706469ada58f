package format

import (
	"bytes"
	"encoding/binary"
	"unicode"
	"unicode/utf8"

	"github.com/rmc/rmc/matrix"
)

// characters is the grid of the formats in which a cell is one character.
type characters struct {
	r     *reader
	names []string
	// text holds the cells in the order of the file, and runs says whose they
	// are when the format may interleave its rows.
	text        []byte
	runs        []run
	interleaved bool
	lengths     []int // of each row, in cells
	// spell chooses the spelling and the fillers, given how often each character occurs.
	spell    func(census) (spelling, string)
	declared []string
	// presumed lists symbols that need no declaring, in a file that could declare some.
	presumed []string
	// places says where each hole lies, and stale what a completion makes untrue.
	places [][]span
	stale  []span
}

type run struct{ row, bytes int }

// A census counts the cells that hold each character.
type census map[rune]int

func newCharacters(r *reader, spell func(census) (spelling, string)) *characters {
	return &characters{r: r, spell: spell, text: make([]byte, 0, r.sizeHint)}
}

// addRow starts a row with no name.
func (c *characters) addRow() (row int, err error) {
	if !c.r.store(16) && !c.interleaved && len(c.lengths) > 1 {
		// Finished rows have been checked, so a mere count needs only the first.
		c.lengths = c.lengths[:1]
		if c.names != nil {
			c.names = append(c.names[:1], c.names[len(c.names)-1])
		}
	}
	c.lengths = append(c.lengths, 0)
	if c.r.locate {
		c.places = append(c.places, nil)
	}
	c.r.rows++
	return len(c.lengths) - 1, c.r.checkSize(c.r.line(), c.r.rows, c.r.cells)
}

func (c *characters) addNamedRow(name []byte) (row int, err error) {
	if len(name) > maxText {
		return 0, errTooLong(c.r.line(), "a name")
	}
	c.r.store(len(name))
	c.names = append(c.names, string(name))
	return c.addRow()
}

// add appends to a row the characters of text that are not white space.
func (c *characters) add(row int, text []byte) error {
	if isSolid(text) && !c.r.locate {
		return c.addCells(row, text, len(text))
	}
	column := c.lengths[row]
	for word := range bytes.FieldsSeq(text) {
		if err := c.addCells(row, word, utf8.RuneCount(word)); err != nil {
			return err
		}
	}
	if c.r.locate {
		start := c.r.text.Offset(text)
		for k, char := range string(text) {
			if !unicode.IsSpace(char) {
				c.place(row, column, span{start + k, start + k + utf8.RuneLen(char)})
				column++
			}
		}
	}
	return nil
}

// place keeps a cell's place if it is a hole. The places of all cells would take 16 times the file.
func (c *characters) place(row, column int, at span) {
	if rows, columns := c.r.Matrix.Size(); row < rows && column < columns && c.r.Matrix.At(row, column) == matrix.Missing {
		c.places[row] = append(c.places[row], at)
	}
}

// addSpelt appends one cell that the file spells in another way.
func (c *characters) addSpelt(row int, char string, spelt []byte) error {
	if c.r.locate {
		c.place(row, c.lengths[row], c.r.spanOf(spelt))
	}
	return c.addCells(row, []byte(char), 1)
}

func (c *characters) addCells(row int, text []byte, cells int) error {
	c.lengths[row] += cells
	if c.r.cells += int64(cells); c.r.cells > c.r.maxCells {
		return c.r.checkSize(c.r.line(), c.r.rows, c.r.cells)
	}
	if !c.r.store(len(text)) {
		return nil
	}
	c.text = append(roomFor(c.text, len(text)), text...)
	if last := len(c.runs) - 1; last >= 0 && c.runs[last].row == row {
		c.runs[last].bytes += len(text)
	} else if c.interleaved {
		c.runs = append(c.runs, run{row, len(text)})
	}
	return nil
}

// isSolid reports whether text is ASCII with no white space, eight bytes at a time.
func isSolid(text []byte) bool {
	const ones = 0x0101010101010101
	var odd uint64
	for ; len(text) >= 8; text = text[8:] {
		x := binary.LittleEndian.Uint64(text)
		odd |= x | (x - '!'*ones)
	}
	for _, c := range text {
		odd |= uint64(c | (c - '!'))
	}
	return odd&(0x80*ones) == 0
}

// checkLength holds a finished row, which starts on the given line, against the first.
func (c *characters) checkLength(row, line int) *Error {
	switch {
	case c.lengths[row] == c.lengths[0]:
		return nil
	case c.names == nil:
		return errorAt(line, "the row has %s, but the first row has %d", plural(c.lengths[row], "character"), c.lengths[0])
	}
	return errorAt(line, "its length is %d, but that of %s is %d", c.lengths[row], quoted(c.names[0]), c.lengths[0]).
		in(c.names[row]).hint("the sequences must be aligned, and the file complete")
}

// finish checks the shape and puts the cells in row order.
func (c *characters) finish() (grid, error) {
	for row := range c.lengths {
		if err := c.checkLength(row, 0); err != nil {
			return nil, err
		}
	}
	if c.r.cells == 0 {
		return nil, errorf("the file holds no cells")
	}
	if len(c.runs) > len(c.lengths) && !c.r.onlyCounting() {
		c.gather()
	}
	return c, nil
}

func (c *characters) gather() {
	starts := make([]int, len(c.lengths)+1)
	for _, run := range c.runs {
		starts[run.row+1] += run.bytes
	}
	for row := range c.lengths {
		starts[row+1] += starts[row]
	}
	gathered, rest := make([]byte, len(c.text)), c.text
	for _, run := range c.runs {
		starts[run.row] += copy(gathered[starts[run.row]:], rest[:run.bytes])
		rest = rest[run.bytes:]
	}
	c.text, c.runs = gathered, nil
}
