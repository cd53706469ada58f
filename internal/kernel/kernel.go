// Package kernel has the few loops where the solver spends its time. Each has
// a portable form here and, on amd64, an AVX2 form and mostly an AVX-512 one, picked at
// run time. All forms round alike, so an answer does not depend on the choice.
package kernel

import (
	"math"
	"math/bits"
)

// Lanes divides the length of every vector of floats that a kernel takes.
const Lanes = 8

// Pad rounds a length up to a multiple of a power of two.
func Pad(length, multiple int) int { return (length + multiple - 1) &^ (multiple - 1) }

// addScaledGo and the other portable forms convert each product, which keeps
// the compiler from fusing it with the sum on some processors and not others.
func addScaledGo(sum, x []float64, scale float64) {
	for k, value := range x[:len(sum)] {
		sum[k] += float64(scale * value)
	}
}

func dotGo(x, y []float64) float64 {
	var s [Lanes]float64
	for ; len(x) >= Lanes; x, y = x[Lanes:], y[Lanes:] {
		a, b := (*[Lanes]float64)(x), (*[Lanes]float64)(y)
		for k := range s {
			s[k] += float64(a[k] * b[k])
		}
	}
	return ((s[0] + s[4]) + (s[2] + s[6])) + ((s[1] + s[5]) + (s[3] + s[7]))
}

func multiplyGo(product, matrix, x []float64, stride int) {
	for row := range product {
		product[row] = dotGo(x, matrix[row*stride:][:len(x)])
	}
}

func eliminateGo(matrix, pivotRow, factors, norms []float64, stride int) {
	for k, factor := range factors {
		row := matrix[k*stride:][:len(pivotRow)]
		addScaledGo(row, pivotRow, -factor)
		norms[k] = dotGo(row, row)
	}
}

// A BitRow is a vector of zeros and ones with a weight.
type BitRow struct {
	Bits   []uint64
	Weight float64
}

// SumSparseBitRows is [SumBitRows] at a cost that grows only with the ones.
func SumSparseBitRows(sum []float64, rows []BitRow) {
	clear(sum)
	for _, row := range rows {
		for k, word := range row.Bits[:len(sum)/64] {
			block := (*[64]float64)(sum[k*64:])
			for ; word != 0; word &= word - 1 {
				block[bits.TrailingZeros64(word)&63] += row.Weight
			}
		}
	}
}

func crossingsGo(found []uint8, gap, rate, side []float64, step float64) {
	for block := range found {
		found[block] = 0
		for lane := range Lanes {
			k := block*Lanes + lane
			if float64((gap[k]-gap[k^1])*side[k]) < float64((rate[k^1]-rate[k])*side[k])*step {
				found[block] |= 1 << lane
			}
		}
	}
}

func crossingGroupsGo(found, first, key []int32, gap, rate, side []float64, step float64) (count int) {
	for group, k := range key {
		for line := first[group]; line < first[group+1]; line++ {
			if float64((gap[line]-gap[k])*side[line]) < float64((rate[k]-rate[line])*side[line])*step {
				found[count] = int32(group)
				count++
				break
			}
		}
	}
	return count
}

// A MoveBlock is one word of rows for eight moves: the rows whose excess each
// move raises by 1, and those whose excess it lowers.
type MoveBlock struct{ Up, Down [Lanes]uint64 }

// Prices says, for one word of rows, what raising each row's excess costs.
type Prices struct {
	// Bits has the binary digits of the prices, which are from 0 to 7.
	Bits [3]uint64
	// Positive marks the prices above 0. Lowering such a row earns 1 less than its price.
	Positive uint64
}

// DownBias is what BestMove overcharges a move for each row that it lowers.
// That saves it three counts, and the caller takes it off the move's key.
const DownBias = 7

// PenaltyShift is where a move's key has its units of penalty.
const PenaltyShift = 40

func bestMoveGo(moves []MoveBlock, prices []Prices, keys []int64) int64 {
	best := int64(math.MaxInt64)
	for k, key := range keys {
		var penalty int
		blocks := moves[k/Lanes*len(prices):]
		for word := range prices {
			up, down, p := blocks[word].Up[k%Lanes], blocks[word].Down[k%Lanes], &prices[word]
			either := up ^ down
			penalty += bits.OnesCount64(down&p.Positive) + bits.OnesCount64(down^either&p.Bits[0]) +
				2*bits.OnesCount64(down^either&p.Bits[1]) + 4*bits.OnesCount64(down^either&p.Bits[2])
		}
		best = min(best, key+int64(penalty)<<PenaltyShift)
	}
	return best
}

// ScoreLanes divides the length of the vectors that AddAndPick takes.
const ScoreLanes = 32

func addAndPickGo(field, sign, own []int16, row []int8, scale int16) (least int) {
	leastScore := math.MaxInt16
	for k := range field {
		field[k] += int16(row[k]) * scale
		if score := max(math.MinInt16, int(field[k]*sign[k])+int(own[k])); score < leastScore {
			least, leastScore = k, score
		}
	}
	return least
}
