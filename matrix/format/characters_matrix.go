package format

import (
	"maps"
	"runtime"
	"slices"
	"strings"
	"sync"

	"github.com/rmc/rmc/matrix"
)

func (c *characters) isASCII() bool { return int64(len(c.text)) == c.r.cells }

func (c *characters) census() census {
	counts := census{}
	if !c.isASCII() {
		for _, char := range string(c.text) {
			counts[char]++
		}
		return counts
	}
	var adding sync.Mutex
	inParts(c.text, func(part []byte) {
		tallies := tally(part)
		adding.Lock()
		defer adding.Unlock()
		for char, n := range tallies {
			if n > 0 {
				counts[rune(char)] += n
			}
		}
	})
	return counts
}

// inParts shares work on a large text among the processors.
func inParts(text []byte, work func(part []byte)) {
	const smallest = 4 << 20
	if len(text) <= smallest {
		work(text)
		return
	}
	var group sync.WaitGroup
	for part := range slices.Chunk(text, max(smallest, len(text)/runtime.GOMAXPROCS(0)+1)) {
		group.Go(func() { work(part) })
	}
	group.Wait()
}

func tally(text []byte) (total [256]int) {
	// Four tallies, so that a run of one letter does not wait on one counter.
	var tallies [4][256]int
	for ; len(text) >= 4; text = text[4:] {
		tallies[0][text[0]]++
		tallies[1][text[1]]++
		tallies[2][text[2]]++
		tallies[3][text[3]]++
	}
	for _, char := range text {
		tallies[0][char]++
	}
	for char := range total {
		total[char] = tallies[0][char] + tallies[1][char] + tallies[2][char] + tallies[3][char]
	}
	return total
}

func (c *characters) matrix() (*matrix.Matrix, error) {
	counts := c.census()
	own, fillers := c.spell(counts)
	c.r.useSpelling(own)
	symbols, numbers := newAlphabet(), map[rune]uint32{}
	for _, char := range slices.Sorted(maps.Keys(counts)) {
		numbers[char] = symbols.number(c.r.spelling.symbol(string(char)))
		if numbers[char] == 0 {
			c.r.Marks = append(c.r.Marks, Mark{strings.Replace(string(char), severalStates, "{…}", 1), counts[char]})
		}
	}
	m, err := c.translate(numbers, symbols.texts)
	if err != nil {
		return nil, err
	}
	m.Names, m.Fillers = c.names, c.r.spelling.fillers(fillers)
	if declared := c.r.spelling.symbols(c.declared); len(declared) > 0 {
		m.Declared = [][]string{declared}
		c.r.noteUndeclared(symbols.texts[1:], declared)
	} else if c.presumed != nil {
		c.r.noteUndeclared(symbols.texts[1:], c.presumed)
	}
	return m, nil
}

func (r *reader) noteUndeclared(symbols, declared []string) {
	extra := slices.DeleteFunc(slices.Clone(symbols), func(symbol string) bool {
		return slices.Contains(declared, symbol) || symbol == "-" && r.spelling.gaps != ""
	})
	if len(extra) > 0 {
		r.note("the file uses %s without declaring it; each is kept as a symbol, unless --missing lists it", quotedList(extra))
	}
}

func (c *characters) translate(numbers map[rune]uint32, texts []string) (*matrix.Matrix, error) {
	if !c.isASCII() {
		cells := make([]matrix.Symbol, 0, c.r.cells)
		for _, char := range string(c.text) {
			cells = append(cells, matrix.Symbol(numbers[char]))
		}
		return matrix.FromCells(c.lengths[0], cells, texts)
	}
	var table [256]uint8
	for char, number := range numbers {
		table[char] = uint8(number)
	}
	inParts(c.text, func(part []byte) { substitute(part, &table) })
	return matrix.FromCells(c.lengths[0], c.text, texts)
}

func substitute(text []byte, table *[256]uint8) {
	for ; len(text) >= 8; text = text[8:] {
		t := (*[8]byte)(text)
		t[0], t[1], t[2], t[3] = table[t[0]], table[t[1]], table[t[2]], table[t[3]]
		t[4], t[5], t[6], t[7] = table[t[4]], table[t[5]], table[t[6]], table[t[7]]
	}
	for k, char := range text {
		text[k] = table[char]
	}
}
