package walk

import (
	"math"
	"math/bits"

	"github.com/rmc/rmc/internal/turns"
)

// focused looks only at the moves that mend one overspent row, picked at random.
// Where none of them pays, the overspent rows get heavier until one does. That
// suits tall matrices, where few rows are overspent at a time and most moves are idle.
type focused struct {
	*Walk
	weights []int32 // by bit
	// full marks the rows with no budget left, and overspent those beyond it.
	full, overspent []uint64
	// These are by option: the weight of its full rows, that of its overspent
	// ones, its reduced cost, and the step at which a column may take it again.
	harm, relief, costs []int32
	freeAt              []int
	// A row holds the options held[heldAt[bit]:heldAt[bit+1]].
	held, heldAt []int32
	// classOf is by option.
	classOf []int32

	// raises counts the rises in weight since they last faded.
	raises   int
	culprits []int
	// work is that of the current step.
	work turns.Work
}

const weightUnit = 16

func newFocused(w *Walk) *focused {
	words, options := len(w.planes), len(w.options)
	s := &focused{
		Walk: w, weights: make([]int32, len(w.watched)), full: make([]uint64, words), overspent: make([]uint64, words),
		harm: make([]int32, options), relief: make([]int32, options), costs: make([]int32, options), freeAt: make([]int, options),
		heldAt: make([]int32, len(w.watched)+1), classOf: make([]int32, options),
	}
	for class, c := range w.classes {
		for option := c.firstOption; option < c.endOption; option++ {
			s.classOf[option] = int32(class)
		}
	}
	for at, mask := range w.masks {
		for ends := s.heldAt[at%words*64:]; mask != 0; mask &= mask - 1 {
			ends[bits.TrailingZeros64(mask)]++
		}
	}
	for bit := range s.weights {
		s.weights[bit], s.heldAt[bit+1] = weightUnit, s.heldAt[bit+1]+s.heldAt[bit]
	}
	s.held = make([]int32, s.heldAt[len(w.watched)])
	for at, mask := range w.masks {
		for starts, option := s.heldAt[at%words*64:], int32(at/words); mask != 0; mask &= mask - 1 {
			start := &starts[bits.TrailingZeros64(mask)]
			*start--
			s.held[*start] = option
		}
	}
	return s
}

func (s *focused) heldBy(bit int) []int32 { return s.held[s.heldAt[bit]:s.heldAt[bit+1]] }

func (s *focused) reprice() {
	const dearest = 1 << 14
	for k, o := range s.options {
		s.costs[k] = int32(weightUnit * max(-dearest, min(dearest, o.cost)))
	}
}

func (s *focused) step() turns.Work {
	const recklessOnceIn = 8
	s.steps++
	s.culprits, s.work = s.culprits[:0], 100+20*int64(len(s.planes))
	for word := range s.planes {
		s.follow(s.harm, word, &s.full[word], s.prices[word].Positive)
		s.follow(s.relief, word, &s.overspent[word], s.over(&s.prices[word]))
		for mask := s.overspent[word]; mask != 0; mask &= mask - 1 {
			s.culprits = append(s.culprits, word*64+bits.TrailingZeros64(mask))
		}
	}
	draw := s.random.Uint64()
	best, score := s.bestRemedy(s.culprits[draw>>32%uint64(len(s.culprits))], draw)
	if score >= 0 {
		if s.raiseWeights(); best.column < 0 || draw%recklessOnceIn > 0 {
			return s.work
		}
	}
	current := &s.columns[best.column].current
	s.freeAt[*current] = s.steps + 1 + s.style.Tenure + int(uint16(draw>>8))%(s.style.Spread+1)
	up, down := s.masks[int(*current)*len(s.planes):], s.masks[int(best.target)*len(s.planes):]
	if *current = best.target; s.gain > 0 {
		up, down = down, up
	}
	for word := range s.planes {
		shift(&s.planes[word], up[word], down[word])
	}
	return s.work
}

// bestRemedy returns the best move that lowers a row's load. If all are tabu its column is -1.
func (s *focused) bestRemedy(bit int, draw uint64) (best move, score int64) {
	best, score = move{column: -1}, math.MaxInt64
	consider := func(m move, penalty int32) {
		draw = draw*0x9e3779b97f4a7c15 + 1 // its first bits break ties
		if key := int64(penalty+s.costs[m.target]-s.costs[s.columns[m.column].current])<<4 + int64(draw>>60); key < score && s.freeAt[m.target] <= s.steps {
			best, score = m, key
		}
	}
	for _, option := range s.heldBy(bit) {
		c := &s.classes[s.classOf[option]]
		for column := c.firstColumn; column < c.endColumn; column++ {
			if current := s.columns[column].current; s.gain < 0 && current != option {
				consider(move{column, option}, s.harm[current]-s.relief[option])
			} else if s.gain > 0 && current == option {
				for target := c.firstOption; target < c.endOption; target++ {
					if target != option {
						consider(move{column, target}, s.harm[target]-s.relief[option])
					}
				}
			}
		}
	}
	s.work += 4 * int64(len(s.heldBy(bit)))
	return best, score
}

// follow updates the options' scores for the rows of a word that have joined a set, or left it.
func (s *focused) follow(scores []int32, word int, set *uint64, now uint64) {
	for changed := *set ^ now; changed != 0; changed &= changed - 1 {
		at := bits.TrailingZeros64(changed)
		s.spread(scores, word*64+at, s.weights[word*64+at]*(2*int32(now>>at&1)-1))
	}
	*set = now
}

func (s *focused) spread(scores []int32, bit int, weight int32) {
	for _, option := range s.heldBy(bit) {
		scores[option] += weight
	}
	s.work += 10 + int64(len(s.heldBy(bit)))/2
}

// raiseWeights now and then also lets all weights fade, lest old trouble outweigh the new.
func (s *focused) raiseWeights() {
	const fadeEvery = 500
	for _, bit := range s.culprits {
		s.reweigh(bit, weightUnit/2)
	}
	if s.raises += len(s.culprits); s.raises > fadeEvery {
		s.raises, s.work = 0, s.work+5*int64(len(s.weights))
		for bit, weight := range s.weights {
			if fall := (weight - weightUnit) / 3; fall > 0 {
				s.reweigh(bit, -fall)
			}
		}
	}
}

func (s *focused) reweigh(bit int, by int32) {
	s.weights[bit] += by
	if s.full[bit/64]>>(bit%64)&1 == 1 {
		s.spread(s.harm, bit, by)
	}
	if s.overspent[bit/64]>>(bit%64)&1 == 1 {
		s.spread(s.relief, bit, by)
	}
}
