// Package simplex solves the linear relaxation of a model: the fractional
// centre whose greatest load t is least.
//
// It is a dual simplex method that treats each class as a generalized upper
// bound. One option of each class, its key, takes whatever columns the others
// leave, so the basis is only as large as the rows in use, however many columns
// there are. Rows join as they are violated. The dual values are row weights,
// and each pivot moves them as far as pays, past many changes of key at once.
package simplex

import (
	"math"
	"slices"

	"github.com/rmc/rmc/internal/kernel"
	"github.com/rmc/rmc/internal/model"
	"github.com/rmc/rmc/internal/turns"
)

// An LP is the relaxation of one node of a search, with its current basis. Its
// variables are the options that the node has not settled.
type LP struct {
	*layout
	state
	scratch
	// settled is each model row's load while all variables are 0.
	settled []int32
	// A thrifty LP adds rows one at a time, and only patience more of them.
	thrifty  bool
	patience int
	// Work adds up an estimate of the time spent, until the caller resets it.
	Work turns.Work
}

// A layout numbers the variables. It never changes, so clones share it.
type layout struct {
	model *model.Model
	// option and class are by variable. Class c has the variables from first[c]
	// up to first[c+1]. The first pairs classes have two each.
	option, class, first []int32
	pairs                int
	size                 []float64
	// noise is a tiny cost for each variable, which breaks the ties that would stall the method.
	noise []float64
	// padded is the number of variables, rounded up for the kernels.
	padded int

	// An LP made by Compact has a parent, and the counts that it settled.
	parent *layout
	counts []settledCount
}

type settledCount struct{ option, count int32 }

// state is all that pivots and new limits change.
type state struct {
	// vectors holds the five that follow it, which are by variable.
	vectors []float64
	// The limits of a pair always agree, so that its key needs no watching.
	least, most []float64
	x           []float64
	// score is the weighted load of a column that takes the variable's option.
	score []float64
	// side is +1 at the least count, -1 at the most, and 0 for a variable that
	// is basic, a key, or fixed.
	side []float64

	key []int32
	// basics counts each class's basic variables besides its key.
	basics []int32

	rows []row
	// basis names what each position holds. Its value should lie from low to high.
	// x shows the basic values only after publish.
	basis     []int32
	value     []float64
	low, high []float64
	// inverse is the basis's inverse, with a row for each position and a column
	// for each of rows. The unused ends of its rows are 0.
	inverse []float64
	stride  int
	// norm has the squared length of each row of inverse.
	norm []float64

	cuts               int32 // that were ever added
	pivotsSinceRefresh int
}

// What a position of the basis holds, if not a variable.
const objective = -1 // always at position 0

func slackOf(row int) int32    { return int32(-2 - row) }
func rowOf(slack int32) int    { return int(-2 - slack) }
func isSlack(entry int32) bool { return entry < objective }

type scratch struct {
	// pending is the change in the rows' loads that value does not show yet.
	pending         []float64
	column, product []float64
	direction       []float64
	rate            []float64
	bitRows         []kernel.BitRow
	crossed         []uint8
	crossedClasses  []int32
	ties            []tie
	watch           *rowWatch
	weights         []Weight
}

// New returns the relaxation of a model that has rows, ready to solve.
func New(m *model.Model) *LP {
	classes := make([][]int32, m.Classes)
	options := make([]int32, m.Options)
	for option := range options {
		options[option] = int32(option)
	}
	for class := range classes {
		classes[class] = options[m.First[class]:m.First[class+1]]
	}
	lp := &LP{layout: newLayout(m, classes), settled: slices.Clone(m.Base)}
	lp.allocate(lp.layout)
	for v, option := range lp.option {
		lp.size[lp.class[v]] = float64(m.Size[m.ClassOf[option]])
		lp.most[v] = lp.size[lp.class[v]]
		lp.noise[v] = noiseOf(option)
	}
	lp.restart()
	return lp
}

// newLayout lays out classes of the caller's variables, pairs first. It leaves
// the caller's numbers in option.
func newLayout(m *model.Model, classes [][]int32) *layout {
	l := &layout{model: m, first: make([]int32, 1, len(classes)+1), size: make([]float64, len(classes))}
	variables := 0
	for _, class := range classes {
		variables += len(class)
	}
	l.option = make([]int32, 0, variables)
	for _, wantPairs := range []bool{true, false} {
		for _, class := range classes {
			if (len(class) == 2) == wantPairs {
				l.option = append(l.option, class...)
				l.first = append(l.first, int32(len(l.option)))
			}
		}
		if wantPairs {
			l.pairs = len(l.first) - 1
		}
	}
	l.class = make([]int32, len(l.option))
	for class := range classes {
		for v := l.first[class]; v < l.first[class+1]; v++ {
			l.class[v] = int32(class)
		}
	}
	l.padded = kernel.Pad(len(l.option)+kernel.Lanes, 64)
	l.noise = make([]float64, l.padded)
	return l
}

func noiseOf(option int32) float64 {
	const magnitude = 2e-8
	hash := uint64(option+1) * 0x9e3779b97f4a7c15
	hash = (hash ^ hash>>29) * 0xbf58476d1ce4e5b9
	return magnitude * float64(hash>>11) / (1 << 53)
}

func (s *state) allocate(l *layout) {
	s.vectors = make([]float64, 5*l.padded)
	s.key, s.basics = make([]int32, len(l.size)), make([]int32, len(l.size))
	s.carve()
}

func (s *state) carve() {
	length := len(s.vectors) / 5
	part := func(k int) []float64 { return s.vectors[k*length:][:length] }
	s.least, s.most, s.x, s.score, s.side = part(0), part(1), part(2), part(3), part(4)
}

func (s *state) copyFrom(from *state) {
	s.vectors, s.key, s.basics = append(s.vectors[:0], from.vectors...), append(s.key[:0], from.key...), append(s.basics[:0], from.basics...)
	s.carve()
	s.copyBasisFrom(from)
}

func (s *state) copyBasisFrom(from *state) {
	s.rows, s.basis = append(s.rows[:0], from.rows...), append(s.basis[:0], from.basis...)
	s.value, s.norm = append(s.value[:0], from.value...), append(s.norm[:0], from.norm...)
	s.low, s.high = append(s.low[:0], from.low...), append(s.high[:0], from.high...)
	s.inverse, s.stride = append(s.inverse[:0], from.inverse...), from.stride
	s.cuts, s.pivotsSinceRefresh = from.cuts, from.pivotsSinceRefresh
}

// Clone returns an LP that goes its own way from here.
func (lp *LP) Clone() *LP {
	clone := &LP{layout: lp.layout, settled: slices.Clone(lp.settled)}
	clone.copyFrom(&lp.state)
	return clone
}

// Model returns the model that lp relaxes.
func (lp *LP) Model() *model.Model { return lp.model }

// Objective returns t. No centre of the node has a smaller greatest load, but for rounding.
func (lp *LP) Objective() float64 { return lp.value[0] }

// Variables returns how many options are not settled.
func (lp *LP) Variables() int { return len(lp.option) }

// Classes returns how many classes are not settled.
func (lp *LP) Classes() int { return len(lp.size) }

// Pairs returns how many of them have two variables.
func (lp *LP) Pairs() int { return lp.pairs }

// Key returns the variable that takes the columns which the others of its class leave.
func (lp *LP) Key(class int) int32 { return lp.key[class] }

// IsBasic reports whether a variable that is no key is in the basis.
func (lp *LP) IsBasic(v int32) bool { return lp.side[v] == 0 && slices.Contains(lp.basis, v) }

// Class returns the range of a class's variables.
func (lp *LP) Class(class int) (first, end int32) { return lp.first[class], lp.first[class+1] }

// A Variable is an option of the model as the LP has it now.
type Variable struct {
	Option      int32
	Least, Most int32
	Value       float64
	// Cost is how much t rises for each column that moves to it from its class's key.
	Cost float64
}

// Variable describes variable v.
func (lp *LP) Variable(v int32) Variable {
	return Variable{lp.option[v], int32(lp.least[v]), int32(lp.most[v]), lp.x[v], lp.score[v] - lp.score[lp.key[lp.class[v]]]}
}

// Rounded returns the model's counts for a centre near the LP's point.
func (lp *LP) Rounded() []int32 {
	counts := make([]int32, lp.model.Options)
	for l := lp.layout; l != nil; l = l.parent {
		for _, settled := range l.counts {
			counts[settled.option] = settled.count
		}
	}
	for class, size := range lp.size {
		// Rounding the running sum keeps the class's total, and moves no count by 1 or more.
		var sum, given float64
		for v := lp.first[class]; v < lp.first[class+1]; v++ {
			sum += max(0, lp.x[v])
			upTo := min(size, math.Round(sum))
			counts[lp.option[v]], given = int32(upTo-given), upTo
		}
	}
	return counts
}
