package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/rmc/rmc/corpus"
	"github.com/rmc/rmc/internal/atomicfile"
	"github.com/rmc/rmc/matrix"
)

// In a generateCommand, what is nil is left to the family.
type generateCommand struct {
	rows, columns, symbols, distance, outliers *int

	missing *float64
	seed    uint64
	outPath string
}

func newGenerateCommand() *cobra.Command {
	var g generateCommand
	cmd := &cobra.Command{
		Use:   "generate FAMILY",
		Short: "Write a seeded random matrix",
		Long: `Write a random matrix, a row a line, with * for a missing cell. The same flags
give the same matrix. Each family has sizes of its own for the flags left out.

Families:`,
		Example: `  rmc generate uniform --rows 20 --columns 250 --symbols 4 --missing 10%
  rmc generate planted -d 100 --rows 200 --columns 1000 --outliers 5 | rmc solve - --outliers 5`,
		Args: arguments("FAMILY"),
		RunE: g.run,
	}
	for _, family := range corpus.Families() {
		cmd.Long += fmt.Sprintf("\n  %-8s  %s (%d × %d)", family.Name, family.Summary, family.Typical.Rows, family.Typical.Columns)
		cmd.ValidArgs = append(cmd.ValidArgs, family.Name)
	}
	flags := cmd.Flags()
	flags.Var(optionalCount(&g.rows), "rows", "make `N` rows")
	flags.Var(optionalCount(&g.columns), "columns", "make `N` columns")
	flags.Var(optionalCount(&g.symbols), "symbols", "draw from `N` symbols: 01 for 2, ACGT for 4, the amino acids for 20")
	flags.Var(parsed(g.setMissing), "missing", "leave a `SHARE` of the cells missing, as 0.1 or 10%")
	flags.VarP(optionalCount(&g.distance), "distance", "d", "put a row `D` from the hidden centre (planted) or from its parent (tree)")
	flags.Var(optionalCount(&g.outliers), "outliers", "add `N` rows of independent cells at the end")
	flags.Uint64Var(&g.seed, "seed", 0, "seed the generator with `N`")
	flags.Var(nonEmpty(&g.outPath), "out", "write to `OUT` and not to standard output; .gz compresses it")
	return cmd
}

func (g *generateCommand) setMissing(text string) error {
	number, isPercent := strings.CutSuffix(text, "%")
	share, err := strconv.ParseFloat(number, 64)
	if isPercent {
		share /= 100
	}
	if g.missing = &share; err == nil && 0 <= share && share <= 1 {
		return nil
	}
	return errors.New("it must be a share from 0 to 1, or a percentage such as 10%")
}

func (g *generateCommand) run(_ *cobra.Command, args []string) error {
	if ext := filepath.Ext(strings.TrimSuffix(strings.ToLower(g.outPath), ".gz")); !slices.Contains([]string{"", ".txt", ".lines"}, ext) {
		return fmt.Errorf("generate writes a row a line, which is not what %s stands for; end --out in .txt", ext)
	}
	if err := atomicfile.Check([]string{g.outPath}, nil); err != nil {
		return err
	}
	m, err := corpus.Generate(g.recipe(args[0]))
	if err != nil {
		return err
	}
	return writeOutput(cmp.Or(g.outPath, atomicfile.Stdio), func(w io.Writer) error { return writeLines(w, m) })
}

func (g *generateCommand) recipe(name string) corpus.Recipe {
	var r corpus.Recipe
	for _, family := range corpus.Families() {
		if family.Name == name {
			r = family.Typical
		}
	}
	if g.columns != nil && *g.columns < r.Columns { // the family's distance must fit in a shorter row
		r.Distance = r.Distance * *g.columns / r.Columns
	}
	return corpus.Recipe{
		Family: name, Seed: g.seed, Rows: *cmp.Or(g.rows, &r.Rows), Columns: *cmp.Or(g.columns, &r.Columns),
		Symbols: *cmp.Or(g.symbols, &r.Symbols), Missing: *cmp.Or(g.missing, &r.Missing),
		Distance: *cmp.Or(g.distance, &r.Distance), Outliers: *cmp.Or(g.outliers, &r.Outliers),
	}
}

func writeLines(w io.Writer, m *matrix.Matrix) error {
	var line []byte
	for _, row := range m.Rows() {
		line = line[:0]
		for _, symbol := range row {
			line = append(line, cmp.Or(m.Text(symbol), "*")...)
		}
		line = append(line, '\n')
		if _, err := w.Write(line); err != nil {
			return err
		}
	}
	return nil
}
