package model

import "slices"

// reduceRows removes the rows that others make needless. With outliers a
// dominated row may still matter, since the row that dominates it can be left out.
func (m *Model) reduceRows() {
	if m.Spare > 0 {
		if m.fixed == nil { // a proof can only group rows that are equal in every class
			m.keepRows(m.groupEqualRows())
		}
		return
	}
	m.keepRows(m.heaviestOfEqualRows())
	m.keepRows(m.undominatedRows())
}

// keepRows keeps only the given rows, which are ascending.
func (m *Model) keepRows(rows []int32) {
	for to, from := range rows {
		if to != int(from) {
			copy(m.Held(to), m.Held(int(from)))
			m.Base[to], m.Sources[to] = m.Base[from], m.Sources[from]
		}
	}
	m.Rows = len(rows)
	m.held, m.Base, m.Sources = m.held[:m.Rows*m.Classes], m.Base[:m.Rows], m.Sources[:m.Rows]
}

func (m *Model) groupEqualRows() (firsts []int32) {
	type group struct{ pattern, base int32 }
	var patterns vectorSet
	firstOf := map[group]int32{}
	for row := range int32(m.Rows) {
		pattern, _ := patterns.add(m.Held(int(row)), true)
		if first, seen := firstOf[group{pattern, m.Base[row]}]; seen {
			m.Sources[first] = append(m.Sources[first], m.Sources[row]...)
		} else {
			firstOf[group{pattern, m.Base[row]}] = row
			firsts = append(firsts, row)
		}
	}
	return firsts
}

func (m *Model) heaviestOfEqualRows() (heaviest []int32) {
	patterns := vectorSet{numbers: make(map[uint64]int32, m.Rows)}
	for row := range int32(m.Rows) {
		if pattern, isNew := patterns.add(m.Held(int(row)), true); isNew {
			heaviest = append(heaviest, row)
		} else if m.Base[row] > m.Base[heaviest[pattern]] {
			heaviest[pattern] = row
		}
	}
	slices.Sort(heaviest)
	return heaviest
}

// undominatedRows drops rows whose load never passes another's. It gives up
// well within one more pass over the cells, so the cost stays linear.
func (m *Model) undominatedRows() (kept []int32) {
	effort := len(m.held)/8 + 5000
	for row := range m.Rows {
		dominated := false
		if effort > 0 && slices.Contains(m.Held(row), int32(m.Options)) {
			for other := 0; other < m.Rows && !dominated && effort > 0; other++ {
				dominated = other != row && m.dominates(other, row, &effort)
			}
		}
		if !dominated {
			kept = append(kept, int32(row))
		}
	}
	return kept
}

// dominates reports whether heavy holds all that light does, and its load is never less.
func (m *Model) dominates(heavy, light int, effort *int) bool {
	lead, theirs := m.Base[heavy]-m.Base[light], m.Held(heavy)
	for class, option := range m.Held(light) {
		*effort--
		switch {
		case option == theirs[class]:
		case int(option) < m.Options:
			return false
		case m.Gain < 0:
			lead -= m.Size[class]
		}
	}
	return lead >= 0
}

// Without returns the model that has no outliers and lacks the marked rows.
// Its other rows keep their order.
func (m *Model) Without(omitted []bool) *Model {
	sub := &Model{
		Classes: m.Classes, Options: m.Options, Gain: m.Gain, Size: m.Size, First: m.First, ClassOf: m.ClassOf,
		ProofOption: m.ProofOption, origin: m.origin, fixed: m.fixed,
	}
	for row, isOmitted := range omitted {
		if !isOmitted {
			sub.appendRow(m.Held(row), m.Base[row], m.Sources[row])
		}
	}
	return sub
}

func (m *Model) appendRow(held []int32, base int32, sources []int32) {
	m.Rows++
	m.held, m.Base, m.Sources = append(m.held, held...), append(m.Base, base), append(m.Sources, sources)
}
