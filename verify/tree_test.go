package verify_test

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/rmc/rmc/certificate"
	"github.com/rmc/rmc/matrix"
	"github.com/rmc/rmc/verify"
)

func problemOf(t testing.TB, rows string, q matrix.Question) matrix.Problem {
	t.Helper()
	m, err := matrix.FromLines(strings.Fields(rows)...)
	if err != nil {
		t.Fatal(err)
	}
	return matrix.Problem{Matrix: m, Question: q}
}

// treeCertificate claims a bound with proof lines that are separated by semicolons.
func treeCertificate(t testing.TB, p matrix.Problem, bound int, lines string) []byte {
	t.Helper()
	header := certificate.NewHeader(p, matrix.Reading{})
	header.Bound, header.Proof = &bound, certificate.TreeProof
	var text bytes.Buffer
	if err := certificate.Write(&text, header, strings.NewReader(strings.ReplaceAll(lines, "; ", "\n")+"\n")); err != nil {
		t.Fatal(err)
	}
	return text.Bytes()
}

func checkText(m *matrix.Matrix, text []byte) (verify.Claim, error) {
	reader, err := certificate.NewReader(bytes.NewReader(text))
	if err != nil {
		return verify.Claim{}, err
	}
	return verify.Certificate(m, reader)
}

var (
	radius     = matrix.Question{}
	local      = matrix.Question{Local: true}
	farthest   = matrix.Question{Farthest: true}
	oneOutlier = matrix.Question{Outliers: new(1)}
)

// corners has radius 2, though the fractional centre (½, ½) is within 1 of every row.
const corners = "00 01 10 11"

var treeCases = []struct {
	name, rows string
	question   matrix.Question
	bound      int
	proof      string
	// reason is part of the error, or empty if the proof is sound.
	reason string
}{
	{"pair", "000 111", radius, 2, "classes 1 1 1; leaf 1:1 2:1", ""},
	{"documented", "011 111 *00", radius, 2, "classes 1 2 2; leaf 1:1 2:1 3:2", ""},
	{"raised bound", "000 111", radius, 3, "classes 1 1 1; leaf 1:1 2:1", "refute nothing"},
	{"negative weight", "0 0", radius, 2, "classes 0; leaf 1:-1", "negative weight"},
	{"overflowing weight", "000 111", radius, 3, "classes 1 1 1; leaf 1:9223372036854775807 2:9223372036854775807", "overflow"},
	{"weight beyond 64 bits", "000 111", radius, 3, "classes 1 1 1; leaf 1:18446744073709551617", "overflows"},
	{"weight on no row", "000 111", radius, 2, "classes 1 1 1; leaf 1:1 3:1", "no row 3"},
	{"false class", "00 01 11", radius, 1, "classes 1 1; leaf 1:1 3:1", "not like the other columns"},
	{"dirty column called settled", "00 11", radius, 1, "classes 1 0; leaf 1:1 2:1", "class cannot be 0"},
	{"class out of order", "00 11", radius, 1, "classes 2 1; leaf 1:1 2:1", "out of order"},
	{"too few classes", "00 11", radius, 1, "classes 1; leaf 1:1 2:1", "classes for 1 columns"},

	{"branch", corners, radius, 2, "classes 1 2; branch 1>=1; leaf 3:1 4:1; leaf 1:1 2:1", ""},
	{"dropped branch", corners, radius, 2, "classes 1 2; branch 1>=1; leaf 3:1 4:1", "still open"},
	{"swapped leaves", corners, radius, 2, "classes 1 2; branch 1>=1; leaf 1:1 2:1; leaf 3:1 4:1", "refute nothing"},
	{"step after the end", "000 111", radius, 2, "classes 1 1 1; leaf 1:1 2:1; leaf 1:1 2:1", "already complete"},
	{"empty child", "000 111", radius, 2, "classes 1 1 1; branch 1>=0; leaf 1:1 2:1; leaf", ""},
	{"branch without a limit", corners, radius, 2, "classes 1 2; branch", "form"},

	{"fix", corners, radius, 2, "classes 1 2; fix 1:1 2:1 1>=1; leaf 3:1 4:1", ""},
	{"fix that is not forced", corners, radius, 2, "classes 1 2; fix 1:1 1>=1; leaf 3:1 4:1", "do not force"},

	{"split", corners, radius, 2, "classes 1 2; split 1:1 <=0; leaf 1:1 2:1 5:2; leaf 3:1 4:1 5:2", ""},
	{"split row out of its subtree", corners, radius, 2, "classes 1 2; branch 1<=0; split 3:1 <=0; leaf 1:1 2:1; leaf 1:1 2:1; leaf 5:1", "no row 5"},
	{"overflowing split", corners, radius, 2, "classes 1 2; split 1:-9223372036854775808 <=0", "overflow"},

	{"parity", corners, radius, 2, "classes 1 2; parity 1 4 / 2 3; leaf 1:1 4:1; leaf 2:1 3:1", ""},
	{"parity in wrong groups", corners, radius, 2, "classes 1 2; parity 1 2 / 3 4", "does not follow"},
	{"parity across a hole", "00 0* 10 11", radius, 2, "classes 1 2; parity 1 4 / 2 3", "does not follow"},

	{"outlier weighed", "000 111", oneOutlier, 2, "classes 1 1 1; leaf 1:1 2:1", "may be an outlier"},
	{"drop", "000 000 111 111", oneOutlier, 2, "classes 1 1 1; drop 1:1 3:1; leaf 2:1 4:1", ""},
	{"dropped row weighed again", "000 000 111", oneOutlier, 2, "classes 1 1 1; drop 1:1 3:1; leaf 2:1 3:1", "may be an outlier"},
	{"keep", "000 000 111 111", oneOutlier, 2, "classes 1 1 1; keep 1 2; keep 3 4; leaf 1:1 3:1; leaf; leaf", ""},
	{"omit unequal rows", "000 001 111", oneOutlier, 2, "classes 1 1 2; omit 1 2; leaf", "differ"},
	{"omit a row twice", "000 111", oneOutlier, 2, "classes 1 1 1; omit 1 1; leaf", "repeated"},

	{"local", "000 111 ***", local, 2, "classes 1 1 1; far 1 / 2; far 2 / 1; centre 3; leaf 1:1 2:1", ""},
	{"local row forgotten", "000 111 ***", local, 3, "classes 1 1 1; far 1 / 2; far 2 / 1", "still open"},
	{"local row counted twice", "000 111 ***", local, 3, "classes 1 1 1; far 1 / 2; far 2 / 1; far 2 / 1", "already ruled out"},
	{"holes counted as far", "000 111 ***", local, 3, "classes 1 1 1; far 3 / 1", "not too far"},
	{"far without rows", "000 111", local, 4, "classes 1 1 1; far 1", "too few"},
	{"far in a radius problem", "000 111", radius, 3, "classes 1 1 1; far 1 / 2; far 2 / 1", "not local"},
	{"far below a centre", "000 111", local, 3, "classes 1 1 1; centre 1; far 2 / 1", "at the root"},

	{"farthest", "00 01", farthest, 1, "classes 0 1; leaf 1:1 2:1", ""},
	{"farthest, lowered bound", "00 01", farthest, 0, "classes 0 1; leaf 1:1 2:1", "refute nothing"},
	{"dummies", "xx0 000", matrix.Question{Dummy: "x"}, 2, "classes 0 0 0; leaf 1:1", ""},
}

func TestTreeRules(t *testing.T) {
	for _, c := range treeCases {
		t.Run(c.name, func(t *testing.T) {
			p := problemOf(t, c.rows, c.question)
			claim, err := checkText(p.Matrix, treeCertificate(t, p, c.bound, c.proof))
			switch {
			case c.reason == "" && (err != nil || claim.Bound != c.bound):
				t.Errorf("got the bound %d and %v, want the bound %d", claim.Bound, err, c.bound)
			case c.reason != "" && !strings.Contains(fmt.Sprint(err), c.reason):
				t.Errorf("got %v, want an error with %q", err, c.reason)
			}
		})
	}
}

func TestAnOpenPartProvesNoBound(t *testing.T) {
	p := problemOf(t, corners, radius)
	claim, err := checkText(p.Matrix, treeCertificate(t, p, 2, "classes 1 2; branch 1>=1; leaf 3:1 4:1; open 7"))
	if err != nil || claim.Bound != 0 || len(claim.OpenParts) != 1 {
		t.Errorf("got %+v and %v, want the bound 0 and one open part", claim, err)
	}
}

func TestRejectsEveryShorterFile(t *testing.T) {
	p := problemOf(t, corners, radius)
	text := bytes.TrimSpace(treeCertificate(t, p, 2, "classes 1 2; branch 1>=1; leaf 3:1 4:1; leaf 1:1 2:1"))
	for length := range text {
		if _, err := checkText(p.Matrix, text[:length]); err == nil {
			t.Errorf("accepted %q", text[:length])
		}
	}
}

func TestRejectsAnotherMatrixAndANewerVersion(t *testing.T) {
	p := problemOf(t, "000 111", radius)
	text := treeCertificate(t, p, 2, "classes 1 1 1; leaf 1:1 2:1")
	for _, rows := range []string{"000 222", "111 000", "000 11*", "0000 1111"} {
		if _, err := checkText(problemOf(t, rows, radius).Matrix, text); !strings.Contains(fmt.Sprint(err), "another matrix") {
			t.Errorf("%s: got %v", rows, err)
		}
	}
	if _, err := checkText(p.Matrix, bytes.Replace(text, []byte("/1\n"), []byte("/2\n"), 1)); !errors.Is(err, certificate.ErrNewerVersion) {
		t.Errorf("version 2: got %v", err)
	}
}

func TestATreeIsProvenOnlyWithAllItsForks(t *testing.T) {
	classes, err := verify.NewClasses(problemOf(t, corners, radius), []int32{0, 1})
	if err != nil {
		t.Fatal(err)
	}
	leaf := func(a, b int32) *certificate.Step {
		return &certificate.Step{Rule: certificate.Leaf, Weights: []certificate.Weight{{Of: a, By: 1}, {Of: b, By: 1}}}
	}
	tree := classes.Refute(1)
	err = tree.Step(&certificate.Step{Rule: certificate.Branch, Limits: []certificate.Limit{{Option: 0, Count: 1, AtLeast: true}}})
	fork := tree.Fork()
	if err = errors.Join(err, tree.Step(leaf(0, 1))); err != nil || tree.Proven() {
		t.Fatalf("before the fork is done: proven %v, %v", tree.Proven(), err)
	}
	if err := fork.Step(leaf(2, 3)); err != nil || !tree.Proven() {
		t.Fatalf("after the fork is done: proven %v, %v", tree.Proven(), err)
	}
}

func TestAnUnknownRuleIsAnError(t *testing.T) {
	classes, err := verify.NewClasses(problemOf(t, corners, radius), []int32{0, 1})
	if err != nil {
		t.Fatal(err)
	}
	if err := classes.Refute(1).Step(&certificate.Step{Rule: 99}); fmt.Sprint(err) != "rule 99: there is no such rule" {
		t.Errorf("got %v", err)
	}
}

func TestStepsThatChangeNothingTakeNoMemory(t *testing.T) {
	classes, err := verify.NewClasses(problemOf(t, corners, radius), []int32{0, 1})
	if err != nil {
		t.Fatal(err)
	}
	tree, one := classes.Refute(1), certificate.Limit{Count: 1, AtLeast: true}
	for _, limit := range []certificate.Limit{one, one.Opposite()} {
		err = errors.Join(err, tree.Step(&certificate.Step{Rule: certificate.Branch, Limits: []certificate.Limit{limit}}))
	}
	idle := &certificate.Step{Rule: certificate.Fix, Limits: []certificate.Limit{one.Opposite()}}
	allocations := testing.AllocsPerRun(1, func() {
		for range 10_000 {
			err = errors.Join(err, tree.Step(idle))
		}
	})
	if err != nil || allocations > 0 {
		t.Errorf("got %v and %v allocations", err, allocations)
	}
}
