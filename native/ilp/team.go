package ilp

import (
	"context"
	"errors"
	"sync"
	"sync/atomic"

	"github.com/rmc/rmc/internal/engine"
	"github.com/rmc/rmc/internal/model"
	"github.com/rmc/rmc/internal/proof"
	"github.com/rmc/rmc/internal/simplex"
	"github.com/rmc/rmc/internal/turns"
)

// A team searches one tree on several threads. When a thread has nothing to do,
// a busy one turns all its open nodes into tasks. Each task has its own fork of
// the proof, which is checked by the thread that writes it.
type team struct {
	job    *engine.Job
	model  *model.Model
	level  int
	cancel context.CancelFunc
	// hungry says that a thread would take a task if there were one.
	hungry     atomic.Bool
	pace       pace
	firstShare float64

	mu      sync.Mutex
	changed *sync.Cond
	tasks   []task
	// busy counts the tasks under way, and hired the threads besides the first.
	busy, hired int
	helpers     sync.WaitGroup
	centre      []int32
	err         error
}

// A task is a node that any thread may search.
type task struct {
	run      func(*search) error
	outliers outliers
	log      *proof.Log
}

// errFound unwinds a search that has met a centre.
var errFound = errors.New("found a centre")

// decide searches the tree below an LP, as an engine.Decider does.
func decide(ctx context.Context, job *engine.Job, lp *simplex.LP, level int, log *proof.Log) ([]int32, error) {
	return newTeam(job, level).run(ctx, func(ctx context.Context, s *search) error {
		s.log, s.outliers = log, newOutliers(lp.Model())
		return s.root(ctx, lp)
	})
}

func newTeam(job *engine.Job, level int) *team {
	t := &team{job: job, model: job.Model(), level: level, busy: 1}
	t.changed = sync.NewCond(&t.mu)
	t.hungry.Store(job.Threads > 1)
	return t
}

// run starts with one piece of work, and returns when no task is left.
func (t *team) run(ctx context.Context, first func(context.Context, *search) error) ([]int32, error) {
	ctx, t.cancel = context.WithCancel(ctx)
	defer t.cancel()
	s := t.newSearch(t.job.Turn)
	if s.turn != nil {
		t.firstShare = s.turn.Share
		defer func() { s.turn.Share = t.firstShare }()
	}
	t.finish(engine.Guard(func() error { return first(ctx, s) }))
	s.serve()
	if t.hired > 0 {
		s.turn.Idle(t.helpers.Wait)
	}
	if t.centre != nil {
		return t.centre, nil
	}
	return nil, t.err
}

func (s *search) serve() {
	for {
		next, ok := s.take(s.turn)
		if !ok {
			return
		}
		s.log, s.outliers, s.sharing, s.nodesInTask = next.log, next.outliers, false, 0
		err := engine.Guard(func() error { return next.run(s) })
		next.log.End()
		s.finish(err)
	}
}

// take waits for a task, or for all the work to end.
func (t *team) take(turn *turns.Turn) (task, bool) {
	t.mu.Lock()
	defer t.mu.Unlock()
	mustWait := func() bool { return len(t.tasks) == 0 && t.busy > 0 && t.err == nil }
	for mustWait() {
		t.mu.Unlock()
		turn.Idle(func() {
			t.mu.Lock()
			defer t.mu.Unlock()
			for mustWait() {
				t.hungry.Store(true)
				t.changed.Wait()
			}
		})
		t.mu.Lock()
	}
	if len(t.tasks) == 0 || t.err != nil {
		return task{}, false
	}
	next := t.tasks[0]
	t.tasks[0], t.tasks = task{}, t.tasks[1:]
	t.busy++
	return next, true
}

func (t *team) finish(err error) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.busy--; t.err == nil && err != nil {
		t.err = err
		t.cancel()
	}
	t.changed.Broadcast()
}

func (t *team) found(centre []int32) error {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.centre = centre
	return errFound
}

// share hands the current node to the team.
func (s *search) share(run func(*search) error) {
	next := task{run, s.cloneOutliers(), s.log.Fork()}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.tasks = append(s.tasks, next)
	s.hungry.Store(false)
	s.changed.Signal()
	for ; s.hired < s.job.Threads-1; s.hired++ {
		s.helpers.Add(1)
		s.turn.Go(0, s.firstShare, func(turn *turns.Turn) {
			defer s.helpers.Done()
			s.newSearch(turn).serve()
		})
	}
}
