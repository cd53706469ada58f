package certificate

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strconv"
)

// ErrNewerVersion marks a certificate that only a later rmc can read.
var ErrNewerVersion = errors.New("the certificate's format is newer than this rmc")

// longestLine keeps an endless line from filling the memory.
const longestLine = 1 << 30

// A Reader reads a certificate line by line, so that a proof may be larger than
// the memory.
type Reader struct {
	Header Header

	source     *bufio.Reader
	longLine   []byte
	lineNumber int
	ended      bool
	step       Step
	numbers    []int32
}

// NewReader reads a certificate up to the start of its proof.
func NewReader(source io.Reader) (*Reader, error) {
	buffered := bufio.NewReaderSize(source, 1<<16)
	if start, _ := buffered.Peek(len(magic)); string(start) != magic {
		return nil, fmt.Errorf("line 1: not a certificate, which begins with %q", magic)
	}
	r := &Reader{source: buffered}
	if err := r.readVersion(); err != nil {
		return nil, err
	}
	if err := r.readHeader(); err != nil {
		return nil, err
	}
	return r, nil
}

func (r *Reader) readVersion() error {
	line, err := r.scan()
	if err != nil {
		return err
	}
	version, err := strconv.Atoi(string(bytes.TrimPrefix(line, []byte(magic))))
	switch {
	case err != nil || version < 1:
		return r.Errorf("%.40q has no valid version", line)
	case version > Version:
		return r.Errorf("%w: it has version %d, and versions up to %d are known", ErrNewerVersion, version, Version)
	}
	return nil
}

func (r *Reader) readHeader() error {
	line, err := r.scan()
	if err != nil {
		return err
	}
	decoder := json.NewDecoder(bytes.NewReader(line))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&r.Header); err != nil {
		return r.Errorf("the header is damaged: %w", err)
	}
	if int(decoder.InputOffset()) != len(line) {
		return r.Errorf("text follows the header")
	}
	if err := checkUnambiguous(line); err != nil {
		return r.Errorf("the header is damaged: %w", err)
	}
	return nil
}

// Line returns the next line of the proof, valid until the next call, or
// [io.EOF] after the last one. A file that stops short is an error.
func (r *Reader) Line() ([]byte, error) {
	if r.ended {
		return nil, io.EOF
	}
	line, err := r.scan()
	if err != nil || string(line) != lastRow {
		return line, err
	}
	for !r.ended {
		switch line, err = r.readLine(); {
		case errors.Is(err, io.EOF):
			r.ended = true
		case err != nil:
			return nil, r.Errorf("%w", err)
		case len(bytes.TrimSpace(line)) > 0:
			return nil, r.Errorf("text follows the line %q", lastRow)
		}
	}
	r.lineNumber-- // the end of the file is no line
	return nil, io.EOF
}

func (r *Reader) scan() ([]byte, error) {
	line, err := r.readLine()
	if errors.Is(err, io.EOF) {
		return nil, r.Errorf("the certificate is cut short: it has no line %q", lastRow)
	} else if err != nil {
		return nil, r.Errorf("%w", err)
	}
	return line, nil
}

// readLine takes time linear in the line, where a [bufio.Scanner] would search
// it from its start after every read.
func (r *Reader) readLine() ([]byte, error) {
	r.lineNumber++
	line, err := r.source.ReadSlice('\n')
	if err != nil {
		for r.longLine = append(r.longLine[:0], line...); errors.Is(err, bufio.ErrBufferFull); {
			line, err = r.source.ReadSlice('\n')
			if len(r.longLine)+len(line) > longestLine {
				return nil, errors.New("the line is longer than 1 GiB")
			}
			r.longLine = append(r.longLine, line...)
		}
		if line = r.longLine; err != nil && (len(line) == 0 || !errors.Is(err, io.EOF)) {
			return nil, err
		}
	}
	return bytes.TrimSuffix(bytes.TrimSuffix(line, []byte("\n")), []byte("\r")), nil
}

// Errorf returns an error that names the line last read.
func (r *Reader) Errorf(format string, args ...any) error {
	return fmt.Errorf("line %d: %w", r.lineNumber, fmt.Errorf(format, args...))
}
