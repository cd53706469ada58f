package walk

import (
	"math/bits"

	"github.com/rmc/rmc/internal/kernel"
	"github.com/rmc/rmc/internal/turns"
)

// symmetric scores moves under a purely quadratic penalty. Taking one move then
// changes another's score by their inner product, whatever the rows' excesses,
// so a step only adds a row of a table to the scores.
//
// Each move is a switch, off while its column has the option that it began with.
type symmetric struct {
	*Walk
	switches []toggle
	// Flipping switch k scores sign[k] × field[k] + own[k].
	field, sign, own []int16
	// products has each switch's inner products with all, once they were needed.
	products [][]int8
	next     int
}

type toggle struct {
	// Turning it on raises the rows in up and lowers those in down.
	up, down uint64
	off      int32 // the option that its column began with
}

const (
	mostSymmetricMoves = 4000
	// unit is a unit of penalty in the scores.
	unit = 16
	// rivalry keeps two switches of one column from being on together.
	rivalry   = 127
	tabuScore = 1000 * unit
)

func newSymmetric(w *Walk) *symmetric {
	padded := kernel.Pad(len(w.moves), kernel.ScoreLanes)
	s := &symmetric{
		Walk: w, products: make([][]int8, len(w.moves)),
		field: make([]int16, padded), sign: make([]int16, padded), own: make([]int16, padded),
	}
	for k := range s.own {
		s.own[k] = 2 * tabuScore
	}
	for k, m := range w.moves {
		t := toggle{off: w.columns[m.column].current}
		if t.up, t.down = w.masks[t.off], w.masks[m.target]; w.gain > 0 {
			t.up, t.down = t.down, t.up
		}
		s.switches = append(s.switches, t)
		s.sign[k], s.own[k] = 1, int16(unit/2*bits.OnesCount64(t.up|t.down))
	}
	return s
}

func (s *symmetric) reprice() {
	var slopes [64]float64
	for bit := range s.watched {
		slopes[bit] = float64(s.gain) * (float64(s.excessAt(s.planes, bit)+s.style.Cushion) - 0.5)
	}
	worth := make([]float64, len(s.options))
	for k, o := range s.options {
		worth[k] = o.cost
		for mask := s.masks[k]; mask != 0; mask &= mask - 1 {
			worth[k] += slopes[bits.TrailingZeros64(mask)&63]
		}
	}
	for k, m := range s.moves {
		const dearest = 400
		off, current := s.switches[k].off, s.columns[m.column].current
		field := max(-dearest, min(dearest, worth[m.target]-worth[off]))
		if current != off && current != m.target {
			field += rivalry - float64(bits.OnesCount64(s.masks[off]))
		}
		s.field[k] = int16(unit*field) + int16(s.random.Uint64()&1)
	}
	s.next = kernel.AddAndPick(s.field, s.sign, s.own, s.productsOf(0), 0)
}

func (s *symmetric) step() turns.Work {
	k := s.next
	t, m, sign := &s.switches[k], s.moves[k], s.sign[k]
	// Arithmetic tells on from off, since a branch here would be a coin toss.
	isOn := sign >> 1
	swap := (t.up ^ t.down) & uint64(isOn)
	s.sign[k], s.columns[m.column].current = -sign, m.target^(m.target^t.off)&int32(isOn)
	if s.own[k] < tabuScore {
		s.own[k] += tabuScore
		s.forbid(int32(k), s.random.Uint64())
	}
	for _, freed := range s.endStep() {
		s.own[freed] -= tabuScore
	}
	s.next = kernel.AddAndPick(s.field, s.sign, s.own, s.productsOf(k), sign*unit)
	shift(&s.planes[0], t.up^swap, t.down^swap)
	return int64(40 + len(s.field)/16)
}

func (s *symmetric) productsOf(k int) []int8 {
	if s.products[k] == nil {
		s.products[k] = s.multiply(k)
	}
	return s.products[k]
}

func (s *symmetric) multiply(k int) []int8 {
	products, ours := make([]int8, len(s.field)), s.switches[k]
	for other, theirs := range s.switches {
		both := (ours.up | ours.down) & (theirs.up | theirs.down)
		products[other] = int8(bits.OnesCount64(both) - 2*bits.OnesCount64(both&(ours.up^theirs.up)))
	}
	c := s.columns[s.moves[k].column]
	for sibling := int(c.firstMove); sibling < int(c.endMove); sibling++ {
		if sibling != k {
			products[sibling] = rivalry
		}
	}
	return products
}
