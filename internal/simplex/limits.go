package simplex

import (
	"math"
	"slices"
)

// SetLimits changes a variable's limits, which must leave its class a way to
// place its columns. The basis stays ready for Solve.
func (lp *LP) SetLimits(v, least, most int32) {
	lp.begin()
	lp.least[v], lp.most[v] = float64(least), float64(most)
	class := lp.class[v]
	key := lp.key[class]
	switch {
	case lp.basics[class] == 0:
		lp.refill(class)
	case v != key && !slices.Contains(lp.basis, v):
		count := lp.least[v]
		if lp.score[v] < lp.score[key] {
			count = lp.most[v]
		}
		lp.addDifference(lp.pending, v, key, count-lp.x[v])
		lp.x[key] -= count - lp.x[v]
		lp.rest(v, count)
		lp.flush()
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
		if entry >= 0 && math.Abs(lp.value[p]-math.Round(lp.value[p])) > integral {
			fractions = append(fractions, Fraction{entry, lp.value[p], lp.norm[p]})
		}
	}
	return fractions
}

// Restrict adds limits on the options of an LP that Compact did not make. It
// reports whether they make sense and leave every class a way to place its columns.
func (lp *LP) Restrict(limits []Limit) bool {
	variableOf := lp.variablesByOption()
	for _, limit := range limits {
		if uint(limit.Option) >= uint(len(variableOf)) {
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
	lp.restart()
	return true
}

func (lp *LP) variablesByOption() []int32 {
	variables := make([]int32, lp.model.Options)
	for v, option := range lp.option {
		variables[option] = int32(v)
	}
	return variables
}
