package proof

import "github.com/rmc/rmc/certificate"

// Leaf closes the current node, whose centres cannot meet the weighted rows. A
// node whose limits contradict each other needs no weights.
func (l *Log) Leaf(weights ...Weight) { l.weighted(certificate.Leaf, weights, nil) }

// Drop gives up the weighted rows, one of which must be an outlier.
func (l *Log) Drop(weights ...Weight) { l.weighted(certificate.Drop, weights, nil) }

// Fix adds limits, each of which the weights force in the node as it stands.
func (l *Log) Fix(weights []Weight, limits ...Limit) { l.weighted(certificate.Fix, weights, limits) }

// Branch opens a child with a limit. The child with its opposite comes next.
func (l *Log) Branch(limit Limit) { l.weighted(certificate.Branch, nil, []Limit{limit}) }

func (l *Log) weighted(rule certificate.Rule, weights []Weight, limits []Limit) {
	if l == nil {
		return
	}
	step := l.blank(rule)
	step.Weights, step.Limits = append(step.Weights, weights...), append(step.Limits, limits...)
	for k, weight := range weights {
		step.Weights[k].Of = l.row(weight.Of)
	}
	for k, limit := range limits {
		step.Limits[k].Option = l.model.ProofOption[limit.Option]
	}
	l.Step(step)
}

// Split opens a child where the weighted sum of counts is at most most. The
// child where it is more comes next.
func (l *Log) Split(terms []Weight, most int64) {
	if l == nil {
		return
	}
	step := l.blank(certificate.Split)
	for _, term := range terms {
		step.Weights = append(step.Weights, Weight{Of: l.model.ProofOption[term.Of], By: term.By})
	}
	step.Most = most
	l.Step(step)
}

// Parity opens a child where one group's budgets are 1 less. The child where
// the other group's are comes next.
func (l *Log) Parity(group, others []int32) {
	if l == nil {
		return
	}
	step := l.blank(certificate.Parity)
	for _, row := range group {
		step.Rows = append(step.Rows, l.row(row))
	}
	for _, row := range others {
		step.Others = append(step.Others, l.row(row))
	}
	l.Step(step)
}

// Keep opens a child where a row is no outlier. The child where it is comes next.
func (l *Log) Keep(row int32) { l.outlier(certificate.Keep, row) }

// Omit opens a child where a row is an outlier. The child where it is not comes next.
func (l *Log) Omit(row int32) { l.outlier(certificate.Omit, row) }

func (l *Log) outlier(rule certificate.Rule, row int32) {
	if l != nil {
		step := l.blank(rule)
		step.Rows = append(step.Rows, l.model.Sources[row]...)
		l.Step(step)
	}
}

func (l *Log) blank(rule certificate.Rule) *certificate.Step {
	s := &l.step
	*s = certificate.Step{Rule: rule, Weights: s.Weights[:0], Limits: s.Limits[:0], Rows: s.Rows[:0], Others: s.Others[:0]}
	return s
}

func (l *Log) row(row int32) int32 {
	if int(row) >= l.model.Rows {
		return row - int32(l.model.Rows) + int32(l.matrixRows)
	}
	return l.model.Sources[row][0]
}
