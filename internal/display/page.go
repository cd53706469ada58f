package display

import (
	"bytes"
	"fmt"
	"os"
	"strings"
	"unicode/utf8"

	"golang.org/x/term"
)

// A Tone is how a line stands out on a terminal.
type Tone string

// The tones, as the parameters of a terminal's escape.
const (
	Good    Tone = "1;32"
	Caution Tone = "1;33"
	Bad     Tone = "1;31"
	Strong  Tone = "1"
	Faint   Tone = "2"
)

// Paint returns text in a tone, or as it is unless colour is on.
func (t Tone) Paint(text string, colour bool) string {
	if !colour {
		return text
	}
	return "\x1b[" + string(t) + "m" + text + "\x1b[0m"
}

// IsTerminal reports whether file is a terminal that understands escapes.
func IsTerminal(file *os.File) bool {
	return term.IsTerminal(int(file.Fd())) && os.Getenv("TERM") != "dumb" && enableEscapes(file)
}

// HasColour reports whether text on file may be coloured.
func HasColour(file *os.File) bool { return os.Getenv("NO_COLOR") == "" && IsTerminal(file) }

// A Page collects text for a terminal. All that it is given passes through [Safe].
type Page struct {
	text   bytes.Buffer
	colour bool
}

// Print writes to file the page that fill makes.
func Print(file *os.File, fill func(*Page)) error {
	page := Page{colour: HasColour(file)}
	fill(&page)
	_, err := page.text.WriteTo(file)
	return err
}

func (p *Page) line(text string) {
	p.text.WriteString(strings.TrimRight(text, " "))
	p.text.WriteByte('\n')
}

// Headline adds a line that stands out.
func (p *Page) Headline(tone Tone, text string) { p.line(tone.Paint(Safe(text), p.colour)) }

// Linef adds a plain line.
func (p *Page) Linef(format string, args ...any) { p.line(Safe(fmt.Sprintf(format, args...))) }

// Gap adds an empty line.
func (p *Page) Gap() { p.line("") }

const labelWidth = 12

// Field adds a label, and beside it one line or several.
func (p *Page) Field(label string, lines ...string) {
	for _, line := range lines {
		if label != "" {
			p.text.WriteString(Strong.Paint(label, p.colour))
		}
		p.line(padding(label, labelWidth) + Safe(line))
		label = ""
	}
}

// Table adds rows in columns, under a heading. For each column, align has an
// 'l' or an 'r'.
func (p *Page) Table(align string, heading []string, rows [][]string) {
	rows = append([][]string{heading}, rows...)
	widths := make([]int, len(heading))
	for _, row := range rows {
		for k, cell := range row {
			widths[k] = max(widths[k], utf8.RuneCountInString(Safe(cell)))
		}
	}
	for i, row := range rows {
		cells := make([]string, len(row))
		for k, cell := range row {
			if cell = Safe(cell); align[k] == 'r' {
				cells[k] = padding(cell, widths[k]) + cell
			} else {
				cells[k] = cell + padding(cell, widths[k])
			}
		}
		text := strings.TrimRight(strings.Join(cells, "  "), " ")
		p.line(Faint.Paint(text, p.colour && i == 0))
	}
}

func padding(text string, width int) string {
	return strings.Repeat(" ", max(0, width-utf8.RuneCountInString(text)))
}
