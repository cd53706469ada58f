package tableau

import (
	"github.com/rmc/rmc/internal/kernel"
	"github.com/rmc/rmc/internal/simplex"
)

// tolerance is how far a value may pass its bound unnoticed.
const tolerance = 1e-3

// Solve pivots until the relaxation is solved, or until it has weights that
// refute the node. They last until the next call. If it reports neither,
// rounding errors or ties have got the better of it.
func (t *Tableau) Solve() (refutation []simplex.Weight, solved bool) {
	for range 50 + 2*len(t.basic) {
		worst := kernel.Worst(t.value, t.low, t.high, t.norm, tolerance)
		if worst == 0 && t.guardKeys() {
			continue
		} else if worst == 0 {
			return nil, true
		}
		row := kernel.PlaceOf(worst)
		bound, sign := t.low[row], float32(1)
		if t.value[row] > bound {
			bound, sign = t.high[row], -1
		}
		t.loadRow(row)
		j, step, reached := t.lineSearch(sign, sign*(bound-t.value[row]))
		costs := t.cost[:t.padded()]
		kernel.Blend(costs, costs, t.rate, -sign*step)
		// The weights are known before the sweep, so a leaf does without its last.
		if reached > 0 && t.weigh(t.basic[row], sign*step) > 0 {
			return t.weights, false
		} else if j < 0 {
			break
		}
		t.pivot(row, j, bound, sign, step)
	}
	return nil, false
}

func (t *Tableau) loadRow(row int) {
	rate, cells, height := t.rate[:len(t.nonbasic)], t.cells, t.height
	for j := range rate {
		rate[j] = cells[row]
		row += height
	}
}

// lineSearch moves the costs along a row for as long as the objective, which
// starts at a slope, keeps rising. Each variable whose cost changes sign on the
// way goes to its other limit. It returns the column that is to enter or -1,
// the step, and the objective there.
func (t *Tableau) lineSearch(sign, slope float32) (entering int, step, reached float32) {
	keys := t.keys[:t.padded()]
	reached = t.value[0]
	for key := kernel.Ratios(keys, t.cost, t.rate, t.side, sign); key != kernel.NoKey; key = kernel.NextKey(keys, key) {
		j := kernel.PlaceOf(key)
		side, v := t.side[j], t.nonbasic[j]
		rate, span := t.rate[j]*side*sign, float32(t.most[v]-t.least[v])
		next := max(0, t.cost[j]*side) / rate
		reached, step = reached+float32(slope*(next-step)), next
		if slope -= float32(rate * span); slope <= tolerance/2 {
			return j, step, reached
		}
		kernel.Blend(t.value, t.value, t.columnOf(j), side*span)
		t.side[j] = -side
		t.Work += 40
	}
	const enough = 0.01 // nothing stops the rise, so any step will do that passes the level
	return -1, step + max(0, enough-reached)/slope, enough
}

// pivot sends a row's variable to a bound, and puts a column's in its place.
func (t *Tableau) pivot(row, j int, bound, sign, step float32) {
	leaving, entering := t.basic[row], t.nonbasic[j]
	t.exchange(row, j, bound, float32(t.restingAt(j)))
	t.place(row, entering)
	t.nonbasic[j], t.side[j], t.cost[j] = leaving, sign, sign*step
	if t.least[leaving] == t.most[leaving] {
		t.settle(j)
	}
}

// exchange updates the cells and the values for a pivot, given the row in rate.
func (t *Tableau) exchange(row, j int, bound, from float32) {
	column, pivot := t.columnOf(j), t.rate[j]
	change := (bound - t.value[row]) / pivot
	kernel.Blend(t.value, t.value, column, change)
	t.value[row] = from + change
	column[row]++
	kernel.Blend(t.column, t.zeros, column, -1/pivot)
	// With these the sweep turns the column into that of the leaving variable.
	clear(column)
	column[row], t.rate[j] = -1, -1
	kernel.Sweep(t.cells, t.rate[:len(t.nonbasic)], t.column, t.norm)
	t.Work += int64(100 + len(t.cells)/20)
}
