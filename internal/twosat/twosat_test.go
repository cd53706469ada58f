package twosat_test

import (
	"runtime/debug"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/rmc/rmc/internal/enginetest"
	"github.com/rmc/rmc/internal/twosat"
)

type clauses [][]twosat.Literal

func (c clauses) solve(t rapid.TB, variables int32) (solution twosat.Solution, satisfiable bool) {
	solution, err := twosat.Solve(int(variables), func(clause func(a, b twosat.Literal)) error {
		for _, pair := range c {
			clause(pair[0], pair[1])
		}
		return nil
	}, func(int64) error { return nil })
	if err != nil {
		t.Fatal(err)
	}
	for variable := range variables {
		if solution.Contradictory(variable + 1) {
			return solution, false
		}
	}
	return solution, true
}

func (c clauses) holdUnder(value func(variable twosat.Literal) bool) bool {
	holds := func(l twosat.Literal) bool { return value(max(l, -l)) == (l > 0) }
	return !slices.ContainsFunc(c, func(pair []twosat.Literal) bool { return !slices.ContainsFunc(pair, holds) })
}

func TestSolveAgreesWithTryingEveryAssignment(t *testing.T) {
	const variables = 6
	literal := rapid.SampledFrom([]twosat.Literal{1, -1, 2, -2, 3, -3, 4, -4, 5, -5, 6, -6})
	enginetest.Check(t, 3000, func(t *rapid.T) {
		formula := clauses(rapid.SliceOfN(rapid.SliceOfN(literal, 2, 2), 4, 20).Draw(t, "clauses"))
		want := false
		for values := range 1 << variables {
			want = want || formula.holdUnder(func(variable twosat.Literal) bool { return values>>(variable-1)&1 == 1 })
		}
		if solution, got := formula.solve(t, variables); got != want || got && !formula.holdUnder(solution.True) {
			t.Fatalf("satisfiable: %v, want %v, with a model", got, want)
		}
	})
}

func TestALongCycleNeedsNoStack(t *testing.T) {
	const variables = 200_000
	defer debug.SetMaxStack(debug.SetMaxStack(1 << 20))
	formula := clauses{{1, 1}, {-variables, -1}}
	for variable := range twosat.Literal(variables - 1) {
		formula = append(formula, []twosat.Literal{-variable - 1, variable + 2})
	}
	if _, satisfiable := formula.solve(t, variables); satisfiable {
		t.Error("1 holds and implies its own negation, yet the formula is satisfiable")
	}
}
