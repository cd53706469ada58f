package format

import (
	"bytes"
	"encoding/binary"
	"math/bits"
	"strings"

	"github.com/rmc/rmc/matrix"
)

// A splitter cuts lines into the cells of a table.
type splitter struct {
	*table
	separator byte
	// quotes lists the characters that may enclose a cell. With backslashes, a
	// backslash escapes the next character; otherwise a doubled quote is a quote.
	quotes      string
	backslashes bool
	// recent remembers the words of short fields by their bytes, packed in an
	// integer. Most cells of most tables are found here, with no copy or map.
	recent [1 << recentBits]struct {
		key  uint64
		word matrix.Symbol
	}
}

const recentBits = 12

// split adds the cells of a line. A quoted cell may run on to further lines.
func (s *splitter) split(line []byte) error {
	if s.separator == ' ' {
		line = trim(line)
	}
	for more := true; more; {
		if !s.r.locate {
			line = s.splitFamiliar(line)
		}
		key, short := s.pack(line)
		length, number := len(line), s.r.line()
		word, rest, ends, err := s.field(line)
		if err != nil {
			return err
		}
		s.cells = append(s.cells, word)
		if short > 0 && !ends && length-len(rest) == short+1 && number == s.r.line() {
			slot := &s.recent[slotOf(key)]
			slot.key, slot.word = key, word
		}
		line, more = rest, !ends
	}
	return nil
}

func slotOf(key uint64) uint64 { return key * 0x9E3779B97F4A7C15 >> (64 - recentBits) }

// pack returns the first field of line as an integer, and its length, if a
// separator ends it within eight bytes. Otherwise the length is -1.
func (s *splitter) pack(line []byte) (key uint64, length int) {
	for k, c := range line[:min(8, len(line))] {
		if c == s.separator {
			return key, k
		}
		key |= uint64(c) << (8 * k)
	}
	return 0, -1
}

// splitFamiliar adds cells for as long as they are in recent, and returns the rest.
func (s *splitter) splitFamiliar(line []byte) []byte {
	const ones = 0x0101010101010101
	cells, separators := s.cells, uint64(s.separator)*ones
	at := 0
	for at+8 <= len(line) {
		x := binary.LittleEndian.Uint64(line[at:])
		y := x ^ separators
		found := (y - ones) &^ y & (0x80 * ones) // its lowest bit is in the first separator
		key := x & ((found&-found)>>7 - 1)
		slot := &s.recent[slotOf(key)]
		if found == 0 || slot.key != key || key == 0 && s.separator == ' ' {
			break
		}
		cells = append(cells, slot.word)
		at += bits.TrailingZeros64(found)>>3 + 1
	}
	s.cells = cells
	return line[at:]
}

// field reads the first cell of line. It returns what follows the separator, or
// says that the cell ends the record.
func (s *splitter) field(line []byte) (word matrix.Symbol, rest []byte, ends bool, err error) {
	line = s.skipPadding(line)
	var text []byte
	var place span
	end := 0
	if len(line) > 0 && strings.IndexByte(s.quotes, line[0]) >= 0 {
		place = s.r.spanOf(line)
		if text, line, err = s.unquote(line); err != nil {
			return 0, nil, false, err
		}
		place.end, end = s.r.spanOf(line).start, s.indexSeparator(line)
		if stray := trim(line[:end]); len(stray) > 0 {
			return 0, nil, false, s.r.errorf("%s follows a closing quote", quoted(stray)).hint("check the quotes, or give --separator")
		}
	} else {
		end = s.indexSeparator(line)
		text = trim(line[:end])
		place = s.r.spanOf(text)
	}
	if s.r.locate {
		s.places = append(s.places, place)
	}
	word, err = s.wordOf(trim(text), s.r.line())
	return word, line[min(end+1, len(line)):], end == len(line), err
}

func (s *splitter) skipPadding(line []byte) []byte {
	for len(line) > 0 && (line[0] == ' ' || line[0] == '\t' && s.separator != '\t') {
		line = line[1:]
	}
	return line
}

// indexSeparator returns the length of line if it has no separator.
func (s *splitter) indexSeparator(line []byte) int {
	end := bytes.IndexByte(line, s.separator)
	if end < 0 {
		end = len(line)
	}
	if s.separator == ' ' {
		if tab := bytes.IndexByte(line[:end], '\t'); tab >= 0 {
			return tab
		}
	}
	return end
}

// unquote reads the quoted text that starts line, and returns what follows it.
func (s *splitter) unquote(line []byte) (text, rest []byte, err error) {
	quote, opened := line[0], s.r.line()
	for k := 1; len(text) <= maxText; k++ {
		switch {
		case k >= len(line):
			var ok bool
			if line, ok = s.r.text.Line(); !ok || s.backslashes {
				return nil, nil, errorAt(opened, "a quote is opened and never closed")
			}
			text, k = append(text, '\n'), -1
		case s.backslashes && line[k] == '\\' && k+1 < len(line):
			k++
			text = append(text, unescape(line[k]))
		case line[k] != quote:
			text = append(text, line[k])
		case !s.backslashes && k+1 < len(line) && line[k+1] == quote:
			text, k = append(text, quote), k+1
		default:
			return text, line[k+1:], nil
		}
	}
	return nil, nil, errTooLong(opened, "a quoted cell").hint("is a quote left open?")
}

func unescape(c byte) byte {
	if k := strings.IndexByte("ntr", c); k >= 0 {
		return "\n\t\r"[k]
	}
	return c
}
