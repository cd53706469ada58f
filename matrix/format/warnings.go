package format

import (
	"slices"
	"strings"
)

// The warnings here change nothing. They point at parts of a table that were
// read as the rules say, but that people seldom mean as data.

func (t *table) warnOfLayout() {
	r, l := t.r, t.r.layout
	if r.like != nil {
		return
	}
	if len(l.columns) == 1 && r.Format != "arff" {
		r.note("the table has one column, and each text in it is one cell; for a cell a character, use FASTA or --format lines")
	}
	for _, j := range l.columns {
		if l.header != nil && !r.options.NoNames && isNameHeading(l.header[j]) && allDistinct(t.column(t.records[l.firstRow:], j)) {
			r.note("%s counts as data, though it seems to name the rows; --names or --ignore leaves it out", l.describe(j))
			break
		}
	}
	if last := l.columns[len(l.columns)-1]; l.header == nil && last == l.width-1 && t.isEmptyColumn(last) {
		r.note("every row ends in a separator, which makes an empty last column; --ignore %d leaves it out", l.width)
	}
	if t.header == nil {
		t.warnOfRows()
	}
}

func (t *table) warnOfRows() {
	r, l := t.r, t.r.layout
	first, last := t.records[l.firstRow], t.records[len(t.records)-1]
	switch {
	case t.looksLikeLabels(l.firstRow) && l.header != nil:
		r.note("line %d counts as data, though it looks like more of the header; if it is, delete one of the two", first.line)
	case t.looksLikeLabels(l.firstRow + 1):
		r.note("line %d counts as data, though it looks like a header; if it is, delete the lines above it", t.records[l.firstRow+1].line)
	case l.names >= 0 && t.row(first)[l.names] == 0 && t.row(last)[l.names] != 0:
		r.note("line %d counts as data, though it has no name; delete it if it holds units or labels", first.line)
	}
	if slices.Contains([]string{"total", "totals", "sum", "mean", "average"}, strings.ToLower(t.text(t.row(last)[0]))) {
		r.note("line %d counts as data, though it looks like a summary; delete it if it is one", last.line)
	}
}

// looksLikeLabels is a strict test for a header in the wrong place.
func (t *table) looksLikeLabels(k int) bool {
	return k+2 < len(t.records) && t.records[k].width > 1 && allWords(t.texts(t.records[k])) &&
		allDistinct(t.row(t.records[k])[1:]) && !slices.ContainsFunc(t.texts(t.records[k+1])[1:], isWord)
}

// noteLikelyMarks warns of symbols that people often mean as missing.
func (r *reader) noteLikelyMarks(symbols []string) {
	if r.options.Missing != nil {
		return
	}
	var likely []string
	flag := "--missing sets the marks"
	for _, symbol := range symbols {
		switch strings.ToLower(symbol) {
		case "na", "n/a", "n.a.", "nan", "null", "<na>", "#n/a", "#null!", "#value!", "#div/0!", "#ref!", "#name?", "#num!", `\n`:
			likely = append(likely, symbol)
		case "lnf", "niph", "plot3", "plot5":
			if likely = append(likely, symbol); !r.spelling.alleles {
				flag = "for an allele table give --preset cgmlst"
			}
		default:
			// A data frame with holes writes its whole numbers as 0.0 and -1.0.
			if whole, cut := strings.CutSuffix(symbol, ".0"); cut && whole != "" && r.spelling.symbol(whole) == "" {
				likely = append(likely, symbol)
			}
		}
	}
	if len(likely) > 0 {
		r.note("kept %s among the symbols, not as missing; %s", quotedList(likely), flag)
	}
}
