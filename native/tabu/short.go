package tabu

import (
	"math/rand/v2"
	"slices"

	"github.com/rmc/rmc/internal/engine"
	"github.com/rmc/rmc/internal/simplex"
	"github.com/rmc/rmc/internal/walk"
)

// mendShortRows walks from the consensus if the rows are as short as clauses. Their
// relaxation is slow and says nothing, while a step takes next to no time.
func mendShortRows(job *engine.Job) error {
	const fewestRows, longest, workPerRow, mostWork = 64, 6, 5000, 10_000_000
	m := job.Model()
	if m.Rows < fewestRows || job.Problem.Local || m.Spare > 0 || m.Gain > 0 || slices.Max(m.Base) > longest || slices.Min(m.Base) < 0 {
		return nil
	}
	lp, counts, random := simplex.New(m), m.Consensus(), rand.NewPCG(job.Seed, 0)
	for {
		low, level := job.Board.Open()
		if low > level {
			return nil
		}
		w := walk.New(lp, counts, level, walk.Style{Moves: m.Options, Scorer: walk.Focused, Tenure: 1, Spread: 2}, nil, random)
		work := min(mostWork, workPerRow*int64(m.Rows))
		if over, _ := w.Run(work / 16); over > m.Rows/32 { // too far off to go on
			return nil
		} else if over, _ = w.Run(work); over > 0 {
			return nil
		}
		counts = w.Counts()
		if reached, err := job.Offer(m, counts); err != nil || reached > level {
			return err
		}
	}
}
