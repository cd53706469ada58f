package main

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"runtime"
	"slices"
	"strings"
)

// A table writes results in Markdown as they come, and sums them up at the end.
type table struct {
	config
	titles  []string
	out     io.Writer
	err     error
	results []result
}

func (t *table) printf(format string, args ...any) {
	_, err := fmt.Fprintf(t.out, format, args...)
	t.err = cmp.Or(t.err, err)
}

func (t *table) row(cells ...string) { t.printf("| %s |\n", strings.Join(cells, " | ")) }

func (t *table) showsListed() bool { return t.list != "" && t.asksRadius() }

func (t *table) header() []string {
	cells := []string{"file", "rows × columns", "status", "radius", "rmc, s", "MB"}
	if t.showsListed() {
		cells = append(cells, "listed")
	}
	for _, title := range t.titles {
		cells = append(cells, title+", s", "ratio")
	}
	return cells
}

func (t *table) begin() {
	t.row(t.header()...)
	t.row(append([]string{"---"}, slices.Repeat([]string{"--:"}, len(t.header())-1)...)...)
}

func (t *table) add(r result) {
	t.results = append(t.results, r)
	cells := []string{"`" + strings.NewReplacer("|", `\|`, "`", "'", "\n", " ").Replace(r.name) + "`"}
	if r.ours != nil {
		cells = append(cells, t.measurements(r)...)
	}
	if cells = append(cells, make([]string, len(t.header())-len(cells))...); r.fault != nil {
		cells[2] = "**FAILED**"
	}
	t.row(cells...)
}

func (t *table) measurements(r result) []string {
	ours := r.ours
	cells := []string{
		fmt.Sprintf("%d × %d", ours.rows, ours.columns), string(ours.status), ours.String(),
		fmt.Sprintf("%.4f", ours.Seconds), megabytes(ours.peakBytes),
	}
	if t.showsListed() && r.listed != nil {
		cells = append(cells, r.listed.String())
	} else if t.showsListed() {
		cells = append(cells, "")
	}
	for _, peer := range r.peers {
		seconds, ratio := fmt.Sprintf("%.3f", peer.Seconds), fmt.Sprintf("%.1f", peer.Seconds/ours.Seconds)
		switch {
		case !peer.meet() && !ours.meet():
			ratio = ""
		case !peer.meet():
			ratio = "> " + ratio
		case !ours.meet():
			ratio = "< " + ratio
		}
		if !peer.meet() {
			seconds += fmt.Sprintf(" (stopped at %v)", peer.bounds)
		}
		cells = append(cells, seconds, ratio)
	}
	return cells
}

func megabytes(bytes int64) string {
	if bytes == 0 {
		return "?"
	}
	return fmt.Sprintf("%.0f", float64(bytes)/1e6)
}

func (t *table) end() {
	sound := slices.DeleteFunc(slices.Clone(t.results), func(r result) bool { return r.fault != nil })
	var peakBytes int64
	for _, r := range sound {
		peakBytes = max(peakBytes, r.ours.peakBytes)
	}
	t.printf("\n- rmc settled %d of %d files within %v each, in at most %s MB, with %d threads on %s/%s.\n",
		count(sound, func(r result) bool { return r.ours.meet() }), len(t.results), t.timeLimit, megabytes(peakBytes), t.threads, runtime.GOOS, runtime.GOARCH)
	t.compareWithList(sound)
	for peer := range t.peers {
		t.compareWithPeer(sound, peer)
	}
	if failed := len(t.results) - len(sound); failed > 0 {
		t.printf("- **%d FAILED**, and count in no figure above.\n", failed)
	} else {
		t.printf("- No result contradicts another.\n")
	}
}

func (t *table) compareWithList(results []result) {
	open := slices.DeleteFunc(slices.Clone(results), func(r result) bool { return r.listed == nil || r.listed.meet() })
	if len(open) > 0 {
		t.printf("- Of the %d that the list leaves open, rmc settled %d. It has a better centre for %d, and a better bound for %d.\n", len(open),
			count(open, func(r result) bool { return r.ours.meet() }),
			count(open, func(r result) bool { return r.ours.Upper < r.listed.Upper }),
			count(open, func(r result) bool { return r.ours.Lower > r.listed.Lower }))
	}
}

func (t *table) compareWithPeer(results []result, peer int) {
	var ours, theirs []float64
	for _, r := range results {
		// A farthest centre at the distance ℓ takes no search.
		if trivial := t.farthest && r.ours.Lower == r.ours.columns; r.ours.meet() && r.peers[peer].meet() && !trivial {
			ours, theirs = append(ours, r.ours.Seconds), append(theirs, r.peers[peer].Seconds)
		}
	}
	t.printf("- %s settled %d within %v each, %d of them where rmc did not.", t.titles[peer],
		count(results, func(r result) bool { return r.peers[peer].meet() }), t.peerLimit,
		count(results, func(r result) bool { return r.peers[peer].meet() && !r.ours.meet() }))
	if len(ours) > 0 {
		which := ""
		if t.farthest {
			which = " with an optimum below ℓ"
		}
		t.printf(" Over the %d that both settled%s, the geometric means are %.4f s for it and %.4f s for rmc: a ratio of **%.1f**.",
			len(ours), which, geometricMean(theirs), geometricMean(ours), geometricMean(theirs)/geometricMean(ours))
	}
	t.printf("\n")
}

func count(results []result, counts func(result) bool) (total int) {
	for _, r := range results {
		if counts(r) {
			total++
		}
	}
	return total
}

func geometricMean(values []float64) float64 {
	var sum float64
	for _, value := range values {
		sum += math.Log(value)
	}
	return math.Exp(sum / float64(len(values)))
}
