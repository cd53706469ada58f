package model

import (
	"slices"

	"github.com/rmc/rmc/certificate"
	"github.com/rmc/rmc/matrix"
)

// origin ties a model, and those derived from it, to the problem as read.
type origin struct {
	Problem matrix.Problem
	// ColumnClass gives each column's class in proofs, or certificate.Settled.
	ColumnClass []int32

	whole *Model
	// texts[textsAt[j]:] begins with the options of column j, or the one that settles it.
	texts   []string
	textsAt []int
}

// New reduces a valid problem: settled columns go, alike columns merge into
// classes, equal rows merge, and rows that are plainly dominated go.
func New(p matrix.Problem) *Model { return build(p, true) }

// NewUnmerged is like [New], but leaves each column in a class of its own.
func NewUnmerged(p matrix.Problem) *Model { return build(p, false) }

func build(p matrix.Problem, mergeColumns bool) *Model {
	rows, columns := p.Matrix.Size()
	m := &Model{Rows: rows, Gain: -1, Base: make([]int32, rows), First: []int32{0}, Spare: min(p.MaxOutliers(), rows)}
	m.origin = &origin{Problem: p, ColumnClass: make([]int32, columns), textsAt: make([]int, columns), whole: m}
	if p.Farthest {
		m.Gain = +1
	}
	var classes vectorSet
	for j, column := range p.Columns() {
		m.textsAt[j] = len(m.texts)
		m.chargeConstants(column)
		if len(column.Options) == 1 || column.Held < len(column.Options) {
			m.ColumnClass[j] = certificate.Settled
			m.texts = append(m.texts, column.Options[len(column.Options)-1])
			continue
		}
		m.texts = append(m.texts, column.Options...)
		class, isNew := classes.add(column.Cells, mergeColumns)
		if isNew {
			classes.vectors[class] = slices.Clone(column.Cells)
			m.addClass(len(column.Options))
		}
		m.ColumnClass[j] = class
		m.Size[class]++
	}
	m.fillRows(classes.vectors)
	for i, bound := range p.Bounds {
		m.Base[i] -= int32(min(bound, columns))
	}
	m.ProofOption = ascending(m.Options)
	m.reduceRows()
	return m
}

// chargeConstants adds what a column costs the rows whatever the centre takes.
func (m *Model) chargeConstants(column *matrix.Column) {
	if m.Gain > 0 && len(column.Options) > 1 {
		return
	}
	for _, row := range column.Dummies {
		m.Base[row] -= m.Gain
	}
	if m.Gain > 0 {
		for row := range m.Base {
			m.Base[row]++
		}
	}
}

func (m *Model) addClass(options int) {
	for range options {
		m.ClassOf = append(m.ClassOf, int32(m.Classes))
	}
	m.Classes++
	m.Options += options
	m.Size = append(m.Size, 0)
	m.First = append(m.First, int32(m.Options))
}

// fillRows turns the classes' cells into rows of held options, a few classes at
// a time to stay in the cache.
func (m *Model) fillRows(cells [][]int32) {
	const blockWidth = 16
	m.held = make([]int32, m.Rows*m.Classes)
	m.Sources = make([][]int32, m.Rows)
	rows := ascending(m.Rows)
	for row := range m.Sources {
		m.Sources[row] = rows[row : row+1 : row+1]
	}
	for first := 0; first < m.Classes; first += blockWidth {
		block := cells[first:min(first+blockWidth, m.Classes)]
		firsts, sizes, hole := m.First[first:][:len(block)], m.Size[first:][:len(block)], int32(m.Options)
		for row := range m.Rows {
			held, known := m.Held(row)[first:][:len(block)], int32(0)
			for k, column := range block {
				cell := column[row]
				isHole := cell >> 31 // all ones or none, since a branch here would be a coin toss
				held[k] = (firsts[k]+cell)&^isHole | hole&isHole
				known += sizes[k] &^ isHole
			}
			if m.Gain < 0 {
				m.Base[row] += known
			}
		}
	}
}

func ascending(count int) []int32 {
	numbers := make([]int32, count)
	for k := range numbers {
		numbers[k] = int32(k)
	}
	return numbers
}

// Centre spells out the centre that counts stand for, a symbol a column.
func (m *Model) Centre(counts []int32) []string {
	left := make([]int32, m.whole.Options)
	copy(left, m.fixed)
	for option, count := range counts {
		left[m.ProofOption[option]] = count
	}
	next := slices.Clone(m.whole.First)
	centre := make([]string, len(m.ColumnClass))
	for j, class := range m.ColumnClass {
		at := m.textsAt[j]
		if class != certificate.Settled {
			for left[next[class]] == 0 {
				next[class]++
			}
			left[next[class]]--
			at += int(next[class] - m.whole.First[class])
		}
		centre[j] = m.texts[at]
	}
	return centre
}
