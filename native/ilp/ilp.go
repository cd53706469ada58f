// Package ilp solves the integer program over column classes by branch and cut.
//
// With n rows there are at most f(n) classes, however many columns there are,
// which is why the problem is fixed-parameter tractable in n. In practice the
// linear relaxation is within 1 of the radius, and the search closes that step.
package ilp

import (
	"context"
	"math"

	"github.com/rmc/rmc/internal/engine"
	"github.com/rmc/rmc/internal/model"
	"github.com/rmc/rmc/internal/proof"
	"github.com/rmc/rmc/internal/simplex"
	"github.com/rmc/rmc/internal/turns"
)

// Engine returns the engine "ilp".
func Engine() engine.Engine {
	return engine.Engine{
		Name:    "ilp",
		Summary: "the integer program over column classes, by branch and cut",
		When:    "always",
		Proves:  true,
		Share:   func(*engine.Job) float64 { return 1 },
		Run:     run,
	}
}

func run(ctx context.Context, job *engine.Job) error {
	whole := job.Model()
	var root *simplex.LP
	if !job.Problem.Local {
		root = simplex.Root(ctx, job.Run)
		if err := shareRoot(job, root); err != nil {
			return err
		}
	}
	if whole.Spare > 0 && root != nil && !job.Problem.IsDecision() {
		const delay, share = 250 * turns.FullShare, 0.2
		job.Go(delay, share, func(job *engine.Job) error { return raiseBound(ctx, job) })
	}
	return job.Climb(ctx, whole, func(ctx context.Context, m *model.Model, level int, log *proof.Log) ([]int32, error) {
		switch {
		case m == whole:
			lp := root
			if root = nil; lp == nil { // an earlier level has used it up
				lp = simplex.Root(ctx, job.Run)
			}
			return decide(ctx, job, lp, level, log)
		case m.Rows == 0:
			return m.Consensus(), nil
		}
		return decide(ctx, job, simplex.New(m), level, log)
	})
}

// raiseBound halves the gap again and again. With outliers the main search
// proves nothing until it is done, which would leave a stopped run a poor bound.
func raiseBound(ctx context.Context, job *engine.Job) error {
	for {
		low, high := job.Board.Open()
		level := (low + high) / 2
		if level >= high || ctx.Err() != nil {
			return ctx.Err()
		}
		if err := job.Settle(ctx, job.Model(), level, func(ctx context.Context, _ *model.Model, level int, log *proof.Log) ([]int32, error) {
			return decide(ctx, job, simplex.Root(ctx, job.Run), level, log)
		}); err != nil {
			return err
		}
	}
}

// shareRoot offers the relaxation's rounded point, and proves its bound.
func shareRoot(job *engine.Job, root *simplex.LP) error {
	m := root.Model()
	if _, err := job.Offer(m, root.Rounded()); err != nil || m.Spare > 0 {
		return err
	}
	level := min(int(math.Ceil(root.Objective()-1e-6))-1, job.Board.Ceiling())
	for ; level >= job.Board.Standing().Lower; level-- {
		if weighing := root.Weigh(level, nil); weighing.Excess > 0 {
			log, err := job.NewLog(m, level)
			if err != nil {
				return err
			}
			log.Leaf(weighing.Weights...)
			return job.Conclude(level, log)
		}
	}
	return nil
}
