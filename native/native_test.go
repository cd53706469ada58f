package native

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/rmc/rmc/internal/engine"
	"github.com/rmc/rmc/internal/enginetest"
	"github.com/rmc/rmc/internal/portfolio"
	"github.com/rmc/rmc/matrix"
)

func branchingEngines() []engine.Engine { return []engine.Engine{Columns(), Gramm(), DK(), MaSun()} }

// agree holds each engine that applies to the oracle, with and without help.
func agree(t rapid.TB, p matrix.Problem, engines ...engine.Engine) {
	for _, e := range engines {
		if portfolio.Usable(e, p) != nil {
			continue
		}
		for _, bare := range []bool{true, false} {
			if err := enginetest.Agree(p, engine.Settings{Bare: bare}, e); err != nil {
				t.Fatalf("%s, bare=%v: %v", e.Name, bare, err)
			}
		}
	}
}

func TestEnginesAgreeWithTheOracleOnEveryProblem(t *testing.T) {
	enginetest.Check(t, 2000, func(t *rapid.T) { agree(t, enginetest.Problem(t), branchingEngines()...) })
}
