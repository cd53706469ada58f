package main

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/rmc/rmc"
	"github.com/rmc/rmc/internal/display"
	"github.com/rmc/rmc/internal/progress"
)

// outlierCurve solves for each smaller number of outliers, in what time the
// main answer left. Once that is up, the counts not yet tried borrow from it.
func (s *solveCommand) outlierCurve(ctx context.Context, in *input, main *rmc.Answer, meter *progress.Meter) ([]display.CurvePoint, error) {
	last := min(in.problem.MaxOutliers(), main.Rows)
	curve := make([]display.CurvePoint, last+1)
	curve[last] = curvePoint(last, main)
	ascending := slices.Sorted(slices.Values(main.Distances))
	for count := range last {
		options := s.search.options(in, started)
		if isLate := ctx.Err() != nil || options.TimeLimit == time.Nanosecond; isLate || main.Centre == nil {
			curve[count] = borrowedPoint(count, main, ascending)
			continue
		}
		if options.TimeLimit > 0 { // one hard count must not starve the others
			options.TimeLimit = max(options.TimeLimit/time.Duration(last-count), time.Nanosecond)
		}
		meter.Begin(fmt.Sprintf("--outliers %d", count))
		options.Progress = meter.Update
		problem := in.problem
		problem.Outliers = &count
		answer, err := rmc.Solve(ctx, problem, options)
		if err != nil {
			return nil, err
		}
		curve[count] = curvePoint(count, answer)
	}
	return curve, nil
}

func curvePoint(count int, a *rmc.Answer) display.CurvePoint {
	return display.CurvePoint{MaxOutliers: count, Status: a.Status, Radius: a.Radius, Bound: a.Bound, Proof: a.Proof, Outliers: a.Outliers}
}

// borrowedPoint is what the main answer shows about fewer outliers: its bound
// holds for them too, and its centre serves.
func borrowedPoint(count int, main *rmc.Answer, ascending []int) display.CurvePoint {
	point := curvePoint(count, main)
	if main.Centre == nil {
		return point
	}
	point.Radius, point.Outliers, point.Status = &ascending[len(ascending)-1-count], []int{}, rmc.Stopped
	for i, distance := range main.Distances {
		if distance > *point.Radius {
			point.Outliers = append(point.Outliers, i+1)
		}
	}
	if *point.Radius == *point.Bound {
		point.Status = rmc.Optimal
	}
	return point
}
