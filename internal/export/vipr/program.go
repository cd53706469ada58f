package vipr

import (
	"slices"

	"github.com/rmc/rmc/certificate"
	"github.com/rmc/rmc/matrix"
)

// A program is a problem's integer program. Facts speak of its quantities, each
// a sum of its variables: first the proof's options, then those of the columns
// that the proof calls settled, then one quantity for each other variable.
type program struct {
	matrix.Problem
	rows, columns int
	groups        []group
	classes       int // the groups that are the proof's classes, which come first
	// variables lists what each quantity adds up.
	variables [][]int32
	// symbols has each column's options, whose variables begin at firstVariable.
	symbols       [][]string
	firstVariable []int32
	variableCount int32
	// A row is at its base distance from a centre that takes none of its options.
	base []int64

	// These are quantities, of which a problem may lack any.
	radius, firstOutlier, firstCentre int32

	// These are set as the constraints are written.
	radiusCap                                   *fact
	outlierCap, someCentre                      *fact
	firstColumnLine, firstRowLine, firstOwnLine int
}

// A group is some alike columns, whose options are the quantities from first up to end.
type group struct {
	columns    []int
	cells      []int32
	first, end int32
}

// newProgram takes the proof's classes, or nil if there is no proof.
func newProgram(problem matrix.Problem, classOf []int32) *program {
	p := &program{Problem: problem}
	p.rows, p.columns = problem.Matrix.Size()
	p.base = make([]int64, p.rows)
	var settled []group
	for j, column := range problem.Columns() {
		p.symbols = append(p.symbols, slices.Clone(column.Options))
		p.firstVariable = append(p.firstVariable, p.variableCount)
		p.variableCount += int32(len(column.Options))
		p.charge(column)
		switch {
		case classOf == nil || classOf[j] == certificate.Settled:
			settled = append(settled, group{columns: []int{j}, cells: slices.Clone(column.Cells)})
		case int(classOf[j]) == len(p.groups):
			p.groups = append(p.groups, group{columns: []int{j}, cells: slices.Clone(column.Cells)})
		default:
			p.groups[classOf[j]].columns = append(p.groups[classOf[j]].columns, j)
		}
	}
	p.classes, p.groups = len(p.groups), append(p.groups, settled...)
	for k := range p.groups {
		p.addOptions(&p.groups[k])
	}
	p.radius = p.addVariables(problem.Bounds == nil, 1)
	p.firstOutlier = p.addVariables(p.hasOutliers(), p.rows)
	p.firstCentre = p.addVariables(problem.Local, p.rows)
	return p
}

func (p *program) hasOutliers() bool { return p.MaxOutliers() > 0 }

// charge adds a column to the base distances. A hole counts only against the
// farthest centre, and only if it can be filled to differ.
func (p *program) charge(column *matrix.Column) {
	holeCounts := p.Farthest && len(column.Options) > 1
	for i, cell := range column.Cells {
		if cell != matrix.Hole || holeCounts {
			p.base[i]++
		}
	}
	if !holeCounts {
		for _, i := range column.Dummies {
			p.base[i]++
		}
	}
}

func (p *program) addOptions(g *group) {
	g.first = int32(len(p.variables))
	for option := range int32(len(p.symbols[g.columns[0]])) {
		variables := make([]int32, len(g.columns))
		for k, j := range g.columns {
			variables[k] = p.firstVariable[j] + option
		}
		p.variables = append(p.variables, variables)
	}
	g.end = int32(len(p.variables))
}

// addVariables returns the quantity of the first, if they are wanted.
func (p *program) addVariables(wanted bool, count int) int32 {
	first := int32(len(p.variables))
	for k := 0; wanted && k < count; k++ {
		p.variables = append(p.variables, []int32{p.variableCount})
		p.variableCount++
	}
	return first
}

// matches returns a multiple of the number of columns where a row and the centre agree.
func (p *program) matches(row int32, by int64) (terms []term) {
	for _, g := range p.groups {
		if cell := g.cells[row]; cell != matrix.Hole {
			terms = append(terms, term{Of: g.first + cell, By: by})
		}
	}
	return terms
}

// rowConstraint keeps a row within the radius or its own bound, unless it is an
// outlier. For the farthest centre it keeps the row at the radius or beyond.
func (p *program) rowConstraint(row int32) *fact {
	f := &fact{line: p.firstRowLine + int(row)}
	if p.Farthest {
		f.terms, f.most = append(p.matches(row, 1), term{Of: p.radius, By: 1}), p.base[row]
		return f
	}
	f.terms, f.most, f.negated = p.matches(row, -1), -p.base[row], true
	if p.Bounds != nil {
		f.most += int64(min(p.Bounds[row], p.columns))
	} else {
		f.terms = append(f.terms, term{Of: p.radius, By: -1})
	}
	if p.hasOutliers() {
		f.terms = append(f.terms, term{Of: p.firstOutlier + row, By: -int64(p.columns)})
	}
	return f
}

// ownConstraint puts a row at distance 0 if it is the local centre.
func (p *program) ownConstraint(row int32) *fact {
	terms := p.matches(row, -1)
	if p.base[row] > 0 {
		terms = append(terms, term{Of: p.firstCentre + row, By: p.base[row]})
	}
	return &fact{terms: terms, negated: true, line: p.firstOwnLine + int(row)}
}

// notNegative says that a quantity is at least 0. The first constraints say so of each variable.
func (p *program) notNegative(quantity int32) *fact {
	terms, variables := []term{{Of: quantity, By: -1}}, p.variables[quantity]
	if len(variables) == 1 {
		return &fact{terms: terms, negated: true, line: int(variables[0]) + 1}
	}
	return follows(terms, 0, func() (uses []use) {
		for _, variable := range variables {
			uses = append(uses, use{&fact{negated: true, line: int(variable) + 1}, 1})
		}
		return uses
	})
}

// filled says that a group's counts add up to at most its size or, with the sign -1, at least.
func (p *program) filled(g group, sign int64) *fact {
	f := follows(each(g.first, g.end, sign), sign*int64(len(g.columns)), func() (uses []use) {
		for _, j := range g.columns {
			uses = append(uses, use{&fact{negated: sign < 0, line: p.firstColumnLine + j}, 1})
		}
		return uses
	})
	if len(g.columns) == 1 {
		f.negated, f.line = sign < 0, p.firstColumnLine+g.columns[0]
	}
	return f
}

// trivialBound is the bound on the radius that holds for any matrix.
func (p *program) trivialBound() *fact {
	if p.Farthest {
		return p.radiusCap
	}
	return p.notNegative(p.radius)
}

// each returns one multiple of each quantity from first up to end.
func each(first, end int32, by int64) []term {
	terms := make([]term, 0, end-first)
	for quantity := first; quantity < end; quantity++ {
		terms = append(terms, term{Of: quantity, By: by})
	}
	return terms
}
