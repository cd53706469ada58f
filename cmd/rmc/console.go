package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"github.com/rmc/rmc"
	"github.com/rmc/rmc/internal/atomicfile"
	"github.com/rmc/rmc/internal/display"
)

// A console prints results on standard output, and notes on standard error.
type console struct {
	json, quiet bool
	// stdoutTaken says that an output file goes to standard output.
	stdoutTaken bool
}

// addTo adds --json and --quiet.
func (c *console) addTo(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&c.json, "json", false, "print the result as JSON")
	c.addQuietTo(cmd)
}

func (c *console) addQuietTo(cmd *cobra.Command) {
	cmd.Flags().BoolVarP(&c.quiet, "quiet", "q", false, "print no notes and no progress")
}

func (c *console) note(format string, args ...any) {
	if !c.quiet {
		say("note", fmt.Sprintf(format, args...))
	}
}

// say prints on standard error, whatever --quiet says.
func say(kind, message string) {
	fmt.Fprintf(os.Stderr, "%s: %s\n", kind, display.SafeLines(message))
}

// load reads the file at path, poses the problem and prints the notes.
func (c *console) load(path string, reading *readingFlags, problem *problemFlags) (*input, error) {
	in, err := load(path, reading, problem)
	if err == nil {
		c.printNotes(in)
	}
	return in, err
}

func (c *console) printNotes(in *input) {
	if !c.quiet {
		for _, note := range in.notes() {
			say("note", note)
		}
	}
}

// checkOutputs refuses, before any work, outputs that cannot be written, or
// that would overwrite an input or each other. It skips empty paths.
func (c *console) checkOutputs(outputs []string, inputs ...string) error {
	streams := slices.DeleteFunc(slices.Clone(outputs), func(path string) bool {
		return path != atomicfile.Stdio && path != "/dev/stdout" && path != "/dev/fd/1"
	})
	switch c.stdoutTaken = len(streams) > 0; {
	case len(streams) > 1:
		return errors.New("only one output can go to standard output (-); name a file for the others")
	case c.stdoutTaken && c.json:
		return errors.New("--json prints on standard output, so no other output can go there (-); name a file")
	}
	return atomicfile.Check(outputs, inputs)
}

// printAnswer prints an answer as text or JSON, and returns its exit code as an error.
func (c *console) printAnswer(in *input, answer *rmc.Answer) error {
	if err := c.printResult(display.Result{Problem: in.problem, Answer: answer}); err != nil {
		return err
	}
	return exitFor(answer)
}

func (c *console) printResult(result display.Result) error {
	for _, warning := range result.Warnings {
		say("warning", warning)
	}
	if warning := result.SparseRowsWarning(); warning != "" && !c.quiet {
		say("warning", warning)
	}
	return c.print(result, result.WriteText)
}

// print prints value under --json, and otherwise what text writes. The text
// gives way to an output file on standard output.
func (c *console) print(value any, text func(*display.Page)) error {
	switch {
	case c.json:
		return atomicfile.Write(atomicfile.Stdio, os.Stdout, func(w io.Writer) error { return writeJSON(w, value) })
	case !c.stdoutTaken:
		return display.Print(os.Stdout, text)
	case !c.quiet:
		return display.Print(os.Stderr, text)
	}
	return nil
}

// writeJSON writes value on one line.
func writeJSON(w io.Writer, value any) error {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(value)
}
