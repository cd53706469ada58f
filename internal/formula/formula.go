// Package formula turns a decision problem into limits on how many of some
// literals may be true, and those into clauses or pseudo-Boolean constraints.
//
// It reads the matrix itself and shares no reduction with the native engines,
// which makes a SAT solver's answer a second opinion.
package formula

import (
	"errors"
	"fmt"
	"slices"

	"github.com/rmc/rmc/certificate"
	"github.com/rmc/rmc/matrix"
)

// A Formula is a decision problem over Boolean variables, numbered from 1.
type Formula struct {
	// declarations gives each variable its meaning.
	declarations []certificate.Statement
	columns      []column
	limits       []limit
}

// A column has a literal for each option that is worth taking, or no literal and one option.
type column struct {
	options  []string
	literals []int32
}

// A limit allows at most so many of its literals to be true, unless its excuse is.
type limit struct {
	verb certificate.Verb
	// of is the limit's row or column, from 1, or 0 if it has none.
	of       int32
	literals []int32
	most     int
	excuse   int32 // 0 if there is none
}

// ErrNoBound is the error for a problem that asks for the best centre.
var ErrNoBound = errors.New("a formula asks about one bound, so it needs -d or --bounds")

// New encodes a valid decision problem. The variables that spell the centre
// come first, and do not depend on the bounds.
func New(p matrix.Problem) (*Formula, error) {
	if !p.IsDecision() {
		return nil, ErrNoBound
	}
	rows, columns := p.Matrix.Size()
	f, loads := &Formula{}, make([]load, rows)
	for j, c := range p.Columns() {
		literals := f.addColumn(int32(j+1), c)
		charge(loads, c, literals, p.Farthest)
	}
	if p.Local {
		f.limitCentreRows(loads)
	}
	f.limitRows(loads, p.MaxOutliers(), func(row int) int {
		switch {
		case p.Bounds != nil:
			return min(p.Bounds[row], columns)
		case p.Farthest:
			return columns - *p.D
		}
		return *p.D
	})
	return f, nil
}

func (f *Formula) declare(verb certificate.Verb, about ...int32) int32 {
	variable := int32(len(f.declarations) + 1)
	f.declarations = append(f.declarations, certificate.Statement{Verb: verb, Numbers: append([]int32{variable}, about...)})
	return variable
}

// add keeps a limit unless every assignment meets it.
func (f *Formula) add(l limit) {
	if l.most < len(l.literals) {
		f.limits = append(f.limits, l)
	}
}

// addColumn returns the literal of each option, or nil if the last option is best for every row.
func (f *Formula) addColumn(number int32, c *matrix.Column) (literals []int32) {
	options := c.Options
	switch {
	case len(options) == 1 || c.Held < len(options):
		options = options[len(options)-1:]
	case len(options) == 2:
		first := f.declare(certificate.Takes, number, 1)
		literals = []int32{first, -first}
	default:
		for option := range int32(len(options)) {
			literals = append(literals, f.declare(certificate.Takes, number, option+1))
		}
		f.add(limit{verb: certificate.OneOption, of: number, literals: literals, most: 1})
		f.add(limit{verb: certificate.SomeOption, of: number, literals: negated(literals), most: len(literals) - 1})
	}
	f.columns = append(f.columns, column{slices.Clone(options), literals})
	return literals
}

func negated(literals []int32) []int32 {
	negations := make([]int32, len(literals))
	for k, literal := range literals {
		negations[k] = -literal
	}
	return negations
}

// A load is a row's distance to the centre or, for the farthest centre, the
// number of columns where they agree: a constant, plus one for each true literal.
type load struct {
	constant int
	literals []int32
}

func charge(loads []load, c *matrix.Column, literals []int32, farthest bool) {
	sign := int32(-1)
	switch {
	case !farthest:
		for _, row := range c.Dummies {
			loads[row].constant++
		}
	case len(c.Options) == 1:
		for row := range loads {
			loads[row].constant++
		}
		for _, row := range c.Dummies {
			loads[row].constant--
		}
	default:
		sign = +1
	}
	if literals == nil {
		return
	}
	for row, held := range c.Cells {
		if held != matrix.Hole {
			loads[row].literals = append(loads[row].literals, sign*literals[held])
		}
	}
}

func (f *Formula) limitCentreRows(loads []load) {
	var others []int32
	for row, l := range loads {
		other := -f.declare(certificate.IsCentre, int32(row+1))
		others = append(others, other)
		f.add(limit{verb: certificate.CentreRow, of: int32(row + 1), literals: l.literals, most: -l.constant, excuse: other})
	}
	f.add(limit{verb: certificate.SomeCentre, literals: others, most: len(others) - 1})
}

func (f *Formula) limitRows(loads []load, spare int, budget func(row int) int) {
	if spare >= len(loads) {
		return
	}
	var outliers []int32
	for row, l := range loads {
		rowLimit := limit{verb: certificate.RowBudget, of: int32(row + 1), literals: l.literals, most: budget(row) - l.constant}
		if spare > 0 && rowLimit.most < len(l.literals) {
			rowLimit.excuse = f.declare(certificate.IsOutlier, rowLimit.of)
			outliers = append(outliers, rowLimit.excuse)
		}
		f.add(rowLimit)
	}
	f.add(limit{verb: certificate.FewOutliers, literals: outliers, most: spare})
}

// Variables counts the variables, without those that counting in clauses adds.
func (f *Formula) Variables() int { return len(f.declarations) }

// Centre spells out the centre that the true literals of a model stand for. A
// variable that the model leaves out is false.
func (f *Formula) Centre(model []int32) ([]string, error) {
	values := make([]bool, f.Variables()+1)
	for _, literal := range model {
		if literal > 0 && int(literal) < len(values) {
			values[literal] = true
		}
	}
	isTrue := func(literal int32) bool { return values[max(literal, -literal)] == (literal > 0) }
	centre := make([]string, len(f.columns))
	for j, c := range f.columns {
		option := 0
		if c.literals != nil {
			option = slices.IndexFunc(c.literals, isTrue)
		}
		if option < 0 || c.literals != nil && slices.ContainsFunc(c.literals[option+1:], isTrue) {
			return nil, fmt.Errorf("the model does not give column %d exactly one symbol", j+1)
		}
		centre[j] = c.options[option]
	}
	return centre, nil
}
