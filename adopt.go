package rmc

import (
	"context"
	"errors"
	"io"
	"time"

	"github.com/rmc/rmc/encode"
	"github.com/rmc/rmc/internal/engine"
	"github.com/rmc/rmc/internal/formula"
	"github.com/rmc/rmc/internal/kind"
	"github.com/rmc/rmc/internal/milp"
	"github.com/rmc/rmc/internal/portfolio"
	"github.com/rmc/rmc/internal/solvers"
	"github.com/rmc/rmc/matrix"
)

// AdoptOptions go with a solution that another solver found.
type AdoptOptions struct {
	// DRAT, unless nil, is a SAT solver's proof, in text or binary, that the CNF
	// formula written with Encoding has no model. It is read only if the solution is infeasible.
	DRAT     io.Reader
	Encoding string
	// Certificate and Reading are as in [Options].
	Certificate io.Writer
	Reading     matrix.Reading
}

// Adopt makes an answer of what [encode.Decode] read. It checks the centre and
// the DRAT proof. A bound without a proof stays the solver's word, [ProofNone].
func Adopt(ctx context.Context, p matrix.Problem, solution encode.Solution, options AdoptOptions) (*Answer, error) {
	began := time.Now()
	if err := errors.Join(p.Validate(), formula.Encoding(options.Encoding).Validate()); err != nil {
		return nil, kind.Mark(ErrUsage, err)
	} else if options.DRAT != nil && !p.IsDecision() {
		return nil, kind.Mark(ErrUsage, formula.ErrNoBound)
	} else if !solution.Infeasible {
		options.DRAT = nil
	}
	result := portfolio.Run(ctx, p, portfolio.Plan{
		Settings: engine.Settings{Bare: true, Encoding: options.Encoding},
		Engines:  []engine.Engine{solvers.Report(milp.Solution(solution), options.DRAT)},
	})
	defer result.Proof.Close()
	if len(result.Faults) > 0 {
		return nil, failure(ErrRejected, result.Faults)
	}
	return Options{Certificate: options.Certificate, Reading: options.Reading}.conclude(p, result, began)
}
