package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/rmc/rmc"
	"github.com/rmc/rmc/encode"
	"github.com/rmc/rmc/internal/certfile"
)

type decodeCommand struct {
	console
	problem  problemFlags
	encoding encodingFlags
	reading  readingFlags

	dratPath, certificatePath string
}

func newDecodeCommand() *cobra.Command {
	var d decodeCommand
	cmd := &cobra.Command{
		Use:   "decode FILE MODEL",
		Short: "Turn another solver's output into a checked answer",
		Long: `Turn what a solver made of the file from 'rmc encode' into a checked answer.
Give the same FILE and flags. MODEL is a SAT or pseudo-Boolean solver's output,
or a MILP solver's solution file.

The centre is always checked. "Optimal" and "infeasible" stay the solver's word,
unless --drat brings a proof.`,
		Example: `  cadical rows.cnf rows.drat > rows.model
  rmc decode rows.txt rows.model -d 2 --drat rows.drat`,
		Args: arguments("FILE", "MODEL"),
		RunE: d.run,
	}
	d.encoding.addTo(cmd)
	d.problem.addTo(cmd)
	cmd.Flags().Var(nonEmpty(&d.dratPath), "drat", "check the SAT solver's `PROOF`, in text or binary DRAT, if it found no model")
	cmd.Flags().Var(nonEmpty(&d.certificatePath), "certificate", "write what was checked to `OUT`, for 'rmc verify'; .gz compresses it")
	d.addTo(cmd)
	d.reading.addTo(cmd)
	return cmd
}

func (d *decodeCommand) run(cmd *cobra.Command, args []string) error {
	inputs := []string{args[0], args[1], d.problem.boundsPath, d.dratPath}
	options := d.encoding.Options
	options.Format = cmp.Or(options.Format, encode.CNF) // the content tells the format, so --to is optional
	if err := errors.Join(options.Validate(), checkOneStdin(inputs...), d.checkOutputs([]string{d.certificatePath}, inputs...)); err != nil {
		return err
	}
	in, err := d.load(args[0], &d.reading, &d.problem)
	if err != nil {
		return err
	}
	var solution encode.Solution
	err = readWhole(args[1], func(output io.Reader) (err error) {
		if solution, err = encode.Decode(output, in.problem); err != nil {
			return fmt.Errorf("%s: %w; decode needs the file and the flags that encode had", inputName(args[1]), err)
		}
		return nil
	})
	if err != nil {
		return err
	}
	if solution.Infeasible && d.dratPath == "" && !d.quiet {
		say("warning", fmt.Sprintf("%s does not say which problem has no solution, so this holds only if encode had the same file and flags", inputName(args[1])))
	}
	if d.dratPath == "" || !solution.Infeasible {
		return d.adopt(cmd.Context(), in, solution, nil)
	}
	return readWhole(d.dratPath, func(drat io.Reader) error { return d.adopt(cmd.Context(), in, solution, drat) })
}

func (d *decodeCommand) adopt(ctx context.Context, in *input, solution encode.Solution, drat io.Reader) (err error) {
	var answer *rmc.Answer
	adopt := func(certificate io.Writer) (err error) {
		answer, err = rmc.Adopt(ctx, in.problem, solution,
			rmc.AdoptOptions{DRAT: drat, Encoding: d.encoding.Encoding, Certificate: certificate, Reading: in.reading})
		return err
	}
	if d.certificatePath == "" {
		err = adopt(nil)
	} else {
		err = writeOutput(d.certificatePath, adopt)
	}
	if drat != nil && errors.Is(err, rmc.ErrRejected) {
		return fmt.Errorf("%s: %w; decode needs the flags that encode had, --encoding too", inputName(d.dratPath), err)
	} else if err != nil {
		return err
	}
	return d.printAnswer(in, answer)
}

// readWhole has read take the file at path, compressed or not.
func readWhole(path string, read func(io.Reader) error) error {
	file, err := open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	source, err := certfile.Decompressed(file)
	if err != nil {
		return fmt.Errorf("%s: %w", inputName(path), err)
	}
	return read(source)
}
