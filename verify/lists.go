package verify

import (
	"errors"
	"fmt"

	"github.com/rmc/rmc/certificate"
	"github.com/rmc/rmc/matrix"
)

// A list is one constraint of the problem, as a limit on true literals.
type list struct {
	// declared is the last variable from before the list. Only later ones can count it.
	declared int32
	verb     certificate.Verb
	of       int32 // its row or column
	// place gives each literal's place, from 1.
	place map[int32]int32
	// No more than most literals are true. Unless binds is set, the row may be
	// excused: as an outlier, or for not being the centre.
	most  int64
	binds bool

	premises []span // only saves allocations
}

func (l *list) isExcusedBy(v variable, positive bool) bool {
	return v.of == l.of && (l.verb == certificate.RowBudget && v.verb == certificate.IsOutlier && positive ||
		l.verb == certificate.CentreRow && v.verb == certificate.IsCentre && !positive)
}

func (m *meanings) startList(s certificate.Statement) error {
	literals := s.Numbers
	l := list{declared: int32(len(m.variables) - 1), verb: s.Verb, place: make(map[int32]int32, len(literals))}
	if s.Verb != certificate.SomeCentre && s.Verb != certificate.FewOutliers {
		count := len(m.base)
		if s.Verb == certificate.OneOption || s.Verb == certificate.SomeOption {
			count = len(m.options)
		}
		if len(literals) == 0 || literals[0] < 1 || int(literals[0]) > count {
			return fmt.Errorf("it must begin with a number from 1 to %d", count)
		}
		l.of, literals = literals[0]-1, literals[1:]
	}
	l.most, l.binds = m.limit(&l)
	listed := make(map[int32]bool, len(literals))
	for k, literal := range literals {
		v, err := m.variableOf(literal)
		if err != nil {
			return err
		}
		subject, belongs := m.subject(&l, v, literal > 0)
		if !belongs || listed[subject] {
			return fmt.Errorf("the literal %d does not belong in the list, or counts something twice", literal)
		}
		listed[subject], l.place[literal] = true, int32(k+1)
	}
	if s.Verb == certificate.SomeCentre && !m.problem.Local {
		return errors.New("the problem is not local")
	}
	m.list = l
	return nil
}

func (m *meanings) limit(l *list) (most int64, binds bool) {
	switch p := m.problem; l.verb {
	case certificate.RowBudget:
		most = int64(m.budget - m.base[l.of])
		if p.Bounds != nil {
			most += int64(min(p.Bounds[l.of], len(m.options)))
		}
		return most, p.MaxOutliers() == 0
	case certificate.CentreRow:
		return -int64(m.base[l.of]), false
	case certificate.OneOption:
		return 1, true
	case certificate.SomeOption:
		return int64(m.options[l.of] - 1), true
	case certificate.SomeCentre:
		return int64(len(m.base) - 1), true
	default:
		return int64(min(p.MaxOutliers(), len(m.base))), true
	}
}

// subject returns the column, option or row that a literal counts in a list.
func (m *meanings) subject(l *list, v variable, positive bool) (subject int32, belongs bool) {
	switch l.verb {
	case certificate.RowBudget, certificate.CentreRow:
		return v.of, v.verb == certificate.Takes && m.loads(l.of, v, positive)
	case certificate.OneOption, certificate.SomeOption:
		return v.option, v.verb == certificate.Takes && v.of == l.of && positive == (l.verb == certificate.OneOption)
	case certificate.SomeCentre:
		return v.of, v.verb == certificate.IsCentre && !positive
	default:
		return v.of, v.verb == certificate.IsOutlier && positive
	}
}

// loads reports whether a row's load gains a unit in v's column whenever the literal is true.
func (m *meanings) loads(row int32, v variable, positive bool) bool {
	switch held := m.cells[v.of][row]; {
	case held == matrix.Hole:
		return false
	case !m.problem.Farthest:
		return positive != (held == v.option)
	case positive:
		return held == v.option
	default:
		return held != v.option && m.options[v.of] == 2
	}
}
