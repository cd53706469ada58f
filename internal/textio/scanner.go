package textio

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
)

// A Scanner reads lines. What it returns is valid until its next call, unless
// [Scanner.Load] was called.
type Scanner struct {
	decoder *decoder
	text    []byte
	next    int // where the unread text starts
	line    int
	midLine bool
	loaded  bool
	err     error
	maxLine int
}

// NewScanner reads from r, and fails on a line of more than maxLine bytes.
func NewScanner(r *bufio.Reader, maxLine int) *Scanner {
	return &Scanner{decoder: newDecoder(r), maxLine: maxLine}
}

// Style says how the text read so far was saved.
func (s *Scanner) Style() Style { return s.decoder.Style }

// Number returns the number, from 1, of the line last read.
func (s *Scanner) Number() int { return s.line }

// Err returns what stopped the scanner before the end of the input, if anything.
func (s *Scanner) Err() error {
	if errors.Is(s.err, io.EOF) {
		return nil
	}
	return s.err
}

func (s *Scanner) fill() bool {
	if s.err != nil {
		return false
	}
	unread := s.text[s.next:]
	if need := len(unread) + blockSize; need > cap(s.text) {
		s.text = append(make([]byte, 0, 2*need), unread...)
	} else if s.next > 0 {
		s.text = append(s.text[:0], unread...)
	}
	s.next = 0
	s.text, s.err = s.decoder.appendBlock(s.text)
	return true
}

// Peek returns the start of the unread text: the given number of lines if they
// fit in a megabyte. It also says whether that is all the text.
func (s *Scanner) Peek(lines int) (text []byte, all bool) {
	for s.decoder.lines-s.line < lines && len(s.text)-s.next < 1<<20 && s.fill() {
	}
	return s.text[s.next:], s.err != nil
}

// Load reads all the text at once and returns it. From then on, lines stay
// valid and [Scanner.Offset] can place them.
func (s *Scanner) Load() []byte {
	for s.fill() {
	}
	s.loaded = true
	return s.text
}

// Offset says where a slice of the loaded text starts.
func (s *Scanner) Offset(part []byte) int { return cap(s.text) - cap(part) }

// Keep returns a form of part that outlives the next call.
func (s *Scanner) Keep(part []byte) []byte {
	if s.loaded {
		return part
	}
	return bytes.Clone(part)
}

// Line returns the next line, without its end.
func (s *Scanner) Line() (line []byte, ok bool) {
	line, ok = s.scan(s.maxLine)
	if s.midLine || len(line) > s.maxLine {
		s.err = &LineError{Line: s.line, Cause: fmt.Sprintf("the line is longer than the limit of %d bytes", s.maxLine)}
		s.next, s.midLine = len(s.text), false
		return nil, false
	}
	return line, ok
}

// Piece is like [Scanner.Line], but hands over a very long line in pieces, each
// of whole characters. It says whether the piece is the last of its line.
func (s *Scanner) Piece() (piece []byte, last, ok bool) {
	piece, ok = s.scan(4 * blockSize)
	return piece, !s.midLine, ok
}

// scan reads to the end of the line, or until it has more than limit bytes.
func (s *Scanner) scan(limit int) ([]byte, bool) {
	for searched := 0; ; {
		unread := s.text[s.next:]
		if end := bytes.IndexByte(unread[searched:], '\n'); end >= 0 {
			return s.take(searched+end, 1, false), true
		}
		searched = len(unread)
		if searched > limit && s.err == nil {
			return s.take(searched, 0, true), true
		}
		if s.fill() {
			continue
		}
		if s.Err() != nil || searched == 0 && !s.midLine {
			return nil, false
		}
		return s.take(searched, 0, false), true
	}
}

func (s *Scanner) take(length, skip int, midLine bool) []byte {
	if !s.midLine {
		s.line++
	}
	part := s.text[s.next : s.next+length]
	s.next, s.midLine = s.next+length+skip, midLine
	return part
}
