package corpus

import (
	"strings"
	"testing"

	"github.com/rmc/rmc/matrix"
)

func TestOracleGivesThePapersAnswers(t *testing.T) {
	for _, example := range PaperExamples() {
		for local, want := range map[bool]int{false: example.Radius, true: example.LocalRadius} {
			p := matrix.Problem{Matrix: example.Matrix, Question: matrix.Question{Local: local}}
			if got, _ := Oracle(p); got != want {
				t.Errorf("%s, local=%v: radius %d, want %d", example.Name, local, got, want)
			}
			for _, d := range []int{want - 1, want} {
				p.D = &d
				if _, feasible := Oracle(p); feasible != (d == want) {
					t.Errorf("%s, local=%v: d=%d is feasible: %v", example.Name, local, d, feasible)
				}
			}
		}
	}
}

func TestOracleAvoidsTheTrapsOfReduction(t *testing.T) {
	for _, trap := range []struct {
		name, rows string
		question   matrix.Question
		want       int
	}{
		{"a dominated row can be the centre", "000 111 ***", matrix.Question{Local: true}, 2},
		{"equal rows are two outliers", "000 000 111 111", matrix.Question{Outliers: new(1)}, 2},
		{"a column with one symbol has other options", "00 01", matrix.Question{Farthest: true}, 1},
	} {
		p := matrix.Problem{Matrix: must(matrix.FromLines(strings.Fields(trap.rows)...)), Question: trap.question}
		if got, feasible := Oracle(p); got != trap.want || !feasible {
			t.Errorf("%s: radius %d, feasible %v, want %d", trap.name, got, feasible, trap.want)
		}
	}
}
