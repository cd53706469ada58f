package tabu_test

import (
	"context"
	"testing"

	"pgregory.net/rapid"

	"github.com/rmc/rmc/corpus"
	"github.com/rmc/rmc/internal/engine"
	"github.com/rmc/rmc/internal/enginetest"
	"github.com/rmc/rmc/internal/model"
	"github.com/rmc/rmc/internal/portfolio"
	"github.com/rmc/rmc/matrix"
	"github.com/rmc/rmc/native/tabu"
	"github.com/rmc/rmc/verify"
)

// The search proves nothing, so a stand-in ends each run by giving the oracle's bound.
func TestReachesTheOraclesRadius(t *testing.T) {
	enginetest.Check(t, 3000, func(t *rapid.T) {
		p := enginetest.Problem(t)
		radius, feasible := corpus.Oracle(p)
		oracle := engine.Engine{Name: "oracle", Run: func(_ context.Context, job *engine.Job) error {
			if !feasible {
				job.Refuted(job.Board.Ceiling(), nil)
			} else if !p.IsDecision() {
				job.Refuted(model.LevelOf(p, radius)-1, nil)
			}
			return nil
		}}
		settings := engine.Settings{Bare: true, Threads: rapid.IntRange(1, 2).Draw(t, "threads")}
		if err := enginetest.Agree(p, settings, oracle, tabu.Engine()); err != nil {
			t.Fatal(err)
		}
	})
}

func TestThePreludeSatisfiesLooseClausesByItself(t *testing.T) {
	cells, err := corpus.Generate(corpus.Recipe{Family: "clauses", Rows: 350, Columns: 100, Symbols: 2, Seed: 1})
	if err != nil {
		t.Fatal(err)
	}
	prelude := tabu.Engine()
	prelude.Run = func(context.Context, *engine.Job) error { return nil }
	p := matrix.Problem{Matrix: cells}
	result := portfolio.Run(context.Background(), p, portfolio.Plan{Engines: []engine.Engine{prelude}})
	defer result.Proof.Close()
	if reach, err := verify.Centre(p, result.Centre()); err != nil || reach.Radius != 2 || result.CentreBy != "tabu" {
		t.Errorf("the centre from %s has the radius %d, want 2; %v", result.CentreBy, reach.Radius, err)
	}
}
