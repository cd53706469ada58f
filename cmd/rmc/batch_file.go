package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/rmc/rmc"
	"github.com/rmc/rmc/internal/certfile"
	"github.com/rmc/rmc/internal/engine"
)

// A batchLine is what batch prints for a file: an answer, an error, or both if
// only the certificate could not be written.
type batchLine struct {
	File string `json:"file"`
	*rmc.Answer
	Certificate string `json:"certificate,omitempty"`
	// Resumed says that the answer is the verified certificate of an earlier run.
	Resumed bool     `json:"resumed,omitempty"`
	Error   string   `json:"error,omitempty"`
	Exit    exitCode `json:"exit"`

	notes []string
}

// settle answers one file. Whatever goes wrong stays in its line.
func (b *batchCommand) settle(ctx context.Context, path, certificatePath string) batchLine {
	line := batchLine{File: path}
	if ctx.Err() != nil {
		line.Error, line.Exit = "the batch was stopped before this file", exitStopped
		return line
	}
	var err error
	if panicked := engine.Guard(func() error {
		err = b.answer(ctx, &line, certificatePath)
		return nil
	}); panicked != nil {
		err = fmt.Errorf("%w: %w", rmc.ErrFault, panicked)
	}
	if err == nil {
		line.Exit = exitCodeOf(exitFor(line.Answer))
	} else if line.Error, line.Exit = err.Error(), exitCodeOf(err); !strings.HasPrefix(line.Error, inputName(path)) {
		line.Error = inputName(path) + ": " + line.Error
	}
	return line
}

func (b *batchCommand) answer(ctx context.Context, line *batchLine, certificatePath string) error {
	began := time.Now()
	in, err := load(line.File, &b.reading, &b.problem)
	if err != nil {
		return err
	}
	if !b.quiet {
		line.notes = in.notes()
	}
	if certificatePath == "" {
		line.Answer, err = rmc.Solve(ctx, in.problem, b.search.options(in, began))
		return err
	}
	checking := time.Now()
	earlier := earlierAnswer(ctx, in, certificatePath)
	if earlier != nil && earlier.Status != rmc.Stopped {
		line.Answer, line.Certificate, line.Resumed = earlier, certificatePath, true
		return nil
	}
	options := b.search.options(in, began.Add(time.Since(checking)))
	searchErr, writeErr := writeAfterSearch(certificatePath, func(w io.Writer) (err error) {
		options.Certificate = w
		if line.Answer, err = rmc.Solve(ctx, in.problem, options); err == nil && gap(earlier) < gap(line.Answer) {
			return errEarlierIsBetter
		}
		return err
	})
	if errors.Is(searchErr, errEarlierIsBetter) {
		line.Answer, line.Resumed = earlier, true
	} else if err := cmp.Or(searchErr, writeErr); err != nil {
		return err
	}
	line.Certificate = certificatePath
	return nil
}

var errEarlierIsBetter = errors.New("an earlier run came closer")

// earlierAnswer returns what the certificate at path establishes, or nil unless
// it is sound and about the very same problem. It is checked to its end even
// after a signal, so that a sound one is not taken for damaged and replaced.
func earlierAnswer(ctx context.Context, in *input, path string) *rmc.Answer {
	file, err := open(path)
	if err != nil {
		return nil
	}
	defer file.Close()
	header, whole, err := certfile.Peek(file)
	if err != nil || !certfile.IsAbout(header, in.problem.Question, in.reading) {
		return nil
	}
	answer, _ := rmc.Verify(context.WithoutCancel(ctx), in.problem.Matrix, whole)
	return answer
}

// gap measures how far an answer is from being settled.
func gap(a *rmc.Answer) int {
	switch {
	case a != nil && a.Status != rmc.Stopped:
		return 0
	case a == nil || slices.Contains([]*int{a.Radius, a.Bound}, nil):
		return math.MaxInt
	}
	return max(*a.Radius-*a.Bound, *a.Bound-*a.Radius)
}
