// Package rmc finds the centre of a matrix with missing cells: the row of
// symbols whose greatest Hamming distance to the matrix's rows is least. Every
// centre and every bound that it returns has passed package verify.
package rmc

import (
	"context"
	"errors"
	"fmt"
	"io"
	"runtime"
	"slices"
	"time"

	"github.com/rmc/rmc/internal/catalog"
	"github.com/rmc/rmc/internal/engine"
	"github.com/rmc/rmc/internal/formula"
	"github.com/rmc/rmc/internal/kind"
	"github.com/rmc/rmc/internal/portfolio"
	"github.com/rmc/rmc/matrix"
)

// Options tune a search. The zero value runs the default portfolio on every
// processor until the problem is settled.
type Options struct {
	// Engines, unless empty, names the only engines to run.
	Engines []string
	// SATSolver, unless empty, is the program and arguments of a DIMACS solver to
	// run as one more of Engines. In them {cnf} stands for the formula's path, which
	// otherwise comes last, and {proof} for that of a DRAT proof.
	SATSolver []string
	// Encoding is how the SAT engines count: "sequential", the default,
	// "totalizer", or "pb", which is for gophersat and gives no proof.
	Encoding string
	// Threads is how many searches run at once. With one thread, the same Seed
	// gives the same answer.
	Threads int
	Seed    uint64
	// TimeLimit, unless 0, stops the search as the end of the context does.
	TimeLimit time.Duration
	// NoProof takes the engines' word for the bound. The centre is still checked.
	NoProof bool
	// Certificate, unless nil, receives the certificate once the search has ended.
	Certificate io.Writer
	// Reading is how the matrix was read, for the certificate to record.
	Reading matrix.Reading
	// Progress, unless nil, is called on each change, one call at a time. The
	// search waits for it.
	Progress func(Progress)
}

// Progress is the state of a search, before its last check.
type Progress struct {
	Elapsed time.Duration
	// Radius is what the best centre so far reaches, and Bound what none can
	// beat. Radius is nil before the first centre, and both are with per-row bounds.
	Radius, Bound *int
	// Engines names the engines at work.
	Engines []string
}

// Solve answers a problem. If ctx ends or the time limit passes first, that is
// no error: the answer is [Stopped], with the best centre and bound so far.
// Solve is safe for concurrent use.
func Solve(ctx context.Context, p matrix.Problem, options Options) (*Answer, error) {
	began := time.Now()
	plan, err := options.plan(p)
	if err != nil {
		return nil, kind.Mark(ErrUsage, err)
	}
	if options.Progress != nil {
		plan.Observe = func(standing engine.Standing, working []string) {
			options.Progress(progressOf(p, standing, working, time.Since(began)))
		}
	}
	if options.TimeLimit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, options.TimeLimit)
		defer cancel()
	}
	result := portfolio.Run(ctx, p, plan)
	defer result.Proof.Close()
	if !result.Settled && ctx.Err() == nil && len(result.Faults) > 0 {
		return nil, failure(ErrFault, result.Faults)
	}
	return options.conclude(p, result, began)
}

// conclude checks what a search found, and writes its certificate.
func (o Options) conclude(p matrix.Problem, result portfolio.Result, began time.Time) (*Answer, error) {
	answer, err := answerFromSearch(p, result, o.NoProof)
	if err != nil {
		return nil, kind.Mark(ErrFault, err)
	}
	if o.Certificate != nil {
		if err := writeCertificate(o.Certificate, p, o.Reading, answer, result.Standing); err != nil {
			return nil, fmt.Errorf("writing the certificate: %w", err)
		}
	}
	answer.Seconds = time.Since(began).Round(time.Microsecond).Seconds()
	return answer, nil
}

func (o Options) plan(p matrix.Problem) (portfolio.Plan, error) {
	plan := portfolio.Plan{
		Settings: engine.Settings{Threads: o.Threads, Seed: o.Seed, NoProof: o.NoProof, KeepProof: o.Certificate != nil, Encoding: o.Encoding},
		Choose:   len(o.Engines) == 0 && len(o.SATSolver) == 0,
	}
	if o.Threads == 0 {
		plan.Threads = runtime.GOMAXPROCS(0)
	}
	switch err := errors.Join(p.Validate(), formula.Encoding(o.Encoding).Validate()); {
	case err != nil:
		return plan, err
	case o.Threads < 0 || o.Threads > maxThreads:
		return plan, fmt.Errorf("--threads is %d, but must be from 1 to %d", o.Threads, maxThreads)
	case o.TimeLimit < 0:
		return plan, fmt.Errorf("--time-limit is %v, but must be positive", o.TimeLimit)
	case plan.Choose:
		plan.Engines = catalog.All()
		return plan, nil
	}
	var err error
	if plan.Engines, err = catalog.Select(p, plan.Settings, o.Engines, o.SATSolver); err != nil {
		return plan, err
	}
	if o.TimeLimit == 0 && !slices.ContainsFunc(plan.Engines, func(e engine.Engine) bool { return !e.Endless }) {
		return plan, fmt.Errorf("engine %s proves nothing and might never end, so alone it needs --time-limit", plan.Engines[0].Name)
	}
	return plan, nil
}

const maxThreads = 4096

// failure gives the engines' errors a kind, unless they only refused the problem.
func failure(usual error, faults []error) error {
	if !slices.ContainsFunc(faults, func(fault error) bool { return !errors.Is(fault, engine.ErrUnsuited) }) {
		usual = ErrUsage
	}
	return kind.Mark(usual, errors.Join(faults...))
}
