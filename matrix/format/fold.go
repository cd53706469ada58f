package format

import (
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/rmc/rmc/matrix"
)

// foldKey is equal for texts that differ only in case or in a number's spelling.
func foldKey(text string) string {
	text = norm.NFKC.String(text) // "é" can be stored in two ways, and "１" is "1"
	if number, ok := plainNumber(text); ok {
		return number
	}
	return strings.ToLower(text)
}

// plainNumber spells a decimal number in one way only, without rounding it.
func plainNumber(text string) (string, bool) {
	text, negative := strings.CutPrefix(text, "-")
	if !negative {
		text = strings.TrimPrefix(text, "+")
	}
	exponent := 0
	if e := strings.IndexAny(text, "eE"); e >= 0 {
		power, err := strconv.ParseInt(text[e+1:], 10, 10)
		if err != nil {
			return "", false
		}
		text, exponent = text[:e], int(power)
	}
	whole, fraction, found := strings.Cut(text, ".")
	if !found {
		whole, fraction, _ = strings.Cut(text, ",")
	}
	digits := whole + fraction
	if !isDigits(digits) {
		return "", false
	}
	significant := strings.TrimRight(digits, "0")
	exponent += len(digits) - len(significant) - len(fraction)
	if significant = strings.TrimLeft(significant, "0"); significant == "" {
		return "0", true
	}
	if negative {
		significant = "-" + significant
	}
	return significant + "e" + strconv.Itoa(exponent), true
}

// foldClasses numbers the symbols of m by their fold keys, or returns nil if no two share one.
func foldClasses(m *matrix.Matrix) []uint32 {
	keys, classes := newAlphabet(), make([]uint32, m.Symbols())
	for symbol := range classes {
		classes[symbol] = keys.number(foldKey(m.Text(matrix.Symbol(symbol))))
	}
	if len(keys.texts) == len(classes) {
		return nil
	}
	return classes
}

// reconcile finds the symbols of a column that look like one. Under --fold each
// becomes the first of its kind; otherwise they earn a warning.
func (r *reader) reconcile(m *matrix.Matrix) (*matrix.Matrix, error) {
	classes := foldClasses(m)
	if classes == nil || r.like != nil {
		return m, nil
	}
	rows, columns := m.Size()
	var folded []matrix.Symbol
	if r.options.Fold {
		folded = make([]matrix.Symbol, rows*columns)
	}
	first := make([]matrix.Symbol, len(classes))
	for j, column := range m.Columns() {
		for i, symbol := range column {
			leader := &first[classes[symbol]]
			if *leader == matrix.Missing {
				*leader = symbol
			}
			if folded != nil {
				folded[i*columns+j] = *leader
			} else if *leader != symbol {
				r.note("%s holds both %s and %s, which count as different symbols; --fold merges such spellings",
					r.layout.describe(r.layout.columns[j]), quoted(m.Text(*leader)), quoted(m.Text(symbol)))
				return m, nil
			}
		}
		for _, symbol := range column {
			first[classes[symbol]] = matrix.Missing
		}
	}
	if folded == nil {
		return m, nil
	}
	return matrix.FromCells(columns, folded, textsOf(m))
}

func textsOf(m *matrix.Matrix) []string {
	texts := make([]string, m.Symbols())
	for symbol := range texts {
		texts[symbol] = m.Text(matrix.Symbol(symbol))
	}
	return texts
}

// foldedSpellings maps the fold key of each symbol in a column to that symbol.
func foldedSpellings(m *matrix.Matrix, column []matrix.Symbol) map[string]string {
	spellings := map[string]string{}
	for _, symbol := range slices.Compact(slices.Sorted(slices.Values(column))) {
		spellings[foldKey(m.Text(symbol))] = m.Text(symbol)
	}
	return spellings
}

// foldDeclared keeps a merged spelling from coming back as a declared symbol.
func foldDeclared(m *matrix.Matrix) {
	for j, column := range m.Columns() {
		spellings := foldedSpellings(m, column)
		for k, text := range m.Declared[j] {
			key := foldKey(text)
			if spellings[key] == "" {
				spellings[key] = text
			}
			m.Declared[j][k] = spellings[key]
		}
		m.Declared[j] = spelling{}.symbols(m.Declared[j])
	}
}
