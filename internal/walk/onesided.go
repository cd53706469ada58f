package walk

import (
	"math/bits"

	"github.com/rmc/rmc/internal/kernel"
	"github.com/rmc/rmc/internal/turns"
)

// oneSided scores every move anew at each step, by counting the rows that it
// raises and lowers, 64 at a time, against the masks of their prices.
type oneSided struct {
	*Walk
	blocks []kernel.MoveBlock
	// keys rank the moves: tabu or not, then cost, then the move's number.
	keys  []int64
	costs []int64 // by option, at the keys' scale
}

const (
	moveBits = 16
	tabuKey  = 1 << 60
	// jitter breaks ties between moves, at a small fraction of a unit of penalty.
	jitter = 1<<(kernel.PenaltyShift-5) - 1<<moveBits
)

func newOneSided(w *Walk) *oneSided {
	padded := kernel.Pad(len(w.moves), kernel.Lanes)
	s := &oneSided{
		Walk: w, blocks: make([]kernel.MoveBlock, padded/kernel.Lanes*len(w.planes)),
		keys: make([]int64, padded), costs: make([]int64, len(w.options)),
	}
	for at := len(w.moves); at < padded; at++ {
		s.keys[at] = 4 * tabuKey
	}
	return s
}

func (s *oneSided) reprice() {
	const dearest = 1 << 14
	for k, o := range s.options {
		s.costs[k] = int64(max(-dearest, min(dearest, o.cost))*(1<<(kernel.PenaltyShift-moveBits))) << moveBits
	}
	for at := range int32(len(s.moves)) {
		s.aim(at, s.random.Uint64())
	}
}

func (s *oneSided) step() turns.Work {
	chosen := uint32(kernel.BestMove(s.blocks, s.prices, s.keys) & (1<<moveBits - 1))
	blocks := s.blocks[int(chosen/kernel.Lanes)*len(s.planes):]
	for word := range s.planes {
		shift(&s.planes[word], blocks[word].Up[chosen%kernel.Lanes], blocks[word].Down[chosen%kernel.Lanes])
	}
	m := &s.moves[chosen]
	c := &s.columns[m.column]
	m.target, c.current = c.current, m.target
	draw := s.random.Uint64()
	for sibling := c.firstMove; sibling < c.endMove; sibling++ {
		s.aim(sibling, draw)
		draw = draw*0x9e3779b97f4a7c15 + 1
	}
	if s.keys[chosen] < tabuKey/2 {
		s.keys[chosen] += tabuKey
		s.forbid(int32(chosen), draw)
	}
	for _, freed := range s.endStep() {
		s.keys[freed] -= tabuKey
	}
	return int64(50 + 3*len(s.blocks) + 15*len(s.planes))
}

// aim sets a move's masks and key for its column's current option.
func (s *oneSided) aim(at int32, draw uint64) {
	m, words := s.moves[at], len(s.planes)
	from, to := s.columns[m.column].current, m.target
	key := s.costs[to] - s.costs[from] + int64(draw&jitter) + int64(at)
	if s.keys[at] > tabuKey/2 {
		key += tabuKey
	}
	if s.gain > 0 {
		from, to = to, from
	}
	blocks, lane := s.blocks[int(uint32(at)/kernel.Lanes)*words:][:words], uint32(at)%kernel.Lanes
	for word := range blocks {
		down := s.masks[int(to)*words+word]
		blocks[word].Up[lane], blocks[word].Down[lane] = s.masks[int(from)*words+word], down
		key -= int64(bits.OnesCount64(down)) * kernel.DownBias << kernel.PenaltyShift
	}
	s.keys[at] = key
}
