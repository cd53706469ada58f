package crosscheck

import (
	"context"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/rmc/rmc"
	"github.com/rmc/rmc/corpus"
	"github.com/rmc/rmc/internal/engine"
	"github.com/rmc/rmc/internal/enginetest"
	"github.com/rmc/rmc/internal/model"
	"github.com/rmc/rmc/internal/portfolio"
	"github.com/rmc/rmc/internal/proof"
	"github.com/rmc/rmc/matrix"
	"github.com/rmc/rmc/native"
)

// lopsided has the radius 2, and its majority consensus the radius 4.
func lopsided(t *testing.T) matrix.Problem {
	t.Helper()
	m, err := matrix.FromLines("0000", "0000", "1111")
	if err != nil {
		t.Fatal(err)
	}
	return matrix.Problem{Matrix: m}
}

func wrong(proves bool, run func(context.Context, *engine.Job) error) engine.Engine {
	return engine.Engine{Name: "wrong", Proves: proves, Run: run}
}

func deciding(decide engine.Decider) engine.Engine {
	return wrong(true, func(ctx context.Context, job *engine.Job) error { return job.Climb(ctx, job.Model(), decide) })
}

// wrongEngines has an engine for each way to be wrong, by what must be said about it.
func wrongEngines() map[string]engine.Engine {
	return map[string]engine.Engine{
		// A bound that is too high, with no proof.
		"centre": wrong(false, func(_ context.Context, job *engine.Job) error {
			job.Refuted(2, nil)
			return nil
		}),
		// A false proof.
		proof.ErrRejected.Error(): deciding(func(_ context.Context, _ *model.Model, _ int, log *proof.Log) ([]int32, error) {
			log.Leaf(proof.Weight{Of: 0, By: 1}, proof.Weight{Of: 1, By: 1})
			return nil, nil
		}),
		// A centre that is not as good as claimed.
		"misses the budget": deciding(func(_ context.Context, m *model.Model, _ int, _ *proof.Log) ([]int32, error) {
			return m.Consensus(), nil
		}),
		"panic: out of ideas": wrong(true, func(context.Context, *engine.Job) error { panic("out of ideas") }),
	}
}

func TestCrosscheckCatchesAWrongEngine(t *testing.T) {
	for want, e := range wrongEngines() {
		outcome := Run(t.Context(), lopsided(t), Plan{Engines: []engine.Engine{e, native.DK()}, TimeLimit: time.Minute})
		if outcome.Agree || len(outcome.Disagreements) != 1 || !strings.HasPrefix(outcome.Disagreements[0], "wrong") || !strings.Contains(outcome.Disagreements[0], want) {
			t.Errorf("got %q, want one disagreement that blames the engine with %q", outcome.Disagreements, want)
		}
		if right := outcome.Entries[1]; right.Status != rmc.Optimal || *right.Radius != 2 {
			t.Errorf("%s: the right engine has %+v", want, right)
		}
	}
}

func TestPortfolioCatchesAWrongEngine(t *testing.T) {
	for want, e := range wrongEngines() {
		plan := portfolio.Plan{Settings: engine.Settings{Threads: 1, Bare: true}, Engines: []engine.Engine{e, native.DK()}}
		result := portfolio.Run(t.Context(), lopsided(t), plan)
		if len(result.Faults) != 1 || !strings.HasPrefix(result.Faults[0].Error(), "wrong") || !strings.Contains(result.Faults[0].Error(), want) {
			t.Errorf("got %q, want one fault that blames the engine with %q", result.Faults, want)
		}
		if result.Lower != 2 || result.Upper != 2 || result.Proof == nil {
			t.Errorf("%s: the answer is %+v, want a proven 2", want, result.Standing)
		}
		result.Proof.Close()
	}
}

func TestATimeOutIsNoDisagreement(t *testing.T) {
	slow := engine.Engine{Name: "slow", Run: func(ctx context.Context, _ *engine.Job) error {
		<-ctx.Done()
		return ctx.Err()
	}}
	outcome := Run(t.Context(), lopsided(t), Plan{Engines: []engine.Engine{slow}, TimeLimit: time.Millisecond})
	if !outcome.Agree || outcome.Entries[0].Status != rmc.Stopped {
		t.Errorf("got %+v", outcome)
	}
}

func TestAnEndlessEngineEndsAtAProvenOptimum(t *testing.T) {
	endless := engine.Engine{Name: "endless", Endless: true, Run: func(ctx context.Context, job *engine.Job) error {
		_, err := job.OfferSymbols([]string{"0", "0", "1", "1"})
		<-ctx.Done()
		return err
	}}
	outcome := Run(t.Context(), lopsided(t), Plan{Engines: []engine.Engine{endless, native.DK()}, TimeLimit: 24 * time.Hour})
	if entry := outcome.Entries[0]; !outcome.Agree || entry.Engine != "endless" || *entry.Radius != 2 || *entry.Bound != 0 {
		t.Errorf("got %+v", outcome)
	}
}

func TestRightEnginesAgreeWithTheOracle(t *testing.T) {
	enginetest.Check(t, 300, func(t *rapid.T) {
		p := enginetest.Problem(t)
		radius, feasible := corpus.Oracle(p)
		outcome := Run(t.Context(), p, Plan{Engines: []engine.Engine{native.Columns(), native.DK()}, TimeLimit: time.Minute})
		for _, e := range outcome.Entries {
			if !outcome.Agree || !e.Settled() || feasible == (e.Status == rmc.Infeasible) || e.Status == rmc.Optimal && *e.Radius != radius {
				t.Fatalf("%s: got %+v, but the oracle has %d, %v", enginetest.Describe(p), outcome, radius, feasible)
			}
		}
	})
}
