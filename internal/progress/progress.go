// Package progress shows how a search stands while it runs.
package progress

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"time"

	"golang.org/x/term"

	"github.com/rmc/rmc"
	"github.com/rmc/rmc/internal/display"
)

// A terminal's one line is redrawn often. A log gets ever fewer lines.
const (
	firstRedraw = 500 * time.Millisecond
	redrawEvery = 100 * time.Millisecond
	firstLine   = time.Second
	longestGap  = time.Minute
)

const eraseLine = "\r\x1b[K"

// A Meter reports on a search from time to time. A short search shows nothing.
type Meter struct {
	out io.Writer
	// width, unless nil, says that out is a terminal, and how wide it is now.
	width  func() int
	colour bool
	began  time.Time

	mu      sync.Mutex
	timer   *time.Timer
	task    string
	latest  rmc.Progress
	drawn   bool
	stopped bool
}

// Start returns a running meter, which the caller must stop.
func Start(file *os.File) *Meter {
	if !display.IsTerminal(file) {
		return start(file, nil, false)
	}
	return start(file, func() int {
		if width, _, err := term.GetSize(int(file.Fd())); err == nil && width > 0 {
			return width
		}
		return 80
	}, display.HasColour(file))
}

func start(out io.Writer, width func() int, colour bool) *Meter {
	m := &Meter{out: out, width: width, colour: colour, began: time.Now()}
	wait := firstLine
	if width != nil {
		wait = firstRedraw
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	m.timer = time.AfterFunc(wait, m.show)
	return m
}

// Update takes the search's new state. Like
// the other methods, it does nothing on a nil meter.
func (m *Meter) Update(p rmc.Progress) { m.locked(func() { m.latest = p }) }

// Begin names a new search, one of several.
func (m *Meter) Begin(task string) { m.locked(func() { m.task, m.latest = task, rmc.Progress{} }) }

// Stop ends the meter, and erases its line from a terminal.
func (m *Meter) Stop() {
	m.locked(func() {
		m.timer.Stop()
		if m.drawn {
			fmt.Fprint(m.out, eraseLine)
		}
		m.stopped, m.drawn = true, false
	})
}

func (m *Meter) locked(do func()) {
	if m != nil {
		m.mu.Lock()
		defer m.mu.Unlock()
		do()
	}
}

func (m *Meter) show() {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.stopped {
		return
	}
	elapsed := time.Since(m.began)
	line := m.line(elapsed)
	if m.width == nil {
		fmt.Fprintln(m.out, "progress:", line)
		m.timer.Reset(min(elapsed, longestGap))
		return
	}
	// A line that wraps could not be erased.
	chars := []rune(line)
	line = string(chars[:min(len(chars), m.width()-1)])
	fmt.Fprint(m.out, eraseLine+display.Strong.Paint(line, m.colour))
	m.drawn = true
	m.timer.Reset(redrawEvery)
}

func (m *Meter) line(elapsed time.Duration) string {
	parts := []string{display.Duration(elapsed.Seconds())}
	if m.task != "" {
		parts = append(parts, m.task)
	}
	switch radius, bound := m.latest.Radius, m.latest.Bound; {
	case radius != nil && bound != nil:
		parts = append(parts, fmt.Sprintf("radius %d, bound %d, gap %d", *radius, *bound, max(*radius-*bound, *bound-*radius)))
	case bound != nil:
		parts = append(parts, fmt.Sprintf("no centre yet, bound %d", *bound))
	}
	if len(m.latest.Engines) > 0 {
		parts = append(parts, "running "+strings.Join(m.latest.Engines, ", "))
	}
	return strings.Join(parts, " | ")
}
