package parts

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/rmc/rmc"
	"github.com/rmc/rmc/certificate"
	"github.com/rmc/rmc/corpus"
	"github.com/rmc/rmc/internal/certfile"
	"github.com/rmc/rmc/internal/engine"
	"github.com/rmc/rmc/internal/enginetest"
	"github.com/rmc/rmc/internal/proof"
	"github.com/rmc/rmc/matrix"
)

// A failer is a *testing.T or a *rapid.T.
type failer interface {
	Helper()
	Fatalf(format string, args ...any)
}

func must(t failer, err error) {
	if t.Helper(); err != nil {
		t.Fatalf("%v", err)
	}
}

func dense(t failer, rows, columns int, seed uint64) *matrix.Matrix {
	m, err := corpus.Generate(corpus.Recipe{Family: "dense", Rows: rows, Columns: columns, Symbols: 4, Missing: 0.2, Seed: seed})
	must(t, err)
	return m
}

// known returns a certificate with an answer's centre, or with nothing.
func known(t failer, p matrix.Problem, start *rmc.Answer) (certificate.Header, []byte) {
	header, text := certificate.NewHeader(p, matrix.Reading{}), &bytes.Buffer{}
	if start != nil {
		header.Centre, header.Radius = start.Centre, start.Radius
	}
	must(t, certificate.Write(text, header, nil))
	return header, text.Bytes()
}

func split(t failer, p matrix.Problem, start *rmc.Answer, count int) []*Part {
	_, text := known(t, p, start)
	parts, err := Split(context.Background(), p, []certfile.Source{certfile.FromText("start", text)}, count)
	must(t, err)
	return throughFiles(t, parts)
}

// splitBlindly branches without a search, so the parts have work however easy the problem is.
func splitBlindly(t failer, p matrix.Problem, start *rmc.Answer, count int) []*Part {
	header, text := known(t, p, start)
	job, tags := newJob(p, growing), heirsOf(rootName, fmt.Sprint(count), count)
	level, open := openLevel(p, header)
	m := job.Model()
	if !open || m.Classes < count {
		return split(t, p, start, count)
	}
	lines, dealt := certificate.AppendClasses(nil, m.ColumnClass), 0
	for _, step := range firstSteps(job, level) {
		for class := 1; step.Rule == certificate.Open && class < count && !p.Local; class++ {
			lines = (&certificate.Step{Rule: certificate.Branch, Limits: []certificate.Limit{{Option: m.First[class]}}}).Append(lines)
			lines = (&certificate.Step{Rule: certificate.Open, Part: tags[class]}).Append(lines)
		}
		if step.Rule == certificate.Open {
			step.Part, dealt = tags[dealt%count], dealt+1
		}
		lines = step.Append(lines)
	}
	var skeleton bytes.Buffer
	proof.Claim(&header, p, level, certificate.TreeProof)
	must(t, certificate.Write(&skeleton, header, bytes.NewReader(lines)))
	return throughFiles(t, (&common{known: text, skeleton: skeleton.Bytes()}).deal(p, tags))
}

func throughFiles(t failer, parts []*Part) (read []*Part) {
	for _, part := range parts {
		var file bytes.Buffer
		must(t, part.Write(&file))
		again, err := Read(&file)
		must(t, err)
		read = append(read, again)
	}
	return read
}

func solve(ctx context.Context, t failer, part *Part) (Status, []byte) {
	var text bytes.Buffer
	status, err := part.Solve(ctx, engine.Settings{Threads: 2}, &text)
	must(t, err)
	return status, text.Bytes()
}

func solveAll(t failer, parts []*Part) (certificates [][]byte) {
	for _, part := range parts {
		_, text := solve(context.Background(), t, part)
		certificates = append(certificates, text)
	}
	return certificates
}

func merge(m *matrix.Matrix, certificates ...[]byte) (*Merged, []byte, error) {
	var sources []certfile.Source
	for k, text := range certificates {
		sources = append(sources, certfile.FromText(fmt.Sprint("certificate ", k+1), text))
	}
	survey, err := NewSurvey(context.Background(), sources)
	if err != nil {
		return nil, nil, err
	}
	var text bytes.Buffer
	merged, err := survey.Merge(context.Background(), m, &text)
	return merged, text.Bytes(), err
}

func ended() context.Context {
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	return ctx
}

// drawProblem draws any question, about a matrix that is tiny or one that takes a tree.
func drawProblem(t *rapid.T) matrix.Problem {
	p := enginetest.Problem(t)
	if rapid.IntRange(0, 3).Draw(t, "tiny") == 3 {
		return p
	}
	const rows, columns = 40, 11
	p.Matrix = dense(t, rows, columns, rapid.Uint64().Draw(t, "matrix"))
	if p.Bounds != nil {
		p.Bounds = rapid.SliceOfN(rapid.IntRange(7, 8), rows, rows).Draw(t, "bounds")
	} else if p.D != nil {
		p.D = new(rapid.IntRange(6, 9).Draw(t, "d"))
	}
	return p
}

// Whatever is solved, stopped, split again or solved twice, the waves end in Solve's answer.
func TestPartsSettleEveryProblem(t *testing.T) {
	seen := map[Status]int{}
	enginetest.Check(t, 150, func(t *rapid.T) {
		p := drawProblem(t)
		var answer *rmc.Answer
		for waves := 0; answer == nil || answer.Status == rmc.Stopped; waves++ {
			var certificates [][]byte
			cut := []func(failer, matrix.Problem, *rmc.Answer, int) []*Part{splitBlindly, split}[rapid.IntRange(0, 4).Draw(t, "how")/4]
			for queue := cut(t, p, answer, rapid.IntRange(1, 4).Draw(t, "parts")); len(queue) > 0; queue = queue[1:] {
				ctx, fate := context.Background(), rapid.IntRange(0, 3).Draw(t, "fate")
				if fate >= 2 && strings.Count(queue[0].Name(), ".") < 2 {
					heirs, err := queue[0].Split(ctx, 2)
					must(t, err)
					if queue = append(queue, throughFiles(t, heirs)...); fate == 2 {
						ctx = ended()
					}
				}
				status, text := solve(ctx, t, queue[0])
				certificates = append(certificates, text)
				seen[status]++
			}
			merged, _, err := merge(p.Matrix, rapid.Permutation(certificates).Draw(t, "order")...)
			must(t, err)
			if answer = merged.Answer; len(merged.Missing)+len(merged.Unfinished) > 0 || waves > 12 {
				t.Fatalf("%s: wave %d ends in %+v", enginetest.Describe(p), waves, merged)
			}
		}
		want, err := rmc.Solve(context.Background(), p, rmc.Options{Threads: 1})
		must(t, err)
		if answer.Status != want.Status || want.Status == rmc.Optimal && *answer.Radius != *want.Radius {
			t.Fatalf("%s: the parts give %+v, and Solve %+v", enginetest.Describe(p), answer, want)
		}
	})
	if t.Log(seen); !testing.Short() && (seen[Refuted] == 0 || seen[Improved] == 0 || seen[Stopped] == 0 || seen[Trivial] == 0) {
		t.Errorf("the parts ended only as %v", seen)
	}
}

func solved(t *testing.T, m *matrix.Matrix) (matrix.Problem, *rmc.Answer) {
	p := matrix.Problem{Matrix: m}
	answer, err := rmc.Solve(context.Background(), p, rmc.Options{Threads: 1})
	must(t, err)
	return p, answer
}

func TestAHardProofIsSharedOut(t *testing.T) {
	if testing.Short() {
		t.Skip("it takes a real search")
	}
	m, err := corpus.Generate(corpus.Recipe{Family: "dense", Rows: 200, Columns: 30, Symbols: 2, Missing: 0.2, Seed: 2})
	must(t, err)
	p, answer := solved(t, m)
	parts := split(t, p, answer, 3)
	heirs, err := parts[0].Split(context.Background(), 2)
	must(t, err)
	_, stopped := solve(ended(), t, parts[0])
	certificates := append(solveAll(t, slices.Concat(parts[1:], throughFiles(t, heirs))), stopped)

	if merged, _, err := merge(m, certificates...); err != nil || merged.Status != rmc.Optimal {
		t.Fatalf("got %+v, %v", merged, err)
	}
	if merged, _, err := merge(m, certificates[1:3]...); err != nil || !slices.Equal(merged.Missing, []string{"part-1.2", "part-2"}) {
		t.Errorf("without two parts, got %+v, %v", merged, err)
	}
}

func TestMergeNamesWhatIsLackingAndTakesItLater(t *testing.T) {
	p, answer := solved(t, dense(t, 70, 16, 1))
	parts := splitBlindly(t, p, answer, 4)
	certificates := solveAll(t, parts)
	_, stopped := solve(ended(), t, parts[3])

	merged, partial, err := merge(p.Matrix, certificates[0], stopped, certificates[2])
	must(t, err)
	if merged.Status != rmc.Stopped || !slices.Equal(merged.Missing, []string{"part-2"}) || !slices.Equal(merged.Unfinished, []string{"part-4"}) {
		t.Fatalf("got %s, with %v missing and %v unfinished", merged.Status, merged.Missing, merged.Unfinished)
	}
	merged, whole, err := merge(p.Matrix, certificates[3], partial, certificates[1])
	must(t, err)
	checked, err := rmc.Verify(context.Background(), p.Matrix, bytes.NewReader(whole))
	if err != nil || merged.Status != rmc.Optimal || checked.Status != rmc.Optimal {
		t.Errorf("got %s, which verify takes as %+v, %v", merged.Status, checked, err)
	}
}

func TestABetterCentreMakesTheOtherPartsNeedless(t *testing.T) {
	p := matrix.Problem{Matrix: dense(t, 70, 16, 1)}
	parts := splitBlindly(t, p, nil, 3)
	status, text := solve(context.Background(), t, parts[1])
	_, stopped := solve(ended(), t, parts[0])

	merged, _, err := merge(p.Matrix, stopped, text)
	must(t, err)
	if status != Improved || merged.Status != rmc.Stopped || merged.Centre == nil || len(merged.Missing)+len(merged.Unfinished) > 0 {
		t.Errorf("the part is %s, and merges into %+v", status, merged)
	}
}

func TestMergeTrustsNoCertificate(t *testing.T) {
	p, answer := solved(t, dense(t, 70, 16, 1))
	certificates := solveAll(t, splitBlindly(t, p, answer, 3))
	own, lastLeaf := certificates[1], bytes.LastIndex(certificates[1], []byte("\nleaf "))
	local := p
	local.Local = true
	for want, text := range map[string][]byte{
		"another matrix":     solveAll(t, split(t, matrix.Problem{Matrix: dense(t, 5, 5, 1)}, nil, 1))[0],
		"another problem":    solveAll(t, split(t, local, nil, 1))[0],
		"another split":      solveAll(t, splitBlindly(t, p, answer, 2))[1],
		"cut short":          own[:lastLeaf+1],
		"not what it claims": bytes.Replace(own, fmt.Appendf(nil, `"radius":%d`, *answer.Radius), []byte(`"radius":1`), 1),
		"refute nothing":     slices.Concat(own[:lastLeaf], []byte("\nleaf 1:0"), own[lastLeaf+1+bytes.IndexByte(own[lastLeaf+1:], '\n'):]),
	} {
		_, _, err := merge(p.Matrix, certificates[0], text, certificates[2])
		if !errors.Is(err, rmc.ErrRejected) || !strings.HasPrefix(err.Error(), "certificate 2: ") || !strings.Contains(err.Error(), want) {
			t.Errorf("want certificate 2 rejected with %q, got %v", want, err)
		}
	}
}

func TestSampleStaysReadable(t *testing.T) {
	text, err := os.ReadFile("testdata/part-1.rmc")
	must(t, err)
	part, err := Read(bytes.NewReader(bytes.ReplaceAll(text, newline, []byte("\r\n"))))
	must(t, err)
	if status, err := part.Solve(context.Background(), engine.Settings{Threads: 1}, io.Discard); status != Refuted || err != nil {
		t.Errorf("the sample is %s, %v", status, err)
	}
	for want, damaged := range map[string][]byte{
		"newer":     bytes.Replace(text, []byte(Magic+"1"), []byte(Magic+"2"), 1),
		"damaged":   bytes.Replace(text, []byte("\n1 "), []byte("\n2 "), 1),
		"cut short": text[:len(text)/2],
		"or cut":    []byte(Magic),
	} {
		if _, err := Read(bytes.NewReader(damaged)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
}
