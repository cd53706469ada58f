// Package search is the search tree that the paper's branching algorithms walk.
//
// Where the paper copies the matrix without a column, a [Tree] fixes the column
// in place, keeps budgets and distances up to date, and undoes that on the way
// back. It writes the proof as it goes. Later subcases also exclude the earlier
// ones, which only lowers budgets, so the paper's bounds stand.
package search

import (
	"context"
	"slices"

	"github.com/rmc/rmc/internal/engine"
	"github.com/rmc/rmc/internal/model"
	"github.com/rmc/rmc/internal/proof"
	"github.com/rmc/rmc/internal/turns"
)

// An Algorithm searches the tree's current node. It returns false once it has
// refuted the node, and true to end the search.
type Algorithm func(*Tree) bool

// None stands where there is no row.
const None int32 = -1

// A Tree is a search for a centre of a model whose classes have one column each.
type Tree struct {
	// Observe, unless nil, hears of each node below the root as it is entered,
	// and of the row that the node is a case of. The root has depth 0.
	Observe func(depth int, row int32)
	// Nodes counts the nodes so far, and the partial vectors of [Tree.Enumerate].
	Nodes int

	node
	planes planes
	// first is the row that the candidate was copied from, or None.
	first int32
	pairs bool

	ctx  context.Context
	turn *turns.Turn
	log  *proof.Log
	err  error
	// leafWork is what the checker spends on a leaf.
	leafWork     turns.Work
	depth, calls int
}

// New returns the root of a search for a centre of m that meets a level.
func New(ctx context.Context, job *engine.Job, m *model.Model, level int, log *proof.Log) *Tree {
	t := &Tree{Nodes: 1, first: None, pairs: !job.Bare, ctx: ctx, turn: job.Turn, log: log}
	t.node, t.planes = newNode(m), newPlanes(m)
	if log != nil {
		t.leafWork = turns.Work(100 + 8*m.Options)
	}
	for row := range int32(m.Rows) {
		t.addRow(row, level)
		t.planes.addRow(m, row)
		if t.work += turns.Work(6 * m.Classes); t.stopped() {
			break
		}
	}
	return t
}

// Run returns the counts of the centre that an algorithm finds, or nil.
func (t *Tree) Run(algorithm Algorithm) ([]int32, error) {
	if t.err != nil || !algorithm(t) || t.err != nil {
		return nil, t.err
	}
	counts := make([]int32, t.m.Options)
	for column, option := range t.candidate {
		if option == t.hole {
			option = t.m.First[column]
		}
		counts[option] = 1
	}
	return counts, nil
}

// Rows returns the number of rows.
func (t *Tree) Rows() int32 { return int32(t.m.Rows) }

// Budget returns how many more columns may cost a row: the paper's dᵢ.
func (t *Tree) Budget(row int32) int32 { return t.budget[row] }

// Missing counts the holes that a row had at the root.
func (t *Tree) Missing(row int32) (holes int32) {
	for _, option := range t.m.Held(int(row)) {
		if option == t.hole {
			holes++
		}
	}
	return holes
}

// Cheapest returns the first of the rows of least cost. There must be a row.
func (t *Tree) Cheapest(cost func(row int32) int32) int32 {
	costs := make([]int32, t.m.Rows)
	for row := range t.Rows() {
		costs[row] = cost(row)
	}
	return int32(slices.Index(costs, slices.Min(costs)))
}

// StartFrom makes a row the candidate centre, at the root. Until then the
// candidate is all holes, which match no row.
func (t *Tree) StartFrom(row int32) {
	t.first = row
	for column, option := range t.m.Held(int(row)) {
		t.aim(int32(column), option)
	}
}

// StartFromConsensus makes the candidate the best centre for the sum of the loads, at the root.
func (t *Tree) StartFromConsensus() {
	for option, count := range t.m.Consensus() {
		if count > 0 {
			t.aim(t.m.ClassOf[option], int32(option))
		}
	}
}

// Unmet returns a row that the candidate does not meet, if there is one: of
// those with the least budget, and so the fewest subcases, the farthest.
func (t *Tree) Unmet() (row int32, found bool) {
	row = None
	least := int64(1) << 62
	for i, excess := range t.excess {
		if key := int64(t.budget[i])<<32 - int64(excess); excess > 0 && key < least {
			row, least = int32(i), key
		}
	}
	t.work += turns.Work(2 * len(t.excess))
	return row, row != None
}

// Descend searches the current node as a child that is a case of a row.
func (t *Tree) Descend(row int32, algorithm Algorithm) bool {
	if t.depth++; t.Observe != nil {
		t.Observe(t.depth, row)
	}
	done := t.call(algorithm)
	t.depth--
	return done
}

// callsPerStack keeps each goroutine's stack far below the runtime's limit.
const callsPerStack = 1 << 14

// call recurses, on a fresh stack now and then, so that no depth overflows.
func (t *Tree) call(algorithm Algorithm) (done bool) {
	if t.Nodes++; t.stopped() {
		return true
	}
	if t.calls++; t.calls%callsPerStack != 0 {
		done = algorithm(t)
	} else {
		done = t.callOnNewStack(algorithm)
	}
	t.calls--
	return done
}

func (t *Tree) callOnNewStack(algorithm Algorithm) (done bool) {
	fault := make(chan error)
	go func() {
		fault <- engine.Guard(func() error {
			done = algorithm(t)
			return nil
		})
	}()
	if err := <-fault; err != nil {
		t.err = err
		return true
	}
	return done
}

// stopped hands in the work done, and reports whether the search must end.
func (t *Tree) stopped() bool {
	const batch = 20_000
	if t.work += 50; t.work >= batch && t.err == nil {
		t.err, t.work = t.turn.Spend(t.ctx, t.work), 0
	}
	return t.err != nil
}
