package simplex

// A Snapshot holds the limits and the basis of an LP, but not what Shift did.
type Snapshot struct {
	state state
	// A brief snapshot has only state's rows and basis, the keys beside the basic
	// variables, and the limits that say anything. The rest is computed again.
	brief  bool
	keys   []int32
	limits []limits
}

type limits struct{ v, least, most int32 }

// Bytes returns about how much memory a clone takes.
func (lp *LP) Bytes() int {
	return 8 * (len(lp.vectors) + len(lp.key) + len(lp.inverse) + 16*len(lp.rows))
}

// Save overwrites a snapshot: with a copy if that fits in a number of bytes, and otherwise briefly.
func (lp *LP) Save(s *Snapshot, bytes int) {
	lp.Work += int64(lp.Bytes() / 32)
	if s.brief = lp.Bytes() > bytes; !s.brief {
		s.state.copyFrom(&lp.state)
		return
	}
	s.state.copyOutlineFrom(&lp.state)
	s.keys, s.limits = s.keys[:0], s.limits[:0]
	for _, entry := range lp.basis {
		if entry >= 0 {
			s.keys = append(s.keys, lp.key[lp.class[entry]])
		}
	}
	for v, class := range lp.class {
		if lp.least[v] > 0 || lp.most[v] < lp.size[class] {
			s.limits = append(s.limits, limits{int32(v), int32(lp.least[v]), int32(lp.most[v])})
		}
	}
}

func (s *state) copyOutlineFrom(from *state) {
	s.rows, s.basis = append(s.rows[:0], from.rows...), append(s.basis[:0], from.basis...)
}

// Restore goes back to a snapshot, and uses it up.
func (lp *LP) Restore(s *Snapshot) {
	if !s.brief {
		lp.state, s.state = s.state, lp.state
		return
	}
	for v, class := range lp.class {
		lp.least[v], lp.most[v] = 0, lp.size[class]
	}
	for _, l := range s.limits {
		lp.least[l.v], lp.most[l.v] = float64(l.least), float64(l.most)
	}
	lp.copyOutlineFrom(&s.state)
	clear(lp.basics)
	for _, key := range s.keys {
		lp.key[lp.class[key]] = key
		lp.basics[lp.class[key]]++
	}
	if !lp.rebuild() {
		lp.restart()
	}
}
