package vipr

import "github.com/rmc/rmc/certificate"

// parity refutes the first child under an assumption for each row of the group:
// that it has a unit to spare. The slacks of a row of the group and another row
// add up to an odd number, so if the other row is tight, all those assumptions
// hold. Every other row therefore has a unit to spare, which is the second child.
func (t *tree) parity(group, others []int32) {
	t.node = t.node.folded()
	n := t.node
	var spares []spare
	first := n.hold(group, func(row int32) *fact {
		spares = append(spares, newSpare(t.row(n, row)))
		return spares[len(spares)-1].has
	})
	t.wait(func(_ node, refutation *fact) node {
		return t.checkBudgets(n.hold(others, func(row int32) *fact {
			other := newSpare(t.row(n, row))
			return &fact{terms: other.has.terms, most: other.has.most, why: func() reason {
				return eitherWay(other.has, n.discharge(refutation, spares, other), other.lacks, other.has, other.has).why()
			}}
		}), others)
	})
	t.node = t.checkBudgets(first, group)
}

// A spare is a row within budget, with the assumptions that it has a unit to
// spare and that it lacks one.
type spare struct{ within, has, lacks *fact }

func newSpare(within *fact) spare {
	has := assume(within.terms, within.most-1)
	return spare{within, has, assumeNot(has)}
}

// discharge makes a refutation rest on another row's being tight, in place of
// the group's spare units.
func (n node) discharge(refutation *fact, group []spare, other spare) *fact {
	for _, s := range group {
		if s.has.line > 0 { // or the refutation did without it
			refutation = eitherWay(refutation, refutation, s.has, n.notBothTight(s, other), s.lacks)
		}
	}
	return refutation
}

// notBothTight refutes that neither row has a unit to spare. With the classes'
// totals, the rows' sum has even terms and an odd right side, which rounds down.
func (n node) notBothTight(a, b spare) *fact {
	both := []use{{a.within, 1}, {b.within, 1}}
	clash := []use{{a.lacks, 1}, {b.lacks, 1}}
	terms := sum(both...).terms
	for _, c := range n.classes {
		if share := between(terms, c.first(), c.end()); len(share) > 0 && share[0].By%2 != 0 {
			both, clash = append(both, c.cancel(share[0].By)), append(clash, c.cancel(-share[0].By))
		}
	}
	return absurdity(append(clash, use{rounded(2, both...), 2})...)
}

// checkBudgets refutes the node if one of the rows cannot meet its budget, as
// verify does when a budget falls below 0.
func (t *tree) checkBudgets(n node, rows []int32) node {
	for _, row := range rows {
		if n.absurd == nil {
			n.absurd = t.weigh(n, []certificate.Weight{{Of: row, By: 1}}).refutation()
		}
	}
	return n
}
