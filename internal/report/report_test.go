package report

import (
	"context"
	"encoding/base64"
	"image/png"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/rmc/rmc"
	"github.com/rmc/rmc/corpus"
	"github.com/rmc/rmc/internal/display"
	"github.com/rmc/rmc/internal/enginetest"
	"github.com/rmc/rmc/matrix"
)

func reportOn(t interface{ Fatal(...any) }, p matrix.Problem, options rmc.Options, title string) string {
	content := Content{Title: title, Notes: []string{title}}
	options.Progress = func(progress rmc.Progress) { content.History = append(content.History, progress) }
	answer, err := rmc.Solve(context.Background(), p, options)
	if err != nil {
		t.Fatal(err)
	}
	content.Result = display.Result{Answer: answer, Problem: p}
	var page strings.Builder
	if err := Write(&page, content); err != nil {
		t.Fatal(err)
	}
	return page.String()
}

func TestReportOfAnyAnswer(t *testing.T) {
	broken := regexp.MustCompile(`NaN|[+-]Inf|ZgotmplZ|%!|&#43;Inf`)
	enginetest.Check(t, 300, func(t *rapid.T) {
		p := enginetest.Problem(t)
		page := reportOn(t, p, rmc.Options{Engines: []string{"dk"}, Threads: 1}, "m.txt")
		if fault := broken.FindString(page); fault != "" {
			t.Fatalf("%s: the page holds %s", enginetest.Describe(p), fault)
		}
	})
}

func TestTextStaysTextAndNothingIsFetched(t *testing.T) {
	const markup = `<b>"</td>`
	m, err := matrix.New([][]string{{markup, "x"}, {"y", ""}, {"y", "z"}})
	if err != nil {
		t.Fatal(err)
	}
	m.Names, m.Header, m.Table = []string{markup, markup, markup}, []string{markup, markup}, true
	page := reportOn(t, matrix.Problem{Matrix: m}, rmc.Options{}, markup)
	if strings.Contains(page, markup[:4]) || !strings.Contains(page, "&lt;b&gt;&#34;&lt;/td&gt;") {
		t.Error("a name or a cell became markup")
	}
	if outside := regexp.MustCompile(`<script|<link|href=|url\(|@import|https?:`).FindString(page); outside != "" {
		t.Errorf("the page holds %s", outside)
	}
}

func TestLargeMatricesGiveSmallPages(t *testing.T) {
	for _, shape := range [][2]int{{20_000, 20}, {10, 40_000}, {200, 1000}} {
		m, err := corpus.Generate(corpus.Recipe{Family: "uniform", Rows: shape[0], Columns: shape[1], Symbols: 4, Missing: 0.1})
		if err != nil {
			t.Fatal(err)
		}
		page := reportOn(t, matrix.Problem{Matrix: m}, rmc.Options{TimeLimit: 1}, "large")
		if len(page) > 1<<20 || !strings.Contains(page, `src="data:image/png;base64,`) {
			t.Errorf("%v: the page has %d bytes, or no picture", shape, len(page))
		}
	}
}

func TestOneMarkedCellShowsInItsBlock(t *testing.T) {
	plain := strings.Repeat("0", 100)
	m, err := matrix.FromLines(plain+plain+plain, "1"+plain[1:]+plain+plain[1:]+"*")
	if err != nil {
		t.Fatal(err)
	}
	p, err := draw(m, strings.Split(plain+plain+plain, ""), []row{{Number: 2}, {Number: 1}}, 3, 2)
	if err != nil {
		t.Fatal(err)
	}
	_, encoded, _ := strings.Cut(string(p.Source), ",")
	image, err := png.Decode(base64.NewDecoder(base64.StdEncoding, strings.NewReader(encoded)))
	if err != nil {
		t.Fatal(err)
	}
	const fullMismatch, faintFill = (shades - 1) * shades, 1
	for k, want := range []int{fullMismatch, 0, faintFill, 0, 0, 0} {
		if got := palette(false).Index(image.At(k%3, k/3)); got != want {
			t.Errorf("block %d has colour %d, want %d", k, got, want)
		}
	}
}

func TestAlikeRowsAreDrawnTogether(t *testing.T) {
	m, err := matrix.FromLines("111000", "000111", "110000", "000011", "111100")
	if err != nil {
		t.Fatal(err)
	}
	var order []int
	for _, r := range groupAlike(m, strings.Split("000000", ""), []row{{Number: 1}, {Number: 2}, {Number: 3}, {Number: 4}, {Number: 5}}) {
		order = append(order, r.Number)
	}
	if want := []int{1, 3, 5, 2, 4}; !slices.Equal(order, want) {
		t.Errorf("the order is %v, want %v", order, want)
	}
}
