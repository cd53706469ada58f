package engine

import (
	"context"
	"slices"

	"github.com/rmc/rmc/internal/model"
	"github.com/rmc/rmc/internal/proof"
)

// WithOutliers extends a Decider that knows nothing of outliers. The rows that
// have a part in a refutation cannot all stay, so it branches on which is the
// first to go. decide must refute a model the same way each time.
func WithOutliers(decide Decider) Decider {
	return func(ctx context.Context, m *model.Model, level int, log *proof.Log) ([]int32, error) {
		if m.Spare == 0 {
			return decide(ctx, m, level, log)
		}
		s := outlierSearch{decide, m, level, log, make([]bool, m.Rows), make([]bool, m.Rows)}
		return s.search(ctx, m.Spare)
	}
}

type outlierSearch struct {
	decide        Decider
	model         *model.Model
	level         int
	log           *proof.Log
	kept, omitted []bool
}

func (s *outlierSearch) search(ctx context.Context, spare int) ([]int32, error) {
	if spare < 0 {
		s.log.Leaf()
		return nil, ctx.Err()
	}
	sub := s.model.Without(s.omitted)
	var suspects []int32
	if spare > 0 {
		// The proof must keep the suspects before it may use them, so a dry run finds them.
		dry := proof.Dry(sub)
		if counts, err := s.decide(ctx, sub, s.level, dry); counts != nil || err != nil {
			return counts, err
		}
		suspects = s.keepUsed(dry.Uses())
	}
	if spare == 0 || s.log != nil {
		if counts, err := s.decide(ctx, sub, s.level, s.log.Under(sub)); counts != nil || err != nil {
			return counts, err
		}
	}
	for _, row := range slices.Backward(suspects) {
		s.kept[row], s.omitted[row] = false, true
		if counts, err := s.search(ctx, spare-len(s.model.Sources[row])); counts != nil || err != nil {
			return counts, err
		}
		s.omitted[row] = false
	}
	return nil, nil
}

func (s *outlierSearch) keepUsed(uses func(matrixRow int32) bool) (suspects []int32) {
	for row, sources := range s.model.Sources {
		if !s.kept[row] && uses(sources[0]) {
			s.kept[row] = true
			s.log.Keep(int32(row))
			suspects = append(suspects, int32(row))
		}
	}
	return suspects
}
