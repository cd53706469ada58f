// Package portfolio runs engines side by side on one problem.
package portfolio

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/rmc/rmc/internal/engine"
	"github.com/rmc/rmc/internal/turns"
	"github.com/rmc/rmc/matrix"
)

// A Plan says who is to search, and how.
type Plan struct {
	engine.Settings
	Engines []engine.Engine
	// Choose lets each engine's Share and Delay decide its part. Otherwise all run alike.
	Choose bool
	// Observe, unless nil, hears of each new standing and each change in the
	// engines at work, one call at a time.
	Observe func(standing engine.Standing, working []string)
}

// A Result is how a run ended. The caller must close its Proof.
type Result struct {
	engine.Standing
	Settled bool
	// Faults has an error for each engine that failed or was contradicted.
	Faults []error
}

// Run searches until p is settled, ctx ends, or every engine has given up.
func Run(ctx context.Context, p matrix.Problem, plan Plan) Result {
	r := &runner{plan: plan, standing: engine.Standing{Upper: engine.NoCentre}}
	run := &engine.Run{Problem: p, Settings: plan.Settings, Board: engine.NewBoard(p, r.improved)}
	ctx, cancel := run.Board.UntilSettled(ctx)
	defer cancel()
	if plan.NoProof || !slices.ContainsFunc(plan.Engines, func(e engine.Engine) bool { return e.Proves }) {
		run.Board.TakeWords()
	}
	run.Report = func(name string, err error) {
		if ctx.Err() == nil || !errors.Is(err, ctx.Err()) {
			r.record(name, err)
		}
	}
	if !plan.Bare {
		run.Report("the first bounds", engine.Guard(func() error { return start(ctx, run, plan.Choose) }))
	}
	for _, e := range plan.Engines {
		if e.Prelude != nil && ctx.Err() == nil {
			run.Report(e.Name, engine.Guard(func() error { return e.Prelude(&engine.Job{Run: run, Engine: e.Name}) }))
		}
	}
	table := turns.NewTable()
	for _, e := range plan.Engines {
		var delay turns.Work
		if plan.Choose {
			if e.Share == nil {
				continue
			}
			delay = e.Delay
		}
		if !e.Endless {
			r.bounders++
		}
		table.Add(delay, 1, func(turn *turns.Turn) {
			job := &engine.Job{Run: run, Engine: e.Name, InPortfolio: plan.Choose, Turn: turn}
			run.Report(e.Name, engine.Guard(func() error { return r.work(ctx, e, job) }))
			if !e.Endless && r.lastBounderFailed() {
				cancel()
			}
		})
	}
	table.Run(max(1, plan.Threads))
	if ctx.Err() == nil {
		run.Board.TakeWords() // every engine has given up, so no proof is coming
	}
	for _, dispute := range run.Board.Disputes() {
		r.faults = append(r.faults, errors.New(dispute))
	}
	low, high := run.Board.Open()
	return Result{Standing: run.Board.Standing(), Settled: low > high, Faults: r.faults}
}

type runner struct {
	plan Plan

	mu       sync.Mutex
	standing engine.Standing
	working  []string
	faults   []error
	// bounders counts the engines that have not ended and could still find a bound.
	bounders int
}

// lastBounderFailed counts an engine out. Once faults have left none to find a
// bound, a search for centres would only go on for ever.
func (r *runner) lastBounderFailed() bool {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.bounders--
	return r.bounders == 0 && len(r.faults) > 0
}

func (r *runner) work(ctx context.Context, e engine.Engine, job *engine.Job) error {
	if ctx.Err() != nil {
		return nil
	}
	if r.plan.Choose {
		if Usable(e, job.Problem) != nil {
			return nil
		}
		if job.Turn.Share = e.Share(job); job.Turn.Share <= 0 {
			return nil
		}
	}
	r.change(func() { r.working = append(slices.Clone(r.working), e.Name) })
	defer r.change(func() {
		r.working = slices.DeleteFunc(slices.Clone(r.working), func(name string) bool { return name == e.Name })
	})
	return e.Run(ctx, job)
}

func (r *runner) improved(standing engine.Standing) { r.change(func() { r.standing = standing }) }

func (r *runner) change(apply func()) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if apply(); r.plan.Observe != nil {
		r.plan.Observe(r.standing, r.working)
	}
}

func (r *runner) record(name string, fault error) {
	if fault != nil {
		r.mu.Lock()
		defer r.mu.Unlock()
		r.faults = append(r.faults, fmt.Errorf("%s: %w", name, fault))
	}
}

// Usable says why an engine cannot run on a problem, or returns nil.
func Usable(e engine.Engine, p matrix.Problem) error {
	if e.Applies != nil {
		if err := e.Applies(p); err != nil {
			return fmt.Errorf("engine %s does not apply: %w", e.Name, err)
		}
	}
	if e.Installed != nil {
		if err := e.Installed(); err != nil {
			return fmt.Errorf("engine %s is not installed: %w", e.Name, err)
		}
	}
	return nil
}
