package solvers

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"time"

	"github.com/rmc/rmc/internal/child"
	"github.com/rmc/rmc/internal/engine"
	"github.com/rmc/rmc/internal/turns"
	"github.com/rmc/rmc/internal/until"
)

// installed returns an engine's test of whether a program is there.
func installed(program, remedy string) func() error {
	return func() error {
		if _, err := exec.LookPath(program); errors.Is(err, exec.ErrNotFound) {
			return fmt.Errorf("it is not on PATH; %s", remedy)
		} else if err != nil {
			return fmt.Errorf("%w; %s", err, remedy)
		}
		return child.Available()
	}
}

// A workspace is a temporary folder for one run of a program.
type workspace string

func newWorkspace() (workspace, error) {
	dir, err := child.NewScratch()
	if err != nil {
		return "", fmt.Errorf("making a folder for the solver (set TMPDIR to choose where): %w", err)
	}
	return workspace(dir), nil
}

func (w workspace) remove() { _ = os.RemoveAll(string(w)) }

func (w workspace) path(name string) string { return filepath.Join(string(w), name) }

func (w workspace) write(ctx context.Context, name string, write func(io.Writer) error) error {
	file, err := os.Create(w.path(name))
	if err != nil {
		return err
	}
	return errors.Join(write(until.Writer(ctx, file)), file.Close())
}

// read reads a file that the program should have written.
func (w workspace) read(name string, read func(io.Reader) error) error {
	file, err := os.Open(w.path(name))
	if errors.Is(err, os.ErrNotExist) {
		return fmt.Errorf("it wrote no %s", name)
	} else if err != nil {
		return err
	}
	return errors.Join(read(file), file.Close())
}

// run runs a program. With one thread the job keeps its seat meanwhile, so that
// the answer repeats. With more it takes turns by the clock, so that programs
// which never end cannot keep every other engine waiting.
func (w workspace) run(ctx context.Context, job *engine.Job, program child.Program, read func(io.Reader) error) (err error) {
	if program.Path, err = exec.LookPath(program.Path); err != nil {
		return err
	}
	program.Scratch = string(w)
	if job.Threads <= 1 {
		return program.Run(ctx, read)
	}
	done := make(chan error)
	go func() { done <- engine.Guard(func() error { return program.Run(ctx, read) }) }()
	const turn = 10 * turns.FullShare
	for {
		select {
		case err := <-done:
			return err
		case <-time.After(time.Duration(turn)):
			_ = job.Turn.Spend(ctx, turn) // Run reports the end of ctx
		}
	}
}
