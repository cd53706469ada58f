package report

import (
	"bytes"
	"encoding/base64"
	"html/template"
	"image"
	"image/color"
	"image/png"
	"iter"

	"github.com/rmc/rmc/matrix"
)

// A picture shows the matrix with a pixel for each block of cells.
type picture struct {
	Source template.URL
	// Width and Height are its size on the page.
	Width, Height           int
	BlockRows, BlockColumns int
	// Crowded says that over a third of the cells are mismatches.
	Crowded bool
	// Rows, unless nil, are named beside it.
	Rows []row
}

// shades is how many strengths of each of the two colours the palette mixes.
const shades = 8

// draw paints the rows, in their order, on at most width × height pixels.
func draw(m *matrix.Matrix, centre []string, rows []row, width, height int) (*picture, error) {
	p := &picture{BlockRows: ceilDiv(len(rows), height), BlockColumns: ceilDiv(len(centre), width)}
	p.Width, p.Height = ceilDiv(len(centre), p.BlockColumns), ceilDiv(len(rows), p.BlockRows)
	// The block with the most mismatches sets the scale, so that sparse ones still show.
	most, differing := 1, 0
	for _, blocks := range p.tallies(m, centre, rows) {
		for _, block := range blocks {
			most, differing = max(most, block.differing), differing+block.differing
		}
	}
	p.Crowded = 3*differing > len(rows)*len(centre)
	canvas := image.NewPaletted(image.Rect(0, 0, p.Width, p.Height), palette(p.Crowded))
	for y, blocks := range p.tallies(m, centre, rows) {
		for x, block := range blocks {
			canvas.SetColorIndex(x, y, uint8(shade(block.differing, min(most, block.cells))*shades+shade(block.filled, block.cells)))
		}
	}
	var encoded bytes.Buffer
	err := png.Encode(&encoded, canvas)
	p.Source = template.URL("data:image/png;base64," + base64.StdEncoding.EncodeToString(encoded.Bytes())) //nolint:gosec // base64 of our own image
	return p, err
}

type tally struct{ cells, differing, filled int }

// tallies yields each line of pixels as the blocks that it stands for.
func (p *picture) tallies(m *matrix.Matrix, centre []string, rows []row) iter.Seq2[int, []tally] {
	return func(yield func(int, []tally) bool) {
		blocks := make([]tally, p.Width)
		for y := range p.Height {
			clear(blocks)
			for _, line := range rows[y*p.BlockRows : min(len(rows), (y+1)*p.BlockRows)] {
				for j := range centre {
					blocks[j/p.BlockColumns].add(kindOf(m, line.Number-1, j, centre))
				}
			}
			if !yield(y, blocks) {
				return
			}
		}
	}
}

func (t *tally) add(k kind) {
	t.cells++
	switch k {
	case differs:
		t.differing++
	case filled:
		t.filled++
	case agrees:
	}
}

// shade rounds up, so that a single marked cell shows in a block of any size.
func shade(marked, cells int) int { return ceilDiv(marked*(shades-1), cells) }

func ceilDiv(a, b int) int { return (a + b - 1) / b }

// palette mixes the colours of report.css, with a mismatch on top. Where
// mismatches are the rule they are paler, and the filled cells go on top.
func palette(crowded bool) (colours color.Palette) {
	plain, differing, filled := color.RGBA{0xee, 0xf0, 0xf3, 0xff}, color.RGBA{0xd9, 0x48, 0x0f, 0xff}, color.RGBA{0x74, 0xb3, 0xe8, 0xff}
	if crowded {
		differing, filled = color.RGBA{0xec, 0x96, 0x66, 0xff}, color.RGBA{0x1c, 0x7e, 0xd6, 0xff}
	}
	for d := range shades {
		for f := range shades {
			if crowded {
				colours = append(colours, mix(mix(plain, differing, d), filled, f))
			} else {
				colours = append(colours, mix(mix(plain, filled, f), differing, d))
			}
		}
	}
	return colours
}

func mix(under, over color.RGBA, shade int) color.RGBA {
	const faintest = 0.4
	if shade == 0 {
		return under
	}
	strength := faintest + (1-faintest)*float64(shade-1)/(shades-2)
	blend := func(a, b uint8) uint8 { return uint8(float64(a) + strength*(float64(b)-float64(a)) + 0.5) }
	return color.RGBA{blend(under.R, over.R), blend(under.G, over.G), blend(under.B, over.B), 0xff}
}
