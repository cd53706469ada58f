package certfile

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/rmc/rmc/internal/kind"
	"github.com/rmc/rmc/matrix"
	"github.com/rmc/rmc/verify"
)

// A Source is a certificate that can be read any number of times.
type Source struct {
	// Name is what messages call it.
	Name string
	Open func() (io.ReadCloser, error)
}

// FromText returns a Source for a certificate that is in memory.
func FromText(name string, text []byte) Source {
	return Source{name, func() (io.ReadCloser, error) { return io.NopCloser(bytes.NewReader(text)), nil }}
}

// Read opens the certificate for read, and names it in any error.
func (s Source) Read(ctx context.Context, read func(*Reader) error) error {
	file, err := s.Open()
	if err != nil {
		return err
	}
	defer file.Close()
	r, err := NewReader(ctx, file)
	if err == nil {
		err = read(r)
	}
	return s.Blame(err)
}

// Blame names the certificate in an error, and says so if it is rejected.
func (s Source) Blame(err error) error {
	switch {
	case err == nil:
		return nil
	case errors.Is(err, kind.ErrRejected):
		return fmt.Errorf("%s: rejected: %w", s.Name, err)
	}
	return fmt.Errorf("%s: %w", s.Name, err)
}

// Verify checks all that the certificate claims about m.
func (s Source) Verify(ctx context.Context, m *matrix.Matrix) (claim verify.Claim, err error) {
	err = s.Read(ctx, func(r *Reader) (err error) {
		claim, err = verify.Certificate(m, r.Reader)
		return r.Blame(err)
	})
	return claim, err
}
