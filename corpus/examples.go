// Package corpus has what rmc is tested and measured on: seeded generators, the
// examples of Koana, Froese and Niedermeier's paper, and an exhaustive oracle.
package corpus

import "github.com/rmc/rmc/matrix"

// An Example is a small matrix with its known answers.
type Example struct {
	Name                string
	Matrix              *matrix.Matrix
	Radius, LocalRadius int
}

// PaperExamples returns the three matrices of the paper.
func PaperExamples() []Example {
	return []Example{
		{Name: "figure 1", Radius: 2, LocalRadius: 3, Matrix: must(matrix.New([][]string{
			{"-", "α", "", ">", "1"},
			{"", "γ", "4.2", "", "2"},
			{"-", "", "7.3", "", "1"},
			{"+", "β", "4.2", ">", "0"},
		}))},
		{Name: "counterexample", Radius: 2, LocalRadius: 2, Matrix: must(matrix.FromLines("011", "111", "*00"))},
		{Name: "figure 2", Radius: 1, LocalRadius: 2, Matrix: must(matrix.FromLines("000", "11*", "**2"))},
	}
}

func must(m *matrix.Matrix, err error) *matrix.Matrix {
	if err != nil {
		panic(err)
	}
	return m
}
