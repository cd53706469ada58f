package main

import (
	"errors"
	"io"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/rmc/rmc"
	"github.com/rmc/rmc/internal/certfile"
	"github.com/rmc/rmc/internal/display"
	"github.com/rmc/rmc/internal/parts"
)

type mergeCommand struct {
	console
	certificatePath string
	maxCells        int64
}

func newMergeCommand() *cobra.Command {
	var m mergeCommand
	cmd := &cobra.Command{
		Use:   "merge FILE CERTIFICATE... --certificate OUT",
		Short: "Join the certificates of a split instance's parts",
		Long: `Merge joins the certificates of solved parts into one, and checks it against
FILE, the file that was split, as 'rmc verify' would.

It exits 1 and writes nothing if a certificate is false, damaged or foreign. It
exits 3 if a part is missing or unfinished, and OUT can then be merged with the
rest later. It also exits 3 if a part found a better centre that is not proven
best; 'rmc split FILE --from OUT' goes on from there.`,
		Example: `  rmc merge hard.fasta parts/*.cert --certificate hard.cert`,
		RunE:    m.run,
	}
	cmd.Flags().Var(nonEmpty(&m.certificatePath), "certificate", "write the joined proof to `OUT`; .gz compresses it")
	m.addTo(cmd)
	addMaxCellsTo(cmd, &m.maxCells)
	return cmd
}

func (m *mergeCommand) run(cmd *cobra.Command, args []string) error {
	if len(args) < 2 || m.certificatePath == "" {
		return usageError(cmd, errors.New("merge needs FILE, the parts' certificates and --certificate OUT"))
	}
	if err := errors.Join(checkOneStdin(args...), m.checkOutputs([]string{m.certificatePath}, args...)); err != nil {
		return err
	}
	survey, err := surveyOf(cmd, args[1:])
	if err != nil {
		return err
	}
	in, err := loadFor(survey.Typical(), args[0], m.maxCells)
	if err != nil {
		return err
	}
	ctx := untilInterrupted(cmd.Context())
	var merged *parts.Merged
	mergeErr, writeErr := writeAfterSearch(m.certificatePath, func(w io.Writer) (err error) {
		merged, err = survey.Merge(ctx, in.problem.Matrix, w)
		return err
	})
	if mergeErr != nil {
		return stoppedBy(ctx, mergeErr)
	} else if writeErr != nil {
		return writeErr
	}
	return m.report(in, merged)
}

func surveyOf(cmd *cobra.Command, paths []string) (*parts.Survey, error) {
	sources, errs := make([]certfile.Source, len(paths)), make([]error, len(paths))
	for k, path := range paths {
		if isPart(path) {
			errs[k] = errors.New(inputName(path) + " is a part, not a certificate; 'rmc solve PART --certificate OUT' writes that")
		} else {
			sources[k], errs[k] = certificateSource(path)
		}
	}
	if err := errors.Join(errs...); err != nil {
		return nil, err
	}
	return parts.NewSurvey(cmd.Context(), sources)
}

func (m *mergeCommand) report(in *input, merged *parts.Merged) error {
	merged.Seconds = time.Since(started).Round(time.Microsecond).Seconds()
	if len(merged.Missing) > 0 {
		say("missing", strings.Join(merged.Missing, ", "))
	}
	if len(merged.Unfinished) > 0 {
		say("unfinished", strings.Join(merged.Unfinished, ", "))
	}
	if merged.Status == rmc.Stopped && len(merged.Missing)+len(merged.Unfinished) == 0 {
		m.note("the centre is not proven best; to go on, run 'rmc split' with --from %s", display.Shell(m.certificatePath))
	}
	result := display.Result{Answer: merged.Answer, Problem: in.problem, Reading: in.reading, Checked: []string{"certificate"}}
	if err := m.print(merged, result.WriteText); err != nil {
		return err
	}
	return exitFor(merged.Answer)
}
