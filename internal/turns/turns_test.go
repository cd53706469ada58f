package turns_test

import (
	"context"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/rmc/rmc/internal/turns"
)

func TestOneThreadTakesTurnsByShare(t *testing.T) {
	var order strings.Builder
	table := turns.NewTable()
	add := func(name string, after turns.Work, share float64, steps int) {
		table.Add(after, share, func(turn *turns.Turn) {
			for range steps {
				order.WriteString(name)
				_ = turn.Spend(context.Background(), turns.FullShare*6/10)
			}
		})
	}
	add("a", 0, 1, 6)
	add("b", 0, 0.5, 3)
	add("c", 2*turns.FullShare, 0.5, 1)
	add("d", 1000*turns.FullShare, 1, 1) // once the others have ended
	if table.Run(1); order.String() != "aabaabaacbd" {
		t.Errorf("the order was %s", &order)
	}
}

func TestNoMoreRunAtOnceThanThreads(t *testing.T) {
	const threads = 3
	var running, finished atomic.Int32
	table := turns.NewTable()
	work := func(turn *turns.Turn) {
		for range 200 {
			if running.Add(1) > threads {
				t.Error("too many searches are running")
			}
			running.Add(-1)
			_ = turn.Spend(context.Background(), turns.FullShare)
			turn.Idle(func() {})
		}
		finished.Add(1)
	}
	for range 5 {
		table.Add(0, 1, func(turn *turns.Turn) {
			turn.Go(0, 1, work)
			work(turn)
		})
	}
	if table.Run(threads); finished.Load() != 10 {
		t.Errorf("%d of 10 searches finished", finished.Load())
	}
}
