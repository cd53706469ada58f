package certificate_test

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/rmc/rmc/certificate"
	"github.com/rmc/rmc/matrix"
)

const firstLine = "rmc-certificate/1\n"

func TestRefusesAHeaderThatReadsTwoWays(t *testing.T) {
	for header, reason := range map[string]string{
		`{"bound":3,"bound" :2}`:                      "repeated",
		`{"problem":{},"problem":{"dummy":"x"}}`:      "repeated",
		`{"problem":{"local":true,"local":false}}`:    "repeated",
		`{"problem":{},"Problem":{"max_outliers":1}}`: "lower case",
		`{"reading":{"miſſing":["A"]}}`:               "lower case",
		`{"bound":3,"\u0062ound":2}`:                  "lower case",
		`{"problem":{"bounds":[1,null]}}`:             "null",
		`null`:                                        "null",
		"{\"centre\":[\"\xff\"]}":                     "UTF-8",
	} {
		if _, err := certificate.NewReader(strings.NewReader(firstLine + header)); !strings.Contains(fmt.Sprint(err), reason) {
			t.Errorf("%s: got %v, want an error with %q", header, err, reason)
		}
	}
}

func TestAHeaderWithEveryFieldReadsBack(t *testing.T) {
	awkward := []string{`"bound":null`, `\`, `\"`, "β\n"}
	header := certificate.Header{
		Reading: matrix.Reading{
			Format: "a", Preset: "a", Missing: awkward, Gaps: "a", Type: "a", Separator: "a", Sheet: "a",
			Header: new(false), Names: "a", NoNames: true, Ignore: awkward, Fold: true,
		},
		Problem: matrix.Question{D: new(1), Local: true, Bounds: []int{1}, Dummy: "n", Outliers: new(1), Farthest: true, Alphabet: awkward},
		Bound:   new(1), Infeasible: true, Radius: new(1), Centre: awkward,
	}
	var text strings.Builder
	if err := certificate.Write(&text, header, nil); err != nil {
		t.Fatal(err)
	}
	if r, err := certificate.NewReader(strings.NewReader(text.String())); err != nil || !slices.Equal(r.Header.Centre, awkward) {
		t.Errorf("%s did not read back: %v", &text, err)
	}
}

func readLines(proof io.Reader) (lines []string, err error) {
	r, err := certificate.NewReader(io.MultiReader(strings.NewReader(firstLine+"{}\n"), proof))
	for err == nil {
		var line []byte
		if line, err = r.Line(); err == nil {
			lines = append(lines, string(line))
		}
	}
	return lines, err
}

func TestReadsLinesOfAnyLengthWithEitherEnding(t *testing.T) {
	var want []string
	for _, length := range []int{1 << 18, 0, 1<<16 - 2, 1<<16 - 1, 1 << 16, 1} {
		want = append(want, strings.Repeat("x", length))
	}
	for _, ending := range []string{"\n", "\r\n"} {
		for _, tail := range []string{"", ending, ending + " " + ending} {
			got, err := readLines(iotest.OneByteReader(strings.NewReader(strings.Join(want, ending) + ending + "end" + tail)))
			if !errors.Is(err, io.EOF) || !slices.Equal(got, want) {
				t.Errorf("with %q and then %q: got %d lines and %v", ending, tail, len(got), err)
			}
		}
	}
}

// A gzip stream reports its bad checksum only after the last byte.
func TestAnErrorAfterTheEndIsReported(t *testing.T) {
	damage := errors.New("bad checksum")
	for _, proof := range []string{"end", "end\n", "end\n "} {
		if _, err := readLines(io.MultiReader(strings.NewReader(proof), iotest.ErrReader(damage))); !errors.Is(err, damage) {
			t.Errorf("%q: got %v", proof, err)
		}
	}
}

func BenchmarkLongLine(b *testing.B) {
	proof := strings.Repeat("x", 1<<20) + "\nend\n"
	for b.Loop() {
		_, _ = readLines(iotest.OneByteReader(strings.NewReader(proof)))
	}
}
