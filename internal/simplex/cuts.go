package simplex

import (
	"math"
	"slices"
)

// A Cut says that the weighted sum of the counts in Terms is at most Most, for
// every centre that meets a level.
type Cut struct {
	Terms []Weight
	Most  int64
	// Weights, with the weight Divisor on the cut's opposite, refute that opposite.
	Weights []Weight
	Divisor int64

	coefficients []float64
	slope        float64
}

// AddCuts adds and returns Chvátal–Gomory cuts that the current point violates,
// from rows of the inverse with a small common denominator. Those come from
// structure in the matrix. The others make cuts too weak to be of use.
func (lp *LP) AddCuts(level, most int, ignore []bool) (cuts []Cut) {
	lp.begin()
	for p := 1; p < len(lp.basis) && len(cuts) < most; p++ {
		if math.Abs(lp.value[p]-math.Round(lp.value[p])) < 0.05 {
			continue
		}
		if divisor := denominator(lp.inverseRow(p)); divisor > 1 {
			cut, ok := lp.roundDown(lp.inverseRow(p), divisor, level, ignore)
			if ok && !slices.ContainsFunc(cuts, func(other Cut) bool { return slices.Equal(other.Weights, cut.Weights) }) {
				cuts = append(cuts, cut)
			}
		}
	}
	for _, cut := range cuts {
		r := row{id: int32(lp.model.Rows) + lp.cuts, coefficients: cut.coefficients, slope: cut.slope}
		r.constant = cut.slope*float64(level) - float64(cut.Most)
		lp.cuts++
		lp.addRow(r, lp.loadOf(&r, lp.x))
	}
	return cuts
}

// denominator returns the least small number that makes all values integers, or 0.
func denominator(values []float64) float64 {
	const largest = 24
	for divisor := 1.0; divisor <= largest; divisor++ {
		if !slices.ContainsFunc(values, func(value float64) bool { return math.Abs(value*divisor-math.Round(value*divisor)) > 1e-6 }) {
			return divisor
		}
	}
	return 0
}

// roundDown sums the rows by the fractional parts of multipliers, and rounds
// each coefficient in the direction that loses nothing at the current point.
func (lp *LP) roundDown(multipliers []float64, divisor float64, level int, ignore []bool) (cut Cut, ok bool) {
	weights, budget := lp.direction, 0.0
	for k := range lp.rows {
		r, scaled := &lp.rows[k], math.Round(multipliers[k]*divisor)
		if weights[k] = scaled - divisor*math.Floor(scaled/divisor); weights[k] == 0 {
			continue
		}
		if r.coefficients == nil && ignore != nil && ignore[r.id] {
			return cut, false
		}
		cut.Weights = append(cut.Weights, Weight{Of: r.id, By: int64(weights[k])})
		cut.slope += weights[k] * r.slope / divisor
		budget -= weights[k] * math.Round(r.constant-r.slope*float64(level))
	}
	price := lp.rate
	lp.combine(price, weights)
	cut.coefficients = make([]float64, lp.padded)
	for class, key := range lp.key {
		budget -= lp.size[class] * price[key]
		for v := lp.first[class]; v < lp.first[class+1]; v++ {
			exact := price[v] - price[key]
			rounded, at := math.Floor(exact/divisor), lp.least[v]
			if lp.side[v] < 0 {
				rounded, at = math.Ceil(exact/divisor), lp.most[v]
			}
			budget += (divisor*rounded - exact) * at
			if cut.coefficients[v] = rounded; rounded != 0 {
				cut.Terms = append(cut.Terms, Weight{Of: lp.option[v], By: int64(rounded)})
			}
		}
	}
	lp.Work += 10 * int64(len(lp.option))
	cut.Most, cut.Divisor = int64(math.Floor(budget/divisor)), int64(divisor)
	const steepest = 1000 // beyond it, weighted sums could outgrow a float's digits
	return cut, len(cut.Terms) > 0 && cut.slope > 0 && cut.slope < steepest
}
