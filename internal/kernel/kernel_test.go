package kernel

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/rmc/rmc/internal/enginetest"
)

func floats(random *rand.Rand, count int) []float64 {
	values := make([]float64, count)
	for k := range values {
		values[k] = random.NormFloat64()
	}
	return values
}

// runAll feeds every kernel the input that a seed gives, and returns all that they wrote.
func runAll(seed uint64) []any {
	random := rand.New(rand.NewPCG(seed, 0))
	width, rows := Lanes*random.IntN(9), 1+random.IntN(9)
	stride := width + Lanes*random.IntN(2)

	sum, x := floats(random, width), floats(random, width)
	AddScaled(sum, x, random.NormFloat64())

	matrix, product, norms := floats(random, rows*stride), make([]float64, rows), make([]float64, rows)
	Multiply(product, matrix, x, stride)
	Eliminate(matrix, x, floats(random, rows), norms, stride)

	bitSum, bitRows := floats(random, 64*random.IntN(4)), make([]BitRow, random.IntN(6))
	for k := range bitRows {
		bitRows[k] = BitRow{Bits: []uint64{random.Uint64(), random.Uint64(), random.Uint64()}, Weight: random.NormFloat64()}
	}
	SumBitRows(bitSum, bitRows)

	found, side := make([]uint8, width/Lanes), make([]float64, width)
	for k := range side {
		side[k] = float64(random.IntN(3) - 1)
	}
	Crossings(found, sum, x, side, random.Float64())

	first, key := []int32{0}, []int32(nil)
	for size := 1 + random.Int32N(20); int(first[len(key)]+size) <= width-Lanes; size = 1 + random.Int32N(20) {
		first, key = append(first, first[len(key)]+size), append(key, first[len(key)]+random.Int32N(size))
	}
	groups := make([]int32, len(key))
	if width > 0 {
		sparse := slices.Clone(side)
		for k := range sparse {
			sparse[k] *= float64(random.IntN(5) / 4)
		}
		groups = groups[:CrossingGroups(groups, first, key, sum, x, sparse, random.Float64())]
	}

	prices, keys := make([]Prices, 1+random.IntN(3)), make([]int64, width)
	for k := range prices {
		prices[k] = Prices{[3]uint64{random.Uint64(), random.Uint64(), random.Uint64()}, random.Uint64()}
	}
	moves := make([]MoveBlock, width/Lanes*len(prices))
	for k := range len(moves) * Lanes {
		moves[k/Lanes].Up[k%Lanes], moves[k/Lanes].Down[k%Lanes] = random.Uint64(), random.Uint64()
	}
	for k := range keys {
		keys[k] = random.Int64N(1<<44) - 1<<43
	}
	scores := ScoreLanes * (1 + random.IntN(4))
	field, sign, own, row := make([]int16, scores), make([]int16, scores), make([]int16, scores), make([]int8, scores)
	for k, coarse := 0, random.IntN(16); k < scores; k++ {
		field[k], own[k] = int16(random.Uint64())>>coarse, int16(random.Uint64())>>coarse
		sign[k], row[k] = int16(random.IntN(3)-1), int8(random.Uint64())>>coarse
	}
	picked := AddAndPick(field, sign, own, row, int16(random.IntN(33)-16))
	return append(runTableau(random), field, picked, sum, product, matrix, norms, bitSum, found, groups, BestMove(moves, prices, keys))
}

func runTableau(random *rand.Rand) []any {
	singles := func(count int) (values []float32) {
		for _, value := range floats(random, count) {
			values = append(values, float32(value)*float32(random.IntN(4)))
		}
		return values
	}
	height, width := SingleLanes*(1+random.IntN(16)), SingleLanes*(1+random.IntN(5))
	cells, column, norms := singles(height*width), make([]float32, height), singles(height)
	Blend(column, singles(height), singles(height), float32(random.NormFloat64()))
	Sweep(cells, singles(width-random.IntN(SingleLanes)), column, norms)
	keys, side := make([]uint32, width), make([]float32, width)
	for k := range side[1:] {
		side[k] = float32(random.IntN(3) - 1)
	}
	order := []uint32{Ratios(keys, singles(width), singles(width), side, float32(2*random.IntN(2)-1))}
	for order[len(order)-1] != NoKey {
		order = append(order, NextKey(keys, order[len(order)-1]))
	}
	signs, weights, sums := make([]int8, height*width), make([]int32, height), make([]int32, 3)
	for k := range signs {
		signs[k], weights[k%height] = int8(random.IntN(3)-1), random.Int32N(1<<22)-1<<20
	}
	SignedSums(sums, []int32{random.Int32N(int32(width)), 0, int32(width - 1)}, signs, weights)
	return []any{cells, norms, keys, order, sums, Worst(column, singles(height), singles(height), norms, 8*random.Float32())}
}

func TestEveryFormEqualsThePortableOne(t *testing.T) {
	if detect() == portable {
		t.Skip("this build has only the portable forms")
	}
	defer func() { inUse = detect() }()
	enginetest.Check(t, 2000, func(t *rapid.T) {
		seed := rapid.Uint64().Draw(t, "seed")
		inUse = portable
		want := runAll(seed)
		for inUse = avx2; inUse <= detect(); inUse++ {
			for k, got := range runAll(seed) {
				if !reflect.DeepEqual(got, want[k]) {
					t.Fatalf("form %d, result %d: got %v, want %v", inUse, k, got, want[k])
				}
			}
		}
	})
}

func TestKernelsOnKnownValues(t *testing.T) {
	sum := make([]float64, 64)
	SumBitRows(sum, []BitRow{{Bits: []uint64{0b011}, Weight: 2}, {Bits: []uint64{0b110}, Weight: 0.5}})
	if want := []float64{2, 2.5, 0.5, 0}; !slices.Equal(sum[:4], want) {
		t.Errorf("SumBitRows gave %v, want %v", sum[:4], want)
	}
	product := make([]float64, 1)
	if Multiply(product, sum, sum[:Lanes], Lanes); product[0] != 10.5 {
		t.Errorf("Multiply gave %v, want 10.5", product[0])
	}
	// Rows 0, 1 and 2 have the prices 1, 2 and 5. Move 1 raises row 0 (+1) and lowers row 2 (-4).
	moves := []MoveBlock{{Up: [Lanes]uint64{0b010, 0b001}, Down: [Lanes]uint64{0b001, 0b100}}}
	const bias = DownBias << PenaltyShift
	keys := []int64{0 - bias, 1 - bias, 2, 3, 4, 5, 6, 7}
	if got, want := BestMove(moves, []Prices{{[3]uint64{0b101, 0b010, 0b100}, 0b111}}, keys), int64(1-3<<PenaltyShift); got != want {
		t.Errorf("BestMove gave %d, want %d", got, want)
	}
}
