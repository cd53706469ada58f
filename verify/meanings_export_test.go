package verify

import (
	"github.com/rmc/rmc/certificate"
	"github.com/rmc/rmc/matrix"
)

// FormulaChecker checks the statements of a formula, and goes on after one that it refuses.
func FormulaChecker(p matrix.Problem, budget int) func(certificate.Statement) error {
	m := newMeanings(p, budget)
	return func(s certificate.Statement) error {
		switch {
		case s.Verb.Declares():
			return m.declare(s)
		case s.Verb == certificate.Clause:
			return m.justify(s.Numbers)
		}
		return m.startList(s)
	}
}
