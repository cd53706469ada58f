package ilp

import (
	"context"
	"math"

	"github.com/rmc/rmc/internal/simplex"
	"github.com/rmc/rmc/internal/tableau"
	"github.com/rmc/rmc/internal/turns"
)

// A backoff puts a method off for twice as many nodes each time that it fails.
type backoff struct{ wait, pause int }

func (b *backoff) isDue() bool {
	b.wait--
	return b.wait < 0
}

func (b *backoff) fail() {
	b.pause = 2*b.pause + 1
	b.wait = b.pause
}

// dense is what a search keeps for its tableaus.
type dense struct {
	tableaus backoff
	// copies has a tableau to come back to for each depth below the first one.
	copies                 []*tableau.Tableau
	probe                  tableau.Tableau
	denseDepth, denseNodes int
	sizes                  [64]float32
	unspent                turns.Work
}

// condense returns a solved node as a dense tableau, or nil if it had better
// stay an LP: while it is large, or while cuts, which a tableau lacks, still close nodes.
func (s *search) condense(lp *simplex.LP) *tableau.Tableau {
	const cutsHaveFailed = 7
	if s.spare > 0 || s.frontier != nil || s.cuts.pause < cutsHaveFailed || !s.tableaus.isDue() {
		return nil
	}
	return tableau.New(lp, s.level)
}

// denseNode is node for a tableau.
func (s *search) denseNode(ctx context.Context, t *tableau.Tableau) error {
	if s.shouldShare() {
		clone := t.Clone()
		s.share(func(s *search) error { return s.denseNode(ctx, clone) })
		return nil
	}
	refutation, solved := t.Solve()
	if err := s.spend(ctx, t); err != nil {
		return err
	} else if refutation != nil {
		s.log.Leaf(refutation...)
		return nil
	} else if !solved {
		return s.fallBack(ctx, t)
	}
	if s.sample != nil {
		defer func(weight float64) { s.sample.weight = weight }(s.sample.weight)
		if !s.sample.visits(t.Gap()) {
			return nil
		}
	}
	if weights, limits := t.Fix(); len(limits) > 0 {
		s.log.Fix(weights, limits...)
	}
	typical := s.typicalSize(t)
	branching, isFractional := s.chooseDense(t, *typical)
	if !isFractional {
		if centre := t.Centre(); centre != nil {
			return s.found(centre)
		}
		return s.fallBack(ctx, t)
	}
	if err := s.keepPace(ctx); err != nil {
		return err
	}
	before := s.denseNodes
	s.denseNodes++
	err := s.denseBranch(ctx, t, branching)
	if size := float32(s.denseNodes - before); !s.sharing && s.sample == nil {
		*typical += (size - *typical) / 4
	}
	return err
}

// typicalSize is the recent mean size of the trees below nodes with about the same gap.
func (s *search) typicalSize(t *tableau.Tableau) *float32 {
	const quarterOctaves = 23 - 2 // a float's exponent and the two digits after it
	return &s.sizes[int(math.Float32bits(float32(1e-3+max(0, t.Gap())))>>quarterOctaves)%len(s.sizes)]
}

// chooseDense tries out the more variables the larger the tree below is likely to be.
func (s *search) chooseDense(t *tableau.Tableau, typicalSize float32) (tableau.Branching, bool) {
	const large, mostCandidates = 200, 14
	if typicalSize > large {
		return t.Probe(&s.probe, min(mostCandidates, 2+int(math.Sqrt(float64(typicalSize)))/4))
	}
	return t.Choose()
}

func (s *search) denseBranch(ctx context.Context, t *tableau.Tableau, branching tableau.Branching) error {
	const mostBytes = 16 << 20 // an LP can save a node in far less
	if (s.denseDepth+1)*t.Bytes() > mostBytes {
		return s.fallBack(ctx, t)
	}
	if s.denseDepth == len(s.copies) {
		s.copies = append(s.copies, &tableau.Tableau{})
	}
	second := s.copies[s.denseDepth]
	second.CopyFrom(t)
	s.denseDepth++
	defer func() { s.denseDepth-- }()
	s.log.Branch(branching.Limit())
	t.Branch(branching)
	second.Branch(branching.Opposite())
	bytes := s.taskBytes(second.Bytes())
	s.openBytes += bytes
	err := s.denseNode(ctx, t)
	if s.openBytes -= bytes; err != nil {
		return err
	}
	return s.denseNode(ctx, second)
}

// spend saves up the work of many nodes, since looking at the context costs a tenth of one.
func (s *search) spend(ctx context.Context, t *tableau.Tableau) error {
	const checking, batch = 1500, 100_000
	if s.unspent, t.Work = s.unspent+t.Work+checking, 0; s.unspent < batch {
		return nil
	}
	work := s.unspent
	s.unspent, s.tableaus.pause = 0, s.tableaus.pause*15/16 // rare failures are forgiven
	return s.turn.Spend(ctx, work)
}

// fallBack searches in double precision a node that its tableau cannot take.
func (s *search) fallBack(ctx context.Context, t *tableau.Tableau) error {
	s.tableaus.fail()
	lp := t.LP()
	if lp == nil {
		return errRounding
	}
	return s.node(ctx, lp)
}
