package simplex

import "slices"

// Compact returns an LP for the same node and at the same basis, without the
// variables whose counts are settled. Its pivots cost that much less.
func (lp *LP) Compact() *LP {
	live := lp.liveVariables()
	small := &LP{layout: newLayout(lp.model, live), settled: slices.Clone(lp.settled)}
	small.parent = lp.layout
	small.allocate(small.layout)
	old := slices.Clone(small.option)
	renumbered := slices.Repeat([]int32{-1}, len(lp.option))
	for v, was := range old {
		renumbered[was] = int32(v)
		small.option[v], small.noise[v], small.score[v] = lp.option[was], lp.noise[was], lp.score[was]
		small.least[v], small.most[v], small.x[v], small.side[v] = lp.least[was], lp.most[was], lp.x[was], lp.side[was]
	}
	for class := range small.size {
		was := lp.class[old[small.first[class]]]
		small.size[class], small.key[class], small.basics[class] = lp.size[was], renumbered[lp.key[was]], lp.basics[was]
	}
	gone := make([]float64, lp.padded)
	for was, v := range renumbered {
		if v < 0 && lp.x[was] > 0 {
			gone[was] = lp.x[was]
			small.settle(lp.option[was], int32(lp.x[was]), renumbered[lp.key[lp.class[was]]])
		}
	}
	small.copyBasisFrom(&lp.state)
	for p, entry := range small.basis {
		if entry >= 0 {
			small.basis[p] = renumbered[entry]
		}
	}
	for k := range small.rows {
		small.compactRow(&small.rows[k], old, lp.loadOf(&lp.rows[k], gone))
	}
	small.Work += int64(10*len(lp.option) + len(old)*len(lp.rows))
	return small
}

// liveVariables lists, for each class with a choice left, the variables that it still needs.
func (lp *LP) liveVariables() (classes [][]int32) {
	basic := make([]bool, len(lp.option))
	for _, entry := range lp.basis {
		if entry >= 0 {
			basic[entry] = true
		}
	}
	var variables []int32
	for class, key := range lp.key {
		before, movable := len(variables), 0
		for v := lp.first[class]; v < lp.first[class+1]; v++ {
			if lp.least[v] < lp.most[v] {
				movable++
			} else if v != key && !basic[v] {
				continue
			}
			variables = append(variables, v)
		}
		if movable >= 2 || lp.basics[class] > 0 {
			classes = append(classes, variables[before:])
		} else {
			variables = variables[:before]
		}
	}
	return classes
}

// settle gives an option its count for good. If its class lives on, key is that class's key.
func (lp *LP) settle(option, count, key int32) {
	lp.counts = append(lp.counts, settledCount{option, count})
	if key >= 0 {
		lp.size[lp.class[key]] -= float64(count)
	}
	holders := lp.model.Holders(option)
	for _, id := range holders {
		lp.settled[id] += lp.model.Gain * count
	}
	lp.Work += int64(len(holders))
}

func (lp *LP) compactRow(r *row, old []int32, constant float64) {
	r.constant = constant
	if wide := r.coefficients; wide != nil {
		r.coefficients = make([]float64, lp.padded)
		for v, was := range old {
			r.coefficients[v] = wide[was]
		}
		return
	}
	wide := r.bits
	r.bits = make([]uint64, lp.padded/64)
	for v, was := range old {
		r.bits[v>>6] |= wide[was>>6] >> (was & 63) & 1 << (v & 63)
	}
}
