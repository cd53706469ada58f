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

func (o outliers) cloneOutliers() outliers {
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
	refutations, err := s.pack(ctx, lp, len(s.suspects(weights))-1)
	switch {
	case err != nil:
		return err
	case len(refutations) == 0:
		return s.omitEach(ctx, lp, weights, false)
	case len(refutations) > s.spare || len(s.suspects(refutations[len(refutations)-1])) == 0:
		for _, weights := range refutations[:len(refutations)-1] {
			s.log.Drop(weights...)
		}
		s.log.Leaf(refutations[len(refutations)-1]...)
		return nil
	}
	return s.omitEach(ctx, lp, refutations[0], len(refutations) > 1)
}

// omitEach tries each suspect as the first one to go. With rethink, it looks
// for better refutations after each, since a row that is kept may be all that they lacked.
func (s *search) omitEach(ctx context.Context, lp *simplex.LP, weights []proof.Weight, rethink bool) error {
	suspects := s.suspects(weights)
	if len(suspects) == 0 {
		s.log.Leaf(weights...)
		return nil
	}
	row := suspects[0]
	s.log.Omit(row)
	return s.fork(lp, func() error { return s.without(ctx, lp, row) }, func() error {
		s.kept[row] = true
		defer func() { s.kept[row] = false }()
		if rethink && len(suspects) > 1 {
			return s.refuted(ctx, lp, weights)
		}
		return s.omitEach(ctx, lp, weights, false)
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

// pack looks for refutations with few suspects, and none in two of them. One
// more than there are outliers to spare closes the node without any branching.
// The first may have up to a number of suspects.
func (s *search) pack(ctx context.Context, lp *simplex.LP, most int) (refutations [][]proof.Weight, err error) {
	omitted, undecided := slices.Clone(s.omitted), 0
	for row, kept := range s.kept {
		if !kept && !omitted[row] {
			undecided++
		}
	}
	for most = max(most, min(most+1, undecided/(s.spare+1))); most > 0 && len(refutations) <= s.spare; {
		lp = lp.Afresh(s.kept, most)
		if exceeded, err := lp.Run(ctx, s.turn, simplex.Cutoff(s.level)); !exceeded || err != nil {
			return refutations, err
		}
		weighing := lp.Weigh(s.level, omitted)
		if weighing.Excess <= 0 {
			break
		}
		refutations = append(refutations, slices.Clone(weighing.Weights))
		suspects := s.suspects(weighing.Weights)
		if len(suspects) == 0 {
			break
		}
		for _, row := range suspects {
			lp.Omit(row)
			omitted[row] = true
		}
		undecided -= len(suspects)
		most = min(4*len(suspects)+16, undecided/max(1, s.spare+1-len(refutations)))
	}
	return refutations, nil
}
