package format

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/rmc/rmc/matrix"
)

// The guesses about a header look at this much of a table.
const guessRows, guessColumns = 256, 64

// A profile describes the known cells of a column.
type profile struct {
	known   int
	words   map[matrix.Symbol]bool
	numbers bool // all of them
	letters bool // all are single characters
}

func (t *table) profile(records []record, j int) profile {
	p := profile{words: map[matrix.Symbol]bool{}, numbers: true, letters: true}
	for _, word := range t.column(records, j) {
		if !p.words[word] {
			text := t.text(word)
			if t.r.spelling.symbol(text) == "" {
				continue
			}
			p.words[word] = true
			p.numbers = p.numbers && isNumber(text)
			p.letters = p.letters && utf8.RuneCountInString(text) == 1
		}
		p.known++
	}
	return p
}

// vote says whether a first cell looks like the column's name (1), like one of
// its values (-1), or could be either.
func (p profile) vote(word matrix.Symbol, text string) int {
	repetitive := p.known >= 4 && len(p.words)*2 <= p.known
	switch {
	case p.words[word]:
		return -1
	case p.known == 0 || isNumber(text) && p.numbers:
		return 0
	case p.numbers && (isWord(text) || p.known >= 2), p.letters && isWord(text), repetitive:
		return 1
	}
	return 0
}

// guessHeader lets each column vote on whether the record at top is a header.
func (t *table) guessHeader(top int) bool {
	first, body := t.records[top], t.records[top+1:min(top+guessRows, len(t.records))]
	texts := t.texts(first)
	if t.r.options.Preset == presetAlleles {
		return isAlleleHeader(texts)
	}
	if first.width > 1 && isNameHeading(texts[0]) || isAlleleToolHeader(texts) {
		return true
	}
	body = slices.DeleteFunc(slices.Clone(body), func(rec record) bool {
		return first.width > 2 && slices.Equal(t.row(rec), t.row(first)) && !slices.ContainsFunc(texts, isNotWord) && len(body) > 8
	})
	named := slices.DeleteFunc(slices.Clone(t.row(first)), func(word matrix.Symbol) bool { return word == 0 })
	if len(body) == 0 || countDistinct(named)*4 < len(named)*3 {
		return false
	}
	shift := 0
	if t.lacksCorner(top) {
		shift = 1
	}
	header, data := 0, 0
	for j, word := range t.row(first)[:min(first.width, guessColumns)] {
		switch vote := t.profile(body, j+shift).vote(word, texts[j]); {
		case word == 0:
		case vote < 0 || t.r.spelling.symbol(texts[j]) == "":
			data++
		default:
			header += vote
		}
	}
	switch {
	case texts[0] == "" && first.width > 2 && countsUp(texts[1:]) && allDistinct(t.column(body, 0)):
		return true // a data frame's default labels
	case header > 0 || data > 0:
		return header > 4*data && header*3 >= min(len(named), guessColumns) || data == 0 && allWords(texts)
	}
	return allWords(texts) || first.width >= 5 && countsUp(texts)
}

// guessNames says whether the first column names the rows.
func (t *table) guessNames() bool {
	l := t.r.layout
	body := t.records[l.firstRow:]
	if l.header != nil && isNameHeading(l.header[0]) {
		return true
	}
	words := t.column(body, 0)
	if !allDistinct(words) {
		return false
	}
	if t.mayName || l.header != nil && l.header[0] == "" {
		return true
	}
	texts := make([]string, len(words))
	for i, word := range words {
		if texts[i] = t.text(word); t.r.spelling.symbol(texts[i]) == "" {
			return false
		}
	}
	if slices.ContainsFunc(texts, isNotWord) {
		return len(texts) >= 8 && (countsUp(texts) || !slices.ContainsFunc(texts, isNumber) && t.profile(body, 1).numbers)
	}
	// Words are names if the other columns are of another kind, or repeat themselves.
	unlike, others := 0, min(l.width, guessColumns)-1
	for j := 1; j <= others; j++ {
		p := t.profile(body[:min(guessRows, len(body))], j)
		if p.numbers || p.letters || len(p.words) < p.known && len(texts) >= 5 {
			unlike++
		}
	}
	enough := len(texts) >= 5 || others > 1 || l.header != nil
	return enough && unlike*2 > others || len(texts) > 1 && shareStem(texts)
}

func isNameHeading(text string) bool {
	text = strings.ToLower(strings.TrimLeft(text, "# "))
	switch text {
	case "id", "name", "names", "sample", "samples", "sampleid", "taxon", "taxa", "strain", "isolate", "file", "accession",
		"respondent", "participant", "subject", "specimen", "individual", "row", "rowname", "unnamed: 0":
		return true
	}
	return strings.HasSuffix(text, "_id") || strings.HasSuffix(text, " id") || text == "sample name" || text == "sample_name"
}

// shareStem recognises names such as s1, s2, s3.
func shareStem(texts []string) bool {
	stem := func(text string) string { return strings.TrimRight(text, "0123456789") }
	return !slices.ContainsFunc(texts, func(text string) bool { return stem(text) != stem(texts[0]) })
}

// countsUp recognises 0, 1, 2, … and 1, 2, 3, ….
func countsUp(texts []string) bool {
	start := 1
	if texts[0] == "0" {
		start = 0
	}
	for k, text := range texts {
		if text != strconv.Itoa(start+k) {
			return false
		}
	}
	return true
}

func countDistinct(words []matrix.Symbol) int {
	return len(slices.Compact(slices.Sorted(slices.Values(words))))
}

func allDistinct(words []matrix.Symbol) bool {
	seen := map[matrix.Symbol]bool{0: true}
	for _, word := range words {
		if seen[word] {
			return false
		}
		seen[word] = true
	}
	return true
}

func isNumber(text string) bool {
	_, ok := plainNumber(text)
	return ok
}

// isWord recognises text that could name a row or a column.
func isWord(text string) bool { return utf8.RuneCountInString(text) > 1 && !isNumber(text) }

func isNotWord(text string) bool { return !isWord(text) }

// allWords allows an empty corner and an empty cell after a last separator.
func allWords(texts []string) bool {
	if len(texts) > 1 && texts[0] == "" {
		texts = texts[1:]
	}
	if len(texts) > 1 && texts[len(texts)-1] == "" {
		texts = texts[:len(texts)-1]
	}
	return !slices.ContainsFunc(texts, isNotWord)
}
