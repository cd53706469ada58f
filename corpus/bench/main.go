// Bench times rmc beside HiGHS and CP-SAT, and checks that their answers agree.
//
// rmc is timed as a whole process, with its reading and its proof check. Of a
// peer only the solving is timed, on the textbook integer program with alike
// columns merged, at gap 0. Run it with --help for its flags.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"slices"
	"time"

	"github.com/spf13/pflag"
)

const usage = `Usage: go run ./corpus/bench [flags] [FILE | FOLDER | 'GLOB']...

Times rmc beside other solvers and prints a Markdown table, a row as each file
finishes. Exits 1 if a run fails or two results contradict each other.

Examples:
  go run ./corpus/bench --list data/expected.tsv --peers highs --skip 'clauses-*' real made
  go run ./corpus/bench --list data/expected.tsv --peers highs --outliers 3 real 'made/uniform-*'
  go run ./corpus/bench --list data/cwb/published.tsv --peers none --time-limit 10s open

Flags:
`

type config struct {
	rmc, python, list    string
	peers, skip, inputs  []string
	timeLimit, peerLimit time.Duration
	threads, runs        int
	outliers             int
	farthest, closedOnly bool
}

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	code := run(ctx, os.Args[1:], os.Stdout, os.Stderr)
	stop()
	os.Exit(code)
}

func run(ctx context.Context, args []string, stdout, stderr io.Writer) (exitCode int) {
	faults := 0
	c, err := parseFlags(args, stderr)
	if err == nil {
		faults, err = benchmark(ctx, c, stdout, stderr)
	}
	switch {
	case errors.Is(err, pflag.ErrHelp):
	case err != nil:
		_, _ = fmt.Fprintln(stderr, "bench:", err)
		return 2
	case faults > 0:
		return 1
	}
	return 0
}

func parseFlags(args []string, stderr io.Writer) (c config, err error) {
	flags := pflag.NewFlagSet("bench", pflag.ContinueOnError)
	flags.SortFlags = false
	flags.Usage = func() { _, _ = io.WriteString(stderr, usage+flags.FlagUsages()) }
	flags.StringVar(&c.list, "list", "", "a `TSV` with the columns file, lower, upper and perhaps flags; inputs may be relative to it, and default to all its files")
	flags.BoolVar(&c.closedOnly, "closed", false, "take only the files whose listed bounds meet")
	flags.StringSliceVar(&c.skip, "skip", nil, "leave out files whose names match one of the `GLOBS`")
	flags.IntVar(&c.outliers, "outliers", 0, "leave out up to `T` rows")
	flags.BoolVar(&c.farthest, "farthest", false, "find the farthest centre")
	flags.StringVar(&c.rmc, "rmc", "", "the `PROGRAM` to time (default: build it from this source)")
	flags.DurationVar(&c.timeLimit, "time-limit", 20*time.Second, "rmc's time limit")
	flags.IntVar(&c.runs, "runs", 5, "take the median of up to `N` runs of rmc, while they stay under a second each")
	flags.IntVar(&c.threads, "threads", 2, "threads for rmc and for each peer")
	flags.StringSliceVar(&c.peers, "peers", []string{"highs", "cpsat"}, "the `SOLVERS` to compare with: highs, cpsat, or none")
	flags.DurationVar(&c.peerLimit, "peer-limit", time.Minute, "each peer's time limit")
	flags.StringVar(&c.python, "python", "python3", "a `PYTHON` that has the packages highspy and ortools")
	if err := flags.Parse(args); err != nil {
		return c, err
	}
	c.inputs, c.peers = flags.Args(), slices.DeleteFunc(c.peers, func(name string) bool { return name == "none" })
	switch {
	case c.runs < 1 || c.threads < 1 || c.timeLimit <= 0 || c.peerLimit <= 0:
		return c, errors.New("--runs, --threads, --time-limit and --peer-limit must be positive")
	case c.outliers < 0 || c.outliers > 0 && c.farthest:
		return c, errors.New("--outliers must be 0 or more, and cannot go with --farthest")
	}
	return c, nil
}

// A bench is one run of the command.
type bench struct {
	config
	// scratch is a folder that goes when the run ends.
	scratch string
}

func benchmark(ctx context.Context, c config, stdout, stderr io.Writer) (faults int, err error) {
	instances, err := c.instances()
	if err != nil {
		return 0, err
	}
	b := bench{config: c}
	if b.scratch, err = os.MkdirTemp("", "rmc-bench-"); err != nil {
		return 0, err
	}
	defer os.RemoveAll(b.scratch)
	titles, err := b.preparePeers(ctx)
	if err != nil {
		return 0, err
	}
	if err := b.prepareRMC(ctx); err != nil {
		return 0, err
	}
	t := table{config: c, titles: titles, out: stdout}
	t.begin()
	for _, in := range instances {
		r := b.measure(ctx, in)
		if ctx.Err() != nil {
			break
		}
		if t.add(r); r.fault != nil {
			faults++
			_, _ = fmt.Fprintf(stderr, "FAILED %s: %v\n", in.name, r.fault)
		}
	}
	t.end()
	return faults, errors.Join(t.err, ctx.Err())
}
