package format

import (
	"errors"
	"io"
	"math"
	"slices"
	"strconv"

	"github.com/rmc/rmc/internal/xlsx"
	"github.com/rmc/rmc/matrix"
)

const zipMagic = "PK\x03\x04"

// A sheetParser reads one sheet of a workbook. A sheet lists only the cells
// that are in use, so its rows are padded to one width at the end.
type sheetParser struct {
	*table
	// ends says where in the XML a further cell would go, for each record.
	ends []int
	// left is the first column in use.
	left int
}

func parseXLSX(r *reader) (grid, error) {
	p := &sheetParser{table: newTable(r), left: math.MaxInt}
	book, err := openWorkbook(r)
	if err != nil {
		return nil, err
	}
	shared, err := book.SharedStrings(p.countShared)
	if err != nil {
		return nil, err
	}
	sheets, err := r.sheetsToTry(book)
	if err != nil {
		return nil, err
	}
	r.cells = 0
	for _, sheet := range sheets {
		if err := book.Rows(sheet, shared, p.addRow); err != nil {
			return nil, err
		}
		if r.rows > 0 {
			return p.table, p.finish(book, sheet)
		}
	}
	return nil, errorf("the sheet is empty")
}

func openWorkbook(r *reader) (*xlsx.Workbook, error) {
	data, err := io.ReadAll(r.bytes)
	if err != nil {
		return nil, err
	}
	book, err := xlsx.Open(data, r.watch)
	if errors.Is(err, xlsx.ErrOtherArchive) {
		return nil, errorf("%v", err).hint("unpack it, or save the table as xlsx or CSV")
	}
	return book, err
}

func (p *sheetParser) countShared(text string) error {
	// Other sheets have their texts here too, so the limit on cells is only a guide.
	if p.r.cells++; p.r.cells > min(p.r.maxCells, maxRows)+xlsx.MaxRows {
		return errorf("the workbook holds more than %d distinct texts, which is the limit", p.r.cells-1)
	}
	if len(text) > 2*maxText {
		return errTooLong(0, "a cell")
	}
	return nil
}

// sheetsToTry returns the sheet that was asked for, or else the visible ones.
func (r *reader) sheetsToTry(book *xlsx.Workbook) ([]xlsx.Sheet, error) {
	asked := r.options.Sheet
	if asked == "" {
		return slices.DeleteFunc(slices.Clone(book.Sheets), func(s xlsx.Sheet) bool { return s.Hidden }), nil
	}
	var names []string
	for _, sheet := range book.Sheets {
		names = append(names, sheet.Name)
	}
	k := slices.Index(names, asked)
	if number, err := strconv.Atoi(asked); k < 0 && err == nil && number <= len(names) {
		k = number - 1
	}
	if k < 0 {
		return nil, errorf("--sheet: there is no sheet %s", quoted(asked)).hint("choose from %s", quotedList(names))
	}
	return book.Sheets[k : k+1], nil
}

func (p *sheetParser) addRow(row xlsx.Row) error {
	used := 0
	for _, cell := range row.Cells {
		word, err := p.wordOf(trim([]byte(cell.Text)), row.Number)
		if err != nil {
			return err
		}
		p.padTo(p.open+cell.Column, cell.Start)
		p.addCell(word, span{cell.Start, cell.End})
		if word != 0 {
			p.left, used = min(p.left, cell.Column), cell.Column+1
		}
	}
	if used == 0 {
		p.dropRecord()
		return nil
	}
	if !p.r.locate {
		p.cells = p.cells[:p.open+used] // the rest have only a style
	}
	p.ends = append(p.ends, row.End)
	return p.endRecord(row.Number)
}

func (p *sheetParser) addCell(word matrix.Symbol, place span) {
	p.cells = append(p.cells, word)
	if p.r.locate {
		p.places = append(p.places, place)
	}
}

// padTo adds the empty cells that the sheet leaves out, all at one place.
func (p *sheetParser) padTo(length, place int) {
	for len(p.cells) < length {
		p.addCell(0, span{place, place})
	}
}

func (p *sheetParser) finish(book *xlsx.Workbook, sheet xlsx.Sheet) (err error) {
	r := p.r
	if r.options.Sheet == "" && len(book.Sheets) > 1 {
		r.note("read the sheet %s, one of %d; --sheet overrides", quoted(sheet.Name), len(book.Sheets))
	}
	width := p.widest - p.left
	if err := p.checkSize(0, r.rows*int64(width)); err != nil {
		return err
	}
	if r.store(4 * max(0, int(r.rows)*width-int(r.cells))) {
		p.square(width)
	}
	if r.locate {
		p.write = func(text string, row, column int) string { return xlsx.TextCell(text, row, p.left+column) }
		r.repack = func(source []byte) ([]byte, error) { return book.Replace(sheet, source) }
		r.loaded, err = book.Source(sheet)
	}
	return err
}

// square gives every record the columns from left, and no others.
func (p *sheetParser) square(width int) {
	cells, places := p.cells, p.places
	p.cells, p.places = make([]matrix.Symbol, 0, len(p.records)*width), nil
	for k, rec := range p.records {
		start := len(p.cells)
		p.cells = append(p.cells, cells[rec.start+p.left:rec.start+rec.width]...)
		if p.r.locate {
			p.places = append(p.places, places[rec.start+p.left:rec.start+rec.width]...)
		}
		p.padTo(start+width, p.ends[k])
		p.records[k] = record{rec.line, start, width}
	}
}

func renderXLSX(d *document) ([]byte, error) {
	data, err := xlsx.Write(d.table().records())
	if err != nil {
		return nil, errorf("%v", err).hint("write .csv or .tsv instead")
	}
	return data, nil
}
