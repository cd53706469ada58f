package format

import (
	"bytes"
	"cmp"
	"iter"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/rmc/rmc/internal/textio"
	"github.com/rmc/rmc/matrix"
)

// An edit replaces a part of a file's text.
type edit struct {
	span
	text string
}

// holes yields the row and column of each missing cell, row by row.
func holes(m *matrix.Matrix) iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		for i, row := range m.Rows() {
			for j, symbol := range row {
				if symbol == matrix.Missing && !yield(i, j) {
					return
				}
			}
		}
	}
}

// Completed returns the content for a file called name that holds completed,
// which is f's matrix with its holes filled. The format is f's own, and then
// only the holes change, unless the extension of name asks for another; ".gz"
// compresses it. With the returned options, [Read] gives exactly completed. A
// format that would lose or change a cell is refused.
func (f *File) Completed(completed *matrix.Matrix, name string) ([]byte, matrix.Reading, error) {
	data, reading, err := f.complete(completed, name)
	if err == nil {
		err = f.checkReadsBack(data, name, reading, completed)
	}
	if err != nil {
		return nil, matrix.Reading{}, inOutput(name, err)
	}
	return compressFor(name, data), reading, nil
}

// CanWrite reports, before any solving, whether the format that name asks for
// can hold f's cells and names.
func (f *File) CanWrite(name string) error {
	if f.outputFormat(name) == f.Format {
		return nil
	}
	// Any completion will do for a trial.
	rows := cellTexts(f.Matrix)
	for j, column := range f.Matrix.Columns() {
		filler := cmp.Or(f.Matrix.Text(slices.Max(column)), cmp.Or(f.Matrix.Fillers...), "1")
		for _, row := range rows {
			row[j] = cmp.Or(row[j], filler)
		}
	}
	trial, err := matrix.New(rows)
	if err == nil {
		_, _, err = f.Completed(trial, name)
	}
	return err
}

func inOutput(name string, err error) error {
	if name == "-" {
		name = "standard output"
	}
	return inFile(name, err)
}

// outputFormat keeps f's format for a name that ends as f's does, since a file
// such as x.aln may well hold FASTA.
func (f *File) outputFormat(name string) string {
	if extension(name) == extension(f.name) {
		return f.Format
	}
	return cmp.Or(formatOfName(name), f.Format)
}

func compressFor(name string, data []byte) []byte {
	if strings.HasSuffix(strings.ToLower(name), ".gz") {
		return textio.Gzip(data)
	}
	return data
}

func (f *File) complete(completed *matrix.Matrix, name string) ([]byte, matrix.Reading, error) {
	if err := f.checkCompletes(completed); err != nil {
		return nil, matrix.Reading{}, err
	}
	target := codecNamed(f.outputFormat(name))
	r := newReader(f.source, f.name, f.options, nil)
	r.Matrix = f.Matrix
	r.room, r.passed, r.locate = math.MaxInt64, true, target.name == f.Format
	cells, err := r.parse()
	if err != nil {
		return nil, matrix.Reading{}, err
	}
	if r.locate {
		data, err := r.apply(cells.edits(f, completed))
		return data, f.ownReading(), err
	}
	d := cells.document(f, completed, target)
	data, err := target.render(d)
	return data, f.convertedReading(target, d), err
}

func (f *File) checkCompletes(completed *matrix.Matrix) error {
	rows, columns := f.Matrix.Size()
	if r, c := completed.Size(); r != rows || c != columns {
		return errorf("the completed matrix is %d × %d, not %d × %d", r, c, rows, columns)
	}
	oneCharacter := !codecNamed(f.Format).table
	for i, j := range holes(f.Matrix) {
		text := completed.Text(completed.At(i, j))
		if text == "" || f.spelling.symbol(text) != text || oneCharacter && !isCharacter(text) {
			return errorf("row %d, column %d cannot be filled with %s, which is not a symbol in this file", i+1, j+1, quoted(text))
		}
	}
	return nil
}

// apply returns the file that was loaded, edited.
func (r *reader) apply(edits []edit) ([]byte, error) {
	slices.SortStableFunc(edits, func(a, b edit) int { return a.start - b.start })
	out, done := make([]byte, 0, len(r.loaded)+len(edits)), 0
	for _, e := range edits {
		if e.start < done || e.end == 0 {
			return nil, errorf("a missing cell has no place of its own in the file").hint("write another format, such as .csv")
		}
		out = append(append(out, r.loaded[done:e.start]...), e.text...)
		done = e.end
	}
	out = append(out, r.loaded[done:]...)
	if r.repack != nil {
		return r.repack(out)
	}
	style := r.text.Style()
	if style.CRLF {
		out = bytes.ReplaceAll(out, []byte("\n"), []byte("\r\n"))
	}
	// Without a mark, Excel takes UTF-8 for its own code page.
	if (r.Format == "csv" || r.Format == "tsv") && (style.Marked || style.Encoding == textio.Windows1252) {
		out = append([]byte(textio.ByteOrderMark), out...)
	}
	return out, nil
}

// ownReading returns f's options with every guess settled.
func (f *File) ownReading() matrix.Reading {
	reading := f.options.Reading
	if codecNamed(f.Format).table {
		reading.Preset = cmp.Or(reading.Preset, presetNone)
		if reading.NoNames = f.layout.names < 0; reading.Names == "" && !reading.NoNames {
			reading.Names = columnReference(f.layout.header, f.layout.names)
		}
	}
	return reading
}

// columnReference gives a column's number, in a spelling that no heading has.
func columnReference(header []string, j int) string {
	reference := strconv.Itoa(j + 1)
	for slices.Contains(header, reference) {
		reference = "0" + reference
	}
	return reference
}

// convertedReading returns the options that read d back from the target format.
func (f *File) convertedReading(target codec, d *document) matrix.Reading {
	// The file has no holes, so nothing in it is a mark.
	reading := matrix.Reading{Format: target.name, Missing: []string{}}
	if !target.table {
		if target.alignment() {
			reading.Type, reading.Gaps = cmp.Or(d.sequenceType, typeText), f.options.Gaps
		}
		return reading
	}
	t := d.table()
	reading.Header, reading.NoNames = new(t.header != nil), t.names < 0
	reading.Preset, reading.Fold = cmp.Or(f.options.Preset, presetNone), f.options.Fold && f.Matrix.Table
	for j := range t.width {
		if j == t.names {
			reading.Names = columnReference(t.header, j)
		} else if _, kept := slices.BinarySearch(t.columns, j); !kept {
			reading.Ignore = append(reading.Ignore, columnReference(t.header, j))
		}
	}
	switch target.name {
	case "csv":
		reading.Separator = "comma"
	case "tsv":
		reading.Separator = "tab"
	}
	return reading
}

// checkReadsBack is the last word on whether a format can hold the cells.
func (f *File) checkReadsBack(data []byte, name string, reading matrix.Reading, want *matrix.Matrix) error {
	const hint = "write another format, such as .csv"
	back, err := Read(bytes.NewReader(data), name, Options{Reading: reading, MaxCells: f.options.MaxCells})
	if err != nil {
		return errorf("as %s the matrix would not read back (%v)", reading.Format, err).hint(hint)
	}
	got := back.Matrix
	rows, columns := want.Size()
	if r, c := got.Size(); r != rows || c != columns {
		return errorf("as %s the matrix would read back as %d × %d, not %d × %d", reading.Format, r, c, rows, columns).hint(hint)
	}
	for i, row := range want.Rows() {
		for j, symbol := range row {
			if text := got.Text(got.At(i, j)); text != want.Text(symbol) {
				return errorf("as %s, %s in row %d, column %d would read back as %s", reading.Format, quoted(want.Text(symbol)), i+1, j+1, quoted(text)).hint(hint)
			}
		}
	}
	return nil
}

// Centre returns the content for a file called name that holds the centre as
// its one row. The format is chosen as in [File.Completed], and
// [File.ReadCentre] reads it back.
func (f *File) Centre(centre []string, name string) ([]byte, error) {
	data, err := f.renderCentre(centre, name)
	if err != nil {
		return nil, inOutput(name, err)
	}
	back, err := f.ReadCentre(bytes.NewReader(data), name)
	if err != nil || !slices.Equal(back, centre) {
		return nil, inOutput(name, errorf("as %s the centre would not read back as it is", f.outputFormat(name)).hint("write another format, such as .csv"))
	}
	return compressFor(name, data), nil
}

func (f *File) renderCentre(centre []string, name string) ([]byte, error) {
	if _, columns := f.Matrix.Size(); len(centre) != columns {
		return nil, errorf("the centre has %s, but the matrix has %s", plural(len(centre), "cell"), plural(columns, "column"))
	}
	d := &document{rows: [][]string{centre}, sequenceType: f.options.Type}
	target := codecNamed(f.outputFormat(name))
	if f.Matrix.Names != nil || !target.table {
		d.names = []string{centreName}
	}
	if target.name == "csv" && f.Format == "csv" {
		d.separator = separatorNamed(f.options.Separator).char
	}
	if f.Matrix.Table {
		t := d.table()
		if t.header = f.Matrix.Header; t.header != nil && t.names == 0 {
			t.header = append([]string{f.layout.header[f.layout.names]}, t.header...)
		}
	}
	return target.render(d)
}
