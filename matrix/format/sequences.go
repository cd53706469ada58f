package format

import (
	"maps"
	"slices"
	"strings"
	"unicode"
)

const (
	sequenceMarks   = "*?" + gapMarks
	plainBases      = "ACGTUN"
	ambiguousBases  = "NXRYSWKMBDHV"
	aminoAcids      = "ACDEFGHIKLMNPQRSTVWY"
	ambiguousAminos = "XBZJ"
)

// newSequences starts the grid of an alignment.
func newSequences(r *reader) *characters {
	return newCharacters(r, func(counts census) (spelling, string) {
		if r.options.Type == "" {
			r.options.Type = r.guessType(counts)
		}
		r.noteOddities(counts)
		return sequenceSpelling(r.options.Type)
	})
}

// sequenceSpelling returns the spelling and the fillers for a type of sequence.
func sequenceSpelling(sequenceType string) (spelling, string) {
	marks, fillers := sequenceMarks, "ACGT"
	switch sequenceType {
	case typeDNA:
		marks += ambiguousBases
	case typeRNA:
		marks, fillers = marks+ambiguousBases, "ACGU"
	case typeProtein:
		marks, fillers = marks+ambiguousAminos, aminoAcids
	}
	return spelling{missing: strings.Split(marks, ""), anyCase: sequenceType != typeText, gaps: gapMarks}, fillers
}

// of counts the cells that hold one of the capitals, in either case.
func (c census) of(capitals string) int {
	total := 0
	for char, n := range c {
		if strings.ContainsRune(capitals, unicode.ToUpper(char)) {
			total += n
		}
	}
	return total
}

func (c census) texts() []string {
	return strings.Split(string(slices.Sorted(maps.Keys(c))), "")
}

func (c census) letters() int {
	total := 0
	for char, n := range c {
		if unicode.IsLetter(char) {
			total += n
		}
	}
	return total
}

func (c census) sequenceType() string {
	switch letters := c.letters(); {
	case c.of(plainBases+ambiguousBases) < letters || c.of(plainBases)*10 < letters*9:
		return typeProtein
	case c.of("U") > c.of("T"):
		return typeRNA
	}
	return typeDNA
}

// guessType speaks up only where the other type would make other cells missing.
func (r *reader) guessType(counts census) string {
	guess := counts.sequenceType()
	if counts.of("NRYSWKMDHVZJ") == 0 || r.options.Missing != nil {
		return guess
	}
	if guess == typeProtein {
		r.note("read as protein, so X, B, Z and J are missing and N is a symbol; --type dna overrides")
	} else {
		r.note("read as nucleotides, so N and the other ambiguity codes are missing; --type protein overrides")
	}
	return guess
}

func (r *reader) noteOddities(counts census) {
	if r.options.Type == typeText {
		return
	}
	var odd []string
	for _, text := range counts.texts() {
		if !strings.ContainsFunc(text, unicode.IsLetter) && !strings.Contains(sequenceMarks, text) && !slices.Contains(r.options.Missing, text) {
			odd = append(odd, text)
		}
	}
	if len(odd) > 0 && counts.letters() > 0 {
		r.note("the sequences hold %s; each is kept as a symbol, unless --missing lists it", quotedList(odd))
	}
	if r.options.Type != typeProtein && counts.of("T") > 0 && counts.of("U") > 0 {
		r.note("the sequences hold both T and U, which count as different symbols")
	}
}

// blocks gathers the rows of an alignment that names them again in each block.
type blocks struct {
	*characters
	rowsNamed map[string]int
	previous  int
}

func newBlocks(c *characters) *blocks {
	c.interleaved = true
	return &blocks{characters: c, rowsNamed: map[string]int{}, previous: -1}
}

// row returns the row that a line with this name continues or starts. Blocks
// nearly always keep their order, which also tells apart rows of one name.
func (b *blocks) row(name []byte, firstBlock bool) (row int, err error) {
	row, seen := b.rowsNamed[string(name)]
	switch next := b.previous + 1; {
	case firstBlock || !seen:
		if row, err = b.addNamedRow(name); !seen && err == nil {
			b.rowsNamed[b.names[row]] = row
		}
	case next < len(b.names) && b.names[next] == string(name):
		row = next
	}
	b.previous = row
	return row, err
}
