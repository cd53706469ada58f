package parts

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"io"
	"maps"
	"slices"

	"github.com/rmc/rmc"
	"github.com/rmc/rmc/certificate"
	"github.com/rmc/rmc/internal/kind"
	"github.com/rmc/rmc/matrix"
)

// Merged is what the certificates of some parts establish together.
type Merged struct {
	*rmc.Answer
	// Missing names the parts that have no certificate, and Unfinished those that ran out of time.
	Missing    []string `json:"missing_parts,omitempty"`
	Unfinished []string `json:"unfinished_parts,omitempty"`
}

// Merge writes the certificates as one, while verify checks that one against m.
// If parts are lacking it leaves them open, and can be merged with theirs later.
// After an error, what was written is of no use.
func (s *Survey) Merge(ctx context.Context, m *matrix.Matrix, w io.Writer) (*Merged, error) {
	p, err := s.check(m)
	if err != nil {
		return nil, err
	}
	merged := &Merged{}
	text, copied := io.Pipe()
	verdict := make(chan error, 1)
	go func() {
		var err error
		merged.Answer, err = rmc.Verify(ctx, m, text)
		_ = text.CloseWithError(errUnread)
		verdict <- err
	}()
	out := bufio.NewWriterSize(io.MultiWriter(w, copied), 1<<16)
	stopped, err := s.write(ctx, out, p)
	if err == nil {
		err = out.Flush()
	}
	_ = copied.CloseWithError(err)
	switch rejection := <-verdict; {
	case err != nil && !errors.Is(err, errUnread):
		return nil, err
	case rejection != nil:
		return nil, s.blame(ctx, m, rejection)
	}
	for _, name := range slices.Sorted(maps.Keys(stopped)) {
		if stopped[name] {
			merged.Unfinished = append(merged.Unfinished, name)
		} else {
			merged.Missing = append(merged.Missing, name)
		}
	}
	return merged, nil
}

var errUnread = errors.New("verify has stopped reading")

// blame finds the certificates that are unsound by themselves, once their merger is.
func (s *Survey) blame(ctx context.Context, m *matrix.Matrix, rejection error) error {
	var errs []error
	for _, p := range s.pieces {
		if ctx.Err() != nil {
			return ctx.Err()
		}
		_, err := p.Verify(ctx, m)
		errs = append(errs, err)
	}
	if err := errors.Join(errs...); err != nil {
		return err
	}
	return kind.Mark(kind.ErrFault, errors.Join(errors.New("sound certificates were merged into one that is not"), rejection))
}

// write writes the best centre with the best proof. It returns the parts that
// are left open, and whether each was stopped.
func (s *Survey) write(ctx context.Context, w io.Writer, p matrix.Problem) (stopped map[string]bool, err error) {
	centre, proven := s.bestCentre(p), -1
	if closed, found := s.bestClosed(p); found {
		proven = refuted(p, closed.header)
	}
	// A skeleton is of no use once a centre meets its level, or another proof refutes it.
	useful := slices.DeleteFunc(slices.Clone(s.pieces), func(piece piece) bool {
		level := refuted(p, piece.header)
		return piece.opens == 0 || level >= met(p, centre) || level <= proven
	})
	if len(useful) == 0 {
		return nil, s.writeClosed(ctx, w, p)
	}
	if err := checkOneSplit(useful); err != nil {
		return nil, err
	}
	slices.SortStableFunc(useful, func(a, b piece) int { return cmp.Compare(a.opens, b.opens) })
	header := useful[0].header
	header.Centre, header.Radius = centre.Centre, centre.Radius
	walk := &lockstep{stopped: map[string]bool{}}
	return walk.stopped, certificate.Write(w, header, proofLines(func(w io.Writer) error { return walk.run(ctx, w, useful) }))
}

// writeClosed writes the best centre with the best proof that has no open part.
func (s *Survey) writeClosed(ctx context.Context, w io.Writer, p matrix.Problem) error {
	centre := s.bestCentre(p)
	if closed, found := s.bestClosed(p); found {
		return withCentre(ctx, w, closed.Source, centre)
	}
	centre.Bound, centre.Infeasible, centre.Proof = nil, false, certificate.NoProof
	return certificate.Write(w, centre, nil)
}

func (s *Survey) bestCentre(p matrix.Problem) certificate.Header {
	return slices.MinFunc(s.pieces, func(a, b piece) int { return cmp.Compare(met(p, a.header), met(p, b.header)) }).header
}

func (s *Survey) bestClosed(p matrix.Problem) (best piece, found bool) {
	for _, piece := range s.pieces {
		if piece.opens == 0 && (!found || refuted(p, piece.header) > refuted(p, best.header)) {
			best, found = piece, true
		}
	}
	return best, found
}
