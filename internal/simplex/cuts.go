package simplex

import "errors"

// Assume adds a row to an LP that Compact did not make: the weighted sum of the
// options' counts is at most most or, if above is set, more than that.
func (lp *LP) Assume(terms []Weight, most int64, above bool, level int) error {
	variableOf, coefficients, sign := lp.variablesByOption(), make([]float64, lp.padded), 1.0
	if above {
		sign, most = -1, -most-1
	}
	for _, term := range terms {
		if uint(term.Of) >= uint(len(variableOf)) {
			return errors.New("a split weighs an option that the matrix lacks")
		}
		coefficients[variableOf[term.Of]] += sign * float64(term.By)
	}
	lp.addCut(coefficients, float64(most), 1, level)
	return nil
}

func (lp *LP) addCut(coefficients []float64, most, slope float64, level int) {
	r := row{id: int32(lp.model.Rows) + lp.cuts, coefficients: coefficients, constant: slope*float64(level) - most, slope: slope}
	lp.cuts++
	lp.addRow(r, lp.loadOf(&r, lp.x))
}
