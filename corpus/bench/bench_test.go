package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rmc/rmc/corpus"
	"github.com/rmc/rmc/internal/testenv"
	"github.com/rmc/rmc/matrix"
)

// The flags in the list make "-" a hole, which changes every answer. The last column has one option.
const (
	sample     = "a,b,c,d,e,f\n0,0,0,0,-,1\n1,1,1,1,-,1\n0,-,1,0,1,-\n1,0,0,-,0,1\n0,0,0,1,1,1\n"
	sampleRows = "0000*1 1111*1 0*101* 100*01 000111"
)

func TestBench(t *testing.T) {
	if testing.Short() {
		t.Skip("it builds rmc")
	}
	b := bench{scratch: t.TempDir()}
	if err := b.prepareRMC(t.Context()); err != nil {
		t.Fatal(err)
	}
	m, err := matrix.FromLines(strings.Fields(sampleRows)...)
	if err != nil {
		t.Fatal(err)
	}
	m.Table = true
	optimum := func(q matrix.Question) int {
		radius, _ := corpus.Oracle(matrix.Problem{Matrix: m, Question: q})
		return radius
	}
	radius := optimum(matrix.Question{})
	expect := func(t *testing.T, listed bounds, args string, wantCode int, wants ...string) {
		t.Helper()
		folder := t.TempDir()
		list := fmt.Sprintf("file\tflags\tlower\tupper\nm.csv\t--missing - --header --no-names\t%d\t%d\n", listed.Lower, listed.Upper)
		for name, text := range map[string]string{"m.csv": sample, "list.tsv": list} {
			if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600); err != nil {
				t.Fatal(err)
			}
		}
		var output strings.Builder
		code := run(t.Context(), append(strings.Fields(args), "--rmc", b.rmc, "--list", filepath.Join(folder, "list.tsv")), &output, &output)
		for _, want := range wants {
			if code != wantCode || !strings.Contains(output.String(), want) {
				t.Errorf("%s: want exit %d and %q, got exit %d and\n%s", args, wantCode, want, code, &output)
			}
		}
	}

	t.Run("alone", func(t *testing.T) {
		expect(t, bounds{radius, radius + 1}, "--peers none *.csv", 0, fmt.Sprintf("| `m.csv` | 5 × 6 | optimal | %d |", radius), "rmc settled 1. It has a better centre for 1, and a better bound for 0")
		expect(t, bounds{radius + 1, radius + 2}, "--peers none", 1, "contradiction: the list says", "**1 FAILED**")
		expect(t, bounds{0, radius - 1}, "--peers none", 1, "contradiction: rmc says")
		expect(t, bounds{0, 9}, "--peers none --closed", 2, "no files are chosen")
		expect(t, bounds{0, 9}, "--peers none --skip m.*", 2, "no files are chosen")
		expect(t, bounds{0, 9}, "--python no-such-python", 2, "pip install highspy ortools")
	})
	t.Run("beside the peers", func(t *testing.T) {
		for _, name := range peerPackages {
			if exec.Command(testenv.Program(t, "python3"), "-c", "import "+name).Run() != nil {
				testenv.Lacks(t, name)
			}
		}
		for args, want := range map[string]int{
			"": radius, "--outliers 2": optimum(matrix.Question{Outliers: new(2)}), "--farthest": optimum(matrix.Question{Farthest: true}),
		} {
			expect(t, bounds{radius, radius}, args, 0, fmt.Sprintf("| optimal | %d |", want), "settled 1 within 1m0s each, 0 of them where rmc did not. Over the 1 that")
		}
	})
}

func TestTheRatioIsOverTheFilesThatBothSettle(t *testing.T) {
	var output strings.Builder
	results := table{config: config{peers: []string{"peer"}}, titles: []string{"Peer"}, out: &output}
	settled, open := bounds{5, 5}, bounds{4, 5}
	for _, pair := range [][2]timing{{{settled, 1}, {settled, 2}}, {{settled, 1}, {settled, 50}}, {{settled, 1}, {open, 60}}, {{open, 20}, {settled, 3}}} {
		results.add(result{ours: &ownRun{timing: pair[0]}, peers: pair[1:]})
	}
	results.end()
	for _, want := range []string{"rmc settled 3 of 4", "1 of them where rmc did not. Over the 2 that", "ratio of **10.0**", "(stopped at 4–5) | > 60.0 |"} {
		if !strings.Contains(output.String(), want) {
			t.Errorf("want %q in\n%s", want, &output)
		}
	}
}
