package matrix_test

import (
	"slices"
	"strconv"
	"testing"

	"github.com/rmc/rmc/matrix"
)

func TestALongAlphabetGivesEachOptionOnce(t *testing.T) {
	m, err := matrix.New([][]string{{"0", "99"}})
	if err != nil {
		t.Fatal(err)
	}
	var symbols []string
	for k := range 100 {
		symbols = append(symbols, strconv.Itoa(k))
	}
	want := [][]string{symbols, slices.Concat(symbols[99:], symbols[:99])}
	p := matrix.Problem{Matrix: m, Question: matrix.Question{Farthest: true, Alphabet: slices.Repeat(symbols, 2)}}
	for j, column := range p.Columns() {
		if !slices.Equal(column.Options, want[j]) {
			t.Errorf("column %d: got %v", j+1, column.Options)
		}
	}
}
