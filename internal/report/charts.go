package report

import (
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/rmc/rmc/internal/display"
)

// distanceChart sets each row's distance to the centre against that to the
// consensus. Of a tall matrix it shows, for each run of rows, the farthest from either.
func distanceChart(rows []row, r display.Result, consensusRadius int, hasConsensus bool) *chart {
	const mostDots = 1000
	var own, other []point
	var ownRows, otherRows []row
	rank := 1.0
	for run := range slices.Chunk(rows, ceilDiv(len(rows), mostDots)) {
		own, ownRows = append(own, point{rank, float64(run[0].Distance)}), append(ownRows, run[0])
		if hasConsensus {
			far := slices.MaxFunc(run, func(a, b row) int { return a.Consensus - b.Consensus })
			other, otherRows = append(other, point{rank, float64(far.Consensus)}), append(otherRows, far)
		}
		rank += float64(len(run))
	}
	low, high := corners(slices.Concat(own, other))
	low.x, high.x = 0.5, rank-0.5
	c := newChart("Each row's distance to the centre and to the majority consensus", "rows, the worst served first", low, high)
	size := max(1.3, min(4, 150/float64(len(own))))
	if hasConsensus {
		c.addSteps("consensus rule", point{low.x, float64(consensusRadius)})
	}
	c.addSteps("centre rule", point{low.x, float64(*r.Radius)})
	for k, p := range other {
		c.addDot("consensus", p, size*1.4, fmt.Sprintf("%s: %g from the consensus", otherRows[k].Name, p.y))
	}
	for k, p := range own {
		c.addDot("centre", p, size, fmt.Sprintf("%s: %g from the centre", ownRows[k].Name, p.y))
	}
	return c
}

// boundsChart shows the radius and the bound closing in, on a logarithmic clock.
func boundsChart(content Content) *chart {
	var radii, bounds []point
	add := func(points *[]point, seconds float64, value *int) {
		if value != nil && (len(*points) == 0 || (*points)[len(*points)-1].y != float64(*value)) {
			*points = append(*points, point{math.Log10(max(seconds, 1e-6)), float64(*value)})
		}
	}
	for _, p := range content.History {
		add(&radii, p.Elapsed.Seconds(), p.Radius)
		// The bound that is true of any matrix would only flatten the rest.
		if trivial := content.History[0].Bound; p.Bound != nil && (*p.Bound != *trivial || content.Bound != nil && *p.Bound == *content.Bound) {
			add(&bounds, p.Elapsed.Seconds(), p.Bound)
		}
	}
	if len(radii)+len(bounds) == 0 {
		return nil
	}
	low, high := corners(slices.Concat(radii, bounds))
	high.x = max(high.x, math.Log10(max(content.Seconds, 1e-6))) + 0.1
	low.x = min(low.x-0.1, high.x-1)
	c := newChart("The best radius and the bound during the search", "time since the search began", low, high)
	c.XTicks = clockTicks(c.x)
	for series, points := range [][]point{bounds, radii} {
		name := []string{"bound", "centre"}[series]
		c.addSteps(name, points...)
		for _, p := range points {
			c.addDot(name, p, 4-1.5*float64(series), fmt.Sprintf("%g after %s", p.y, display.Duration(math.Pow(10, p.x))))
		}
	}
	return c
}

// clockTicks marks powers of ten and, on a short axis, their doubles and halves.
func clockTicks(s scale) (ticks []tick) {
	multiples := []time.Duration{1}
	if s.high-s.low < 2.5 {
		multiples = []time.Duration{1, 2, 5}
	}
	for decade := time.Microsecond; math.Log10(decade.Seconds()) <= s.high; decade *= 10 {
		for _, multiple := range multiples {
			if at := math.Log10((multiple * decade).Seconds()); s.low <= at && at <= s.high {
				ticks = append(ticks, tick{s.at(at), (multiple * decade).String()})
			}
		}
	}
	return ticks
}

// curveChart shows where the radius drops as more rows are left out.
func curveChart(curve []display.CurvePoint) *chart {
	var points []point
	for _, p := range curve {
		if p.Radius != nil {
			points = append(points, point{float64(p.MaxOutliers), float64(*p.Radius)})
		}
	}
	if len(points) == 0 {
		return nil
	}
	low, high := corners(points)
	low.x, high.x = -0.3, high.x+0.3
	c := newChart("The radius for each number of outliers", "rows left out", low, high)
	c.addSteps("centre", points...)
	for _, p := range points {
		c.addDot("centre", p, 4, fmt.Sprintf("radius %g with %g left out", p.y, p.x))
	}
	return c
}
