package vipr

import (
	"bufio"
	"fmt"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/rmc/rmc/certificate"
	"github.com/rmc/rmc/verify"
)

const legend = `% Written by rmc for the matrix with the digest {digest}.
% Every variable is an integer and at least 0. Rows and columns count from 1.
% xJ_S is 1 if the centre has the symbol S, percent-encoded, in column J.
% d is the radius, yI is 1 if row I is an outlier, and zI if it is the centre.
% columnJ gives column J one symbol. rowI counts where the centre matches row I.
VER 1.0
`

// write writes the variables, the objective and the constraints, and returns
// the number of constraints.
func (p *program) write(w *bufio.Writer) int {
	names := p.variableNames()
	_, _ = w.WriteString(strings.Replace(legend, "{digest}", certificate.Digest(p.Matrix), 1))
	fmt.Fprintf(w, "VAR %d\n%s\nINT %d\n", len(names), strings.Join(names, "\n"), len(names))
	for variable := range names {
		fmt.Fprintln(w, variable)
	}
	switch {
	case p.Bounds != nil:
		fmt.Fprint(w, "OBJ min\n0\n")
	case p.Farthest:
		fmt.Fprintf(w, "OBJ max\n1 %d 1\n", p.variables[p.radius][0])
	default:
		fmt.Fprintf(w, "OBJ min\n1 %d 1\n", p.variables[p.radius][0])
	}
	return p.writeConstraints(w, names)
}

func (p *program) variableNames() (names []string) {
	for j, symbols := range p.symbols {
		for _, symbol := range symbols {
			names = append(names, "x"+strconv.Itoa(j+1)+"_"+url.PathEscape(symbol))
		}
	}
	if p.Bounds == nil {
		names = append(names, "d")
	}
	for i := 0; p.hasOutliers() && i < p.rows; i++ {
		names = append(names, "y"+strconv.Itoa(i+1))
	}
	for i := 0; p.Local && i < p.rows; i++ {
		names = append(names, "z"+strconv.Itoa(i+1))
	}
	return names
}

// numberConstraints gives each constraint its line. It returns how many there
// are, and how many of them are bounds on one variable.
func (p *program) numberConstraints() (lines, bounds int) {
	lines = int(p.variableCount)
	take := func(count int) int {
		lines += count
		return lines - count + 1
	}
	if p.Bounds == nil {
		p.radiusCap = &fact{terms: each(p.radius, p.radius+1, 1), most: int64(p.columns), line: take(1)}
	}
	bounds = lines
	p.firstColumnLine, p.firstRowLine = take(p.columns), take(p.rows)
	if p.hasOutliers() {
		everyRow := each(p.firstOutlier, p.firstOutlier+int32(p.rows), 1)
		p.outlierCap = &fact{terms: everyRow, most: int64(min(p.MaxOutliers(), p.rows)), line: take(1)}
	}
	if p.Local {
		p.someCentre = &fact{terms: each(p.firstCentre, p.firstCentre+int32(p.rows), -1), most: -1, negated: true, line: take(1)}
		p.firstOwnLine = take(p.rows)
	}
	return lines, bounds
}

func (p *program) writeConstraints(w *bufio.Writer, names []string) int {
	lines, bounds := p.numberConstraints()
	fmt.Fprintf(w, "CON %d %d\n", lines, bounds)
	constrain := func(name string, f *fact) {
		if f != nil {
			b := p.appendTerms(f.appendRelation(append(w.AvailableBuffer(), name...)), f.terms, f.sign())
			_, _ = w.Write(append(b, '\n')) // Flush reports the error
		}
	}
	for variable, name := range names {
		fmt.Fprintf(w, "min_%s G 0 1 %d 1\n", name, variable)
	}
	constrain("max_d", p.radiusCap)
	for j, symbols := range p.symbols {
		fmt.Fprintf(w, "column%d E 1 %d", j+1, len(symbols))
		for option := range int32(len(symbols)) {
			fmt.Fprintf(w, " %d 1", p.firstVariable[j]+option)
		}
		fmt.Fprintln(w)
	}
	for row := range int32(p.rows) {
		constrain(fmt.Sprint("row", row+1), p.rowConstraint(row))
	}
	constrain("outliers", p.outlierCap)
	constrain("local", p.someCentre)
	for row := int32(0); p.Local && int(row) < p.rows; row++ {
		constrain(fmt.Sprint("centre", row+1), p.ownConstraint(row))
	}
	return lines
}

// appendTerms appends a multiple of some terms, spelled out in variables.
func (p *program) appendTerms(b []byte, terms []term, by int64) []byte {
	var count int
	for _, t := range terms {
		count += len(p.variables[t.Of])
	}
	b = appendNumber(b, int64(count))
	for _, t := range terms {
		for _, variable := range p.variables[t.Of] {
			b = appendNumber(appendNumber(b, int64(variable)), by*t.By)
		}
	}
	return b
}

// hasNoSolution reports whether a claim is that the program has none, and not
// just none that is good enough.
func (p *program) hasNoSolution(claim verify.Claim) bool {
	return claim.Infeasible && (p.Bounds != nil || claim.Bound > p.columns)
}

// writeClaim writes the relation to prove, and the centre as a solution.
func (p *program) writeClaim(w *bufio.Writer, claim verify.Claim) {
	lower, upper := "-inf", "inf"
	bound, reached := &lower, &upper
	if p.Farthest {
		bound, reached = reached, bound
	}
	if p.Bounds == nil {
		*bound = strconv.Itoa(claim.Bound)
	}
	if claim.Centre != nil {
		if *reached = strconv.Itoa(claim.Reach.Radius); p.Bounds != nil {
			*reached = "0"
		}
	}
	if p.hasNoSolution(claim) {
		fmt.Fprintln(w, "RTP infeas")
	} else {
		fmt.Fprintln(w, "RTP range", lower, upper)
	}
	if claim.Centre == nil {
		fmt.Fprintln(w, "SOL 0")
		return
	}
	values := p.solution(claim)
	fmt.Fprintf(w, "SOL 1\ncentre %d", len(values))
	for _, value := range values {
		fmt.Fprintf(w, " %d %d", value.Of, value.By)
	}
	fmt.Fprintln(w)
}

// solution returns the variables that a claim's centre sets, with their values.
func (p *program) solution(claim verify.Claim) (values []term) {
	for j, symbol := range claim.Centre {
		// A symbol that no row holds is no nearer to any than the first option.
		option := max(0, slices.Index(p.symbols[j], symbol))
		values = append(values, term{Of: p.firstVariable[j] + int32(option), By: 1})
	}
	set := func(quantity int32, value int) {
		values = append(values, term{Of: p.variables[quantity][0], By: int64(value)})
	}
	if p.Bounds == nil {
		set(p.radius, claim.Reach.Radius)
	}
	for _, row := range claim.Reach.Outliers {
		set(p.firstOutlier+int32(row-1), 1)
	}
	if p.Local {
		set(p.firstCentre+int32(claim.Reach.Row-1), 1)
	}
	return values
}
