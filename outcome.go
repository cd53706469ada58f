package rmc

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"
	"time"

	"github.com/rmc/rmc/certificate"
	"github.com/rmc/rmc/internal/engine"
	"github.com/rmc/rmc/internal/model"
	"github.com/rmc/rmc/internal/portfolio"
	"github.com/rmc/rmc/internal/proof"
	"github.com/rmc/rmc/matrix"
	"github.com/rmc/rmc/verify"
)

// answerFromSearch has verify measure the best centre, and joins it with the
// bound, whose proof verify has seen already.
func answerFromSearch(p matrix.Problem, result portfolio.Result, noProof bool) (*Answer, error) {
	_, ceiling := p.Matrix.Size()
	if p.IsDecision() {
		ceiling = model.Target(p)
	}
	claim := verify.Claim{Problem: p, Bound: model.LevelOf(p, result.Lower), Infeasible: result.Lower > ceiling}
	credit := Credit{Bound: result.BoundBy}
	if result.Upper <= ceiling {
		claim.Centre, credit.Centre = result.Centre(), result.CentreBy
		var err error
		if claim.Reach, err = checkCentre(p, claim.Centre, result.Standing); err != nil {
			return nil, fmt.Errorf("the centre from %s failed its check: %w", result.CentreBy, err)
		}
	}
	answer := answerFromClaim(claim)
	answer.Engines = credit
	if result.Proof != nil {
		answer.Witnesses = witnesses(result.Proof.Shares)
	} else if result.Lower > 0 || noProof && answer.Status != Feasible {
		answer.Proof = ProofNone
	}
	for _, fault := range result.Faults {
		answer.Warnings = append(answer.Warnings, fault.Error())
	}
	return answer, nil
}

func checkCentre(p matrix.Problem, centre []string, standing engine.Standing) (verify.Reach, error) {
	switch reach, err := verify.Centre(p, centre); {
	case err != nil:
		return reach, err
	case !reach.Meets || p.Bounds == nil && reach.Radius != model.LevelOf(p, standing.Upper):
		return reach, fmt.Errorf("its radius is %d, which is not what was claimed", reach.Radius)
	case standing.Lower > standing.Upper:
		return reach, fmt.Errorf("it beats the bound from %s", standing.BoundBy)
	default:
		return reach, nil
	}
}

func witnesses(shares []float64) (rows []Witness) {
	const precision = 1e6
	var total float64
	for _, share := range shares {
		total += share
	}
	for row, share := range shares {
		if rounded := math.Round(share/total*precision) / precision; rounded > 0 {
			rows = append(rows, Witness{Row: row + 1, Share: rounded})
		}
	}
	slices.SortStableFunc(rows, func(a, b Witness) int { return cmp.Compare(b.Share, a.Share) })
	return rows
}

// writeCertificate leaves out a bound that has no proof.
func writeCertificate(w io.Writer, p matrix.Problem, reading matrix.Reading, answer *Answer, standing engine.Standing) error {
	header := certificate.NewHeader(p, reading)
	header.Centre, header.Radius = answer.Centre, answer.Radius
	if standing.Proof == nil {
		return certificate.Write(w, header, nil)
	}
	proof.Claim(&header, p, standing.Lower-1, standing.Proof.Kind)
	return certificate.Write(w, header, standing.Proof)
}

func progressOf(p matrix.Problem, standing engine.Standing, working []string, elapsed time.Duration) Progress {
	progress := Progress{Elapsed: elapsed, Engines: working}
	if p.Bounds == nil {
		progress.Bound = new(model.LevelOf(p, standing.Lower))
		if standing.Upper != engine.NoCentre {
			progress.Radius = new(model.LevelOf(p, standing.Upper))
		}
	}
	return progress
}
