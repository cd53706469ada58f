// Package milp states a problem as an integer program over its column classes,
// writes it for other solvers, and reads their solutions.
package milp

import (
	"fmt"
	"slices"

	"github.com/rmc/rmc/internal/model"
	"github.com/rmc/rmc/matrix"
)

// A Program has integer variables from 0 up, and constraints with integer coefficients.
type Program struct {
	model       *model.Model
	variables   []variable
	constraints []constraint
	// sense is +1 if the radius is minimised, -1 if it is maximised, and 0 for a decision.
	sense int
	// counts gives each option's count in terms of a variable.
	counts []count
}

type variable struct {
	name string
	most int
}

// radius is the first variable. A decision problem fixes it at 0 and makes no
// use of it, but not every solver reads an empty objective.
const radius = 0

// A constraint says that its terms add up to at most, or exactly, its right side.
type constraint struct {
	name    string
	terms   []term
	isExact bool
	right   int
}

type term struct{ variable, coefficient int }

// A count is a constant plus a term, so that one variable serves a class of two options.
type count struct {
	constant int
	term
}

func (c *constraint) add(factor int, n count) {
	c.terms = append(c.terms, term{n.variable, factor * n.coefficient})
	c.right -= factor * n.constant
}

// New states the problem of a whole model.
func New(m *model.Model) *Program {
	p := &Program{model: m}
	_, columns := m.Problem.Matrix.Size()
	switch {
	case m.Problem.IsDecision():
		columns = 0
	case m.Problem.Farthest:
		p.sense = -1
	default:
		p.sense = +1
	}
	p.declare(columns, "radius")
	for class := range m.Classes {
		p.addClass(class)
	}
	p.addRows()
	if m.Problem.Local {
		p.addCentreRows()
	}
	if len(p.constraints) == 0 {
		p.constrain(constraint{name: "always"})
	}
	return p
}

func (p *Program) declare(most int, format string, args ...any) int {
	p.variables = append(p.variables, variable{fmt.Sprintf(format, args...), most})
	return len(p.variables) - 1
}

func (p *Program) constrain(c constraint) {
	if len(c.terms) == 0 { // the file formats have no empty sums
		c.terms = []term{{p.declare(0, "zero%d", len(p.constraints)+1), 1}}
	}
	p.constraints = append(p.constraints, c)
}

func (p *Program) addClass(class int) {
	size, options := int(p.model.Size[class]), int(p.model.First[class+1]-p.model.First[class])
	if options == 2 {
		first := p.declare(size, "x%d_1", class+1)
		p.counts = append(p.counts, count{0, term{first, +1}}, count{size, term{first, -1}})
		return
	}
	all := constraint{name: fmt.Sprint("class", class+1), isExact: true, right: size}
	for option := range options {
		p.counts = append(p.counts, count{0, term{p.declare(size, "x%d_%d", class+1, option+1), 1}})
		all.add(1, p.counts[len(p.counts)-1])
	}
	p.constrain(all)
}

// addRows keeps each row's load within the level, or lifts an outlier's budget
// to the most that its load can be.
func (p *Program) addRows() {
	m := p.model
	level := model.LevelOf(m.Problem, 0) // at a radius of 0
	if p.sense == 0 {
		level = model.Target(m.Problem)
	}
	outliers := constraint{name: "outliers", right: m.Spare}
	for row, sources := range m.Sources {
		c := constraint{name: fmt.Sprint("row", sources[0]+1), right: level - int(m.Base[row])}
		for _, option := range m.Held(row) {
			if int(option) < m.Options {
				c.add(int(m.Gain), p.counts[option])
			}
		}
		if p.sense != 0 {
			c.terms = append(c.terms, term{radius, -p.sense})
		}
		if excess := int(m.Base[row]) - level; excess > 0 && len(sources) <= m.Spare {
			out := p.declare(1, "out%d", sources[0]+1)
			c.terms = append(c.terms, term{out, -excess})
			outliers.terms = append(outliers.terms, term{out, len(sources)})
		}
		p.constrain(c)
	}
	if len(outliers.terms) > 0 {
		p.constrain(outliers)
	}
}

// addCentreRows picks one row as read, and gives it every column of each option that it holds.
func (p *Program) addCentreRows() {
	m := p.model
	rows, _ := m.Problem.Matrix.Size()
	scout, one := model.NewPlanes(m.Problem).Scout(), constraint{name: "centre", isExact: true, right: 1}
	picks := make([]int, rows) // 0 for a row that cannot be the centre
	for row := range picks {
		if !scout.HoldsDummy(int32(row)) {
			picks[row] = p.declare(1, "centre%d", row+1)
			one.terms = append(one.terms, term{picks[row], 1})
		}
	}
	p.constrain(one)
	class := 0
	for j, column := range m.Problem.Columns() {
		if int(m.ColumnClass[j]) == class {
			p.followCentreRow(class, column, picks)
			class++
		}
	}
}

func (p *Program) followCentreRow(class int, column *matrix.Column, picks []int) {
	follows := make([]constraint, len(column.Options))
	for row, held := range column.Cells {
		if held != matrix.Hole && picks[row] != 0 {
			follows[held].terms = append(follows[held].terms, term{picks[row], int(p.model.Size[class])})
		}
	}
	for option, c := range follows {
		c.name = fmt.Sprintf("follow%d_%d", class+1, option+1)
		c.add(-1, p.counts[int(p.model.First[class])+option])
		p.constrain(c)
	}
}

// isMetBy checks a solution in exact arithmetic, and names what it breaks.
func (p *Program) isMetBy(values []int) error {
	for k, v := range p.variables {
		if values[k] < 0 || values[k] > v.most {
			return fmt.Errorf("%s is %d, but must be from 0 to %d", v.name, values[k], v.most)
		}
	}
	broken := slices.IndexFunc(p.constraints, func(c constraint) bool {
		sum := 0
		for _, t := range c.terms {
			sum += t.coefficient * values[t.variable]
		}
		return sum > c.right || c.isExact && sum < c.right
	})
	if broken >= 0 {
		return fmt.Errorf("the solution breaks the constraint %s", p.constraints[broken].name)
	}
	return nil
}
