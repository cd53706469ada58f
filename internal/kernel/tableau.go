package kernel

import "math"

// The kernels of a dense tableau work in single precision.
const (
	// SingleLanes divides the length of their vectors.
	SingleLanes = 8
	// panel is how many rows AVX-512 sweeps at once, and strip how many AVX2 can.
	panel, strip = 32, 56
	// PlaceBits is how many last bits of a float, which is not negative, give way to
	// its place in a vector. The result is a key, and keys order as their floats do.
	PlaceBits = 11
	// NoKey is above every key.
	NoKey = math.MaxUint32
	// SmallestPivot is the least rate that Ratios trusts.
	SmallestPivot = 1e-3
	// tieBreak is added to each cost, so that of equal ratios the larger pivot's is less.
	tieBreak = 1e-7
)

// Height returns the number of rows, no fewer than given, that is quickest to sweep.
func Height(rows int) int {
	if rows <= strip {
		return Pad(rows, SingleLanes)
	}
	return Pad(rows, panel)
}

// PlaceOf returns the place that a key stands for.
func PlaceOf(key uint32) int { return int(key & (1<<PlaceBits - 1)) }

func keyOf(value float32, place int) uint32 {
	return math.Float32bits(value)&^(1<<PlaceBits-1) | uint32(place)
}

// Blend sets sum to base + scale × x.
func Blend(sum, base, x []float32, scale float32) {
	if base, x = base[:len(sum)], x[:len(sum)]; inUse >= avx2 {
		blendAVX2(sum, base, x, scale)
	} else {
		blendGo(sum, base, x, scale)
	}
}

func blendGo(sum, base, x []float32, scale float32) {
	for k := range sum {
		sum[k] = base[k] + float32(scale*x[k])
	}
}

// Sweep adds factors[j] × column to each column j of cells, and sets norms to
// the squared lengths of the new rows.
func Sweep(cells, factors, column, norms []float32) {
	_, _ = cells[:len(factors)*len(column)], norms[:len(column)]
	switch {
	case inUse == avx512 && len(column)%panel == 0:
		sweepAVX512(cells, factors, column, norms)
	case inUse >= avx2:
		sweepAVX2(cells, factors, column, norms)
	default:
		sweepGo(cells, factors, column, norms)
	}
}

func sweepGo(cells, factors, column, norms []float32) {
	norms = norms[:len(column)]
	clear(norms)
	for j, factor := range factors {
		sum := cells[j*len(column):][:len(column)]
		for k, x := range column {
			sum[k] += float32(factor * x)
			norms[k] += float32(sum[k] * sum[k])
		}
	}
}

// Ratios sets each key to side × cost over side × sign × rate, or to NoKey where
// that divisor is too small. A negative cost counts as 0. It returns the least key.
func Ratios(keys []uint32, cost, rate, side []float32, sign float32) uint32 {
	if cost, rate, side = cost[:len(keys)], rate[:len(keys)], side[:len(keys)]; inUse >= avx2 {
		return ratiosAVX2(keys, cost, rate, side, sign, SmallestPivot, tieBreak)
	}
	return ratiosGo(keys, cost, rate, side, sign, SmallestPivot, tieBreak)
}

func ratiosGo(keys []uint32, cost, rate, side []float32, sign, smallest, tie float32) uint32 {
	least := uint32(NoKey)
	for k := range keys {
		keys[k] = NoKey
		if divisor := rate[k] * side[k] * sign; divisor > smallest {
			dividend := tie
			if paid := float32(cost[k] * side[k]); paid > 0 {
				dividend += paid
			}
			keys[k] = keyOf(dividend/divisor, k)
			least = min(least, keys[k])
		}
	}
	return least
}

// NextKey returns the least key above one that is not NoKey. Some key must be above it.
func NextKey(keys []uint32, after uint32) uint32 {
	if inUse >= avx2 {
		return nextKeyAVX2(keys, after+1)
	}
	return nextKeyGo(keys, after+1)
}

func nextKeyGo(keys []uint32, from uint32) uint32 {
	least := uint32(NoKey)
	for _, key := range keys {
		least = min(least, key-from) // a smaller key wraps around
	}
	return least + from
}

// Worst returns the key of the value that is furthest out of its range, by the
// square of that distance over its norm. It returns 0 if none is out by more than tolerance.
func Worst(value, low, high, norm []float32, tolerance float32) uint32 {
	if low, high, norm = low[:len(value)], high[:len(value)], norm[:len(value)]; inUse >= avx2 {
		return worstAVX2(value, low, high, norm, tolerance)
	}
	return worstGo(value, low, high, norm, tolerance)
}

func worstGo(value, low, high, norm []float32, tolerance float32) (worst uint32) {
	for k, v := range value {
		if beyond := max(low[k]-v, v-high[k]); beyond > tolerance {
			worst = max(worst, keyOf(beyond*beyond/norm[k], k))
		}
	}
	return worst
}

// SignedSums sets each of sums to the weights' sum under one column of signs,
// which are -1, 0 or 1.
func SignedSums(sums, columns []int32, signs []int8, weights []int32) {
	for _, column := range columns[:len(sums)] {
		_ = signs[int(column)*len(weights):][:len(weights)]
	}
	if inUse >= avx2 {
		signedSumsAVX2(sums, columns, signs, weights)
	} else {
		signedSumsGo(sums, columns, signs, weights)
	}
}

func signedSumsGo(sums, columns []int32, signs []int8, weights []int32) {
	for k := range sums {
		var sum int32
		for row, sign := range signs[int(columns[k])*len(weights):][:len(weights)] {
			sum += int32(sign) * weights[row]
		}
		sums[k] = sum
	}
}
