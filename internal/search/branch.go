package search

import (
	"iter"
	"math/bits"

	"github.com/rmc/rmc/internal/proof"
	"github.com/rmc/rmc/internal/turns"
)

// Subcases yields columns where the candidate costs an unmet row, one of which
// must not cost it. The caller tries each with [Tree.Agree], or [Tree.Differ]
// for the farthest centre. Each failure charges the row, so the node is refuted
// after Budget(row)+1 of them at the latest.
func (t *Tree) Subcases(row int32) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for yield(t.bestColumn(row)) && !t.Refuted() {
			continue
		}
	}
}

// bestColumn picks, of the columns where the candidate costs a row and need
// not, the one where sparing the row also spares the most others.
func (t *Tree) bestColumn(row int32) (best int32) {
	held, most := t.m.Held(int(row)), -1
	for column := range t.liveColumns(row) {
		option := held[column]
		if (option == t.candidate[column]) != (t.m.Gain > 0) {
			continue
		}
		if holders := len(t.m.Holders(option)); holders > most {
			best, most = column, holders
		}
		t.work += 5
	}
	return best
}

func (t *Tree) liveColumns(row int32) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for k, word := range t.liveOf(row) {
			for ; word != 0; word &= word - 1 {
				if !yield(int32(64*k + bits.TrailingZeros64(word))) {
					return
				}
			}
		}
		t.work += turns.Work(t.words)
	}
}

// Agree searches the child where the centre has a row's symbol in a column.
// If that fails, the current node goes on without that symbol.
func (t *Tree) Agree(row, column int32, algorithm Algorithm) bool {
	option := t.m.Held(int(row))[column]
	mark := t.enter(proof.Limit{Option: option, Count: 1, AtLeast: true})
	if t.take(option); t.Descend(row, algorithm) {
		return true
	}
	t.undoTo(mark)
	t.ban(option)
	return false
}

// Differ searches the child where the centre lacks a row's symbol in a column.
// If that fails, the current node goes on with that symbol.
func (t *Tree) Differ(row, column int32, algorithm Algorithm) bool {
	option := t.m.Held(int(row))[column]
	mark := t.enter(proof.Limit{Option: option})
	if t.ban(option); t.Descend(row, algorithm) {
		return true
	}
	t.undoTo(mark)
	t.take(option)
	return false
}

func (t *Tree) enter(limit proof.Limit) (mark int) {
	t.log.Branch(limit)
	return len(t.trail)
}

// Follow gives the centre the symbols of a row that has no budget left.
func (t *Tree) Follow(row int32) {
	var limits []proof.Limit
	for column := range t.liveColumns(row) {
		option := t.m.Held(int(row))[column]
		limits = append(limits, proof.Limit{Option: option, Count: 1, AtLeast: true})
		t.take(option)
	}
	if len(limits) > 0 {
		t.log.Fix([]proof.Weight{{Of: row, By: 1}}, limits...)
		t.work += t.leafWork
	}
}

// Holes returns the free columns where a row has a hole.
func (t *Tree) Holes(row int32) (columns []int32) {
	for column, option := range t.m.Held(int(row)) {
		if option == t.hole && t.choices[column] > 0 {
			columns = append(columns, int32(column))
		}
	}
	t.work += turns.Work(2 * t.m.Classes)
	return columns
}

// Disagreements returns the free columns where two rows hold different open options.
func (t *Tree) Disagreements(a, b int32) (columns []int32) {
	ours, theirs := t.m.Held(int(a)), t.m.Held(int(b))
	for column := range t.liveColumns(a) {
		if other := theirs[column]; other != ours[column] && other != t.hole && t.open[other] {
			columns = append(columns, column)
		}
	}
	return columns
}

// Enumerate calls then under each way to fill some free columns that leaves the
// node unrefuted, until it returns true. It builds no part of a way that the
// budgets of the rows a and b cannot both pay for.
func (t *Tree) Enumerate(columns []int32, a, b int32, then Algorithm) bool {
	if t.refutedBy(a, b) || t.Refuted() {
		return false
	} else if len(columns) == 0 {
		return then(t)
	}
	column, rest := columns[0], func(t *Tree) bool { return t.Enumerate(columns[1:], a, b, then) }
	for t.choices[column] > 0 {
		option := t.bestOption(column)
		mark := t.enter(proof.Limit{Option: option, Count: 1, AtLeast: true})
		if t.take(option); t.call(rest) {
			return true
		}
		t.undoTo(mark)
		if t.ban(option); t.choices[column] > 0 && t.Refuted() {
			return false
		}
	}
	return t.call(rest) // the last ban took the last option
}
