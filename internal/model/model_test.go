package model_test

import (
	"strings"
	"testing"

	"github.com/rmc/rmc/internal/model"
	"github.com/rmc/rmc/matrix"
)

func TestReductions(t *testing.T) {
	for _, c := range []struct {
		about, lines  string
		question      matrix.Question
		rows, classes int
	}{
		{"clean columns go", "0a0 0a1", matrix.Question{}, 2, 1},
		{"alike columns merge, whatever their symbols", "0ab 1ba 0ab", matrix.Question{}, 2, 1},
		{"a dominated row goes", "0*1 001 110 101 011", matrix.Question{}, 4, 3},
		{"with outliers it stays", "0*1 001 110 101 011", matrix.Question{Outliers: new(1)}, 5, 3},
		{"with a tighter bound it stays", "0*1 001 110 101 011", matrix.Question{Bounds: []int{0, 2, 2, 2, 2}}, 5, 3},
		{"equal rows merge even with outliers", "000 000 111 111", matrix.Question{Outliers: new(1)}, 2, 1},
		{"an unheld option settles a column", "00 01", matrix.Question{Farthest: true}, 2, 1},
	} {
		cells, err := matrix.FromLines(strings.Fields(c.lines)...)
		if err != nil {
			t.Fatal(err)
		}
		if m := model.New(matrix.Problem{Matrix: cells, Question: c.question}); m.Rows != c.rows || m.Classes != c.classes {
			t.Errorf("%s: got %d rows and %d classes, want %d and %d", c.about, m.Rows, m.Classes, c.rows, c.classes)
		}
	}
}
