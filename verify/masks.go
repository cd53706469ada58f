package verify

import "github.com/rmc/rmc/certificate"

// A rowSet has a bit for each row of a matrix with few rows.
type rowSet uint64

const fewRows = 64

// holderSets returns the rows that hold each option, or nil unless they are few.
func (c *Classes) holderSets() []rowSet {
	if c.rows > fewRows {
		return nil
	}
	sets := make([]rowSet, len(c.classOf))
	for class, cells := range c.cells {
		for row, cell := range cells {
			if cell >= 0 {
				sets[c.first[class]+cell] |= 1 << row
			}
		}
	}
	return sets
}

// subsetSums has, for each six rows in turn, the weight of every subset of them.
type subsetSums [11][64]int64

func (s *subsetSums) set(weights []certificate.Weight, rows int, factor int64) {
	var byRow [fewRows]int64
	for _, weight := range weights {
		byRow[weight.Of] += factor * weight.By
	}
	for row, weight := range byRow[:rows] {
		without := s[row/6][:1<<(row%6)]
		with := s[row/6][len(without):][:len(without)]
		for subset, sum := range without {
			with[subset] = sum + weight
		}
	}
}

// of is not a loop, which would take twice as long.
func (s *subsetSums) of(r rowSet) int64 {
	return s[0][r&63] + s[1][r>>6&63] + s[2][r>>12&63] + s[3][r>>18&63] + s[4][r>>24&63] + s[5][r>>30&63] +
		s[6][r>>36&63] + s[7][r>>42&63] + s[8][r>>48&63] + s[9][r>>54&63] + s[10][r>>60]
}
