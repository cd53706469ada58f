package formula

import (
	"bytes"
	"context"
	"errors"
	"io"
	"math/bits"
	"slices"
	"strings"
	"testing"

	"github.com/crillab/gophersat/solver"
	"pgregory.net/rapid"

	"github.com/rmc/rmc/certificate"
	"github.com/rmc/rmc/corpus"
	"github.com/rmc/rmc/internal/enginetest"
	"github.com/rmc/rmc/internal/model"
	"github.com/rmc/rmc/internal/proof"
	"github.com/rmc/rmc/matrix"
	"github.com/rmc/rmc/verify"
)

var clauseEncodings = []Encoding{Sequential, Totalizer}

// solve runs gophersat in this process, which is safe while no test runs in parallel.
func solve(cnf CNF, units ...int) (literals []int32, lemmas []string, satisfiable bool) {
	var clauses [][]int
	for _, unit := range units {
		clauses = append(clauses, []int{unit})
	}
	for c := range cnf.Constraints() {
		clauses = append(clauses, slices.Clone(c.Literals))
	}
	s := solver.New(solver.ParseSlice(clauses))
	s.Certified, s.CertChan = true, make(chan string, 1<<12)
	if s.Solve() == solver.Unsat {
		for len(s.CertChan) > 0 {
			lemmas = append(lemmas, <-s.CertChan)
		}
		return nil, lemmas, false
	}
	for k, isTrue := range s.Model() {
		if isTrue {
			literals = append(literals, int32(k+1))
		}
	}
	return literals, nil, true
}

func refutes(p matrix.Problem, cnf CNF, lemmas []string) error {
	checked, err := proof.FromText(context.Background(), p, model.Target(p), certificate.ClauseProof, func(w io.Writer) error {
		return errors.Join(cnf.WriteStatements(w), NewLemmas(w).Copy(strings.NewReader(strings.Join(lemmas, "\n"))))
	})
	checked.Close()
	return err
}

func TestFormulasAgreeWithTheOracleAndTheirRefutationsVerify(t *testing.T) {
	enginetest.Check(t, 2000, func(t *rapid.T) {
		p := enginetest.Problem(t)
		if radius, _ := corpus.Oracle(p); !p.IsDecision() {
			p = model.AtLevel(p, max(0, model.LevelOf(p, radius)-rapid.IntRange(0, 1).Draw(t, "below")))
		}
		f, _ := New(p)
		cnf, _ := f.CNF(rapid.SampledFrom(clauseEncodings).Draw(t, "encoding"))
		literals, lemmas, satisfiable := solve(cnf)
		if _, feasible := corpus.Oracle(p); satisfiable != feasible {
			t.Fatalf("%s: satisfiable %v, feasible %v", enginetest.Describe(p), satisfiable, feasible)
		}
		if satisfiable {
			centre, _ := f.Centre(literals)
			if reach, err := verify.Centre(p, centre); err != nil || !reach.Meets {
				t.Fatalf("%s: the centre %v misses: %v", enginetest.Describe(p), centre, err)
			}
		} else if model.Target(p) >= 0 {
			if err := refutes(p, cnf, lemmas); err != nil {
				t.Fatalf("%s: %v", enginetest.Describe(p), err)
			}
		}
	})
}

// atMost returns the formula that limits the variables from 1 to n, unless the next is true.
func atMost(n, most int, excused bool) *Formula {
	f, l := &Formula{}, limit{verb: certificate.RowBudget, of: 1, most: most}
	for range n {
		l.literals = append(l.literals, f.declare(certificate.Takes))
	}
	if excused {
		l.excuse = f.declare(certificate.IsOutlier)
	}
	f.add(l)
	return f
}

func TestEveryCounterAllowsExactlyItsLimit(t *testing.T) {
	const n = 7
	for _, encoding := range clauseEncodings {
		for most := -1; most <= n; most++ {
			for values := range uint(2 << n) {
				var units []int
				for k := range n + 1 {
					units = append(units, (k+1)*(int(values>>k&1)*2-1))
				}
				cnf, _ := atMost(n, most, true).CNF(encoding)
				if _, _, allowed := solve(cnf, units...); allowed != (values>>n == 1 || bits.OnesCount(values) <= most) {
					t.Fatalf("%s, at most %d: %v allowed: %v", encoding, most, units, allowed)
				}
			}
		}
	}
}

func TestTheEstimateIsNearTheCountAndNeverBelow(t *testing.T) {
	for _, encoding := range clauseEncodings {
		for n := range 40 {
			for most := -1; most <= n; most++ {
				f := atMost(n, most, n%2 == 0)
				cnf, _ := f.CNF(encoding)
				if _, clauses := cnf.Size(); f.EstimateClauses(encoding) < int64(clauses) || f.EstimateClauses(encoding) > int64(clauses+n) {
					t.Errorf("%s, %d of %d: estimated %d clauses, made %d", encoding, most, n, f.EstimateClauses(encoding), clauses)
				}
			}
		}
	}
}

func TestOneFalseClauseFromTheEncoderIsRejected(t *testing.T) {
	m, _ := matrix.FromLines("00", "01", "10")
	p := matrix.Problem{Matrix: m, Question: matrix.Question{D: new(1)}}
	f, _ := New(p)
	f.add(limit{verb: certificate.RowBudget, of: 1, literals: []int32{1, 2}, most: 1})
	cnf, _ := f.CNF(Sequential)
	_, lemmas, satisfiable := solve(cnf)
	if err := refutes(p, cnf, lemmas); satisfiable || !errors.Is(err, proof.ErrRejected) {
		t.Errorf("satisfiable: %v, check: %v", satisfiable, err)
	}
}

func TestTextAndBinaryDRATGiveTheSameLines(t *testing.T) {
	const want = "lemma 1 -2\ndelete -64 8193\nlemma\n"
	for _, drat := range []string{
		"1 -2 0\nd -64 8193 0\n0\n",
		"c no empty lemma\r\n1\r\n-2 0 d\t-64 8193 0",
		"1 -2 0\nd -64 8193 0\n0\nwhat follows does not count",
		"a\x02\x05\x00d\x81\x01\x82\x80\x01\x00a\x00",
		"a\x02\x05\x00d\x81\x01\x82\x80\x01\x00",
	} {
		var got bytes.Buffer
		if err := NewLemmas(&got).Copy(strings.NewReader(drat)); err != nil || got.String() != want {
			t.Errorf("%q: got %q, %v", drat, &got, err)
		}
	}
}

func FuzzLemmas(f *testing.F) {
	f.Add([]byte("1 -2 0\nd 3 0\n0\n"))
	f.Add([]byte("d\x81\x01\x00a\x02\x05\x00"))
	f.Fuzz(func(t *testing.T, drat []byte) {
		var lines bytes.Buffer
		if NewLemmas(&lines).Copy(bytes.NewReader(drat)) == nil && strings.Count(lines.String(), "lemma\n") != 1 {
			t.Errorf("not one empty lemma in %q", &lines)
		}
	})
}
