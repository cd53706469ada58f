package verify_test

import (
	"bytes"
	"os"
	"strings"
	"testing"

	"github.com/rmc/rmc/certificate"
	"github.com/rmc/rmc/corpus"
	"github.com/rmc/rmc/internal/model"
	"github.com/rmc/rmc/internal/proof"
	"github.com/rmc/rmc/matrix"
	"github.com/rmc/rmc/verify"
)

func posed(t testing.TB, rows string, q matrix.Question) matrix.Problem {
	t.Helper()
	m, err := matrix.FromLines(strings.Fields(rows)...)
	if err != nil {
		t.Fatal(err)
	}
	return matrix.Problem{Matrix: m, Question: q}
}

// checkClauses checks that lines, with semicolons for line ends, refute a level.
func checkClauses(p matrix.Problem, level int, lines string) error {
	header := certificate.NewHeader(p, matrix.Reading{})
	proof.Claim(&header, p, level, certificate.ClauseProof)
	var text bytes.Buffer
	if err := certificate.Write(&text, header, strings.NewReader(strings.ReplaceAll(lines, "; ", "\n")+"\n")); err != nil {
		return err
	}
	reader, err := certificate.NewReader(&text)
	if err == nil {
		_, err = verify.Certificate(p.Matrix, reader)
	}
	return err
}

// square has radius 2. At level 1 its rows give all four clauses over two variables.
const (
	square       = "00 01 10 11"
	squareStart  = "takes 1 1 1; takes 2 2 1; "
	threeCorners = squareStart + "row-budget 1 -1 -2; clause 1 2; row-budget 2 -1 2; clause 1 -2; row-budget 3 1 -2; clause -1 2; "
	fourCorners  = threeCorners + "row-budget 4 1 2; clause -1 -2; "
)

func TestClauseProofs(t *testing.T) {
	local, outlier := matrix.Question{Local: true}, matrix.Question{Outliers: new(1)}
	for _, test := range []struct {
		name, rows string
		question   matrix.Question
		shift      int // of the level, from 1
		lines      string
		complaint  string
	}{
		{name: "RUP", lines: fourCorners + "lemma 1; lemma"},
		{name: "RAT on a huge new variable", lines: fourCorners + "lemma 2147483647; lemma -2147483647 1; lemma"},
		{name: "deleting what is not there", lines: fourCorners + "delete 1 5; delete; lemma 1; lemma"},
		{name: "an empty clause", rows: "x0 01", question: matrix.Question{Dummy: "x", Bounds: []int{0, 0}}, shift: -1, lines: "row-budget 1; clause; lemma"},

		{name: "no lemma before the empty one", lines: fourCorners + "lemma", complaint: "does not follow from the clauses"},
		{name: "half a proof", lines: fourCorners + "lemma 1", complaint: "without the empty lemma"},
		{name: "a line too many", lines: fourCorners + "lemma 1; lemma; lemma", complaint: "already complete"},
		{name: "a deleted clause is gone", lines: fourCorners + "delete -2 1; lemma 1; lemma", complaint: "line 14: lemma"},
		{name: "a level that is met", shift: +1, lines: fourCorners + "lemma 1; lemma", complaint: "line 6: clause: it does not follow from the problem"},
		{name: "a clause after RAT", rows: "00 11", shift: -1, lines: squareStart + "lemma -1; row-budget 1 -1; clause 1; lemma", complaint: "before the first lemma"},
		{name: "RAT against a deleted unit", rows: "0 1", question: matrix.Question{Bounds: []int{0, 1}}, shift: -1,
			lines: "takes 1 1 1; row-budget 1 -1; clause 1; delete 1; lemma -1; lemma", complaint: "line 7: lemma"},
		{name: "RAT against a deleted reason", lines: threeCorners + "lemma 1; delete -1 2; delete 1 2; lemma -2; lemma", complaint: "line 14: lemma"},
		{name: "no list", lines: squareStart + "clause; lemma", complaint: "no list"},
		{name: "a wrong meaning", lines: strings.Replace(fourCorners, "takes 2 2 1", "takes 2 2 2", 1), complaint: "does not belong"},
		{name: "one column twice", lines: "takes 1 1 1; takes 2 1 2; row-budget 1 -1 2", complaint: "counts something twice"},
		{name: "one literal twice", lines: squareStart + "row-budget 1 -1 -2; clause 1 1", complaint: "overlap"},
		{name: "a hole costs nothing", rows: "0* 01 10", lines: squareStart + "row-budget 1 -1 -2", complaint: "does not belong"},
		{name: "a counter of another list", lines: squareStart + "row-budget 1 -1 -2; counts 3 2 1 2; row-budget 4 1 2; clause -3", complaint: "no part"},
		{name: "a premise outside the span", lines: squareStart + "row-budget 1 -1 -2; counts 3 1 1 1; clause 2 3", complaint: "leave the span"},
		{name: "a span beyond the list", lines: squareStart + "row-budget 1 -1 -2; counts 3 1 1 3", complaint: "no such"},
		{name: "a variable out of order", lines: "takes 2 1 1", complaint: "must be 1"},
		{name: "no such option", lines: "takes 1 1 3", complaint: "no such"},
		{name: "no such row", lines: "row-budget 5", complaint: "from 1 to 4"},
		{name: "an option left out", rows: "0 1 2", lines: "takes 1 1 1; takes 2 1 2; some-option 1 -1 -2; clause 1 2", complaint: "1 short"},
		{name: "refusing one option of three is no agreement", rows: "00 11 22", question: matrix.Question{Farthest: true},
			lines: "takes 1 1 2; row-budget 1 -1", complaint: "does not belong"},
		{name: "a row that may be an outlier", question: outlier, lines: fourCorners, complaint: "excuses the row"},
		{name: "another row's excuse", question: outlier, lines: squareStart + "is-outlier 3 2; row-budget 1 -1 -2; clause 1 2 3", complaint: "no part"},
		{name: "too few outliers allowed", question: outlier, lines: "is-outlier 1 2; few-outliers 1; clause -1", complaint: "1 short"},
		{name: "a centre row where none is asked for", lines: "is-centre 1 1", complaint: "no such"},
		{name: "some centre row where none is asked for", lines: "some-centre", complaint: "not local"},
		{name: "a candidate left out", question: local, lines: "is-centre 1 1; some-centre -1; clause 1", complaint: "3 short"},
		{name: "a row that may not be the centre", question: local, lines: squareStart + "centre-row 1 -1 -2; clause 1", complaint: "excuses the row"},
		{name: "a zero", lines: "lemma 1 0", complaint: "out of range"},
		{name: "a literal without a negation", lines: "lemma -2147483648", complaint: "out of range"},
		{name: "a step of a tree", lines: "leaf 1:1", complaint: "does not begin a line"},
	} {
		t.Run(test.name, func(t *testing.T) {
			if test.rows == "" {
				test.rows = square
			}
			err := checkClauses(posed(t, test.rows, test.question), 1+test.shift, test.lines)
			if (err == nil) != (test.complaint == "") || err != nil && !strings.Contains(err.Error(), test.complaint) {
				t.Errorf("got %v, want %q", err, test.complaint)
			}
		})
	}
}

// sampleRows is the matrix of testdata/clauses.cert.
const sampleRows = "0011 0102 1*20 2210 1001 *122"

func TestSampleClauseCertificate(t *testing.T) {
	text, err := os.ReadFile("testdata/clauses.cert")
	if err != nil {
		t.Fatal(err)
	}
	reader, err := certificate.NewReader(bytes.NewReader(text))
	if err != nil {
		t.Fatal(err)
	}
	claim, err := verify.Certificate(posed(t, sampleRows, matrix.Question{}).Matrix, reader)
	if err != nil {
		t.Fatal(err)
	}
	if radius, _ := corpus.Oracle(claim.Problem); reader.Header.Proof != certificate.ClauseProof || claim.Bound != radius || claim.Reach.Radius != radius {
		t.Errorf("a %s proof of the bound %d and the radius %d, want %d", reader.Header.Proof, claim.Bound, claim.Reach.Radius, radius)
	}
}

// FuzzClauseProof holds that no text refutes a level that a centre meets.
func FuzzClauseProof(f *testing.F) {
	f.Add(fourCorners+"lemma 1; lemma", uint8(0))
	f.Add(threeCorners+"lemma 3 1; delete 1 2; lemma -3; lemma", uint8(1))
	f.Add(squareStart+"is-centre 3 1; centre-row 1 -1 -2; clause 1 -3; some-centre -3; clause 3; lemma", uint8(2))
	f.Add(squareStart+"is-outlier 3 1; row-budget 1 -1 -2; counts 4 1 1 1; clause 1 4; clause -4 2 3; few-outliers 3; clause -3; lemma", uint8(3))
	f.Add("takes 1 2 1; takes 2 2 2; takes 3 2 3; one-option 2 1 2 3; clause -1 -2; some-option 2 -1 -2 -3; clause 1 2 3; lemma", uint8(5))
	problems := []matrix.Problem{
		posed(f, square, matrix.Question{}), posed(f, "00 01 10", matrix.Question{}), posed(f, "00 01 1*", matrix.Question{Local: true}),
		posed(f, square, matrix.Question{Outliers: new(1)}), posed(f, "00 01 10", matrix.Question{Farthest: true}), posed(f, "00 01 12 x1", matrix.Question{Dummy: "x"}),
	}
	f.Fuzz(func(t *testing.T, lines string, choice uint8) {
		p := problems[int(choice)%len(problems)]
		if radius, _ := corpus.Oracle(p); checkClauses(p, model.LevelOf(p, radius), lines) == nil {
			t.Errorf("the radius %d was refuted", radius)
		}
	})
}
