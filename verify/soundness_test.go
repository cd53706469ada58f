package verify_test

import (
	"go/build"
	"math/rand/v2"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/rmc/rmc/certificate"
	"github.com/rmc/rmc/corpus"
	"github.com/rmc/rmc/internal/enginetest"
	"github.com/rmc/rmc/internal/model"
	"github.com/rmc/rmc/verify"
)

func TestImportsNoEngineAndNoEncoder(t *testing.T) {
	const module = "github.com/rmc/rmc/"
	for _, folder := range []string{".", "../certificate", "../matrix"} {
		found, err := build.ImportDir(folder, 0)
		if err != nil {
			t.Fatal(err)
		}
		for _, path := range found.Imports {
			host, _, _ := strings.Cut(path, "/")
			if strings.Contains(host, ".") && path != module+"matrix" && path != module+"certificate" {
				t.Errorf("package %s imports %s", found.Name, path)
			}
		}
	}
}

// randomStep makes a step that is well formed, whether or not it is true.
func randomStep(random *rand.Rand, rows, options, columns int) *certificate.Step {
	step := &certificate.Step{Rule: certificate.Rule(max(0, random.IntN(int(certificate.Open)+6)-6))}
	order := random.Perm(rows)
	take := func(count int) (taken []int32) {
		for ; count > 0 && len(order) > 0; count, order = count-1, order[1:] {
			taken = append(taken, int32(order[0]))
		}
		return taken
	}
	limit := certificate.Limit{Option: int32(random.IntN(options + 1)), Count: int32(random.IntN(min(columns, 2) + 1)), AtLeast: random.IntN(2) == 0}
	switch step.Rule {
	case certificate.Leaf, certificate.Drop, certificate.Fix:
		for range random.IntN(4) {
			step.Weights = append(step.Weights, certificate.Weight{Of: int32(random.IntN(rows + 1)), By: random.Int64N(3)})
		}
	case certificate.Split:
		step.Weights, step.Most = []certificate.Weight{{Of: limit.Option, By: random.Int64N(5) - 2}}, random.Int64N(5)-2
	case certificate.Keep, certificate.Omit:
		step.Rows = take(1 + random.IntN(2))
	case certificate.Centre:
		step.Rows = take(1)
	default:
		step.Rows, step.Others = take(1), take(1+random.IntN(2))
	}
	if step.Rule == certificate.Fix || step.Rule == certificate.Branch {
		step.Limits, step.Rows, step.Others = []certificate.Limit{limit}, nil, nil
	}
	return step
}

// A forger keeps every random step that the checker accepts, and so explores
// all that the rules allow. It must never refute a level that a centre meets.
func TestAForgerCannotRefuteALevelThatIsMet(t *testing.T) {
	refutedOneBelow := 0
	enginetest.Check(t, 400, func(t *rapid.T) {
		p := enginetest.Problem(t)
		radius, feasible := corpus.Oracle(p)
		level := model.LevelOf(p, radius)
		if p.Bounds != nil && feasible {
			level = 0
		} else if radius < 0 {
			return
		}
		m := model.New(p)
		classes, err := verify.NewClasses(p, m.ColumnClass)
		if err != nil {
			t.Fatal(err)
		}
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "forger"), 0))
		rows, columns := p.Matrix.Size()
		forge := func(level int) (accepted []*certificate.Step, proven bool) {
			tree := classes.Refute(level)
			for range 150 {
				if step := randomStep(random, rows, m.Options, columns); tree.Step(step) == nil {
					if accepted = append(accepted, step); tree.Proven() {
						return accepted, true
					}
					continue
				}
				tree = classes.Refute(level)
				for _, step := range accepted {
					_ = tree.Step(step) // it passed before
				}
			}
			return accepted, false
		}
		if steps, proven := forge(level); proven {
			t.Fatalf("%s: the level %d was refuted by %v", enginetest.Describe(p), level, steps)
		}
		if _, proven := forge(level - 1); proven && level > 0 {
			refutedOneBelow++
		}
	})
	if refutedOneBelow == 0 {
		t.Error("the forger refuted nothing true either, so it shows nothing")
	}
}

func FuzzCertificate(f *testing.F) {
	for k, c := range treeCases {
		f.Add(uint(k), treeCertificate(f, problemOf(f, c.rows, c.question), c.bound, c.proof))
	}
	f.Fuzz(func(t *testing.T, which uint, text []byte) {
		m := problemOf(t, treeCases[which%uint(len(treeCases))].rows, radius).Matrix
		claim, err := checkText(m, text)
		if err != nil || len(claim.Problem.Alphabet) > 8 {
			return
		}
		best, feasible := corpus.Oracle(claim.Problem)
		if claim.Infeasible && feasible || best >= 0 && model.LevelOf(claim.Problem, claim.Bound) > model.LevelOf(claim.Problem, best) {
			t.Fatalf("accepted %+v, but the best radius is %d", claim, best)
		}
	})
}
