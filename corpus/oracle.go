package corpus

import (
	"slices"

	"github.com/rmc/rmc/matrix"
)

// Oracle answers a tiny problem by trying every centre, straight from the
// definitions and with none of the solver's code. It returns the best radius,
// whatever p.D is, and whether any centre is what p asks for. With per-row
// bounds, or no row that can be the local centre, the radius is -1.
func Oracle(p matrix.Problem) (radius int, feasible bool) {
	_, columns := p.Matrix.Size()
	o := oracle{Problem: p, centre: make([]string, columns), radius: -1}
	for j := range columns {
		o.options = append(o.options, o.optionsOf(j))
	}
	o.try(0)
	switch {
	case p.Bounds != nil:
		return -1, o.meetsBounds
	case p.D == nil || o.radius < 0:
		return o.radius, o.radius >= 0
	case p.Farthest:
		return o.radius, o.radius >= *p.D
	}
	return o.radius, o.radius <= *p.D
}

type oracle struct {
	matrix.Problem
	options     [][]string
	centre      []string
	radius      int
	meetsBounds bool
}

func (o *oracle) cell(i, j int) string { return o.Matrix.Text(o.Matrix.At(i, j)) }

func (o *oracle) optionsOf(column int) []string {
	rows, columns := o.Matrix.Size()
	var options []string
	for i := range rows {
		for j := range columns {
			if j == column || o.Farthest && !o.Matrix.Table {
				options = append(options, o.cell(i, j))
			}
		}
	}
	if o.Farthest {
		options = append(options, o.Alphabet...)
		if declared := o.Matrix.Declared; len(declared) > 0 {
			options = append(options, declared[column%len(declared)]...)
		}
	}
	slices.Sort(options)
	options = slices.DeleteFunc(slices.Compact(options), func(text string) bool { return text == "" || text == o.Dummy })
	if len(options) == 0 {
		return []string{o.Dummy + "filler"}
	}
	return options
}

func (o *oracle) try(column int) {
	if column == len(o.centre) {
		o.judge(o.distances())
		return
	}
	for _, o.centre[column] = range o.options[column] {
		o.try(column + 1)
	}
}

func (o *oracle) distances() []int {
	rows, _ := o.Matrix.Size()
	distances := make([]int, rows)
	for i := range distances {
		for j, symbol := range o.centre {
			if cell := o.cell(i, j); cell != "" && cell != symbol || cell == "" && o.Farthest && len(o.options[j]) > 1 {
				distances[i]++
			}
		}
	}
	return distances
}

func (o *oracle) judge(distances []int) {
	beyond := 0
	for i, bound := range o.Bounds {
		if distances[i] > bound {
			beyond++
		}
	}
	o.meetsBounds = o.meetsBounds || beyond <= o.MaxOutliers()
	slices.Sort(distances)
	if o.Farthest {
		o.radius = max(o.radius, distances[0])
		return
	}
	radius := 0
	if kept := len(distances) - o.MaxOutliers(); kept > 0 {
		radius = distances[kept-1]
	}
	if (!o.Local || distances[0] == 0) && (o.radius < 0 || radius < o.radius) {
		o.radius = radius
	}
}
