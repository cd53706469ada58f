package vipr

import (
	"cmp"
	"slices"

	"github.com/rmc/rmc/certificate"
)

// A term is a multiple of one of a program's quantities.
type term = certificate.Weight

// A fact says that a sum of terms is at most some number. Facts are worked out
// and written only when a refutation needs them, and most never are.
type fact struct {
	terms []term // ascending, and none is 0
	most  int64
	// negated says that the file has it with both sides negated, as "at least".
	negated bool
	// line is 1 more than its index in the file, and 0 until it is written.
	line int
	why  func() reason
	// folded has, by depth, its form under the fold that asked for it last.
	folded []foldedFact
}

// A use is a positive multiple of a fact.
type use struct {
	*fact
	by int64
}

// A reason is how a fact follows from others, by one of VIPR's rules.
type reason struct {
	rule string
	uses []use
	// divisor, unless 0, divides each use.
	divisor int64
}

func assume(terms []term, most int64) *fact {
	return &fact{terms: terms, most: most, why: func() reason { return reason{rule: "asm"} }}
}

// assumeNot assumes what holds exactly when f does not.
func assumeNot(f *fact) *fact {
	opposite := assume(scaled(f.terms, -1), -f.most-1)
	opposite.negated = !f.negated
	return opposite
}

// follows returns a fact that is the sum of what uses will return.
func follows(terms []term, most int64, uses func() []use) *fact {
	return &fact{terms: terms, most: most, why: func() reason { return reason{rule: "lin", uses: uses()} }}
}

// sum adds facts up.
func sum(uses ...use) *fact {
	var most int64
	var terms []term
	places := map[int32]int{}
	for _, u := range uses {
		most += u.by * u.most
		for _, t := range u.terms {
			at, seen := places[t.Of]
			if !seen {
				at, places[t.Of] = len(terms), len(terms)
				terms = append(terms, term{Of: t.Of})
			}
			terms[at].By += u.by * t.By
		}
	}
	terms = slices.DeleteFunc(terms, func(t term) bool { return t.By == 0 })
	slices.SortFunc(terms, func(a, b term) int { return cmp.Compare(a.Of, b.Of) })
	return follows(terms, most, func() []use { return uses })
}

// rounded adds facts up, divides by a divisor of every term, and rounds down.
func rounded(divisor int64, uses ...use) *fact {
	f := sum(uses...)
	for k := range f.terms {
		f.terms[k].By /= divisor
	}
	if f.most < 0 {
		f.most -= divisor - 1
	}
	f.most /= divisor
	f.why = func() reason { return reason{"rnd", uses, divisor} }
	return f
}

// absurdity is the sum of facts whose terms cancel and leave a negative right side.
func absurdity(uses ...use) *fact { return follows(nil, -1, func() []use { return uses }) }

// eitherWay returns conclusion's statement, which follows from an assumption
// as first and from its opposite as second.
func eitherWay(conclusion, first, assumption, second, opposite *fact) *fact {
	return &fact{terms: conclusion.terms, most: conclusion.most, negated: conclusion.negated, why: func() reason {
		return reason{rule: "uns", uses: []use{{first, 1}, {assumption, 1}, {second, 1}, {opposite, 1}}}
	}}
}

// contrary returns the opposite of an assumption that led to an absurdity. It
// no longer rests on that assumption.
func contrary(assumption, refutation *fact) *fact {
	opposite := assumeNot(assumption)
	return eitherWay(opposite, refutation, assumption, opposite, opposite)
}

func scaled(terms []term, by int64) []term {
	product := make([]term, len(terms))
	for k, t := range terms {
		product[k] = term{Of: t.Of, By: by * t.By}
	}
	return product
}

// between returns the terms whose quantities lie from first up to end.
func between(terms []term, first, end int32) []term {
	compare := func(t term, quantity int32) int { return cmp.Compare(t.Of, quantity) }
	from, _ := slices.BinarySearchFunc(terms, first, compare)
	to, _ := slices.BinarySearchFunc(terms, end, compare)
	return terms[from:to]
}
