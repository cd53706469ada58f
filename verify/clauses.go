package verify

import (
	"errors"
	"io"

	"github.com/rmc/rmc/certificate"
	"github.com/rmc/rmc/matrix"
)

// clauseRefutation checks that any centre within budget would satisfy the
// proof's formula, and that nothing satisfies it.
func clauseRefutation(p matrix.Problem, budget int, r *certificate.Reader) error {
	proof := clauseProof{meanings: newMeanings(p, budget), drat: newDRAT()}
	for {
		statement, err := r.Statement()
		switch {
		case errors.Is(err, io.EOF) && proof.finished:
			return nil
		case errors.Is(err, io.EOF):
			return r.Errorf("the proof ends without the empty lemma")
		case err != nil:
			return err
		}
		if err := proof.apply(statement); err != nil {
			return r.Errorf("%s: %w", statement.Verb, err)
		}
	}
}

type clauseProof struct {
	meanings           *meanings
	drat               *drat
	refuting, finished bool
}

func (c *clauseProof) apply(s certificate.Statement) error {
	switch {
	case c.finished:
		return errors.New("the proof is already complete")
	case s.Verb == certificate.Lemma:
		c.refuting, c.finished = true, len(s.Numbers) == 0
		return c.drat.derive(s.Numbers)
	case s.Verb == certificate.Delete:
		c.refuting = true
		c.drat.remove(s.Numbers)
		return nil
	case c.refuting:
		// A RAT lemma keeps the formula satisfiable, but not the meanings true.
		return errors.New("the formula must be complete before the first lemma or deletion")
	case s.Verb.Declares():
		c.drat.declare()
		return c.meanings.declare(s)
	case s.Verb != certificate.Clause:
		return c.meanings.startList(s)
	}
	if err := c.meanings.justify(s.Numbers); err != nil {
		return err
	}
	return c.drat.assume(s.Numbers)
}
