// Package solvers has the engines that hand a problem to a general SAT or MILP
// solver. They trust none: a centre is measured, a refutation is checked, and a
// bound without a proof is shared only as the solver's word.
package solvers

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/rmc/rmc/certificate"
	"github.com/rmc/rmc/internal/engine"
	"github.com/rmc/rmc/internal/formula"
	"github.com/rmc/rmc/internal/model"
	"github.com/rmc/rmc/internal/proof"
)

// An attempt is one level of a job, as a formula.
type attempt struct {
	job     *engine.Job
	formula *formula.Formula
	// cnf is unset under the pseudo-Boolean encoding.
	cnf formula.CNF
	// lemmas takes the solver's refutation. It is nil if none is wanted.
	lemmas *formula.Lemmas
}

// A satSolver decides an attempt's formula.
type satSolver func(ctx context.Context, a attempt) (*formula.Output, error)

// descend asks for a better centre until there is none, so that one refutation is enough.
func descend(ctx context.Context, job *engine.Job, solve satSolver, proves bool) error {
	err := job.EachLevel(ctx, true, func(ctx context.Context, level int) error {
		return settle(ctx, job, level, solve, proves && !job.NoProof)
	})
	if errors.Is(err, errGaveUp) {
		return nil
	}
	return err
}

var (
	errGaveUp     = errors.New("the solver gave up")
	errNotRefuted = errors.New("the solver did not refute the formula")
)

func settle(ctx context.Context, job *engine.Job, level int, solve satSolver, proves bool) error {
	a, err := newAttempt(job, level)
	if err != nil {
		return err
	}
	var (
		output  *formula.Output
		checked *proof.Proof
	)
	if proves {
		output, checked, err = a.solveWithProof(ctx, level, solve)
	} else {
		output, err = solve(ctx, a)
	}
	switch {
	case err != nil:
		return err
	case output.Verdict == formula.Unsatisfiable:
		job.Refuted(level, checked)
		return nil
	case output.Verdict == formula.Satisfiable:
		return a.offer(output.Model, level)
	}
	return errGaveUp
}

func newAttempt(job *engine.Job, level int) (a attempt, err error) {
	a.job = job
	if a.formula, err = formula.New(model.AtLevel(job.Problem, level)); err != nil || encodingOf(job.Settings) == formula.PseudoBoolean {
		return a, err
	}
	if a.cnf, err = a.formula.CNF(encodingOf(job.Settings)); errors.Is(err, formula.ErrTooLarge) {
		return a, engine.Unsuited(err)
	}
	return a, err
}

func encodingOf(settings engine.Settings) formula.Encoding {
	return formula.Encoding(settings.Encoding)
}

// solveWithProof treats a refutation that verify rejects as a fault, not as a hint.
func (a attempt) solveWithProof(ctx context.Context, level int, solve satSolver) (output *formula.Output, checked *proof.Proof, err error) {
	checked, err = proof.FromText(ctx, a.job.Problem, level, certificate.ClauseProof, func(w io.Writer) (err error) {
		if err := a.cnf.WriteStatements(w); err != nil {
			return err
		}
		a.lemmas = formula.NewLemmas(w)
		if output, err = solve(ctx, a); err != nil {
			return err
		} else if output.Verdict != formula.Unsatisfiable {
			return errNotRefuted
		}
		return a.lemmas.Close()
	})
	if errors.Is(err, errNotRefuted) {
		err = nil
	}
	return output, checked, err
}

func (a attempt) offer(literals []int32, level int) error {
	centre, err := a.formula.Centre(literals)
	if err != nil {
		return err
	}
	reached, err := a.job.OfferSymbols(centre)
	if err != nil {
		return fmt.Errorf("its model is no centre: %w", err)
	} else if reached > level {
		return errors.New("its model does not satisfy the formula")
	}
	return nil
}
