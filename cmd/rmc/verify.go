package main

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/rmc/rmc"
	"github.com/rmc/rmc/internal/display"
	"github.com/rmc/rmc/matrix"
	"github.com/rmc/rmc/matrix/format"
)

type verifyCommand struct {
	console
	problem problemFlags
	reading readingFlags

	centrePath, completedPath string
}

func newVerifyCommand() *cobra.Command {
	var v verifyCommand
	cmd := &cobra.Command{
		Use:   "verify FILE [CERTIFICATE]",
		Short: "Check a certificate, a centre or a completed matrix",
		Long: `Check a claim about FILE, with no search and in exact arithmetic.

With a CERTIFICATE, read FILE as it records and print the claim that now stands.
Problem and reading flags are then optional, and must match the certificate's.
--centre measures a centre from any tool. --completed checks that a file has
FILE's shape and known cells and no hole; with a centre, a certificate or
--local it measures that file's radius too.

The exit status is 0 if the claim holds, 1 if it is rejected, and 3 for a sound
certificate that leaves a gap between its centre and its bound.`,
		Example: `  rmc verify examples/alignment.fasta proof.cert
  rmc verify examples/alignment.fasta --centre centre.fasta
  rmc verify examples/alignment.fasta --completed filled.fasta --centre centre.fasta`,
		Args: arguments("FILE", "[CERTIFICATE]"),
		RunE: v.run,
	}
	cmd.Flags().Var(nonEmpty(&v.centrePath), "centre", "measure the centre in the file `V`: one row in any format, or a JSON answer")
	cmd.Flags().Var(nonEmpty(&v.completedPath), "completed", "check that the file `C` completes FILE")
	v.addTo(cmd)
	v.problem.addTo(cmd)
	v.reading.addTo(cmd)
	return cmd
}

func (v *verifyCommand) run(cmd *cobra.Command, args []string) error {
	if err := checkOneStdin(append([]string{v.centrePath, v.completedPath, v.problem.boundsPath}, args...)...); err != nil {
		return err
	}
	if len(args) == 2 {
		return v.withCertificate(cmd.Context(), args[0], args[1])
	}
	if v.centrePath == "" && v.completedPath == "" {
		return usageError(cmd, errors.New("verify needs something to check: a CERTIFICATE, --centre or --completed"))
	}
	in, err := v.load(args[0], &v.reading, &v.problem)
	if err != nil {
		return err
	}
	if v.centrePath == "" && !in.problem.Local {
		return v.completionAlone(in)
	}
	result := display.Result{Answer: unmeasuredAnswer(in.problem), Problem: in.problem, Reading: in.reading}
	if err := v.measure(in, &result); err != nil {
		return err
	}
	return v.printResult(result)
}

func (v *verifyCommand) withCertificate(ctx context.Context, path, certificatePath string) error {
	cert, err := openCertificate(certificatePath)
	if err != nil && isCertificate(path) {
		return fmt.Errorf("%s is a certificate, and the matrix comes first: rmc verify FILE CERTIFICATE", path)
	} else if err != nil {
		return err
	}
	defer cert.Close()
	in, err := v.loadAsRecorded(path, certificatePath, cert.Header.Reading, cert.Header.Problem)
	if err != nil {
		return err
	}
	answer, err := rmc.Verify(ctx, in.problem.Matrix, cert)
	if err != nil {
		return rejected(certificatePath, err)
	}
	v.printNotes(in)
	result := display.Result{Answer: answer, Problem: in.problem, Reading: in.reading, Checked: []string{"certificate"}}
	result.Bounds, result.Alphabet = in.problem.Bounds, in.problem.Alphabet
	if v.centrePath != "" || v.completedPath != "" {
		if err := v.measure(in, &result); err != nil {
			return err
		}
	}
	if err := v.printResult(result); err != nil {
		return err
	}
	return exitFor(answer)
}

// loadAsRecorded reads the file as a certificate says, and holds the flags against it.
func (v *verifyCommand) loadAsRecorded(path, certificatePath string, recorded matrix.Reading, asked matrix.Question) (*input, error) {
	reading := recorded
	if reading.Format == "" { // the file may have lost the name that told its format
		reading.Format = v.reading.Format
	}
	if err := matchFlags(display.ReadingFlags(canonical(v.reading.Reading)), display.ReadingFlags(canonical(reading))); err != nil {
		return nil, rejected(certificatePath, err)
	}
	file, err := readMatrix(path, format.Options{Reading: reading, MaxCells: v.reading.MaxCells})
	if err != nil {
		if flags := display.ReadingFlags(recorded); len(flags) > 0 && v.readsPlainly(path) {
			err = rejected(certificatePath, fmt.Errorf("the certificate is for another matrix, read with %s: %w", display.Command(flags), err))
		}
		return nil, err
	}
	given, err := v.problem.about(file)
	if err != nil {
		return nil, err
	}
	if err := matchQuestion(given.Question, asked); err != nil {
		return nil, rejected(certificatePath, err)
	}
	return &input{path: path, file: file, reading: reading, problem: matrix.Problem{Matrix: file.Matrix, Question: asked}}, nil
}

// readsPlainly tells a file that is bad from one that a certificate's options do not fit.
func (v *verifyCommand) readsPlainly(path string) bool {
	if !isRegular(path) {
		return false
	}
	_, err := readMatrix(path, format.Options{MaxCells: v.reading.MaxCells})
	return err == nil
}
