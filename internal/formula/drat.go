package formula

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"

	"github.com/rmc/rmc/certificate"
)

// A Lemmas turns a solver's DRAT proof into the lines that end a clause proof.
// It judges nothing.
type Lemmas struct {
	w    io.Writer
	next certificate.Statement
	line []byte
	// closed says that the empty lemma is written, after which nothing counts.
	closed bool
}

// NewLemmas returns a Lemmas that writes to w.
func NewLemmas(w io.Writer) *Lemmas {
	return &Lemmas{w: w, next: certificate.Statement{Verb: certificate.Lemma}}
}

// Copy takes a whole proof, in text or binary, and closes l.
func (l *Lemmas) Copy(proof io.Reader) error {
	in := bufio.NewReaderSize(proof, 1<<16)
	read := l.copyText
	// Each clause of a binary proof ends in a zero byte, and text has none.
	if start, _ := in.Peek(in.Size()); slices.Contains(start, 0) || bytes.HasPrefix(start, []byte("a")) {
		read = l.copyBinary
	}
	if err := read(in); err != nil {
		return err
	}
	return l.Close()
}

func (l *Lemmas) copyText(in *bufio.Reader) error {
	lines := bufio.NewScanner(in)
	lines.Buffer(nil, longestLine)
	for number := 1; !l.closed && lines.Scan(); number++ {
		if err := l.AddLine(lines.Bytes()); err != nil {
			return fmt.Errorf("line %d of the DRAT proof: %w", number, err)
		}
	}
	return lines.Err()
}

// AddLine takes a line of a proof in text.
func (l *Lemmas) AddLine(line []byte) error {
	if bytes.HasPrefix(line, []byte("c")) {
		return nil
	}
	for word := range bytes.FieldsSeq(line) {
		if string(word) == "d" && len(l.next.Numbers) == 0 {
			l.next.Verb = certificate.Delete
			continue
		}
		literal, err := strconv.ParseInt(string(word), 10, 32)
		if err != nil {
			return fmt.Errorf("%.40q is not a literal", word)
		}
		if err := l.add(int32(literal)); err != nil {
			return err
		}
	}
	return nil
}

func (l *Lemmas) copyBinary(in *bufio.Reader) error {
	for !l.closed {
		switch mark, err := in.ReadByte(); {
		case errors.Is(err, io.EOF):
			return nil
		case err != nil:
			return err
		case mark == 'd':
			l.next.Verb = certificate.Delete
		case mark != 'a':
			return fmt.Errorf("a clause of the binary DRAT proof begins with the byte %#x", mark)
		}
		if err := l.copyBinaryClause(in); err != nil {
			return err
		}
	}
	return nil
}

func (l *Lemmas) copyBinaryClause(in *bufio.Reader) error {
	for {
		code, err := binary.ReadUvarint(in)
		if err != nil {
			return fmt.Errorf("the binary DRAT proof breaks off inside a clause: %w", err)
		} else if code == 1 || code > math.MaxUint32 {
			return fmt.Errorf("the binary DRAT proof has %d for a literal", code)
		}
		if err := l.add(int32(code>>1) * (1 - 2*int32(code&1))); err != nil || code == 0 {
			return err
		}
	}
}

// add takes a literal, or the 0 that ends a clause.
func (l *Lemmas) add(literal int32) (err error) {
	switch {
	case l.closed:
	case literal != 0:
		l.next.Numbers = append(l.next.Numbers, literal)
	default:
		l.line = l.next.Append(l.line[:0])
		_, err = l.w.Write(l.line)
		l.closed = l.next.Verb == certificate.Lemma && len(l.next.Numbers) == 0
		l.next = certificate.Statement{Verb: certificate.Lemma, Numbers: l.next.Numbers[:0]}
	}
	return err
}

// Close adds the empty lemma, which a solver leaves out when propagation alone finds the conflict.
func (l *Lemmas) Close() error {
	if len(l.next.Numbers) > 0 || l.next.Verb != certificate.Lemma {
		return errors.New("the DRAT proof breaks off inside a clause")
	}
	return l.add(0)
}
