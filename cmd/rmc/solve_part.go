package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"runtime"
	"slices"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/rmc/rmc/internal/atomicfile"
	"github.com/rmc/rmc/internal/display"
	"github.com/rmc/rmc/internal/engine"
	"github.com/rmc/rmc/internal/parts"
)

// isPart reports whether path is a file that split wrote.
func isPart(path string) bool {
	if path == atomicfile.Stdio {
		start, _ := stdin.Peek(len(parts.Magic))
		return string(start) == parts.Magic
	} else if !isRegular(path) {
		return false
	}
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer file.Close()
	start := make([]byte, len(parts.Magic))
	_, err = io.ReadFull(file, start)
	return err == nil && string(start) == parts.Magic
}

// loadPart reads a part, which records its own problem and so takes few flags.
func loadPart(cmd *cobra.Command, path string, allowed ...string) (part *parts.Part, err error) {
	allowed = append(allowed, "json", "quiet", "threads", "seed")
	cmd.Flags().Visit(func(flag *pflag.Flag) {
		if !slices.Contains(allowed, flag.Name) {
			err = fmt.Errorf("%s is a part of a split instance, so it cannot go with --%s", inputName(path), flag.Name)
		}
	})
	if err != nil {
		return nil, err
	}
	file, err := open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	if part, err = parts.Read(file); err != nil {
		return nil, fmt.Errorf("%s: %w", inputName(path), err)
	}
	return part, nil
}

// A partAnswer is how the search of a part ended. Only merge makes a claim of it.
type partAnswer struct {
	Format  string       `json:"format"`
	Part    string       `json:"part"`
	Status  parts.Status `json:"status"`
	Seconds float64      `json:"seconds"`
}

func (s *solveCommand) solvePart(cmd *cobra.Command, path string) error {
	if err := s.checkOutputs([]string{s.certificatePath}, path); err != nil {
		return err
	} else if s.search.Threads < 0 {
		return fmt.Errorf("--threads is %d, but must be 1 or more", s.search.Threads)
	}
	part, err := loadPart(cmd, path, "certificate", "time-limit")
	if err != nil {
		return err
	}
	ctx := untilInterrupted(cmd.Context())
	if s.search.TimeLimit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithDeadline(ctx, started.Add(s.search.TimeLimit))
		defer cancel()
	}
	answer := partAnswer{Format: "rmc-part-answer/1", Part: part.Name()}
	search := func(certificate io.Writer) (err error) {
		settings := engine.Settings{Threads: cmp.Or(s.search.Threads, runtime.GOMAXPROCS(0)), Seed: s.search.Seed}
		answer.Status, err = part.Solve(ctx, settings, certificate)
		return err
	}
	var writeErr error
	if s.certificatePath == "" {
		s.note("without --certificate, 'rmc merge' will have nothing of this part")
		err = search(nil)
	} else {
		err, writeErr = writeAfterSearch(s.certificatePath, search)
	}
	if err := cmp.Or(err, writeErr); err != nil {
		return err
	}
	answer.Seconds = time.Since(started).Round(time.Microsecond).Seconds()
	if err := s.print(answer, answer.writeText); err != nil || answer.Status != parts.Stopped {
		return err
	}
	return exitStopped
}

func (a partAnswer) writeText(page *display.Page) {
	tone, verdict := display.Good, "holds no better centre"
	switch a.Status {
	case parts.Improved:
		verdict = "holds a better centre, which 'rmc merge' will take"
	case parts.Trivial:
		verdict = "had nothing to search"
	case parts.Stopped:
		tone, verdict = display.Caution, "is unfinished; give it more time, or cut it up with 'rmc split'"
	}
	page.Headline(tone, a.Part+" "+verdict)
	page.Field("time", display.Duration(a.Seconds))
}
