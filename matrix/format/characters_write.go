package format

import (
	"slices"
	"strings"
	"unicode"

	"github.com/rmc/rmc/matrix"
)

// filling returns how to write a symbol into a hole: in small letters, if the
// file has no capitals and its spelling allows.
func (c *characters) filling(f *File) func(string) string {
	capitals, small := false, false
	for char := range c.census() {
		known := f.spelling.symbol(string(char)) != ""
		capitals = capitals || known && unicode.IsUpper(char)
		small = small || known && unicode.IsLower(char)
	}
	if f.spelling.anyCase && small && !capitals {
		return strings.ToLower
	}
	return func(symbol string) string { return symbol }
}

func (c *characters) edits(f *File, completed *matrix.Matrix) []edit {
	var edits []edit
	filling := c.filling(f)
	for i, j := range holes(f.Matrix) {
		edits = append(edits, edit{c.places[i][0], filling(completed.Text(completed.At(i, j)))})
		c.places[i] = c.places[i][1:]
	}
	if len(edits) > 0 {
		for _, stale := range c.stale {
			edits = append(edits, edit{span: stale})
		}
	}
	return edits
}

func (c *characters) document(f *File, completed *matrix.Matrix, target codec) *document {
	d := &document{names: c.names, sequenceType: f.options.Type}
	if !target.alignment() || d.sequenceType == "" || f.spelling.gaps != "" {
		// Elsewhere "a" and "A", or "." and "-", would be two symbols.
		d.rows = cellTexts(completed)
		return d
	}
	cells := strings.Split(string(c.text), "")
	d.rows = slices.Collect(slices.Chunk(cells, c.lengths[0]))
	filling := c.filling(f)
	for i, j := range holes(f.Matrix) {
		d.rows[i][j] = filling(completed.Text(completed.At(i, j)))
	}
	return d
}
