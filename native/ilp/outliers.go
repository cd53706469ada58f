package ilp

import (
	"cmp"
	"context"
	"slices"

	"github.com/rmc/rmc/internal/model"
	"github.com/rmc/rmc/internal/proof"
	"github.com/rmc/rmc/internal/simplex"
)

// outliers is what a node has decided about the rows. An omitted row stays in
// the LP, with its load shifted out of reach.
type outliers struct {
	// spare is how many more rows of the matrix may be omitted.
	spare         int
	kept, omitted []bool
}

func newOutliers(m *model.Model) outliers {
	if m.Spare == 0 {
		return outliers{}
	}
	return outliers{m.Spare, make([]bool, m.Rows), make([]bool, m.Rows)}
}

func (o outliers) clone() outliers {
	return outliers{o.spare, slices.Clone(o.kept), slices.Clone(o.omitted)}
}

// suspects returns the undecided rows with a weight, the heaviest first.
func (o outliers) suspects(weights []proof.Weight) (rows []int32) {
	weights = slices.DeleteFunc(slices.Clone(weights), func(w proof.Weight) bool { return int(w.Of) >= len(o.kept) || o.kept[w.Of] })
	slices.SortFunc(weights, func(a, b proof.Weight) int { return cmp.Or(cmp.Compare(b.By, a.By), cmp.Compare(a.Of, b.Of)) })
	for _, weight := range weights {
		rows = append(rows, weight.Of)
	}
	return rows
}

// refuted closes a node whose rows, as far as they are weighted, cannot all stay.
func (s *search) refuted(ctx context.Context, lp *simplex.LP, weights []proof.Weight) error {
	if s.spare == 0 {
		s.log.Leaf(weights...)
		return nil
	}
	weights = slices.Clone(weights)
	suspects := s.suspects(weights)
	if packed, err := s.pack(ctx, lp, weights, suspects); packed || err != nil {
		return err
	}
	return s.omitEach(ctx, lp, weights, suspects)
}

// omitEach tries each suspect as the first one to go.
func (s *search) omitEach(ctx context.Context, lp *simplex.LP, weights []proof.Weight, suspects []int32) error {
	if len(suspects) == 0 {
		s.log.Leaf(weights...)
		return nil
	}
	row := suspects[0]
	s.log.Omit(row)
	return s.fork(lp, func() error { return s.without(ctx, lp, row) }, func() error {
		s.kept[row] = true
		defer func() { s.kept[row] = false }()
		return s.omitEach(ctx, lp, weights, suspects[1:])
	})
}

func (s *search) without(ctx context.Context, lp *simplex.LP, row int32) error {
	copies := len(lp.Model().Sources[row])
	if copies > s.spare {
		s.log.Leaf()
		return nil
	}
	s.spare, s.omitted[row] = s.spare-copies, true
	lp.Omit(row)
	defer func() {
		s.spare, s.omitted[row] = s.spare+copies, false
		lp.Readmit(row)
	}()
	return s.root(ctx, lp)
}

// pack looks for one more refutation than there are outliers to spare, with no
// suspect in two of them. That closes the node without any branching.
func (s *search) pack(ctx context.Context, lp *simplex.LP, weights []proof.Weight, suspects []int32) (packed bool, err error) {
	if len(suspects) == 0 || len(suspects)*(s.spare+1) > lp.Model().Rows {
		return false, nil
	}
	lp, omitted, refutations := lp.Clone(), slices.Clone(s.omitted), [][]proof.Weight{weights}
	for len(refutations) <= s.spare && len(suspects) > 0 {
		for _, row := range suspects {
			lp.Omit(row)
			omitted[row] = true
		}
		if exceeded, err := lp.Run(ctx, s.turn, simplex.Cutoff(s.level)); !exceeded || err != nil {
			return false, err
		}
		weighing := lp.Weigh(s.level, omitted)
		if weighing.Excess <= 0 {
			return false, nil
		}
		refutations, suspects = append(refutations, slices.Clone(weighing.Weights)), s.suspects(weighing.Weights)
	}
	for _, weights := range refutations[:len(refutations)-1] {
		s.log.Drop(weights...)
	}
	s.log.Leaf(refutations[len(refutations)-1]...)
	return true, nil
}
