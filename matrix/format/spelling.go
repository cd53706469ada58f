package format

import (
	"slices"
	"strings"
)

const (
	typeDNA     = "dna"
	typeRNA     = "rna"
	typeProtein = "protein"
	typeText    = "text"

	gapsAsSymbol = "symbol"
	gapMarks     = "-.~"

	// severalStates stands in a grid for a polymorphic cell. No text holds it.
	severalStates = "\x01"
)

// A spelling says which symbol the text of a cell stands for.
type spelling struct {
	missing []string
	// anyCase reads letters as capitals.
	anyCase bool
	// gaps lists the characters that are all the one symbol "-".
	gaps string
	// alleles reads INF-7 and *7 as 7.
	alleles bool
	// negatives makes a negative number a missing cell.
	negatives bool
}

// symbol returns the symbol for text, or "" if the cell is missing.
func (s spelling) symbol(text string) string {
	if s.anyCase {
		text = strings.ToUpper(text)
	}
	if len(text) == 1 && strings.Contains(s.gaps, text) {
		return "-"
	}
	if s.alleles && !slices.Contains(s.missing, text) {
		text = alleleOf(text)
	}
	if text == severalStates || slices.Contains(s.missing, text) || s.negatives && isNegative(text) {
		return ""
	}
	return text
}

// useSpelling applies the options to the format's own spelling. A companion
// file takes the spelling of the file it belongs to.
func (r *reader) useSpelling(s spelling) {
	if r.like != nil {
		r.spelling = r.like.spelling
		return
	}
	if r.options.Missing != nil {
		s.missing, s.negatives = nil, false
		for _, mark := range r.options.Missing {
			if mark = strings.TrimSpace(mark); s.anyCase {
				mark = strings.ToUpper(mark)
			}
			s.missing = append(s.missing, mark)
		}
	}
	if r.options.Gaps != gapsAsSymbol {
		s.gaps = ""
	}
	r.spelling = s
}

// fillers keeps those of the characters that are symbols as they stand.
func (s spelling) fillers(characters string) []string {
	return slices.DeleteFunc(strings.Split(characters, ""), func(text string) bool { return s.symbol(text) != text })
}

const plainFillers = "123456789"

// symbols respells a declared alphabet, without its missing marks and repeats.
func (s spelling) symbols(texts []string) []string {
	var symbols []string
	seen := map[string]bool{"": true}
	for _, text := range texts {
		if symbol := s.symbol(text); !seen[symbol] {
			seen[symbol] = true
			symbols = append(symbols, symbol)
		}
	}
	return symbols
}

// An alphabet numbers symbols in the order they are met.
type alphabet struct {
	texts   []string
	numbers map[string]uint32
}

func newAlphabet() *alphabet {
	return &alphabet{texts: []string{""}, numbers: map[string]uint32{"": 0}}
}

func (a *alphabet) number(text string) uint32 {
	number, seen := a.numbers[text]
	if !seen {
		number = uint32(len(a.texts))
		a.numbers[text] = number
		a.texts = append(a.texts, text)
	}
	return number
}

// Symbol returns the symbol that a cell of f with this text would hold, or "" if
// such a cell would be missing.
func (f *File) Symbol(text string) string { return f.spelling.symbol(text) }
