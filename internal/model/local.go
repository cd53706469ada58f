package model

import (
	"slices"

	"github.com/rmc/rmc/certificate"
	"github.com/rmc/rmc/matrix"
)

// Around returns what is left of a whole model once a row of the matrix, which
// holds no dummy, is the centre: only the classes where that row has a hole.
// The limits fix the other classes, in the proof's numbering.
func (m *Model) Around(centre int32) (sub *Model, limits []certificate.Limit) {
	sub = &Model{Gain: m.Gain, First: []int32{0}, Spare: m.Spare, origin: m.origin, fixed: make([]int32, m.Options+1)}
	var open []int
	for class, option := range m.heldByMatrixRow(centre) {
		if int(option) < m.Options {
			sub.fixed[option] = m.Size[class]
			limits = append(limits, certificate.Limit{Option: option, Count: m.Size[class], AtLeast: true})
			continue
		}
		open = append(open, class)
		sub.addClass(int(m.First[class+1] - m.First[class]))
		sub.Size[sub.Classes-1] = m.Size[class]
		sub.ProofOption = append(sub.ProofOption, m.ProofOption[m.First[class]:m.First[class+1]]...)
	}
	held := make([]int32, sub.Classes)
	for row, load := range m.Loads(sub.fixed[:m.Options]) {
		sources := m.Sources[row]
		if slices.Contains(sources, centre) {
			continue // it and its equals are at distance 0
		}
		for k, class := range open {
			held[k] = int32(sub.Options)
			if option := m.Held(row)[class]; int(option) < m.Options {
				held[k] = option - m.First[class] + sub.First[k]
			}
		}
		sub.appendRow(held, load, sources)
	}
	sub.reduceRows()
	return sub, limits
}

// heldByMatrixRow is like Held, for a row that reduction may have removed.
func (m *Model) heldByMatrixRow(row int32) []int32 {
	held := make([]int32, 0, m.Classes)
	for j, class := range m.ColumnClass {
		if int(class) != len(held) {
			continue
		}
		option := int32(m.Options)
		if symbol := m.Problem.Matrix.At(int(row), j); symbol != matrix.Missing {
			option = m.First[class] + int32(slices.Index(m.texts[m.textsAt[j]:], m.Problem.Matrix.Text(symbol)))
		}
		held = append(held, option)
	}
	return held
}
