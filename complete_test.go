package rmc_test

import (
	"errors"
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/rmc/rmc"
	"github.com/rmc/rmc/internal/enginetest"
	"github.com/rmc/rmc/matrix"
)

func TestCompleteKeepsCellsAndDistances(t *testing.T) {
	enginetest.Check(t, 1000, func(t *rapid.T) {
		p := enginetest.Problem(t)
		answer, err := rmc.Solve(t.Context(), p, rmc.Options{Engines: []string{"columns"}, Threads: 1})
		if err != nil {
			t.Fatal(err)
		} else if answer.Centre == nil {
			return
		}
		completed, err := rmc.Complete(p, answer.Centre)
		if err != nil {
			t.Fatalf("%s: %v", enginetest.Describe(p), err)
		}
		distances := make([]int, answer.Rows)
		for i, row := range completed.Rows() {
			for j, symbol := range row {
				text, known := completed.Text(symbol), p.Matrix.Text(p.Matrix.At(i, j))
				if text == "" || known != "" && text != known {
					t.Fatalf("%s: cell %d, %d is %q", enginetest.Describe(p), i, j, text)
				}
				if text != answer.Centre[j] {
					distances[i]++
				}
			}
		}
		if !slices.Equal(distances, answer.Distances) {
			t.Fatalf("%s: the distances are %v, want %v", enginetest.Describe(p), distances, answer.Distances)
		}
	})
}

func TestCompleteWithMoreSymbolsThanAByteHolds(t *testing.T) {
	for _, columns := range []int{254, 255, 256} {
		row := make([]string, columns+1)
		for j := range columns {
			row[j] = fmt.Sprint(j)
		}
		m, err := matrix.New([][]string{row})
		if err != nil {
			t.Fatal(err)
		}
		row[columns] = "new"
		if completed, err := rmc.Complete(matrix.Problem{Matrix: m}, row); err != nil || completed.Text(completed.At(0, columns)) != "new" {
			t.Errorf("%d symbols: %v", columns, err)
		}
		if _, err := rmc.Complete(matrix.Problem{Matrix: m}, row[1:]); !errors.Is(err, rmc.ErrUsage) {
			t.Errorf("a short centre gives %v", err)
		}
	}
}
