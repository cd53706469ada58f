package tabu

import (
	"math"
	"math/rand/v2"

	"github.com/rmc/rmc/internal/walk"
)

// A plan is how and where to walk, with how near that came.
type plan struct {
	style  walk.Style
	ground int
	misses int
}

// A pool holds the latest plans. The best style differs a hundredfold in its
// rate of success from one matrix to the next, so each new plan is a variation
// of one that came near. Old plans leave whatever their merit, lest a lucky one stay for ever.
type pool struct {
	plans [24]plan
	added int
}

func (p *pool) add(done plan) {
	p.plans[p.added%len(p.plans)] = done
	p.added++
}

func (p *pool) breed(random *rand.Rand) plan {
	if founders := 8; p.added < founders {
		founder := plan{style: walk.Usual, ground: p.added / 4}
		if founder.style.Scorer = min(walk.Symmetric, walk.Scorer(p.added%4)); p.added%4 == 3 {
			founder.style.Moves *= 3
		}
		return founder
	}
	const rivals = 4
	parent := p.plans[random.IntN(min(p.added, len(p.plans)))]
	for range rivals - 1 {
		if rival := p.plans[random.IntN(min(p.added, len(p.plans)))]; rival.misses < parent.misses {
			parent = rival
		}
	}
	return vary(parent, random)
}

func vary(parent plan, random *rand.Rand) plan {
	child := parent
	child.misses = 0
	style, step := &child.style, 2*random.IntN(2)-1
	factor := math.Exp(float64(step) * random.Float64() * 0.6)
	switch random.IntN(12) {
	case 0, 1, 2:
		style.Moves = max(40, min(3500, int(float64(style.Moves)*factor)))
	case 3, 4, 5:
		style.Pull = max(0.2, min(100, style.Pull*factor))
	case 6:
		style.Cushion = max(1, min(4, style.Cushion+step))
	case 7, 8:
		style.Spread = max(2, min(30, style.Spread+step*(1+style.Spread/4)))
		style.Tenure = style.Spread / 2
	case 9, 10:
		style.Scorer = min(walk.Symmetric, walk.Scorer(random.IntN(4))) // mostly symmetric, which is mostly better
	default:
		child.ground = 1 - child.ground
	}
	return child
}
