package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"sync"

	"github.com/spf13/cobra"

	"github.com/rmc/rmc/internal/atomicfile"
	"github.com/rmc/rmc/internal/batch"
	"github.com/rmc/rmc/internal/display"
)

type batchCommand struct {
	console
	problem problemFlags
	search  searchFlags
	reading readingFlags

	listPath, out string
}

func newBatchCommand() *cobra.Command {
	var b batchCommand
	cmd := &cobra.Command{
		Use:   "batch FILE...",
		Short: "Solve many files, with a JSON line for each",
		Long: `Batch solves many files side by side, and prints a line of JSON as each one ends:
its "file" and its answer, or an "error". A directory stands for the files in
and below it. --time-limit applies to each file.

With --out, each file gets a certificate. Run again, a batch verifies those and
solves only the rest. It exits with the first of 4, 2, 3 and 0 that a file earned.`,
		Example: `  rmc batch alignments/ --out certificates --time-limit 1m > answers.jsonl
  find . -name '*.fasta' | rmc batch --list -`,
		RunE: b.run,
	}
	cmd.Flags().Var(nonEmpty(&b.listPath), "list", "also solve the files that `LIST` names, one a line")
	cmd.Flags().Var(nonEmpty(&b.out), "out", "keep a certificate for each file in `DIR`, and skip the files that have one")
	b.problem.addTo(cmd)
	b.addTo(cmd)
	cmd.Flags().Lookup("json").Hidden = true // the lines are JSON anyway
	b.search.addTo(cmd)
	b.reading.addTo(cmd)
	return cmd
}

func (b *batchCommand) run(cmd *cobra.Command, args []string) error {
	files, err := b.files(args)
	if err != nil {
		return usageError(cmd, err)
	}
	certificates := make([]string, len(files))
	if b.out != "" {
		if certificates, err = b.certificatePaths(files); err != nil {
			return err
		}
		defer batch.Leftovers(b.out)()
	}
	threads := cmp.Or(b.search.Threads, runtime.GOMAXPROCS(0))
	workers := max(1, min(threads, len(files)))
	b.search.Threads = threads / workers

	ctx, cancel := context.WithCancel(untilInterrupted(cmd.Context()))
	defer cancel()
	queue, lines := make(chan int, len(files)), make(chan batchLine, workers)
	for k := range files {
		queue <- k
	}
	close(queue)
	var group sync.WaitGroup
	for range workers {
		group.Go(func() {
			for k := range queue {
				lines <- b.settle(ctx, files[k], certificates[k])
			}
		})
	}
	defer group.Wait()
	return b.printLines(lines, len(files), cancel)
}

func (b *batchCommand) files(args []string) ([]string, error) {
	if b.problem.boundsPath == atomicfile.Stdio {
		return nil, errors.New("--bounds is read for every file, so it cannot be standard input")
	}
	if b.listPath != "" {
		list, err := open(b.listPath)
		if err != nil {
			return nil, err
		}
		defer list.Close()
		listed, err := batch.ReadList(list)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", inputName(b.listPath), err)
		}
		args = append(args, listed...)
	}
	files := batch.Expand(args, b.out)
	if len(files) == 0 {
		return nil, errors.New("batch has no file to solve; give it files, a directory that holds some, or --list")
	}
	return files, checkOneStdin(append([]string{b.listPath}, files...)...)
}

// certificatePaths makes the directory, and sees that no certificate would replace an input.
func (b *batchCommand) certificatePaths(files []string) ([]string, error) {
	if err := makeDirectory(b.out); err != nil {
		return nil, err
	}
	paths := batch.CertificateNames(files)
	for k, name := range paths {
		paths[k] = filepath.Join(b.out, name)
	}
	inputs := append([]string{b.listPath, b.problem.boundsPath}, files...)
	for _, input := range inputs {
		if filepath.Ext(input) != batch.Extension {
			continue
		}
		if k := slices.Index(paths, filepath.Join(b.out, filepath.Base(input))); k >= 0 {
			if err := atomicfile.Check(paths[k:k+1], []string{input}); err != nil {
				return nil, err
			}
		}
	}
	return paths, atomicfile.Check(paths[:1], nil)
}

func makeDirectory(path string) error {
	if path == atomicfile.Stdio {
		return errors.New("--out needs a directory, not standard output")
	}
	return os.MkdirAll(path, 0o777)
}

// printLines prints each line as it comes, and returns the batch's exit code.
// If the lines have nowhere to go it calls giveUp.
func (b *batchCommand) printLines(lines <-chan batchLine, count int, giveUp func()) (err error) {
	earned, resumed := map[exitCode]int{}, 0
	for range count {
		line := <-lines
		if earned[line.Exit]++; line.Resumed {
			resumed++
		}
		if err != nil {
			continue
		}
		for _, note := range line.notes {
			b.note("%s: %s", line.File, note)
		}
		if line.Error != "" && line.Exit != exitStopped {
			say("error", line.Error)
		}
		if err = writeJSON(os.Stdout, line); err != nil {
			giveUp()
		}
	}
	if err != nil {
		return fmt.Errorf("cannot write the answers: %w", err)
	}
	b.note("%s: %d settled (%d by an earlier run), %d stopped, %d failed",
		display.Count(count, "file"), earned[exitSettled], resumed, earned[exitStopped], earned[exitUsage]+earned[exitFault])
	for _, code := range []exitCode{exitFault, exitUsage, exitStopped} {
		if earned[code] > 0 {
			return code
		}
	}
	return nil
}
