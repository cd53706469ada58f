package model

import (
	"math/bits"
	"slices"

	"github.com/rmc/rmc/matrix"
)

// Planes holds a matrix so that 64 cells of two rows are compared at once.
type Planes struct {
	rows, columns, spare int
	// words has, for each row and each 64 columns, depth words: a mask of the
	// cells that are neither missing nor the dummy, then their symbols' binary digits.
	words   []uint64
	depth   int
	dummies []int
}

// NewPlanes packs the matrix of a local problem.
func NewPlanes(p matrix.Problem) *Planes {
	m := p.Matrix
	planes := &Planes{spare: p.MaxOutliers(), depth: 1 + bits.Len(uint(m.Symbols()-1))}
	planes.rows, planes.columns = m.Size()
	planes.words, planes.dummies = make([]uint64, planes.rows*planes.width()), make([]int, planes.rows)
	dummy := matrix.Missing
	for symbol := range matrix.Symbol(m.Symbols()) {
		if m.Text(symbol) == p.Dummy {
			dummy = symbol
		}
	}
	for i, row := range m.Rows() {
		words := planes.row(int32(i))
		for cells := range slices.Chunk(row, 64) {
			planes.dummies[i] += pack(words[:planes.depth], cells, dummy)
			words = words[planes.depth:]
		}
	}
	return planes
}

func pack(words []uint64, cells []matrix.Symbol, dummy matrix.Symbol) (dummies int) {
	for k, cell := range cells {
		words[0] |= uint64(bit(cell != matrix.Missing)&bit(cell != dummy)) << (k & 63)
		dummies += bit(cell != matrix.Missing) & bit(cell == dummy)
	}
	for digit := range words[1:] {
		var word uint64
		for k, cell := range cells {
			word |= uint64(cell>>(digit&31)&1) << (k & 63)
		}
		words[1+digit] = word
	}
	return dummies
}

func (p *Planes) width() int { return (p.columns + 63) / 64 * p.depth }

func (p *Planes) row(i int32) []uint64 { return p.words[int(i)*p.width():][:p.width()] }

// HoldsDummy reports whether a row has a dummy, and so cannot be the centre.
func (p *Planes) HoldsDummy(row int32) bool { return p.dummies[row] > 0 }

// distance is the least distance to a row from any completion of another.
func (p *Planes) distance(centre, row int32) int {
	distance, ours, theirs := p.dummies[row], p.row(centre), p.row(row)
	for at := 0; at < len(ours); at += p.depth {
		var differ uint64
		for k := at + 1; k < at+p.depth; k++ {
			differ |= ours[k] ^ theirs[k]
		}
		distance += bits.OnesCount64(differ & ours[at] & theirs[at])
	}
	return distance
}

func (p *Planes) distances(centre int32) []int32 {
	distances := make([]int32, p.rows)
	for row := range int32(p.rows) {
		distances[row] = int32(p.distance(centre, row))
	}
	return distances
}

// Reach returns a level that a candidate cannot go below, however its holes are filled.
func (p *Planes) Reach(candidate int32) int {
	switch {
	case p.HoldsDummy(candidate):
		return p.columns + 1
	case p.spare >= p.rows:
		return 0
	}
	distances := p.distances(candidate)
	return int(distances[ByFallingLoad(distances)[p.spare]])
}

// Rank orders the rows by their distance to a few that lie far apart, nearest first.
func (p *Planes) Rank() []int32 {
	const landmarks = 4
	remoteness := make([]int32, p.rows) // negated, so that falling order is wanted
	landmark := int32(0)
	for range landmarks {
		distances := p.distances(landmark)
		for row, distance := range distances {
			remoteness[row] = min(remoteness[row], -distance)
		}
		landmark = int32(slices.Index(distances, slices.Max(distances)))
	}
	return ByFallingLoad(remoteness)
}

// A Scout rules out rows as the local centre by their known cells alone. It
// holds no table of distances: the rows that were too far from one candidate
// are tried first on the next, and few are needed. It serves one goroutine.
type Scout struct {
	*Planes
	suspects []int32
}

// Scout returns a new scout.
func (p *Planes) Scout() *Scout { return &Scout{p, ascending(p.rows)} }

// RuleOut looks for more rows beyond a level from a candidate than may be
// outliers. A candidate with a dummy is ruled out without any.
func (s *Scout) RuleOut(candidate int32, level int) (far []int32, ruledOut bool, work int64) {
	if s.HoldsDummy(candidate) {
		return nil, true, 1
	}
	for k := 0; k < s.rows && len(far) <= s.spare; k++ {
		work += int64(5 + s.width())
		if row := s.suspects[k]; s.distance(candidate, row) > level {
			copy(s.suspects[1:k+1], s.suspects[:k])
			s.suspects[0] = row
			far = append(far, row)
		}
	}
	return far, len(far) > s.spare, work
}

func bit(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
