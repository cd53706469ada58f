package kernel

import (
	"fmt"
	"testing"
)

// eachForm runs a benchmark with every form that the processor has, the portable one first.
func eachForm(b *testing.B, body func()) {
	defer func() { inUse = detect() }()
	for inUse = portable; inUse <= detect(); inUse++ {
		b.Run(fmt.Sprint([]string{"portable", "avx2", "avx512"}[inUse]), func(b *testing.B) {
			for b.Loop() {
				body()
			}
		})
	}
}

func BenchmarkBestMoveOf400(b *testing.B) {
	moves, prices, keys := make([]MoveBlock, 50), make([]Prices, 1), make([]int64, 400)
	eachForm(b, func() { BestMove(moves, prices, keys) })
}

func BenchmarkSum50BitRowsOf448(b *testing.B) {
	sum, rows := make([]float64, 448), make([]BitRow, 50)
	for k := range rows {
		rows[k] = BitRow{Bits: make([]uint64, 7), Weight: 1}
		for word := range rows[k].Bits {
			rows[k].Bits[word] = 0x9999999999999999
		}
	}
	eachForm(b, func() { SumBitRows(sum, rows) })
}

func BenchmarkMultiply50(b *testing.B) {
	matrix, x, product := make([]float64, 50*56), make([]float64, 56), make([]float64, 50)
	eachForm(b, func() { Multiply(product, matrix, x, 56) })
}

func BenchmarkEliminate50(b *testing.B) {
	matrix, row, factors, norms := make([]float64, 50*56), make([]float64, 56), make([]float64, 50), make([]float64, 50)
	eachForm(b, func() { Eliminate(matrix, row, factors, norms, 56) })
}
