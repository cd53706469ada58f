// Package tableau solves the small relaxations at the bottom of a search tree,
// where nearly all the nodes are.
//
// It is a dual simplex method on a dense tableau in single precision, so that a
// pivot is one sweep over a few kilobytes and a node is saved by a copy. That
// precision only guides: each refutation and each fixing is worked out again in integers.
package tableau

import (
	"github.com/rmc/rmc/internal/kernel"
	"github.com/rmc/rmc/internal/simplex"
	"github.com/rmc/rmc/internal/turns"
)

// A Tableau is the relaxation of one node, with its current basis. Row 0 is the
// objective: how far the greatest load lies above the level.
type Tableau struct {
	*program
	// cells has, column by column, what raising a nonbasic variable by 1 adds to each basic one.
	cells []float32
	// floats holds the six that follow it.
	floats []float32
	// These are by row. A value should lie from low to high, and norm is the row's squared length.
	value, low, high, norm []float32
	// These are by column. cost is row 0, and side is +1 at the least count, -1 at
	// the most, and 0 for a variable that cannot move or a column not in use.
	cost, side []float32

	// integers holds the five that follow it.
	integers []int32
	// basic and nonbasic name the variables of the rows and of the columns.
	basic, nonbasic []int32
	least, most     []int32
	// room is each equation's constant, with the settled counts taken off.
	room []int32

	*scratch
	// Work adds up an estimate of the time spent, until the caller resets it.
	Work turns.Work
}

// scratch is shared by the copies that one goroutine works on.
type scratch struct {
	rate, column, zeros     []float32
	taken                   []float32
	members                 []int
	keys                    []uint32
	multipliers, live, sums []int32
	prices                  []int32
	weights                 []simplex.Weight
	limits                  []simplex.Limit
}

func (p *program) newScratch() *scratch {
	return &scratch{
		rate: make([]float32, p.width), column: make([]float32, p.height), zeros: make([]float32, p.height), keys: make([]uint32, p.width),
		multipliers: make([]int32, p.height), sums: make([]int32, len(p.variables)), prices: make([]int32, len(p.variables)),
		taken: make([]float32, p.equations+1),
	}
}

func (t *Tableau) carve(rows, columns int) {
	t.value, t.low, t.high, t.norm = t.floats[:t.height], t.floats[t.height:2*t.height], t.floats[2*t.height:3*t.height], t.floats[3*t.height:4*t.height]
	t.cost, t.side = t.floats[4*t.height:][:t.width], t.floats[4*t.height+t.width:]
	variables := len(t.variables)
	t.least, t.most = t.integers[:variables], t.integers[variables:2*variables]
	rest := t.integers[2*variables:]
	t.room, t.basic, t.nonbasic = rest[:t.equations], rest[t.equations:][:rows], rest[t.equations+t.height:][:columns]
}

// CopyFrom makes t the same node as another of this goroutine's tableaus, in t's own memory.
func (t *Tableau) CopyFrom(from *Tableau) {
	t.program, t.scratch, t.Work = from.program, from.scratch, int64(from.Bytes()/32)
	t.cells, t.floats, t.integers = append(t.cells[:0], from.cells...), append(t.floats[:0], from.floats...), append(t.integers[:0], from.integers...)
	t.carve(len(from.basic), len(from.nonbasic))
}

// Clone returns a tableau that another goroutine may use.
func (t *Tableau) Clone() *Tableau {
	clone := &Tableau{}
	clone.CopyFrom(t)
	clone.scratch = t.newScratch()
	return clone
}

// Bytes returns about how much memory a copy takes.
func (t *Tableau) Bytes() int { return 4 * (len(t.cells) + len(t.floats) + len(t.integers)) }

// Gap returns about how far the objective lies below the level.
func (t *Tableau) Gap() float64 { return -float64(t.value[0]) }

func (t *Tableau) columnOf(j int) []float32 { return t.cells[j*t.height:][:t.height] }

// restingAt returns the value of a column's variable.
func (t *Tableau) restingAt(j int) int32 {
	if t.side[j] < 0 {
		return t.most[t.nonbasic[j]]
	}
	return t.least[t.nonbasic[j]]
}

func (t *Tableau) place(row int, v int32) {
	t.basic[row], t.low[row], t.high[row] = v, float32(t.least[v]), float32(t.most[v])
}

// settle takes a column whose variable can no longer move out of the pivots.
// That of a key stays, since its cost is its equation's multiplier.
func (t *Tableau) settle(j int) {
	v, last := t.nonbasic[j], len(t.nonbasic)-1
	if t.side[j] = 0; int(v) < t.equations {
		return
	}
	if count := t.least[v]; count != 0 {
		for equation, sign := range t.signsOf(v)[:len(t.rows)] {
			t.room[equation] -= int32(sign) * count
		}
		if guard := t.variables[v].guard; guard != none {
			t.room[guard] -= count
		}
	}
	copy(t.columnOf(j), t.columnOf(last))
	t.nonbasic[j], t.cost[j], t.side[j], t.side[last] = t.nonbasic[last], t.cost[last], t.side[last], 0
	t.nonbasic, t.cells = t.nonbasic[:last], t.cells[:last*t.height]
}

// padded returns the number of columns, with one to spare, rounded up for the kernels.
func (t *Tableau) padded() int { return kernel.Pad(len(t.nonbasic)+1, kernel.SingleLanes) }
