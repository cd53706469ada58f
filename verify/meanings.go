package verify

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/rmc/rmc/certificate"
	"github.com/rmc/rmc/matrix"
)

// meanings checks that a formula's clauses are true of every centre within
// budget, when each variable is read as it was declared.
type meanings struct {
	problem matrix.Problem
	budget  int
	// options counts each column's options. If there are several, cells has the
	// one that each row holds.
	options []int32
	cells   [][]int32
	// base is the load that each row bears whatever the centre is.
	base []int

	variables []variable // from 1
	list      list
}

// A variable is about a row or column, counted from 0, or about a span of a list.
type variable struct {
	verb       certificate.Verb
	of, option int32
	span
}

// A span says that at least k are true of a list's literals from first to last.
type span struct{ k, first, last int32 }

func newMeanings(p matrix.Problem, budget int) *meanings {
	rows, columns := p.Matrix.Size()
	m := &meanings{
		problem: p, budget: budget, variables: make([]variable, 1),
		options: make([]int32, columns), cells: make([][]int32, columns), base: make([]int, rows),
	}
	for j, column := range p.Columns() {
		if m.options[j] = int32(len(column.Options)); m.options[j] > 1 {
			m.cells[j] = slices.Clone(column.Cells)
		}
		m.charge(column)
	}
	return m
}

// charge adds the dummies or, for the farthest centre, the cells that cannot differ from it.
func (m *meanings) charge(column *matrix.Column) {
	switch {
	case !m.problem.Farthest:
		for _, i := range column.Dummies {
			m.base[i]++
		}
	case len(column.Options) == 1:
		for i := range m.base {
			m.base[i]++
		}
		for _, i := range column.Dummies {
			m.base[i]--
		}
	}
}

func (m *meanings) declare(s certificate.Statement) error {
	n := s.Numbers
	wanted := [...]int{certificate.Takes: 3, certificate.IsCentre: 2, certificate.IsOutlier: 2, certificate.Counts: 4}[s.Verb]
	if len(n) != wanted || slices.Min(n) < 1 || int(n[0]) != len(m.variables) {
		return fmt.Errorf("it takes %d positive numbers, and the first must be %d", wanted, len(m.variables))
	}
	v := variable{verb: s.Verb, of: n[1] - 1}
	var exists bool
	switch s.Verb {
	case certificate.Takes:
		v.option = n[2] - 1
		exists = int(v.of) < len(m.cells) && m.cells[v.of] != nil && v.option < m.options[v.of]
	case certificate.Counts:
		v.span = span{k: n[1], first: n[2], last: n[3]}
		exists = v.first <= v.last && int(v.last) <= len(m.list.place)
	default:
		exists = int(v.of) < len(m.base) && (s.Verb == certificate.IsOutlier || m.problem.Local)
	}
	if !exists {
		return errors.New("there is no such choice of an option, row or span")
	}
	m.variables = append(m.variables, v)
	return nil
}

func (m *meanings) variableOf(literal int32) (variable, error) {
	if number := max(literal, -literal); int(number) < len(m.variables) {
		return m.variables[number], nil
	}
	return variable{}, fmt.Errorf("the literal %d has no declared variable", literal)
}

// justify supposes that a clause is false. Its literals then say that some
// disjoint spans of the list hold more true literals than a wider span may, or
// than the list's constraint allows.
func (m *meanings) justify(clause []int32) error {
	l := &m.list
	if l.place == nil {
		return errors.New("no list comes before it")
	}
	premises, binds := l.premises[:0], l.binds
	var conclusion span
	for _, literal := range clause {
		v, err := m.variableOf(literal)
		if err != nil {
			return err
		}
		switch isCount := v.verb == certificate.Counts && max(literal, -literal) > l.declared; {
		case isCount && literal < 0:
			premises = append(premises, v.span)
		case isCount && conclusion.k == 0:
			conclusion = v.span
		case l.place[-literal] > 0:
			premises = append(premises, span{k: 1, first: l.place[-literal], last: l.place[-literal]})
		case l.isExcusedBy(v, literal > 0):
			binds = true
		default:
			return fmt.Errorf("the literal %d has no part in the current list", literal)
		}
	}
	l.premises = premises
	switch {
	case conclusion.k > 0:
		return fill(conclusion.first, conclusion.last, premises, int64(conclusion.k))
	case !binds:
		return errors.New("it lacks the literal that excuses the row")
	}
	return fill(1, int32(len(l.place)), premises, l.most+1)
}

// fill checks that the premises put at least k true literals from first to last.
func fill(first, last int32, premises []span, k int64) error {
	slices.SortFunc(premises, func(a, b span) int { return cmp.Compare(a.first, b.first) })
	taken := first - 1
	for _, premise := range premises {
		if premise.first <= taken || premise.last > last {
			return errors.New("its spans overlap, or leave the span that they count towards")
		}
		taken, k = premise.last, k-int64(premise.k)
	}
	if k > 0 {
		return fmt.Errorf("it does not follow from the problem: its count is %d short", k)
	}
	return nil
}
