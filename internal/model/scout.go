package model

import (
	"slices"

	"github.com/rmc/rmc/matrix"
)

// A Scout rules out rows as the local centre by their known cells alone. It
// holds no table of distances: the rows that were too far from one candidate
// are tried first on the next, and few are needed. It serves one goroutine.
type Scout struct {
	matrix        *matrix.Matrix
	rows, columns int
	spare         int
	dummy         matrix.Symbol // Missing if there is none
	suspects      []int32
	centre        []matrix.Symbol
}

// NewScout returns a scout for a local problem.
func NewScout(p matrix.Problem) *Scout {
	s := &Scout{matrix: p.Matrix, spare: p.MaxOutliers()}
	s.rows, s.columns = p.Matrix.Size()
	s.suspects, s.centre = ascending(s.rows), make([]matrix.Symbol, s.columns)
	for symbol := range matrix.Symbol(p.Matrix.Symbols()) {
		if p.Matrix.Text(symbol) == p.Dummy {
			s.dummy = symbol
		}
	}
	return s
}

// HoldsDummy reports whether a row has a dummy, and so cannot be the centre.
func (s *Scout) HoldsDummy(row int32) bool {
	for j := range s.centre {
		s.centre[j] = s.matrix.At(int(row), j)
	}
	return s.dummy != matrix.Missing && slices.Contains(s.centre, s.dummy)
}

// distance is the least distance to a row from any completion of s.centre.
func (s *Scout) distance(row int32) (distance int) {
	for j, ours := range s.centre {
		theirs := s.matrix.At(int(row), j)
		distance += bit(theirs != matrix.Missing) & (bit(ours != matrix.Missing) | bit(theirs == s.dummy)) & bit(ours != theirs)
	}
	return distance
}

// RuleOut looks for more rows beyond a level from a candidate than may be
// outliers. A candidate with a dummy is ruled out without any.
func (s *Scout) RuleOut(candidate int32, level int) (far []int32, ruledOut bool, work int64) {
	work = int64(s.columns)
	if s.HoldsDummy(candidate) {
		return nil, true, work
	}
	for k := 0; k < s.rows && len(far) <= s.spare; k++ {
		work += int64(s.columns)
		if row := s.suspects[k]; s.distance(row) > level {
			copy(s.suspects[1:k+1], s.suspects[:k])
			s.suspects[0] = row
			far = append(far, row)
		}
	}
	return far, len(far) > s.spare, work
}

// Reach returns a level that a candidate cannot go below, however its holes are filled.
func (s *Scout) Reach(candidate int32) int {
	if s.HoldsDummy(candidate) {
		return s.columns + 1
	}
	distances := s.distances()
	if s.spare >= s.rows {
		return 0
	}
	return int(distances[ByFallingLoad(distances)[s.spare]])
}

func (s *Scout) distances() []int32 {
	distances := make([]int32, s.rows)
	for row := range int32(s.rows) {
		distances[row] = int32(s.distance(row))
	}
	return distances
}

// Rank orders the rows by their distance to a few that lie far apart, nearest first.
func (s *Scout) Rank() []int32 {
	const landmarks = 4
	remoteness := make([]int32, s.rows) // negated, so that falling order is wanted
	landmark := int32(0)
	for range landmarks {
		s.HoldsDummy(landmark)
		distances := s.distances()
		for row, distance := range distances {
			remoteness[row] = min(remoteness[row], -distance)
		}
		landmark = int32(slices.Index(distances, slices.Max(distances)))
	}
	return ByFallingLoad(remoteness)
}

func bit(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
