package format

import (
	"slices"
	"strconv"
	"strings"

	"github.com/rmc/rmc/matrix"
)

// tableMarks are missing in a table, besides the empty cell.
var tableMarks = []string{"*", "?", "NA", "N/A", "NaN", "null"}

// maxTitles bounds the rows above a table's data.
const maxTitles = 20

// A layout says which part of a table is the matrix.
type layout struct {
	firstRow int      // the first record of data
	width    int      // of the records
	header   []string // for every column, or nil
	names    int      // the column of names, or -1
	columns  []int    // those of the matrix
}

func tableSpelling() spelling {
	return spelling{missing: slices.Clone(tableMarks)}
}

func (t *table) chooseLayout() error {
	r := t.r
	if len(t.records) == 0 {
		return errorf("the table has no rows")
	}
	r.useSpelling(tableSpelling())
	r.layout = layout{header: t.header, names: -1, width: t.records[0].width}
	if t.header == nil {
		if err := t.findHeader(); err != nil {
			return err
		}
	}
	if r.like != nil && t.followColumns() {
		return nil
	}
	r.choosePreset()
	ignored, err := r.ignoredColumns()
	if err != nil {
		return err
	}
	if err := t.chooseNames(ignored); err != nil {
		return err
	}
	return t.chooseColumns(ignored)
}

// findHeader passes over titles, checks the widths and settles the header.
func (t *table) findHeader() error {
	r, l := t.r, &t.r.layout
	top := t.findTop()
	l.firstRow, l.width = top, t.records[top].width
	if t.hasHeader(top) {
		l.header = t.texts(t.records[top])
		if l.firstRow++; l.firstRow == len(t.records) {
			return errorAt(t.records[top].line, "the table has a header but no rows").hint("if this row is data, give --no-header")
		}
		if t.lacksCorner(top) {
			l.header, l.width = slices.Insert(l.header, 0, ""), l.width+1
			r.note("the header is one cell short, so it was taken to start above the second column")
		}
	}
	for _, rec := range t.records[l.firstRow:] {
		if rec.width != l.width {
			return t.errRagged(rec, t.records[top])
		}
	}
	t.noteHeader(top)
	r.options.Header = new(l.header != nil)
	return t.refuseSecondHeader()
}

// findTop returns the first record that is no title. Titles stand only above a header.
func (t *table) findTop() int {
	top := t.countTitles()
	if top == 0 || t.guessHeader(top) && t.hasHeader(top) {
		return top
	}
	// The last of the titles may itself be the header.
	fits := t.records[top-1].width == t.records[top].width || t.lacksCorner(top-1)
	switch {
	case fits && t.guessHeader(top-1) && t.hasHeader(top-1):
		return top - 1
	case t.hasHeader(top):
		return top
	}
	return 0
}

func (t *table) errRagged(rec, first record) error {
	err := errorAt(rec.line, "the row has %s, but line %d has %d", plural(rec.width, "cell"), first.line, first.width)
	if t.countTitles() > 0 && t.r.layout.header == nil {
		return err.hint("if line %d is a title above a header, give --header", first.line)
	}
	return err.hint("cells were split at each %s; --separator or --format overrides", t.r.options.Separator)
}

func (t *table) noteHeader(top int) {
	r, line := t.r, t.records[top].line
	if top > 0 {
		r.note("skipped the title on line %d, above the header; --no-header overrides", t.records[0].line)
	}
	switch {
	case r.options.Header != nil:
	case r.layout.header != nil:
		r.note("took line %d for a header; --no-header overrides", line)
	default:
		r.note("took line %d for data, not a header; --header overrides", line)
	}
}

// refuseSecondHeader catches tables that were joined end to end.
func (t *table) refuseSecondHeader() error {
	l := t.r.layout
	if l.header == nil || l.width < 2 || t.r.like != nil || t.r.locate {
		return nil
	}
	header := t.records[l.firstRow-1]
	if !slices.ContainsFunc(l.header[1:], isWord) {
		return nil
	}
	for _, rec := range t.records[l.firstRow:] {
		if slices.Equal(t.row(rec), t.row(header)) {
			return errorAt(rec.line, "the row repeats the header on line %d", header.line).hint("delete it, or give --no-header if both are data")
		}
	}
	return nil
}

// countTitles counts the leading records that could be a title.
func (t *table) countTitles() int {
	width := t.records[len(t.records)-1].width
	for k, rec := range t.records[:min(maxTitles, len(t.records)-1)] {
		if !t.couldBeTitle(rec, width) {
			return k
		}
	}
	return 0
}

// couldBeTitle recognises a lone text, or a sentence that the separator has cut up.
func (t *table) couldBeTitle(rec record, width int) bool {
	texts := t.texts(rec)
	filled := slices.DeleteFunc(slices.Clone(texts), func(text string) bool { return text == "" })
	switch {
	case len(filled) == 1:
		return width > 2 || width == 2 && texts[0] != ""
	case t.r.options.Separator == "space":
		return rec.width != width && isWord(texts[0])
	}
	// Among many cells, a space is more likely a heading's.
	return rec.width != width && len(filled) <= 4 && strings.Contains(strings.Join(filled, ""), " ")
}

// lacksCorner recognises R's tables, which have no header cell above the names.
func (t *table) lacksCorner(top int) bool {
	body := t.records[top+1:]
	if len(body) == 0 || slices.ContainsFunc(body, func(rec record) bool { return rec.width != t.records[top].width+1 }) {
		return false
	}
	return allDistinct(t.column(body, 0)) && slices.ContainsFunc(body, func(rec record) bool { return t.row(rec)[rec.width-1] != 0 })
}

func (t *table) hasHeader(top int) bool {
	r := t.r
	if r.like != nil {
		if has, sure := r.like.hasHeader(t, top); sure {
			return has
		}
	}
	if r.options.Header != nil {
		return *r.options.Header
	}
	first := t.texts(t.records[top])
	for _, column := range append([]string{r.options.Names}, r.options.Ignore...) {
		if column != "" && !isDigits(column) && slices.Contains(first, column) {
			return true
		}
	}
	return t.guessHeader(top)
}

func (t *table) column(records []record, j int) []matrix.Symbol {
	words := make([]matrix.Symbol, 0, len(records))
	for _, rec := range records {
		if j < rec.width {
			words = append(words, t.cells[rec.start+j])
		}
	}
	return words
}

// findColumn resolves a column given by name or by number from 1.
func (l layout) findColumn(flag, column string) (int, error) {
	column = strings.TrimSpace(column)
	if j := slices.Index(l.header, column); j >= 0 {
		return j, nil
	}
	if number, err := strconv.Atoi(column); err == nil && number >= 1 && number <= l.width {
		return number - 1, nil
	}
	err := errorf("%s: there is no column %s", flag, quoted(column))
	if l.header == nil {
		return 0, err.hint("give a number from 1 to %d, or --header if the first row names the columns", l.width)
	}
	return 0, err.hint("give a number from 1 to %d, or one of %s", l.width, quotedList(l.header))
}

func (r *reader) ignoredColumns() ([]bool, error) {
	ignored := make([]bool, r.layout.width)
	for _, column := range r.options.Ignore {
		j, err := r.layout.findColumn("--ignore", column)
		if err != nil {
			return nil, err
		}
		ignored[j] = true
		for k, name := range r.layout.header {
			ignored[k] = ignored[k] || name == column
		}
	}
	return ignored, nil
}

func (t *table) chooseNames(ignored []bool) (err error) {
	r, l := t.r, &t.r.layout
	switch {
	case r.options.Names != "":
		l.names, err = l.findColumn("--names", r.options.Names)
	case r.options.NoNames:
	case r.spelling.alleles:
		l.names = 0
	case ignored[0] || l.width == 1 || t.header != nil && !t.mayName:
	case t.guessNames():
		l.names = 0
		r.note("took %s for the rows' names; --no-names overrides", l.describe(0))
	case len(t.records)-l.firstRow > 2 && allDistinct(t.column(t.records[l.firstRow:], 0)):
		r.note("took %s for data, though no two of its cells are equal; --names 1 overrides", l.describe(0))
	}
	return err
}

func (l layout) describe(column int) string {
	if l.header == nil || l.header[column] == "" {
		return "column " + strconv.Itoa(column+1)
	}
	return "column " + quoted(l.header[column])
}

func (t *table) chooseColumns(ignored []bool) error {
	r, l := t.r, &t.r.layout
	for j := range l.width {
		switch {
		case j == l.names || ignored[j]:
		case l.header != nil && l.header[j] == "" && t.isEmptyColumn(j):
			// A separator at the end of each line makes such a column.
		case r.spelling.alleles && l.header != nil && isSequenceType(l.header[j]):
			r.note("left out %s, which is a sequence type and not a locus", l.describe(j))
		default:
			l.columns = append(l.columns, j)
		}
	}
	if len(l.columns) == 0 {
		return errorf("no column is left for the matrix").hint("see --no-names, --ignore and --separator")
	}
	t.warnOfLayout()
	return nil
}

func (t *table) isEmptyColumn(j int) bool {
	return !slices.ContainsFunc(t.records[t.r.layout.firstRow:], func(rec record) bool { return t.cells[rec.start+j] != 0 })
}
