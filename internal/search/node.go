package search

import (
	"slices"

	"github.com/rmc/rmc/internal/model"
	"github.com/rmc/rmc/internal/turns"
)

// A node is what the branches so far have decided. An option is open until it
// is banned, or its column is fixed.
type node struct {
	m    *model.Model
	hole int32
	open []bool
	// choices counts each column's open options: two or more, or none.
	choices []int32
	// live has, for each row, a bit for each column where it holds an open option.
	live  []uint64
	words int

	// budget is the level less what a row is sure to pay.
	budget []int32
	// overspent is a row whose budget is negative, or None.
	overspent int32

	// candidate has an option or a hole for each column, and excess says how
	// far each row's load under it is above the level.
	candidate, excess []int32

	trail []change
	work  turns.Work
}

// A change closed an option or, if aimed is set, moved the candidate off it.
type change struct {
	column, option int32
	cost           int32
	aimed          bool
}

func newNode(m *model.Model) node {
	n := node{m: m, hole: int32(m.Options), overspent: None, words: (m.Classes + 63) / 64}
	n.open, n.candidate = slices.Repeat([]bool{true}, m.Options), slices.Repeat([]int32{n.hole}, m.Classes)
	n.choices, n.live = make([]int32, m.Classes), make([]uint64, m.Rows*n.words)
	n.budget, n.excess = make([]int32, m.Rows), make([]int32, m.Rows)
	for column := range n.choices {
		n.choices[column] = m.First[column+1] - m.First[column]
	}
	return n
}

func (n *node) addRow(row int32, level int) {
	live, known := n.liveOf(row), int32(0)
	for column, option := range n.m.Held(int(row)) {
		if option != n.hole {
			live[column/64] |= 1 << (column % 64)
			known++
		}
	}
	// No load passes the number of columns, so a higher level says no more.
	n.excess[row] = n.m.Base[row] - int32(min(level, len(n.m.ColumnClass)))
	if n.budget[row] = -n.excess[row]; n.m.Gain < 0 {
		n.budget[row] += known
	}
	if n.budget[row] < 0 {
		n.overspent = row
	}
}

func (n *node) liveOf(row int32) []uint64 { return n.live[int(row)*n.words:][:n.words] }

// take fixes a column to one of its open options.
func (n *node) take(option int32) {
	column := n.m.ClassOf[option]
	for other := n.m.First[column]; other < n.m.First[column+1]; other++ {
		if n.open[other] {
			n.shut(column, other, other == option)
		}
	}
	n.aim(column, option)
}

// ban excludes an open option, and takes the column's last one if only that is left.
func (n *node) ban(option int32) {
	column := n.m.ClassOf[option]
	n.shut(column, option, false)
	if n.choices[column] == 1 {
		n.take(n.bestOption(column))
	} else if n.m.Gain > 0 && n.candidate[column] == option {
		n.aim(column, n.bestOption(column))
	}
}

// shut closes an option. Its holders pay if it is not taken or, for the farthest centre, if it is.
func (n *node) shut(column, option int32, taken bool) {
	var cost int32
	if taken == (n.m.Gain > 0) {
		cost = 1
	}
	n.trail = append(n.trail, change{column: column, option: option, cost: cost})
	n.open[option] = false
	n.choices[column]--
	n.charge(column, option, cost)
}

// charge takes a cost off the budgets of an option's holders, and flips their bits for its column.
func (n *node) charge(column, option, cost int32) {
	holders, live, bit := n.m.Holders(option), n.live[min(int(column/64), len(n.live)):], uint64(1)<<(column%64)
	for _, row := range holders {
		live[int(row)*n.words] ^= bit
		if n.budget[row] -= cost; n.budget[row] < 0 {
			n.overspent = row
		}
	}
	n.work += turns.Work(10 + 4*len(holders))
}

// aim puts an option, or a hole, in the candidate.
func (n *node) aim(column, option int32) {
	if old := n.candidate[column]; old != option {
		n.trail = append(n.trail, change{column: column, option: old, aimed: true})
		n.replace(column, option)
	}
}

func (n *node) replace(column, option int32) {
	n.shift(n.candidate[column], -n.m.Gain)
	n.shift(option, n.m.Gain)
	n.candidate[column] = option
}

func (n *node) shift(option, by int32) {
	if option != n.hole {
		holders := n.m.Holders(option)
		for _, row := range holders {
			n.excess[row] += by
		}
		n.work += turns.Work(len(holders))
	}
}

// undoTo goes back to an earlier length of the trail, when no row was overspent.
func (n *node) undoTo(mark int) {
	for _, c := range slices.Backward(n.trail[mark:]) {
		if c.aimed {
			n.replace(c.column, c.option)
			continue
		}
		n.open[c.option] = true
		n.choices[c.column]++
		n.charge(c.column, c.option, -c.cost)
	}
	n.trail, n.overspent = n.trail[:mark], None
}

// merit is how much an option lowers the sum of the loads.
func (n *node) merit(option int32) int { return -int(n.m.Gain) * len(n.m.Holders(option)) }

// bestOption returns a column's open option of most merit.
func (n *node) bestOption(column int32) int32 {
	best := n.hole
	for option := n.m.First[column]; option < n.m.First[column+1]; option++ {
		if n.open[option] && (best == n.hole || n.merit(option) > n.merit(best)) {
			best = option
		}
	}
	return best
}
