package solvers

import (
	"bytes"
	"context"
	"io"

	"github.com/rmc/rmc/internal/child"
	"github.com/rmc/rmc/internal/engine"
	"github.com/rmc/rmc/internal/formula"
	"github.com/rmc/rmc/internal/turns"
	"github.com/rmc/rmc/matrix"
)

// Gophersat is the SAT solver that is built in. It is the only one in the
// default portfolio, whose answer thus does not depend on what is installed.
func Gophersat() engine.Engine {
	return engine.Engine{
		Name:    "gophersat",
		Summary: "the SAT solver gophersat, on clauses or pseudo-Boolean constraints",
		When:    "always; best on many short rows",
		Proves:  true,
		Applies: func(matrix.Problem) error { return child.Available() },
		Accepts: func(settings engine.Settings) (proves bool, err error) {
			return encodingOf(settings) != formula.PseudoBoolean, nil
		},
		Share: satShare,
		Run: func(ctx context.Context, job *engine.Job) error {
			return descend(ctx, job, runGophersat, encodingOf(job.Settings) != formula.PseudoBoolean)
		},
	}
}

// satShare favours SAT where the rows are short and share few columns. It stops
// counting at the first sign that they are not.
func satShare(job *engine.Job) float64 {
	const longestMean, mostKnownCells = 6, 200_000
	rows, columns := job.Problem.Matrix.Size()
	meanKnown := min(longestMean, columns/4)
	known := 0
	for i, row := range job.Problem.Matrix.Rows() {
		for _, cell := range row {
			known += int(min(cell, 1))
		}
		// The first rows may be longer than the mean, within reason.
		if known > min(mostKnownCells, meanKnown*rows, 4*meanKnown*(i+16)) {
			return 0
		}
	}
	return 1
}

// runGophersat counts each learned clause as work. The child stalls whenever its
// output is not read, so it takes turns like any other search, and a hopeless
// formula never holds up the others.
func runGophersat(ctx context.Context, a attempt) (output *formula.Output, err error) {
	// A conflict is counted at less than its cost, which favours the small formulas where SAT wins.
	const startWork, clauseWork, conflictWork = 4_000_000, 1000, 5000
	constraints, size := a.formula.Constraints(), turns.Work(a.formula.Variables())
	if encoding := encodingOf(a.job.Settings); encoding != formula.PseudoBoolean {
		constraints, size = a.cnf.Constraints(), a.formula.EstimateClauses(encoding)
	}
	if err := a.job.Turn.Spend(ctx, startWork+clauseWork*size); err != nil {
		return nil, err
	}
	takeLine := func(line []byte) error {
		lemma, isLemma := bytes.CutPrefix(line, []byte(child.LemmaMark))
		if !isLemma {
			return nil
		}
		if a.lemmas != nil {
			if err := a.lemmas.AddLine(lemma); err != nil {
				return err
			}
		}
		return a.job.Turn.Spend(ctx, conflictWork+size/2)
	}
	err = child.Gophersat(ctx, constraints, func(r io.Reader) (err error) {
		output, err = a.formula.ReadOutput(r, takeLine)
		return err
	})
	return output, err
}
