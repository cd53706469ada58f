package walk

import (
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/rmc/rmc/internal/turns"
)

// A half is one side of a meeting. It walks in legs, and keeps the places where
// its rows' excesses are nearest to 0.
type half struct {
	*symmetric
	// origin is the walk before its first step. Nothing changes it.
	origin Walk
	legs   []leg
	// next has the prices for the next leg.
	next leg
	// places have yet to be handed to the meeting.
	places []place
	// Places whose norm is below limit are kept. norms counts the recent steps by theirs.
	limit int
	norms [mostNorm + 1]int
	// recent has the fingerprints of kept places, each where its own bits say.
	recent []uint32
	// excess is the recent mean of the sum of the rows' excesses.
	excess float64
}

// A leg has what it takes to walk a stretch again, which is cheaper than
// noting the columns' options at every place.
type leg struct {
	seed uint64
	// pull scales the reduced costs, and tolls are by bit.
	pull   float64
	tolls  []float64
	planes [planeCount]uint64
	// on marks the switches that are on at the start.
	on []uint64
}

const (
	legSteps   = 1 << 15
	recentBits = 18
)

// newHalf takes some of a walk's columns, with its share of each row's excess.
func newHalf(whole *symmetric, columns []column, excesses []int, seed uint64) *half {
	w := Walk{style: whole.style, core: core{options: whole.options, masks: whole.masks, gain: whole.gain, watched: whole.watched}}
	w.style.Cushion = bias
	for _, c := range columns {
		first := int32(len(w.moves))
		for k := c.firstMove; k < c.endMove; k++ {
			target := whole.moves[k].target
			if target == c.current {
				target = whole.switches[k].off
			}
			w.moves = append(w.moves, move{int32(len(w.columns)), target})
		}
		w.columns = append(w.columns, column{c.current, first, int32(len(w.moves))})
	}
	h := &half{origin: w, recent: make([]uint32, 1<<recentBits)}
	// These tolls move the least penalty from under the cushion to an excess of 0.
	h.next = leg{seed: seed, pull: 1, tolls: slices.Repeat([]float64{0.5 - bias}, len(excesses)), on: make([]uint64, (len(w.moves)+63)/64)}
	for bit, excess := range excesses {
		for k := range planeCount {
			h.next.planes[k] |= uint64((excess+bias)>>k&1) << bit
		}
	}
	h.symmetric = h.newWalker()
	return h
}

func (h *half) newWalker() *symmetric {
	w := h.origin
	w.options, w.columns, w.planes = slices.Clone(w.options), slices.Clone(w.columns), make([][planeCount]uint64, 1)
	s := newSymmetric(&w)
	w.scorer = s
	return s
}

// begin puts the walk at the start of a leg, whatever it did before.
func (s *symmetric) begin(l leg) {
	s.random, s.planes[0] = rand.NewPCG(l.seed, 0), l.planes
	for range ringSize {
		for _, freed := range s.endStep() {
			s.own[freed] -= tabuScore
		}
	}
	for k, m := range s.moves {
		s.sign[k], s.columns[m.column].current = 1, s.switches[k].off
	}
	for k, m := range s.moves {
		if l.on[k/64]>>(k%64)&1 == 1 {
			s.sign[k], s.columns[m.column].current = -1, m.target
		}
	}
	s.priceBy(l.pull, l.tolls)
}

// revisit returns a new walk that has gone along a leg to a place.
func (h *half) revisit(l leg, to excesses) *symmetric {
	s := h.newWalker()
	s.begin(l)
	for range legSteps {
		if s.step(); s.planes[0] == [planeCount]uint64{to[0], to[1], to[2]} {
			break
		}
	}
	return s
}

func (h *half) walkLeg() (work turns.Work) {
	const stepsPerSample = 256
	h.begin(h.next)
	h.legs = append(h.legs, h.next)
	means, kept, repeats := make([]float64, len(h.watched)), 0, 0
	for step := range legSteps {
		work += h.step() + 10
		for bit := 0; step%stepsPerSample == 0 && bit < len(means); bit++ {
			means[bit] += float64(h.excessAt(h.planes, bit)) * stepsPerSample / legSteps
		}
		p := &h.planes[0]
		if p[3]|p[planeCount-1] != 0 || bits.OnesCount64(p[0]|p[1]|p[2]) < len(means) {
			continue // some excess is beyond ±3
		}
		here := excesses(p[:3])
		norm := here.norm()
		if h.norms[norm]++; norm < h.limit {
			if fingerprint := h.fingerprint(); h.recent[fingerprint>>(64-recentBits)] == uint32(fingerprint) {
				repeats++
			} else {
				h.recent[fingerprint>>(64-recentBits)] = uint32(fingerprint)
				h.places, kept = append(h.places, place{here, int32(norm), int32(len(h.legs) - 1)}), kept+1
			}
		}
	}
	h.plan(means, 20*repeats > kept)
	return work
}

// plan sets the next leg's prices. The tolls level the rows' mean excesses. The
// pull, which earns slack, is as strong as still lets the walk find new places.
func (h *half) plan(means []float64, isStale bool) {
	const tollRate, keptShare, strongestPull = 0.3, 0.015, 2
	next := leg{seed: h.random.Uint64(), pull: h.next.pull, tolls: slices.Clone(h.next.tolls), planes: h.planes[0], on: make([]uint64, len(h.next.on))}
	for k := range h.switches {
		next.on[k/64] |= uint64(1-h.sign[k]) / 2 << (k % 64)
	}
	var sum float64
	for _, mean := range means {
		sum += mean
	}
	for bit, mean := range means {
		next.tolls[bit] += tollRate * (mean - sum/float64(len(means)))
	}
	if isStale {
		next.pull *= 0.95
	} else {
		next.pull = min(strongestPull, 1.03*next.pull)
	}
	h.next, h.excess = next, h.excess+(sum-h.excess)/float64(min(8, len(h.legs)))

	below := 0
	for h.limit = 0; h.limit <= mostNorm && float64(below) < keptShare*legSteps; h.limit++ {
		below += h.norms[h.limit]
	}
	clear(h.norms[:])
}
