package native

import (
	"context"

	"github.com/rmc/rmc/internal/engine"
	"github.com/rmc/rmc/internal/model"
	"github.com/rmc/rmc/internal/proof"
	"github.com/rmc/rmc/internal/search"
)

// deciding makes an engine of a decision procedure, for the radius, the local
// radius, outliers and whatever else the engine applies to.
func deciding(e engine.Engine, decider func(*engine.Job) engine.Decider) engine.Engine {
	e.Proves = true
	e.Run = func(ctx context.Context, job *engine.Job) error {
		return job.Climb(ctx, job.Unmerged(), engine.WithOutliers(decider(job)))
	}
	return e
}

// linear makes an engine of a linear-time algorithm, which the portfolio starts at once.
func linear(e engine.Engine, decider func(*engine.Job) engine.Decider) engine.Engine {
	e.Share = linearShare
	return deciding(e, decider)
}

// branching makes an engine of a search tree algorithm. The algorithm starts
// with at least one row, and the root not yet refuted.
func branching(e engine.Engine, algorithm search.Algorithm) engine.Engine {
	e.Delay, e.Share = branchingDelay, shareOf(e.Name)
	return deciding(e, func(job *engine.Job) engine.Decider { return bySearch(job, algorithm) })
}

func bySearch(job *engine.Job, algorithm search.Algorithm) engine.Decider {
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
