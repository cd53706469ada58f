package vipr

import "github.com/rmc/rmc/certificate"

// centre branches on whether a row is the local centre.
func (t *tree) centre(row int32) {
	isCentre := assume([]term{{Of: t.firstCentre + row, By: -1}}, -1)
	t.branch(isCentre, func(n node, _ *fact) node {
		return n.hold([]int32{row}, func(int32) *fact {
			return sum(use{t.ownConstraint(row), 1}, use{isCentre, t.base[row]})
		})
	}, func(n node, notCentre *fact) node {
		t.notCentres = append(t.notCentres, use{notCentre, 1})
		return n
	})
}

// far is a Centre step whose child drops one far row after another.
func (t *tree) far(row int32, others []int32) error {
	t.centre(row)
	own := certificate.Weight{Of: row, By: 1}
	for _, other := range others {
		if t.node.absurd == nil {
			if err := t.drop([]certificate.Weight{own, {Of: other, By: 1}}); err != nil {
				return err
			}
		}
	}
	return t.leaf([]certificate.Weight{own})
}

// closeIfNoCentre closes the root once every row is ruled out.
func (t *tree) closeIfNoCentre() {
	if len(t.notCentres) == t.rows && t.refutation == nil {
		t.close(absurdity(append(t.notCentres, use{t.someCentre, 1})...))
	}
}
