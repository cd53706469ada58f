// Package tabu is the engine that finds centres by local search, and proves nothing.
package tabu

import (
	"context"
	"math"
	"math/rand/v2"

	"github.com/rmc/rmc/internal/engine"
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
		Share:   share,
		Delay:   1, // most problems end within the first turn of ilp, and are quicker on one thread
		Prelude: mendShortRows,
		Run:     run,
	}
}

// share is smaller where the search has to guess the centre's row or the
// outliers, which the tree tries in order, with short walks of its own.
func share(job *engine.Job) float64 {
	if job.Problem.Local || job.Problem.MaxOutliers() > 0 {
		return 0.25
	}
	return 1
}

func run(ctx context.Context, job *engine.Job) error {
	// Most problems are settled within the first few walks, so only then are more threads worth starting.
	const firstWalks = 4 * turns.FullShare
	for helper := range job.Threads - 1 {
		job.Go(firstWalks, job.Turn.Share, func(job *engine.Job) error { return newSearcher(job, helper+1).search(ctx) })
	}
	return newSearcher(job, 0).search(ctx)
}

// A searcher is one thread's series of walks.
type searcher struct {
	job    *engine.Job
	number int
	source *rand.PCG
	random *rand.Rand
	// grounds are the relaxations to walk in, which were prepared for a level.
	grounds []*ground
	level   int
	walks   int
	pool    pool
	// guesses counts the choices of outliers so far.
	guesses, nextCandidate int
}

func newSearcher(job *engine.Job, number int) *searcher {
	source := rand.NewPCG(job.Seed, 1<<32+uint64(number))
	return &searcher{job: job, number: number, source: source, random: rand.New(source), level: -1}
}

func (s *searcher) search(ctx context.Context) error {
	for ctx.Err() == nil {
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
	return ctx.Err()
}

// walk looks for a centre that meets a level. Walks get longer up to a point,
// after which their near misses tell which styles to breed.
func (s *searcher) walk(ctx context.Context, level int) error {
	const stretches, shortest, longest turns.Work = 8, 60_000, 1_000_000
	const settledAfter = 200 // walks, from when they can afford to be longer still
	stretch := min(longest, shortest<<min(s.walks, 8))
	if s.pool.added > settledAfter {
		stretch *= 3
	}
	s.walks++
	plan := s.pool.breed(s.random)
	ground := s.grounds[plan.ground%len(s.grounds)]
	// A focused walk misses narrowly even where it has no chance, so it takes every other turn and breeds nothing.
	tall, isTall := walk.Tall(ground.LP)
	if isTall = isTall && s.walks%2 == 1; isTall {
		plan.style, plan.style.Pull = tall, tall.Pull*math.Exp(s.random.NormFloat64())
	}
	var start []int32
	if isTall && ground.focused != nil && s.random.IntN(4) > 0 {
		start = ground.focused.Counts()
	} else {
		start = ground.Rounded()
	}
	w := walk.New(ground.LP, start, level, plan.style, ground.guides[plan.style.Scorer], s.source)
	if isTall {
		ground.focused = w
	}
	for range stretches {
		over, work := w.Run(stretch)
		if over == 0 {
			if _, err := s.job.Offer(ground.Model(), w.Counts()); err != nil {
				return err
			}
		}
		work, ground.Work = work+ground.Work, 0
		if err := s.job.Turn.Spend(ctx, work); err != nil || over == 0 || level >= s.job.Board.Standing().Upper {
			return err
		}
		plan.misses += over
	}
	if stretch >= longest && !isTall {
		if s.pool.add(plan); s.pool.added == meetAfter && s.number == 0 && !s.isGuessing() {
			s.meet(ctx)
		}
	}
	return nil
}
