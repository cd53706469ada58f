package native

import (
	"context"
	"fmt"
	"math/bits"

	"github.com/rmc/rmc/internal/engine"
	"github.com/rmc/rmc/internal/model"
	"github.com/rmc/rmc/internal/proof"
	"github.com/rmc/rmc/internal/sinz"
	"github.com/rmc/rmc/internal/twosat"
	"github.com/rmc/rmc/matrix"
)

// TwoSAT is the paper's Theorem 1: with every bound at most 1 the problem is a
// 2-SAT formula of size O(nℓ), and so takes linear time. For the local radius
// it runs once for each row, in O(n²ℓ) time.
func TwoSAT() engine.Engine {
	return linear(engine.Engine{
		Name:    "twosat",
		Summary: "Theorem 1 of the paper: 2-SAT with Sinz's at-most-one clauses, in linear time",
		When:    "-d or --bounds, every bound at most 1",
		Applies: boundsAreAtMostOne,
	}, byTwoSAT)
}

func boundsAreAtMostOne(p matrix.Problem) error {
	const mostCells = 1 << 27 // each makes up to 12 implications, which are counted in 31 bits
	_, greatest, err := boundRange(p)
	switch rows, columns := p.Matrix.Size(); {
	case err != nil:
		return err
	case greatest > 1:
		return fmt.Errorf("every bound must be 0 or 1, and one is %d", greatest)
	case rows*columns > mostCells:
		return fmt.Errorf("its formula has room for %d cells, not %d", mostCells, rows*columns)
	}
	return nil
}

func byTwoSAT(job *engine.Job) engine.Decider {
	const workPerStep = 8
	return func(ctx context.Context, m *model.Model, level int, log *proof.Log) ([]int32, error) {
		budgets, known, refuted := budgetsOf(m, level, log)
		if refuted {
			return nil, nil
		}
		pause := func(steps int64) error { return job.Turn.Spend(ctx, workPerStep*steps) }
		// A contradiction among the first rows stays one, and most "no" instances have it
		// there. The formulas before the whole one add a fifteenth to the time.
		for shift := bits.Len(uint(m.Rows/4)) &^ 3; ; shift -= 4 {
			rows := m.Rows >> shift
			variables := 2 * m.Options // at most: each literal of an at-most-one brings one more
			for row, budget := range budgets[:rows] {
				variables += int(budget * known[row])
			}
			solution, err := twosat.Solve(variables, phi(m, budgets[:rows], pause), pause)
			if err != nil {
				return nil, err
			}
			// A cycle cannot stay among Sinz's own variables, so a contradiction shows in some x.
			for option := range int32(m.Options) {
				if solution.Contradictory(x(option)) {
					return nil, twosat.Refute(m, budgets, option, log, pause)
				}
			}
			if shift == 0 {
				return centreOf(m, solution), nil
			}
		}
	}
}

// x is the variable x_{j,σ}, which says that column j of the centre is σ.
func x(option int32) twosat.Literal { return option + 1 }

// phi is the formula φ₁ ∧ φ₂ ∧ φ₃ for as many rows as there are budgets.
func phi(m *model.Model, budgets []int32, pause func(steps int64) error) twosat.Formula {
	return func(clause func(a, b twosat.Literal)) (err error) {
		var literals []twosat.Literal
		last := twosat.Literal(m.Options)
		fresh := func(int) twosat.Literal {
			last++
			return last
		}
		for j := 0; j < m.Classes && err == nil; j++ { // φ₁: a column takes at most one symbol
			literals = literals[:0]
			for option := m.First[j]; option < m.First[j+1]; option++ {
				literals = append(literals, x(option))
			}
			sinz.AtMostOne(literals, fresh, clause)
			err = pause(int64(3 * len(literals)))
		}
		for i := 0; i < len(budgets) && err == nil; i++ {
			literals = appendDifferences(literals[:0], m, i)
			if budgets[i] == 0 { // φ₂: the row differs nowhere
				for _, differs := range literals {
					clause(-differs, -differs)
				}
			} else { // φ₃: the row differs in at most one column
				sinz.AtMostOne(literals, fresh, clause)
			}
			err = pause(int64(m.Classes + 2*len(literals)))
		}
		return err
	}
}

// appendDifferences appends ¬x_{j,S[i,j]} for each known cell of row i.
func appendDifferences(literals []twosat.Literal, m *model.Model, i int) []twosat.Literal {
	for _, option := range m.Held(i) {
		if int(option) < m.Options {
			literals = append(literals, -x(option))
		}
	}
	return literals
}

// centreOf reads a model of φ. A column that took no symbol may have any.
func centreOf(m *model.Model, solution twosat.Solution) []int32 {
	counts := make([]int32, m.Options)
	for j := range m.Classes {
		option := m.First[j]
		for option+1 < m.First[j+1] && !solution.True(x(option)) {
			option++
		}
		counts[option] = 1
	}
	return counts
}
