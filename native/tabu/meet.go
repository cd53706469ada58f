package tabu

import (
	"context"
	"math/rand/v2"
	"sync/atomic"

	"github.com/rmc/rmc/internal/engine"
	"github.com/rmc/rmc/internal/walk"
)

// meetAfter is how many long walks must fail at a level before a meeting joins them.
const meetAfter = 16

// meet holds one meeting after another in the best ground, for as long as they show promise.
func (s *searcher) meet(ctx context.Context) {
	const share = 10
	lp, level, source := s.grounds[0].Clone(), s.level, rand.NewPCG(s.random.Uint64(), 0)
	var hold func(job *engine.Job) error
	hold = func(job *engine.Job) error {
		meeting, work := walk.NewMeeting(lp, level, source)
		if err := job.Turn.Spend(ctx, work); meeting == nil || err != nil {
			return err
		}
		var isOver atomic.Bool
		advance := func(job *engine.Job, side int) error {
			for !isOver.Load() && level < job.Board.Standing().Upper && level >= job.Board.Standing().Lower {
				counts, verdict, work := meeting.Advance(side)
				if counts != nil {
					if _, err := job.Offer(lp.Model(), counts); err != nil {
						return err
					}
				}
				if verdict != walk.Promising && !isOver.Swap(true) && verdict == walk.Spent && counts == nil {
					job.Go(0, share, hold)
				}
				if err := job.Turn.Spend(ctx, work); err != nil {
					return err
				}
			}
			return nil
		}
		job.Go(0, share, func(job *engine.Job) error { return advance(job, 1) })
		return advance(job, 0)
	}
	s.job.Go(0, share, hold)
}
