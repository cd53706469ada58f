package verify

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// plainDRAT is the naive twin of drat. Like it, it never takes back a forced literal.
type plainDRAT struct {
	clauses  [][]int32
	conflict bool
}

// propagate returns the literals that the clauses force beside the assumed ones.
func (p *plainDRAT) propagate(assumed []int32) (forced []int32, conflict bool) {
	forced = slices.Clone(assumed)
	for before := -1; before < len(forced); {
		before = len(forced)
		for _, clause := range p.clauses {
			open := slices.DeleteFunc(slices.Clone(clause), func(l int32) bool { return slices.Contains(forced, -l) })
			if len(open) == 0 {
				return nil, true
			} else if len(open) == 1 && !slices.Contains(forced, open[0]) {
				forced = append(forced, open[0])
			}
		}
	}
	return forced, slices.ContainsFunc(forced, func(l int32) bool { return slices.Contains(forced, -l) })
}

func (p *plainDRAT) isRUP(clause []int32) bool {
	var negation []int32
	for _, l := range clause {
		negation = append(negation, -l)
	}
	_, conflict := p.propagate(negation)
	return conflict || p.conflict
}

func (p *plainDRAT) isRAT(lemma []int32) bool {
	return len(lemma) > 0 && !slices.ContainsFunc(p.clauses, func(clause []int32) bool {
		k := slices.Index(clause, -lemma[0])
		return k >= 0 && !p.isRUP(slices.Concat(lemma, clause[:k], clause[k+1:]))
	})
}

func asSet(clause []int32) []int32 { return slices.Compact(slices.Sorted(slices.Values(clause))) }

func (p *plainDRAT) add(clause []int32) {
	p.clauses = append(p.clauses, asSet(clause))
	forced, conflict := p.propagate(nil)
	p.conflict = p.conflict || conflict
	for _, l := range forced {
		if !slices.ContainsFunc(p.clauses, func(clause []int32) bool { return slices.Equal(clause, []int32{l}) }) {
			p.clauses = append(p.clauses, []int32{l})
		}
	}
}

func (p *plainDRAT) remove(clause []int32) {
	k := slices.IndexFunc(p.clauses, func(other []int32) bool { return slices.Equal(other, asSet(clause)) })
	if k >= 0 && len(p.clauses[k]) > 1 {
		p.clauses = slices.Delete(p.clauses, k, k+1)
	}
}

func isSatisfiable(clauses [][]int32, variables int) bool {
	for values := range 1 << variables {
		isTrue := func(l int32) bool { return values>>(max(l, -l)-1)&1 == 1 == (l > 0) }
		if !slices.ContainsFunc(clauses, func(clause []int32) bool { return !slices.ContainsFunc(clause, isTrue) }) {
			return true
		}
	}
	return false
}

func randomClause(random *rand.Rand, variables, length int) (clause []int32) {
	for range length {
		clause = append(clause, int32(1+random.IntN(variables))*int32(1-2*random.IntN(2)))
	}
	return clause
}

// A twinDRAT gives the same lines to both checkers.
type twinDRAT struct {
	fast  *drat
	plain plainDRAT
	// These count the lemmas of each kind, over all formulas.
	rup, rat, refused int
}

func (twin *twinDRAT) derive(t *testing.T, lemma []int32) {
	t.Helper()
	isRUP, isRAT := twin.plain.isRUP(lemma), twin.plain.isRAT(lemma)
	if err := twin.fast.derive(lemma); (err == nil) != (isRUP || isRAT) {
		t.Fatalf("lemma %v after %v: RUP %v, RAT %v, but the checker says %v", lemma, twin.plain.clauses, isRUP, isRAT, err)
	}
	twin.rup, twin.rat, twin.refused = twin.rup+bit(isRUP), twin.rat+bit(isRAT && !isRUP), twin.refused+bit(!isRUP && !isRAT)
	if isRUP || isRAT {
		twin.plain.add(lemma)
	}
}

func (twin *twinDRAT) step(t *testing.T, random *rand.Rand, variables int) {
	t.Helper()
	switch random.IntN(8) {
	case 0:
		twin.fast.tidy()
		twin.fast.byHash = nil
	case 1, 2:
		clause := slices.Clone(twin.plain.clauses[random.IntN(len(twin.plain.clauses))])
		slices.Reverse(clause)
		twin.fast.remove(clause)
		twin.plain.remove(clause)
	default:
		twin.derive(t, randomClause(random, variables+2, random.IntN(5)))
	}
}

func TestDRATAgreesWithItsNaiveTwin(t *testing.T) {
	random, twin, refuted := rand.New(rand.NewPCG(1, 2)), &twinDRAT{}, 0
	for range 600 {
		variables := 3 + random.IntN(6)
		twin.fast, twin.plain = newDRAT(), plainDRAT{}
		for range variables {
			twin.fast.declare()
		}
		for range 3*variables + random.IntN(2*variables) {
			clause := randomClause(random, variables, 2+min(random.IntN(5), 1))
			twin.plain.add(clause)
			if err := twin.fast.assume(clause); err != nil {
				t.Fatal(err)
			}
		}
		satisfiable := isSatisfiable(twin.plain.clauses, variables)
		for step := 0; step < 60 && !twin.plain.conflict && len(twin.plain.clauses) > 0; step++ {
			twin.step(t, random, variables)
		}
		if twin.fast.derive(nil) == nil {
			if refuted++; satisfiable {
				t.Fatal("a formula with a model was refuted")
			}
		}
	}
	if min(twin.rup, twin.rat, twin.refused, refuted) < 50 {
		t.Errorf("too few cases of some kind: %d RUP, %d RAT, %d refused, %d refutations", twin.rup, twin.rat, twin.refused, refuted)
	}
}
