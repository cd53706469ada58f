package solvers_test

import (
	"context"
	"errors"
	"os/exec"
	"slices"
	"strings"
	"sync"
	"testing"

	"pgregory.net/rapid"

	"github.com/rmc/rmc"
	"github.com/rmc/rmc/corpus"
	"github.com/rmc/rmc/internal/catalog"
	"github.com/rmc/rmc/internal/engine"
	"github.com/rmc/rmc/internal/enginetest"
	"github.com/rmc/rmc/internal/solvers"
	"github.com/rmc/rmc/internal/testenv"
	"github.com/rmc/rmc/matrix"
	"github.com/rmc/rmc/matrix/format"
)

func TestEverySolverAndEncodingAgreesWithTheOracle(t *testing.T) {
	for _, run := range []string{
		"gophersat sequential", "gophersat totalizer", "gophersat pb", "cadical sequential", "cadical totalizer",
		"kissat sequential", "kissat totalizer", "gini sequential", "gini totalizer", "cbc", "highs",
	} {
		t.Run(run, func(t *testing.T) {
			name, encoding, _ := strings.Cut(run, " ")
			if name == "cadical" || name == "cbc" {
				testenv.Program(t, name)
			} else if _, err := exec.LookPath(name); err != nil && name != "gophersat" {
				t.Skipf("%s is not installed", name)
			}
			enginetest.Check(t, 60, func(t *rapid.T) {
				p := enginetest.Problem(t)
				settings := engine.Settings{Encoding: encoding, Bare: true, Threads: rapid.IntRange(1, 2).Draw(t, "threads")}
				engines, err := catalog.Select(p, settings, []string{name}, nil)
				if err == nil {
					err = enginetest.Agree(p, settings, engines...)
				}
				if err != nil {
					t.Fatal(err)
				}
			})
		})
	}
}

func generated(t testing.TB, recipe corpus.Recipe) matrix.Problem {
	t.Helper()
	m, err := corpus.Generate(recipe)
	if err != nil {
		t.Fatal(err)
	}
	return matrix.Problem{Matrix: m}
}

func clauses(t testing.TB, rows, columns int, seed uint64) matrix.Problem {
	t.Helper()
	return generated(t, corpus.Recipe{Family: "clauses", Rows: rows, Columns: columns, Symbols: 2, Seed: seed})
}

// In one process, two of gophersat's solvers give wrong answers.
func TestTwentySolvesAtOnce(t *testing.T) {
	var group sync.WaitGroup
	for seed := range uint64(20) {
		p := clauses(t, 44, 9, seed)
		group.Go(func() {
			want, _ := corpus.Oracle(p)
			answer, err := rmc.Solve(context.Background(), p, rmc.Options{Engines: []string{"gophersat"}})
			if err != nil || answer.Status != rmc.Optimal || *answer.Radius != want || answer.Proof != rmc.ProofChecked {
				t.Errorf("seed %d: got %+v, %v; want the radius %d, checked", seed, answer, err, want)
			}
		})
	}
	group.Wait()
}

func TestOneThreadRepeatsItsAnswer(t *testing.T) {
	p := clauses(t, 480, 120, 1)
	var first *rmc.Answer
	for range 3 {
		answer, err := rmc.Solve(context.Background(), p, rmc.Options{Engines: []string{"columns", "gophersat"}, Threads: 1})
		if err != nil {
			t.Fatal(err)
		}
		if first == nil {
			first = answer
		} else if !slices.Equal(answer.Centre, first.Centre) || answer.Engines != first.Engines {
			t.Errorf("got %v from %v, then %v from %v", first.Centre, first.Engines, answer.Centre, answer.Engines)
		}
	}
}

// Counting is hopeless for a SAT solver, and the other engine must still get its turns.
func TestAHopelessFormulaHoldsUpNoOtherEngine(t *testing.T) {
	p := generated(t, corpus.Recipe{Family: "uniform", Rows: 8, Columns: 200, Symbols: 2, Seed: 1})
	answer, err := rmc.Solve(context.Background(), p, rmc.Options{Engines: []string{"gophersat", "ilp"}, Threads: 1})
	if err != nil || answer.Status != rmc.Optimal {
		t.Errorf("got %+v, %v", answer, err)
	}
}

func TestAHugeFormulaIsRefusedWithItsSize(t *testing.T) {
	p := generated(t, corpus.Recipe{Family: "uniform", Rows: 20, Columns: 5000, Symbols: 2, Seed: 1})
	_, err := rmc.Solve(context.Background(), p, rmc.Options{Engines: []string{"gophersat"}})
	if !errors.Is(err, rmc.ErrUsage) || !strings.Contains(err.Error(), "million clauses") {
		t.Errorf("got %v", err)
	}
}

func shareOf(p matrix.Problem) float64 {
	return solvers.Gophersat().Share(&engine.Job{Run: &engine.Run{Problem: p}})
}

func TestThePortfolioTakesSATOnlyForShortRows(t *testing.T) {
	if shareOf(clauses(t, 900, 200, 1)) == 0 {
		t.Error("SAT has no share of random clauses")
	}
	for _, shape := range [][2]int{{10, 1000}, {400, 16}, {2000, 8}} {
		if shareOf(generated(t, corpus.Recipe{Family: "uniform", Rows: shape[0], Columns: shape[1], Symbols: 2})) != 0 {
			t.Errorf("SAT has a share of a dense matrix of %v", shape)
		}
	}
}

func TestTheDefaultRunSettlesTheClauseFiles(t *testing.T) {
	if testing.Short() {
		t.Skip("takes seconds under the race detector")
	}
	t.Setenv("PATH", "")
	for name, radius := range map[string]int{"600x150": 2, "720x150": 3, "920x200": 3} {
		file, err := format.ReadFile(testenv.Data(t, "made", "clauses-"+name+".txt.gz"), format.Options{})
		if err != nil {
			t.Fatal(err)
		}
		answer, err := rmc.Solve(context.Background(), matrix.Problem{Matrix: file.Matrix}, rmc.Options{})
		if err != nil || answer.Status != rmc.Optimal || *answer.Radius != radius || answer.Proof != rmc.ProofChecked || answer.Warnings != nil {
			t.Errorf("%s: got %+v, %v; want the radius %d, checked", name, answer, err, radius)
		}
	}
}
