package twosat

import (
	"errors"
	"slices"

	"github.com/rmc/rmc/internal/model"
	"github.com/rmc/rmc/internal/proof"
)

// Refute closes the log's node, given an option whose variable is contradictory
// under budgets of 0 and 1. It branches on the option, and follows each side's
// implications until a row is overspent.
//
// The proof has only the two chains that lead there. A chain uses no row and no
// column twice, so the checker's passes over a row and a column for each link
// add up to a few passes over the cells.
func Refute(m *model.Model, budgets []int32, option int32, log *proof.Log, pause func(steps int64) error) error {
	log.Branch(proof.Limit{Option: option, Count: 1, AtLeast: true})
	for _, taken := range []bool{true, false} {
		p := newPropagation(m, budgets)
		if taken {
			p.take(option, nil)
		} else {
			p.charge(option, nil)
		}
		if err := p.run(pause); err != nil {
			return err
		}
		if err := p.write(log, pause); err != nil {
			return err
		}
	}
	return nil
}

// A link says that a row, having no budget left, forces an option. Its cause
// took that budget, and is nil if the branch did or there was none.
type link struct {
	row, option int32
	cause       *link
}

// A payment is the column in which a row differs from the centre, and why.
type payment struct {
	column int32
	cause  *link
}

const none = -1

type propagation struct {
	m       *model.Model
	budgets []int32
	fixed   []bool
	paid    []payment
	// spent queues the rows that have no budget left.
	spent []int32
	// overspent is a row that lastStraw charged once too often, or none.
	overspent int32
	lastStraw *link
}

func newPropagation(m *model.Model, budgets []int32) *propagation {
	p := &propagation{m: m, budgets: budgets, fixed: make([]bool, m.Classes), overspent: none}
	p.paid = slices.Repeat([]payment{{column: none}}, m.Rows)
	for row, budget := range budgets {
		if budget == 0 {
			p.spent = append(p.spent, int32(row))
		}
	}
	return p
}

func (p *propagation) take(option int32, cause *link) {
	column := p.m.ClassOf[option]
	p.fixed[column] = true
	for other := p.m.First[column]; other < p.m.First[column+1]; other++ {
		if other != option {
			p.charge(other, cause)
		}
	}
}

func (p *propagation) charge(option int32, cause *link) {
	column := p.m.ClassOf[option]
	for _, row := range p.m.Holders(option) {
		switch paid := &p.paid[row]; {
		case p.overspent != none:
			return
		case paid.column == column:
		case paid.column != none || p.budgets[row] == 0:
			p.overspent, p.lastStraw = row, cause
		default:
			*paid = payment{column, cause}
			p.spent = append(p.spent, row)
		}
	}
}

func (p *propagation) run(pause func(steps int64) error) error {
	for k := 0; p.overspent == none; k++ {
		if k == len(p.spent) {
			return errors.New("the implications of a contradictory variable end without a conflict")
		}
		row, steps := p.spent[k], p.m.Classes
		for column, option := range p.m.Held(int(row)) {
			if int(option) < p.m.Options && !p.fixed[column] && int32(column) != p.paid[row].column && p.overspent == none {
				p.take(option, &link{row, option, p.paid[row].cause})
				steps += p.m.Rows
			}
		}
		if err := pause(int64(steps)); err != nil {
			return err
		}
	}
	return nil
}

func (p *propagation) write(log *proof.Log, pause func(steps int64) error) error {
	var links []*link
	for _, last := range []*link{p.paid[p.overspent].cause, p.lastStraw} {
		for ; last != nil; last = last.cause {
			links = append(links, last)
		}
	}
	for _, l := range slices.Backward(links) {
		log.Fix([]proof.Weight{{Of: l.row, By: 1}}, proof.Limit{Option: l.option, Count: 1, AtLeast: true})
		if err := pause(int64(p.m.Rows + p.m.Options)); err != nil {
			return err
		}
	}
	log.Leaf(proof.Weight{Of: p.overspent, By: 1})
	return nil
}
