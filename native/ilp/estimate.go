package ilp

import (
	"context"
	"math"
	"math/rand/v2"

	"github.com/rmc/rmc/internal/simplex"
)

// A sample is a random part of a tree, from which to estimate its size. The
// smaller a node's gap, the less likely it is to be visited, and the more nodes
// it then stands for.
type sample struct {
	random  *rand.Rand
	rootGap float64
	// thinning is the logarithm of how many nodes one with no gap left stands for.
	thinning float64
	// weight is how many nodes the current one stands for.
	weight   float64
	visited  int
	estimate float64
}

// sampleSize is about how many nodes give the right order of magnitude.
const sampleSize = 1500

// endless is a size beyond which no tree is worth sampling further.
const endless = 1e11

// visits decides whether to go on below a node with a gap.
func (p *sample) visits(gap float64) bool {
	if wanted := math.Exp(p.thinning * (1 - gap/p.rootGap)); wanted > p.weight {
		if p.random.Float64()*wanted > p.weight {
			return false
		}
		p.weight = wanted
	}
	p.visited++
	p.estimate += p.weight
	return p.visited < 3*sampleSize && (p.estimate < endless || p.visited <= sampleSize/10)
}

// estimate returns about how many nodes the tree below a solved LP has. It
// writes no proof, but may meet a centre. It returns 0 if it cannot tell.
func (s *search) estimate(ctx context.Context, lp *simplex.LP) (nodes float64, err error) {
	scout := s.newSearch(s.turn)
	scout.outliers = s.outliers
	gap := float64(s.level) - lp.Objective()
	if gap < 1e-4 {
		return 0, nil // nothing tells the nodes apart
	}
	for thinning, total := 24.0, 0; total < 4*sampleSize; {
		scout.sample = &sample{random: rand.New(s.random), rootGap: gap, thinning: thinning, weight: 1}
		if err := scout.node(ctx, lp.Clone()); err != nil {
			return 0, err
		}
		visited := scout.sample.visited
		if total += visited + 10; visited >= sampleSize/2 || thinning == 0 || scout.sample.estimate >= endless && visited > sampleSize/10 {
			return scout.sample.estimate, nil
		}
		nodes = max(nodes, scout.sample.estimate)
		thinning = max(0, thinning-max(1, math.Log(sampleSize/float64(visited+1))/2))
	}
	return nodes, nil
}
