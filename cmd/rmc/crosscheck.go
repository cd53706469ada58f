package main

import (
	"cmp"
	"fmt"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/rmc/rmc/internal/catalog"
	"github.com/rmc/rmc/internal/crosscheck"
	"github.com/rmc/rmc/internal/display"
	"github.com/rmc/rmc/internal/engine"
	"github.com/rmc/rmc/internal/formula"
	"github.com/rmc/rmc/matrix"
)

type crosscheckCommand struct {
	console
	problem problemFlags
	search  searchFlags
	reading readingFlags
}

func newCrosscheckCommand() *cobra.Command {
	var c crosscheckCommand
	cmd := &cobra.Command{
		Use:   "crosscheck FILE",
		Short: "Run each engine alone and compare their answers",
		Long: `Run each engine that applies to FILE, alone and with nothing shared, and compare
their answers. The time limit is for each engine.

The exit status is 1 if one engine's centre disproves another's bound, or if an
engine fails. Running out of time is neither.`,
		Example: `  rmc crosscheck examples/alignment.fasta
  rmc crosscheck examples/survey.csv --local --engine ilp,dk --time-limit 2s --json`,
		Args: arguments("FILE"),
		RunE: c.run,
	}
	c.search.TimeLimit = 10 * time.Second
	c.addTo(cmd)
	c.search.addTo(cmd)
	c.problem.addTo(cmd)
	c.reading.addTo(cmd)
	return cmd
}

func (c *crosscheckCommand) run(cmd *cobra.Command, args []string) error {
	in, err := c.load(args[0], &c.reading, &c.problem)
	if err != nil {
		return err
	}
	plan, err := c.plan(in.problem)
	if err != nil {
		return err
	}
	ctx, meter := untilInterrupted(cmd.Context()), c.startMeter()
	plan.Starting = func(name string) { meter.Begin("running " + name) }
	outcome := crosscheck.Run(ctx, in.problem, plan)
	meter.Stop()
	switch err := c.print(outcome, func(page *display.Page) { writeOutcome(page, outcome) }); {
	case err != nil:
		return err
	case !outcome.Agree:
		return exitRejected
	case ctx.Err() != nil:
		return exitStopped
	}
	return nil
}

func (c *crosscheckCommand) plan(p matrix.Problem) (crosscheck.Plan, error) {
	o := c.search.Options
	plan := crosscheck.Plan{
		Settings:  engine.Settings{Threads: cmp.Or(o.Threads, runtime.GOMAXPROCS(0)), Seed: o.Seed, NoProof: o.NoProof, Encoding: o.Encoding},
		TimeLimit: o.TimeLimit,
	}
	if o.Threads < 0 {
		return plan, fmt.Errorf("--threads is %d, but must be 1 or more", o.Threads)
	}
	err := formula.Encoding(o.Encoding).Validate()
	if err == nil {
		plan.Engines, err = catalog.Select(p, plan.Settings, o.Engines, o.SATSolver)
	}
	if len(o.Engines) == 0 {
		plan.Engines = append(catalog.All(), plan.Engines...)
	}
	return plan, err
}

func writeOutcome(page *display.Page, outcome crosscheck.Outcome) {
	var rows [][]string
	var skipped []string
	settled := 0
	for _, e := range outcome.Entries {
		if e.Status == crosscheck.Skipped {
			skipped = append(skipped, e.Reason)
			continue
		}
		if e.Settled() {
			settled++
		}
		rows = append(rows, []string{e.Engine, string(e.Status), orDash(e.Radius), orDash(e.Bound), e.Proof, display.Duration(e.Seconds)})
	}
	page.Table("llrrlr", []string{"engine", "status", "radius", "bound", "proof", "time"}, rows)
	page.Gap()
	page.Field("Skipped", slices.Compact(skipped)...)
	for _, disagreement := range outcome.Disagreements {
		firstLine, _, _ := strings.Cut(disagreement, "\n")
		page.Headline(display.Bad, "Disagreement: "+firstLine)
	}
	if outcome.Agree {
		page.Headline(display.Good, fmt.Sprintf("The engines agree; %d of %d settled the problem.", settled, len(rows)))
	}
}

func orDash(n *int) string {
	if n == nil {
		return "-"
	}
	return strconv.Itoa(*n)
}
