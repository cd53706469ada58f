package simplex

import (
	"math"

	"github.com/rmc/rmc/internal/kernel"
)

const (
	// tolerance is how far a value may pass its bound unnoticed.
	tolerance     = 1e-7
	smallestPivot = 1e-7
)

// A Status says why Solve returned.
type Status int

// The reasons for Solve to return.
const (
	Optimal Status = iota
	// Exceeded says that the objective, which only rises, has passed the cutoff.
	Exceeded
	// Paused says that Work has grown enough for the caller to take a look. It can call Solve again.
	Paused
)

// Solve pivots until the relaxation is solved or the objective passes a cutoff.
func (lp *LP) Solve(cutoff float64) Status {
	const pauseAfter = 300_000
	defer lp.publish(0)
	for pause := lp.Work + pauseAfter; lp.Work < pause; {
		if lp.Objective() > cutoff {
			return Exceeded
		}
		lp.begin()
		if lp.pivotsSinceRefresh > 200+4*len(lp.rows) {
			lp.refresh()
		}
		if position := lp.chooseLeaving(); position > 0 {
			lp.pivot(position)
		} else if !lp.addViolatedRows() {
			return Optimal
		}
	}
	return Paused
}

// beyond returns how far a variable lies above its most or, as a negative number, below its least.
func (lp *LP) beyond(v int32) float64 {
	x := lp.x[v]
	if x < lp.least[v] {
		return x - lp.least[v]
	} else if x > lp.most[v] {
		return x - lp.most[v]
	}
	return 0
}

// chooseLeaving returns the position of the basic entry whose bound is most
// violated, by steepest edge, or 0 if none is.
func (lp *LP) chooseLeaving() (position int) {
	var best float64
	values := lp.value
	low, high, norm := lp.low[:len(values)], lp.high[:len(values)], lp.norm[:len(values)]
	for p := 1; p < len(values); p++ {
		// The first test seldom passes, so the processor can predict it.
		below, above, enough := low[p]-values[p], values[p]-high[p], best*norm[p]
		if below*math.Abs(below) > enough || above*math.Abs(above) > enough {
			if beyond := max(below, above); beyond > tolerance {
				position, best = p, beyond*beyond/norm[p]
			}
		}
	}
	if len(lp.size) > lp.pairs {
		if keys := lp.worseKey(best); keys > 0 {
			lp.swapWithKey(keys)
			return keys
		}
	}
	return position
}

// worseKey returns a position whose class's key is more violated than a score says, or 0.
func (lp *LP) worseKey(best float64) (position int) {
	lp.publish(int32(2 * lp.pairs))
	for p, entry := range lp.basis {
		if int(entry) >= 2*lp.pairs {
			if beyond := math.Abs(lp.beyond(lp.key[lp.class[entry]])); beyond > tolerance && beyond*beyond > 1.01*best*lp.norm[p] {
				position, best = p, beyond*beyond/lp.norm[p]
			}
		}
	}
	return position
}

// swapWithKey makes the variable at a position its class's key, and puts the old key there.
func (lp *LP) swapWithKey(position int) {
	v := lp.basis[position]
	class := lp.class[v]
	clear(lp.column)
	for p, entry := range lp.basis {
		if entry >= 0 && lp.class[entry] == class {
			kernel.AddScaled(lp.column, lp.inverseRow(p), -1)
		}
	}
	copy(lp.inverseRow(position), lp.column)
	lp.place(position, lp.key[class])
	lp.key[class] = v
	lp.value[position] = lp.x[lp.basis[position]]
}

// pivot sends the entry at a position to the bound that it violates.
func (lp *LP) pivot(position int) {
	leaving, bound := lp.basis[position], max(lp.low[position], min(lp.high[position], lp.value[position]))
	violation := lp.value[position] - bound
	clear(lp.direction)
	kernel.AddScaled(lp.direction, lp.inverseRow(position), -math.Copysign(1, violation))
	lp.combine(lp.rate, lp.direction)
	entering, step, moved := lp.lineSearch(math.Abs(violation))
	if entering == objective {
		lp.restart() // only rounding errors can leave nothing to enter
		return
	}
	for k := range lp.rows {
		lp.rows[k].weight += step * lp.direction[k]
	}
	kernel.AddScaled(lp.score, lp.rate, step)
	if moved {
		lp.flush()
	}
	lp.exchange(position, entering, bound)
	if leaving >= 0 {
		lp.leave(leaving, bound)
	}
}

// exchange moves the entering entry until the one at a position reaches a bound, and puts it there.
func (lp *LP) exchange(position int, entering int32, bound float64) {
	clear(lp.column)
	lp.basisColumn(lp.column, entering)
	change := lp.solveFor(lp.column)
	rise := (lp.value[position] - bound) / change[position]
	lp.advance(change, rise)
	lp.eliminate(position, change)
	if leaving := lp.basis[position]; isSlack(leaving) {
		lp.rows[rowOf(leaving)].slackAt = notBasic
	} else {
		lp.publishAt(position)
	}
	lp.place(position, entering)
	if isSlack(entering) {
		lp.value[position], lp.rows[rowOf(entering)].weight = rise, 0
		lp.cleanColumn(position)
		return
	}
	lp.value[position], lp.side[entering] = lp.x[entering]+rise, 0
	lp.basics[lp.class[entering]]++
}

// cleanColumn removes the rounding errors from a basic slack's column of the
// inverse, so that its row gets a weight of exactly 0.
func (lp *LP) cleanColumn(position int) {
	k := rowOf(lp.basis[position])
	for p := range lp.basis {
		lp.inverse[p*lp.stride+k] = 0
	}
	lp.inverseRow(position)[k] = 1
}

// leave rests a variable that has left the basis at a bound.
func (lp *LP) leave(v int32, bound float64) {
	class := lp.class[v]
	lp.rest(v, bound)
	if lp.basics[class]--; lp.basics[class] == 0 {
		key := lp.key[class]
		if lp.x[key] = math.Round(lp.x[key]); lp.beyond(key) != 0 {
			lp.refill(class)
		}
	}
}

// rest makes a variable nonbasic at one of its limits.
func (lp *LP) rest(v int32, count float64) {
	lp.x[v] = count
	switch {
	case lp.least[v] == lp.most[v]:
		lp.side[v] = 0
	case count == lp.least[v]:
		lp.side[v] = +1
	default:
		lp.side[v] = -1
	}
}
