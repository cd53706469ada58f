package native

import (
	"context"
	"fmt"
	"runtime/debug"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/rmc/rmc/corpus"
	"github.com/rmc/rmc/internal/engine"
	"github.com/rmc/rmc/internal/enginetest"
	"github.com/rmc/rmc/internal/portfolio"
	"github.com/rmc/rmc/matrix"
)

func branchingEngines() []engine.Engine { return []engine.Engine{Columns(), Gramm(), DK(), MaSun()} }

func allEngines() []engine.Engine { return append(branchingEngines(), TwoSAT(), Antipodal()) }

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

// settle runs one engine with nothing shared. Whatever it refutes has a checked proof, unless settings waive that.
func settle(t rapid.TB, p matrix.Problem, settings engine.Settings, e engine.Engine) portfolio.Result {
	if err := portfolio.Usable(e, p); err != nil {
		t.Fatal(err)
	}
	result := portfolio.Run(context.Background(), p, portfolio.Plan{Settings: settings, Engines: []engine.Engine{e}})
	if !result.Settled || len(result.Faults) > 0 || result.Lower > 0 && result.Proof == nil && !settings.NoProof {
		t.Fatalf("%s: %+v", e.Name, result)
	}
	return result
}

var bare = engine.Settings{Bare: true}

func fromLines(t rapid.TB, lines ...string) *matrix.Matrix {
	m, err := matrix.FromLines(lines...)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func generate(t rapid.TB, r corpus.Recipe) *matrix.Matrix {
	m, err := corpus.Generate(r)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func within(d int, m *matrix.Matrix) matrix.Problem {
	return matrix.Problem{Matrix: m, Question: matrix.Question{D: &d}}
}

func TestEnginesAgreeWithTheOracleOnEveryProblem(t *testing.T) {
	enginetest.Check(t, 2000, func(t *rapid.T) {
		p := enginetest.Problem(t)
		agree(t, p, allEngines()...)
		if err := enginetest.Agree(p, engine.Settings{Bare: true, NoProof: true}, DK()); err != nil {
			t.Fatal(err)
		}
	})
}

func TestEnginesAgreeWithTheOracleForEachD(t *testing.T) {
	enginetest.Check(t, 400, func(t *rapid.T) {
		p := enginetest.Problem(t)
		p.Bounds = nil
		_, columns := p.Matrix.Size()
		for d := range columns + 1 {
			p.D = &d
			agree(t, p, allEngines()...)
		}
	})
}

// The oracle cannot reach rows of several words, so here the engines check each other.
func TestEnginesAgreeOnLongRows(t *testing.T) {
	enginetest.Check(t, 100, func(t *rapid.T) {
		m := generate(t, corpus.Recipe{
			Family: "planted", Rows: 120, Columns: rapid.IntRange(130, 200).Draw(t, "columns"), Symbols: rapid.IntRange(2, 5).Draw(t, "symbols"),
			Missing: 0.01, Distance: 3, Seed: rapid.Uint64().Draw(t, "seed"),
		})
		want := settle(t, matrix.Problem{Matrix: m}, bare, DK()).Upper
		for _, e := range []engine.Engine{Columns(), DK(), MaSun()} {
			if got := settle(t, matrix.Problem{Matrix: m}, engine.Settings{}, e).Upper; got != want || got > 3 {
				t.Fatalf("%s finds the radius %d, and dk alone %d", e.Name, got, want)
			}
		}
	})
}

func TestEnginesGiveThePapersAnswers(t *testing.T) {
	for _, example := range corpus.PaperExamples() {
		for _, e := range []engine.Engine{Columns(), DK(), MaSun()} {
			for local, want := range map[bool]int{false: example.Radius, true: example.LocalRadius} {
				p := matrix.Problem{Matrix: example.Matrix, Question: matrix.Question{Local: local}}
				if got := settle(t, p, bare, e).Upper; got != want {
					t.Errorf("%s, %s, local=%v: radius %d, want %d", example.Name, e.Name, local, got, want)
				}
			}
		}
		if got := settle(t, within(1, example.Matrix), bare, TwoSAT()).Upper <= 1; got != (example.Radius <= 1) {
			t.Errorf("%s: twosat finds a centre within 1: %v", example.Name, got)
		}
	}
}

// reduceToDummies builds the matrix of the paper's reduction, with ◇ for the dummy.
func reduceToDummies(t rapid.TB, m *matrix.Matrix) (reduced *matrix.Matrix, k int) {
	var lines []string
	for _, row := range m.Rows() {
		var line strings.Builder
		for _, cell := range row {
			line.WriteString(max("*", m.Text(cell)))
		}
		lines, k = append(lines, line.String()), max(k, strings.Count(line.String(), "*"))
	}
	for i, line := range lines {
		holes := strings.Count(line, "*")
		lines[i] = strings.ReplaceAll(line, "*", "◇") + strings.Repeat("σ", holes) + strings.Repeat("◇", k-holes)
	}
	return fromLines(t, lines...), k
}

func TestTheReductionToDummiesRaisesTheRadiusByK(t *testing.T) {
	enginetest.Check(t, 1000, func(t *rapid.T) {
		p := matrix.Problem{Matrix: enginetest.Matrix(t)}
		radius, _ := corpus.Oracle(p)
		reduced, k := reduceToDummies(t, p.Matrix)
		if got := settle(t, matrix.Problem{Matrix: reduced, Question: matrix.Question{Dummy: "◇"}}, bare, MaSun()).Upper; got != radius+k {
			t.Fatalf("%s: radius %d with dummies, want %d+%d", enginetest.Describe(p), got, radius, k)
		}
	})
}

func TestMoreThanNDDirtyColumnsAreRefutedAtOnce(t *testing.T) {
	enginetest.Check(t, 1000, func(t *rapid.T) {
		p := matrix.Problem{Matrix: enginetest.Matrix(t)}
		run := &engine.Run{Problem: p}
		m, d := run.Unmerged(), rapid.IntRange(0, 3).Draw(t, "d")
		log, err := run.NewLog(m, d)
		if err != nil {
			t.Fatal(err)
		}
		if rows, _ := p.Matrix.Size(); tooDirty(m, d, log) {
			_, err = log.Finish()
		} else if m.Classes > rows*d {
			err = fmt.Errorf("%d dirty columns pass", m.Classes)
		}
		if err != nil {
			t.Fatalf("%s, d=%d: %v", enginetest.Describe(p), d, err)
		}
	})
}

func TestEnginesSayWhyTheyDoNotApply(t *testing.T) {
	binary, ternary := fromLines(t, "000", "1*1"), fromLines(t, "000", "111", "222")
	for _, c := range []struct {
		engine  engine.Engine
		problem matrix.Problem
		want    string
	}{
		{Gramm(), matrix.Problem{Matrix: binary}, "row 2, column 2 is missing"},
		{TwoSAT(), matrix.Problem{Matrix: binary}, "needs -d or --bounds"},
		{TwoSAT(), within(2, binary), "one is 2"},
		{TwoSAT(), matrix.Problem{Matrix: binary, Question: matrix.Question{Bounds: []int{0, 3}}}, "one is 3"},
		{TwoSAT(), matrix.Problem{Matrix: binary, Question: matrix.Question{D: new(1), Farthest: true}}, "--farthest"},
		{Antipodal(), within(1, binary), "at least 2"},
		{Antipodal(), within(2, ternary), `column 1 has "2" beside "0" and "1"`},
	} {
		if err := portfolio.Usable(c.engine, c.problem); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %q", c.engine.Name, err, c.want)
		}
	}
}

func TestEnginesStopWhenTold(t *testing.T) {
	uniform := generate(t, corpus.Recipe{Family: "uniform", Rows: 200, Columns: 400, Symbols: 4})
	for _, e := range allEngines() {
		hard := matrix.Problem{Matrix: uniform}
		switch e.Name {
		case "twosat":
			hard = within(1, ring(t, 300))
		case "antipodal":
			hard = within(12, cube(t, 13, 0))
		}
		ctx, cancel := context.WithCancel(context.Background())
		// With one thread, this gets its turn once the search has had one.
		stopper := engine.Engine{Name: "stopper", Run: func(context.Context, *engine.Job) error {
			cancel()
			return nil
		}}
		result := portfolio.Run(ctx, hard, portfolio.Plan{Settings: bare, Engines: []engine.Engine{e, stopper}})
		if cancel(); result.Settled || len(result.Faults) > 0 {
			t.Errorf("%s: %+v", e.Name, result)
		}
	}
}

func TestDeepTreesOutgrowNoStack(t *testing.T) {
	if testing.Short() {
		t.Skip("it is slow under the race detector")
	}
	const columns = 100_000
	defer debug.SetMaxStack(debug.SetMaxStack(16 << 20))
	p := within(columns/2, fromLines(t, strings.Repeat("0", columns), strings.Repeat("1", columns)))
	if got := settle(t, p, engine.Settings{Bare: true, NoProof: true}, MaSun()).Upper; got != columns/2 {
		t.Errorf("the centre is within %d", got)
	}
}

func TestThePortfolioPrefersTheSmallestBound(t *testing.T) {
	for want, p := range map[string]parameters{
		"columns": {columns: 17, radius: 10, alphabet: 2, mostHoles: 5},
		"gramm":   {columns: 300, radius: 6, alphabet: 20},
		"dk":      {columns: 300, radius: 6, alphabet: 20, fewestHoles: 2, mostHoles: 90},
		"":        {columns: 1000, radius: 400, alphabet: 2},
	} {
		if got := p.favourite(); got != want {
			t.Errorf("%+v: the favourite is %q, want %q", p, got, want)
		}
	}
	job := &engine.Job{Run: &engine.Run{Problem: within(1, fromLines(t, "001*", "110*", "1*11", "0000"))}}
	job.Board = engine.NewBoard(job.Problem, nil)
	var shares float64
	for _, e := range branchingEngines() {
		shares += e.Share(job)
	}
	if shares != branchingShare {
		t.Errorf("the shares add up to %v, want one engine's", shares)
	}
}
