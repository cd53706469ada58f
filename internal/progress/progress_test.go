package progress

import (
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/rmc/rmc"
)

// shown returns all that a meter prints for a search that takes a given time.
func shown(t *testing.T, takes time.Duration, width func() int, colour bool) string {
	t.Helper()
	var out strings.Builder
	synctest.Test(t, func(*testing.T) {
		m := start(&out, width, colour)
		m.Update(rmc.Progress{Radius: new(12), Bound: new(10), Engines: []string{"ilp", "tabu"}})
		time.Sleep(takes)
		m.Stop()
		time.Sleep(time.Hour)
	})
	return out.String()
}

func TestMeter(t *testing.T) {
	const state = " | radius 12, bound 10, gap 2 | running ilp, tabu"
	wide, narrow := func() int { return 100 }, func() int { return 11 }
	for _, c := range []struct {
		name   string
		takes  time.Duration
		width  func() int
		colour bool
		want   string
	}{
		{"a short search shows nothing", 499 * time.Millisecond, wide, true, ""},
		{"a terminal's line is redrawn and erased", 650 * time.Millisecond, wide, false,
			eraseLine + "500 ms" + state + eraseLine + "600 ms" + state + eraseLine},
		{"the line fits the terminal", 550 * time.Millisecond, narrow, true, eraseLine + "\x1b[1m500 ms | r\x1b[0m" + eraseLine},
		{"a log gets ever fewer lines", 7 * time.Second, nil, false,
			"progress: 1.0 s" + state + "\nprogress: 2.0 s" + state + "\nprogress: 4.0 s" + state + "\n"},
	} {
		if got := shown(t, c.takes, c.width, c.colour); got != c.want {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}
