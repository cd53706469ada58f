package main

import (
	"errors"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/rmc/rmc/matrix/format"
)

// readingFlags decide which matrix a file becomes.
type readingFlags struct{ format.Options }

func (r *readingFlags) addTo(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&r.Format, "format", "", "read the file as `NAME`: "+strings.Join(format.Names(), ", "))
	flags.StringVar(&r.Preset, "preset", "", "read a table by the rules of `NAME`: cgmlst (allele calls) or none")
	flags.Var(list(&r.Missing), "missing", "count the marks `A,B` as missing cells, in place of the format's own")
	flags.StringVar(&r.Gaps, "gaps", "", "`MODE` is symbol to count an alignment's gaps as symbols, or missing (the default)")
	flags.StringVar(&r.Type, "type", "", "the `KIND` of an alignment: dna, rna, protein or text")
	flags.StringVar(&r.Separator, "separator", "", "a table's cells are parted by `NAME`: comma, semicolon, tab, bar or space")
	flags.StringVar(&r.Sheet, "sheet", "", "read a workbook's `SHEET`, by name or number")
	flags.VarPF(switched(r.headerIs(true)), "header", "", "a table's first row names its columns").NoOptDefVal = "true"
	flags.VarPF(switched(r.headerIs(false)), "no-header", "", "a table's first row is data").NoOptDefVal = "true"
	flags.Var(nonEmpty(&r.Names), "names", "`COLUMN`, by name or number, names a table's rows")
	flags.BoolVar(&r.NoNames, "no-names", false, "no column names a table's rows")
	flags.Var(list(&r.Ignore), "ignore", "leave out a table's `COLUMNS`, by name or number")
	flags.BoolVar(&r.Fold, "fold", false, "merge a column's symbols that differ only in case or in a number's spelling")
	addMaxCellsTo(cmd, &r.MaxCells)
	suggest(cmd, "format", format.Names()...)
	suggest(cmd, "preset", "cgmlst", "none")
	suggest(cmd, "gaps", "missing", "symbol")
	suggest(cmd, "type", "dna", "rna", "protein", "text")
	suggest(cmd, "separator", "comma", "semicolon", "tab", "bar", "space")
}

func addMaxCellsTo(cmd *cobra.Command, target *int64) {
	cmd.Flags().Int64Var(target, "max-cells", 0, "refuse a matrix of more than `N` cells (default 2^31)")
}

func (r *readingFlags) headerIs(present bool) func(bool) error {
	return func(on bool) error {
		header := on == present
		if r.Header != nil && *r.Header != header {
			return errors.New("--header and --no-header contradict each other")
		}
		r.Header = &header
		return nil
	}
}

// A switched is a flag without a value, which a function takes in.
type switched func(on bool) error

func (s switched) Set(text string) error {
	on, err := strconv.ParseBool(text)
	if err != nil {
		return errors.New("it takes no value")
	}
	return s(on)
}
func (switched) String() string   { return "false" }
func (switched) Type() string     { return "bool" }
func (switched) IsBoolFlag() bool { return true }
