package parts

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/rmc/rmc/certificate"
	"github.com/rmc/rmc/internal/certfile"
	"github.com/rmc/rmc/internal/engine"
	"github.com/rmc/rmc/internal/model"
	"github.com/rmc/rmc/matrix"
	"github.com/rmc/rmc/verify"
)

// refuted returns the level that a header's proof refutes, or -1.
func refuted(p matrix.Problem, h certificate.Header) int {
	switch {
	case h.Infeasible:
		return 0
	case h.Bound == nil:
		return -1
	}
	return model.LevelOf(p, *h.Bound) - 1
}

// met returns the level that a header's centre meets.
func met(p matrix.Problem, h certificate.Header) int {
	switch {
	case h.Radius == nil:
		return engine.NoCentre
	case p.Bounds != nil:
		return 0
	}
	return model.LevelOf(p, *h.Radius)
}

// openLevel returns the level whose refutation would settle the problem, unless it is settled.
func openLevel(p matrix.Problem, h certificate.Header) (level int, open bool) {
	_, level = p.Matrix.Size()
	if p.IsDecision() {
		level = model.Target(p)
		return level, h.Centre == nil && refuted(p, h) < level
	}
	level = min(level, met(p, h)-1)
	return level, refuted(p, h) < level
}

func belongs(h certificate.Header, digest string) error {
	if h.Digest != digest {
		return fmt.Errorf("it is foreign: it is about another matrix, of %d rows and %d columns", h.Rows, h.Columns)
	}
	return nil
}

// checkCentre checks that a header's centre, if it has one, reaches what the header says.
func checkCentre(p matrix.Problem, h certificate.Header) error {
	if h.Centre == nil && h.Radius == nil {
		return nil
	}
	reach, err := verify.Centre(p, h.Centre)
	if err == nil && (h.Radius == nil || reach.Radius != *h.Radius || !reach.Meets) {
		return fmt.Errorf("its centre's radius is %d, which is not what it claims", reach.Radius)
	}
	return err
}

// A proofLines is a function that writes the lines of a proof.
type proofLines func(io.Writer) error

func (write proofLines) WriteTo(w io.Writer) (int64, error) { return 0, write(w) }

// withCentre writes a certificate again, with another header's centre.
func withCentre(ctx context.Context, w io.Writer, source certfile.Source, centre certificate.Header) error {
	return source.Read(ctx, func(r *certfile.Reader) error {
		header := r.Header
		header.Centre, header.Radius = centre.Centre, centre.Radius
		return certificate.Write(w, header, proofLines(func(w io.Writer) error {
			return eachLine(r, func(line []byte) error { return writeLine(w, line) })
		}))
	})
}

func eachLine(r *certfile.Reader, visit func(line []byte) error) error {
	for {
		line, err := r.Line()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return r.Blame(err)
		}
		if err := visit(line); err != nil {
			return err
		}
	}
}

func writeLine(w io.Writer, line []byte) error {
	_, err := w.Write(line)
	if err == nil {
		_, err = w.Write(newline)
	}
	return err
}

// openTag returns what follows the rule in the line of an Open step.
func openTag(line []byte) (tag []byte, isOpen bool) {
	rule, tag, _ := bytes.Cut(line, []byte(" "))
	return tag, string(rule) == certificate.Open.String()
}
