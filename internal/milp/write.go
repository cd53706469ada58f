package milp

import (
	"bufio"
	"fmt"
	"io"

	"github.com/rmc/rmc/internal/formula"
)

// WriteLP writes the program in the LP format of CPLEX.
func (p *Program) WriteLP(w io.Writer) error {
	const termsPerLine = 10 // some readers limit the length of a line
	out := bufio.NewWriter(w)
	goal := "Minimize"
	if p.sense < 0 {
		goal = "Maximize"
	}
	fmt.Fprintf(out, "\\ %s\n%s\n objective: radius\nSubject To\n", formula.Stamp, goal)
	for _, c := range p.constraints {
		fmt.Fprintf(out, " %s:", c.name)
		for k, t := range c.terms {
			if k > 0 && k%termsPerLine == 0 {
				fmt.Fprint(out, "\n ")
			}
			fmt.Fprintf(out, " %+d %s", t.coefficient, p.variables[t.variable].name)
		}
		if _, err := fmt.Fprintf(out, " %s %d\n", c.relation("<=", "="), c.right); err != nil {
			return err
		}
	}
	fmt.Fprintln(out, "Bounds")
	for _, v := range p.variables {
		fmt.Fprintf(out, " 0 <= %s <= %d\n", v.name, v.most)
	}
	fmt.Fprintln(out, "General")
	for _, v := range p.variables {
		fmt.Fprintf(out, " %s\n", v.name)
	}
	fmt.Fprintln(out, "End")
	return out.Flush()
}

func (c constraint) relation(atMost, exactly string) string {
	if c.isExact {
		return exactly
	}
	return atMost
}

// WriteMPS writes the program in free MPS format. Not every solver reads a
// sense there, so for the farthest centre it minimises the radius's negative.
func (p *Program) WriteMPS(w io.Writer) error {
	type entry struct{ constraint, coefficient int }
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, "* %s\nNAME rmc FREE\nROWS\n N objective\n", formula.Stamp)
	entries := make([][]entry, len(p.variables))
	for k, c := range p.constraints {
		fmt.Fprintf(out, " %s %s\n", c.relation("L", "E"), c.name)
		for _, t := range c.terms {
			entries[t.variable] = append(entries[t.variable], entry{k, t.coefficient})
		}
	}
	fmt.Fprint(out, "COLUMNS\n MARKER 'MARKER' 'INTORG'\n")
	for k, v := range p.variables {
		if k == radius {
			fmt.Fprintf(out, " %s objective %d\n", v.name, p.sense)
		} else if len(entries[k]) == 0 { // a variable exists only through its entries
			fmt.Fprintf(out, " %s objective 0\n", v.name)
		}
		for _, e := range entries[k] {
			if _, err := fmt.Fprintf(out, " %s %s %d\n", v.name, p.constraints[e.constraint].name, e.coefficient); err != nil {
				return err
			}
		}
	}
	fmt.Fprint(out, " MARKER 'MARKER' 'INTEND'\nRHS\n")
	for _, c := range p.constraints {
		fmt.Fprintf(out, " RHS %s %d\n", c.name, c.right)
	}
	fmt.Fprintln(out, "BOUNDS")
	for _, v := range p.variables {
		fmt.Fprintf(out, " UP BOUND %s %d\n", v.name, v.most)
	}
	fmt.Fprintln(out, "ENDATA")
	return out.Flush()
}
