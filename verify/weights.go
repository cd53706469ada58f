package verify

import (
	"errors"
	"fmt"
	"math"
	"math/bits"

	"github.com/rmc/rmc/certificate"
)

// maxMagnitude bounds every weighted sum, with room to add a few within 64 bits.
const maxMagnitude = 1 << 60

var errOverflow = errors.New("the weights are so large that their sum could overflow")

// addProduct returns total + a×b for values that are not negative, and whether it is small enough.
func addProduct(total, a, b int64) (int64, bool) {
	high, low := bits.Mul64(uint64(a), uint64(b))
	if high != 0 || low > maxMagnitude || total+int64(low) > maxMagnitude {
		return 0, false
	}
	return total + int64(low), true
}

// A weighing is a weighted sum of a node's rows. Every centre of the node that
// meets those rows makes the sum of their excesses 0 or less.
type weighing struct {
	// price is what one more column for an option adds to the sum. Only the
	// free classes have theirs set.
	price []int64
	// cheapest is the least that each free class's remaining columns can add.
	cheapest []int64
	// excess is the least that the sum can be.
	excess int64

	matrixRows []certificate.Weight
	sums       []int64
	subsets    *subsetSums
}

// weigh sums rows that bind or, with undecidedToo, that may yet do.
func (w *weighing) weigh(n *node, weights []certificate.Weight, undecidedToo bool) error {
	if err := checkWeights(n, weights, undecidedToo); err != nil {
		return err
	}
	if w.price == nil {
		w.price, w.cheapest = make([]int64, len(n.classOf)), make([]int64, len(n.size))
		w.sums = make([]int64, n.rows+1)
	}
	w.excess, w.matrixRows = 0, w.matrixRows[:0]
	for _, weight := range weights {
		if int(weight.Of) < n.rows {
			w.matrixRows = append(w.matrixRows, weight)
			w.excess += weight.By * (int64(n.load[weight.Of]) - int64(n.budget[weight.Of]))
		}
	}
	free := n.free[:n.counts[freeClasses]]
	w.priceClasses(n, free)
	for _, weight := range weights {
		if int(weight.Of) >= n.rows {
			w.addRow(n, &n.added[int(weight.Of)-n.rows], weight.By)
		}
	}
	for _, class := range free {
		w.cheapest[class], _ = w.fill(n, class, n.left[class])
		w.excess += w.cheapest[class]
	}
	return nil
}

func checkWeights(n *node, weights []certificate.Weight, undecidedToo bool) error {
	var total int64
	for _, weight := range weights {
		row, magnitude := int(weight.Of), 4*int64(n.columns)+1
		switch {
		case row < 0 || row >= n.rows+int(n.counts[addedRows]):
			return fmt.Errorf("there is no row %d", row+1)
		case weight.By < 0:
			return fmt.Errorf("row %d has the negative weight %d", row+1, weight.By)
		case row >= n.rows:
			magnitude = n.added[row-n.rows].magnitude
		case n.standing[row] == gone || !undecidedToo && !n.binds(weight.Of):
			return fmt.Errorf("row %d has a weight, but may be an outlier", row+1)
		}
		var fits bool
		if total, fits = addProduct(total, weight.By, magnitude); !fits {
			return errOverflow
		}
	}
	return nil
}

// priceClasses goes by sets of rows where that saves more than their sums cost.
func (w *weighing) priceClasses(n *node, free []int32) {
	if n.holders == nil || len(free)*len(w.matrixRows) < 16*n.rows {
		for _, class := range free {
			w.priceClass(n, class)
		}
		return
	}
	if w.subsets == nil {
		w.subsets = new(subsetSums)
	}
	w.subsets.set(w.matrixRows, n.rows, n.gain)
	for _, class := range free {
		prices := w.price[n.first[class]:n.first[class+1]]
		for s, rows := range n.holders[n.first[class]:][:len(prices)] {
			prices[s] = w.subsets.of(rows)
		}
	}
}

func (w *weighing) priceClass(n *node, class int32) {
	prices := w.price[n.first[class]:n.first[class+1]]
	cells, sums := n.cells[class], w.sums[:len(prices)+1]
	clear(sums)
	for _, weight := range w.matrixRows {
		sums[cells[weight.Of]+1] += weight.By // a hole adds to sums[0]
	}
	for s := range prices {
		prices[s] = n.gain * sums[s+1]
	}
}

func (w *weighing) addRow(n *node, row *addedRow, by int64) {
	w.excess -= by * row.most
	for _, term := range row.terms {
		w.excess += by * term.By * int64(n.least[term.Of])
		if n.freeAt[n.classOf[term.Of]] < n.counts[freeClasses] {
			w.price[term.Of] += by * term.By
		}
	}
}

// fill gives columns to a class's cheapest options, up to their limits. It
// returns what they add to the sum, and whether there was room for them all.
func (w *weighing) fill(n *node, class, columns int32) (cost int64, fits bool) {
	first, end := n.first[class], n.first[class+1]
	if end-first == 2 {
		cheap := first + int32(bit(w.price[first+1] < w.price[first]))
		dear := 2*first + 1 - cheap
		rest := max(0, columns-(n.most[cheap]-n.least[cheap]))
		return int64(columns-rest)*w.price[cheap] + int64(rest)*w.price[dear], rest <= n.most[dear]-n.least[dear]
	}
	prices, least, most := w.price[first:end], n.least[first:end], n.most[first:end]
	// Options are taken in order of price, then of number, and this is the last one taken.
	last, lastPrice := -1, int64(math.MinInt64)
	for columns > 0 {
		best, bestPrice := -1, int64(math.MaxInt64)
		for s, price := range prices {
			if most[s] <= least[s] || price < lastPrice || price == lastPrice && s <= last {
				continue
			}
			if price < bestPrice {
				best = s
			}
			bestPrice = min(bestPrice, price)
		}
		if best < 0 {
			return cost, false
		}
		count := min(columns, most[best]-least[best])
		cost += int64(count) * bestPrice
		columns, last, lastPrice = columns-count, best, bestPrice
	}
	return cost, true
}

// refutes reports whether the sum is positive for every centre of the node that meets l.
func (w *weighing) refutes(n *node, l certificate.Limit) bool {
	option, class := l.Option, n.classOf[l.Option]
	least, most, left := n.least[option], n.most[option], n.left[class]
	if l.AtLeast && l.Count > min(most, least+left) || !l.AtLeast && l.Count < least {
		return true
	}
	if left == 0 {
		return w.excess > 0
	}
	var forced int32
	if l.AtLeast {
		forced = max(0, l.Count-least)
		n.least[option] += forced
	} else {
		n.most[option] = min(most, l.Count)
	}
	cost, fits := w.fill(n, class, left-forced)
	n.least[option], n.most[option] = least, most
	return !fits || w.excess-w.cheapest[class]+cost+int64(forced)*w.price[option] > 0
}
