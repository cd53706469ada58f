package model

import "github.com/rmc/rmc/matrix"

// LevelOf turns a radius of p into a level, and a level back into a radius.
func LevelOf(p matrix.Problem, radius int) int {
	if p.Farthest {
		_, columns := p.Matrix.Size()
		return columns - radius
	}
	return radius
}

// Target returns the level that a decision problem asks about. It is negative
// if p asks for a farthest centre beyond the number of columns.
func Target(p matrix.Problem) int {
	if p.D == nil {
		return 0
	}
	return LevelOf(p, *p.D)
}

// AtLevel returns the decision problem of whether a centre of p meets a level.
// A problem with per-row bounds has only the level 0.
func AtLevel(p matrix.Problem, level int) matrix.Problem {
	if p.Bounds == nil {
		p.D = new(LevelOf(p, level))
	}
	return p
}
