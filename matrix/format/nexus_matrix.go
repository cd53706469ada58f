package format

import (
	"bytes"
	"strings"
	"unicode/utf8"
)

// readMatrix reads the MATRIX command, and what follows it.
func (p *nexusParser) readMatrix() (grid, error) {
	if p.columns == 0 {
		return nil, p.r.errorf("no DIMENSIONS with NCHAR comes before the MATRIX")
	}
	for !p.take(';') {
		if err := p.readRow(); err != nil {
			return nil, err
		}
	}
	for row, length := range p.lengths {
		if length != p.columns {
			return nil, p.errLength(p.r.line(), row, length)
		}
	}
	if p.taxa > 0 && len(p.lengths) != p.taxa {
		return nil, p.r.errorf("the file declares %s (NTAX), but has %d", plural(p.taxa, "row"), len(p.lengths))
	}
	if err := p.readToEnd(); err != nil {
		return nil, err
	}
	_, err := p.finish()
	return p, err
}

func (p *nexusParser) errLength(line, row, length int) error {
	return errorAt(line, "its length is %d, but the file declares %d (NCHAR)", length, p.columns).in(p.names[row])
}

// readRow reads a name and its cells: those on its line if the matrix is
// interleaved, and otherwise all of them.
func (p *nexusParser) readRow() error {
	name, ok := p.word(endsOfName)
	if !ok {
		return p.errEnd(`the ";" that closes its MATRIX`)
	}
	interleaved, line := p.isOn("interleave"), p.r.line()
	row, err := p.row([]byte(name), !interleaved)
	if p.taxa > 0 && row >= p.taxa {
		return p.r.errorf("the file declares %s (NTAX), but has more", plural(p.taxa, "row")).in(name).hint("a matrix in blocks needs INTERLEAVE")
	}
	if err == nil {
		err = p.readCells(row, interleaved)
	}
	if err != nil {
		return err
	}
	onFirstLine := p.lengths[row]
	for !interleaved && p.lengths[row] < p.columns && p.more() && p.rest[0] != ';' {
		if err := p.readCells(row, false); err != nil {
			return err
		}
	}
	switch {
	case p.lengths[row] <= p.columns:
		return nil
	case onFirstLine > 0 && onFirstLine < p.columns:
		// Most likely the row is short, and ran on into the next.
		return p.errLength(line, row, onFirstLine)
	}
	return p.errLength(line, row, p.lengths[row])
}

// readCells reads to the end of the line, or else to the first space after the row is full.
func (p *nexusParser) readCells(row int, wholeLine bool) error {
	for p.moreOnLine() && p.rest[0] != ';' && (wholeLine || p.lengths[row] < p.columns) {
		for len(p.rest) > 0 && strings.IndexByte(endsOfName, p.rest[0]) < 0 {
			if err := p.readRun(row); err != nil {
				return err
			}
		}
	}
	return nil
}

// readRun reads one cell that needs thought, or a run of those that need none.
func (p *nexusParser) readRun(row int) error {
	char, size := utf8.DecodeRune(p.rest)
	meaning := p.equates[char]
	switch {
	case char == '{' || char == '(':
		if size = bytes.IndexAny(p.rest, "})") + 1; size == 0 {
			return p.r.errorf("a %c is not closed on its line", char).in(p.names[row])
		}
		meaning = stateOf(p.rest[1 : size-1])
	case strings.ContainsRune(")}],'\"", char):
		return p.r.errorf("a stray %c stands among the cells", char).in(p.names[row])
	case char == p.match:
		if row == 0 || p.lengths[row] >= len(p.firstRow) {
			return p.r.errorf("the MATCHCHAR %c has no cell of the first row above it", char).in(p.names[row])
		}
		meaning = string(p.firstRow[p.lengths[row]])
	case p.match == 0 && len(p.equates) == 0:
		if size = bytes.IndexAny(p.rest, endsOfName+"{()}],'\""); size < 0 {
			size = len(p.rest)
		}
	}
	spelt := p.rest[:size]
	p.rest = p.rest[size:]
	before := p.lengths[row]
	var err error
	if meaning == "" {
		err = p.add(row, spelt)
	} else {
		err = p.addSpelt(row, meaning, spelt)
		char, _ = utf8.DecodeRuneInString(meaning)
	}
	if row == 0 && p.match != 0 && p.lengths[row] > before {
		p.firstRow = append(p.firstRow, char)
	}
	return err
}

// stateOf reads the inside of {01} or (0 1). One state in brackets is that state.
func stateOf(states []byte) string {
	if state := string(trim(states)); isCharacter(state) {
		return state
	}
	return severalStates
}

// readToEnd wants the block closed, and warns of a second matrix.
func (p *nexusParser) readToEnd() error {
	for {
		command, ok := p.word(endsOfWord)
		if !ok {
			return p.errEnd("the END of its block")
		}
		if strings.EqualFold(command, "end") || strings.EqualFold(command, "endblock") {
			break
		}
		if command != ";" {
			p.skipCommand()
		}
	}
	for line := range p.r.lines() {
		command, rest := cutWord(line)
		block, _, _ := bytes.Cut(rest, []byte(";"))
		if strings.EqualFold(string(command), "begin") && isDataBlock(string(trim(block))) {
			p.r.note("only the first matrix was read; line %d starts another", p.r.line())
			break
		}
	}
	return nil
}
