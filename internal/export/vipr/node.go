package vipr

import (
	"slices"
	"sort"

	"github.com/rmc/rmc/certificate"
)

// A node is what is known at one place of the tree. It is a value: a child
// copies whatever it changes.
type node struct {
	classes []*class
	fold    *fold
	// added has the rows that splits assumed.
	added []*fact
	// held has the rows that are known to be within a budget, whatever the outliers.
	held      map[int32]*fact
	allowance *allowance
	// absurd, unless nil, refutes the node. The steps below it are then only counted.
	absurd *fact
}

// find returns the places of an option's class and count, unless it was folded away.
func (n *node) find(option int32) (class, at int, found bool) {
	class = sort.Search(len(n.classes), func(k int) bool { return n.classes[k].end() > option })
	if class < len(n.classes) {
		at, found = n.classes[class].find(option)
	}
	return class, at, found
}

// narrow adds facts that each limit one count.
func (n node) narrow(limits ...*fact) node {
	before := n.classes
	n.classes = slices.Clone(before)
	for _, limit := range limits {
		k, at, found := n.find(limit.terms[0].Of)
		if !found {
			if constant := n.fold.apply(limit); constant.most < 0 {
				n.absurd = constant
			}
			continue
		}
		if n.classes[k] == before[k] {
			n.classes[k] = before[k].clone()
		}
		n.classes[k].counts[at] = n.classes[k].counts[at].with(limit)
	}
	for k, c := range n.classes {
		if c != before[k] && n.absurd == nil {
			if conflict := c.conflict(); conflict != nil {
				n.absurd = absurdity(conflict...)
			}
		}
	}
	return n
}

func (n node) add(row *fact) node {
	n.added = append(slices.Clip(n.added), row)
	return n
}

func assumeLimit(l certificate.Limit) *fact {
	if l.AtLeast {
		return assume([]term{{Of: l.Option, By: -1}}, -int64(l.Count))
	}
	return assume([]term{{Of: l.Option, By: 1}}, int64(l.Count))
}
