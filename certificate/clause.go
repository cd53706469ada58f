package certificate

import (
	"bytes"
	"fmt"
	"math"
	"slices"
	"strconv"
)

// ClauseProof is the kind of proof that is a list of [Statement]s: a formula in
// conjunctive normal form whose variables have meanings, then a DRAT refutation
// of it. docs/clause-proofs.md specifies it.
const ClauseProof = "clauses"

// A Verb is a kind of line in a clause proof.
type Verb uint8

// These verbs declare a variable. The first number is the variable, which is
// one more than the last.
const (
	// Takes (variable, column, option) is true if the centre takes that option.
	Takes Verb = iota
	// IsCentre (variable, row) is true for the row that a local centre completes.
	IsCentre
	// IsOutlier (variable, row) is true if the row is beyond its budget.
	IsOutlier
	// Counts (variable, k, first, last) is true if at least k are true of the
	// current list's literals from first to last.
	Counts
)

// These verbs start a list: literals of which one constraint of the problem
// allows only so many to be true.
const (
	// RowBudget (row, literals) lists literals that each add to the row's load.
	RowBudget Verb = Counts + 1 + iota
	// CentreRow (row, literals) is like RowBudget, with the budget 0 of a local centre's row.
	CentreRow
	// OneOption (column, literals) lists options of a column, which takes one at most.
	OneOption
	// SomeOption (column, literals) lists the negations of all a column's options.
	SomeOption
	// SomeCentre (literals) lists the negation of every row's IsCentre.
	SomeCentre
	// FewOutliers (literals) lists IsOutlier variables.
	FewOutliers
)

// These verbs take the literals of a clause, without a final 0.
const (
	// Clause is a clause of the formula, which the current list justifies.
	Clause Verb = FewOutliers + 1 + iota
	// Lemma adds a clause by the rules of DRAT. The empty lemma ends the proof.
	Lemma
	// Delete removes a clause.
	Delete
)

var verbNames = [...]string{
	"takes", "is-centre", "is-outlier", "counts",
	"row-budget", "centre-row", "one-option", "some-option", "some-centre", "few-outliers",
	"clause", "lemma", "delete",
}

// String returns the word that begins the verb's line.
func (v Verb) String() string { return verbNames[v] }

// Declares reports whether the verb declares a variable.
func (v Verb) Declares() bool { return v <= Counts }

// A Statement is a line of a clause proof. Its numbers are those in the file:
// they count from 1, and a literal is a variable or its negative, as in DIMACS.
type Statement struct {
	Verb    Verb
	Numbers []int32
}

// Append appends the statement's line to b.
func (s Statement) Append(b []byte) []byte {
	b = append(b, s.Verb.String()...)
	for _, number := range s.Numbers {
		b = strconv.AppendInt(append(b, ' '), int64(number), 10)
	}
	return append(b, '\n')
}

// Statement reads the next line of a clause proof, valid until the next call,
// or returns [io.EOF] after the last one. None of its numbers is 0.
func (r *Reader) Statement() (Statement, error) {
	line, err := r.Line()
	if err != nil {
		return Statement{}, err
	}
	name, words, more := bytes.Cut(line, space)
	verb := slices.Index(verbNames[:], string(name))
	if verb < 0 {
		return Statement{}, r.Errorf("%.40q does not begin a line of a clause proof", name)
	}
	for r.numbers = r.numbers[:0]; more; {
		var word []byte
		word, words, more = bytes.Cut(words, space)
		number, err := parseLiteral(word)
		if err != nil {
			return Statement{}, r.Errorf("%w", err)
		}
		r.numbers = append(r.numbers, number)
	}
	return Statement{Verb: Verb(verb), Numbers: r.numbers}, nil
}

func parseLiteral(word []byte) (int32, error) {
	value, err := parseInteger(word)
	if err == nil && (value == 0 || value < -math.MaxInt32 || value > math.MaxInt32) {
		return 0, fmt.Errorf("%d is out of range", value)
	}
	return int32(value), err
}
