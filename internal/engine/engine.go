// Package engine is what every engine is written against: the [Job] it is
// given, the [Board] where it shares centres and bounds, and [Job.Climb], which
// turns a search for one level into an engine for every problem.
package engine

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"sync"

	"github.com/rmc/rmc/internal/model"
	"github.com/rmc/rmc/internal/proof"
	"github.com/rmc/rmc/internal/turns"
	"github.com/rmc/rmc/matrix"
	"github.com/rmc/rmc/verify"
)

// An Engine is one way to search for centres and bounds.
type Engine struct {
	Name string
	// Summary says what the engine is, and When says when it applies.
	Summary, When string
	// Proves says that its bounds come with proofs.
	Proves bool
	// Endless says that it finds no bounds, and so may never end by itself.
	Endless bool
	// Applies says why the engine cannot take a problem. If nil, it takes all.
	Applies func(matrix.Problem) error
	// Installed says what is missing to run the engine. If nil, it is built in.
	Installed func() error
	// Accepts says why the engine cannot run with some settings, or else whether
	// it proves under them. If nil, the settings make no difference.
	Accepts func(Settings) (proves bool, err error)
	// Share says how much time the default portfolio gives it, from 0 (none) to
	// 1 (as much as any). If nil, it runs only by name. It is asked after Delay.
	Share func(*Job) float64
	// Delay is how much work the default portfolio does before it starts the engine.
	Delay turns.Work
	// Prelude, unless nil, has a few milliseconds before any engine of an unsettled run starts.
	Prelude func(*Job) error
	// Run searches until ctx ends, which it does once the job is settled, or
	// until it has nothing more to try. An error other than ctx's is a fault.
	Run func(ctx context.Context, job *Job) error
}

// ErrUnsuited marks an error of Run that is no fault: the engine found, only once
// it had begun, that it cannot take the problem.
var ErrUnsuited = errors.New("it does not apply")

// Unsuited gives an error the mark [ErrUnsuited].
func Unsuited(cause error) error { return fmt.Errorf("%w: %w", ErrUnsuited, cause) }

// Settings are a caller's choices for a run.
type Settings struct {
	Threads int
	Seed    uint64
	// NoProof takes an engine's word for its bounds.
	NoProof bool
	// KeepProof keeps the text of proofs, for a certificate.
	KeepProof bool
	// Encoding is how the SAT engines count, a formula.Encoding.
	Encoding string
	// Bare turns off the shared bounds, the shared first centre and all pruning
	// that is not an engine's own, to test the engines themselves.
	Bare bool
}

// A Run is one attempt at a problem, by one engine or several.
type Run struct {
	Problem matrix.Problem
	Settings
	Board *Board
	// Report hears how each search ended.
	Report func(engine string, err error)

	shared sync.Map
}

// A Job is one engine's part in a run.
type Job struct {
	*Run
	// Engine is the name that the job's results are credited to.
	Engine string
	// InPortfolio says that the default portfolio chose the engine.
	InPortfolio bool
	Turn        *turns.Turn
}

// Go gives the job's engine another search, which starts after some more work
// and lasts at most as long as the run. Its error is reported like the engine's own.
func (j *Job) Go(after turns.Work, share float64, search func(*Job) error) {
	j.Turn.Go(after, share, func(turn *turns.Turn) {
		helper := *j
		helper.Turn = turn
		j.Report(j.Engine, Guard(func() error { return search(&helper) }))
	})
}

// Shared returns the value that compute gave the first engine of the run to ask
// for key. So as not to keep others waiting, compute must not give up its turn.
func Shared[T any](r *Run, key any, compute func() T) T {
	once, _ := r.shared.LoadOrStore(key, sync.OnceValue(compute))
	return once.(func() T)()
}

type (
	mergedKey   struct{}
	unmergedKey struct{}
)

// Model returns the problem with alike columns merged into classes.
func (r *Run) Model() *model.Model {
	return Shared(r, mergedKey{}, func() *model.Model { return model.New(r.Problem) })
}

// Unmerged returns the problem with each column in a class of its own.
func (r *Run) Unmerged() *model.Model {
	return Shared(r, unmergedKey{}, func() *model.Model { return model.NewUnmerged(r.Problem) })
}

type classesKey struct{ *model.Model }

type checkedClasses struct {
	classes *verify.Classes
	err     error
}

func (r *Run) checkClasses(m *model.Model) checkedClasses {
	return Shared(r, classesKey{m}, func() (c checkedClasses) {
		c.classes, c.err = verify.NewClasses(r.Problem, m.ColumnClass)
		return c
	})
}

// PrepareProofs has a large model's classes checked on a spare thread, before any proof needs them.
func (r *Run) PrepareProofs(m *model.Model) {
	const manyCells = 50_000
	if rows, columns := r.Problem.Matrix.Size(); r.Threads > 1 && !r.NoProof && rows*columns > manyCells {
		go r.checkClasses(m)
	}
}

// NewLog starts a proof that refutes a level of a whole model. Without proofs it returns nil.
func (r *Run) NewLog(m *model.Model, level int) (*proof.Log, error) {
	if r.NoProof {
		return nil, nil
	}
	checked := r.checkClasses(m)
	if checked.err != nil {
		return nil, fmt.Errorf("%w: %w", proof.ErrRejected, checked.err)
	}
	return proof.New(m, checked.classes, level, r.KeepProof), nil
}

// Guard runs a search, and turns its panic into an error, so that one faulty
// engine takes neither the others nor the caller's program with it.
func Guard(search func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("panic: %v\n%s", cause, debug.Stack())
		}
	}()
	return search()
}
