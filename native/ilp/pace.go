package ilp

import (
	"context"
	"math"
	"sync"
	"sync/atomic"

	"github.com/rmc/rmc/internal/simplex"
)

// A pace sets the tree's share of the threads by its estimated size. A tree that
// will end settles the level either way, and takes nearly all. One that will
// not leaves the time to the engines that look for a centre.
type pace struct {
	nodes atomic.Int64
	// share holds the bits of a float, or 0 before the first estimate.
	share atomic.Uint64

	mu sync.Mutex
	// tops are the roots whose trees have not been estimated, and expected the sum for the others.
	tops     []*simplex.LP
	expected float64
}

// paceEvery is how many nodes pass between looks at the pace.
const paceEvery = 400

// With more than fewRows rows, diving down the tree finds centres as well as walks
// do, so the first dive is not interrupted and the tree keeps its share.
const fewRows, longestDive = 64, 4000

func (s *search) noteTop(top *simplex.LP) {
	if s.job.InPortfolio && top.Model().Spare == 0 {
		s.pace.mu.Lock()
		defer s.pace.mu.Unlock()
		s.pace.tops = append(s.pace.tops, top.Clone())
	}
}

func (s *search) keepPace(ctx context.Context) error {
	if s.sample != nil || s.turn == nil {
		return nil
	}
	if bits := s.pace.share.Load(); bits != 0 {
		s.turn.Share = math.Float64frombits(bits)
	}
	nodes := s.pace.nodes.Add(1)
	if nodes%paceEvery != 0 || !s.job.InPortfolio {
		return nil
	}
	isTall := s.job.Model().Rows > fewRows
	if isTall && nodes < longestDive {
		return nil
	}
	s.pace.mu.Lock()
	tops := s.pace.tops
	s.pace.tops = nil
	s.pace.mu.Unlock()
	var more float64
	for _, top := range tops {
		size, err := s.estimate(ctx, top)
		if err != nil {
			return err
		}
		more += size
	}
	s.pace.mu.Lock()
	defer s.pace.mu.Unlock()
	if s.pace.expected += more; s.pace.expected > 0 {
		share := shareFor(s.pace.expected, float64(nodes))
		if isTall {
			share = max(share, 1)
		}
		s.pace.share.Store(math.Float64bits(share))
	}
	return nil
}

// shareFor is generous to a tree that is within reach, or nearly done.
func shareFor(expected, done float64) float64 {
	const withinReach = 1e7
	switch {
	case done > 30*expected: // the estimate was wrong
		return 1
	case expected < max(withinReach, 10*done):
		return 20
	case expected < 1000*done:
		return 0.3
	}
	return 0.03
}
