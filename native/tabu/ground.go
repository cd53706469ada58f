package tabu

import (
	"cmp"
	"context"
	"slices"

	"github.com/rmc/rmc/internal/simplex"
	"github.com/rmc/rmc/internal/walk"
)

// A ground is a solved relaxation to walk in, with what the walks there left behind.
type ground struct {
	*simplex.LP
	// guides is by scorer, since each needs other tolls.
	guides map[walk.Scorer]*walk.Guide
	// focused is the last such walk, which the next may go on from. The others do better afresh.
	focused *walk.Walk
}

// isGuessing says that which row is the centre, and which are outliers, is guessed anew now and then.
func (s *searcher) isGuessing() bool { return s.job.Problem.Local || s.job.Model().Spare > 0 }

// survey finds the solved relaxations to walk in. There are none if no centre can meet the level.
func (s *searcher) survey(ctx context.Context, level int) error {
	guessing := s.isGuessing()
	if level == s.level && (!guessing || s.walks%2 == 1) {
		return nil
	}
	if level != s.level {
		s.pool = pool{}
	}
	for s.level, s.grounds = level, nil; ; {
		lp, err := s.relaxation(ctx, level)
		if lp == nil || err != nil {
			return err
		}
		if err := s.prepare(ctx, lp, true); err != nil || len(s.grounds) > 0 || !guessing {
			return err
		}
	}
}

// prepare solves a relaxation and keeps it, without the options that cost too
// much, as a ground. Where parity splits it, it keeps both halves.
func (s *searcher) prepare(ctx context.Context, lp *simplex.LP, trySplit bool) error {
	if exceeded, err := lp.Run(ctx, s.job.Turn, simplex.Cutoff(s.level)); exceeded || err != nil {
		return err
	}
	if weighing := lp.Weigh(s.level, nil); weighing.Excess <= 0 && lp.Fixable(s.level) > lp.Variables()/4 {
		lp.Fix(weighing)
		lp = lp.Compact()
	}
	if trySplit {
		if group, others := lp.ParityGroups(nil); group != nil {
			for _, rows := range [][]int32{group, others} {
				half := lp.Clone()
				for _, row := range rows {
					half.Shift(row, 1)
				}
				if err := s.prepare(ctx, half, false); err != nil {
					return err
				}
			}
			slices.SortFunc(s.grounds, func(a, b *ground) int { return cmp.Compare(a.Objective(), b.Objective()) })
			return nil
		}
	}
	rows := lp.Model().Rows
	s.grounds = append(s.grounds, &ground{LP: lp, guides: map[walk.Scorer]*walk.Guide{walk.OneSided: walk.NewGuide(rows), walk.Symmetric: walk.NewGuide(rows)}})
	return nil
}

// relaxation returns the relaxation for a guess of the centre's row and of the
// outliers, or nil if no row can be the centre.
func (s *searcher) relaxation(ctx context.Context, level int) (lp *simplex.LP, err error) {
	if !s.job.Problem.Local {
		lp = simplex.Root(ctx, s.job.Run)
	} else if lp, err = s.aroundSomeRow(ctx, level); lp == nil || err != nil {
		return nil, err
	}
	return lp, s.omitHeavyRows(ctx, lp, level)
}

func (s *searcher) aroundSomeRow(ctx context.Context, level int) (*simplex.LP, error) {
	whole, candidates, scout := s.job.Model(), s.job.Candidates(), s.job.Scout()
	for range candidates {
		row := candidates[s.nextCandidate%len(candidates)]
		s.nextCandidate++
		_, ruledOut, work := scout.RuleOut(row, level)
		if err := s.job.Turn.Spend(ctx, work); err != nil {
			return nil, err
		}
		if ruledOut {
			continue
		}
		sub, _ := whole.Around(row)
		if sub.Rows == 0 {
			_, err := s.job.Offer(sub, sub.Consensus())
			return nil, err
		}
		return simplex.New(sub), s.job.Turn.Spend(ctx, int64(2*whole.Rows*whole.Classes))
	}
	return nil, nil
}

// omitHeavyRows spends the outliers, one after another, on rows that the
// relaxation weighs heavily: at first the heaviest, and later with more left to chance.
func (s *searcher) omitHeavyRows(ctx context.Context, lp *simplex.LP, level int) error {
	m := lp.Model()
	if m.Spare == 0 {
		return nil
	}
	chance := min(1, float64(s.guesses)/8)
	s.guesses++
	omitted := make([]bool, m.Rows)
	for spare := m.Spare; spare > 0; {
		if _, err := lp.Run(ctx, s.job.Turn, simplex.NoCutoff); err != nil {
			return err
		}
		weights := slices.DeleteFunc(lp.Weigh(level, omitted).Weights, func(w simplex.Weight) bool { return len(m.Sources[w.Of]) > spare })
		heaviest, most := int32(-1), 0.0
		for _, weight := range weights {
			if score := float64(weight.By) * (1 + 4*chance*s.random.ExpFloat64()); score > most {
				heaviest, most = weight.Of, score
			}
		}
		if heaviest < 0 {
			break
		}
		lp.Omit(heaviest)
		omitted[heaviest], spare = true, spare-len(m.Sources[heaviest])
	}
	return nil
}
