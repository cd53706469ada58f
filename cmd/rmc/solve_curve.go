package main

import (
	"context"
	"fmt"
	"time"

	"github.com/rmc/rmc"
	"github.com/rmc/rmc/internal/display"
	"github.com/rmc/rmc/internal/progress"
)

// outlierCurve solves for each smaller number of outliers, in what time the
// main answer left. Once that is up, the counts not yet tried keep only its bound.
func (s *solveCommand) outlierCurve(ctx context.Context, in *input, main *rmc.Answer, meter *progress.Meter) ([]display.CurvePoint, error) {
	last := min(in.problem.MaxOutliers(), main.Rows)
	curve := make([]display.CurvePoint, last+1)
	curve[last] = curvePoint(last, main)
	for count := range last {
		options := s.search.options(in, started)
		isLate := ctx.Err() != nil || options.TimeLimit == time.Nanosecond
		if isLate || main.Status == rmc.Infeasible {
			curve[count] = display.CurvePoint{MaxOutliers: count, Status: rmc.Stopped, Bound: main.Bound, Proof: main.Proof}
			if main.Status == rmc.Infeasible {
				curve[count].Status = rmc.Infeasible
			}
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
