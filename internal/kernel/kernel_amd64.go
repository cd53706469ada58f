//go:build !purego

package kernel

import "golang.org/x/sys/cpu"

func detect() instructionSet {
	switch x := &cpu.X86; {
	case x.HasAVX512F && x.HasAVX512DQ && x.HasAVX512BW && x.HasAVX512VPOPCNTDQ && x.HasBMI2:
		return avx512
	case x.HasAVX2 && x.HasBMI2:
		return avx2
	}
	return portable
}

//go:noescape
func addScaledAVX512(sum, x []float64, scale float64)

//go:noescape
func addScaledAVX2(sum, x []float64, scale float64)

//go:noescape
func multiplyAVX512(product, matrix, x []float64, stride int)

//go:noescape
func multiplyAVX2(product, matrix, x []float64, stride int)

//go:noescape
func eliminateAVX512(matrix, pivotRow, factors, norms []float64, stride int)

//go:noescape
func eliminateAVX2(matrix, pivotRow, factors, norms []float64, stride int)

//go:noescape
func sumBitRowsAVX512(sum []float64, rows []BitRow)

//go:noescape
func sumBitRowsAVX2(sum []float64, rows []BitRow)

//go:noescape
func crossingsAVX512(found []uint8, gap, rate, side []float64, step float64)

//go:noescape
func crossingsAVX2(found []uint8, gap, rate, side []float64, step float64)

//go:noescape
func crossingGroupsAVX512(found, first, key []int32, gap, rate, side []float64, step float64) int

//go:noescape
func crossingGroupsAVX2(found, first, key []int32, gap, rate, side []float64, step float64) int

//go:noescape
func bestMoveAVX512(moves []MoveBlock, prices []Prices, keys []int64) int64

//go:noescape
func bestMoveAVX2(moves []MoveBlock, prices []Prices, keys []int64) int64

//go:noescape
func addAndPickAVX512(field, sign, own []int16, row []int8, scale int16) int

//go:noescape
func addAndPickAVX2(field, sign, own []int16, row []int8, scale int16) int

//go:noescape
func blendAVX2(sum, base, x []float32, scale float32)

//go:noescape
func sweepAVX512(cells, factors, column, norms []float32)

//go:noescape
func sweepAVX2(cells, factors, column, norms []float32)

//go:noescape
func ratiosAVX2(keys []uint32, cost, rate, side []float32, sign, smallest, tie float32) uint32

//go:noescape
func nextKeyAVX2(keys []uint32, from uint32) uint32

//go:noescape
func worstAVX2(value, low, high, norm []float32, tolerance float32) uint32

//go:noescape
func signedSumsAVX2(sums, columns []int32, signs []int8, weights []int32)
