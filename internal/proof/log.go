package proof

import (
	"fmt"
	"sync"

	"github.com/rmc/rmc/certificate"
	"github.com/rmc/rmc/internal/model"
	"github.com/rmc/rmc/verify"
)

// A Weight is a certificate's, here in the numbering of the engine's model.
type Weight = certificate.Weight

// A Limit is a certificate's, here in the numbering of the engine's model.
type Limit = certificate.Limit

// A Log takes the steps of a tree proof, depth first, in the terms of an
// engine's model. The rows that Split adds are numbered after the model's.
// docs/certificate.md has the rules.
//
// A Log serves one goroutine. A nil Log ignores everything, so an engine needs
// no second path for running without a proof.
type Log struct {
	model *model.Model
	*branch
}

// A branch is the subtree that a Log and its views write.
type branch struct {
	*whole
	tree   *verify.Tree // nil in a dry run
	text   *stream
	step   certificate.Step
	shares []float64
}

// whole is what all the forks of a proof share.
type whole struct {
	mu         sync.Mutex
	matrixRows int
	shares     []float64
	err        error
}

// New starts the refutation of a level of m, whose classes verify has checked.
// Its text is kept only if keep is set.
func New(m *model.Model, classes *verify.Classes, level int, keep bool) *Log {
	l := Dry(m)
	l.tree = classes.Refute(level)
	if keep {
		l.text = &stream{spool: &spool{}, buffer: certificate.AppendClasses(nil, m.ColumnClass)}
	}
	return l
}

// Dry returns a Log that checks and keeps nothing, and only learns which rows have a part.
func Dry(m *model.Model) *Log {
	rows, _ := m.Problem.Matrix.Size()
	shared := &whole{matrixRows: rows, shares: make([]float64, rows)}
	return &Log{model: m, branch: &branch{whole: shared, text: &stream{}, shares: make([]float64, rows)}}
}

// Under returns a view of l that takes its steps in the terms of a model derived from l's.
func (l *Log) Under(sub *model.Model) *Log {
	if l == nil {
		return nil
	}
	return &Log{model: sub, branch: l.branch}
}

// Fork hands the current node to a new Log, and moves l on to the next node.
// The fork must be ended before the proof is.
func (l *Log) Fork() *Log {
	if l == nil {
		return nil
	}
	fork := &branch{whole: l.whole, text: &stream{spool: l.text.spool}, shares: make([]float64, l.matrixRows)}
	if l.tree != nil {
		fork.tree = l.tree.Fork()
	}
	if l.text.spool != nil {
		l.text.flush()
		l.text.pieces = append(l.text.pieces, piece{fork: fork.text})
	}
	return &Log{model: l.model, branch: fork}
}

// End hands over what a fork has written.
func (l *Log) End() {
	if l == nil {
		return
	}
	l.text.flush()
	l.text.buffer = nil
	l.mu.Lock()
	defer l.mu.Unlock()
	for row, share := range l.shares {
		l.whole.shares[row] += share
	}
	clear(l.shares)
}

// Uses ends a dry run, and returns a test of whether a matrix row had a part in it.
func (l *Log) Uses() func(matrixRow int32) bool {
	l.End()
	return func(row int32) bool { return l.whole.shares[row] > 0 }
}

// Finish returns the proof if verify has accepted all of it. A nil Log gives a nil Proof.
func (l *Log) Finish() (*Proof, error) {
	if l == nil {
		return nil, nil
	}
	proof, err := l.FinishOpen()
	if err == nil && !l.tree.Proven() {
		l.Discard()
		return nil, fmt.Errorf("%w: a branch is still open", ErrRejected)
	}
	return proof, err
}

// FinishOpen is like Finish for a proof with Open steps, which refutes nothing by itself.
func (l *Log) FinishOpen() (*Proof, error) {
	l.End()
	if l.err != nil {
		l.Discard()
		return nil, fmt.Errorf("%w: %w", ErrRejected, l.err)
	}
	return &Proof{Kind: certificate.TreeProof, Shares: l.whole.shares, text: l.text}, nil
}

// Discard frees a proof that will not be finished.
func (l *Log) Discard() {
	if l != nil && l.text.spool != nil {
		l.text.spool.close()
	}
}

// Step takes a step that is already in the proof's own numbering.
func (l *Log) Step(step *certificate.Step) {
	if l == nil {
		return
	}
	l.countShares(step)
	if l.tree != nil {
		if err := l.tree.Step(step); err != nil {
			l.mu.Lock()
			l.err = err
			l.mu.Unlock()
		}
	}
	if l.text.spool != nil {
		if l.text.buffer = step.Append(l.text.buffer); len(l.text.buffer) >= flushSize {
			l.text.flush()
		}
	}
}

// countShares gives each leaf one unit to share out. Rows that only help on the
// way there get a token share.
func (l *Log) countShares(step *certificate.Step) {
	const token = 1e-9
	if step.Rule == certificate.Split {
		return
	}
	var total int64
	for _, weight := range step.Weights {
		total += weight.By
	}
	var unit float64
	if step.Rule != certificate.Fix && total > 0 {
		unit = 1 / float64(total)
	}
	shares := l.shares
	for _, weight := range step.Weights {
		if row := int(weight.Of); uint(row) < uint(len(shares)) && weight.By > 0 {
			shares[row] += token + float64(float64(weight.By)*unit)
		}
	}
	for _, row := range step.Others {
		l.shares[row] += token
		if step.Rule == certificate.Far {
			l.shares[row] += 1 / float64(len(step.Others))
		}
	}
	if step.Rule == certificate.Parity {
		for _, row := range step.Rows {
			l.shares[row] += token
		}
	}
}
