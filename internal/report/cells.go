package report

import (
	"strconv"

	"github.com/rmc/rmc"
	"github.com/rmc/rmc/internal/display"
	"github.com/rmc/rmc/matrix"
)

// A small matrix is spelt out. A larger one gets an overview that fits the
// page and, up to a point, a picture of every cell to scroll through.
const (
	mostSpeltRows, mostSpeltColumns       = 60, 64
	overviewWidth, overviewHeight         = 1090, 900
	mostNamedRows                         = 60
	mostDetailColumns, mostDetailCells    = 32_000, 8 << 20
	namedRowPixels, detailPixelsPerColumn = 14, 4
)

// A kind is what a cell is to the centre, and the class that colours it.
type kind string

const (
	agrees  kind = "a"
	differs kind = "d"
	filled  kind = "f"
)

func kindOf(m *matrix.Matrix, i, j int, centre []string) kind {
	switch m.Text(m.At(i, j)) {
	case "":
		return filled
	case centre[j]:
		return agrees
	}
	return differs
}

// A cellTable spells out the completed matrix under its centre.
type cellTable struct {
	Header, Centre []string
	// Upright says that the headings are short enough to stand unturned.
	Upright bool
	Rows    []cellRow
}

type cellRow struct {
	row
	Cells []cell
}

type cell struct {
	Text string
	Kind kind
}

func (p *page) addMatrix(rows []row) (err error) {
	if p.Rows <= mostSpeltRows && p.Columns <= mostSpeltColumns {
		p.Table, err = spell(p.Result, rows)
		return err
	}
	m := p.Problem.Matrix
	order := rows
	if p.Grouped = mostNamedRows < p.Rows && p.Rows <= mostListedRows; p.Grouped {
		order = groupAlike(m, p.Centre, rows)
	}
	if p.Overview, err = draw(m, p.Centre, order, overviewWidth, overviewHeight); err != nil {
		return err
	}
	p.Overview.Height *= max(1, overviewHeight/2/p.Overview.Height)
	if p.Rows <= mostNamedRows {
		p.Overview.Rows, p.Overview.Height = rows, namedRowPixels*p.Rows
	}
	showsAll := p.Overview.Rows != nil && p.Columns*detailPixelsPerColumn <= overviewWidth*3/4
	if showsAll || p.Rows > mostListedRows || p.Columns > mostDetailColumns || p.Rows*p.Columns > mostDetailCells {
		return nil
	}
	if p.Detail, err = draw(m, p.Centre, rows, p.Columns, p.Rows); err == nil {
		p.Detail.Rows, p.Detail.Height = rows, namedRowPixels*p.Rows
		p.Detail.Width = max(detailPixelsPerColumn*p.Columns, overviewWidth*3/4)
	}
	return err
}

func spell(r display.Result, rows []row) (*cellTable, error) {
	const longest = 16
	m := r.Problem.Matrix
	completed, err := rmc.Complete(r.Problem, r.Centre)
	if err != nil {
		return nil, err
	}
	table := &cellTable{Header: make([]string, r.Columns), Upright: m.Header == nil}
	for j, symbol := range r.Centre {
		table.Centre = append(table.Centre, display.Clip(symbol, longest))
		if m.Header != nil {
			table.Header[j] = display.Clip(m.Header[j], 2*longest)
		} else if j == 0 || (j+1)%10 == 0 {
			table.Header[j] = strconv.Itoa(j + 1)
		}
	}
	for _, line := range rows {
		cells, i := make([]cell, r.Columns), line.Number-1
		for j := range cells {
			cells[j] = cell{display.Clip(completed.Text(completed.At(i, j)), longest), kindOf(m, i, j, r.Centre)}
		}
		table.Rows = append(table.Rows, cellRow{line, cells})
	}
	return table, nil
}
