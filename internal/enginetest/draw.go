package enginetest

import (
	"fmt"
	"math/rand/v2"
	"strings"

	"pgregory.net/rapid"

	"github.com/rmc/rmc/matrix"
)

// Matrix draws a matrix small enough for the oracle. Some have one row or one
// column, equal rows or columns, or rows, columns or all cells missing.
func Matrix(t *rapid.T) *matrix.Matrix {
	symbols := rapid.IntRange(1, 4).Draw(t, "symbols")
	// rapid favours small numbers, and large matrices are the ones that need a search.
	rows := 9 - rapid.IntRange(0, 8).Draw(t, "fewer rows")
	widest := []int{3, 9, 6, 5}[symbols-1]
	columns := widest - rapid.IntRange(0, widest-1).Draw(t, "fewer columns")
	missing := rapid.SampledFrom([]float64{0, 0.2, 0, 0.1, 0.4, 0.7, 1}).Draw(t, "missing")
	copied := rapid.SampledFrom([]float64{0, 0, 0.3}).Draw(t, "copied")
	random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
	cells := make([][]string, rows)
	for i := range cells {
		cells[i] = make([]string, columns)
		for j := range cells[i] {
			if random.Float64() >= missing {
				cells[i][j] = fmt.Sprint(random.IntN(symbols))
			}
		}
		if i > 0 && random.Float64() < copied {
			copy(cells[i], cells[random.IntN(i)])
		}
	}
	for j := 1; j < columns; j++ {
		if from := random.IntN(j); random.Float64() < copied {
			for _, row := range cells {
				row[j] = row[from]
			}
		}
	}
	m, err := matrix.New(cells)
	if err != nil {
		t.Fatal(err)
	}
	m.Table = rapid.Bool().Draw(t, "table")
	return m
}

// Problem draws a matrix and any question that has a meaning.
func Problem(t *rapid.T) matrix.Problem {
	p := matrix.Problem{Matrix: Matrix(t)}
	rows, columns := p.Matrix.Size()
	switch rapid.SampledFrom([]string{"radius", "local", "bounds", "farthest"}).Draw(t, "kind") {
	case "local":
		p.Local = true
	case "bounds":
		typical := rapid.IntRange(0, columns).Draw(t, "typical bound")
		p.Bounds = rapid.SliceOfN(rapid.IntRange(max(0, typical-1), typical+1), rows, rows).Draw(t, "bounds")
	case "farthest":
		p.Farthest = true
		p.Alphabet = rapid.SampledFrom([][]string{nil, nil, {"0"}, {"1", "0"}, {"x"}}).Draw(t, "alphabet")
	}
	if p.Bounds == nil && rapid.Bool().Draw(t, "decision") {
		p.D = new(rapid.IntRange(0, columns+1).Draw(t, "d"))
	}
	if !p.Farthest && rapid.IntRange(0, 2).Draw(t, "has outliers") == 1 {
		p.Outliers = new(rapid.SampledFrom([]int{1, 2, 3, 0, rows, rows + 1}).Draw(t, "outliers"))
	}
	p.Dummy = rapid.SampledFrom([]string{"", "", "", "", "1", "2"}).Draw(t, "dummy")
	return p
}

// Describe prints a problem for a failure message.
func Describe(p matrix.Problem) string {
	var text strings.Builder
	for _, row := range p.Matrix.Rows() {
		for _, cell := range row {
			text.WriteString(max("*", p.Matrix.Text(cell)))
		}
		text.WriteByte(' ')
	}
	return fmt.Sprintf("%s table=%v %s", &text, p.Matrix.Table, asJSON(p.Question))
}
