package formula

import (
	"errors"
	"fmt"
	"iter"

	"github.com/rmc/rmc/certificate"
	"github.com/rmc/rmc/internal/sinz"
)

// An Encoding is a way to say that at most so many literals are true.
type Encoding string

// The encodings. The zero value is Sequential.
const (
	Sequential Encoding = "sequential"
	Totalizer  Encoding = "totalizer"
	// PseudoBoolean leaves each limit as it is, for a solver that can count.
	PseudoBoolean Encoding = "pb"
)

// Validate says that there is no such encoding, or returns nil.
func (e Encoding) Validate() error {
	switch e {
	case "", Sequential, Totalizer, PseudoBoolean:
		return nil
	}
	return fmt.Errorf("there is no encoding %q; --encoding takes %s, %s or %s", string(e), Sequential, Totalizer, PseudoBoolean)
}

// MostClauses is the size of the largest formula that is built.
const MostClauses = 20_000_000

// ErrTooLarge marks a formula of more than [MostClauses].
var ErrTooLarge = errors.New("the formula is too large to build")

// A CNF is a formula in conjunctive normal form. It makes its clauses anew
// whenever they are read, so they take no memory.
type CNF struct {
	formula  *Formula
	encoding Encoding
}

// CNF counts with clauses. It refuses, at once, to make too many.
func (f *Formula) CNF(encoding Encoding) (CNF, error) {
	if encoding == PseudoBoolean {
		return CNF{}, fmt.Errorf("the encoding %s has no clauses; use %s or %s", encoding, Sequential, Totalizer)
	}
	if estimate := f.EstimateClauses(encoding); estimate > MostClauses {
		return CNF{}, fmt.Errorf("%w: it would have about %d million clauses, and the limit is %d million; try the engine ilp, or the integer program",
			ErrTooLarge, (estimate+999_999)/1_000_000, MostClauses/1_000_000)
	}
	return CNF{f, encoding}, nil
}

// EstimateClauses returns a number that the count of clauses does not pass, and lies near.
func (f *Formula) EstimateClauses(encoding Encoding) (clauses int64) {
	totalizers := totalizerSizes{}
	for _, l := range f.limits {
		switch n, most := int64(len(l.literals)), int64(l.most); {
		case most < 0 || most == n-1:
			clauses++
		case most == 0:
			clauses += n
		case most == 1 || encoding != Totalizer:
			clauses += (2*most + 1) * (n - most)
		default:
			clauses += totalizers.clauses(n, n, most)
		}
	}
	return clauses
}

// Statements yields the formula as a clause proof states it. Their numbers are only on loan.
func (c CNF) Statements() iter.Seq[certificate.Statement] {
	return func(yield func(certificate.Statement) bool) {
		e := &emitter{yield: yield, variables: int32(c.formula.Variables())}
		for _, declaration := range c.formula.declarations {
			e.emit(declaration.Verb, declaration.Numbers...)
		}
		for _, l := range c.formula.limits {
			if e.stopped {
				return
			}
			e.encode(l, c.encoding)
		}
	}
}

// Size counts the variables and the clauses.
func (c CNF) Size() (variables, clauses int) {
	for statement := range c.Statements() {
		if statement.Verb.Declares() {
			variables++
		} else if statement.Verb == certificate.Clause {
			clauses++
		}
	}
	return variables, clauses
}

// An emitter yields the statements of one limit after another.
type emitter struct {
	limit
	yield     func(certificate.Statement) bool
	stopped   bool
	variables int32
	numbers   []int32
}

// emit leaves out each 0, which stands for a row, column or literal that is not there.
func (e *emitter) emit(verb certificate.Verb, numbers ...int32) {
	e.numbers = e.numbers[:0]
	for _, number := range numbers {
		if number != 0 {
			e.numbers = append(e.numbers, number)
		}
	}
	e.stopped = e.stopped || !e.yield(certificate.Statement{Verb: verb, Numbers: e.numbers})
}

func (e *emitter) clause(literals ...int32) { e.emit(certificate.Clause, literals...) }

// counter declares a variable for "at least k of literals[from:to] are true".
func (e *emitter) counter(k, from, to int) int32 {
	e.variables++
	e.emit(certificate.Counts, e.variables, int32(k), int32(from+1), int32(to))
	return e.variables
}

func (e *emitter) encode(l limit, encoding Encoding) {
	e.limit = l
	e.emit(l.verb, append([]int32{l.of}, l.literals...)...)
	switch {
	case l.most < 0:
		e.clause(l.excuse)
	case l.most == 0:
		for _, literal := range l.literals {
			e.clause(-literal, l.excuse)
		}
	case l.most == len(l.literals)-1:
		e.clause(append(negated(l.literals), l.excuse)...)
	case l.most == 1 && l.excuse == 0:
		sinz.AtMostOne(l.literals, func(count int) int32 { return e.counter(1, 0, count) }, func(a, b int32) { e.clause(a, b) })
	case l.most == 1 || encoding != Totalizer:
		e.sequentialCounter()
	default:
		e.totalizer(0, len(l.literals))
	}
}

// leastUseful is the least count, among some of n literals, that the others can
// raise above most. Lower counts need no variable.
func leastUseful[N int | int64](some, n, most N) N { return max(1, most+1-(n-some)) }
