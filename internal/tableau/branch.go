package tableau

import (
	"cmp"
	"math"
	"slices"

	"github.com/rmc/rmc/internal/simplex"
)

// A Branching is a basic variable and a count that it is to stay within, or to pass.
type Branching struct {
	row   int
	limit simplex.Limit
}

// Limit returns the branching as a proof has it.
func (b Branching) Limit() simplex.Limit { return b.limit }

// Opposite returns the other child's branching.
func (b Branching) Opposite() Branching { return Branching{b.row, b.limit.Opposite()} }

// promise estimates how much branching on a row raises the objective, times the
// row's norm. It is 0 unless the row has a fractional count.
func (t *Tableau) promise(row int) float32 {
	const integral = 2e-3
	part := t.value[row] - float32(math.Floor(float64(t.value[row])))
	if balance := part * (1 - part); balance > integral && int(t.basic[row]) >= len(t.rows) {
		return balance * float32(math.Sqrt(float64(balance)))
	}
	return 0
}

// Choose picks the most promising variable, and its nearer side. If no count is fractional it reports false.
func (t *Tableau) Choose() (b Branching, ok bool) {
	chosen, best := 0, float32(0)
	for row := 1; row < len(t.basic); row++ {
		if promise := t.promise(row); promise > best*t.norm[row] {
			chosen, best = row, promise/t.norm[row]
		}
	}
	if t.Work += 3 * int64(len(t.basic)); chosen == 0 {
		return b, false
	}
	return t.branchingAt(chosen), true
}

// Probe is Choose for a node that heads a large tree. It solves both children
// of a number of promising variables in spare, and picks the pair with the least gaps.
func (t *Tableau) Probe(spare *Tableau, candidates int) (b Branching, ok bool) {
	var rows []int
	for row := 1; row < len(t.basic); row++ {
		if t.promise(row) > 0 {
			rows = append(rows, row)
		}
	}
	slices.SortStableFunc(rows, func(a, b int) int { return cmp.Compare(t.promise(b)/t.norm[b], t.promise(a)/t.norm[a]) })
	size := func(child Branching) float64 {
		spare.CopyFrom(t)
		spare.Branch(child)
		refutation, _ := spare.Solve()
		if t.Work += spare.Work; refutation != nil {
			return 0
		}
		gap := max(0, spare.Gap()) + tolerance/10
		return gap * gap * gap * gap * gap // about how a tree grows with its gap
	}
	least := math.Inf(1)
	for _, row := range rows[:min(candidates, len(rows))] {
		candidate := t.branchingAt(row)
		if total := size(candidate); total < least || !ok {
			if total += size(candidate.Opposite()); total < least || !ok {
				b, ok, least = candidate, true, total
			}
		}
	}
	return b, ok
}

func (t *Tableau) branchingAt(row int) Branching {
	variable, value := t.variables[t.basic[row]], float64(t.value[row])
	b := Branching{row, simplex.Limit{Option: variable.option, Count: variable.origin + int32(math.Floor(value))}}
	if value-math.Floor(value) > 0.5 {
		return b.Opposite()
	}
	return b
}

// Branch applies a branching that was chosen at the current basis.
func (t *Tableau) Branch(b Branching) {
	v := t.basic[b.row]
	if count := b.limit.Count - t.variables[v].origin; b.limit.AtLeast {
		t.least[v] = count
	} else {
		t.most[v] = count
	}
	t.place(b.row, v)
}
