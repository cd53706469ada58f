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
	unquoted    []byte // a buffer
	// recent remembers the words of short fields by their bytes, packed in an
	// integer. Most cells of most tables are found here, with no copy or map.
	recent [1 << recentBits]struct {
		key  uint64
		word matrix.Symbol
	}
}

const recentBits, keyBytes = 12, 8

// split adds the cells of a line. A quoted cell may run on to further lines.
func (s *splitter) split(line []byte) error {
	if s.separator == ' ' {
		line = trim(line)
	}
	for ends := false; !ends; {
		if line, ends = s.splitFamiliar(line); ends {
			break
		}
		var err error
		if line, ends, err = s.addField(line); err != nil {
			return err
		}
	}
	return nil
}

// addField adds the first cell of line, and remembers it if it is short.
func (s *splitter) addField(line []byte) (rest []byte, ends bool, err error) {
	number, length := s.r.line(), bytes.IndexByte(line, s.separator)
	if length < 0 {
		length = len(line)
	}
	var packed [keyBytes]byte
	copy(packed[:], line[:length])
	word, rest, ends, err := s.field(line)
	s.cells = append(s.cells, word)
	// A separator inside quotes makes the cell longer than what was packed.
	exact := ends == (length == len(line)) && len(rest) == max(0, len(line)-length-1) && number == s.r.line()
	if exact && length > 0 && length <= keyBytes {
		key := binary.LittleEndian.Uint64(packed[:])
		slot := &s.recent[slotOf(key)]
		slot.key, slot.word = key, word
	}
	return rest, ends, err
}

func slotOf(key uint64) uint64 { return key * 0x9E3779B97F4A7C15 >> (64 - recentBits) }

// splitFamiliar adds cells for as long as they are in recent, and returns the
// rest of the line. It finds the separators of 64 bytes at once, so that no
// cell waits for the one before. It looks past the line's end, but uses nothing there.
func (s *splitter) splitFamiliar(line []byte) (rest []byte, ends bool) {
	const window = 64
	if s.r.locate || cap(line) < len(line)+window {
		return line, false
	}
	padded, cells, at := line[:len(line)+window], s.cells, 0
	for base := 0; base <= len(line); base += window {
		stops := matches((*[window]byte)(padded[base:]), s.separator)
		if left := len(line) - base; left < window {
			stops = stops&(1<<left-1) | 1<<left
		}
		for ; stops != 0; stops &= stops - 1 {
			end := base + bits.TrailingZeros64(stops)
			length := uint(end - at)
			key := binary.LittleEndian.Uint64(padded[at:]) & (1<<(8*length) - 1)
			slot := &s.recent[slotOf(key)]
			if length > keyBytes || slot.key != key || length == 0 && s.separator == ' ' {
				s.cells = cells
				return line[at:], false
			}
			cells, at = append(cells, slot.word), end+1
		}
	}
	s.cells = cells
	return nil, true
}

// matches sets a bit for each byte of text that is c.
func matches(text *[64]byte, c byte) (mask uint64) {
	const ones, low, gather = 0x0101010101010101, 0x7f7f7f7f7f7f7f7f, 0x0102040810204080
	for k := 0; k < len(text); k += 8 {
		x := binary.LittleEndian.Uint64(text[k:]) ^ uint64(c)*ones
		zeros := ^((x&low + low) | x | low)
		mask |= zeros >> 7 * gather >> 56 << k
	}
	return mask
}

// field reads the first cell of line. It returns what follows the separator, or
// says that the cell ends the record.
func (s *splitter) field(line []byte) (word matrix.Symbol, rest []byte, ends bool, err error) {
	line = s.skipPadding(line)
	var text []byte
	var place span
	var end int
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
	text = s.unquoted[:0]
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
			s.unquoted = text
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
