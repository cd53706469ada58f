package tableau_test

import (
	"context"
	"math"
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"

	"github.com/rmc/rmc/corpus"
	"github.com/rmc/rmc/internal/enginetest"
	"github.com/rmc/rmc/internal/model"
	"github.com/rmc/rmc/internal/proof"
	"github.com/rmc/rmc/internal/simplex"
	"github.com/rmc/rmc/internal/tableau"
	"github.com/rmc/rmc/matrix"
	"github.com/rmc/rmc/verify"
)

// An audit searches a whole tree, and holds each node to the LP in double precision.
type audit struct {
	*rapid.T
	level int
	log   *proof.Log
	tally map[string]int
}

func (a audit) search(t *tableau.Tableau) (centre []int32) {
	refutation, solved := t.Solve()
	if refutation != nil {
		a.tally["leaves"]++
		a.log.Leaf(refutation...)
		return nil
	} else if !solved {
		a.Fatal("the tableau gave up")
	}
	twin := t.LP()
	if _, err := twin.Run(context.Background(), nil, simplex.NoCutoff); err != nil {
		a.Fatal(err)
	}
	// Rows that cannot be overspent are left out, and keys may go without one, so the gap can only be wider.
	if wider := t.Gap() - (float64(a.level) - twin.Objective()); wider < -2e-3 {
		a.Fatalf("the gap is %v, but the LP's objective is %v at the level %d", t.Gap(), twin.Objective(), a.level)
	} else if a.tally["nodes"]++; wider < 2e-3 {
		a.tally["exact"]++
	}
	if weights, limits := t.Fix(); len(limits) > 0 {
		a.tally["fixings"]++
		a.log.Fix(weights, limits...)
	}
	branching, isFractional := t.Choose()
	if a.tally["nodes"]%4 == 0 {
		branching, isFractional = t.Probe(&tableau.Tableau{}, 3)
	}
	if !isFractional {
		if centre = t.Centre(); centre == nil {
			a.Fatal("a point without fractions is no centre")
		}
		return centre
	}
	second := t.Clone()
	a.log.Branch(branching.Limit())
	t.Branch(branching)
	second.Branch(branching.Opposite())
	if centre = a.search(t); centre == nil {
		centre = a.search(second)
	}
	return centre
}

func TestTreesEndInACentreOrACheckedProof(t *testing.T) {
	tally := map[string]int{}
	enginetest.Check(t, 400, func(t *rapid.T) {
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		shape := [][3]int{{20, 40, 2}, {70, 16, 2}, {20, 24, 4}, {30, 14, 6}, {5, 200, 3}, {40, 12, 3}}[random.IntN(6)]
		cells, err := corpus.Generate(corpus.Recipe{Family: "uniform", Rows: shape[0], Columns: shape[1], Symbols: shape[2], Missing: 0.1, Seed: random.Uint64()})
		if err != nil {
			t.Fatal(err)
		}
		p := matrix.Problem{Matrix: cells, Question: matrix.Question{Farthest: random.IntN(4) == 0}}
		m := model.New(p)
		classes, err := verify.NewClasses(p, m.ColumnClass)
		if err != nil {
			t.Fatal(err)
		}
		lp := simplex.New(m)
		if _, err := lp.Run(context.Background(), nil, simplex.NoCutoff); err != nil {
			t.Fatal(err)
		}
		level := int(math.Ceil(lp.Objective() - 1e-6))
		root := tableau.New(lp, level)
		if root == nil {
			return
		}
		log := proof.New(m, classes, level, false)
		if centre := (audit{t, level, log, tally}).search(root); centre != nil {
			if tally["centres"]++; !m.IsCentre(centre) || m.Level(m.Loads(centre)) > level {
				t.Fatalf("%v does not meet the level %d", centre, level)
			}
		} else if _, err := log.Finish(); err != nil {
			t.Fatal(err)
		} else {
			tally["proofs"]++
		}
	})
	if tally["centres"] == 0 || tally["proofs"] == 0 || tally["fixings"] == 0 || 20*tally["exact"] < 19*tally["nodes"] {
		t.Errorf("the cases lack something, or too few relaxations were exact: %v", tally)
	}
	t.Log(tally)
}
