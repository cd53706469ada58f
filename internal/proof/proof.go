// Package proof has verify check a refutation while an engine writes it, and
// keeps its text for the certificate. A [Proof] exists only once verify has
// accepted all of it.
package proof

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/rmc/rmc/certificate"
	"github.com/rmc/rmc/internal/model"
	"github.com/rmc/rmc/internal/until"
	"github.com/rmc/rmc/matrix"
	"github.com/rmc/rmc/verify"
)

// ErrRejected marks a proof that verify did not accept.
var ErrRejected = errors.New("the proof was rejected")

// A Proof is a checked refutation of a level.
type Proof struct {
	// Kind is the certificate's name for the kind of proof.
	Kind string
	// Shares has each matrix row's part in a tree proof's weights, summed over
	// the leaves. It is nil for other proofs.
	Shares []float64

	text *stream
}

// WriteTo writes the proof's lines, if they were kept.
func (p *Proof) WriteTo(w io.Writer) (written int64, err error) {
	if p.text.spool == nil {
		return 0, errors.New("the proof's text was not kept")
	}
	if err := p.text.spool.err; err != nil {
		return 0, err
	}
	for pending := [][]piece{p.text.pieces}; len(pending) > 0; {
		top := &pending[len(pending)-1]
		if len(*top) == 0 {
			pending = pending[:len(pending)-1]
			continue
		}
		next := (*top)[0]
		if *top = (*top)[1:]; next.fork != nil {
			pending = append(pending, next.fork.pieces)
			continue
		}
		copied, err := io.Copy(w, p.text.spool.open(next))
		if written += copied; err != nil {
			return written, err
		}
	}
	return written, nil
}

// Close frees the proof's text. It does nothing to a nil Proof.
func (p *Proof) Close() {
	if p != nil && p.text.spool != nil {
		p.text.spool.close()
	}
}

// FromText stores the proof lines that write produces, and has verify check,
// just as it would in a certificate, that they refute a level of p. Both stop
// when ctx ends.
func FromText(ctx context.Context, p matrix.Problem, level int, kind string, write func(io.Writer) error) (*Proof, error) {
	proof := &Proof{Kind: kind, text: &stream{spool: &spool{}}}
	buffered := bufio.NewWriterSize(until.Writer(ctx, proof.text), flushSize)
	err := write(buffered)
	if err == nil {
		err = errors.Join(buffered.Flush(), proof.text.spool.err)
	}
	if err == nil {
		err = proof.check(ctx, p, level)
	}
	if err != nil {
		proof.Close()
		return nil, cmp.Or(ctx.Err(), err)
	}
	return proof, nil
}

func (p *Proof) check(ctx context.Context, problem matrix.Problem, level int) error {
	header := certificate.NewHeader(problem, matrix.Reading{})
	Claim(&header, problem, level, p.Kind)
	pipe, source := io.Pipe()
	written := make(chan struct{})
	go func() {
		defer close(written)
		source.CloseWithError(certificate.Write(source, header, p))
	}()
	defer func() {
		_ = pipe.Close()
		<-written
	}()
	reader, err := certificate.NewReader(until.Reader(ctx, pipe))
	if err != nil {
		return fmt.Errorf("%w: %w", ErrRejected, err)
	}
	claim, err := verify.Certificate(problem.Matrix, reader)
	if err != nil {
		return fmt.Errorf("%w: %w", ErrRejected, err)
	} else if len(claim.OpenParts) > 0 {
		return fmt.Errorf("%w: it leaves parts open", ErrRejected)
	}
	return nil
}

// Claim makes a header say that a proof of some kind refutes a level of p.
func Claim(header *certificate.Header, p matrix.Problem, level int, kind string) {
	header.Proof = kind
	if p.Bounds != nil {
		header.Infeasible = true
	} else {
		header.Bound = new(model.LevelOf(p, level+1))
	}
}

// flushSize is how much text a stream gathers before it goes to the spool.
const flushSize = 1 << 16

// A stream is the text of one goroutine's share of a proof.
type stream struct {
	spool  *spool // nil if the text is not kept
	pieces []piece
	buffer []byte
}

func (s *stream) Write(text []byte) (int, error) {
	s.pieces = append(s.pieces, s.spool.store(text))
	return len(text), nil
}

func (s *stream) flush() {
	if len(s.buffer) > 0 {
		s.pieces = append(s.pieces, s.spool.store(s.buffer))
		s.buffer = s.buffer[:0]
	}
}
