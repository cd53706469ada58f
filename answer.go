package rmc

import (
	"github.com/rmc/rmc/matrix"
	"github.com/rmc/rmc/verify"
)

// answerFormat names the version of an answer's JSON form.
const answerFormat = "rmc-answer/1"

// A Status says how far a problem was settled.
type Status string

// The statuses of an answer.
const (
	// Optimal says that no centre is better than the one given.
	Optimal Status = "optimal"
	// Feasible says that the centre given meets the problem's bounds.
	Feasible Status = "feasible"
	// Infeasible says that no centre is what the problem asks for.
	Infeasible Status = "infeasible"
	// Stopped says that the search ended with the problem still open.
	Stopped Status = "stopped"
)

// The values of [Answer.Proof].
const (
	// ProofChecked says that package verify accepted all that the answer claims.
	ProofChecked = "checked"
	// ProofNone says that the bound, or the infeasibility, is only a solver's word.
	ProofNone = "none"
)

// An Answer is the outcome of a search, or what a certificate establishes. Rows
// count from 1.
type Answer struct {
	Format string `json:"format"`
	// Problem is "radius", "local", "bounds" or "farthest".
	Problem     string `json:"problem"`
	D           *int   `json:"d,omitempty"`
	Dummy       string `json:"dummy,omitempty"`
	MaxOutliers *int   `json:"max_outliers,omitempty"`

	Status Status `json:"status"`
	// Radius is what Centre reaches: its greatest distance to a row that is not
	// an outlier or, for the farthest centre, its least. It is nil if Centre is.
	Radius *int `json:"radius"`
	// Bound is a radius that no centre can beat. It is nil with per-row bounds,
	// and when no row can be the local centre.
	Bound *int `json:"bound"`
	// Proof is [ProofChecked] or [ProofNone].
	Proof string `json:"proof"`

	// Centre has a symbol for each column. For a decision problem it is nil
	// unless it meets the bounds.
	Centre    []string `json:"centre"`
	Distances []int    `json:"distances"`
	// Known counts each row's cells that are not missing.
	Known []int    `json:"known"`
	Names []string `json:"names,omitempty"`
	// CentreRow is the row that a local centre completes.
	CentreRow int `json:"centre_row,omitempty"`
	// Outliers lists the rows beyond the radius, or beyond their own bound. It
	// is nil unless outliers are allowed and there is a centre.
	Outliers []int `json:"outliers,omitzero"`
	// Witnesses lists the rows on which the proof of the bound rests, the
	// weightiest first, where the proof shows that.
	Witnesses []Witness `json:"witnesses,omitempty"`

	Rows    int     `json:"rows"`
	Columns int     `json:"columns"`
	Engines Credit  `json:"engines"`
	Seconds float64 `json:"seconds"`
	// Warnings reports engines that failed, or were contradicted, along the way.
	Warnings []string `json:"warnings,omitempty"`
}

// A Witness is a row with its share, from 0 to 1, of a proof's weights.
type Witness struct {
	Row   int     `json:"row"`
	Share float64 `json:"share"`
}

// Credit names the engines that found an answer's centre and its bound.
type Credit struct {
	Centre string `json:"centre,omitempty"`
	Bound  string `json:"bound,omitempty"`
}

// answerFromClaim words a claim, taking its bound as checked.
func answerFromClaim(claim verify.Claim) *Answer {
	p := claim.Problem
	a := &Answer{
		Format: answerFormat, Problem: p.Kind(), D: p.D, Dummy: p.Dummy, MaxOutliers: p.Outliers,
		Status: statusOf(claim), Proof: ProofChecked, Known: knownCells(p.Matrix), Names: p.Matrix.Names,
	}
	a.Rows, a.Columns = p.Matrix.Size()
	if p.Bounds == nil && (p.D != nil || !claim.Infeasible) {
		a.Bound = &claim.Bound
	}
	if claim.Centre != nil {
		a.Centre, a.Radius, a.Distances, a.CentreRow = claim.Centre, &claim.Reach.Radius, claim.Reach.Distances, claim.Reach.Row
		if p.Outliers != nil {
			a.Outliers = append([]int{}, claim.Reach.Outliers...)
		}
	}
	return a
}

func statusOf(claim verify.Claim) Status {
	switch {
	case claim.Infeasible:
		return Infeasible
	case claim.Centre == nil:
		return Stopped
	case claim.Problem.IsDecision():
		return Feasible
	case claim.Reach.Radius == claim.Bound:
		return Optimal
	}
	return Stopped
}

func knownCells(m *matrix.Matrix) (known []int) {
	for _, row := range m.Rows() {
		count := 0
		for _, cell := range row {
			count += int(min(cell, 1))
		}
		known = append(known, count)
	}
	return known
}
