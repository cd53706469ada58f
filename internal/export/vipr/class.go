package vipr

import (
	"cmp"
	"math"
	"slices"
)

// A count is the range of an option's count, with the facts that give its ends.
type count struct {
	option int32
	// lower is always set. upper is nil while only the class's size limits the count.
	lower, upper *fact
}

func (c count) least() int64 { return -c.lower.most }

func (c count) most() int64 {
	if c.upper == nil {
		return math.MaxInt32
	}
	return c.upper.most
}

// with returns the count narrowed by a fact about it alone.
func (c count) with(limit *fact) count {
	if isUpper := limit.terms[0].By > 0; isUpper && limit.most < c.most() {
		c.upper = limit
	} else if !isUpper && limit.most < c.lower.most {
		c.lower = limit
	}
	return c
}

// cancel returns the multiple of an end of the range that cancels a multiple of the count.
func (c count) cancel(by int64) use {
	if by > 0 {
		return use{c.lower, by}
	}
	return use{c.upper, -by}
}

// A class is the counts of some alike columns in a node. Nodes share classes,
// so a class never changes.
type class struct {
	counts []count
	// These say that the counts add up to one number.
	atMost, atLeast *fact
}

func (c *class) first() int32 { return c.counts[0].option }
func (c *class) end() int32   { return c.counts[len(c.counts)-1].option + 1 }

func (c *class) find(option int32) (at int, found bool) {
	return slices.BinarySearchFunc(c.counts, option, func(n count, option int32) int { return cmp.Compare(n.option, option) })
}

func (c *class) clone() *class { return &class{slices.Clone(c.counts), c.atMost, c.atLeast} }

// cancel returns the multiple of the class's total that cancels a multiple of every count.
func (c *class) cancel(by int64) use { return count{lower: c.atLeast, upper: c.atMost}.cancel(by) }

// slack returns how far the least counts are below the total, and the greatest above it.
func (c *class) slack() (below, above int64) {
	below, above = c.atMost.most, -c.atMost.most
	for _, n := range c.counts {
		below, above = below-n.least(), above+n.most()
	}
	return below, above
}

// squeeze adds up the class's total and an end of each count but the one at
// skip: the lower ends for the sign 1, and the upper ends for -1.
func (c *class) squeeze(sign int64, skip int) []use {
	uses := []use{c.cancel(-sign)}
	for k, n := range c.counts {
		if k != skip {
			uses = append(uses, n.cancel(sign))
		}
	}
	return uses
}

// conflict returns facts that add up to an absurdity, or nil if the counts can be met.
func (c *class) conflict() []use {
	for _, n := range c.counts {
		if n.least() > n.most() {
			return []use{{n.lower, 1}, {n.upper, 1}}
		}
	}
	switch below, above := c.slack(); {
	case below < 0:
		return c.squeeze(1, -1)
	case above < 0:
		return c.squeeze(-1, -1)
	}
	return nil
}

// pinned yields the place of each count that can take only one value, with that value.
func (c *class) pinned(yield func(at int, value int64) bool) {
	below, above := c.slack()
	for k, n := range c.counts {
		least, most := max(n.least(), n.most()-above), min(n.most(), n.least()+below)
		if least == most && !yield(k, least) {
			return
		}
	}
}

// pin returns a pinned count with both of its ends at its value.
func (c *class) pin(at int, value int64) count {
	n := c.counts[at]
	for _, sign := range []int64{1, -1} {
		n = n.with(follows([]term{{Of: n.option, By: sign}}, sign*value, func() []use { return c.squeeze(sign, at) }))
	}
	return n
}

// A pricing is a multiple of each count of a class that has no conflict.
type pricing struct {
	*class
	prices []int64
}

// price picks the class's share out of some terms.
func (c *class) price(terms []term) pricing {
	prices := make([]int64, len(c.counts))
	at := 0
	for _, t := range between(terms, c.first(), c.end()) {
		for c.counts[at].option != t.Of {
			at++
		}
		prices[at] = t.By
	}
	return pricing{c, prices}
}

// cheapest fills the class from its cheapest option up. It returns what that
// costs, and the price of the last option that it needed.
func (p pricing) cheapest() (cost, last int64) {
	left, _ := p.slack()
	var open []int
	for k, n := range p.counts {
		if cost += p.prices[k] * n.least(); n.most() > n.least() {
			open = append(open, k)
		}
	}
	last = slices.Min(p.prices)
	for left > 0 {
		best := slices.MinFunc(open, func(a, b int) int { return cmp.Compare(p.prices[a], p.prices[b]) })
		taken := min(left, p.counts[best].most()-p.counts[best].least())
		cost, left, last = cost+taken*p.prices[best], left-taken, p.prices[best]
		open = slices.DeleteFunc(open, func(k int) bool { return k == best })
	}
	return cost, last
}

// floor returns facts whose sum says that the class costs no less than its cheapest.
func (p pricing) floor() (uses []use) {
	_, last := p.cheapest()
	if last != 0 {
		uses = append(uses, p.cancel(last))
	}
	for k, n := range p.counts {
		if p.prices[k] != last {
			uses = append(uses, n.cancel(p.prices[k]-last))
		}
	}
	return uses
}
