package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/rmc/rmc"
	"github.com/rmc/rmc/internal/atomicfile"
	"github.com/rmc/rmc/internal/display"
	"github.com/rmc/rmc/internal/report"
	"github.com/rmc/rmc/matrix/format"
	"github.com/rmc/rmc/verify"
)

// checkFormats refuses an output whose format cannot hold the matrix's symbols.
func (s *solveCommand) checkFormats(in *input) error {
	if s.completedPath != "" {
		if err := in.file.CanWrite(s.completedPath); err != nil {
			return err
		}
	}
	if s.centrePath == "" {
		return nil
	}
	var trial []string
	for _, column := range in.problem.Columns() {
		trial = append(trial, slices.MaxFunc(column.Options, func(a, b string) int { return len(a) - len(b) }))
	}
	_, err := in.file.Centre(trial, s.centrePath)
	return err
}

func (s *solveCommand) writeOutputs(in *input, result display.Result) error {
	var errs []error
	for _, output := range []struct {
		path    string
		content func(in *input, answer *rmc.Answer, path string) ([]byte, error)
	}{{s.completedPath, completedFile}, {s.centrePath, centreFile}} {
		if output.path == "" {
			continue
		}
		if result.Centre == nil {
			say("warning", fmt.Sprintf("there is no centre, so %s was not written", output.path))
			continue
		}
		data, err := output.content(in, result.Answer, output.path)
		if err == nil {
			err = atomicfile.WriteFile(output.path, os.Stdout, data)
		}
		errs = append(errs, err)
	}
	if s.reportPath != "" {
		errs = append(errs, s.writeReport(in, result))
	}
	return errors.Join(errs...)
}

func centreFile(in *input, answer *rmc.Answer, path string) ([]byte, error) {
	return in.file.Centre(answer.Centre, path)
}

// completedFile has verify check the very bytes that it returns.
func completedFile(in *input, answer *rmc.Answer, path string) ([]byte, error) {
	completed, err := rmc.Complete(in.problem, answer.Centre)
	if err != nil {
		return nil, err
	}
	data, reading, err := in.file.Completed(completed, path)
	if err != nil {
		return nil, err
	}
	back, err := format.Read(bytes.NewReader(data), path, format.Options{Reading: reading, MaxCells: in.maxCells})
	var reach verify.Reach
	if err == nil {
		reach, err = verify.CompletedCentre(in.problem, back.Matrix, answer.Centre)
	}
	if err == nil && !slices.Equal(reach.Distances, answer.Distances) {
		err = errors.New("its rows are not at the answer's distances")
	}
	if err != nil {
		return nil, fmt.Errorf("%w: the completion for %s failed its check: %w", rmc.ErrFault, path, err)
	}
	return data, nil
}

func (s *solveCommand) writeReport(in *input, result display.Result) error {
	result.Reading = in.reading
	return writeOutput(s.reportPath, func(w io.Writer) error {
		return report.Write(w, report.Content{
			Result: result, Title: filepath.Base(inputName(in.path)), Version: versionText(), Notes: in.notes(), History: s.history,
		})
	})
}
