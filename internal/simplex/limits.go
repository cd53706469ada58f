package simplex

import (
	"math"
	"slices"
)

// SetLimits changes the limits of a basic variable.
func (lp *LP) SetLimits(v, least, most int32) {
	lp.limit(v, float64(least), float64(most))
	lp.place(slices.Index(lp.basis, v), v)
}

func (lp *LP) limit(v int32, least, most float64) {
	lp.least[v], lp.most[v] = least, most
	if int(v) < 2*lp.pairs {
		size := lp.size[v/2]
		lp.least[v^1], lp.most[v^1] = size-most, size-least
	}
}

// agree narrows the limits of each pair to what the partner's allow.
func (lp *LP) agree() {
	for class, size := range lp.size[:lp.pairs] {
		v := int32(2 * class)
		lp.limit(v, max(lp.least[v], size-lp.most[v+1]), min(lp.most[v], size-lp.least[v+1]))
	}
}

// refill gives the columns of a class without basic variables to its cheapest options.
func (lp *LP) refill(class int32) {
	first, end := lp.first[class], lp.first[class+1]
	before := lp.rate[first:end]
	copy(before, lp.x[first:end])
	lp.fillCheapest(class)
	for v := first + 1; v < end; v++ {
		if change := lp.x[v] - before[v-first]; change != 0 {
			lp.addDifference(lp.pending, v, first, change)
		}
	}
	lp.flush()
}

// fillCheapest is refill without telling the rows. The last option to get columns becomes the key.
func (lp *LP) fillCheapest(class int32) {
	first, end, left := lp.first[class], lp.first[class+1], lp.size[class]
	for v := first; v < end; v++ {
		lp.rest(v, lp.least[v])
		left -= lp.least[v]
	}
	key := first
	for {
		cheapest, score := int32(-1), math.Inf(1)
		for v := first; v < end; v++ {
			if lp.side[v] > 0 && lp.score[v] < score {
				cheapest, score = v, lp.score[v]
			}
		}
		if cheapest < 0 {
			break
		}
		key = cheapest
		columns := min(left, lp.most[key]-lp.least[key])
		lp.rest(key, lp.least[key]+columns)
		if left -= columns; left == 0 {
			break
		}
	}
	lp.key[class], lp.side[key] = key, 0
}

// A Fraction is a basic variable whose value is not an integer.
type Fraction struct {
	V     int32
	Value float64
	// Norm is the squared length of the change in the weights, for each unit
	// of reduced cost that moving the variable would earn.
	Norm float64
}

// Fractions appends the variables to branch on. With none, the point is a centre.
func (lp *LP) Fractions(fractions []Fraction) []Fraction {
	const integral = 1e-6
	for p, entry := range lp.basis {
		if entry >= 0 && math.Abs(lp.value[p]-math.RoundToEven(lp.value[p])) > integral {
			fractions = append(fractions, Fraction{entry, lp.value[p], lp.norm[p]})
		}
	}
	return fractions
}

// Restrict adds limits on options that lp has not settled. It reports whether
// they make sense and leave every class a way to place its columns.
func (lp *LP) Restrict(limits []Limit) bool {
	variableOf := slices.Repeat([]int32{-1}, lp.model.Options)
	for v, option := range lp.option {
		variableOf[option] = int32(v)
	}
	for _, limit := range limits {
		if uint(limit.Option) >= uint(len(variableOf)) || variableOf[limit.Option] < 0 {
			return false
		}
		v := variableOf[limit.Option]
		if limit.AtLeast {
			lp.least[v] = max(lp.least[v], float64(limit.Count))
		} else {
			lp.most[v] = min(lp.most[v], float64(limit.Count))
		}
	}
	for class, size := range lp.size {
		var least, most float64
		for v := lp.first[class]; v < lp.first[class+1]; v++ {
			if least, most = least+lp.least[v], most+lp.most[v]; lp.least[v] > lp.most[v] {
				return false
			}
		}
		if least > size || most < size {
			return false
		}
	}
	lp.agree()
	lp.restart()
	return true
}
