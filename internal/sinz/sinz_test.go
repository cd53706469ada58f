package sinz

import (
	"math/bits"
	"slices"
	"testing"
)

func TestAtMostOneHasAModelExactlyWhenAtMostOneLiteralIsTrue(t *testing.T) {
	for size := range 7 {
		var literals []int
		for variable := range size {
			literals = append(literals, variable+1)
		}
		var clauses [][2]int
		AtMostOne(literals, func(count int) int { return size + count }, func(a, b int) { clauses = append(clauses, [2]int{a, b}) })
		if want := max(0, 3*size-4); len(clauses) != want {
			t.Errorf("%d literals take %d clauses, want %d", size, len(clauses), want)
		}
		extends := make([]bool, 1<<size)
		for values := range 1 << (2 * size) {
			fails := func(literal int) bool { return (values>>(max(literal, -literal)-1)&1 == 1) != (literal > 0) }
			if !slices.ContainsFunc(clauses, func(c [2]int) bool { return fails(c[0]) && fails(c[1]) }) {
				extends[values%(1<<size)] = true
			}
		}
		for values, got := range extends {
			if want := bits.OnesCount(uint(values)) <= 1; got != want {
				t.Errorf("the values %0*b extend to a model: %v, want %v", size, values, got, want)
			}
		}
	}
}
