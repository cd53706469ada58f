package main

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/rmc/rmc/internal/catalog"
	"github.com/rmc/rmc/internal/display"
	"github.com/rmc/rmc/internal/insight"
	"github.com/rmc/rmc/internal/portfolio"
	"github.com/rmc/rmc/matrix/format"
)

func newInspectCommand() *cobra.Command {
	var (
		out     console
		problem problemFlags
		reading readingFlags
	)
	cmd := &cobra.Command{
		Use:   "inspect FILE",
		Short: "Show how a file is read",
		Long: `Show how FILE is read: its format, shape and symbols, each mark that counted as
a missing cell, and the engines that apply. Problem flags change only the last.`,
		Example: `  rmc inspect examples/survey.csv
  rmc inspect examples/alignment.fasta --gaps symbol --json`,
		Args: arguments("FILE"),
		RunE: func(_ *cobra.Command, args []string) error {
			in, err := out.load(args[0], &reading, &problem)
			if err != nil {
				return err
			}
			found := inspect(in)
			return out.print(found, found.writeText)
		},
	}
	out.addTo(cmd)
	reading.addTo(cmd)
	problem.addTo(cmd)
	return cmd
}

// An inspection says how a file was read. Its "format" is the file's, so its own version is a field apart.
type inspection struct {
	Version          int           `json:"version"`
	Format           string        `json:"format"`
	Rows             int           `json:"rows"`
	Columns          int           `json:"columns"`
	Missing          int           `json:"missing"`
	MaxMissingPerRow int           `json:"max_missing_per_row"`
	Symbols          []string      `json:"symbols"`
	DirtyColumns     int           `json:"dirty_columns"`
	MissingMarks     []format.Mark `json:"missing_marks"`
	Names            []string      `json:"names,omitempty"`
	Header           []string      `json:"header,omitempty"`
	Engines          []string      `json:"engines"`
	// Unfit says, of each engine that does not apply, why not.
	Unfit        []string `json:"not_applicable"`
	NotInstalled []string `json:"not_installed"`
	Notes        []string `json:"notes"`
}

func inspect(in *input) inspection {
	m := in.problem.Matrix
	census := insight.Count(m)
	found := inspection{
		Version: 1, Format: in.file.Format, Missing: census.Missing, MaxMissingPerRow: census.MaxMissingPerRow,
		Symbols: census.Symbols, DirtyColumns: census.DirtyColumns, MissingMarks: append([]format.Mark{}, in.file.Marks...),
		Names: m.Names, Header: m.Header, Engines: []string{}, Unfit: []string{}, NotInstalled: []string{},
		Notes: append([]string{}, in.notes()...),
	}
	found.Rows, found.Columns = m.Size()
	for _, e := range catalog.All() {
		switch err := portfolio.Usable(e, in.problem); {
		case e.Installed != nil && e.Installed() != nil:
			found.NotInstalled = append(found.NotInstalled, e.Name)
		case err != nil:
			found.Unfit = append(found.Unfit, strings.TrimPrefix(err.Error(), "engine "))
		default:
			found.Engines = append(found.Engines, e.Name)
		}
	}
	return found
}

func (found inspection) writeText(page *display.Page) {
	const mostLabels, mostSymbols = 3, 25
	page.Field("Format", found.Format)
	page.Field("Rows", strconv.Itoa(found.Rows)+sample(", named ", found.Names, mostLabels))
	page.Field("Columns", strconv.Itoa(found.Columns)+sample(", headed ", found.Header, mostLabels))
	page.Field("Dirty", fmt.Sprintf("%s with two symbols or more", display.Count(found.DirtyColumns, "column")))
	page.Field("Symbols", strconv.Itoa(len(found.Symbols))+sample(": ", found.Symbols, mostSymbols))
	missing := []string{fmt.Sprintf("%s (%.1f%%), at most %d in a row", display.Count(found.Missing, "cell"),
		100*float64(found.Missing)/float64(found.Rows)/float64(found.Columns), found.MaxMissingPerRow)}
	for _, mark := range found.MissingMarks {
		missing = append(missing, fmt.Sprintf("%q in %s", mark.Text, display.Count(mark.Cells, "cell")))
	}
	page.Field("Missing", missing...)
	page.Field("Engines", append([]string{strings.Join(found.Engines, ", ")}, found.Unfit...)...)
	if len(found.NotInstalled) > 0 {
		page.Field("", "not installed: "+strings.Join(found.NotInstalled, ", "))
	}
}

// sample shows the first few of texts after a lead, or nothing if there are none.
func sample(lead string, texts []string, most int) string {
	const longest = 32
	if len(texts) == 0 {
		return ""
	}
	clipped := make([]string, len(texts))
	for k, text := range texts[:min(most, len(texts))] {
		clipped[k] = display.Clip(text, longest)
	}
	return lead + display.Some(clipped, most)
}
