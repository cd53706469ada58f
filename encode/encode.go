// Package encode writes a problem for a SAT, pseudo-Boolean or MILP solver, and
// reads that solver's answer back. docs/solvers.md describes the files.
package encode

import (
	"fmt"
	"io"

	"github.com/rmc/rmc/internal/formula"
	"github.com/rmc/rmc/internal/milp"
	"github.com/rmc/rmc/internal/model"
	"github.com/rmc/rmc/matrix"
)

// A Format is a kind of file that solvers read.
type Format string

// The formats. CNF and OPB can state only a decision problem.
const (
	// CNF is clauses, in DIMACS form.
	CNF Format = "cnf"
	// OPB is linear pseudo-Boolean constraints.
	OPB Format = "opb"
	// LP is the integer program, in the LP format of CPLEX.
	LP Format = "lp"
	// MPS is the integer program, in free MPS format.
	MPS Format = "mps"
)

// ErrTooLarge marks a CNF formula that would have too many clauses.
var ErrTooLarge = formula.ErrTooLarge

// Options choose how a problem is written.
type Options struct {
	Format Format
	// Encoding is how CNF counts: "sequential", the default, or "totalizer".
	// OPB is the encoding "pb", and the other formats have none.
	Encoding string
}

// Validate says why the options have no meaning, or returns nil.
func (o Options) Validate() error {
	encoding := formula.Encoding(o.Encoding)
	switch err := encoding.Validate(); {
	case o.Format != CNF && o.Format != OPB && o.Format != LP && o.Format != MPS:
		return fmt.Errorf("there is no format %q; --to takes %s, %s, %s or %s", string(o.Format), CNF, OPB, LP, MPS)
	case err != nil || encoding == "":
		return err
	case encoding == formula.PseudoBoolean && o.Format != OPB:
		return fmt.Errorf("--encoding %s goes with --to %s", encoding, OPB)
	case encoding != formula.PseudoBoolean && o.Format != CNF:
		return fmt.Errorf("--encoding %s goes with --to %s", encoding, CNF)
	}
	return nil
}

// Write writes p. If p cannot be written as the options ask, it writes nothing.
// The same problem and options always give the same file.
func Write(w io.Writer, p matrix.Problem, options Options) error {
	if err := options.Validate(); err != nil {
		return err
	}
	if err := p.Validate(); err != nil {
		return err
	}
	switch options.Format {
	case LP:
		return milp.New(model.New(p)).WriteLP(w)
	case MPS:
		return milp.New(model.New(p)).WriteMPS(w)
	default:
		return writeFormula(w, p, options)
	}
}

func writeFormula(w io.Writer, p matrix.Problem, options Options) error {
	f, err := formula.New(p)
	if err != nil {
		return err
	}
	if options.Format == OPB {
		return f.WriteOPB(w)
	}
	cnf, err := f.CNF(formula.Encoding(options.Encoding))
	if err != nil {
		return err
	}
	return cnf.WriteDIMACS(w)
}
