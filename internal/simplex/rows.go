package simplex

import (
	"math/bits"
	"slices"

	"github.com/rmc/rmc/internal/kernel"
)

// A row says that its load, constant plus its coefficients times x, is at most slope × t.
type row struct {
	// id is the row's number in the model or, for a cut, counts on from the model's.
	id int32
	// slackAt is the position of its slack, or notBasic if the row is tight.
	slackAt int32
	weight  float64
	// A model row has the coefficient Gain where bits has a one. A cut has coefficients.
	bits         []uint64
	coefficients []float64
	constant     float64
	slope        float64
}

const notBasic = -1

// fewRows is how many rows are cheaper to keep in the basis than to watch.
const fewRows = 64

func (lp *LP) modelRow(id int32) row {
	r := row{id: id, bits: make([]uint64, lp.padded/64), constant: float64(lp.settled[id]), slope: 1}
	held, classOf := lp.model.Held(int(id)), lp.model.ClassOf
	for class := range lp.size {
		first, end := lp.first[class], lp.first[class+1]
		option := held[classOf[lp.option[first]]]
		// A class's options ascend and mostly have no gaps, so the first guess is usually right.
		v := min(end-1, first+max(0, option-lp.option[first]))
		for v > first && lp.option[v] > option {
			v--
		}
		if lp.option[v] == option {
			r.bits[v>>6] |= 1 << (v & 63)
		}
	}
	lp.Work += 3 * int64(len(lp.size))
	return r
}

func (lp *LP) coefficient(r *row, v int32) float64 {
	if r.coefficients != nil {
		return r.coefficients[v]
	}
	return float64(int64(lp.model.Gain) * int64(r.bits[v>>6]>>(v&63)&1))
}

// addDifference adds to loads what moving columns from one variable to another does to the rows.
func (lp *LP) addDifference(loads []float64, to, from int32, columns float64) {
	gain := columns * float64(lp.model.Gain)
	loads = loads[:len(lp.rows)]
	for k := range lp.rows {
		if r := &lp.rows[k]; r.coefficients == nil {
			loads[k] += gain * float64(int64(r.bits[to>>6]>>(to&63)&1)-int64(r.bits[from>>6]>>(from&63)&1))
		} else {
			loads[k] += columns * (r.coefficients[to] - r.coefficients[from])
		}
	}
}

// combine sets sum to the rows' coefficients, weighted.
func (lp *LP) combine(sum, weights []float64) {
	if cap(lp.bitRows) < len(lp.rows) {
		lp.bitRows = make([]kernel.BitRow, 0, lp.stride)
	}
	bitRows, count, gain := lp.bitRows[:len(lp.rows)], 0, float64(lp.model.Gain)
	for k, weight := range weights[:len(lp.rows)] {
		if bits := lp.rows[k].bits; weight != 0 && bits != nil {
			bitRows[count] = kernel.BitRow{Bits: bits, Weight: weight * gain}
			count++
		}
	}
	lp.bitRows = bitRows[:count]
	const sparseFrom = 40 // options to a class
	if len(lp.option) > sparseFrom*len(lp.size) {
		kernel.SumSparseBitRows(sum, lp.bitRows)
	} else {
		kernel.SumBitRows(sum, lp.bitRows)
	}
	for k := 0; lp.cuts > 0 && k < len(lp.rows); k++ {
		if r := &lp.rows[k]; weights[k] != 0 && r.coefficients != nil {
			kernel.AddScaled(sum, r.coefficients, weights[k])
		}
	}
	lp.Work += int64(lp.padded*len(lp.bitRows)/40 + 5*len(lp.rows))
}

// addRow puts a row in the basis, with its slack basic, at a load.
func (lp *LP) addRow(r row, load float64) {
	at := len(lp.rows)
	lp.widen(at + 1)
	lp.inverse = append(lp.inverse, make([]float64, lp.stride)...)
	fresh := lp.inverseRow(at)
	for p, entry := range lp.basis {
		coefficient := -r.slope
		if isSlack(entry) {
			continue
		} else if entry != objective {
			coefficient = lp.coefficient(&r, entry) - lp.coefficient(&r, lp.key[lp.class[entry]])
		}
		if coefficient != 0 {
			kernel.AddScaled(fresh, lp.inverseRow(p), -coefficient)
		}
	}
	fresh[at] = 1
	r.slackAt, r.weight = int32(at), 0
	lp.rows, lp.basis = append(lp.rows, r), append(lp.basis, slackOf(at))
	lp.low, lp.high = append(lp.low, 0), append(lp.high, unlimited)
	lp.value, lp.norm = append(lp.value, r.slope*lp.Objective()-load), append(lp.norm, 0)
	kernel.Multiply(lp.norm[at:], fresh, fresh, lp.stride)
	lp.Work += int64(at * (8 + at/16))
}

func (s *state) inverseRow(position int) []float64 { return s.inverse[position*s.stride:][:s.stride] }

// widen makes room in inverse for a number of rows.
func (s *state) widen(rows int) {
	if rows <= s.stride {
		return
	}
	stride := kernel.Pad(rows+rows/16, kernel.Lanes)
	wider := make([]float64, len(s.basis)*stride, stride*stride)
	for p := range s.basis {
		copy(wider[p*stride:], s.inverseRow(p))
	}
	s.inverse, s.stride = wider, stride
}

// dropRow removes a row whose slack is basic, and that slack.
func (lp *LP) dropRow(k int) {
	last, at := len(lp.rows)-1, int(lp.rows[k].slackAt)
	copy(lp.inverseRow(at), lp.inverseRow(last))
	lp.place(at, lp.basis[last])
	lp.value[at], lp.norm[at] = lp.value[last], lp.norm[last]
	lp.inverse, lp.basis, lp.value, lp.norm = lp.inverse[:last*lp.stride], lp.basis[:last], lp.value[:last], lp.norm[:last]
	lp.low, lp.high = lp.low[:last], lp.high[:last]
	for p := range last {
		entries := lp.inverseRow(p)
		entries[k], entries[last] = entries[last], 0
	}
	if lp.rows[k] = lp.rows[last]; k != last && lp.rows[k].slackAt != notBasic {
		lp.basis[lp.rows[k].slackAt] = slackOf(k)
	}
	lp.rows = lp.rows[:last]
}

const unlimited = 1e30

func (s *state) place(position int, entry int32) {
	s.basis[position] = entry
	if entry >= 0 {
		s.low[position], s.high[position] = s.least[entry], s.most[entry]
	} else if s.low[position], s.high[position] = 0, unlimited; isSlack(entry) {
		s.rows[rowOf(entry)].slackAt = int32(position)
	}
}

// dropSlackRows removes rows with more than some slack, the slackest first, until few enough are left.
func (lp *LP) dropSlackRows(slack float64, keep int) {
	for len(lp.rows) > keep {
		slackest, most := -1, slack
		for k := range lp.rows {
			if r := &lp.rows[k]; r.slackAt != notBasic && lp.value[r.slackAt] > most {
				slackest, most = k, lp.value[r.slackAt]
			}
		}
		if slackest < 0 {
			return
		}
		lp.dropRow(slackest)
	}
}

func (lp *LP) findRow(id int32) int {
	for k := range lp.rows {
		if lp.rows[k].id == id {
			return k
		}
	}
	return -1
}

// Shift adds to the load of a model row.
func (lp *LP) Shift(id, load int32) {
	lp.settled[id] += load
	if k := lp.findRow(id); k >= 0 {
		lp.rows[k].constant += float64(load)
		lp.begin()
		lp.pending[k] = float64(load)
		lp.flush()
		lp.publish(0)
	}
}

// Omit shifts a model row's load so far down that it never matters.
func (lp *LP) Omit(id int32) { lp.Shift(id, -lp.outOfReach()) }

// Readmit takes back an Omit that came after the snapshot about to be restored.
func (lp *LP) Readmit(id int32) { lp.settled[id] += lp.outOfReach() }

func (lp *LP) outOfReach() int32 {
	_, columns := lp.model.Problem.Matrix.Size()
	return int32(columns) + 2
}

// loadOf returns a row's load at a point.
func (lp *LP) loadOf(r *row, x []float64) float64 {
	var sum [1]float64
	if r.coefficients != nil {
		kernel.Multiply(sum[:], r.coefficients, x, 0)
		return r.constant + sum[0]
	}
	for k, word := range r.bits {
		for ; word != 0; word &= word - 1 {
			sum[0] += x[k*64+bits.TrailingZeros64(word)]
		}
	}
	lp.Work += int64(len(lp.size))
	return r.constant + float64(lp.model.Gain)*sum[0]
}

// Loads returns every model row's load at the model's counts, which must agree with what lp has settled.
func (lp *LP) Loads(counts []int32) []int32 {
	loads := slices.Clone(lp.settled)
	for _, option := range lp.option {
		if charge := lp.model.Gain * counts[option]; charge != 0 {
			holders := lp.model.Holders(option)
			for _, id := range holders {
				loads[id] += charge
			}
			lp.Work += int64(len(holders))
		}
	}
	return loads
}

// Tight returns the rows that may have a weight.
func (lp *LP) Tight() []int32 {
	tight := make([]int32, 0, len(lp.rows))
	for k := range lp.rows {
		if lp.rows[k].slackAt == notBasic {
			tight = append(tight, lp.rows[k].id)
		}
	}
	return tight
}
