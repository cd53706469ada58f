package simplex

import (
	"math"
	"math/bits"

	"github.com/rmc/rmc/internal/kernel"
)

// A tie is a step at which a variable's score meets that of its class's key.
type tie struct {
	step float64
	v    int32
}

// lineSearch moves the weights along direction for as long as the objective,
// which starts at a slope, keeps rising. Each tie that it passes moves columns
// to the option that has become the cheaper. It returns what enters the basis,
// the step, and whether any columns moved.
func (lp *LP) lineSearch(slope float64) (entering int32, step float64, moved bool) {
	entering, step = lp.furthestStep()
	if entering == objective {
		return entering, step, false
	}
	lp.collectTies(step)
	for len(lp.ties) > 0 {
		next := lp.popTie()
		v, class := next.v, lp.class[next.v]
		key, side := lp.key[class], lp.side[next.v]
		ownRoom, keysRoom := lp.most[v]-lp.least[v], lp.x[key]-lp.least[key]
		if side < 0 {
			keysRoom = lp.most[key] - lp.x[key]
		}
		columns := min(ownRoom, keysRoom)
		if slope -= columns * math.Abs(lp.rate[v]-lp.rate[key]); slope <= tolerance/16 {
			return v, next.step, moved
		}
		if columns > 0 {
			lp.addDifference(lp.pending, v, key, side*columns)
			moved = true
		}
		lp.x[v] += side * columns
		lp.x[key] -= side * columns
		if keysRoom <= ownRoom {
			lp.key[class], lp.side[v] = v, 0
			v = key
		}
		lp.rest(v, lp.x[v])
		if int(class) >= lp.pairs {
			if following := lp.firstTie(class, step); following.v >= 0 {
				lp.pushTie(tie{max(following.step, next.step), following.v})
			}
		}
		lp.Work += int64(40 + len(lp.rows))
	}
	return entering, step, moved
}

// furthestStep finds where a weight reaches 0 or a tie comes up in a class with
// basic variables. The search cannot pass either.
func (lp *LP) furthestStep() (entering int32, step float64) {
	entering, step = objective, math.MaxFloat64/(1<<64)
	for k := range lp.rows {
		if fall := -lp.direction[k]; lp.rows[k].weight < step*fall && fall > smallestPivot {
			entering, step = slackOf(k), max(0, lp.rows[k].weight/fall)
		}
	}
	if len(lp.size) > lp.pairs {
		for _, entry := range lp.basis {
			if int(entry) >= 2*lp.pairs {
				if first := lp.firstTie(lp.class[entry], step); first.v >= 0 {
					entering, step = first.v, first.step
				}
			}
		}
	}
	return entering, step
}

// firstTie returns a class's first tie before a step. If it has none, v is -1.
func (lp *LP) firstTie(class int32, before float64) tie {
	first, end, key := lp.first[class], lp.first[class+1], lp.key[class]
	found, keyScore, keyRate := tie{before, -1}, lp.score[key], lp.rate[key]
	sides := lp.side[first:end]
	scores, rates := lp.score[first:][:len(sides)], lp.rate[first:][:len(sides)]
	for s, side := range sides {
		if gap, closing := (scores[s]-keyScore)*side, (keyRate-rates[s])*side; gap < closing*found.step && closing > smallestPivot {
			found = tie{gap / closing, first + int32(s)}
		}
	}
	if found.step < 0 {
		found.step = 0
	}
	return found
}

// collectTies makes a heap of each class's first tie before a step.
func (lp *LP) collectTies(before float64) {
	lp.ties = lp.ties[:0]
	kernel.Crossings(lp.crossed, lp.score, lp.rate, lp.side, before)
	for block, crossed := range lp.crossed {
		for ; crossed != 0; crossed &= crossed - 1 {
			v := block*kernel.Lanes + bits.TrailingZeros8(crossed)
			if closing := (lp.rate[v^1] - lp.rate[v]) * lp.side[v]; closing > smallestPivot && v < 2*lp.pairs {
				lp.ties = append(lp.ties, tie{max(0, (lp.score[v]-lp.score[v^1])*lp.side[v]/closing), int32(v)})
			}
		}
	}
	count := kernel.CrossingGroups(lp.crossedClasses, lp.first[lp.pairs:], lp.key[lp.pairs:], lp.score, lp.rate, lp.side, before)
	for _, class := range lp.crossedClasses[:count] {
		if class += int32(lp.pairs); lp.basics[class] == 0 {
			if first := lp.firstTie(class, before); first.v >= 0 {
				lp.ties = append(lp.ties, first)
			}
		}
	}
	for at := len(lp.ties)/2 - 1; at >= 0; at-- {
		lp.siftDown(at)
	}
	lp.Work += int64(200 + lp.padded/3 + len(lp.crossedClasses) + count*len(lp.option)/(len(lp.size)+1) + 10*len(lp.ties))
}

func (s *scratch) popTie() tie {
	first, last := s.ties[0], len(s.ties)-1
	s.ties[0], s.ties = s.ties[last], s.ties[:last]
	if last > 0 {
		s.siftDown(0)
	}
	return first
}

func (s *scratch) pushTie(t tie) {
	at := len(s.ties)
	s.ties = append(s.ties, t)
	for ; at > 0 && s.ties[(at-1)/2].step > t.step; at = (at - 1) / 2 {
		s.ties[at] = s.ties[(at-1)/2]
	}
	s.ties[at] = t
}

func (s *scratch) siftDown(at int) {
	ties := s.ties
	sinking := ties[at]
	for child := 2*at + 1; child < len(ties); at, child = child, 2*child+1 {
		if child+1 < len(ties) && ties[child+1].step < ties[child].step {
			child++
		}
		if ties[child].step >= sinking.step {
			break
		}
		ties[at] = ties[child]
	}
	ties[at] = sinking
}
