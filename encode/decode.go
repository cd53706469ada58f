package encode

import (
	"bytes"
	"errors"
	"fmt"
	"io"

	"github.com/rmc/rmc/internal/formula"
	"github.com/rmc/rmc/internal/milp"
	"github.com/rmc/rmc/internal/model"
	"github.com/rmc/rmc/matrix"
	"github.com/rmc/rmc/verify"
)

// A Solution is a solver's answer in the problem's terms. The zero value is that
// of a solver which stopped with nothing.
type Solution struct {
	// Centre, unless nil, has passed package verify and meets the problem's bounds.
	Centre []string
	// Optimal and Infeasible are only the solver's word.
	Optimal, Infeasible bool
}

// longestOutput keeps an endless input from filling the memory.
const longestOutput = 1 << 28

// Decode reads what a solver made of the file that [Write] wrote for p: the
// output of a SAT or pseudo-Boolean solver, or the solution file of a MILP
// solver. It tells which by the content.
func Decode(output io.Reader, p matrix.Problem) (Solution, error) {
	if err := p.Validate(); err != nil {
		return Solution{}, err
	}
	text, err := io.ReadAll(io.LimitReader(output, longestOutput+1))
	if err != nil {
		return Solution{}, err
	} else if len(text) > longestOutput {
		return Solution{}, fmt.Errorf("it is longer than %d MiB, which no solver's answer is", longestOutput>>20)
	}
	solution, err := decodeModel(bytes.NewReader(text), p)
	if errors.Is(err, formula.ErrNoVerdict) {
		solution, err = decodeValues(bytes.NewReader(text), p)
	}
	if err == nil && solution.Centre != nil {
		err = check(p, solution.Centre)
	}
	if err != nil {
		return Solution{}, err
	}
	return solution, nil
}

func decodeModel(text io.Reader, p matrix.Problem) (solution Solution, err error) {
	decision := p
	if !p.IsDecision() {
		decision = model.AtLevel(p, 0) // only to tell what kind of output this is
	}
	f, err := formula.New(decision)
	if err != nil {
		return Solution{}, err
	}
	switch output, err := f.ReadOutput(text, nil); {
	case err != nil:
		return Solution{}, err
	case !p.IsDecision():
		return Solution{}, formula.ErrNoBound
	case output.Verdict == formula.Satisfiable:
		solution.Centre, err = f.Centre(output.Model)
		return solution, err
	default:
		return Solution{Infeasible: output.Verdict == formula.Unsatisfiable}, nil
	}
}

func decodeValues(text io.Reader, p matrix.Problem) (Solution, error) {
	solution, err := milp.New(model.New(p)).ReadSolution(text)
	if errors.Is(err, milp.ErrNoSolution) {
		err = fmt.Errorf("it is neither a SAT solver's output (%w) nor a MILP solver's solution file (%w)", formula.ErrNoVerdict, err)
	}
	return Solution(solution), err
}

func check(p matrix.Problem, centre []string) error {
	reach, err := verify.Centre(p, centre)
	if err == nil && !reach.Meets {
		return errors.New("its centre does not meet the problem's bounds")
	}
	return err
}
