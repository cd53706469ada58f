package simplex

import "slices"

// ParityGroups looks for rows whose loads change by even amounts against each
// other, whatever the centre, as all rows of a complete binary matrix do. It
// returns the heaviest such family in two groups, by the parity of their loads.
// One group must then stay a unit under the level. Both are nil if that would
// not raise the objective.
func (lp *LP) ParityGroups(ignore []bool) (group, others []int32) {
	type family struct {
		signature []uint64
		groups    [2][]int32
		weights   [2]float64
	}
	var families []family
	for k := range lp.rows {
		r := &lp.rows[k]
		if r.coefficients != nil || ignore != nil && ignore[r.id] {
			continue
		}
		signature, parity := lp.parityOf(r)
		at := slices.IndexFunc(families, func(f family) bool { return slices.Equal(f.signature, signature) })
		if at < 0 {
			at, families = len(families), append(families, family{signature: signature})
		}
		families[at].groups[parity] = append(families[at].groups[parity], r.id)
		families[at].weights[parity] += r.weight
	}
	best := 1e-6
	for _, f := range families {
		if lighter := min(f.weights[0], f.weights[1]); lighter > best {
			best, group, others = lighter, f.groups[0], f.groups[1]
			if f.weights[1] < f.weights[0] {
				group, others = others, group
			}
		}
	}
	return group, others
}

// parityOf returns the variables that change a row's load by an odd amount when
// they take a column from their key, and the load's parity when none has.
func (lp *LP) parityOf(r *row) (signature []uint64, parity int) {
	signature, parity = slices.Clone(r.bits), int(r.constant)
	for class, key := range lp.key {
		if r.bits[key>>6]>>(key&63)&1 == 1 {
			parity += int(lp.size[class])
			for v := lp.first[class]; v < lp.first[class+1]; v++ {
				signature[v>>6] ^= 1 << (v & 63)
			}
		}
	}
	lp.Work += int64(len(lp.option))
	return signature, parity & 1
}
