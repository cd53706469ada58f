package verify_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/rmc/rmc/certificate"
	"github.com/rmc/rmc/internal/enginetest"
	"github.com/rmc/rmc/internal/formula"
	"github.com/rmc/rmc/internal/model"
	"github.com/rmc/rmc/matrix"
	"github.com/rmc/rmc/verify"
)

// A witness is a centre that just meets a level, and the values that it gives to variables.
type witness struct {
	problem matrix.Problem
	level   int
	options []int32 // by column, from 1
	reach   verify.Reach

	values []bool
	list   []int32
}

func drawWitness(t *rapid.T, random *rand.Rand) *witness {
	w := &witness{problem: enginetest.Problem(t), values: []bool{false}}
	p := &w.problem
	p.D = nil
	rows, _ := p.Matrix.Size()
	row := random.IntN(rows)
	var centre []string
	for _, column := range p.Columns() {
		option := random.Int32N(int32(len(column.Options)))
		if p.Local && column.Cells[row] != matrix.Hole {
			option = column.Cells[row]
		}
		w.options, centre = append(w.options, option+1), append(centre, column.Options[option])
	}
	var err error
	if w.reach, err = verify.Centre(*p, centre); err != nil {
		t.Skip("the row holds the dummy")
	}
	if p.Bounds == nil {
		w.level = model.LevelOf(*p, w.reach.Radius)
		return w
	}
	p.Bounds, w.reach.Outliers = slices.Clone(w.reach.Distances), nil
	if p.MaxOutliers() > 0 && p.Bounds[row] > 0 {
		p.Bounds[row], w.reach.Outliers = 0, []int{row + 1}
	}
	return w
}

// stricter returns a problem whose formula has clauses that are just false of the witness.
func (w *witness) stricter(random *rand.Rand) matrix.Problem {
	p := model.AtLevel(w.problem, w.level-random.IntN(2))
	p.Bounds = slices.Clone(p.Bounds)
	for i := range p.Bounds {
		p.Bounds[i] -= random.IntN(2)
	}
	switch random.IntN(8) {
	case 0:
		p.Outliers = new(max(0, p.MaxOutliers()-1))
	case 1:
		p.Local = true
	case 2:
		p.Farthest = !p.Farthest
	case 3:
		p.Dummy = "0"
	}
	return p
}

func (w *witness) isTrue(literal int32) bool {
	return w.values[max(literal, -literal)] == (literal > 0)
}

// follow takes a statement that the checker accepted, and reports whether it is true.
func (w *witness) follow(s certificate.Statement) bool {
	switch n := s.Numbers; s.Verb {
	case certificate.Takes:
		w.values = append(w.values, w.options[n[1]-1] == n[2])
	case certificate.IsCentre:
		w.values = append(w.values, w.reach.Row == int(n[1]))
	case certificate.IsOutlier:
		w.values = append(w.values, slices.Contains(w.reach.Outliers, int(n[1])))
	case certificate.Counts:
		trueOnes := slices.DeleteFunc(slices.Clone(w.list[n[2]-1:n[3]]), func(l int32) bool { return !w.isTrue(l) })
		w.values = append(w.values, len(trueOnes) >= int(n[1]))
	case certificate.SomeCentre, certificate.FewOutliers:
		w.list = slices.Clone(n)
	case certificate.Clause:
		return slices.ContainsFunc(n, w.isTrue)
	default:
		w.list = slices.Clone(n[1:])
	}
	return true
}

func mutated(random *rand.Rand, s certificate.Statement) certificate.Statement {
	n := slices.Clone(s.Numbers)
	if len(n) == 0 {
		return s
	}
	switch k := random.IntN(len(n)); random.IntN(7) {
	case 0:
		n = slices.Delete(n, k, k+1)
	case 1:
		n[k] = -n[k]
	case 2:
		n = append(n, n[k])
	case 3:
		n[k] = n[random.IntN(len(n))]
	case 4:
		s.Verb = certificate.Verb(random.IntN(int(certificate.Clause) + 1))
	default:
		n[k] += random.Int32N(7) - 3
	}
	return certificate.Statement{Verb: s.Verb, Numbers: slices.DeleteFunc(n, func(number int32) bool { return number == 0 })}
}

// Whatever the checker lets through, of damaged formulas and those for other
// problems, must be true of every centre within the budget.
func TestNoAcceptedClauseIsFalseOfACentre(t *testing.T) {
	var accepted, refused int
	enginetest.Check(t, 3000, func(t *rapid.T) {
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "mutations"), 0))
		w := drawWitness(t, random)
		f, err := formula.New(w.stricter(random))
		if err != nil {
			t.Fatal(err)
		}
		cnf, err := f.CNF(rapid.SampledFrom([]formula.Encoding{formula.Sequential, formula.Totalizer}).Draw(t, "encoding"))
		if err != nil {
			t.Fatal(err)
		}
		check := verify.FormulaChecker(w.problem, w.level)
		try := func(s certificate.Statement) bool {
			if check(s) != nil {
				refused++
				return false
			}
			if accepted++; !w.follow(s) {
				t.Fatalf("%s at level %d: %q is false of the options %v", enginetest.Describe(w.problem), w.level, s.Append(nil), w.options)
			}
			return true
		}
		for s := range cnf.Statements() {
			if s.Verb == certificate.Clause {
				try(mutated(random, mutated(random, s)))
				try(mutated(random, s))
				try(s)
			} else if random.IntN(4) > 0 || !try(mutated(random, s)) {
				try(s)
			}
		}
	})
	if min(accepted, refused) < 5000 && !testing.Short() {
		t.Errorf("too few cases: %d statements accepted, %d refused", accepted, refused)
	}
}
