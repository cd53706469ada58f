// Package walk is a tabu search near the optimum of the linear relaxation.
//
// A centre that meets a level can only stray from that optimum by options whose
// reduced costs fit in the gap, so the search keeps to a core of the cheapest.
// Each move changes one column's option. It is scored by a penalty on the rows'
// excesses over their budgets, plus its reduced cost, which pulls the search
// back to where centres can be.
package walk

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/rmc/rmc/internal/kernel"
	"github.com/rmc/rmc/internal/simplex"
	"github.com/rmc/rmc/internal/turns"
)

// A Scorer is a way to pick the next move.
type Scorer int

// The scorers.
const (
	// OneSided takes the best of all moves.
	OneSided Scorer = iota
	// Symmetric lets the penalty grow below the cushion too, if the rows fit in a
	// word. That suits rows that must all end up tight, and makes steps much quicker.
	Symmetric
	// Focused mends one overspent row at a time, and learns which rows matter. It
	// suits tall matrices, and takes no cushion and no guide.
	Focused
)

// A Style is one way to walk.
type Style struct {
	// Moves is about how many moves the core offers at each step.
	Moves int
	// Pull weighs the reduced costs against the rows' penalties.
	Pull float64
	// Cushion, from 1 to 4, is how far below its budget a row's penalty is least.
	// From there it grows with the square.
	Cushion int
	Scorer  Scorer
	// A move cannot be taken back for Tenure steps and up to Spread more.
	Tenure, Spread int
}

// Usual is a style that does fairly well on most matrices.
var Usual = Style{Moves: 250, Pull: 5, Cushion: 2, Tenure: 2, Spread: 4}

// Tall returns the usual style for a relaxation with many rows, and whether it has that many.
func Tall(lp *simplex.LP) (style Style, isTall bool) {
	return Style{Moves: 1000 + lp.Variables()/6, Pull: 10, Scorer: Focused, Tenure: 1, Spread: 2}, lp.Model().Rows >= 64
}

// A Walk is a search for a centre that meets one level.
type Walk struct {
	style  Style
	random *rand.PCG
	core
	scorer scorer
	guide  *Guide
	lesson

	// planes holds each row's excess over its budget, plus the cushion, in two's complement, a bit to a plane.
	planes [][planeCount]uint64
	prices []kernel.Prices
	// cushion has the cushion's binary digits, each for all rows.
	cushion [3]uint64
	// freed lists, for each of the next steps, the moves whose tenure ends then.
	freed [ringSize][]int32
	steps int
}

// A scorer finds the best move.
type scorer interface {
	// step takes the best move that is not tabu, and estimates what that took.
	step() turns.Work
	// reprice follows a change in the options' costs.
	reprice()
}

const (
	planeCount = 8
	ringSize   = 64
	noMiss     = math.MaxInt
)

// New starts a walk from counts, a centre that agrees with what lp has settled.
// With a nil guide it learns nothing.
func New(lp *simplex.LP, counts []int32, level int, style Style, guide *Guide, random *rand.PCG) *Walk {
	if style.Scorer == Focused {
		style.Cushion, guide = 1, nil
	}
	w := &Walk{style: style, guide: guide, random: random}
	w.gain, w.rest = lp.Model().Gain, slices.Clone(counts)
	w.chooseCore(lp)
	w.watchRows(lp, lp.Loads(counts), level)
	w.lesson = lesson{sums: make([]int, len(w.watched)), nearest: slices.Clone(w.planes), miss: noMiss, stepsPerSample: 32}
	switch {
	case style.Scorer == Focused:
		w.scorer = newFocused(w)
	case style.Scorer == Symmetric && len(w.planes) == 1 && len(w.moves) > ringSize && len(w.moves) < mostSymmetricMoves:
		w.scorer, w.stepsPerSample = newSymmetric(w), 128
	default:
		w.scorer = newOneSided(w)
	}
	w.price()
	return w
}

// Run walks for an amount of work, and returns the least that the rows were
// over their budgets, in all, at any new place. It stops where that is 0.
func (w *Walk) Run(budget turns.Work) (least int, work turns.Work) {
	w.classify()
	for least = w.totalExcess(); least > 0 && work < budget && len(w.moves) > 0; {
		work += w.scorer.step()
		if w.classify() < max(least, w.miss) {
			least = w.note(least)
		}
		if w.steps&(w.stepsPerSample-1) == 0 && w.guide != nil {
			w.sample()
		}
	}
	return least, work + 100
}

// note returns the lesser of a miss and the current one, unless the guide has
// seen that before. A walk that keeps coming back to one near miss is going nowhere.
func (w *Walk) note(least int) int {
	miss := w.totalExcess()
	if miss >= max(least, w.miss) || miss > 0 && w.guide != nil && !w.guide.isNew(w.fingerprint()) {
		return least
	}
	if miss < w.miss {
		w.miss = miss
		copy(w.nearest, w.planes)
	}
	return min(least, miss)
}

// shift raises some rows' excesses by 1 and lowers others'.
func shift(planes *[planeCount]uint64, up, down uint64) {
	// Adding 1 carries through ones, and taking 1 borrows through zeros.
	changing := up | down
	for k, plane := range planes {
		planes[k] = plane ^ changing
		changing &= plane ^ down
	}
}

// forbid starts a move's tenure.
func (w *Walk) forbid(move int32, draw uint64) {
	until := (w.steps + 1 + w.style.Tenure + int((draw>>32)*uint64(w.style.Spread+1)>>32)) % ringSize
	w.freed[until] = append(w.freed[until], move)
}

// endStep returns the moves whose tenure is over.
func (w *Walk) endStep() []int32 {
	w.steps++
	freed := &w.freed[w.steps%ringSize]
	moves := *freed
	*freed = moves[:0]
	return moves
}

// classify prices the rows by their excess, and counts those that have any.
func (w *Walk) classify() (over int) {
	for word := range w.planes {
		p := &w.planes[word]
		counted, capped := ^p[planeCount-1], p[3]|p[4]|p[5]|p[6]
		b0, b1, b2 := counted&(p[0]|capped), counted&(p[1]|capped), counted&(p[2]|capped)
		prices := &w.prices[word]
		prices.Bits[0], prices.Bits[1], prices.Bits[2], prices.Positive = b0, b1, b2, b0|b1|b2
		over += bits.OnesCount64(w.over(prices))
	}
	return over
}

// over marks the rows whose price is above the cushion, and so have an excess.
func (w *Walk) over(prices *kernel.Prices) uint64 {
	b, c := &prices.Bits, &w.cushion
	return b[2]&^c[2] | ^(b[2]^c[2])&(b[1]&^c[1]|^(b[1]^c[1])&b[0]&^c[0])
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
