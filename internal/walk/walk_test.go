package walk

import (
	"context"
	"fmt"
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"

	"github.com/rmc/rmc/corpus"
	"github.com/rmc/rmc/internal/enginetest"
	"github.com/rmc/rmc/internal/model"
	"github.com/rmc/rmc/internal/simplex"
	"github.com/rmc/rmc/matrix"
)

// The planes are kept by bit tricks; the model's loads are plain sums.
func TestPlanesFollowTheCentre(t *testing.T) {
	scorers := map[string]int{}
	enginetest.Check(t, 300, func(t *rapid.T) {
		source := rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0)
		random := rand.New(source)
		cells, err := corpus.Generate(corpus.Recipe{
			Family: "uniform", Rows: []int{8, 30, 100}[random.IntN(3)], Columns: 20 + random.IntN(150),
			Symbols: 2 + random.IntN(3), Missing: float64(random.IntN(2)) / 10, Seed: random.Uint64(),
		})
		if err != nil {
			t.Fatal(err)
		}
		m := model.New(matrix.Problem{Matrix: cells, Question: matrix.Question{Farthest: random.IntN(3) == 0}})
		lp := simplex.New(m)
		if _, err := lp.Run(context.Background(), nil, simplex.NoCutoff); err != nil {
			t.Fatal(err)
		}
		style, level := Usual, int(lp.Objective()-0.01) // which no centre meets, so the walk goes on
		style.Scorer, style.Cushion = Scorer(random.IntN(3)), 1+random.IntN(4)
		w := New(lp, lp.Rounded(), level, style, NewGuide(m.Rows), source)
		scorers[fmt.Sprintf("%T", w.scorer)]++
		if least, _ := w.Run(random.Int64N(2_000_000)); least <= 0 && len(w.watched) == m.Rows {
			t.Fatalf("the walk claims a level below the relaxation's, with the excess %d", least)
		}
		counts, excess := w.Counts(), 0
		loads := m.Loads(counts)
		for bit, row := range w.watched {
			if got, want := w.excessAt(w.planes, bit), int(loads[row])-level; got != want {
				t.Fatalf("row %d has the excess %d, but the planes say %d", row, want, got)
			}
			excess += max(0, int(loads[row])-level)
		}
		if !m.IsCentre(counts) || w.totalExcess() != excess {
			t.Fatalf("counts %v, total excess %d, want %d", counts, w.totalExcess(), excess)
		}
	})
	if len(scorers) < 3 {
		t.Errorf("not every scorer ran: %v", scorers)
	}
}
