package native

import (
	"math"
	"slices"

	"github.com/rmc/rmc/internal/engine"
	"github.com/rmc/rmc/internal/turns"
)

// branchingDelay lets the integer program settle the easy problems undisturbed.
const branchingDelay turns.Work = 40_000_000

const (
	branchingShare = 0.2
	// mostLeafBits is the largest worst case worth starting on, as log₂ of its
	// leaves. Real trees are far smaller than their bounds.
	mostLeafBits = 48
)

type favouriteKey struct{}

// shareOf gives a branching engine a share only if it is the favourite.
func shareOf(name string) func(*engine.Job) float64 {
	return func(job *engine.Job) float64 {
		if engine.Shared(job.Run, favouriteKey{}, func() string { return parametersOf(job).favourite() }) == name {
			return branchingShare
		}
		return 0
	}
}

// parameters are what the paper's running times depend on, after reduction.
type parameters struct {
	columns, radius, alphabet float64
	// fewestHoles and mostHoles are over the rows.
	fewestHoles, mostHoles float64
	// outlierBits is log₂ of the ways to choose the outliers.
	outlierBits     float64
	local, farthest bool
}

func parametersOf(job *engine.Job) parameters {
	m := job.Model()
	level, _ := job.Board.Open()
	if job.Problem.Bounds != nil {
		level = slices.Max(job.Problem.Bounds)
	}
	p := parameters{radius: float64(level), alphabet: 1, local: job.Problem.Local, farthest: job.Problem.Farthest}
	p.outlierBits = float64(m.Spare) * math.Log2(float64(m.Rows+1))
	for class, size := range m.Size {
		p.columns += float64(size)
		p.alphabet = max(p.alphabet, float64(m.First[class+1]-m.First[class]))
	}
	p.fewestHoles = p.columns
	for row := range m.Rows {
		var holes float64
		for class, option := range m.Held(row) {
			if int(option) == m.Options {
				holes += float64(m.Size[class])
			}
		}
		p.fewestHoles, p.mostHoles = min(p.fewestHoles, holes), max(p.mostHoles, holes)
	}
	return p
}

// favourite names the engine with the smallest bound on its tree, if that is small enough.
func (p parameters) favourite() (name string) {
	least := mostLeafBits - p.outlierBits
	consider := func(engine string, leafBits float64) {
		if leafBits < least {
			name, least = engine, leafBits
		}
	}
	d, k, symbolBits, caseBits := p.radius, p.fewestHoles, math.Log2(p.alphabet), math.Log2(p.radius+1)
	switch {
	case p.farthest:
		consider("columns", p.columns*symbolBits)
	case p.local:
		consider("columns", p.mostHoles*min(caseBits, symbolBits))
	default:
		consider("columns", p.columns*min(caseBits, symbolBits))
		if p.mostHoles == 0 {
			consider("gramm", d*caseBits)
		}
		consider("dk", (d+k)*caseBits)
		consider("masun", 4*d+k+(d+k)*symbolBits)
	}
	return name
}

// linearShare is the share of an engine that takes linear time, as it does without outliers.
func linearShare(job *engine.Job) float64 {
	if job.Problem.MaxOutliers() > 0 {
		return branchingShare
	}
	return 1
}
