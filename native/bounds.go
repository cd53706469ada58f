package native

import (
	"errors"
	"slices"

	"github.com/rmc/rmc/internal/model"
	"github.com/rmc/rmc/internal/proof"
	"github.com/rmc/rmc/matrix"
)

// boundRange returns the least and the greatest dᵢ of a problem that has them.
func boundRange(p matrix.Problem) (least, greatest int, err error) {
	switch {
	case p.Farthest:
		return 0, 0, errors.New("it keeps the centre near the rows, so it cannot go with --farthest")
	case p.Bounds != nil:
		return slices.Min(p.Bounds), slices.Max(p.Bounds), nil
	case p.D == nil:
		return 0, 0, errors.New("it needs -d or --bounds")
	}
	return *p.D, *p.D, nil
}

// budgetsOf returns how many of its known columns each row may differ in, and
// how many it has. If a budget is negative it closes the log's node instead.
func budgetsOf(m *model.Model, level int, log *proof.Log) (budgets, known []int32, refuted bool) {
	budgets, known = make([]int32, m.Rows), make([]int32, m.Rows)
	for row := range m.Rows {
		for _, option := range m.Held(row) {
			if int(option) < m.Options {
				known[row]++
			}
		}
		budget := int64(level) - int64(m.Base[row]) + int64(known[row])
		if budget < 0 {
			log.Leaf(proof.Weight{Of: int32(row), By: 1})
			return nil, nil, true
		}
		budgets[row] = int32(min(budget, int64(m.Classes)+1))
	}
	return budgets, known, false
}
