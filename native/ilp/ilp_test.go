package ilp_test

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/rmc/rmc/internal/engine"
	"github.com/rmc/rmc/internal/enginetest"
	"github.com/rmc/rmc/native/ilp"
)

func TestAgreesWithTheOracle(t *testing.T) {
	enginetest.Check(t, 6000, func(t *rapid.T) {
		settings := engine.Settings{Bare: rapid.Bool().Draw(t, "bare"), Threads: rapid.IntRange(1, 2).Draw(t, "threads")}
		if err := enginetest.Agree(enginetest.Problem(t), settings, ilp.Engine()); err != nil {
			t.Fatal(err)
		}
	})
}
