package portfolio_test

import (
	"context"
	"strings"
	"testing"

	"github.com/rmc/rmc/internal/engine"
	"github.com/rmc/rmc/internal/portfolio"
	"github.com/rmc/rmc/internal/turns"
	"github.com/rmc/rmc/matrix"
)

func TestAnEndlessEngineStopsWhenAllOthersHaveFailed(t *testing.T) {
	m, err := matrix.FromLines("00", "01", "10", "11")
	if err != nil {
		t.Fatal(err)
	}
	endless := engine.Engine{Name: "endless", Endless: true, Run: func(ctx context.Context, job *engine.Job) (err error) {
		for err == nil {
			err = job.Turn.Spend(ctx, turns.FullShare)
		}
		return err
	}}
	broken := engine.Engine{Name: "broken", Proves: true, Run: func(context.Context, *engine.Job) error { panic("on purpose") }}
	result := portfolio.Run(context.Background(), matrix.Problem{Matrix: m}, portfolio.Plan{Engines: []engine.Engine{endless, broken}})
	defer result.Proof.Close()
	if result.Settled || len(result.Faults) != 1 || !strings.Contains(result.Faults[0].Error(), "broken: panic: on purpose") {
		t.Errorf("settled %v, faults %v", result.Settled, result.Faults)
	}
}
