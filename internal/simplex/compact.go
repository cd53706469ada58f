package simplex

import "slices"

// Compact returns an LP for the same node and at the same basis, without the
// variables whose counts are settled. Its pivots cost that much less. lp must have no cuts.
func (lp *LP) Compact() *LP {
	live := lp.liveVariables()
	small := &LP{layout: newLayout(lp.model, live), settled: slices.Clone(lp.settled)}
	small.parent, small.counts = lp.layout, make([]settledCount, 0, len(lp.size)-len(live))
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
	for was, v := range renumbered {
		if v < 0 && lp.x[was] > 0 {
			small.settle(lp.option[was], int32(lp.x[was]), renumbered[lp.key[lp.class[was]]])
		}
	}
	small.copyBasisFrom(&lp.state)
	for p, entry := range small.basis {
		if entry >= 0 {
			small.basis[p] = renumbered[entry]
		}
	}
	small.agree()
	small.reseat()
	small.compactRows(old)
	small.Work += int64(10*len(lp.option) + len(old)*len(lp.rows))
	return small
}

// liveVariables lists, for each class with a choice left, the variables that it still needs.
func (lp *LP) liveVariables() [][]int32 {
	basic := make([]bool, len(lp.option))
	for _, entry := range lp.basis {
		if entry >= 0 {
			basic[entry] = true
		}
	}
	variables, classes := make([]int32, 0, len(lp.option)), make([][]int32, 0, len(lp.size))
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

// reseat brings what depends on the limits up to date, after agree.
func (lp *LP) reseat() {
	for v := range int32(2 * lp.pairs) {
		if lp.side[v] != 0 {
			lp.rest(v, lp.x[v])
		}
	}
	for p, entry := range lp.basis {
		lp.place(p, entry)
	}
}

// compactRows keeps, of the rows' bits, those of the variables that were numbered old.
func (lp *LP) compactRows(old []int32) {
	words := lp.padded / 64
	all := make([]uint64, words*len(lp.rows))
	for k := range lp.rows {
		r := &lp.rows[k]
		wide := r.bits
		r.bits, r.constant = all[k*words:][:words], float64(lp.settled[r.id])
		for word := range r.bits {
			r.bits[word] = gather(wide, old[min(len(old), word*64):min(len(old), word*64+64)])
		}
	}
}

// gather returns the bits at up to 64 places.
func gather(bits []uint64, places []int32) (gathered uint64) {
	for k, place := range places {
		gathered |= bits[place>>6] >> (place & 63) & 1 << (k & 63)
	}
	return gathered
}
