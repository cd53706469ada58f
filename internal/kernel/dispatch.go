package kernel

// An instructionSet picks the form of every kernel.
type instructionSet int

const (
	portable instructionSet = iota
	avx2
	avx512
)

// inUse changes only in tests.
var inUse = detect()

// AddScaled adds scale × x to sum.
func AddScaled(sum, x []float64, scale float64) {
	x = x[:len(sum)]
	switch inUse {
	case avx512:
		addScaledAVX512(sum, x, scale)
	case avx2:
		addScaledAVX2(sum, x, scale)
	case portable:
		addScaledGo(sum, x, scale)
	}
}

// Multiply sets product to a matrix, whose rows begin stride apart, times x.
func Multiply(product, matrix, x []float64, stride int) {
	_ = matrix[:max(0, (len(product)-1)*stride+len(x))]
	switch inUse {
	case avx512:
		multiplyAVX512(product, matrix, x, stride)
	case avx2:
		multiplyAVX2(product, matrix, x, stride)
	case portable:
		multiplyGo(product, matrix, x, stride)
	}
}

// Eliminate subtracts factors[k] × pivotRow from each row k of a matrix, and
// sets norms[k] to the square of that row's new length. pivotRow must be a copy.
func Eliminate(matrix, pivotRow, factors, norms []float64, stride int) {
	_, _ = matrix[:max(0, (len(factors)-1)*stride+len(pivotRow))], norms[:len(factors)]
	switch inUse {
	case avx512:
		eliminateAVX512(matrix, pivotRow, factors, norms, stride)
	case avx2:
		eliminateAVX2(matrix, pivotRow, factors, norms, stride)
	case portable:
		eliminateGo(matrix, pivotRow, factors, norms, stride)
	}
}

// SumBitRows sets sum, whose length 64 divides, to the weighted sum of the rows.
func SumBitRows(sum []float64, rows []BitRow) {
	for _, row := range rows {
		_ = row.Bits[:len(sum)/64]
	}
	switch inUse {
	case avx512:
		sumBitRowsAVX512(sum, rows)
	case avx2:
		sumBitRowsAVX2(sum, rows)
	case portable:
		SumSparseBitRows(sum, rows)
	}
}

// Crossings looks at lines gap + t × rate that come in adjacent pairs. It sets
// bit k of found if line k, which starts above its partner when side[k] is 1
// and below it when that is -1, has crossed it by t = step.
func Crossings(found []uint8, gap, rate, side []float64, step float64) {
	_, _, _ = gap[:len(found)*Lanes], rate[:len(found)*Lanes], side[:len(found)*Lanes]
	switch inUse {
	case avx512:
		crossingsAVX512(found, gap, rate, side, step)
	case avx2:
		crossingsAVX2(found, gap, rate, side, step)
	case portable:
		crossingsGo(found, gap, rate, side, step)
	}
}

// CrossingGroups is like Crossings for groups of any size. Group g has the lines
// from first[g] up to first[g+1], one at least, and each is held against line
// key[g]. It lists the groups with a crossing in found, and returns how many.
// The vectors must go on for Lanes past the last group.
func CrossingGroups(found, first, key []int32, gap, rate, side []float64, step float64) int {
	end := int(first[len(key)]) + Lanes
	_, _, _, _ = found[:len(key)], gap[:end], rate[:end], side[:end]
	switch inUse {
	case avx512:
		return crossingGroupsAVX512(found, first, key, gap, rate, side, step)
	case avx2:
		return crossingGroupsAVX2(found, first, key, gap, rate, side, step)
	default:
		return crossingGroupsGo(found, first, key, gap, rate, side, step)
	}
}

// BestMove returns the least of the moves' keys, each with what the move costs
// at the rows' prices added. moves has the words of the first eight moves, then
// those of the next eight; there is one word at least.
func BestMove(moves []MoveBlock, prices []Prices, keys []int64) int64 {
	_, _ = moves[:len(keys)/Lanes*len(prices)], prices[0]
	switch inUse {
	case avx512:
		return bestMoveAVX512(moves, prices, keys)
	case avx2:
		return bestMoveAVX2(moves, prices, keys)
	default:
		return bestMoveGo(moves, prices, keys)
	}
}

// AddAndPick adds scale × row to field, and returns the first k where
// sign[k] × field[k] + own[k] is least. Only that last sum saturates; the rest
// wraps around. The vectors have from ScoreLanes to 2¹⁵ entries.
func AddAndPick(field, sign, own []int16, row []int8, scale int16) int {
	_, _, _, _ = field[ScoreLanes-1], sign[:len(field)], own[:len(field)], row[:len(field)]
	switch inUse {
	case avx512:
		return addAndPickAVX512(field, sign, own, row, scale)
	case avx2:
		return addAndPickAVX2(field, sign, own, row, scale)
	default:
		return addAndPickGo(field, sign, own, row, scale)
	}
}
