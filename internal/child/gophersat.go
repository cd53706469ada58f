package child

import (
	"bufio"
	"context"
	"encoding/binary"
	"fmt"
	"io"
	"iter"
	"os"
	"runtime"
	"runtime/debug"
	"slices"
	"syscall"

	"github.com/crillab/gophersat/solver"
)

// LemmaMark begins each line of gophersat's output that is a learned clause.
const LemmaMark = "lemma "

// A Constraint says that the weights of the true literals add up to at least
// AtLeast. A clause has no weights.
type Constraint = struct {
	Literals, Weights []int
	AtLeast           int
}

// Gophersat solves constraints in a child, since gophersat cannot be stopped and
// two of its solvers in one process share a buffer. read gets the learned clauses
// as they come, and then the answer in the form of the SAT competition. While
// read does not read, the solver soon stands still.
func Gophersat(ctx context.Context, constraints iter.Seq[Constraint], read func(io.Reader) error) error {
	return run(ctx, gophersatRole, func(w io.Writer) error { return writeConstraints(w, constraints) }, read)
}

// writeConstraints sends each constraint as three lists of varints, and ends with three empty ones.
func writeConstraints(w io.Writer, constraints iter.Seq[Constraint]) error {
	out := bufio.NewWriterSize(w, 1<<16)
	for c := range constraints {
		encoded := out.AvailableBuffer()
		for _, list := range [...][]int{{c.AtLeast}, c.Literals, c.Weights} {
			encoded = binary.AppendVarint(encoded, int64(len(list)))
			for _, number := range list {
				encoded = binary.AppendVarint(encoded, int64(number))
			}
		}
		if _, err := out.Write(encoded); err != nil {
			return err
		}
	}
	_, _ = out.Write([]byte{0, 0, 0})
	return out.Flush()
}

func readList(in io.ByteReader) (list []int, err error) {
	length, err := binary.ReadVarint(in)
	for list = slices.Grow(list, int(min(max(length, 0), 8))); err == nil && length > 0; length-- {
		var number int64
		number, err = binary.ReadVarint(in)
		list = append(list, int(number))
	}
	return list, err
}

func readConstraints(in io.ByteReader) (constraints []solver.PBConstr, err error) {
	for {
		var lists [3][]int
		for k := range lists {
			if lists[k], err = readList(in); err != nil {
				return nil, err
			}
		}
		if len(lists[0]) == 0 {
			return constraints, nil
		}
		constraints = append(constraints, solver.PBConstr{AtLeast: lists[0][0], Lits: lists[1], Weights: lists[2]})
	}
}

func serveGophersat(lifeline *bufio.Reader) (code int, err error) {
	runtime.GOMAXPROCS(1) // the child stands for one thread
	constraints, err := readConstraints(lifeline)
	if err != nil {
		return 0, err
	}
	go func() {
		awaitCut(lifeline)
		syscall.Exit(failed)
	}()
	if len(constraints) < 1<<20 {
		debug.SetGCPercent(400) // gophersat allocates at each conflict
	}
	s := solver.New(problemOf(constraints))
	s.Certified, s.CertChan = true, make(chan string, 256)
	var status solver.Status
	go func() {
		status = s.Solve()
		close(s.CertChan)
	}()
	out := bufio.NewWriterSize(os.Stdout, 1<<14)
	for lemma := range s.CertChan {
		fmt.Fprint(out, LemmaMark, lemma, "\n")
	}
	writeAnswer(out, s, status)
	return 0, out.Flush()
}

func problemOf(constraints []solver.PBConstr) *solver.Problem {
	if slices.ContainsFunc(constraints, func(c solver.PBConstr) bool { return c.Weights != nil }) {
		return solver.ParsePBConstrs(constraints)
	}
	clauses := make([][]int, len(constraints))
	for k, c := range constraints {
		clauses[k] = c.Lits
	}
	return solver.ParseSlice(clauses)
}

func writeAnswer(out io.Writer, s *solver.Solver, status solver.Status) {
	switch status {
	case solver.Unsat:
		fmt.Fprintln(out, "s UNSATISFIABLE")
	case solver.Sat:
		fmt.Fprint(out, "s SATISFIABLE\nv")
		for k, isTrue := range s.Model() {
			if isTrue {
				fmt.Fprint(out, " ", k+1)
			}
		}
		fmt.Fprintln(out, " 0")
	default:
		fmt.Fprintln(out, "s UNKNOWN")
	}
}
