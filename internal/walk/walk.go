// Package walk is a tabu search near the optimum of the linear relaxation.
//
// A centre that meets a level can only stray from that optimum by options whose
// reduced costs fit in the gap, so the search keeps to a core of the cheapest.
// Each move changes one column's option. It is scored by the rows that it
// pushes over or brings under their budgets, counted 64 at a time in bit masks,
// plus its reduced cost, which pulls the search back to where centres can be.
package walk

import (
	"math"
	"math/bits"
	"math/rand/v2"

	"github.com/rmc/rmc/internal/kernel"
	"github.com/rmc/rmc/internal/turns"
)

// A Style is one way to walk.
type Style struct {
	// Moves is about how many moves the core offers at each step.
	Moves int
	// Pull weighs the reduced costs against the rows' penalties.
	Pull float64
	// Cushion, from 1 to 4, is how far below its budget a row's penalty begins.
	// From there it grows with the square.
	Cushion int
	// A move cannot be taken back for Tenure steps and up to Spread more.
	Tenure, Spread int
}

// Usual is a style that does fairly well on most matrices.
var Usual = Style{Moves: 250, Pull: 5, Cushion: 2, Tenure: 2, Spread: 4}

// A Walk is a search for a centre that meets one level.
type Walk struct {
	style  Style
	random *rand.PCG
	core
	guide *Guide
	lesson

	// planes holds each row's excess over its budget, plus the cushion, in two's complement, a bit to a plane.
	planes [][planeCount]uint64
	prices []kernel.Prices
	// cushion has the cushion's binary digits, each for all rows.
	cushion [3]uint64
	blocks  []kernel.MoveBlock
	// keys rank the moves: tabu or not, then cost, then the move's number.
	keys []int64
	// freed lists, for each of the next steps, the moves whose tenure ends then.
	freed [ringSize][]int32
	step  int
}

const (
	planeCount = 8
	ringSize   = 64

	noMiss = math.MaxInt

	moveBits = 16
	tabu     = 1 << 60
	// jitter breaks ties between moves, at a small fraction of a unit of penalty.
	jitter = 1<<(kernel.PenaltyShift-5) - 1<<moveBits
)

// Run takes up to a number of steps, and returns the least that the rows were
// over their budgets, in all, at any of them. It stops where that is 0.
func (w *Walk) Run(steps int) (least int, work turns.Work) {
	w.classify()
	taken := 0
	for least = w.totalExcess(); least > 0 && taken < steps && len(w.moves) > 0; taken++ {
		w.take(int32(kernel.BestMove(w.blocks, w.prices, w.keys) & (1<<moveBits - 1)))
		if w.classify() < max(least, w.miss) {
			miss := w.totalExcess()
			if least = min(least, miss); miss < w.miss {
				w.miss = miss
				copy(w.nearest, w.planes)
			}
		}
		if w.step%stepsPerSample == 0 && w.guide != nil {
			w.sample()
		}
	}
	return least, int64(taken+1) * w.StepWork()
}

func (w *Walk) totalExcess() (total int) {
	for word := range w.planes {
		over := w.over(&w.prices[word])
		for k, plane := range &w.planes[word] {
			total += bits.OnesCount64(over&plane) << k
		}
		total -= w.style.Cushion * bits.OnesCount64(over)
	}
	return total
}

// over marks the rows whose price is above the cushion, and so have an excess.
func (w *Walk) over(prices *kernel.Prices) uint64 {
	b, c := &prices.Bits, &w.cushion
	return b[2]&^c[2] | ^(b[2]^c[2])&(b[1]&^c[1]|^(b[1]^c[1])&b[0]&^c[0])
}

// StepWork estimates what a step takes.
func (w *Walk) StepWork() turns.Work { return int64(30 + 3*len(w.blocks)/2 + 15*len(w.planes)) }

func (w *Walk) take(chosen int32) {
	blocks := w.blocks[int(chosen)/kernel.Lanes*len(w.planes):]
	for word := range w.planes {
		up, down := blocks[word].Up[chosen%kernel.Lanes], blocks[word].Down[chosen%kernel.Lanes]
		// Adding 1 carries through ones, and taking 1 borrows through zeros.
		changing := up | down
		for k, plane := range &w.planes[word] {
			w.planes[word][k] = plane ^ changing
			changing &= plane ^ down
		}
	}
	m := &w.moves[chosen]
	c := &w.columns[m.column]
	m.target, c.current = c.current, m.target
	draw := w.random.Uint64()
	for sibling := c.firstMove; sibling < c.endMove; sibling++ {
		w.aim(sibling, draw)
		draw = draw*0x9e3779b97f4a7c15 + 1
	}
	if w.keys[chosen] < tabu/2 {
		w.keys[chosen] += tabu
		until := (w.step + 1 + w.style.Tenure + int(uint64(uint32(draw>>32))*uint64(w.style.Spread+1)>>32)) % ringSize
		w.freed[until] = append(w.freed[until], chosen)
	}
	w.step = (w.step + 1) % ringSize
	for _, freed := range w.freed[w.step] {
		w.keys[freed] -= tabu
	}
	w.freed[w.step] = w.freed[w.step][:0]
}

// aim sets a move's masks and key for its column's current option.
func (w *Walk) aim(at int32, draw uint64) {
	m, words := w.moves[at], len(w.planes)
	from, to := w.columns[m.column].current, m.target
	key := w.options[to].cost - w.options[from].cost + int64(draw&jitter) + int64(at)
	if w.keys[at] > tabu/2 {
		key += tabu
	}
	if w.gain > 0 {
		from, to = to, from
	}
	blocks := w.blocks[int(at)/kernel.Lanes*words:][:words]
	for word := range blocks {
		down := w.masks[int(to)*words+word]
		blocks[word].Up[at%kernel.Lanes], blocks[word].Down[at%kernel.Lanes] = w.masks[int(from)*words+word], down
		key -= int64(bits.OnesCount64(down)) * kernel.DownBias << kernel.PenaltyShift
	}
	w.keys[at] = key
}

// classify prices the rows by their excess, and counts those that have any.
func (w *Walk) classify() (over int) {
	for word := range w.planes {
		p := &w.planes[word]
		counted, capped := ^p[planeCount-1], p[3]|p[4]|p[5]|p[6]
		b0, b1, b2 := counted&(p[0]|capped), counted&(p[1]|capped), counted&(p[2]|capped)
		w.prices[word] = kernel.Prices{Bits: [3]uint64{b0, b1, b2}, Positive: b0 | b1 | b2}
		over += bits.OnesCount64(w.over(&w.prices[word]))
	}
	return over
}
