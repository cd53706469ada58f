package simplex

import (
	"cmp"
	"slices"
)

// A rowWatch keeps the loads of all the model's rows, by following the changes in x.
type rowWatch struct {
	seen     []float64
	loads    []float64 // beyond the settled ones
	violated []int32
}

func (lp *LP) updateWatch() *rowWatch {
	if lp.watch == nil {
		lp.watch = &rowWatch{seen: make([]float64, len(lp.option)), loads: make([]float64, lp.model.Rows)}
	}
	w, gain := lp.watch, float64(lp.model.Gain)
	for v, seen := range w.seen {
		if change := gain * (lp.x[v] - seen); change != 0 {
			holders := lp.model.Holders(lp.option[v])
			for _, id := range holders {
				w.loads[id] += change
			}
			w.seen[v] = lp.x[v]
			lp.Work += int64(5 + len(holders)/2)
		}
	}
	lp.Work += int64(len(w.seen) + len(w.loads))
	return w
}

// addViolatedRows adds the rows that the current point violates most, and reports whether there were any.
func (lp *LP) addViolatedRows() bool {
	const violation = 1e-5
	if lp.thrifty && lp.patience <= 0 || !lp.thrifty && lp.model.Rows <= fewRows {
		return false
	}
	lp.publish(0)
	w := lp.updateWatch()
	load := func(id int32) float64 { return float64(lp.settled[id]) + w.loads[id] }
	tight := len(lp.Tight())
	wanted, threshold := 4+tight/4, lp.Objective()+violation
	if lp.thrifty {
		wanted, lp.patience = 1, lp.patience-1
	}
	heaviest := func() {
		slices.SortFunc(w.violated, func(a, b int32) int { return cmp.Or(cmp.Compare(load(b), load(a)), cmp.Compare(a, b)) })
		w.violated = w.violated[:min(wanted, len(w.violated))]
	}
	w.violated = w.violated[:0]
	for id := range int32(len(w.loads)) {
		if load(id) > threshold {
			if w.violated = append(w.violated, id); len(w.violated) == 4*wanted {
				heaviest()
				threshold = load(w.violated[wanted-1])
			}
		}
	}
	heaviest()
	w.violated = slices.DeleteFunc(w.violated, func(id int32) bool { return lp.findRow(id) >= 0 })
	if len(w.violated) == 0 {
		return false
	}
	lp.dropSlackRows(violation, 8+tight+tight/4)
	for _, id := range w.violated {
		lp.addRow(lp.modelRow(id), load(id))
	}
	return true
}

// Afresh returns an LP for the same node that starts from the kept rows alone,
// and then adds up to a number of others, one at a time, the most violated
// first. What it refutes, it refutes with few rows. It may call itself optimal
// while rows are still violated.
func (lp *LP) Afresh(kept []bool, others int) *LP {
	w, heaviest := lp.updateWatch(), 0
	fresh := lp.Clone()
	fresh.rows, fresh.thrifty, fresh.patience = nil, true, others
	for id, isKept := range kept {
		if isKept {
			fresh.rows = append(fresh.rows, fresh.modelRow(int32(id)))
		}
		if float64(lp.settled[id])+w.loads[id] > float64(lp.settled[heaviest])+w.loads[heaviest] {
			heaviest = id
		}
	}
	if len(fresh.rows) == 0 {
		fresh.rows, fresh.patience = append(fresh.rows, fresh.modelRow(int32(heaviest))), others-1
	}
	fresh.stride = 0
	fresh.restart()
	return fresh
}
