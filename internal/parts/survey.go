package parts

import (
	"context"
	"errors"
	"fmt"

	"github.com/rmc/rmc/certificate"
	"github.com/rmc/rmc/internal/certfile"
	"github.com/rmc/rmc/internal/kind"
	"github.com/rmc/rmc/matrix"
)

// A Survey is what some certificates say of themselves, none of it checked yet.
type Survey struct{ pieces []piece }

// A piece is one of the certificates to merge.
type piece struct {
	certfile.Source
	header certificate.Header
	// opens counts its Open steps, which come from the split with this id.
	opens int
	split string
}

// NewSurvey reads some certificates through, and names each that is damaged.
func NewSurvey(ctx context.Context, sources []certfile.Source) (*Survey, error) {
	s := &Survey{pieces: make([]piece, len(sources))}
	errs := make([]error, len(sources))
	for k, source := range sources {
		p := &s.pieces[k]
		p.Source = source
		errs[k] = source.Read(ctx, func(r *certfile.Reader) error {
			p.header = r.Header
			return eachLine(r, func(line []byte) error {
				if tag, isOpen := openTag(line); isOpen {
					if p.opens++; p.opens == 1 {
						p.split = splitOf(string(tag))
					}
				}
				return nil
			})
		})
	}
	return s, errors.Join(errs...)
}

// Typical returns a certificate that has the commonest matrix and way to read it.
func (s *Survey) Typical() certfile.Source {
	return commonest(s.pieces, func(p piece) string { return p.header.Digest + certfile.Recorded(p.header.Reading) }).Source
}

// check names each certificate that is foreign or has a false centre, and
// returns the problem that the others are about.
func (s *Survey) check(m *matrix.Matrix) (matrix.Problem, error) {
	digest := certificate.Digest(m)
	if err := reject(s.pieces, func(p piece) error { return belongs(p.header, digest) }); err != nil {
		return matrix.Problem{}, err
	}
	question := func(p piece) string { return certfile.Recorded(p.header.Problem) }
	typical := commonest(s.pieces, question)
	problem := matrix.Problem{Matrix: m, Question: typical.header.Problem}
	return problem, reject(s.pieces, func(p piece) error {
		if question(p) != question(typical) {
			return fmt.Errorf("it is foreign: it answers another problem than %s does", typical.Name)
		}
		return checkCentre(problem, p.header)
	})
}

// checkOneSplit names each certificate that comes from another split than most.
func checkOneSplit(pieces []piece) error {
	typical := commonest(pieces, func(p piece) string { return p.split })
	return reject(pieces, func(p piece) error {
		if p.split != typical.split {
			return fmt.Errorf("it is foreign: it comes from another split than %s does", typical.Name)
		}
		return nil
	})
}

// reject joins the faults that check finds, each with its certificate's name.
func reject(pieces []piece, check func(piece) error) error {
	var errs []error
	for _, p := range pieces {
		if err := check(p); err != nil {
			errs = append(errs, p.Blame(kind.Mark(kind.ErrRejected, err)))
		}
	}
	return errors.Join(errs...)
}

// commonest returns a piece with the commonest key.
func commonest(pieces []piece, key func(piece) string) (best piece) {
	counts, most := map[string]int{}, 0
	for _, p := range pieces {
		k := key(p)
		if counts[k]++; counts[k] > most {
			best, most = p, counts[k]
		}
	}
	return best
}
