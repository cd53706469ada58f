// Package certfile reads certificates as they are stored: perhaps compressed,
// perhaps very long, and often more than once.
package certfile

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"context"
	"encoding/json"
	"errors"
	"io"

	"github.com/rmc/rmc/certificate"
	"github.com/rmc/rmc/internal/kind"
	"github.com/rmc/rmc/matrix"
)

// A Reader is a certificate, compressed or not, that has been read up to its proof.
type Reader struct {
	*certificate.Reader
	stream *stream
}

// NewReader returns a Reader that fails once ctx ends.
func NewReader(ctx context.Context, source io.Reader) (*Reader, error) {
	r := &Reader{stream: &stream{ctx: ctx, source: source}}
	text, err := Decompressed(r.stream)
	if err == nil {
		r.Reader, err = certificate.NewReader(text)
	}
	if err != nil {
		return nil, r.Blame(err)
	}
	return r, nil
}

// Decompressed returns what source holds, whether gzip compressed it or not.
func Decompressed(source io.Reader) (io.Reader, error) {
	const gzipMagic = "\x1f\x8b"
	buffered := bufio.NewReader(source)
	if start, _ := buffered.Peek(len(gzipMagic)); string(start) == gzipMagic {
		return gzip.NewReader(buffered)
	}
	return buffered, nil
}

// Peek reads a certificate's header, and returns with it all that source held.
func Peek(source io.Reader) (header certificate.Header, whole io.Reader, err error) {
	var start bytes.Buffer
	r, err := NewReader(context.Background(), io.TeeReader(source, &start))
	if err != nil {
		return header, nil, err
	}
	return r.Header, io.MultiReader(&start, source), nil
}

// Blame takes an error that arose in reading or checking the certificate, and
// returns the one to report: the context's, the source's, or that error with
// its kind.
func (r *Reader) Blame(err error) error {
	switch {
	case err == nil:
		return nil
	case r.stream.err != nil:
		return r.stream.err
	case errors.Is(err, certificate.ErrNewerVersion):
		return kind.Mark(kind.ErrInput, err)
	}
	return kind.Mark(kind.ErrRejected, err)
}

// A stream remembers why it could not be read, which is no fault of the certificate.
type stream struct {
	ctx    context.Context
	source io.Reader
	err    error
}

func (s *stream) Read(buffer []byte) (int, error) {
	if err := s.ctx.Err(); err != nil {
		s.err = err
		return 0, err
	}
	// A short read keeps the time between two looks at the context short.
	count, err := s.source.Read(buffer[:min(len(buffer), 1<<14)])
	if err != nil && !errors.Is(err, io.EOF) {
		s.err = kind.Mark(kind.ErrInput, err)
	}
	return count, err
}

// Recorded returns a value as a header records it, which is how to compare two.
func Recorded[T matrix.Question | matrix.Reading](value T) string {
	text, _ := json.Marshal(value) // these types always have a JSON form
	return string(text)
}

// IsAbout reports whether a header records a question, and a way to read the file.
func IsAbout(header certificate.Header, q matrix.Question, reading matrix.Reading) bool {
	return Recorded(header.Problem) == Recorded(q) && Recorded(header.Reading) == Recorded(reading)
}
