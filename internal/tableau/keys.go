package tableau

import "slices"

// guardKeys gives a row to a key that is out of its limits, and reports whether
// it did. Few keys ever are, so the others do without one. If no row is to be
// had, the relaxation is only the weaker for it.
func (t *Tableau) guardKeys() bool {
	if t.equations == len(t.rows) {
		return false
	}
	taken := t.taken[:t.equations+1]
	clear(taken)
	for row := 1; row < len(t.basic); row++ {
		taken[t.variables[t.basic[row]].guard+1] += t.value[row]
	}
	for j, v := range t.nonbasic {
		count := t.least[v] + (t.most[v]-t.least[v])*int32(bit(t.side[j] < 0))
		taken[t.variables[v].guard+1] += float32(count)
	}
	t.Work += int64(2 * len(t.nonbasic))
	added := false
	for key := int32(len(t.rows)); int(key) < t.equations; key++ {
		value := float32(t.room[key]) - taken[key+1]
		if value < float32(t.least[key])-2*tolerance || value > float32(t.most[key])+2*tolerance {
			added = t.addKey(key, value) || added
		}
	}
	return added
}

func (t *Tableau) addKey(key int32, value float32) bool {
	if slices.Contains(t.basic, key) || slices.Contains(t.nonbasic, key) {
		return false
	}
	row := t.freeRow()
	if row == 0 {
		return false
	}
	t.members = t.members[:0]
	for other := 1; other < len(t.basic); other++ {
		if other != row && t.variables[t.basic[other]].guard == key {
			t.members = append(t.members, other)
		}
	}
	t.norm[row], t.value[row] = 0, value
	for j, v := range t.nonbasic {
		column, cell := t.columnOf(j), -float32(bit(t.variables[v].guard == key))
		for _, member := range t.members {
			cell -= column[member]
		}
		column[row], t.norm[row] = cell, t.norm[row]+float32(cell*cell)
	}
	t.place(row, key)
	t.Work += int64(4 * len(t.nonbasic))
	return true
}

// freeRow returns a row that is not in use, or else that of the key furthest within its limits, or 0.
func (t *Tableau) freeRow() (free int) {
	if len(t.basic) < t.height {
		t.basic = t.basic[:len(t.basic)+1]
		return len(t.basic) - 1
	}
	furthest := float32(-tolerance)
	for row, v := range t.basic {
		if within := t.value[row] - t.low[row]; int(v) >= len(t.rows) && int(v) < t.equations && within > furthest && t.value[row] < t.high[row]+tolerance {
			free, furthest = row, within
		}
	}
	return free
}
