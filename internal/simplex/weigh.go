package simplex

import (
	"math"

	"github.com/rmc/rmc/certificate"
)

// A Weight is a certificate's, here in the model's numbering.
type Weight = certificate.Weight

// A Limit is a certificate's, here in the model's numbering.
type Limit = certificate.Limit

// A Weighing is the LP's weights as integers, with what they show exactly.
// It lasts until the LP is next used.
type Weighing struct {
	Weights []Weight
	// Excess is at most the weighted sum of the rows' loads less their budgets,
	// for every centre of the node. If it is positive, the node is refuted.
	Excess int64
	// Total is the sum of the model rows' weights.
	Total int64
}

// Weigh rounds the weights, as coarsely as still refutes a level that the
// objective exceeds. Rows that ignore marks get none.
func (lp *LP) Weigh(level int, ignore []bool) Weighing {
	// Floats hold the sums exactly while they stay below 2⁵³.
	_, columns := lp.model.Problem.Matrix.Size()
	finest := math.Floor(1 << 44 / float64(columns+1))
	weighing := lp.weigh(level, ignore, min(1<<20, finest))
	if weighing.Excess <= 0 && lp.Objective() > float64(level)+tolerance {
		return lp.weigh(level, ignore, finest)
	}
	return weighing
}

func (lp *LP) weigh(level int, ignore []bool, scale float64) Weighing {
	lp.begin()
	weights, total, excess := lp.direction, 0.0, 0.0
	lp.weights = lp.weights[:0]
	for k := range lp.rows {
		r := &lp.rows[k]
		weight, isCut := math.RoundToEven(r.weight*scale), r.coefficients != nil
		if weights[k] = 0; weight <= 0 || !isCut && ignore != nil && ignore[r.id] {
			continue
		}
		weights[k] = weight
		lp.weights = append(lp.weights, Weight{Of: r.id, By: int64(weight)})
		excess += weight * math.RoundToEven(r.constant-r.slope*float64(level))
		if !isCut {
			total += weight
		}
	}
	price := lp.rate
	lp.combine(price, weights)
	for class, size := range lp.size {
		// Any price for the class gives a bound. The key's is the best, but for rounding.
		keys := price[lp.key[class]]
		excess += size * keys
		for v := lp.first[class]; v < lp.first[class+1]; v++ {
			cost := price[v] - keys
			excess += cost*lp.least[v] + (cost-math.Abs(cost))/2*(lp.most[v]-lp.least[v])
		}
	}
	lp.Work += 2 * int64(len(lp.option))
	return Weighing{Weights: lp.weights, Excess: int64(excess), Total: int64(total)}
}

// Fixable estimates how many variables Fix would settle at a level.
func (lp *LP) Fixable(level int) (count int) {
	gap := float64(level) - lp.Objective()
	for class, key := range lp.key {
		first, end, keys, open := lp.first[class], lp.first[class+1], lp.score[key], 1
		for v := first; v < end; v++ {
			if lp.side[v] != 0 && math.Abs(lp.score[v]-keys) <= gap {
				open++
			}
		}
		if open += int(lp.basics[class]); open == 1 {
			open = 0
		}
		count += int(end-first) - open
	}
	lp.Work += 2 * int64(len(lp.option))
	return count
}

// Fix applies and returns the limits that a weighing, which refutes nothing,
// forces on the nonbasic variables: a column may only move to an option whose
// cost the rows' spare budget can pay.
func (lp *LP) Fix(weighing Weighing) (limits []Limit) {
	spare, price := -weighing.Excess, lp.rate
	for class, key := range lp.key {
		before, allStay := len(limits), lp.basics[class] == 0
		for v := lp.first[class]; v < lp.first[class+1]; v++ {
			if lp.side[v] == 0 {
				continue
			}
			cost, room := int64((price[v]-price[key])*lp.side[v]), int64(lp.most[v]-lp.least[v])
			if cost <= 0 || spare >= cost*room {
				allStay = false
				continue
			}
			reach := float64(spare / cost)
			allStay = allStay && reach == 0 && lp.side[v] > 0
			if lp.side[v] > 0 {
				lp.limit(v, lp.least[v], lp.least[v]+reach)
				limits = append(limits, Limit{Option: lp.option[v], Count: int32(lp.most[v])})
			} else {
				lp.limit(v, lp.most[v]-reach, lp.most[v])
				limits = append(limits, Limit{Option: lp.option[v], Count: int32(lp.least[v]), AtLeast: true})
			}
			lp.rest(v, lp.x[v])
		}
		if allStay && len(limits) > before { // one limit says as much
			limits = append(limits[:before], Limit{Option: lp.option[key], Count: int32(lp.x[key]), AtLeast: true})
		}
	}
	lp.Work += 5 * int64(len(lp.option))
	return limits
}
