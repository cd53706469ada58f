// Package tabu is the engine that finds centres by local search, and proves nothing.
package tabu

import (
	"context"
	"math/rand/v2"
	"os"
	"strconv"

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
	// guesses counts the choices of outliers so far.
	guesses, nextCandidate int
}

func newSearcher(job *engine.Job, turn *turns.Turn, stream uint64) *searcher {
	source := rand.NewPCG(job.Seed, 1<<32+stream)
	return &searcher{job: job, turn: turn, source: source, random: rand.New(source), level: -1}
}

var T = func() []float64 {
	p := []float64{400, 3, 2, 5, 200000, 0, 0, 0, 0, 0}
	for k := range p {
		if v, err := strconv.ParseFloat(os.Getenv("T"+strconv.Itoa(k)), 64); err == nil {
			p[k] = v
		}
	}
	return p
}()

// search takes a number of walks, or no end of them if that is negative.
func (s *searcher) search(ctx context.Context, walks int) error {
	for ; walks != 0; walks-- {
		low, level := s.job.Board.Open()
		if low > level {
			return ctx.Err()
		}
		ground, err := s.ground(ctx, level)
		if ground == nil || err != nil {
			return err
		}
		if err := s.walk(ctx, ground, level); err != nil {
			return err
		}
	}
	return nil
}

// walk looks for a centre that meets a level, and goes on to lower ones while it succeeds.
func (s *searcher) walk(ctx context.Context, ground *simplex.LP, level int) error {
	s.walks++
	style := walk.Style{Moves: int(T[0]), Pull: T[1], Tenure: int(T[2]), Spread: int(T[3])}
	w := walk.New(ground, ground.Rounded(), level, style, s.source)
	const stride = 2000
	for left := min(int(T[4]), stride<<min(s.walks, 20)); left > 0 && level < s.job.Board.Standing().Upper; left -= stride {
		found, work := w.Run(stride)
		if work, ground.Work = work+ground.Work, 0; found {
			_, err := s.job.Offer(ground.Model(), w.Counts())
			if err != nil {
				return err
			}
			left = 0
		}
		if err := s.turn.Spend(ctx, work); err != nil {
			return err
		}
	}
	return nil
}
