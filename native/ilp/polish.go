package ilp

import (
	"context"
	"math"
	"slices"

	"github.com/rmc/rmc/internal/simplex"
	"github.com/rmc/rmc/internal/turns"
	"github.com/rmc/rmc/internal/walk"
)

// polish rounds the LP's point and briefly repairs it, which finds a centre at
// once where there are many. If the LP leaves room, it first aims below the
// level, which saves the levels between a search each.
func (s *search) polish(ctx context.Context, lp *simplex.LP) error {
	const budget = 300_000
	if tall, isTall := walk.Tall(lp); isTall {
		if err := s.polishBy(ctx, lp, tall, budget+20*int64(lp.Model().Rows*lp.Classes())); err != nil {
			return err
		}
	}
	return s.polishBy(ctx, lp, walk.Usual, budget*int64(1+min(8, lp.Model().Rows/64)))
}

func (s *search) polishBy(ctx context.Context, lp *simplex.LP, style walk.Style, budget turns.Work) error {
	target := max(0, min(s.level, int(math.Ceil(lp.Objective()-1e-6))))
	if s.job.Problem.IsDecision() {
		target = s.level
	}
	for stride := 1; ; target, stride = min(s.level, target+stride), 2*stride {
		w := walk.New(lp, lp.Rounded(), target, style, nil, s.random)
		over, work := w.Run(budget)
		if counts := w.Counts(); over == 0 && int(slices.Max(lp.Loads(counts))) <= s.level {
			return s.found(counts)
		}
		if err := s.turn.Spend(ctx, work); err != nil || target >= s.level {
			return err
		}
	}
}
