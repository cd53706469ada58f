package engine

import (
	"context"
	"errors"
	"fmt"

	"github.com/rmc/rmc/internal/model"
	"github.com/rmc/rmc/internal/proof"
)

// A Decider returns the counts of a centre of m that meets a level. If there is
// none it returns nil, having closed the log's current node. It returns ctx's
// error when that ends. m may have no rows or no classes.
type Decider func(ctx context.Context, m *model.Model, level int, log *proof.Log) (counts []int32, err error)

// Climb settles the job by deciding one level of m after another. For a local
// problem it hands decide one model for each row that could be the centre.
func (j *Job) Climb(ctx context.Context, m *model.Model, decide Decider) error {
	try := j.attemptWith(m, decide)
	if j.Problem.Local {
		try = j.newLocalSearch(m, decide).attempt
	}
	// Low levels are quick to refute, but with outliers or a local centre the
	// first bound is far off, and a refutation costs much the same at any level.
	fromAbove := j.Problem.Local || m.Spare > 0
	return j.EachLevel(ctx, fromAbove, func(ctx context.Context, level int) error { return j.settle(ctx, m, level, try) })
}

// Settle decides one level of a problem that is not local, and shares the centre or the refutation.
func (j *Job) Settle(ctx context.Context, m *model.Model, level int, decide Decider) error {
	return j.settle(ctx, m, level, j.attemptWith(m, decide))
}

// An attempt offers a centre that meets a level, or else closes the log's node.
type attempt func(ctx context.Context, level int, log *proof.Log) (found bool, err error)

func (j *Job) attemptWith(m *model.Model, decide Decider) attempt {
	return func(ctx context.Context, level int, log *proof.Log) (bool, error) {
		return j.decideAndOffer(ctx, m, level, log, decide)
	}
}

func (j *Job) settle(ctx context.Context, m *model.Model, level int, try attempt) error {
	log, err := j.NewLog(m, level)
	if err != nil {
		return err
	}
	if found, err := try(ctx, level, log); found || err != nil {
		log.Discard()
		return err
	}
	return j.Conclude(level, log)
}

// EachLevel calls settle for the lowest open level, or the highest, until none
// is left. Its context ends early if another engine settles that level first.
// A level that settle leaves open, as a hint does, is not tried again.
func (j *Job) EachLevel(ctx context.Context, fromAbove bool, settle func(ctx context.Context, level int) error) error {
	for untried := 0; ctx.Err() == nil; {
		low, high := j.Board.Open()
		level := max(low, untried)
		if level > high {
			return nil
		} else if fromAbove {
			level = high
		}
		levelCtx, cancel := j.Board.UntilKnown(ctx, level)
		err := settle(levelCtx, level)
		overtaken := levelCtx.Err() != nil
		cancel()
		if err != nil && (!overtaken || !errors.Is(err, levelCtx.Err())) {
			return err
		}
		if j.Board.Standing().Upper > level {
			untried = level + 1
		}
	}
	return ctx.Err()
}

// Conclude shares the refutation of a level that a log holds, if verify accepts it.
func (j *Job) Conclude(level int, log *proof.Log) error {
	checked, err := log.Finish()
	if err == nil {
		j.Refuted(level, checked)
	}
	return err
}

func (j *Job) decideAndOffer(ctx context.Context, m *model.Model, level int, log *proof.Log, decide Decider) (found bool, err error) {
	counts, err := decide(ctx, m, level, log)
	if counts == nil || err != nil {
		return false, err
	}
	reached, err := j.Offer(m, counts)
	if err == nil && reached > level {
		err = fmt.Errorf("its centre misses the budget by %d", reached-level)
	}
	return err == nil, err
}
