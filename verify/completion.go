package verify

import (
	"fmt"
	"slices"

	"github.com/rmc/rmc/matrix"
)

// Completion checks that completed has the shape and the known cells of p's
// matrix, in the same order, and no hole, and that p allows the symbols that fill it.
func Completion(p matrix.Problem, completed *matrix.Matrix) error {
	rows, columns := p.Matrix.Size()
	if r, c := completed.Size(); r != rows || c != columns {
		return fmt.Errorf("the completion has %d rows and %d columns, but the matrix has %d and %d", r, c, rows, columns)
	}
	if err := checkOrder("row", p.Matrix.Names, completed.Names); err != nil {
		return err
	}
	if err := checkOrder("column", p.Matrix.Header, completed.Header); err != nil {
		return err
	}
	for i, row := range completed.Rows() {
		for j, cell := range row {
			text, known := completed.Text(cell), p.Matrix.Text(p.Matrix.At(i, j))
			switch {
			case cell == matrix.Missing:
				return fmt.Errorf("row %d, column %d of the completion is still missing", i+1, j+1)
			case known != "" && text != known:
				return fmt.Errorf("row %d, column %d of the completion is %q, but the matrix has %q", i+1, j+1, text, known)
			case known == "" && text == p.Dummy:
				return fmt.Errorf("row %d, column %d of the completion is filled with the dummy", i+1, j+1)
			}
		}
	}
	if p.Farthest {
		return checkFilledWithOptions(p, completed)
	}
	return nil
}

// checkOrder refuses the matrix's own names in another order, which would give
// a name other cells. Other names pass, since a format may cut or respell them.
func checkOrder(what string, names, completed []string) error {
	if slices.Equal(names, completed) || !slices.Equal(slices.Sorted(slices.Values(names)), slices.Sorted(slices.Values(completed))) {
		return nil
	}
	k := 0
	for names[k] == completed[k] {
		k++
	}
	return fmt.Errorf("%s %d of the completion is named %q, but the matrix has %q there", what, k+1, completed[k], names[k])
}

func checkFilledWithOptions(p matrix.Problem, completed *matrix.Matrix) error {
	for j, column := range p.Columns() {
		for i := range column.Cells {
			text := completed.Text(completed.At(i, j))
			if p.Matrix.At(i, j) == matrix.Missing && !slices.Contains(column.Options, text) {
				return fmt.Errorf("row %d, column %d of the completion is %q, which is neither seen nor declared there", i+1, j+1, text)
			}
		}
	}
	return nil
}

// CompletedCentre checks a completion and a centre, and measures the centre
// against the completed rows, whose filled cells count like any other.
func CompletedCentre(p matrix.Problem, completed *matrix.Matrix, centre []string) (Reach, error) {
	if err := checkSymbols(p, centre); err != nil {
		return Reach{}, err
	}
	if err := Completion(p, completed); err != nil {
		return Reach{}, err
	}
	return measure(p.Question, distancesTo(completed, centre))
}
