package vipr

// A fold replaces the counts that have only one value left by that value. A
// leaf below it then names only what is still free, at the price of restating
// each row that it weighs once.
type fold struct {
	parent *fold
	depth  int
	gone   map[int32]count
}

type foldedFact struct {
	under *fold
	*fact
}

// apply returns a fact without the counts that this fold and those above it removed.
func (d *fold) apply(f *fact) *fact {
	if d == nil {
		return f
	}
	for len(f.folded) <= d.depth {
		f.folded = append(f.folded, foldedFact{})
	}
	if f.folded[d.depth].under != d {
		f.folded[d.depth] = foldedFact{d, d.remove(d.parent.apply(f))}
	}
	return f.folded[d.depth].fact
}

func (d *fold) remove(f *fact) *fact {
	var terms []term
	most, uses := f.most, []use{{f, 1}}
	for _, t := range f.terms {
		if n, gone := d.gone[t.Of]; gone {
			u := n.cancel(t.By)
			most, uses = most+u.by*u.most, append(uses, u)
		} else {
			terms = append(terms, t)
		}
	}
	if len(uses) == 1 {
		return f
	}
	return follows(terms, most, func() []use { return uses })
}

// folded returns the node without its pinned counts.
func (n node) folded() node {
	d := &fold{parent: n.fold, depth: n.fold.depth + 1, gone: map[int32]count{}}
	var classes []*class
	for _, c := range n.classes {
		before := len(d.gone)
		for at, value := range c.pinned {
			d.gone[c.counts[at].option] = c.pin(at, value)
		}
		switch removed := len(d.gone) - before; removed {
		case 0:
			classes = append(classes, c)
		case len(c.counts):
		default:
			rest := &class{atMost: d.remove(c.atMost), atLeast: d.remove(c.atLeast)}
			for _, count := range c.counts {
				if _, gone := d.gone[count.option]; !gone {
					rest.counts = append(rest.counts, count)
				}
			}
			classes = append(classes, rest)
		}
	}
	if len(d.gone) > 0 {
		n.classes, n.fold = classes, d
	}
	return n
}

// foldedIfPinned folds the node if that removes a number of counts, and a quarter of them all.
func (n node) foldedIfPinned(enough int) node {
	if n.absurd != nil {
		return n
	}
	var all, pinned int
	for _, c := range n.classes {
		all += len(c.counts)
		for range c.pinned {
			pinned++
		}
	}
	if pinned < enough || 4*pinned < all {
		return n
	}
	return n.folded()
}

// settle returns the first fold, which removes the columns that the proof calls
// settled. A column's one option is taken. Where there are more, the centre is
// the farthest, and a row only gains from leaving its matches there uncounted.
func (p *program) settle() *fold {
	d := &fold{gone: map[int32]count{}}
	for _, g := range p.groups[p.classes:] {
		for option := g.first; option < g.end; option++ {
			d.gone[option] = count{lower: p.notNegative(option)}
		}
		if g.end == g.first+1 {
			d.gone[g.first] = count{lower: p.filled(g, -1), upper: p.filled(g, 1)}
		}
	}
	return d
}
