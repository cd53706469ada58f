package verify

import (
	"math/bits"
	"slices"

	"github.com/rmc/rmc/certificate"
)

// A node is the set of centres that a subtree of the proof has to refute.
type node struct {
	*Classes
	// Each option's count lies from least to most.
	least, most []int32
	// left counts a class's columns beyond the least counts of its options.
	left []int32
	// The classes with columns left are free[:counts[freeClasses]].
	free, freeAt []int32
	// load is each row's load from the least counts alone.
	load     []int32
	budget   []int32
	standing []int32
	added    []addedRow
	counts   [5]int32

	trail []change
}

// What node.counts holds.
const (
	freeClasses   = iota
	addedRows     // how much of node.added is in force
	spareOutliers // how many undecided rows may yet be outliers
	isEmpty       // 1 if the node is plainly without a centre
	hasCentreRow  // 1 below a Centre step
)

// A row's standing.
const (
	undecided = iota
	kept
	gone
)

// An addedRow is an inequality on the counts that a Split assumed.
type addedRow struct {
	terms []certificate.Weight
	most  int64
	// magnitude exceeds the absolute value of both sides together.
	magnitude int64
}

// A change undoes one assignment or, if at is nil, one rise of an option's least count.
type change struct {
	at            *int32
	option, value int32
}

func newNode(c *Classes, budget int) node {
	n := node{
		Classes: c,
		least:   make([]int32, len(c.classOf)), most: make([]int32, len(c.classOf)),
		left: slices.Clone(c.size), load: slices.Clone(c.base),
		budget: make([]int32, c.rows), standing: make([]int32, c.rows),
	}
	for option, class := range c.classOf {
		n.most[option] = c.size[class]
	}
	for class := range int32(len(c.size)) {
		n.free = append(n.free, class)
	}
	n.freeAt = slices.Clone(n.free)
	for i := range n.budget {
		// No load exceeds the number of columns, so a larger budget says no more.
		n.budget[i] = int32(min(budget, c.columns))
		if c.problem.Bounds != nil {
			n.budget[i] += int32(min(c.problem.Bounds[i], c.columns-int(n.budget[i])))
		}
	}
	n.counts[freeClasses] = int32(len(n.free))
	n.counts[spareOutliers] = int32(min(c.problem.MaxOutliers(), c.rows))
	return n
}

func (n *node) clone() node {
	return node{
		Classes: n.Classes,
		least:   slices.Clone(n.least), most: slices.Clone(n.most), left: slices.Clone(n.left),
		free: slices.Clone(n.free), freeAt: slices.Clone(n.freeAt),
		load: slices.Clone(n.load), budget: slices.Clone(n.budget), standing: slices.Clone(n.standing),
		added: slices.Clone(n.added), counts: n.counts,
	}
}

// set records only what changes, so that idle steps take no memory.
func (n *node) set(at *int32, value int32) {
	if *at != value {
		n.trail = append(n.trail, change{at: at, value: *at})
		*at = value
	}
}

func (n *node) undoTo(mark int) {
	for _, c := range slices.Backward(n.trail[mark:]) {
		if c.at != nil {
			*c.at = c.value
		} else {
			n.fold(c.option, -c.value)
		}
	}
	n.trail = n.trail[:mark]
}

// fold gives an option some more columns for good, and charges them to the rows.
func (n *node) fold(option, columns int32) {
	class := n.classOf[option]
	n.least[option] += columns
	n.left[class] -= columns
	held, charge := option-n.first[class], int32(n.gain)*columns
	if n.holders != nil {
		for rows, load := uint64(n.holders[option]), n.load; rows != 0; rows &= rows - 1 {
			load[bits.TrailingZeros64(rows)] += charge
		}
		return
	}
	for i, cell := range n.cells[class] {
		n.load[i] += charge * int32(bit(cell == held))
	}
}

func (n *node) raise(option, columns int32) {
	if columns > 0 {
		n.trail = append(n.trail, change{option: option, value: columns})
		n.fold(option, columns)
	}
}

// narrow adds a limit. The caller must tidy the option's class afterwards.
func (n *node) narrow(l certificate.Limit) {
	switch option := l.Option; {
	case l.AtLeast && l.Count > min(n.most[option], n.least[option]+n.left[n.classOf[option]]),
		!l.AtLeast && l.Count < n.least[option]:
		n.set(&n.counts[isEmpty], 1)
	case l.AtLeast:
		n.raise(option, l.Count-n.least[option])
	case l.Count < n.most[option]:
		n.set(&n.most[option], l.Count)
	}
}

// tidy takes a class with no choice left off the free list, so that a leaf
// costs only what is still free.
func (n *node) tidy(class int32) {
	last := n.counts[freeClasses] - 1
	var room, choices int64
	for option := n.first[class]; option < n.first[class+1]; option++ {
		room += int64(n.most[option] - n.least[option])
		choices += int64(bit(n.most[option] > n.least[option]))
	}
	switch left := int64(n.left[class]); {
	case room < left:
		n.set(&n.counts[isEmpty], 1)
	case n.freeAt[class] <= last && (left == 0 || room == left || choices == 1):
		for option := n.first[class]; option < n.first[class+1]; option++ {
			n.raise(option, min(n.most[option]-n.least[option], n.left[class]))
		}
		at, other := n.freeAt[class], n.free[last]
		n.free[at], n.freeAt[other] = other, at
		n.free[last], n.freeAt[class] = class, last
		n.set(&n.counts[freeClasses], last)
	}
}

// binds reports whether every centre of the node keeps a row within its budget.
func (n *node) binds(row int32) bool {
	return n.standing[row] == kept || n.standing[row] == undecided && n.counts[spareOutliers] <= 0
}

func (n *node) spendOutliers(count int) {
	n.set(&n.counts[spareOutliers], max(-1, n.counts[spareOutliers]-int32(count)))
	if n.counts[spareOutliers] < 0 {
		n.set(&n.counts[isEmpty], 1)
	}
}
