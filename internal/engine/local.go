package engine

import (
	"context"
	"slices"

	"github.com/rmc/rmc/certificate"
	"github.com/rmc/rmc/internal/model"
	"github.com/rmc/rmc/internal/proof"
)

// A localSearch tries each row of the matrix as the centre.
type localSearch struct {
	job    *Job
	model  *model.Model
	decide Decider
	scout  *model.Scout
	// candidates has the promising rows first, and those refuted once last.
	candidates []int32
}

func (j *Job) newLocalSearch(m *model.Model, decide Decider) *localSearch {
	return &localSearch{job: j, model: m, decide: decide, scout: j.Scout(), candidates: slices.Clone(j.Candidates())}
}

type (
	planesKey     struct{}
	candidatesKey struct{}
)

// Scout returns a new scout for a local problem.
func (r *Run) Scout() *model.Scout {
	return Shared(r, planesKey{}, func() *model.Planes { return model.NewPlanes(r.Problem) }).Scout()
}

// Candidates returns the rows of the matrix, the most likely local centres first.
func (r *Run) Candidates() []int32 {
	return Shared(r, candidatesKey{}, func() []int32 { return r.Scout().Rank() })
}

func (s *localSearch) attempt(ctx context.Context, level int, log *proof.Log) (found bool, err error) {
	for k, row := range s.candidates {
		if found, err = s.tryRow(ctx, row, level, log); found || err != nil {
			s.candidates = slices.Concat(s.candidates[k:], s.candidates[:k])
			break
		}
	}
	return found, err
}

func (s *localSearch) tryRow(ctx context.Context, row int32, level int, log *proof.Log) (found bool, err error) {
	if !s.job.Bare || s.scout.HoldsDummy(row) {
		far, ruledOut, work := s.scout.RuleOut(row, level)
		if err := s.job.Turn.Spend(ctx, work); err != nil {
			return false, err
		}
		if ruledOut {
			log.Step(&certificate.Step{Rule: certificate.Far, Rows: []int32{row}, Others: far})
			return false, nil
		}
	}
	sub, limits := s.model.Around(row)
	if err := s.job.Turn.Spend(ctx, int64(2*s.model.Rows*s.model.Classes)); err != nil {
		return false, err
	}
	log.Step(&certificate.Step{Rule: certificate.Centre, Rows: []int32{row}})
	log.Step(&certificate.Step{Rule: certificate.Fix, Weights: []proof.Weight{{Of: row, By: 1}}, Limits: limits})
	return s.job.decideAndOffer(ctx, sub, level, log.Under(sub), s.decide)
}
