package engine_test

import (
	"context"
	"testing"

	"pgregory.net/rapid"

	"github.com/rmc/rmc/internal/engine"
	"github.com/rmc/rmc/internal/enginetest"
	"github.com/rmc/rmc/internal/model"
	"github.com/rmc/rmc/internal/proof"
)

// enumerate is the simplest Decider: it tries each option of each column, and
// stops only at a row that is overspent.
func enumerate(_ context.Context, m *model.Model, level int, log *proof.Log) ([]int32, error) {
	counts := make([]int32, m.Options)
	var search func(class int) bool
	search = func(class int) bool {
		if class == m.Classes {
			for row, load := range m.Loads(counts) {
				if int(load) > level {
					log.Leaf(proof.Weight{Of: int32(row), By: 1})
					return false
				}
			}
			return true
		}
		for option := m.First[class]; option < m.First[class+1]; option++ {
			if option+1 < m.First[class+1] {
				log.Branch(proof.Limit{Option: option, Count: 1, AtLeast: true})
			}
			if counts[option] = 1; search(class + 1) {
				return true
			}
			counts[option] = 0
		}
		return false
	}
	if search(0) {
		return counts, nil
	}
	return nil, nil
}

func TestClimbSolvesEveryProblemWithAPlainDecider(t *testing.T) {
	plain := engine.Engine{Name: "plain", Proves: true, Run: func(ctx context.Context, job *engine.Job) error {
		return job.Climb(ctx, job.Unmerged(), engine.WithOutliers(enumerate))
	}}
	enginetest.Check(t, 2000, func(t *rapid.T) {
		settings := engine.Settings{Bare: rapid.Bool().Draw(t, "bare")}
		if err := enginetest.Agree(enginetest.Problem(t), settings, plain); err != nil {
			t.Fatal(err)
		}
	})
}
