package solvers

import (
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/rmc/rmc/internal/child"
	"github.com/rmc/rmc/internal/engine"
	"github.com/rmc/rmc/internal/formula"
)

// In a command, these stand for the paths of the formula and of the DRAT proof.
const (
	cnfMark   = "{cnf}"
	proofMark = "{proof}"
)

// Gini drives the executable of gini, whose own time limit is 30 s unless it is told otherwise.
func Gini() engine.Engine {
	return dimacsEngine("gini", "the SAT solver gini", "build it from github.com/go-air/gini",
		[]string{"gini", "-satcomp", "-model", "-timeout", "87600h", cnfMark})
}

// Cadical drives the executable of CaDiCaL.
func Cadical() engine.Engine {
	return dimacsEngine("cadical", "the SAT solver CaDiCaL", "install the package cadical", []string{"cadical", "-q", cnfMark, proofMark})
}

// Kissat drives the executable of Kissat.
func Kissat() engine.Engine {
	return dimacsEngine("kissat", "the SAT solver Kissat", "build it from github.com/arminbiere/kissat", []string{"kissat", "-q", cnfMark, proofMark})
}

// Command drives any solver that reads DIMACS and answers as in the SAT
// competition. If no word of the command has {cnf}, the formula's path comes last.
func Command(words []string) engine.Engine {
	if !mentions(words, cnfMark) {
		words = append(slices.Clone(words), cnfMark)
	}
	return dimacsEngine(filepath.Base(words[0]), "the SAT solver of --sat-solver", "--sat-solver must begin with a program", words)
}

func mentions(words []string, mark string) bool {
	return slices.ContainsFunc(words[1:], func(word string) bool { return strings.Contains(word, mark) })
}

func dimacsEngine(name, summary, remedy string, words []string) engine.Engine {
	proves := mentions(words, proofMark)
	return engine.Engine{
		Name: name, Summary: summary, When: "always; best on many short rows", Proves: proves,
		Installed: installed(words[0], remedy),
		Accepts: func(settings engine.Settings) (bool, error) {
			if encodingOf(settings) == formula.PseudoBoolean {
				return false, errors.New("it reads only clauses, and --encoding pb is for gophersat")
			}
			return proves, nil
		},
		Run: func(ctx context.Context, job *engine.Job) error {
			return descend(ctx, job, dimacsCommand(words).solve, proves)
		},
	}
}

type dimacsCommand []string

func (words dimacsCommand) solve(ctx context.Context, a attempt) (output *formula.Output, err error) {
	const cnfFile, proofFile = "formula.cnf", "proof.drat"
	w, err := newWorkspace()
	if err != nil {
		return nil, err
	}
	defer w.remove()
	if err := w.write(ctx, cnfFile, a.cnf.WriteDIMACS); err != nil {
		return nil, err
	}
	program, paths := child.Program{Path: words[0]}, strings.NewReplacer(cnfMark, w.path(cnfFile), proofMark, w.path(proofFile))
	for _, word := range words[1:] {
		program.Args = append(program.Args, paths.Replace(word))
	}
	err = w.run(ctx, a.job, program, func(r io.Reader) (err error) {
		if output, err = a.formula.ReadOutput(r, nil); err != nil {
			return fmt.Errorf("its output is no answer: %w", err)
		}
		return nil
	})
	if err == nil && a.lemmas != nil && output.Verdict == formula.Unsatisfiable {
		err = w.read(proofFile, a.lemmas.Copy)
	}
	return output, err
}
