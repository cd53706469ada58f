package ilp

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"

	"github.com/rmc/rmc/internal/proof"
	"github.com/rmc/rmc/internal/simplex"
	"github.com/rmc/rmc/internal/turns"
)

// A search is one thread's depth-first walk through the tree. Its methods
// return nil once they have closed the proof's current node.
type search struct {
	*team
	turn   *turns.Turn
	log    *proof.Log
	random *rand.PCG
	outliers

	// sharing says that the search is handing all its open nodes to the team.
	sharing     bool
	nodesInTask int
	// frontier, unless nil, may leave a node open for a part of a split instance.
	frontier *frontier
	// sample, unless nil, skips most nodes to estimate the tree's size.
	sample *sample

	cuts backoff
	dense

	depth int
	// openBytes is the memory that the open nodes would take as tasks.
	openBytes int
	// snapshots has a basis to come back to for each depth.
	snapshots []*simplex.Snapshot
	fractions []simplex.Fraction
}

func (t *team) newSearch(turn *turns.Turn) *search {
	return &search{team: t, turn: turn, random: rand.NewPCG(t.job.Seed, uint64(t.level))}
}

var errRounding = errors.New("rounding errors have made the linear relaxation useless")

// root is node, with the methods that pay only near the top of the tree.
func (s *search) root(ctx context.Context, lp *simplex.LP) error {
	if s.spare > 0 {
		return s.node(ctx, lp)
	}
	if closed, err := s.relax(ctx, lp); closed || err != nil {
		return err
	}
	lp = s.shrink(lp)
	if group, others := lp.ParityGroups(s.omitted); group != nil {
		s.log.Parity(group, others)
		return s.fork(lp,
			func() error { return s.tightened(ctx, lp, group) },
			func() error { return s.tightened(ctx, lp, others) })
	}
	return s.polishAndSearch(ctx, lp)
}

// tightened searches the node where some rows have a unit less of budget.
func (s *search) tightened(ctx context.Context, lp *simplex.LP, rows []int32) error {
	lp = lp.Clone()
	for _, row := range rows {
		lp.Shift(row, 1)
	}
	if closed, err := s.relax(ctx, lp); closed || err != nil {
		return err
	}
	return s.polishAndSearch(ctx, s.shrink(lp))
}

func (s *search) polishAndSearch(ctx context.Context, lp *simplex.LP) error {
	if err := s.polish(ctx, lp); err != nil {
		return err
	}
	s.noteTop(lp)
	return s.node(ctx, lp)
}

// relax solves the node's LP, and closes the node if that refutes it.
func (s *search) relax(ctx context.Context, lp *simplex.LP) (closed bool, err error) {
	for cutoff := simplex.Cutoff(s.level); ; cutoff = simplex.NoCutoff {
		exceeded, err := lp.Run(ctx, s.turn, cutoff)
		if err != nil || lp.Objective() <= simplex.Cutoff(s.level) {
			return false, err
		}
		if weighing := lp.Weigh(s.level, s.omitted); weighing.Excess > 0 {
			return true, s.refuted(ctx, lp, weighing.Weights)
		} else if !exceeded {
			return false, nil
		}
	}
}

func (s *search) node(ctx context.Context, lp *simplex.LP) error {
	if s.shouldShare() {
		clone := lp.Clone()
		s.share(func(s *search) error { return s.node(ctx, clone) })
		return nil
	}
	if closed, err := s.relax(ctx, lp); closed || err != nil {
		return err
	}
	if s.frontier != nil && s.frontier.leavesOpen(s, lp) {
		return nil
	}
	if s.sample != nil {
		defer func(weight float64) { s.sample.weight = weight }(s.sample.weight)
		if !s.sample.visits(float64(s.level) - lp.Objective()) {
			return nil
		}
	}
	lp = s.shrink(lp)
	if s.fractions = lp.Fractions(s.fractions[:0]); len(s.fractions) == 0 {
		if lp.Objective() > float64(s.level)+0.5 {
			return errRounding
		}
		return s.found(lp.Rounded())
	}
	if closed, err := s.cut(ctx, lp); closed || err != nil {
		return err
	}
	if t := s.condense(lp); t != nil {
		return s.denseNode(ctx, t)
	}
	if err := s.keepPace(ctx); err != nil {
		return err
	}
	return s.branch(ctx, lp)
}

// shouldShare lets a task run for a while first, so that small ones are not split in vain.
func (s *search) shouldShare() bool {
	const patience, mostBytes = 100, 24 << 20
	if s.nodesInTask++; !s.sharing && s.nodesInTask > patience && s.frontier == nil && s.sample == nil && s.hungry.Load() {
		s.sharing = s.openBytes < mostBytes
	}
	return s.sharing
}

// shrink fixes what the reduced costs rule out, if that leaves a much smaller LP.
func (s *search) shrink(lp *simplex.LP) *simplex.LP {
	const fewVariables = 64
	if s.spare > 0 || lp.Variables() < fewVariables || 3*lp.Fixable(s.level) < lp.Variables() {
		return lp
	}
	weighing := lp.Weigh(s.level, s.omitted)
	if weighing.Excess > 0 {
		return lp
	}
	if limits := lp.Fix(weighing); len(limits) > 0 {
		s.log.Fix(weighing.Weights, limits...)
	}
	// With no gap, ties look fixable and are not. A copy at every depth would then fill the memory.
	if small := lp.Compact(); 20*small.Variables() < 19*lp.Variables() {
		return small
	}
	return lp
}

func (s *search) branch(ctx context.Context, lp *simplex.LP) error {
	chosen := s.choose()
	variable, below := lp.Variable(chosen.V), int32(math.Floor(chosen.Value))
	limit := proof.Limit{Option: variable.Option, Count: below}
	if chosen.Value-float64(below) > 0.5 {
		limit = limit.Opposite()
	}
	s.log.Branch(limit)
	child := func(limit proof.Limit) func() error {
		return func() error {
			if limit.AtLeast {
				lp.SetLimits(chosen.V, limit.Count, variable.Most)
			} else {
				lp.SetLimits(chosen.V, variable.Least, limit.Count)
			}
			return s.node(ctx, lp)
		}
	}
	return s.fork(lp, child(limit), child(limit.Opposite()))
}

// fork runs two searches from the same state of an LP.
func (s *search) fork(lp *simplex.LP, first, second func() error) error {
	if s.depth == len(s.snapshots) {
		s.snapshots = append(s.snapshots, &simplex.Snapshot{})
	}
	snapshot := s.snapshots[s.depth]
	const allowance = 8 << 20 // shared out so that all depths together take a few times this
	lp.Save(snapshot, allowance/(s.depth+8))
	taskBytes := s.taskBytes(lp.Bytes())
	s.depth, s.openBytes = s.depth+1, s.openBytes+taskBytes
	defer func() { s.depth-- }()
	err := first()
	if s.openBytes -= taskBytes; err != nil {
		return err
	}
	lp.Restore(snapshot)
	return second()
}

// taskBytes adds to a node's memory that of its fork of the checker.
func (s *search) taskBytes(node int) int { return node + 16*(s.model.Options+s.model.Rows) }

// choose picks the variable whose children should raise the objective most: one
// far from an integer, and that small changes in the weights make dear. Trying
// a pivot for each candidate gives no smaller trees.
func (s *search) choose() (chosen simplex.Fraction) {
	best := -1.0
	for _, f := range s.fractions {
		part := f.Value - math.Floor(f.Value)
		balance := part * (1 - part)
		if score := balance * math.Sqrt(balance) / f.Norm; score > best {
			chosen, best = f, score
		}
	}
	return chosen
}
