package native

import (
	"context"
	"fmt"

	"github.com/rmc/rmc/internal/engine"
	"github.com/rmc/rmc/internal/model"
	"github.com/rmc/rmc/internal/proof"
	"github.com/rmc/rmc/internal/turns"
	"github.com/rmc/rmc/matrix"
)

// Antipodal is the paper's proposition for a binary matrix with every bound at
// least ℓ-1. A complete row with that bound excludes one centre, its antipode,
// and any other row none. So there is a centre unless all 2^ℓ such rows are
// present, which a radix sort shows in linear time.
func Antipodal() engine.Engine {
	return linear(engine.Engine{
		Name:    "antipodal",
		Summary: "the paper's proposition for binary rows that each exclude one centre, in linear time",
		When:    "-d or --bounds, two symbols, every bound at least the number of columns less 1",
		Applies: isAntipodal,
	}, byRadixSort)
}

func isAntipodal(p matrix.Problem) error {
	least, _, err := boundRange(p)
	if _, columns := p.Matrix.Size(); err == nil && least < columns-1 {
		err = fmt.Errorf("with %d columns every bound must be at least %d, and one is %d", columns, columns-1, least)
	}
	if err != nil {
		return err
	}
	return isBinary(p.Matrix)
}

// isBinary counts a dummy as a symbol: beside two others it would make the problem as hard as SAT.
func isBinary(m *matrix.Matrix) error {
	var a, b matrix.Symbol
	for j, column := range m.Columns() {
		if m.Table {
			a, b = matrix.Missing, matrix.Missing
		}
		for _, cell := range column {
			if cell == matrix.Missing || cell == a || cell == b {
				continue
			} else if b != matrix.Missing {
				return fmt.Errorf("it needs a binary matrix, and column %d has %q beside %q and %q", j+1, m.Text(cell), m.Text(b), m.Text(a))
			}
			a, b = cell, a
		}
	}
	return nil
}

func byRadixSort(job *engine.Job) engine.Decider {
	return func(ctx context.Context, m *model.Model, level int, log *proof.Log) ([]int32, error) {
		budgets, known, refuted := budgetsOf(m, level, log)
		if refuted {
			return nil, nil
		}
		var excluding []int32
		for row, budget := range budgets {
			if budget < known[row] {
				excluding = append(excluding, int32(row))
			}
		}
		s := radixSort{m: m, log: log, counts: make([]int32, m.Options)}
		s.splits = make([]proof.Weight, 0, m.Classes+1) // with room for a leaf's row
		for j := range m.Classes {
			s.splits = append(s.splits, proof.Weight{Of: int32(m.Rows + j), By: 1})
		}
		s.spend = func(work turns.Work) error { return job.Turn.Spend(ctx, work) }
		if found, err := s.avoid(excluding, 0); !found || err != nil {
			return nil, err
		}
		return s.counts, nil
	}
}

type radixSort struct {
	m      *model.Model
	log    *proof.Log
	spend  func(turns.Work) error
	counts []int32
	// splits weighs the inequalities that the proof has added on the way to a leaf.
	splits []proof.Weight
}

// avoid fills the columns from j on, so that the centre is the antipode of none
// of the rows that it differs from so far. It tries the side with fewer of them
// first. That side fails only if it has all its antipodes, so the recursion is
// at most log₂ n + 1 deep.
func (s *radixSort) avoid(rows []int32, j int) (found bool, err error) {
	if len(rows) == 0 {
		for _, option := range s.m.First[j:s.m.Classes] {
			s.counts[option] = 1
		}
		return true, nil
	} else if j == s.m.Classes {
		s.log.Leaf(append(s.splits, proof.Weight{Of: rows[0], By: 1})...)
		return false, nil
	}
	if err := s.spend(turns.Work(10*len(rows) + 50*s.m.Classes)); err != nil {
		return false, err
	}
	options, differing := s.split(rows, j)
	// The checker would charge a plain branch to all n rows, at each of n nodes.
	s.log.Split([]proof.Weight{{Of: options[1], By: 1}}, 0)
	for side, option := range options {
		s.counts[option] = 1
		if found, err := s.avoid(differing[side], j+1); found || err != nil {
			return found, err
		}
		s.counts[option] = 0
	}
	return false, nil
}

// split sorts rows by column j. It returns the column's options, each with the
// rows that differ from it, the fewer first.
func (s *radixSort) split(rows []int32, j int) (options [2]int32, differing [2][]int32) {
	zero, zeros := s.m.First[j], 0
	for k, row := range rows {
		if s.m.Held(int(row))[j] == zero {
			rows[k], rows[zeros] = rows[zeros], row
			zeros++
		}
	}
	if 2*zeros < len(rows) {
		return [2]int32{zero + 1, zero}, [2][]int32{rows[:zeros], rows[zeros:]}
	}
	return [2]int32{zero, zero + 1}, [2][]int32{rows[zeros:], rows[:zeros]}
}
