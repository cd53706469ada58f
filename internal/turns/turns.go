// Package turns lets more searches run than there are threads, by turns.
//
// A turn ends after an amount of work, never of time. With one thread the
// searches therefore interleave in the same way on every run, and give the same answer.
package turns

import (
	"context"
	"sync"
)

// Work is an estimate of the time that something takes, in nanoseconds. It
// must not come from a clock.
type Work = int64

// FullShare is the length of a turn for a search with a share of 1.
const FullShare Work = 2_000_000

// A Table has a seat for each thread, and a queue of the searches that wait for one.
type Table struct {
	mu      sync.Mutex
	seats   int // that are free
	queue   []chan struct{}
	spent   Work
	late    []latecomer
	running int
	group   sync.WaitGroup
}

type latecomer struct {
	after Work
	start func()
}

// NewTable returns a table whose seats stay empty until [Table.Run].
func NewTable() *Table { return &Table{} }

// Add queues a search. It starts once the others have spent some more work
// between them, or have all ended.
func (t *Table) Add(after Work, share float64, search func(*Turn)) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.late = append(t.late, latecomer{t.spent + after, func() { t.start(share, search) }})
	t.admit()
}

// Run seats the searches and waits for them all to end.
func (t *Table) Run(threads int) {
	t.mu.Lock()
	t.seats = threads
	t.seat()
	t.mu.Unlock()
	t.group.Wait()
}

func (t *Table) start(share float64, search func(*Turn)) {
	turn := &Turn{Share: share, table: t, wake: make(chan struct{}, 1)}
	t.running++
	t.queue = append(t.queue, turn.wake)
	t.group.Go(func() {
		<-turn.wake
		GrowStack()
		search(turn)
		t.mu.Lock()
		defer t.mu.Unlock()
		t.running--
		turn.leave()
	})
}

func (t *Table) admit() {
	deserted := t.running == 0 && t.seats > 0
	waiting := t.late[:0]
	for _, latecomer := range t.late {
		if deserted || latecomer.after <= t.spent {
			latecomer.start()
		} else {
			waiting = append(waiting, latecomer)
		}
	}
	t.late = waiting
	t.seat()
}

func (t *Table) seat() {
	for ; t.seats > 0 && len(t.queue) > 0; t.seats-- {
		t.queue[0] <- struct{}{}
		t.queue = t.queue[1:]
	}
}

// A Turn is one search's place at a table. A nil Turn never has to wait.
type Turn struct {
	// Share scales the length of this search's turns. The search may change it.
	Share float64

	table *Table
	wake  chan struct{}
	spent Work
	// bonus lengthens the turns of a long run, where changing seats is a waste.
	bonus Work
}

// Spend counts work done, waits for the next turn if this one is over, and
// returns ctx's error. Searches call it at least every millisecond or so.
func (t *Turn) Spend(ctx context.Context, work Work) error {
	if t != nil {
		if t.spent += work; float64(t.spent) >= t.Share*float64(FullShare+t.bonus) && ctx.Err() == nil {
			t.table.mu.Lock()
			t.table.queue = append(t.table.queue, t.wake)
			t.bonus = min(t.table.spent/100, 4*FullShare)
			t.leave()
			t.table.mu.Unlock()
			<-t.wake
		}
	}
	return ctx.Err()
}

// Idle gives up the seat while wait runs. How long that takes depends on the
// clock, so a search that has to repeat itself on one thread must not call it.
func (t *Turn) Idle(wait func()) {
	if t == nil {
		wait()
		return
	}
	t.table.mu.Lock()
	t.leave()
	t.table.mu.Unlock()
	wait()
	t.table.mu.Lock()
	t.table.queue = append(t.table.queue, t.wake)
	t.table.seat()
	t.table.mu.Unlock()
	<-t.wake
}

// Go starts another search at the same table, once some more work has been done there.
func (t *Turn) Go(after Work, share float64, search func(*Turn)) {
	if t == nil {
		go search(nil)
		return
	}
	t.table.Add(after, share, search)
}

func (t *Turn) leave() {
	t.table.spent += t.spent
	t.spent = 0
	t.table.seats++
	t.table.admit()
}
