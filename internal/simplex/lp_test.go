package simplex_test

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/rmc/rmc/corpus"
	"github.com/rmc/rmc/internal/enginetest"
	"github.com/rmc/rmc/internal/model"
	"github.com/rmc/rmc/internal/simplex"
	"github.com/rmc/rmc/matrix"
)

// solve checks optimality by duality, with plain loops: the point keeps every
// row within the objective, and the weights allow no point to do better.
func solve(t *rapid.T, lp *simplex.LP) {
	if _, err := lp.Run(context.Background(), nil, simplex.NoCutoff); err != nil {
		t.Fatal(err)
	}
	m := lp.Model()
	x := make([]float64, m.Options+1)
	for option, count := range lp.Rounded() {
		x[option] = float64(count)
	}
	for v := range int32(lp.Variables()) {
		variable := lp.Variable(v)
		if x[variable.Option] = variable.Value; variable.Value < float64(variable.Least)-1e-6 || variable.Value > float64(variable.Most)+1e-6 {
			t.Fatalf("%+v is beyond its limits", variable)
		}
	}
	greatest := math.Inf(-1)
	for row, base := range m.Base {
		load := float64(base)
		for _, option := range m.Held(row) {
			load += float64(m.Gain) * x[option]
		}
		greatest = max(greatest, load)
	}
	weighing := lp.Weigh(0, nil)
	if dual := float64(weighing.Excess) / float64(weighing.Total); math.Abs(greatest-lp.Objective()) > 1e-4 || math.Abs(dual-greatest) > 1e-2 {
		t.Fatalf("the objective is %v, the greatest load %v, and the dual bound %v", lp.Objective(), greatest, dual)
	}
}

func TestStaysOptimalThroughBranchesSnapshotsAndCompaction(t *testing.T) {
	enginetest.Check(t, 500, func(t *rapid.T) {
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		m, err := corpus.Generate(corpus.Recipe{
			Family: "uniform", Rows: []int{2, 5, 30, 120}[random.IntN(4)], Columns: 1 + random.IntN(80),
			Symbols: 2 + random.IntN(4), Missing: float64(random.IntN(3)) / 10, Seed: random.Uint64(),
		})
		if err != nil {
			t.Fatal(err)
		}
		lp := simplex.New(model.New(matrix.Problem{Matrix: m, Question: matrix.Question{Farthest: random.IntN(3) == 0}}))
		for range 8 {
			solve(t, lp)
			fractions := lp.Fractions(nil)
			if len(fractions) == 0 {
				return
			}
			f, objective := fractions[random.IntN(len(fractions))], lp.Objective()
			variable := lp.Variable(f.V)
			var snapshot simplex.Snapshot
			lp.Save(&snapshot, random.IntN(2)<<30)
			lp.SetLimits(f.V, variable.Least, int32(f.Value))
			solve(t, lp)
			if lp.Restore(&snapshot); math.Abs(lp.Objective()-objective) > 1e-5 {
				t.Fatalf("the objective was %v, and came back as %v", objective, lp.Objective())
			}
			lp.SetLimits(f.V, int32(f.Value)+1, variable.Most)
			if solve(t, lp); random.IntN(2) == 0 {
				lp.Fix(lp.Weigh(int(math.Ceil(lp.Objective()+0.01)), nil))
				lp = lp.Compact()
			}
			if counts := lp.Rounded(); !lp.Model().IsCentre(counts) || !slices.Equal(lp.Loads(counts), lp.Model().Loads(counts)) {
				t.Fatalf("%v is no centre, or its loads are off", counts)
			}
		}
	})
}
