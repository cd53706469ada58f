package walk

import (
	"math"
	"slices"

	"github.com/rmc/rmc/internal/kernel"
	"github.com/rmc/rmc/internal/simplex"
)

// A core is the columns that a walk may change, and the options open to them.
type core struct {
	options []option
	// masks has, for each of options, the words that mark the watched rows that hold it.
	masks   []uint64
	classes []class
	columns []column
	moves   []move
	gain    int32
	// watched lists the model's rows by their bits.
	watched []int32
	// rest is the model's counts without the core's columns.
	rest []int32
}

type option struct {
	inModel int32
	// pull is the weighted reduced cost, and cost adds the tolls of the option's rows.
	pull, cost float64
}

// A class has the options and the columns that the core took from one of the model's.
type class struct{ firstOption, endOption, firstColumn, endColumn int32 }

// A column has a move for each of its options but the current one.
type column struct{ current, firstMove, endMove int32 }

type move struct{ column, target int32 }

// Counts returns the model's counts for the walk's current centre.
func (w *Walk) Counts() []int32 {
	counts := slices.Clone(w.rest)
	for _, c := range w.columns {
		counts[w.options[c.current].inModel]++
	}
	return counts
}

// chooseCore takes the options of least reduced cost, and those that have columns beside them.
func (w *Walk) chooseCore(lp *simplex.LP) {
	ranks, threshold := w.rank(lp)
	scale := w.style.Pull * float64(len(lp.Tight()))
	pairs := 0
	w.options = make([]option, 0, min(lp.Variables(), 2*w.style.Moves+lp.Variables()/lp.Model().Rows))
	for k := range lp.Classes() {
		first, end := lp.Class(k)
		begin := len(w.options)
		for v := first; v < end; v++ {
			if variable := lp.Variable(v); ranks[v] <= threshold || w.rest[variable.Option] > 0 {
				w.options = append(w.options, option{inModel: variable.Option, pull: variable.Cost * scale})
			}
		}
		if count := len(w.options) - begin; count < 2 {
			w.options = w.options[:begin]
		} else {
			w.classes = append(w.classes, class{firstOption: int32(begin), endOption: int32(len(w.options))})
			pairs += count - 1
		}
	}
	// With few classes, each may lend the walk several columns.
	const mostCopies = 4
	copies := int32(max(1, min(mostCopies, w.style.Moves/(pairs+1))))
	for k := range w.classes {
		c := &w.classes[k]
		c.firstColumn = int32(len(w.columns))
		for current := c.firstOption; current < c.endOption; current++ {
			for range min(copies, w.rest[w.options[current].inModel]) {
				w.addColumn(current, c.firstOption, c.endOption)
			}
		}
		c.endColumn = int32(len(w.columns))
	}
}

// rank returns each variable's distance from entering the basis, and the
// greatest that the core has room for. Chance decides between near equals.
func (w *Walk) rank(lp *simplex.LP) (ranks []float64, threshold float64) {
	ranks = make([]float64, lp.Variables())
	sorted := make([]float64, 0, len(ranks))
	for v := range ranks {
		variable := lp.Variable(int32(v))
		if variable.Value > 0 {
			continue // in use, and so always in
		}
		chance := float64(w.random.Uint64()>>11) / (1 << 53)
		ranks[v] = (math.Abs(variable.Cost) + 1e-6) * (1 + chance/4)
		sorted = append(sorted, ranks[v])
	}
	lp.Work += 30 * int64(len(ranks))
	if len(sorted) <= w.style.Moves {
		return ranks, math.Inf(1)
	}
	return ranks, nthLeast(sorted, w.style.Moves)
}

// nthLeast overwrites values. It never sorts more than a few times n of them.
func nthLeast(values []float64, n int) float64 {
	least, limit := values[:0], math.Inf(1)
	for _, value := range values {
		if value < limit {
			if least = append(least, value); len(least) == 2*n+2 {
				slices.Sort(least)
				least, limit = least[:n+1], least[n]
			}
		}
	}
	slices.Sort(least)
	return least[n]
}

func (w *Walk) addColumn(current, first, end int32) {
	if len(w.moves)+int(end-first) >= 1<<moveBits {
		return
	}
	w.rest[w.options[current].inModel]--
	c := column{current: current, firstMove: int32(len(w.moves))}
	for target := first; target < end; target++ {
		if target != current {
			w.moves = append(w.moves, move{int32(len(w.columns)), target})
		}
	}
	c.endMove = int32(len(w.moves))
	w.columns = append(w.columns, c)
}

// watchRows gives a bit to each row that the walk might push over its budget.
// The others go unwatched, so the caller has to check the centres it is given.
func (w *Walk) watchRows(lp *simplex.LP, loads []int32, level int) {
	const safeSlack, mostExcess = 40, 100
	bitOf := make([]int32, len(loads))
	for row, load := range loads {
		if bitOf[row] = -1; level-int(load) < min(safeSlack, len(w.columns)) {
			bitOf[row] = int32(len(w.watched))
			w.watched = append(w.watched, int32(row))
		}
	}
	words := max(1, (len(w.watched)+63)/64)
	w.planes, w.prices = make([][planeCount]uint64, words), make([]kernel.Prices, words)
	for k := range w.cushion {
		w.cushion[k] = -uint64(w.style.Cushion >> k & 1)
	}
	for row, bit := range bitOf {
		for k := 0; k < planeCount && bit >= 0; k++ {
			w.planes[bit/64][k] |= uint64(min(int(loads[row])-level+w.style.Cushion, mostExcess)>>k&1) << (bit % 64)
		}
	}
	w.masks = make([]uint64, len(w.options)*words)
	for k, o := range w.options {
		holders := lp.Model().Holders(o.inModel)
		for _, row := range holders {
			if bit := bitOf[row]; bit >= 0 {
				w.masks[k*words+int(bit/64)] |= 1 << (bit % 64)
			}
		}
		lp.Work += 2 * int64(len(holders))
	}
}
