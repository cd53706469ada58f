package ilp

import (
	"context"
	"slices"

	"github.com/rmc/rmc/internal/proof"
	"github.com/rmc/rmc/internal/simplex"
)

// cut tries to close a node with a few rounds of cuts. They settle the ties of
// structured matrices, where branching would go on and on among equal columns.
// Cuts that fail would only slow the nodes below, so they are thrown away, and
// the next try waits twice as long.
func (s *search) cut(ctx context.Context, lp *simplex.LP) (closed bool, err error) {
	const rounds, cutsPerRound = 6, 8
	if !s.cuts.isDue() || s.spare > 0 {
		return false, nil
	}
	s.cuts.fail()
	lp = lp.Clone()
	var cuts []simplex.Cut
	for range rounds {
		added := lp.AddCuts(s.level, cutsPerRound, s.omitted)
		if len(added) == 0 {
			break
		}
		cuts = append(cuts, added...)
		exceeded, err := lp.Run(ctx, s.turn, simplex.Cutoff(s.level))
		if err != nil {
			return false, err
		} else if !exceeded {
			continue
		}
		weighing := lp.Weigh(s.level, s.omitted)
		if weighing.Excess <= 0 {
			break
		}
		s.logCuts(cuts, int32(lp.Model().Rows))
		s.log.Leaf(weighing.Weights...)
		s.cuts = backoff{}
		return true, nil
	}
	return false, nil
}

// logCuts proves each cut as a split whose other side is refuted at once.
func (s *search) logCuts(cuts []simplex.Cut, firstRow int32) {
	for k, cut := range cuts {
		opposite := slices.Clone(cut.Terms)
		for t := range opposite {
			opposite[t].By *= -1
		}
		s.log.Split(opposite, -cut.Most-1)
		s.log.Leaf(append(cut.Weights, proof.Weight{Of: firstRow + int32(k), By: cut.Divisor})...)
	}
}
