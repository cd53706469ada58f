package main

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/rmc/rmc"
	"github.com/rmc/rmc/internal/display"
	"github.com/rmc/rmc/internal/insight"
	"github.com/rmc/rmc/matrix"
	"github.com/rmc/rmc/verify"
)

// unmeasuredAnswer is the answer for a centre that comes with no bound.
func unmeasuredAnswer(p matrix.Problem) *rmc.Answer {
	a := &rmc.Answer{
		Format: "rmc-answer/1", Problem: p.Kind(), D: p.D, Dummy: p.Dummy, MaxOutliers: p.Outliers,
		Status: rmc.Feasible, Proof: rmc.ProofChecked, Known: insight.Count(p.Matrix).Known, Names: p.Matrix.Names,
	}
	a.Rows, a.Columns = p.Matrix.Size()
	return a
}

// measure checks --centre and --completed, and puts what they reach in result.
// They must do as well as a centre that result has from a certificate.
func (v *verifyCommand) measure(in *input, result *display.Result) error {
	completed, err := readIfNamed(v.completedPath, in.file.ReadCompleted)
	if err != nil {
		return err
	}
	if completed != nil {
		if err := verify.Completion(in.problem, completed); err != nil {
			return rejected(v.completedPath, err)
		}
		result.Checked = append(result.Checked, "completion")
	}
	centre, err := v.chooseCentre(in, completed, result)
	if err != nil || centre == nil {
		return err
	}
	var reach verify.Reach
	if completed == nil {
		reach, err = verify.Centre(in.problem, centre)
	} else {
		reach, err = verify.CompletedCentre(in.problem, completed, centre)
	}
	if err == nil {
		err = shortfall(*result, reach)
	}
	if err != nil {
		return rejected(cmp.Or(v.centrePath, v.completedPath), err)
	}
	adopt(result, centre, reach)
	return nil
}

// chooseCentre returns nil only for a certificate that has no centre.
func (v *verifyCommand) chooseCentre(in *input, completed *matrix.Matrix, result *display.Result) ([]string, error) {
	switch {
	case v.centrePath != "":
		result.Checked = append(result.Checked, "centre")
		return readIfNamed(v.centrePath, in.file.ReadCentre)
	case !in.problem.Local || result.Status == rmc.Infeasible:
		return result.Centre, nil
	}
	if row := insight.BestRow(completed, in.problem.Question); row != nil {
		return row, nil
	}
	return nil, rejected(v.completedPath, errors.New("every row holds the dummy, so none can be the centre"))
}

// shortfall says how a centre misses the problem's bounds, or the radius that is claimed.
func shortfall(claimed display.Result, reach verify.Reach) error {
	p := claimed.Problem
	switch {
	case !reach.Meets && p.Bounds != nil:
		row := reach.Outliers[0]
		return fmt.Errorf("the centre exceeds %s: it is %d from %s, whose bound is %d",
			display.Count(len(reach.Outliers), "bound"), reach.Distances[row-1], claimed.RowName(row), p.Bounds[row-1])
	case !reach.Meets:
		return fmt.Errorf("the radius is %d, which does not meet -d %d", reach.Radius, *p.D)
	case claimed.Radius == nil || p.IsDecision():
		return nil
	case p.Farthest && reach.Radius < *claimed.Radius, !p.Farthest && reach.Radius > *claimed.Radius:
		return fmt.Errorf("the radius is %d, but the certificate's is %d", reach.Radius, *claimed.Radius)
	}
	return nil
}

func adopt(result *display.Result, centre []string, reach verify.Reach) {
	result.Centre, result.Radius, result.Distances, result.CentreRow = centre, &reach.Radius, reach.Distances, reach.Row
	if result.MaxOutliers != nil {
		result.Outliers = append([]int{}, reach.Outliers...)
	}
	switch {
	case result.Problem.IsDecision():
		result.Status = rmc.Feasible
	case result.Bound != nil && *result.Bound == reach.Radius:
		result.Status = rmc.Optimal
	}
}

// completionAlone checks a completion for which there is no centre to measure.
func (v *verifyCommand) completionAlone(in *input) error {
	if p := in.problem; p.IsDecision() || p.Outliers != nil {
		return errors.New("-d, --bounds and --outliers are about a centre; add --centre, --local or a certificate")
	}
	completed, err := readIfNamed(v.completedPath, in.file.ReadCompleted)
	if err != nil {
		return err
	}
	if err := verify.Completion(in.problem, completed); err != nil {
		return rejected(v.completedPath, err)
	}
	checked := struct {
		Format  string         `json:"format"`
		Rows    int            `json:"rows"`
		Columns int            `json:"columns"`
		Filled  int            `json:"filled"`
		Reading matrix.Reading `json:"reading,omitzero"`
	}{Format: "rmc-completion/1", Filled: insight.Count(in.problem.Matrix).Missing, Reading: in.reading}
	checked.Rows, checked.Columns = completed.Size()
	return v.print(checked, func(page *display.Page) {
		page.Headline(display.Good, fmt.Sprintf("%s completes %s: it keeps every known cell and fills %s.",
			inputName(v.completedPath), inputName(in.path), display.Count(checked.Filled, "hole")))
		page.Linef("No radius was measured; add --centre, --local or a certificate for that.")
	})
}
