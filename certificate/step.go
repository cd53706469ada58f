package certificate

import "strconv"

// A Rule is a kind of step in a tree proof.
type Rule uint8

// The rules of a tree proof. Steps come in depth-first order, and each applies
// to the first node that is still open.
const (
	// Leaf closes the node: no centre in it meets the weighted sum of rows.
	Leaf Rule = iota
	// Fix adds Limits whose opposites the weighted sum of rows refutes.
	Fix
	// Branch has a child for Limits[0], then a child for its opposite.
	Branch
	// Split has a child where the weighted sum of counts is at most Most, then
	// a child where it is more. Each child gains its inequality as a row.
	Split
	// Parity has a child where all of Rows have a unit of budget to spare, then
	// a child where all of Others have.
	Parity
	// Keep has a child where the equal Rows are within budget, then a child
	// where they are outliers.
	Keep
	// Omit is Keep with its children in the other order.
	Omit
	// Drop gives up the weighted rows, one of which must be an outlier.
	Drop
	// Centre has a child where Rows[0] is the centre, then goes on without it.
	Centre
	// Far rules out Rows[0] as the centre, since Others are too far from it.
	Far
	// Open leaves the node to the part of a split instance named Part.
	Open
)

var ruleNames = [...]string{"leaf", "fix", "branch", "split", "parity", "keep", "omit", "drop", "centre", "far", "open"}

// String returns the word that begins the rule's line.
func (r Rule) String() string {
	if int(r) >= len(ruleNames) {
		return "rule " + strconv.Itoa(int(r))
	}
	return ruleNames[r]
}

// A Step is a line of a tree proof. Rows and options count from 0 here, and
// from 1 in the file.
type Step struct {
	Rule Rule
	// Weights weigh rows, except in a Split, where they weigh options.
	Weights      []Weight
	Limits       []Limit
	Rows, Others []int32
	Most         int64
	Part         string
}

// A Weight multiplies the row or option numbered Of.
type Weight struct {
	Of int32
	By int64
}

// A Limit says that at most, or at least, Count columns take an option.
type Limit struct {
	Option  int32
	Count   int32
	AtLeast bool
}

// Opposite returns the limit that holds exactly when l does not.
func (l Limit) Opposite() Limit {
	if l.AtLeast {
		return Limit{Option: l.Option, Count: l.Count - 1}
	}
	return Limit{Option: l.Option, Count: l.Count + 1, AtLeast: true}
}

// Append appends the step's line to b.
func (s *Step) Append(b []byte) []byte {
	b = append(b, s.Rule.String()...)
	for _, weight := range s.Weights {
		b = strconv.AppendInt(append(appendNumbered(b, weight.Of), ':'), weight.By, 10)
	}
	for _, limit := range s.Limits {
		relation := "<="
		if limit.AtLeast {
			relation = ">="
		}
		b = strconv.AppendInt(append(appendNumbered(b, limit.Option), relation...), int64(limit.Count), 10)
	}
	for _, row := range s.Rows {
		b = appendNumbered(b, row)
	}
	if len(s.Others) > 0 {
		b = append(b, " /"...)
	}
	for _, row := range s.Others {
		b = appendNumbered(b, row)
	}
	if s.Rule == Split {
		b = strconv.AppendInt(append(b, " <="...), s.Most, 10)
	}
	if s.Rule == Open {
		b = append(append(b, ' '), s.Part...)
	}
	return append(b, '\n')
}

// Settled is the class of a column whose best option needs no search.
const Settled = -1

// AppendClasses appends the line that opens a tree proof: each column's class,
// or [Settled]. Classes count from 0 here, and from 1 in the file.
func AppendClasses(b []byte, classes []int32) []byte {
	b = append(b, "classes"...)
	for _, class := range classes {
		b = appendNumbered(b, class)
	}
	return append(b, '\n')
}

func appendNumbered(b []byte, index int32) []byte {
	return strconv.AppendInt(append(b, ' '), int64(index)+1, 10)
}
