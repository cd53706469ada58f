package main

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/rmc/rmc/encode"
	"github.com/rmc/rmc/internal/atomicfile"
)

type encodeCommand struct {
	console
	problem  problemFlags
	encoding encodingFlags
	reading  readingFlags

	outPath string
}

// encodingFlags say in which form a problem goes to another solver.
type encodingFlags struct{ encode.Options }

func (e *encodingFlags) addTo(cmd *cobra.Command) {
	cmd.Flags().Var(nonEmpty((*string)(&e.Format)), "to", "the `FORMAT`: cnf or opb, which need -d or --bounds, or lp or mps")
	cmd.Flags().Var(nonEmpty(&e.Encoding), "encoding", "how CNF counts: `KIND` is sequential (the default) or totalizer")
	suggest(cmd, "to", string(encode.CNF), string(encode.OPB), string(encode.LP), string(encode.MPS))
	suggest(cmd, "encoding", "sequential", "totalizer")
}

func newEncodeCommand() *cobra.Command {
	e := encodeCommand{outPath: atomicfile.Stdio}
	cmd := &cobra.Command{
		Use:   "encode FILE --to cnf|opb|lp|mps",
		Short: "Write the problem for a SAT or MILP solver",
		Long: `Write the problem for a SAT, pseudo-Boolean or MILP solver. 'rmc decode', with
the same flags, turns that solver's output into a checked answer.`,
		Example: `  rmc encode rows.txt -d 2 --to cnf > rows.cnf
  rmc encode rows.txt --local --out rows.lp`,
		Args: arguments("FILE"),
		RunE: e.run,
	}
	e.encoding.addTo(cmd)
	cmd.Flags().VarP(nonEmpty(&e.outPath), "out", "o", "write to `OUT`, whose extension can stand in for --to; .gz compresses it")
	e.problem.addTo(cmd)
	e.addQuietTo(cmd)
	e.reading.addTo(cmd)
	return cmd
}

func (e *encodeCommand) run(cmd *cobra.Command, args []string) error {
	options := e.encoding.Options
	if options.Format == "" {
		extension := filepath.Ext(strings.TrimSuffix(strings.ToLower(e.outPath), ".gz"))
		if options.Format = encode.Format(strings.TrimPrefix(extension, ".")); options.Format == "" {
			return usageError(cmd, errors.New("encode needs --to cnf, opb, lp or mps"))
		}
	}
	if err := errors.Join(options.Validate(), e.checkOutputs([]string{e.outPath}, args[0], e.problem.boundsPath)); err != nil {
		return err
	}
	in, err := e.load(args[0], &e.reading, &e.problem)
	if err != nil {
		return err
	}
	if (options.Format == encode.CNF || options.Format == encode.OPB) && !in.problem.IsDecision() {
		return fmt.Errorf("a formula asks about one bound, so --to %s needs -d or --bounds; lp and mps do not", options.Format)
	}
	return writeOutput(e.outPath, func(w io.Writer) error { return encode.Write(w, in.problem, options) })
}
