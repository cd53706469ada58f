package rmc_test

import (
	"bytes"
	"context"
	"errors"
	"io"
	"io/fs"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/iotest"

	"github.com/rmc/rmc"
	"github.com/rmc/rmc/corpus"
	"github.com/rmc/rmc/matrix"
	"github.com/rmc/rmc/matrix/format"
)

func TestCallersCanShareAMatrix(t *testing.T) {
	m, err := corpus.Generate(corpus.Recipe{Family: "dense", Rows: 14, Columns: 9, Symbols: 2, Missing: 0.1, Seed: 3})
	if err != nil {
		t.Fatal(err)
	}
	var callers sync.WaitGroup
	for _, engines := range [][]string{nil, nil, {"ilp"}, {"dk"}, {"gophersat"}, {"gophersat"}} {
		for _, q := range []matrix.Question{{}, {Local: true}, {Farthest: true}, {Outliers: new(2)}} {
			callers.Go(func() {
				p, certificate := matrix.Problem{Matrix: m, Question: q}, &bytes.Buffer{}
				_, solveErr := rmc.Solve(t.Context(), p, rmc.Options{Engines: engines, Threads: 2, Certificate: certificate})
				answer, err := rmc.Verify(t.Context(), m, certificate)
				if want, _ := corpus.Oracle(p); solveErr != nil || err != nil || answer.Status != rmc.Optimal || *answer.Radius != want {
					t.Errorf("%v on %s: got %+v (%v, %v), want the radius %d", engines, q.Kind(), answer, solveErr, err, want)
				}
			})
		}
	}
	callers.Wait()
}

func TestErrorsHaveOneKind(t *testing.T) {
	p := matrix.Problem{Matrix: corpus.PaperExamples()[0].Matrix}
	var text strings.Builder
	if _, err := rmc.Solve(t.Context(), p, rmc.Options{Certificate: &text}); err != nil {
		t.Fatal(err)
	}
	sound := text.String()
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	verify := func(ctx context.Context, m *matrix.Matrix, certificate io.Reader) error {
		return failure(rmc.Verify(ctx, m, certificate))
	}
	kinds := []error{rmc.ErrUsage, rmc.ErrInput, rmc.ErrNewerVersion, rmc.ErrRejected, rmc.ErrFault, context.Canceled, fs.ErrNotExist}
	for name, c := range map[string]struct {
		err  error
		want []error
	}{
		"no matrix":        {failure(rmc.Solve(t.Context(), matrix.Problem{}, rmc.Options{})), []error{rmc.ErrUsage}},
		"no such engine":   {failure(rmc.Solve(t.Context(), p, rmc.Options{Engines: []string{"oracle"}})), []error{rmc.ErrUsage}},
		"no such file":     {failure(rmc.VerifyFile(t.Context(), "absent", strings.NewReader(sound))), []error{rmc.ErrInput, fs.ErrNotExist}},
		"nothing to check": {verify(t.Context(), nil, strings.NewReader(sound)), []error{rmc.ErrUsage}},
		"cut short":        {verify(t.Context(), p.Matrix, strings.NewReader(sound[:len(sound)-4])), []error{rmc.ErrRejected}},
		"false gzip":       {verify(t.Context(), p.Matrix, strings.NewReader("\x1f\x8b")), []error{rmc.ErrRejected}},
		"other matrix":     {verify(t.Context(), corpus.PaperExamples()[1].Matrix, strings.NewReader(sound)), []error{rmc.ErrRejected}},
		"newer":            {verify(t.Context(), p.Matrix, strings.NewReader("rmc-certificate/99\n")), []error{rmc.ErrInput, rmc.ErrNewerVersion}},
		"failing disk":     {verify(t.Context(), p.Matrix, iotest.TimeoutReader(strings.NewReader(sound))), []error{rmc.ErrInput}},
		"cancelled":        {verify(ended, p.Matrix, strings.NewReader(sound)), []error{context.Canceled}},
	} {
		for _, kind := range kinds {
			if errors.Is(c.err, kind) != slices.Contains(c.want, kind) {
				t.Errorf("%s: %v should be of just the kinds %v, but differs on %v", name, c.err, c.want, kind)
			}
		}
	}
	if _, located := errors.AsType[*format.Error](failure(rmc.ReadFile("absent", matrix.Reading{}))); !located {
		t.Error("an error in reading has no *format.Error")
	}
}

func failure[T any](_ T, err error) error { return err }
