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
	var byRow [6 * len(s)]int64
	for _, weight := range weights {
		byRow[weight.Of] += factor * weight.By
	}
	for six := range (rows + 5) / 6 {
		w, sums := (*[6]int64)(byRow[6*six:]), &s[six]
		a, b, c := w[0], w[1], w[2]
		for high, sum := range [8]int64{0, w[3], w[4], w[3] + w[4], w[5], w[3] + w[5], w[4] + w[5], w[3] + w[4] + w[5]} {
			eight := (*[8]int64)(sums[8*high:])
			eight[0], eight[1], eight[2], eight[3] = sum, sum+a, sum+b, sum+a+b
			eight[4], eight[5], eight[6], eight[7] = sum+c, sum+a+c, sum+b+c, sum+a+b+c
		}
	}
}

// of is not a loop, which would take twice as long.
func (s *subsetSums) of(r rowSet) int64 {
	return s[0][r&63] + s[1][r>>6&63] + s[2][r>>12&63] + s[3][r>>18&63] + s[4][r>>24&63] + s[5][r>>30&63] +
		s[6][r>>36&63] + s[7][r>>42&63] + s[8][r>>48&63] + s[9][r>>54&63] + s[10][r>>60]
}
