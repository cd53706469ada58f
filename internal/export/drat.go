// Package export writes a certificate's proof for checkers that are not ours:
// a clause proof as DIMACS CNF with DRAT and, in package vipr, a tree proof as VIPR.
package export

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"strconv"

	"github.com/rmc/rmc/certificate"
	"github.com/rmc/rmc/internal/certfile"
)

// CNF writes the formula of a clause proof that verify has accepted.
func CNF(ctx context.Context, w io.Writer, source certfile.Source) error {
	var variables, clauses int
	err := eachStatement(ctx, source, func(s certificate.Statement) bool {
		if s.Verb.Declares() {
			variables++
		} else if s.Verb == certificate.Clause {
			clauses++
		}
		return inFormula(s)
	})
	if err != nil {
		return err
	}
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, "p cnf %d %d\n", variables, clauses)
	err = eachStatement(ctx, source, func(s certificate.Statement) bool {
		if s.Verb == certificate.Clause {
			writeClause(out, "", s.Numbers)
		}
		return inFormula(s)
	})
	return errors.Join(err, out.Flush())
}

// DRAT writes the refutation of the formula that [CNF] writes.
func DRAT(ctx context.Context, w io.Writer, source certfile.Source) error {
	out := bufio.NewWriter(w)
	err := eachStatement(ctx, source, func(s certificate.Statement) bool {
		switch {
		case s.Verb == certificate.Lemma:
			writeClause(out, "", s.Numbers)
		case s.Verb == certificate.Delete && len(s.Numbers) > 1: // verify never deletes a unit
			writeClause(out, "d ", s.Numbers)
		}
		return true
	})
	return errors.Join(err, out.Flush())
}

func inFormula(s certificate.Statement) bool {
	return s.Verb != certificate.Lemma && s.Verb != certificate.Delete
}

// eachStatement calls visit until it returns false.
func eachStatement(ctx context.Context, source certfile.Source, visit func(certificate.Statement) bool) error {
	return source.Read(ctx, func(r *certfile.Reader) error {
		for {
			s, err := r.Statement()
			if errors.Is(err, io.EOF) || err == nil && !visit(s) {
				return nil
			} else if err != nil {
				return r.Blame(err)
			}
		}
	})
}

func writeClause(out *bufio.Writer, prefix string, literals []int32) {
	line := append(out.AvailableBuffer(), prefix...)
	for _, literal := range literals {
		line = append(strconv.AppendInt(line, int64(literal), 10), ' ')
	}
	_, _ = out.Write(append(line, "0\n"...)) // Flush reports the error
}
