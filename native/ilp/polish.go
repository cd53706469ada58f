package ilp

import (
	"context"
	"slices"

	"github.com/rmc/rmc/internal/simplex"
	"github.com/rmc/rmc/internal/walk"
)

// polish rounds the LP's point and briefly repairs it, which finds a centre at
// once where there are many.
func (s *search) polish(ctx context.Context, lp *simplex.LP) error {
	const steps = 2000
	w := walk.New(lp, lp.Rounded(), s.level, walk.Usual, s.random)
	over, work := w.Run(steps)
	if over == 0 {
		if counts := w.Counts(); int(slices.Max(lp.Loads(counts))) <= s.level {
			return s.found(counts)
		}
	}
	return s.turn.Spend(ctx, work)
}
