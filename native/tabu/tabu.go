// Package tabu is the engine that finds centres by local search, and proves nothing.
package tabu

import (
	"context"
	"math/rand/v2"

	"github.com/rmc/rmc/internal/engine"
	"github.com/rmc/rmc/internal/simplex"
	"github.com/rmc/rmc/internal/turns"
	"github.com/rmc/rmc/internal/walk"
)

// Engine returns the engine "tabu".
func Engine() engine.Engine {
	return engine.Engine{
		Name:    "tabu",
		Summary: "local search near the linear relaxation; finds centres, proves nothing",
		When:    "always; alone it needs a time limit",
		Endless: true,
		Share:   func(*engine.Job) float64 { return 1 },
		Run:     run,
	}
}

func run(ctx context.Context, job *engine.Job) error {
	faults := make(chan error, job.Threads)
	helpers := 0
	first := newSearcher(job, job.Turn, 0)
	// Most problems are settled within the first few walks, so only then are more threads worth starting.
	err := first.search(ctx, 4)
	for ; err == nil && helpers < job.Threads-1; helpers++ {
		stream := uint64(helpers + 1)
		job.Turn.Go(func(turn *turns.Turn) {
			faults <- engine.Guard(func() error { return newSearcher(job, turn, stream).search(ctx, -1) })
		})
	}
	if err == nil {
		err = first.search(ctx, -1)
	}
	if helpers > 0 {
		job.Turn.Idle(func() {
			for range helpers {
				if fault := <-faults; fault != nil && fault != ctx.Err() { //nolint:errorlint // Spend returns it unwrapped
					err = fault
				}
			}
		})
	}
	return err
}

// A searcher is one thread's series of walks.
type searcher struct {
	job    *engine.Job
	turn   *turns.Turn
	source *rand.PCG
	random *rand.Rand
	// grounds are the relaxations to walk in, which were prepared for a level.
	grounds []*simplex.LP
	level   int
	walks   int
	pool    pool
	// guesses counts the choices of outliers so far.
	guesses, nextCandidate int
}

func newSearcher(job *engine.Job, turn *turns.Turn, stream uint64) *searcher {
	source := rand.NewPCG(job.Seed, 1<<32+stream)
	return &searcher{job: job, turn: turn, source: source, random: rand.New(source), level: -1}
}

// search takes a number of walks, or no end of them if that is negative.
func (s *searcher) search(ctx context.Context, walks int) error {
	for ; walks != 0; walks-- {
		low, level := s.job.Board.Open()
		if low > level {
			return ctx.Err()
		}
		if err := s.survey(ctx, level); len(s.grounds) == 0 || err != nil {
			return err
		}
		if err := s.walk(ctx, level); err != nil {
			return err
		}
	}
	return nil
}

// walk looks for a centre that meets a level. Walks get longer up to a point,
// after which their near misses tell which styles to breed.
func (s *searcher) walk(ctx context.Context, level int) error {
	const stretches, shortest, longest turns.Work = 8, 60_000, 1_000_000
	stretch := min(longest, shortest<<min(s.walks, 8))
	s.walks++
	plan := s.pool.breed(s.random)
	ground := s.grounds[plan.ground%len(s.grounds)]
	w := walk.New(ground, ground.Rounded(), level, plan.style, s.source)
	for range stretches {
		over, work := w.Run(int(stretch/w.StepWork()) + 50)
		if over == 0 {
			if _, err := s.job.Offer(ground.Model(), w.Counts()); err != nil {
				return err
			}
		}
		work, ground.Work = work+ground.Work, 0
		if err := s.turn.Spend(ctx, work); err != nil || over == 0 || level >= s.job.Board.Standing().Upper {
			return err
		}
		plan.misses += over
	}
	if stretch == longest {
		s.pool.add(plan)
	}
	return nil
}
