package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rmc/rmc/internal/display"
	"github.com/rmc/rmc/internal/insight"
)

// notes lists the reader's guesses, and what else about the problem may surprise.
func (in *input) notes() []string {
	return slices.DeleteFunc(append(slices.Clone(in.file.Notes), in.fillerNote(), in.dummyNote(), in.alphabetNote()),
		func(note string) bool { return note == "" })
}

func (in *input) fillerNote() string {
	empty := insight.EmptyColumns(in.problem)
	if len(empty) == 0 {
		return ""
	}
	for j, column := range in.problem.Columns() {
		switch {
		case j < empty[0]:
			continue
		case len(column.Options) > 1:
			return "" // the farthest centre has a real choice there
		case len(empty) == 1:
			return fmt.Sprintf("%s has no symbol, so the centre takes the filler %q there", in.columnName(j), column.Options[0])
		}
		return fmt.Sprintf("%d columns have no symbol, so the centre takes a filler there, such as %q in %s", len(empty), column.Options[0], in.columnName(j))
	}
	return ""
}

// columnName prefers the heading, since names and ignored columns shift the numbers.
func (in *input) columnName(j int) string {
	if header := in.problem.Matrix.Header; header != nil && header[j] != "" {
		return fmt.Sprintf("column %q", header[j])
	}
	return fmt.Sprintf("column %d", j+1)
}

func (in *input) dummyNote() string {
	dummy := in.problem.Dummy
	if dummy == "" {
		return ""
	}
	symbols := insight.Count(in.problem.Matrix).Symbols
	alike := slices.IndexFunc(symbols, func(symbol string) bool { return symbol != dummy && strings.EqualFold(symbol, dummy) })
	switch {
	case alike >= 0:
		return fmt.Sprintf("the dummy is %q, so %q is an ordinary symbol", dummy, symbols[alike])
	case !slices.Contains(symbols, dummy):
		return fmt.Sprintf("no cell holds the dummy %q", dummy)
	}
	return ""
}

func (in *input) alphabetNote() string {
	if alphabet := in.problem.Alphabet; len(alphabet) == 1 && len([]rune(alphabet[0])) > 1 {
		return fmt.Sprintf("--alphabet %s declares one symbol; in a table, commas part the symbols", display.Shell(alphabet[0]))
	}
	return ""
}
