package main

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/rmc/rmc/internal/display"
	"github.com/rmc/rmc/matrix"
	"github.com/rmc/rmc/matrix/format"
)

// problemFlags say which centre is wanted.
type problemFlags struct {
	// asTyped has no bounds, and its symbols are not yet in the file's spelling.
	asTyped    matrix.Question
	boundsPath string
}

func (p *problemFlags) addTo(cmd *cobra.Command) {
	flags, q := cmd.Flags(), &p.asTyped
	flags.VarP(optionalCount(&q.D), "distance", "d", "ask only for a centre within `D` of every row (with --farthest, at least D away)")
	flags.BoolVar(&q.Local, "local", false, "the centre must be one of the completed rows")
	flags.Var(nonEmpty(&p.boundsPath), "bounds", "ask for a centre within each row's own bound; `FILE` has an integer or name,bound a line")
	flags.Var(optionalCount(&q.Outliers), "outliers", "leave out up to `T` rows")
	flags.Var(nonEmpty(&q.Dummy), "dummy", "`SYMBOL` differs from everything and is never in the centre")
	flags.BoolVar(&q.Farthest, "farthest", false, "find the centre whose least distance to a row is greatest")
	flags.Var(list(&q.Alphabet), "alphabet", "declare `SYMBOLS` for every column, as A,C,G,T or, outside tables, ACGT")
}

// about poses the problem for a file, in the file's spelling.
func (p *problemFlags) about(file *format.File) (matrix.Problem, error) {
	problem := matrix.Problem{Matrix: file.Matrix, Question: p.asTyped}
	var err error
	if problem.Dummy != "" {
		if problem.Dummy, err = symbolFor(file, "--dummy", problem.Dummy); err != nil {
			return problem, err
		}
	}
	if problem.Alphabet, err = p.alphabetFor(file); err != nil {
		return problem, err
	}
	readBounds := func(r io.Reader, name string) ([]int, error) { return format.ReadBounds(r, name, file.Matrix) }
	if problem.Bounds, err = readIfNamed(p.boundsPath, readBounds); err != nil {
		return problem, err
	}
	return problem, problem.Validate()
}

func (p *problemFlags) alphabetFor(file *format.File) (alphabet []string, err error) {
	texts := p.asTyped.Alphabet
	if !file.Matrix.Table {
		texts = strings.Split(strings.Join(strings.Fields(strings.Join(texts, " ")), ""), "")
	}
	for _, text := range texts {
		symbol, err := symbolFor(file, "--alphabet", text)
		if err != nil {
			return nil, err
		}
		if !slices.Contains(alphabet, symbol) {
			alphabet = append(alphabet, symbol)
		}
	}
	return alphabet, nil
}

// symbolFor refuses a text that no cell of the file could ever hold as a symbol.
func symbolFor(file *format.File, flag, text string) (string, error) {
	symbol := file.Symbol(strings.TrimSpace(text))
	switch {
	case strings.TrimSpace(text) == "":
		return "", fmt.Errorf("%s holds an empty symbol", flag)
	case symbol == "":
		return "", fmt.Errorf("%s %s marks a missing cell in this file; to make it a symbol, add %s", flag, display.Shell(text), flagToKeep(file, text))
	case !file.Matrix.Table && len([]rune(symbol)) > 1:
		return "", fmt.Errorf("%s %s can match no cell: in %s a cell is one character", flag, display.Shell(text), file.Format)
	}
	return symbol, nil
}

// flagToKeep suggests the reading flag under which a missing mark is a symbol.
func flagToKeep(file *format.File, mark string) string {
	if mark == "-" && !file.Matrix.Table {
		return "--gaps symbol"
	}
	var others []string
	for _, other := range file.Marks {
		if !strings.EqualFold(other.Text, mark) {
			others = append(others, other.Text)
		}
	}
	return "--missing " + cmp.Or(display.ShellList(others), "''")
}
