package solvers

import (
	"context"
	"errors"
	"io"

	"github.com/rmc/rmc/internal/engine"
	"github.com/rmc/rmc/internal/formula"
	"github.com/rmc/rmc/internal/milp"
	"github.com/rmc/rmc/internal/until"
)

// Report is an engine that only passes on what a solver found elsewhere. Unless
// it is nil, drat is that solver's refutation of a decision problem's formula.
func Report(solution milp.Solution, drat io.Reader) engine.Engine {
	replay := func(ctx context.Context, a attempt) (*formula.Output, error) {
		if a.cnf == (formula.CNF{}) {
			return nil, engine.Unsuited(errors.New("a DRAT proof is about clauses, and --encoding pb has none"))
		}
		return &formula.Output{Verdict: formula.Unsatisfiable}, a.lemmas.Copy(until.Reader(ctx, drat))
	}
	return engine.Engine{Name: "solver", Proves: drat != nil, Run: func(ctx context.Context, job *engine.Job) error {
		if drat != nil {
			return descend(ctx, job, replay, true)
		}
		return share(job, solution)
	}}
}
