package engine

import (
	"context"
	"errors"
	"fmt"
	"math"
	"sync"

	"github.com/rmc/rmc/internal/model"
	"github.com/rmc/rmc/internal/proof"
	"github.com/rmc/rmc/matrix"
	"github.com/rmc/rmc/verify"
)

// NoCentre is the upper level of a board that has no centre yet.
const NoCentre = math.MaxInt

// A Standing is the best that the engines have found so far.
type Standing struct {
	// Centre meets the level Upper, and no centre meets a level below Lower.
	Lower, Upper int
	Centre       func() []string
	// Proof refutes Lower-1. It is nil if Lower is 0, or only an engine's word.
	Proof *proof.Proof
	// CentreBy and BoundBy name the engines to thank.
	CentreBy, BoundBy string
}

// A Board is where the engines of a run share centres and bounds. It measures
// each centre itself, and ends the run when the problem is settled.
type Board struct {
	problem matrix.Problem
	observe func(Standing)

	mu       sync.Mutex
	standing Standing
	// hint is the best bound that came without a proof.
	hint       Standing
	takesWords bool
	disputes   []string
	watches    map[*watch]struct{}
}

// A watch cancels a search once the board has made it pointless.
type watch struct {
	pointless func(Standing) bool
	cancel    context.CancelFunc
}

// NewBoard returns an empty board. Unless nil, observe hears of each
// improvement, and must not call the board.
func NewBoard(p matrix.Problem, observe func(Standing)) *Board {
	return &Board{problem: p, observe: observe, standing: Standing{Upper: NoCentre}, watches: map[*watch]struct{}{}}
}

// Standing returns the best so far.
func (b *Board) Standing() Standing {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.standing
}

// Ceiling returns the highest level worth refuting. Every centre meets it,
// but a local problem may have no centre at all.
func (b *Board) Ceiling() int {
	if b.problem.IsDecision() {
		return model.Target(b.problem)
	}
	_, columns := b.problem.Matrix.Size()
	return columns
}

// Open returns the lowest and the highest level that are still in question.
// The problem is settled if low is above high.
func (b *Board) Open() (low, high int) { return b.open(b.Standing()) }

func (b *Board) open(s Standing) (low, high int) {
	low, high = s.Lower, min(s.Upper-1, b.Ceiling())
	if b.problem.IsDecision() {
		low = max(low, b.Ceiling())
	}
	return low, high
}

// UntilSettled returns a context that ends when the problem is settled.
func (b *Board) UntilSettled(ctx context.Context) (context.Context, context.CancelFunc) {
	return b.until(ctx, func(s Standing) bool {
		low, high := b.open(s)
		return low > high
	})
}

// UntilKnown returns a context that ends when a level is met or refuted.
func (b *Board) UntilKnown(ctx context.Context, level int) (context.Context, context.CancelFunc) {
	return b.until(ctx, func(s Standing) bool { return level < s.Lower || level >= s.Upper })
}

func (b *Board) until(ctx context.Context, pointless func(Standing) bool) (context.Context, context.CancelFunc) {
	ctx, cancel := context.WithCancel(ctx)
	w := &watch{pointless, cancel}
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.watches[w] = struct{}{}; pointless(b.standing) {
		cancel()
	}
	return ctx, func() {
		cancel()
		b.mu.Lock()
		defer b.mu.Unlock()
		delete(b.watches, w)
	}
}

// Offer shares a centre of m, and returns the level that it meets.
func (j *Job) Offer(m *model.Model, counts []int32) (level int, err error) {
	if !m.IsCentre(counts) {
		return 0, errors.New("its centre does not give each column one option")
	}
	counts = append([]int32(nil), counts...)
	level = m.Level(m.Loads(counts))
	j.Board.offer(j.Engine, level, func() []string { return m.Centre(counts) })
	return level, nil
}

// OfferSymbols is like Offer for a centre that is spelled out.
func (j *Job) OfferSymbols(centre []string) (level int, err error) {
	reach, err := verify.Centre(j.Problem, centre)
	if err != nil {
		return 0, err
	}
	level = model.LevelOf(j.Problem, reach.Radius)
	if j.Problem.Bounds != nil {
		if level = 0; !reach.Meets {
			return NoCentre, nil
		}
	}
	j.Board.offer(j.Engine, level, func() []string { return centre })
	return level, nil
}

func (b *Board) offer(engine string, level int, centre func() []string) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if level < b.standing.Upper {
		b.standing.Upper, b.standing.Centre, b.standing.CentreBy = level, centre, engine
		b.update()
	}
}

// Refuted shares that no centre meets a level, and hands the proof over. With
// a nil proof that is only a hint, until [Board.TakeWords].
func (j *Job) Refuted(level int, checked *proof.Proof) {
	b := j.Board
	b.mu.Lock()
	defer b.mu.Unlock()
	switch s := &b.standing; {
	case checked == nil && level >= b.hint.Lower:
		b.hint = Standing{Lower: level + 1, BoundBy: j.Engine}
	case checked != nil && level >= s.Lower:
		s.Proof.Close()
		s.Lower, s.Proof, s.BoundBy = level+1, checked, j.Engine
	default:
		checked.Close()
		return
	}
	b.update()
}

// TakeWords lets bounds without a proof count from now on, since no engine is
// going to prove them.
func (b *Board) TakeWords() {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.takesWords = true
	if b.hint.Lower > b.standing.Lower {
		b.update()
	}
}

// Disputes lists each bound that an engine claimed and a centre disproved.
func (b *Board) Disputes() []string {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.disputes
}

func (b *Board) update() {
	s := &b.standing
	if b.hint.Lower > s.Upper {
		b.disputes = append(b.disputes, fmt.Sprintf("%s claimed, without a proof, a bound that a centre from %s disproves", b.hint.BoundBy, s.CentreBy))
		if b.hint = (Standing{}); s.Proof == nil {
			s.Lower, s.BoundBy = 0, ""
		}
	}
	if b.takesWords && b.hint.Lower > s.Lower {
		s.Proof.Close()
		s.Lower, s.Proof, s.BoundBy = b.hint.Lower, nil, b.hint.BoundBy
	}
	for w := range b.watches {
		if w.pointless(*s) {
			w.cancel()
		}
	}
	if b.observe != nil {
		b.observe(*s)
	}
}
