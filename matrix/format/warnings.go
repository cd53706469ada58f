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
	} else if l.width == 2 && t.holdsSequences(1) {
		r.note("%s seems to hold sequences, but each counts as one cell; for a cell a character, use FASTA", l.describe(1))
	}
	for _, j := range l.columns {
		if !r.options.NoNames && t.seemsToHoldNames(j) {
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

// seemsToHoldNames goes by a column's heading or, if the rows have no names
// yet, by its having another word in nearly every one of many rows.
func (t *table) seemsToHoldNames(j int) bool {
	const manyRows = 8
	l := t.r.layout
	body := t.records[l.firstRow:]
	if l.header != nil && seemsToName(l.header[j]) {
		return allDistinct(t.column(body, j))
	}
	if l.names >= 0 || len(body) < manyRows {
		return false
	}
	// The first row may hold units, and the last few show cheaply that most columns repeat.
	last := t.column(body[len(body)-manyRows+1:], j)
	return allDistinct(last) && isWord(t.text(last[0])) && allDistinct(t.column(body[1:], j))
}

// seemsToName is looser than isNameHeading, since it only leads to a note.
func seemsToName(heading string) bool {
	lower := strings.ToLower(heading)
	return isNameHeading(heading) || strings.HasSuffix(heading, "ID") || strings.HasSuffix(heading, "Id") ||
		strings.Contains(lower, "email") || strings.Contains(lower, "e-mail")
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

// looksLikeLabels is a strict test for a header in the wrong place: distinct
// words, none of them a missing mark or a value of its column, and most of them
// unlike the cells below.
func (t *table) looksLikeLabels(k int) bool {
	if k+2 >= len(t.records) {
		return false
	}
	words, texts := t.row(t.records[k]), t.texts(t.records[k])
	if len(words) < 2 || !allWords(texts) || !allDistinct(words[1:]) {
		return false
	}
	if next := t.texts(t.records[k+1]); strings.HasPrefix(next[0], `{"ImportId"`) {
		return true // Qualtrics writes three rows of headings
	}
	body, columns := t.records[k+1:min(k+guessRows, len(t.records))], min(len(words), guessColumns)
	unlike := 0
	for j := 1; j < columns; j++ {
		vote := t.profile(body, j).vote(words[j], texts[j])
		if vote < 0 || t.r.spelling.symbol(texts[j]) == "" {
			return false
		}
		unlike += vote
	}
	return unlike*2 >= columns
}

// holdsSequences reports whether each row has a stretch of DNA in column j, all of one length.
func (t *table) holdsSequences(j int) bool {
	const shortest = 4
	body := t.records[t.r.layout.firstRow:]
	length := len(t.text(t.row(body[0])[j]))
	return length >= shortest && !slices.ContainsFunc(body, func(rec record) bool {
		text := t.text(t.row(rec)[j])
		return len(text) != length || strings.Trim(text, nucleotideText+"*?") != ""
	})
}

const nucleotideText = "ACGTUNacgtun-"

// noteBareSequences warns of DNA without names, to which an alignment's rules do not apply.
func (r *reader) noteBareSequences() {
	if r.Format != "lines" || r.like != nil || r.options.Missing != nil {
		return
	}
	symbols := strings.Join(textsOf(r.Matrix), "")
	upper := strings.ToUpper(symbols)
	if strings.Trim(symbols, nucleotideText) != "" || !strings.Contains(upper, "G") || !strings.ContainsAny(upper, "TU") {
		return
	}
	if strings.ContainsAny(upper, "N-") {
		r.note("the lines look like DNA, but N and - count as symbols here; --missing 'N,n,-,?,*' makes them missing")
	}
	if symbols != upper && symbols != strings.ToLower(symbols) {
		r.note("the lines look like DNA, but case matters here; in FASTA it does not")
	}
}

// noteLikelyMarks warns of symbols that people often mean as missing.
func (r *reader) noteLikelyMarks(symbols []string) {
	if r.options.Missing != nil {
		r.noteReplacedMarks(symbols)
		return
	}
	var likely []string
	flag := "--missing sets the marks"
	for _, symbol := range symbols {
		switch strings.ToLower(symbol) {
		case "na", "n/a", "n.a.", "nan", "null", "<na>", "#n/a", "#null!", "#value!", "#div/0!", "#ref!", "#name?", "#num!", `\n`,
			".", "-99", "-999", "-9999":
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

// noteReplacedMarks warns one who meant --missing to add to a table's marks.
func (r *reader) noteReplacedMarks(symbols []string) {
	kept := slices.DeleteFunc(slices.Clone(symbols), func(symbol string) bool { return symbol == "" || !slices.Contains(tableMarks, symbol) })
	if len(kept) > 0 && len(r.options.Missing) > 0 {
		r.note("kept %s among the symbols, since --missing replaces the usual marks; list them too if they are missing", quotedList(kept))
	}
}
