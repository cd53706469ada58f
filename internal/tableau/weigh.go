package tableau

import (
	"github.com/rmc/rmc/internal/kernel"
	"github.com/rmc/rmc/internal/simplex"
)

// scale is the sum of the weights, about. No multiplier passes four times it, so their sums fit in 32 bits.
const scale = 1 << 20

// weigh rounds the equations' multipliers, and sets weights and prices. It
// returns, exactly, at most the weighted sum of the rows' loads less their
// budgets for any centre of the node. A variable that is just leaving the basis has its cost given.
func (t *Tableau) weigh(leaving int32, cost float32) (excess int64) {
	clear(t.multipliers)
	clear(t.prices[len(t.rows):t.equations])
	t.weights, t.live = t.weights[:0], t.live[:0]
	equations := int32(t.equations)
	for j, v := range t.nonbasic {
		if v < equations {
			excess += t.multiply(v, t.cost[j])
		} else {
			t.live = append(t.live, v)
		}
	}
	for _, v := range t.basic[1:] {
		if v >= equations {
			t.live = append(t.live, v)
		} else if v == leaving {
			excess += t.multiply(v, cost)
		}
	}
	sums := t.sums[:len(t.live)]
	kernel.SignedSums(sums, t.live, t.signs, t.multipliers)
	for k, v := range t.live {
		// The price of variable 0 stands in where there is no guard, since a branch here would be a coin toss.
		guard := t.variables[v].guard
		excess += t.price(v, sums[k]+t.prices[max(0, guard)]&^(guard>>31))
	}
	t.Work += int64(8*len(t.nonbasic) + len(t.live)*t.height/16)
	return excess
}

// multiply gives an equation its multiplier, and returns the least that this adds to the excess.
func (t *Tableau) multiply(v int32, cost float32) int64 {
	var multiplier int32
	if cost > -4 && cost < 4 {
		multiplier = int32(float32(cost*scale) + 0.5)
	}
	if int(v) < len(t.rows) {
		if multiplier = max(0, multiplier); multiplier > 0 {
			t.weights = append(t.weights, simplex.Weight{Of: t.rows[v], By: int64(multiplier)})
		}
		t.multipliers[v] = multiplier
	}
	return t.price(v, multiplier) - int64(multiplier)*int64(t.room[v])
}

func (t *Tableau) price(v, price int32) (least int64) {
	t.prices[v] = price
	return min(int64(price)*int64(t.least[v]), int64(price)*int64(t.most[v]))
}

// Fix applies the limits that the reduced costs force on a solved node, if they
// settle enough columns to pay. It returns them with the weights that force
// them. Both last until the tableau is next used.
func (t *Tableau) Fix() (weights []simplex.Weight, limits []simplex.Limit) {
	dear, gap, sides := 0, -t.value[0], t.side[:len(t.nonbasic)]
	for j, cost := range t.cost[:len(sides)] {
		dear += bit(cost*sides[j] > gap) & bit(int(t.nonbasic[j]) >= len(t.rows))
	}
	if 5*dear < len(t.nonbasic) {
		return nil, nil
	}
	spare := -t.weigh(objective, 0)
	t.limits = t.limits[:0]
	for j := len(t.nonbasic) - 1; j >= 0 && spare >= 0; j-- {
		v, side := t.nonbasic[j], int64(t.side[j])
		cost := int64(t.prices[v]) * side
		if cost*int64(t.most[v]-t.least[v]) <= spare || int(v) < len(t.rows) {
			continue
		}
		if reach := int32(spare / cost); side > 0 {
			t.most[v] = t.least[v] + reach
		} else {
			t.least[v] = t.most[v] - reach
		}
		if t.limits = append(t.limits, t.limitOf(v, side < 0)); t.least[v] == t.most[v] {
			t.settle(j)
		}
	}
	t.Work += 100 * int64(len(t.limits))
	return t.weights, t.limits
}

func bit(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
