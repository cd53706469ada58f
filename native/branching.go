package native

import (
	"context"

	"github.com/rmc/rmc/internal/engine"
	"github.com/rmc/rmc/internal/model"
	"github.com/rmc/rmc/internal/proof"
	"github.com/rmc/rmc/internal/search"
)

// branching makes an engine of a search tree algorithm, for every problem. The
// algorithm starts with at least one row, and the root not yet refuted.
func branching(e engine.Engine, algorithm search.Algorithm) engine.Engine {
	e.Proves, e.Delay, e.Share = true, branchingDelay, shareOf(e.Name)
	e.Run = func(ctx context.Context, job *engine.Job) error {
		return job.Climb(ctx, job.Unmerged(), engine.WithOutliers(decider(job, algorithm)))
	}
	return e
}

func decider(job *engine.Job, algorithm search.Algorithm) engine.Decider {
	return func(ctx context.Context, m *model.Model, level int, log *proof.Log) ([]int32, error) {
		return search.New(ctx, job, m, level, log).Run(func(t *search.Tree) bool {
			switch {
			case t.Rows() == 0:
				return true
			case t.Refuted(), !job.Bare && tooDirty(m, level, log):
				return false
			case m.Gain > 0:
				return farthest(t)
			}
			return algorithm(t)
		})
	}
}
