package main

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/rmc/rmc/certificate"
	"github.com/rmc/rmc/internal/atomicfile"
	"github.com/rmc/rmc/internal/certfile"
	"github.com/rmc/rmc/internal/display"
	"github.com/rmc/rmc/internal/export"
	"github.com/rmc/rmc/internal/export/vipr"
	"github.com/rmc/rmc/verify"
)

type exportCommand struct {
	console
	prefix   string
	maxCells int64
}

func newExportCommand() *cobra.Command {
	var e exportCommand
	cmd := &cobra.Command{
		Use:   "export FILE CERTIFICATE --out PREFIX",
		Short: "Write a proof for an outside checker",
		Long: `Export checks a certificate and restates it for a checker that is not part of rmc.

A tree proof becomes PREFIX.vipr, for viprchk: the integer program of the matrix,
the centre as its solution, and the bound. A SAT proof becomes PREFIX.cnf and
PREFIX.drat, for drat-trim. FILE is read as the certificate records.`,
		Example: `  rmc solve examples/alignment.fasta --certificate proof.cert
  rmc export examples/alignment.fasta proof.cert --out proof
  viprchk proof.vipr`,
		Args: arguments("FILE", "CERTIFICATE"),
		RunE: e.run,
	}
	cmd.Flags().Var(nonEmpty(&e.prefix), "out", "begin the names of the files with `PREFIX`; - prints a VIPR file")
	e.addQuietTo(cmd)
	addMaxCellsTo(cmd, &e.maxCells)
	return cmd
}

func (e *exportCommand) run(cmd *cobra.Command, args []string) error {
	if e.prefix == "" {
		return usageError(cmd, errors.New("export needs --out PREFIX"))
	} else if err := checkOneStdin(args...); err != nil {
		return err
	}
	source, err := certificateSource(args[1])
	if err != nil {
		return err
	}
	in, err := loadFor(source, args[0], e.maxCells)
	if err != nil {
		return err
	}
	ctx := untilInterrupted(cmd.Context())
	claim, err := source.Verify(ctx, in.problem.Matrix)
	if err != nil {
		return stoppedBy(ctx, err)
	} else if len(claim.OpenParts) > 0 {
		return fmt.Errorf("%s leaves parts of its proof open; join it with theirs by 'rmc merge' first", source.Name)
	}
	var kind string
	err = source.Read(ctx, func(r *certfile.Reader) error {
		kind = r.Header.Proof
		return nil
	})
	switch {
	case err != nil:
	case kind == certificate.ClauseProof:
		err = e.writeDRAT(ctx, source, args)
	case claim.Centre == nil && kind == certificate.NoProof && !claim.Infeasible:
		err = fmt.Errorf("%s has neither a centre nor a proof, so there is nothing to check", source.Name)
	default:
		err = e.writeVIPR(ctx, source, claim, args)
	}
	return stoppedBy(ctx, err)
}

func (e *exportCommand) writeVIPR(ctx context.Context, source certfile.Source, claim verify.Claim, inputs []string) error {
	path := e.prefix
	if path != atomicfile.Stdio {
		path += ".vipr"
	}
	if err := e.checkOutputs([]string{path}, inputs...); err != nil {
		return err
	}
	err := writeOutput(path, func(w io.Writer) error {
		return source.Read(ctx, func(r *certfile.Reader) error { return vipr.Write(ctx, w, claim, r.Reader) })
	})
	if err != nil || e.stdoutTaken {
		return err
	}
	return e.announce("viprchk", path)
}

func (e *exportCommand) writeDRAT(ctx context.Context, source certfile.Source, inputs []string) error {
	if e.prefix == atomicfile.Stdio {
		return errors.New("a SAT proof makes two files, so it cannot go to standard output; give --out a prefix")
	}
	formula, proof := e.prefix+".cnf", e.prefix+".drat"
	if err := e.checkOutputs([]string{formula, proof}, inputs...); err != nil {
		return err
	}
	if err := writeOutput(formula, func(w io.Writer) error { return export.CNF(ctx, w, source) }); err != nil {
		return err
	}
	if err := writeOutput(proof, func(w io.Writer) error { return export.DRAT(ctx, w, source) }); err != nil {
		return err
	}
	return e.announce("drat-trim", formula, proof)
}

func (e *exportCommand) announce(checker string, paths ...string) error {
	return e.print(nil, func(page *display.Page) {
		for _, path := range paths {
			page.Field("wrote", path)
			checker += " " + display.Shell(path)
		}
		page.Field("check", checker)
	})
}

// stoppedBy turns the error of a command that a signal cut short into its exit code.
func stoppedBy(ctx context.Context, err error) error {
	if err != nil && ctx.Err() != nil {
		say("rmc", "stopped by a signal")
		return exitStopped
	}
	return err
}
