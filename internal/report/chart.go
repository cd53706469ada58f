package report

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// The plot's edges within the chart's 520 × 260 view.
const plotLeft, plotRight, plotTop, plotBottom = 52.0, 504.0, 12.0, 218.0

// A chart is an SVG plot, with everything already in the view's coordinates.
type chart struct {
	Label, XTitle  string
	XTicks, YTicks []tick
	Lines          []line
	Dots           []dot

	x, y scale
}

type tick struct {
	At    float64
	Label string
}

// A line or a dot has a Series, the class that colours it.
type line struct{ Series, Path string }

type dot struct {
	Series, Tip string
	X, Y, Size  float64
}

type point struct{ x, y float64 }

// A scale maps values from low to high onto the view.
type scale struct{ low, high, from, to float64 }

func (s scale) at(value float64) float64 {
	return math.Round(10*(s.from+(value-s.low)/(s.high-s.low)*(s.to-s.from))) / 10
}

// wholeTicks marks a few round whole numbers.
func (s scale) wholeTicks() (ticks []tick) {
	const most = 6
	step := 1.0
	for k := 0; (s.high-s.low)/step > most; k++ {
		step *= []float64{2, 2.5, 2}[k%3]
	}
	for value := math.Ceil(max(0, s.low)/step) * step; value <= s.high; value += step {
		ticks = append(ticks, tick{s.at(value), strconv.Itoa(int(value))})
	}
	return ticks
}

// newChart makes room for every point between two corners.
func newChart(label, xTitle string, low, high point) *chart {
	margin := max(0.5, (high.y-low.y)/20)
	c := &chart{
		Label: label, XTitle: xTitle,
		x: scale{low.x, high.x, plotLeft, plotRight}, y: scale{low.y - margin, high.y + margin, plotBottom, plotTop},
	}
	c.XTicks, c.YTicks = c.x.wholeTicks(), c.y.wholeTicks()
	return c
}

func (c *chart) addDot(series string, p point, size float64, tip string) {
	c.Dots = append(c.Dots, dot{series, tip, c.x.at(p.x), c.y.at(p.y), size})
}

// addSteps draws a value that holds from each point to the next, and from the last to the edge.
func (c *chart) addSteps(series string, points ...point) {
	if len(points) == 0 {
		return
	}
	var path strings.Builder
	fmt.Fprintf(&path, "M%g %g", c.x.at(points[0].x), c.y.at(points[0].y))
	for _, p := range points[1:] {
		fmt.Fprintf(&path, "H%gV%g", c.x.at(p.x), c.y.at(p.y))
	}
	fmt.Fprintf(&path, "H%g", plotRight)
	c.Lines = append(c.Lines, line{series, path.String()})
}

// corners returns the least and the greatest coordinates among points.
func corners(points []point) (low, high point) {
	low, high = points[0], points[0]
	for _, p := range points {
		low, high = point{min(low.x, p.x), min(low.y, p.y)}, point{max(high.x, p.x), max(high.y, p.y)}
	}
	return low, high
}
