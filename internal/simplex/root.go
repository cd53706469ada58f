package simplex

import (
	"context"
	"math"

	"github.com/rmc/rmc/internal/engine"
	"github.com/rmc/rmc/internal/turns"
)

// NoCutoff makes Solve go on to the optimum.
const NoCutoff = math.MaxFloat64

// Cutoff returns the objective beyond which a level is refuted.
func Cutoff(level int) float64 { return float64(level) + 1e-6 }

// Run is Solve by turns. It reports whether the objective passed the cutoff.
func (lp *LP) Run(ctx context.Context, turn *turns.Turn, cutoff float64) (exceeded bool, err error) {
	for {
		status := lp.Solve(cutoff)
		err, lp.Work = turn.Spend(ctx, lp.Work), 0
		if status != Paused || err != nil {
			return status == Exceeded, err
		}
	}
}

type rootKey struct{}

// Root returns a copy of the relaxation of a run's whole model, which must have
// rows. It is solved, once for all engines, unless ctx ended first or its
// objective already shows that the problem is settled.
func Root(ctx context.Context, run *engine.Run) *LP {
	return engine.Shared(run, rootKey{}, func() *LP {
		lp := New(run.Model())
		// Any basis gives a bound, so an error loses nothing.
		_, high := run.Board.Open()
		if exceeded, _ := lp.Run(ctx, nil, Cutoff(high)); exceeded && (lp.model.Spare > 0 || lp.Weigh(high, nil).Excess <= 0) {
			_, _ = lp.Run(ctx, nil, NoCutoff)
		}
		return lp
	}).Clone()
}
