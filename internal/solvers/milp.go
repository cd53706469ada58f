package solvers

import (
	"context"
	"fmt"
	"io"
	"strconv"
	"time"

	"github.com/rmc/rmc/internal/child"
	"github.com/rmc/rmc/internal/engine"
	"github.com/rmc/rmc/internal/milp"
)

// The files of a MILP solver's workspace.
const (
	programFile  = "program.lp"
	solutionFile = "solution.txt"
	optionsFile  = "options.txt"
)

// A milpSolver is an executable that reads an LP file and writes a solution file.
type milpSolver struct {
	name, summary, remedy string
	// options is the text of optionsFile.
	options string
	// args gives the arguments for a time limit.
	args func(seconds string) []string
}

// Highs drives the executable of HiGHS.
func Highs() engine.Engine {
	return milpSolver{
		name: "highs", summary: "the MILP solver HiGHS", remedy: "build it from github.com/ERGO-Code/HiGHS",
		options: "mip_rel_gap = 0\nthreads = 1\n",
		args: func(seconds string) []string {
			return []string{"--options_file", optionsFile, "--time_limit", seconds, "--solution_file", solutionFile, programFile}
		},
	}.engine()
}

// CBC drives the executable of COIN-OR's CBC.
func CBC() engine.Engine {
	return milpSolver{
		name: "cbc", summary: "the MILP solver CBC", remedy: "install the package coinor-cbc",
		args: func(seconds string) []string {
			return []string{programFile, "ratioGap", "0", "timeMode", "elapsed", "seconds", seconds, "solve", "solution", solutionFile}
		},
	}.engine()
}

func (s milpSolver) engine() engine.Engine {
	return engine.Engine{Name: s.name, Summary: s.summary, When: "always", Installed: installed(s.name, s.remedy), Run: s.run}
}

func (s milpSolver) run(ctx context.Context, job *engine.Job) error {
	w, err := newWorkspace()
	if err != nil {
		return err
	}
	defer w.remove()
	program := milp.New(job.Model())
	if err := w.write(ctx, programFile, program.WriteLP); err != nil {
		return err
	}
	if err := w.write(ctx, optionsFile, func(file io.Writer) error { _, err := io.WriteString(file, s.options); return err }); err != nil {
		return err
	}
	command := child.Program{Path: s.name, Args: s.args(secondsLeft(ctx)), InScratch: true}
	if err := w.run(ctx, job, command, func(log io.Reader) error { _, err := io.Copy(io.Discard, log); return err }); err != nil {
		return err
	}
	return w.read(solutionFile, func(file io.Reader) error {
		solution, err := program.ReadSolution(file)
		if err != nil {
			return fmt.Errorf("its solution file is no answer: %w", err)
		}
		return share(job, solution)
	})
}

// secondsLeft ends a solver's search a little before ctx does, so that it can
// still hand over its best centre.
func secondsLeft(ctx context.Context) string {
	left := 1e8
	if deadline, has := ctx.Deadline(); has {
		left = time.Until(deadline).Seconds()
		left = max(0.001, left-min(left/10, 5))
	}
	return strconv.FormatFloat(left, 'f', 3, 64)
}

// share puts a solver's centre on the board, and its word that there is no better one.
func share(job *engine.Job, solution milp.Solution) error {
	if solution.Infeasible {
		job.Refuted(job.Board.Ceiling(), nil)
	}
	if solution.Centre == nil {
		return nil
	}
	level, err := job.OfferSymbols(solution.Centre)
	if err == nil && solution.Optimal && level > 0 {
		job.Refuted(level-1, nil)
	}
	return err
}
