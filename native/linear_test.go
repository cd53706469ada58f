package native

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/rmc/rmc/corpus"
	"github.com/rmc/rmc/internal/engine"
	"github.com/rmc/rmc/internal/enginetest"
	"github.com/rmc/rmc/matrix"
)

func fromCells(t rapid.TB, columns int, cells []uint8) *matrix.Matrix {
	m, err := matrix.FromCells(columns, cells, []string{"", "0", "1", "2"})
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// drawSparse draws short rows, whose conflicts lie at the end of long chains.
func drawSparse(t *rapid.T, columns, rows int) matrix.Problem {
	random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
	symbols := rapid.IntRange(2, 3).Draw(t, "symbols")
	cells, bounds := make([]uint8, rows*columns), make([]int, rows)
	for i := range rows {
		bounds[i] = min(1, random.IntN(2*rows))
		for range 1 + bounds[i] + random.IntN(5)/4 {
			cells[i*columns+random.IntN(columns)] = uint8(1 + random.IntN(symbols))
		}
	}
	return matrix.Problem{Matrix: fromCells(t, columns, cells), Question: matrix.Question{Bounds: bounds}}
}

func TestTwoSATAgreesWithTheOracleOnSparseRows(t *testing.T) {
	enginetest.Check(t, 2000, func(t *rapid.T) {
		p := drawSparse(t, 6, 24-rapid.IntRange(0, 18).Draw(t, "fewer rows"))
		p.Outliers = new(rapid.IntRange(0, 2).Draw(t, "outliers"))
		agree(t, p, TwoSAT())
	})
}

func TestTwoSATAgreesWithColumnsOnLongChains(t *testing.T) {
	answers := map[bool]int{}
	enginetest.Check(t, 300, func(t *rapid.T) {
		p := drawSparse(t, 70, rapid.IntRange(40, 110).Draw(t, "rows"))
		got, want := settle(t, p, bare, TwoSAT()).Upper == 0, settle(t, p, engine.Settings{}, Columns()).Upper == 0
		if answers[got]++; got != want {
			t.Fatalf("%s: twosat finds a centre: %v", enginetest.Describe(p), got)
		}
	})
	if len(answers) < 2 && !testing.Short() {
		t.Errorf("the cases all have one answer: %v", answers)
	}
}

// cube returns each binary row of some length, but for the last few.
func cube(t rapid.TB, columns, lacking int) *matrix.Matrix {
	var cells []uint8
	for row := range 1<<columns - lacking {
		for j := range columns {
			cells = append(cells, uint8(1+row>>j&1))
		}
	}
	return fromCells(t, columns, cells)
}

func TestAntipodalAgreesWithTheOracleOnNearlyFullCubes(t *testing.T) {
	enginetest.Check(t, 2000, func(t *rapid.T) {
		columns := rapid.IntRange(1, 4).Draw(t, "columns")
		var lines []string
		for row := range 1 << columns {
			copies := rapid.SampledFrom([]int{1, 2, 1, 1, 2, 1, 1, 3, 1, 1, 1, 0}).Draw(t, "copies")
			lines = append(lines, slices.Repeat([]string{fmt.Sprintf("%0*b", columns, row)}, copies)...)
		}
		lines = append(lines, rapid.StringOfN(rapid.RuneFrom([]rune("01*")), columns, columns, -1).Draw(t, "last row"))
		p := within(columns-1, fromLines(t, rapid.Permutation(lines).Draw(t, "order")...))
		p.Outliers = new(rapid.IntRange(0, 1).Draw(t, "outliers"))
		p.Dummy = rapid.SampledFrom([]string{"", "", "", "", "1"}).Draw(t, "dummy")
		switch rapid.IntRange(0, 2).Draw(t, "kind") {
		case 1:
			p.Local = true
		case 2:
			p.D, p.Bounds = nil, slices.Repeat([]int{columns - 1}, len(lines))
			p.Bounds[0] += rapid.IntRange(0, 1).Draw(t, "more for the first row")
		}
		agree(t, p, Antipodal())
	})
}

// ring is unsatisfiable within 1, by one cycle of implications through every column.
func ring(t rapid.TB, columns int) *matrix.Matrix {
	var cells []uint8
	for j := range columns {
		for value := range uint8(2) {
			row := make([]uint8, columns)
			if row[j], row[(j+1)%columns] = 1+value, 2-value; j == 0 {
				row[1] = 1 + value
			}
			cells = append(cells, row...)
		}
	}
	return fromCells(t, columns, cells)
}

func TestTwoSATRefutesARingOnlyWhenItIsWhole(t *testing.T) {
	p := within(1, ring(t, 300))
	if result := settle(t, p, bare, TwoSAT()); result.Lower != 2 {
		t.Errorf("the whole ring: %+v", result)
	}
	p.Outliers = new(1)
	if result := settle(t, p, bare, TwoSAT()); result.Upper != 1 {
		t.Errorf("the ring less a row: %+v", result)
	}
}

// benchmarkSizes times an engine, reduction and proof check included, on about 10⁵, 10⁶ and 10⁷ cells.
func benchmarkSizes(b *testing.B, e engine.Engine, name string, sizes [3]int, problem func(size int) matrix.Problem) {
	for _, size := range sizes {
		p := problem(size)
		rows, columns := p.Matrix.Size()
		b.Run(fmt.Sprintf("%s/%dx%d", name, rows, columns), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				settle(b, p, bare, e)
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*rows*columns), "ns/cell")
		})
	}
}

func BenchmarkTwoSAT(b *testing.B) {
	sides := [3]int{316, 1000, 3162}
	for distance, name := range map[int]string{1: "yes", 2: "no"} {
		benchmarkSizes(b, TwoSAT(), name, sides, func(side int) matrix.Problem {
			return within(1, generate(b, corpus.Recipe{Family: "planted", Rows: side, Columns: side, Symbols: 20, Missing: 0.1, Distance: distance}))
		})
	}
	benchmarkSizes(b, TwoSAT(), "dirty", sides, func(side int) matrix.Problem {
		return within(1, generate(b, corpus.Recipe{Family: "uniform", Rows: side, Columns: side, Symbols: 4}))
	})
	benchmarkSizes(b, TwoSAT(), "ring", [3]int{224, 707, 2236}, func(columns int) matrix.Problem { return within(1, ring(b, columns)) })
}

func BenchmarkAntipodal(b *testing.B) {
	lengths := [3]int{13, 16, 19}
	benchmarkSizes(b, Antipodal(), "random", [3]int{2500, 25_000, 250_000}, func(rows int) matrix.Problem {
		return within(39, generate(b, corpus.Recipe{Family: "dense", Rows: rows, Columns: 40, Symbols: 2}))
	})
	benchmarkSizes(b, Antipodal(), "yes", lengths, func(columns int) matrix.Problem { return within(columns-1, cube(b, columns, 1)) })
	benchmarkSizes(b, Antipodal(), "no", lengths, func(columns int) matrix.Problem { return within(columns-1, cube(b, columns, 0)) })
}
