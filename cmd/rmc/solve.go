package main

import (
	"context"
	"errors"
	"io"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"github.com/rmc/rmc"
	"github.com/rmc/rmc/internal/display"
	"github.com/rmc/rmc/internal/progress"
)

type solveCommand struct {
	console
	problem problemFlags
	search  searchFlags
	reading readingFlags

	certificatePath, completedPath, centrePath, reportPath string
	wantsCurve                                             bool

	// history is how the bounds moved, kept for the report.
	history []rmc.Progress
}

func newSolveCommand() *cobra.Command {
	var s solveCommand
	cmd := &cobra.Command{
		Use:   "solve FILE",
		Short: "Find the centre and prove its radius",
		Long: `Find the centre whose greatest distance to a row of FILE is least, and prove
that none does better. A missing cell agrees with every centre.

FILE is an alignment, a table or a row a line, compressed or not; - is standard
input. Ctrl-C and --time-limit end the search with the best centre and bound so
far, and exit status 3.`,
		Example: `  rmc solve examples/alignment.fasta
  rmc solve examples/alignment.fasta --completed filled.fasta --report report.html
  rmc solve examples/alleles.tsv --preset cgmlst --local
  rmc solve examples/survey.csv --outliers 2 --outlier-curve
  rmc solve examples/survey.csv -d 3 --json --certificate proof.cert`,
		Args: arguments("FILE"),
		RunE: s.run,
	}
	flags := cmd.Flags()
	s.problem.addTo(cmd)
	flags.BoolVar(&s.wantsCurve, "outlier-curve", false, "with --outliers T, also give the radius for each count from 0 to T")
	s.addTo(cmd)
	flags.Var(nonEmpty(&s.certificatePath), "certificate", "write the proof to `OUT`, for 'rmc verify'; .gz compresses it")
	flags.Var(nonEmpty(&s.completedPath), "completed", "write FILE with its holes filled to `OUT`; another extension converts it")
	flags.Var(nonEmpty(&s.centrePath), "centre-out", "write the centre alone to `OUT`")
	flags.Var(nonEmpty(&s.reportPath), "report", "write a page with pictures of the answer to `OUT.html`")
	s.search.addTo(cmd)
	s.reading.addTo(cmd)
	return cmd
}

func (s *solveCommand) run(cmd *cobra.Command, args []string) error {
	if isPart(args[0]) {
		return s.solvePart(cmd, args[0])
	}
	in, err := s.prepare(args[0])
	if err != nil {
		return err
	}
	result, certificateErr, err := s.solve(untilInterrupted(cmd.Context()), in)
	if err != nil {
		return err
	}
	// An output that fails costs neither the other outputs nor the answer.
	outputErr := errors.Join(certificateErr, s.writeOutputs(in, result))
	if err := errors.Join(outputErr, s.printResult(result)); err != nil {
		return err
	}
	if slices.ContainsFunc(result.Curve, func(point display.CurvePoint) bool { return point.Status == rmc.Stopped }) {
		return exitStopped
	}
	return exitFor(result.Answer)
}

// prepare finds all that can go wrong before the search.
func (s *solveCommand) prepare(path string) (*input, error) {
	if q := s.problem.asTyped; s.wantsCurve && (q.Outliers == nil || q.D != nil || s.problem.boundsPath != "") {
		return nil, errors.New("--outlier-curve gives the least radius for each number of outliers, so it needs --outliers and cannot go with -d or --bounds")
	}
	if err := s.checkOutputs([]string{s.certificatePath, s.completedPath, s.centrePath, s.reportPath}, path, s.problem.boundsPath); err != nil {
		return nil, err
	}
	in, err := s.load(path, &s.reading, &s.problem)
	if err != nil {
		return nil, err
	}
	return in, s.checkFormats(in)
}

func (s *solveCommand) solve(ctx context.Context, in *input) (result display.Result, certificateErr, err error) {
	meter := s.startMeter()
	defer meter.Stop()
	result.Problem = in.problem
	options := s.search.options(in, started)
	if meter != nil || s.reportPath != "" {
		options.Progress = func(p rmc.Progress) {
			if meter.Update(p); s.reportPath != "" {
				s.history = append(s.history, p)
			}
		}
	}
	search := func(certificate io.Writer) (err error) {
		options.Certificate = certificate
		result.Answer, err = rmc.Solve(ctx, in.problem, options)
		return err
	}
	if s.certificatePath == "" {
		err = search(nil)
	} else {
		err, certificateErr = writeAfterSearch(s.certificatePath, search)
	}
	if err == nil && s.wantsCurve {
		result.Curve, err = s.outlierCurve(ctx, in, result.Answer, meter)
	}
	return result, certificateErr, err
}

// startMeter returns nil under --quiet.
func (c *console) startMeter() *progress.Meter {
	if c.quiet {
		return nil
	}
	return progress.Start(os.Stderr)
}
