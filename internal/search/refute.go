package search

import (
	"math/bits"

	"github.com/rmc/rmc/internal/model"
	"github.com/rmc/rmc/internal/proof"
	"github.com/rmc/rmc/internal/turns"
)

// Refuted closes the current node, and says so, if a row has a negative budget
// or two rows are too far apart for theirs. Only two rows are held against all
// the others: the first row and the next to branch on.
func (t *Tree) Refuted() bool {
	if t.overspent != None {
		t.leaf(proof.Weight{Of: t.overspent, By: 1})
		return true
	}
	if !t.pairs {
		return false
	}
	row, unmet := t.Unmet()
	return unmet && (t.refutedWith(row) || t.first != None && t.first != row && t.refutedWith(t.first))
}

func (t *Tree) leaf(weights ...proof.Weight) {
	t.log.Leaf(weights...)
	t.work += t.leafWork
}

// refutedWith looks for a row that differs from a in more columns than the two can pay for.
func (t *Tree) refutedWith(a int32) bool {
	room := -t.budget[a]
	for _, word := range t.liveOf(a) {
		room += int32(bits.OnesCount64(word))
	}
	t.work += turns.Work(len(t.budget))
	for b, budget := range t.budget {
		if budget < room && t.refutedBy(a, int32(b)) {
			return true
		}
	}
	return false
}

func (t *Tree) refutedBy(a, b int32) bool {
	if t.conflicts(a, b) <= t.budget[a]+t.budget[b] {
		return false
	}
	t.leaf(proof.Weight{Of: a, By: 1}, proof.Weight{Of: b, By: 1})
	return true
}

// conflicts counts the free columns that must cost one of two rows, and have not yet.
func (t *Tree) conflicts(a, b int32) (count int32) {
	depth, ours, theirs := t.planes.depth, t.planes.of(a), t.planes.of(b)
	alsoLive := t.liveOf(b)
	for k, live := range t.liveOf(a) {
		var differ uint64
		for at := k * depth; at < (k+1)*depth; at++ {
			differ |= ours[at] ^ theirs[at]
		}
		count += int32(bits.OnesCount64(differ & live & alsoLive[k] & t.planes.contested[k]))
	}
	t.work += turns.Work(6 + 2*len(ours))
	return count
}

// planes has the rows' symbols in binary: for each 64 columns, depth words.
type planes struct {
	depth, stride int
	words         []uint64
	// contested marks the columns that cost one of any two rows that differ
	// there. The farthest centre can avoid both where it has a third option.
	contested []uint64
}

func newPlanes(m *model.Model) planes {
	p := planes{contested: make([]uint64, (m.Classes+63)/64)}
	for column := range m.Classes {
		options := m.First[column+1] - m.First[column]
		p.depth = max(p.depth, bits.Len32(uint32(options-1)))
		if m.Gain < 0 || options == 2 {
			p.contested[column/64] |= 1 << (column % 64)
		}
	}
	p.stride = p.depth * len(p.contested)
	p.words = make([]uint64, m.Rows*p.stride)
	return p
}

func (p *planes) of(row int32) []uint64 { return p.words[int(row)*p.stride:][:p.stride] }

// addRow leaves arbitrary bits for a hole, which is never live.
func (p *planes) addRow(m *model.Model, row int32) {
	words := p.of(row)
	for column, option := range m.Held(int(row)) {
		symbol := uint64(option - m.First[column])
		for plane := range p.depth {
			words[column/64*p.depth+plane] |= symbol >> plane & 1 << (column % 64)
		}
	}
}
