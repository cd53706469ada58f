package formula

import (
	"bufio"
	"fmt"
	"io"
	"iter"
	"strconv"

	"github.com/rmc/rmc/certificate"
)

// Stamp opens each file that is written for a solver, after its comment mark.
// Its version changes if variables come to mean something else.
const Stamp = "rmc-encoding/1"

// WriteDIMACS writes the clauses for a SAT solver.
func (c CNF) WriteDIMACS(w io.Writer) error {
	out := bufio.NewWriter(w)
	variables, clauses := c.Size()
	fmt.Fprintf(out, "c %s\n", Stamp)
	c.formula.writeLegend(out, "c ")
	fmt.Fprintf(out, "p cnf %d %d\n", variables, clauses)
	for statement := range c.Statements() {
		if statement.Verb != certificate.Clause {
			continue
		}
		line := out.AvailableBuffer()
		for _, literal := range statement.Numbers {
			line = append(strconv.AppendInt(line, int64(literal), 10), ' ')
		}
		if _, err := out.Write(append(line, "0\n"...)); err != nil {
			return err
		}
	}
	return out.Flush()
}

// WriteStatements writes the lines that open a clause proof.
func (c CNF) WriteStatements(w io.Writer) error {
	var line []byte
	for statement := range c.Statements() {
		line = statement.Append(line[:0])
		if _, err := w.Write(line); err != nil {
			return err
		}
	}
	return nil
}

func (f *Formula) writeLegend(out *bufio.Writer, mark string) {
	for _, declaration := range f.declarations {
		_, _ = out.Write(declaration.Append(append(out.AvailableBuffer(), mark...)))
	}
}

// A Constraint says that the weights of the true literals add up to at least
// AtLeast. Nil weights are all 1.
type Constraint = struct {
	Literals, Weights []int
	AtLeast           int
}

// Constraints yields the formula's limits as pseudo-Boolean constraints.
func (f *Formula) Constraints() iter.Seq[Constraint] {
	return func(yield func(Constraint) bool) {
		for _, l := range f.limits {
			c := Constraint{AtLeast: len(l.literals) - max(l.most, -1)}
			for _, literal := range l.literals {
				c.Literals, c.Weights = append(c.Literals, -int(literal)), append(c.Weights, 1)
			}
			if l.excuse != 0 {
				c.Literals, c.Weights = append(c.Literals, int(l.excuse)), append(c.Weights, c.AtLeast)
			}
			if !yield(c) {
				return
			}
		}
	}
}

// Constraints yields each clause as a constraint whose literals are only on loan.
func (c CNF) Constraints() iter.Seq[Constraint] {
	return func(yield func(Constraint) bool) {
		var literals []int
		for statement := range c.Statements() {
			if statement.Verb != certificate.Clause {
				continue
			}
			literals = literals[:0]
			for _, literal := range statement.Numbers {
				literals = append(literals, int(literal))
			}
			if !yield(Constraint{Literals: literals, AtLeast: 1}) {
				return
			}
		}
	}
}

// WriteOPB writes the constraints for a pseudo-Boolean solver. The format has
// no empty sums, and its linear part has no negations.
func (f *Formula) WriteOPB(w io.Writer) error {
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, "* #variable= %d #constraint= %d\n* %s\n", max(1, f.Variables()), len(f.limits), Stamp)
	f.writeLegend(out, "* ")
	for c := range f.Constraints() {
		if len(c.Literals) == 0 {
			c = Constraint{Literals: []int{1}, Weights: []int{1}, AtLeast: 2}
		}
		for k, literal := range c.Literals {
			weight := c.Weights[k]
			if literal < 0 {
				literal, weight, c.AtLeast = -literal, -weight, c.AtLeast-weight
			}
			fmt.Fprintf(out, "%+d x%d ", weight, literal)
		}
		if _, err := fmt.Fprintf(out, ">= %d ;\n", c.AtLeast); err != nil {
			return err
		}
	}
	return out.Flush()
}
