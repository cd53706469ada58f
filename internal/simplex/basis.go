package simplex

import (
	"math"
	"slices"

	"github.com/rmc/rmc/internal/kernel"
)

// begin sizes the scratch vectors for the current basis.
func (lp *LP) begin() {
	if len(lp.pending) != lp.stride {
		vector := func() []float64 { return make([]float64, lp.stride) }
		lp.pending, lp.column, lp.product, lp.direction = vector(), vector(), vector(), vector()
	}
	if lp.rate == nil {
		lp.rate, lp.crossed = make([]float64, lp.padded), make([]uint8, kernel.Pad(2*lp.pairs, kernel.Lanes)/kernel.Lanes)
		lp.crossedClasses = make([]int32, len(lp.size)-lp.pairs)
	}
}

// solveFor returns the inverse times a vector, which lasts until the next call.
func (lp *LP) solveFor(vector []float64) []float64 {
	product := lp.product[:len(lp.basis)]
	kernel.Multiply(product, lp.inverse, vector, lp.stride)
	return product
}

// flush makes the basic values answer the pending change in the loads.
func (lp *LP) flush() {
	lp.advance(lp.solveFor(lp.pending), 1)
	clear(lp.pending)
}

// advance lowers the basic values by step × change.
func (lp *LP) advance(change []float64, step float64) {
	values := lp.value[:len(change)]
	for p, fall := range change {
		values[p] -= step * fall
	}
}

// publish copies the values of the basic variables from a number on into x.
// Keys make up the difference.
func (lp *LP) publish(from int32) {
	for p, entry := range lp.basis {
		if entry >= from {
			lp.publishAt(p)
		}
	}
}

func (lp *LP) publishAt(position int) {
	v := lp.basis[position]
	lp.x[lp.key[lp.class[v]]] += lp.x[v] - lp.value[position]
	lp.x[v] = lp.value[position]
}

// restart builds the simplest basis, in which one row has all the weight.
func (lp *LP) restart() {
	rows := slices.Clone(lp.rows)
	switch {
	case len(rows) > 0:
	case lp.model.Rows > fewRows:
		rows = append(rows, lp.modelRow(int32(slices.Index(lp.settled, slices.Max(lp.settled)))))
	default:
		for id := range int32(lp.model.Rows) {
			rows = append(rows, lp.modelRow(id))
		}
	}
	lp.rows, lp.basis = rows, make([]int32, len(rows))
	for k := range rows {
		lp.basis[k], rows[k].slackAt = slackOf(k), int32(k)
	}
	lp.basis[0], lp.rows[0].slackAt = objective, notBasic
	clear(lp.basics)
	copy(lp.key, lp.first)
	lp.rebuild() // this basis has an inverse
}

// rebuild computes all else from the limits, the rows, the basis and its keys.
// It reports whether the basis has an inverse.
func (lp *LP) rebuild() bool {
	size := len(lp.rows)
	vector := func() []float64 { return make([]float64, size) }
	lp.value, lp.norm, lp.low, lp.high = vector(), vector(), vector(), vector()
	lp.stride = max(lp.stride, kernel.Pad(size, kernel.Lanes))
	lp.begin()
	if !lp.invert() {
		return false
	}
	lp.reweigh()
	for class := range int32(len(lp.size)) {
		if lp.basics[class] == 0 {
			lp.fillCheapest(class)
		} else {
			lp.restByCost(class)
		}
	}
	lp.revalue()
	return true
}

// restByCost gives each nonbasic variable of a class the limit that its reduced cost asks for, and the key the rest.
func (lp *LP) restByCost(class int32) {
	key, left := lp.key[class], lp.size[class]
	for v := lp.first[class]; v < lp.first[class+1]; v++ {
		switch {
		case v == key || slices.Contains(lp.basis, v):
			lp.x[v], lp.side[v] = 0, 0
		case lp.score[v] < lp.score[key]:
			lp.rest(v, lp.most[v])
		default:
			lp.rest(v, lp.least[v])
		}
		left -= lp.x[v]
	}
	lp.x[key] = left
}

// refresh recomputes what the pivots have been updating, to shed their rounding errors.
func (lp *LP) refresh() {
	if !lp.invert() {
		lp.restart()
		return
	}
	lp.reweigh()
	lp.revalue()
}

// basisColumn adds an entry's column of the basis to column.
func (lp *LP) basisColumn(column []float64, entry int32) {
	switch {
	case isSlack(entry):
		column[rowOf(entry)]++
	case entry == objective:
		for k := range lp.rows {
			column[k] -= lp.rows[k].slope
		}
	default:
		lp.addDifference(column, entry, lp.key[lp.class[entry]], 1)
	}
}

// invert starts from the slacks' basis and pivots each other entry in, on the
// largest number on offer. It reports whether the basis has an inverse.
func (lp *LP) invert() bool {
	wanted := slices.Clone(lp.basis)
	lp.inverse = append(lp.inverse[:0], make([]float64, len(wanted)*lp.stride)...)
	for k := range wanted {
		lp.inverseRow(k)[k], lp.basis[k] = 1, slackOf(k)
	}
	for _, entry := range wanted {
		if isSlack(entry) {
			continue
		}
		clear(lp.column)
		lp.basisColumn(lp.column, entry)
		change, best := lp.solveFor(lp.column), -1
		for p, held := range lp.basis {
			if isSlack(held) && lp.rows[rowOf(held)].slackAt == notBasic && (best < 0 || math.Abs(change[p]) > math.Abs(change[best])) {
				best = p
			}
		}
		if math.Abs(change[best]) < smallestPivot {
			return false
		}
		lp.eliminate(best, change)
		lp.basis[best] = entry
	}
	at := slices.Index(lp.basis, objective)
	for k, first := range slices.Clone(lp.inverseRow(0)) {
		lp.inverse[k], lp.inverseRow(at)[k] = lp.inverseRow(at)[k], first
	}
	lp.basis[0], lp.basis[at], lp.norm[at] = objective, lp.basis[0], lp.norm[0]
	for p, entry := range lp.basis {
		lp.place(p, entry)
	}
	lp.pivotsSinceRefresh = 0
	return true
}

// eliminate updates the inverse for a new entry at a position, given the
// inverse times that entry's column. It overwrites change.
func (lp *LP) eliminate(position int, change []float64) {
	pivotRow, pivot := lp.inverseRow(position), change[position]
	clear(lp.column)
	kernel.AddScaled(lp.column, pivotRow, 1/pivot)
	copy(pivotRow, lp.column)
	change[position] = 0
	kernel.Eliminate(lp.inverse, lp.column, change, lp.norm, lp.stride)
	lp.pivotsSinceRefresh++
	lp.Work += int64(len(lp.inverse)/6 + 15*len(lp.rows))
}

// reweigh computes the weights that make every basic entry's reduced cost 0, and the scores.
func (lp *LP) reweigh() {
	weights := lp.direction
	clear(weights)
	for p, entry := range lp.basis {
		if entry == objective {
			kernel.AddScaled(weights, lp.inverseRow(p), -1)
		} else if entry >= 0 {
			kernel.AddScaled(weights, lp.inverseRow(p), lp.noise[lp.key[lp.class[entry]]]-lp.noise[entry])
		}
	}
	for k := range lp.rows {
		if lp.rows[k].slackAt != notBasic {
			weights[k] = 0
		}
		lp.rows[k].weight = max(0, weights[k])
	}
	lp.combine(lp.score, weights)
	kernel.AddScaled(lp.score, lp.noise, 1)
}

// revalue computes the basic values from the others.
func (lp *LP) revalue() {
	for _, entry := range lp.basis {
		if entry >= 0 {
			lp.x[lp.key[lp.class[entry]]] += lp.x[entry]
			lp.x[entry] = 0
		}
	}
	for v, x := range lp.x {
		lp.x[v] = math.Round(x)
	}
	clear(lp.value)
	for k := range lp.rows {
		lp.pending[k] = lp.loadOf(&lp.rows[k], lp.x)
	}
	lp.flush()
	lp.publish(0)
}
