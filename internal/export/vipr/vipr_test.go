package vipr

import (
	"bytes"
	"context"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/rmc/rmc"
	"github.com/rmc/rmc/certificate"
	"github.com/rmc/rmc/corpus"
	"github.com/rmc/rmc/internal/enginetest"
	"github.com/rmc/rmc/internal/model"
	"github.com/rmc/rmc/internal/proof"
	"github.com/rmc/rmc/matrix"
	"github.com/rmc/rmc/verify"
)

func export(m *matrix.Matrix, text []byte) (string, error) {
	first, err := certificate.NewReader(bytes.NewReader(text))
	if err != nil {
		return "", err
	}
	claim, err := verify.Certificate(m, first)
	if err != nil {
		return "", err
	}
	again, _ := certificate.NewReader(bytes.NewReader(text))
	var out strings.Builder
	err = Write(context.Background(), &out, claim, again)
	return out.String(), err
}

// accepts has the tests' own checker judge a file, and viprchk too if it is on PATH.
func accepts(dir, text string) error {
	err := check(text)
	if _, absent := exec.LookPath("viprchk"); absent != nil {
		return err
	}
	path := filepath.Join(dir, "proof.vipr")
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		panic(err)
	}
	if output, theirs := exec.Command("viprchk", path).CombinedOutput(); (theirs == nil) != (err == nil) {
		panic(fmt.Sprintf("the checkers disagree: %v, but viprchk says:\n%s\n%s", err, output, text))
	}
	return err
}

var claimedRange = regexp.MustCompile(`RTP range (\S+) (\S+)`)

// overclaim moves a file's bound by one, and drops the other end of its range.
func overclaim(text string, p matrix.Problem, bound int) string {
	if p.Farthest {
		return claimedRange.ReplaceAllString(text, fmt.Sprint("RTP range -inf ", bound-1))
	}
	return claimedRange.ReplaceAllString(text, fmt.Sprint("RTP range ", bound+1, " inf"))
}

func TestAnswersAreAcceptedAndBoundsBeyondThemRejected(t *testing.T) {
	dir := t.TempDir()
	enginetest.Check(t, 300, func(t *rapid.T) {
		p := enginetest.Problem(t)
		var text bytes.Buffer
		engine := rapid.SampledFrom([]string{"ilp", "columns", "dk", "masun"}).Draw(t, "engine")
		answer, err := rmc.Solve(context.Background(), p, rmc.Options{Engines: []string{engine}, Threads: 1, Certificate: &text})
		if err != nil {
			t.Fatal(err)
		}
		exported, err := export(p.Matrix, text.Bytes())
		if err == nil {
			err = accepts(dir, exported)
		}
		if err != nil {
			t.Fatalf("%s: %v\n%s\n%s", enginetest.Describe(p), err, &text, exported)
		}
		if answer.Bound != nil && claimedRange.MatchString(exported) && accepts(dir, overclaim(exported, p, *answer.Bound)) == nil {
			t.Fatalf("%s: a bound beyond %d is accepted", enginetest.Describe(p), *answer.Bound)
		}
	})
}

// refutableLevel returns the highest level that no centre meets, or -1.
func refutableLevel(p matrix.Problem) int {
	_, columns := p.Matrix.Size()
	switch radius, feasible := corpus.Oracle(p); {
	case p.Bounds != nil && feasible:
		return -1
	case p.Bounds != nil:
		return 0
	case radius < 0:
		return columns + 1
	default:
		return model.LevelOf(p, radius) - 1
	}
}

func TestEveryRuleIsTranslated(t *testing.T) {
	defer func(atOnce, after int) { foldAtOnce, foldAfterSteps = atOnce, after }(foldAtOnce, foldAfterSteps)
	dir, used := t.TempDir(), map[certificate.Rule]int{}
	enginetest.Check(t, 1000, func(t *rapid.T) {
		p := enginetest.Problem(t)
		m, level := model.New(p), refutableLevel(p)
		classes, err := verify.NewClasses(p, m.ColumnClass)
		if err != nil {
			t.Fatal(err)
		}
		random := &prover{Rand: rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "steps"), 0)), model: m}
		if random.rows, _ = p.Matrix.Size(); level < 0 || !random.prove(func() *verify.Tree { return classes.Refute(level) }) {
			return
		}
		lines := certificate.AppendClasses(nil, m.ColumnClass)
		for _, step := range random.steps {
			lines = step.Append(lines)
			used[step.Rule]++
		}
		header, text := certificate.NewHeader(p, matrix.Reading{}), &bytes.Buffer{}
		proof.Claim(&header, p, level, certificate.TreeProof)
		if err := certificate.Write(text, header, bytes.NewReader(lines)); err != nil {
			t.Fatal(err)
		}
		foldAtOnce, foldAfterSteps = []int{1, 1000}[random.IntN(2)], []int{1, 1000}[random.IntN(2)]
		exported, err := export(p.Matrix, text.Bytes())
		if err == nil {
			err = accepts(dir, exported)
		}
		if err != nil {
			t.Fatalf("%s: %v\n%s\n%s", enginetest.Describe(p), err, text, exported)
		}
	})
	t.Log(used)
	for rule := range certificate.Open {
		if used[rule] == 0 && !testing.Short() {
			t.Errorf("no proof used the rule %s", rule)
		}
	}
}

// The program must be the problem itself, or a proof about it would say nothing.
func TestProgramIsTheTextbookOne(t *testing.T) {
	m, err := matrix.FromLines("ab", "b*", "aé")
	if err != nil {
		t.Fatal(err)
	}
	header := certificate.NewHeader(matrix.Problem{Matrix: m}, matrix.Reading{})
	header.Proof, header.Bound, header.Radius, header.Centre = certificate.TreeProof, new(1), new(1), []string{"a", "b"}
	var text bytes.Buffer
	if err := certificate.Write(&text, header, strings.NewReader("classes 1 2\nleaf 1:1 2:1\n")); err != nil {
		t.Fatal(err)
	}
	got, err := export(m, text.Bytes())
	if err != nil {
		t.Fatal(err)
	}
	if want, err := os.ReadFile("testdata/sample.vipr"); err != nil || got != string(want) {
		t.Errorf("the export differs from testdata/sample.vipr (%v):\n%s", err, got)
	}
}
