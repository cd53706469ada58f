package vipr

import (
	"slices"

	"github.com/rmc/rmc/certificate"
)

// A weighing is a weighted sum of a node's rows, set against the least that
// each class can add to it.
type weighing struct {
	rows     []use
	total    *fact
	pricings []pricing
	// floors says of each class that it adds no less than its cheapest.
	floors []*fact
	excess int64
	// shares caches what share returns.
	shares map[[2]int]*fact
}

func (t *tree) weigh(n node, weights []certificate.Weight) *weighing {
	t.weighings++
	w := &weighing{}
	for _, weight := range weights {
		if weight.By > 0 {
			w.rows = append(w.rows, use{t.row(n, weight.Of), weight.By})
		}
	}
	w.total = sum(w.rows...)
	w.excess = -w.total.most
	for _, c := range n.classes {
		p := c.price(w.total.terms)
		cost, _ := p.cheapest()
		w.excess += cost
		w.pricings = append(w.pricings, p)
		w.floors = append(w.floors, follows(scaled(between(w.total.terms, c.first(), c.end()), -1), -cost, p.floor))
	}
	return w
}

// refutation returns an absurdity, or nil if the weights leave room.
func (w *weighing) refutation() *fact {
	if w.excess <= 0 {
		return nil
	}
	return follows(nil, -1, func() []use {
		uses := slices.Clone(w.rows)
		for _, p := range w.pricings {
			uses = append(uses, p.floor()...)
		}
		return uses
	})
}

// share returns the most that a block of classes can add to the sum, when the
// others add their least. It cuts that out of the share of a larger block, so
// that the shares of all classes cost a few copies of the sum, not one each.
func (w *weighing) share(first, width int) *fact {
	const fanOut = 8
	if first == 0 && width >= len(w.floors) {
		return w.total
	}
	key := [2]int{first, width}
	if w.shares[key] == nil {
		outer := first - first%(width*fanOut)
		end := min(first+width, len(w.floors))
		uses := []use{{w.share(outer, width*fanOut), 1}}
		most := uses[0].most
		for _, floor := range slices.Concat(w.floors[outer:first], w.floors[end:min(outer+width*fanOut, len(w.floors))]) {
			if len(floor.terms) > 0 {
				uses, most = append(uses, use{floor, 1}), most+floor.most
			}
		}
		terms := between(w.total.terms, w.pricings[first].first(), w.pricings[end-1].end())
		w.shares[key] = follows(terms, most, func() []use { return uses })
	}
	return w.shares[key]
}

// force derives a limit on a count. Its opposite is tried in the class, and the
// absurdity that follows is then solved for the limit instead.
func (w *weighing) force(class, at int, limit certificate.Limit) *fact {
	forced := assumeLimit(limit)
	forced.why = func() reason {
		opposite := assumeNot(forced)
		trial := w.pricings[class].clone()
		trial.counts[at] = trial.counts[at].with(opposite)
		uses := trial.conflict()
		if uses == nil {
			uses = append(pricing{trial, w.pricings[class].prices}.floor(), use{w.share(class, 1), 1})
		}
		// The weights alone refute nothing, so the opposite has a part.
		k := slices.IndexFunc(uses, func(u use) bool { return u.fact == opposite })
		divisor := uses[k].by
		return reason{"rnd", slices.Delete(uses, k, k+1), divisor}
	}
	return forced
}

func (t *tree) fix(n node, weights []certificate.Weight, limits []certificate.Limit) node {
	w := t.weigh(n, weights)
	if n.absurd = w.refutation(); n.absurd != nil {
		return n
	}
	w.shares = map[[2]int]*fact{}
	var forced []*fact
	for _, limit := range limits {
		if class, at, found := n.find(limit.Option); found {
			forced = append(forced, w.force(class, at, limit))
		}
	}
	return n.narrow(forced...).foldedIfPinned(foldAtOnce)
}
