package ilp_test

import (
	"bytes"
	"context"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/rmc/rmc/internal/engine"
	"github.com/rmc/rmc/internal/enginetest"
	"github.com/rmc/rmc/internal/portfolio"
	"github.com/rmc/rmc/matrix"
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

// randomLines repeats each column, so that classes have several.
func randomLines(random *rand.Rand, rows, columns, symbols, repeats int, missing float64) *matrix.Matrix {
	lines := make([]string, rows)
	for i := range lines {
		for j := range columns {
			cell := "*"
			if random.Float64() >= missing {
				cell = fmt.Sprint(random.IntN(symbols))
			}
			lines[i] += strings.Repeat(cell, 1+j%repeats)
		}
	}
	m, err := matrix.FromLines(lines...)
	if err != nil {
		panic(err)
	}
	return m
}

// These are beyond the oracle, and large enough for real trees, rows that join
// late, and work for several threads. The checked proof stands in for the oracle.
func TestSettlesLargerProblemsWithEveryRule(t *testing.T) {
	used := map[string]int{}
	enginetest.Check(t, 400, func(t *rapid.T) {
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		shape := [][3]int{{6, 60, 3}, {18, 60, 2}, {16, 40, 4}, {90, 16, 2}, {70, 9, 3}, {10, 12, 2}, {24, 70, 2}, {24, 30, 4}}[random.IntN(8)]
		p := matrix.Problem{Matrix: randomLines(random, shape[0], shape[1], shape[2], 1+random.IntN(3), float64(random.IntN(3))/10)}
		switch random.IntN(5) {
		case 0:
			p.Farthest = true
		case 1:
			p.Local = true
		case 2:
			p.Outliers = new(1 + random.IntN(2))
		}
		settings := engine.Settings{Threads: 1 + random.IntN(3), KeepProof: true}
		result := portfolio.Run(context.Background(), p, portfolio.Plan{Settings: settings, Engines: []engine.Engine{ilp.Engine()}})
		defer result.Proof.Close()
		if err := enginetest.Certifies(p, result); err != nil || !result.Settled || result.Faults != nil {
			t.Fatalf("%s: settled %v, faults %v, certificate %v", enginetest.Describe(p), result.Settled, result.Faults, err)
		}
		var text bytes.Buffer
		if result.Proof != nil {
			_, _ = result.Proof.WriteTo(&text)
		}
		for line := range strings.Lines(text.String()) {
			used[strings.Fields(line)[0]]++
		}
	})
	for _, rule := range []string{"leaf", "fix", "branch", "split", "parity", "omit", "drop", "centre", "far"} {
		if used[rule] == 0 && !testing.Short() {
			t.Errorf("no proof used the rule %s: %v", rule, used)
		}
	}
	t.Log(used)
}
