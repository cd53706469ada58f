package main

import (
	"io"

	"github.com/spf13/cobra"

	"github.com/rmc/rmc"
)

type solveCommand struct {
	console
	problem problemFlags
	search  searchFlags
	reading readingFlags

	certificatePath string
}

func newSolveCommand() *cobra.Command {
	var s solveCommand
	cmd := &cobra.Command{
		Use:   "solve FILE",
		Short: "Find the centre and prove its radius",
		Args:  arguments("FILE"),
		RunE:  s.run,
	}
	s.problem.addTo(cmd)
	s.addTo(cmd)
	cmd.Flags().Var(nonEmpty(&s.certificatePath), "certificate", "write the proof to `OUT`, for 'rmc verify'; .gz compresses it")
	s.search.addTo(cmd)
	s.reading.addTo(cmd)
	return cmd
}

func (s *solveCommand) run(cmd *cobra.Command, args []string) error {
	if err := s.checkOutputs([]string{s.certificatePath}, args[0], s.problem.boundsPath); err != nil {
		return err
	}
	in, err := s.load(args[0], &s.reading, &s.problem)
	if err != nil {
		return err
	}
	ctx, options := untilInterrupted(cmd.Context()), s.search.options(in, started)
	var answer *rmc.Answer
	search := func(certificate io.Writer) (err error) {
		options.Certificate = certificate
		answer, err = rmc.Solve(ctx, in.problem, options)
		return err
	}
	var writeErr error
	if s.certificatePath == "" {
		err = search(nil)
	} else {
		err, writeErr = writeAfterSearch(s.certificatePath, search)
	}
	if err != nil {
		return err
	}
	if err = s.printAnswer(in, answer); writeErr != nil {
		return writeErr
	}
	return err
}
