package format

import (
	"slices"

	"github.com/rmc/rmc/matrix"
)

// table is the grid of the formats in which a cell is a text.
type table struct {
	r *reader
	// cells holds every record's cells as numbers of words; 0 is the empty text.
	cells   []matrix.Symbol
	words   *alphabet
	records []record
	open    int // where the record being read starts
	widest  int

	// header and declared are set by a format that declares its columns.
	header   []string
	declared [][]string
	// mayName says, for such a format, whether its first column could hold names.
	mayName bool

	// places says where each cell lies, and write how to put a text there.
	places []span
	write  func(text string, line, column int) string
}

// A record is a row of the file, be it a title, a header or data.
type record struct{ line, start, width int }

func newTable(r *reader) *table {
	r.bytesPerCell = bytesPerTableCell
	const bytesPerNumber = 4
	// A cell takes two bytes of text or more, as a rule.
	size := min(r.sizeHint/2, r.room/bytesPerNumber, r.maxCells+r.maxCells/2)
	return &table{r: r, words: newAlphabet(), cells: make([]matrix.Symbol, 0, size)}
}

func (t *table) word(text string) matrix.Symbol { return matrix.Symbol(t.words.number(text)) }

// wordOf is word for the text of a cell on the given line, within the limits.
func (t *table) wordOf(text []byte, line int) (matrix.Symbol, error) {
	const bytesPerWord = 64
	if word, seen := t.words.numbers[string(text)]; seen {
		return matrix.Symbol(word), nil
	}
	if len(text) > maxText {
		return 0, errTooLong(line, "a cell")
	}
	if !t.r.store(len(text) + bytesPerWord) {
		return 1, nil // for a mere count, any word but the empty one will do
	}
	return t.word(string(text)), nil
}

func (t *table) text(word matrix.Symbol) string { return t.words.texts[word] }

func (t *table) row(rec record) []matrix.Symbol { return t.cells[rec.start:][:rec.width] }

func (t *table) texts(rec record) []string {
	texts := make([]string, rec.width)
	for j, word := range t.row(rec) {
		texts[j] = t.text(word)
	}
	return texts
}

// dropRecord forgets the cells added since the last record.
func (t *table) dropRecord() {
	t.cells = t.cells[:t.open]
	t.places = t.places[:min(t.open, len(t.places))]
}

// isBlank reports whether all the cells added since the last record are empty.
func (t *table) isBlank() bool {
	return !slices.ContainsFunc(t.cells[t.open:], func(word matrix.Symbol) bool { return word != 0 })
}

// endRecord makes a record of the cells added since the last one.
func (t *table) endRecord(line int) error {
	r, width := t.r, len(t.cells)-t.open
	if r.store(4*width + 24) {
		t.records = append(roomFor(t.records, 1), record{line, t.open, width})
		t.cells, t.open = roomFor(t.cells, width), len(t.cells)
	} else {
		t.dropRecord()
	}
	t.widest = max(t.widest, width)
	r.rows++
	r.cells += int64(width)
	return t.checkSize(line, r.cells)
}

// checkSize errs on the low side, since titles, the header, names and ignored
// columns are not yet told from the matrix. An exact check follows.
func (t *table) checkSize(line int, cells int64) error {
	r := t.r
	aside := r.rows*int64(2+len(r.options.Ignore)) + maxTitles*int64(t.widest)
	return r.checkSize(line, r.rows-maxTitles, max(cells-aside, r.rows-maxTitles))
}

func (t *table) matrix() (*matrix.Matrix, error) {
	r := t.r
	if err := t.chooseLayout(); err != nil {
		return nil, err
	}
	l := &r.layout
	body := t.records[l.firstRow:]
	if err := r.checkSize(0, int64(len(body)), int64(len(body))*int64(len(l.columns))); err != nil {
		return nil, err
	}
	names := t.names()
	m, err := t.symbolMatrix()
	if err != nil {
		return nil, err
	}
	r.noteNegatives()
	if m, err = r.reconcile(m); err != nil {
		return nil, err
	}
	m.Table, m.Names, m.Fillers = true, names, r.spelling.fillers(plainFillers)
	m.Header = pick(l.header, l.columns)
	t.declare(m)
	return m, nil
}

// pick returns the given elements of all, or nil if all is.
func pick[T any](all []T, columns []int) []T {
	if all == nil {
		return nil
	}
	picked := make([]T, len(columns))
	for k, j := range columns {
		picked[k] = all[j]
	}
	return picked
}

func (t *table) names() []string {
	l := t.r.layout
	if l.names < 0 {
		return nil
	}
	names := make([]string, 0, len(t.records)-l.firstRow)
	for _, rec := range t.records[l.firstRow:] {
		names = append(names, t.text(t.row(rec)[l.names]))
	}
	return names
}

// spell gives each word of the matrix the number of its symbol.
func (t *table) spell() (texts []string, numbers []matrix.Symbol) {
	r, symbols := t.r, newAlphabet()
	numbers = make([]matrix.Symbol, len(t.words.texts))
	for _, rec := range t.records[r.layout.firstRow:] {
		row := t.row(rec)
		for _, j := range r.layout.columns {
			numbers[row[j]] = 1 // it occurs
		}
	}
	for word, text := range t.words.texts {
		if numbers[word] != 0 {
			numbers[word] = matrix.Symbol(symbols.number(r.spelling.symbol(text)))
		}
	}
	return symbols.texts, numbers
}

// symbolMatrix makes the matrix, of one byte a cell if the symbols are few, and
// otherwise in the table's own memory.
func (t *table) symbolMatrix() (*matrix.Matrix, error) {
	texts, numbers := t.spell()
	t.r.noteLikelyMarks(texts)
	rows, columns := len(t.records)-t.r.layout.firstRow, len(t.r.layout.columns)
	if len(texts) > 256 {
		return matrix.FromCells(columns, renumber(t, numbers, t.cells[:rows*columns]), texts)
	}
	return matrix.FromCells(columns, renumber(t, numbers, make([]uint8, rows*columns)), texts)
}

// renumber fills cells with the symbols of the matrix, and counts the missing marks.
func renumber[Cell uint8 | matrix.Symbol](t *table, numbers []matrix.Symbol, cells []Cell) []Cell {
	columns, holes := t.r.layout.columns, make([]int, len(numbers))
	for i, rec := range t.records[t.r.layout.firstRow:] {
		row, out := t.row(rec), cells[i*len(columns):][:len(columns)]
		for k, j := range columns {
			word := row[j]
			if out[k] = Cell(numbers[word]); out[k] == 0 {
				holes[word]++
			}
		}
	}
	for word, count := range holes {
		if count > 0 {
			t.r.Marks = append(t.r.Marks, Mark{t.words.texts[word], count})
		}
	}
	return cells
}

func (t *table) declare(m *matrix.Matrix) {
	if !slices.ContainsFunc(t.declared, func(values []string) bool { return len(values) > 0 }) {
		return
	}
	m.Declared = pick(t.declared, t.r.layout.columns)
	for j, values := range m.Declared {
		m.Declared[j] = t.r.spelling.symbols(values)
	}
	if t.r.options.Fold {
		foldDeclared(m)
	}
}

func (t *table) edits(f *File, completed *matrix.Matrix) []edit {
	var edits []edit
	body := t.records[f.layout.firstRow:]
	for i, j := range holes(f.Matrix) {
		rec, column := body[i], f.layout.columns[j]
		edits = append(edits, edit{t.places[rec.start+column], t.write(completed.Text(completed.At(i, j)), rec.line, column)})
	}
	return edits
}

func (t *table) document(f *File, completed *matrix.Matrix, _ codec) *document {
	l := f.layout
	whole := &wholeTable{layout: l}
	for _, rec := range t.records[l.firstRow:] {
		whole.rows = append(whole.rows, t.texts(rec))
	}
	for i, j := range holes(f.Matrix) {
		whole.rows[i][l.columns[j]] = completed.Text(completed.At(i, j))
	}
	return &document{rows: cellTexts(completed), names: f.Matrix.Names, whole: whole}
}
