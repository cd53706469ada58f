package verify

import (
	"fmt"
	"slices"
)

// parity checks that the slacks (budget minus load) of the rows in one group
// always have one parity, and those in the other group the opposite. One group
// then has odd slacks, and so a unit to spare in every row.
func (t *Tree) parity(group, others []int32) error {
	for k, row := range slices.Concat(group, others) {
		if !t.binds(row) {
			return fmt.Errorf("row %d may be an outlier", row+1)
		}
		differ, always := t.slacksDiffer(group[0], row)
		if t.counts[isEmpty] == 0 && (!always || differ != (k >= len(group))) {
			return fmt.Errorf("the parity of row %d does not follow from that of row %d", row+1, group[0]+1)
		}
	}
	t.branch(func() { t.lowerBudgets(group) }, func() { t.lowerBudgets(others) })
	return nil
}

// slacksDiffer reports whether two rows' slacks differ in parity, and whether
// that is the same for every centre of the node.
func (n *node) slacksDiffer(a, b int32) (differ, always bool) {
	sum := n.budget[a] ^ n.load[a] ^ n.budget[b] ^ n.load[b]
	for _, class := range n.free[:n.counts[freeClasses]] {
		var canBe [2]bool // can a column of the class change the sum by an even, or an odd, amount?
		for option := n.first[class]; option < n.first[class+1]; option++ {
			if n.most[option] > n.least[option] {
				canBe[bit(n.holds(a, option) != n.holds(b, option))] = true
			}
		}
		if canBe[0] && canBe[1] {
			return false, false
		} else if canBe[1] {
			sum ^= n.left[class]
		}
	}
	return sum&1 == 1, true
}

func (n *node) lowerBudgets(rows []int32) {
	for _, row := range rows {
		if n.budget[row] < 0 {
			n.set(&n.counts[isEmpty], 1)
		} else {
			n.set(&n.budget[row], n.budget[row]-1)
		}
	}
}
