package tableau

import (
	"math"
	"slices"

	"github.com/rmc/rmc/internal/simplex"
)

// Centre returns the model's counts at the current point, or nil unless they meet the level.
func (t *Tableau) Centre() []int32 {
	values := slices.Clone(t.least)
	for j, v := range t.nonbasic {
		values[v] = t.restingAt(j)
	}
	for row := 1; row < len(t.basic); row++ {
		values[t.basic[row]] = int32(math.Round(float64(t.value[row])))
	}
	lp := t.lp.Clone()
	counts := lp.Rounded()
	for v := t.equations; v < len(values); v++ {
		counts[t.variables[v].option] += values[v]
		counts[t.variables[v].key] -= values[v]
	}
	if !lp.Model().IsCentre(counts) || int(slices.Max(lp.Loads(counts))) > t.level {
		return nil
	}
	return counts
}

// LP returns the node's relaxation in double precision, or nil if its limits contradict each other.
func (t *Tableau) LP() *simplex.LP {
	var limits []simplex.Limit
	for v := len(t.rows); v < len(t.variables); v++ {
		limits = append(limits, t.limitOf(int32(v), true), t.limitOf(int32(v), false))
	}
	if lp := t.lp.Clone(); lp.Restrict(limits) {
		return lp
	}
	return nil
}

func (t *Tableau) limitOf(v int32, atLeast bool) simplex.Limit {
	count := t.most[v]
	if atLeast {
		count = t.least[v]
	}
	return simplex.Limit{Option: t.variables[v].option, Count: t.variables[v].origin + count, AtLeast: atLeast}
}
