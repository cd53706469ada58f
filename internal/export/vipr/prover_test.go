package vipr

import (
	"math/rand/v2"
	"slices"

	"github.com/rmc/rmc/certificate"
	"github.com/rmc/rmc/internal/model"
	"github.com/rmc/rmc/verify"
)

// A prover refutes a level by trying steps at random and keeping those that
// verify accepts, so its proofs are far stranger than an engine's.
type prover struct {
	*rand.Rand
	model   *model.Model
	rows    int
	steps   []certificate.Step
	current *verify.Tree
}

// try takes a step if verify accepts it. A rejected step spoils a tree, so the tree is then built again.
func (p *prover) try(fresh func() *verify.Tree, s certificate.Step) bool {
	if p.current.Step(&s) == nil {
		p.steps = append(p.steps, s)
		return true
	}
	p.current = fresh()
	for k := range p.steps {
		_ = p.current.Step(&p.steps[k])
	}
	return false
}

// prove reports whether it finished within some dozens of steps.
func (p *prover) prove(fresh func() *verify.Tree) bool {
	p.current = fresh()
	for tries := 0; tries < 1500 && len(p.steps) < 80 && !p.current.Proven(); tries++ {
		p.try(fresh, p.step())
	}
	return p.current.Proven()
}

func (p *prover) step() certificate.Step {
	rows := make([]int32, p.rows)
	for k, row := range p.Perm(p.rows) {
		rows[k] = int32(row)
	}
	cut, end := min(p.rows, 1+p.IntN(2)), min(p.rows, 2+p.IntN(3))
	switch roll := p.IntN(100); {
	case roll < 8:
		return certificate.Step{Rule: certificate.Drop, Weights: p.weights()}
	case roll < 12:
		return certificate.Step{Rule: certificate.Far, Rows: rows[:1], Others: rows[1:end]}
	case roll < 22:
		return certificate.Step{Rule: certificate.Centre, Rows: rows[:1]}
	case roll < 25:
		return certificate.Step{Rule: certificate.Parity, Rows: rows[:cut], Others: rows[cut:end]}
	case roll < 27 && (p.model.Spare > 0 || p.IntN(8) == 0):
		return certificate.Step{Rule: certificate.Keep + certificate.Rule(p.IntN(2)), Rows: rows[:cut]}
	case roll < 70 || p.model.Options == 0:
		return certificate.Step{Rule: certificate.Leaf, Weights: p.weights()}
	case roll < 72:
		return certificate.Step{Rule: certificate.Branch, Limits: p.limits()[:1]}
	case roll < 73:
		terms := []term{{Of: p.option(), By: p.Int64N(5) - 2}, {Of: p.option(), By: p.Int64N(5) - 2}}
		return certificate.Step{Rule: certificate.Split, Weights: terms, Most: p.Int64N(3) - 1}
	}
	return certificate.Step{Rule: certificate.Fix, Weights: p.weights(), Limits: p.limits()}
}

func (p *prover) option() int32 { return p.Int32N(int32(p.model.Options)) }

func (p *prover) weights() (weights []certificate.Weight) {
	for range 1 + p.IntN(4) {
		weights = append(weights, certificate.Weight{Of: p.Int32N(int32(p.rows + p.IntN(2))), By: p.Int64N(4)})
	}
	return weights
}

// limits draws limits that say something at the root.
func (p *prover) limits() (limits []certificate.Limit) {
	for range 1 + p.IntN(2) {
		option := p.option()
		limit := certificate.Limit{Option: option, Count: p.Int32N(p.model.Size[p.model.ClassOf[option]])}
		limits = append(limits, []certificate.Limit{limit, limit.Opposite()}[p.IntN(2)])
	}
	return slices.Compact(limits)
}
