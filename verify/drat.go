package verify

import (
	"errors"
	"slices"
)

// drat checks lemmas in the order in which they come. If the formula can be
// satisfied, so can the live clauses together with the literals on the trail.
// Those literals stay when the clauses that forced them are deleted.
type drat struct {
	propagator
	// declared counts the formula's variables. Those that lemmas bring are
	// numbered after them, so that a huge number costs no memory.
	declared int32
	fresh    map[int32]literal
	// byHash finds the live clauses, but for units, by their literals. It is nil until a deletion needs it.
	byHash map[uint64][]clauseID
	// conflict says that the live clauses propagate to a conflict.
	conflict bool

	clause []literal
	marked []bool // by literal: whether clause has it
}

func newDRAT() *drat {
	return &drat{fresh: map[int32]literal{}}
}

func (d *drat) declare() {
	d.declared++
	d.newVariable()
}

func (d *drat) newVariable() literal {
	d.marked = append(d.marked, false, false)
	return d.grow()
}

// load makes numbers the current clause, without repeats.
func (d *drat) load(numbers []int32) {
	for _, l := range d.clause {
		d.marked[l] = false
	}
	d.clause = d.clause[:0]
	for _, number := range numbers {
		variable := max(number, -number)
		l, known := literal(variable-1)*2, variable <= d.declared
		if !known {
			if l, known = d.fresh[variable]; !known {
				l = d.newVariable()
				d.fresh[variable] = l
			}
		}
		if l += literal(bit(number < 0)); !d.marked[l] {
			d.marked[l] = true
			d.clause = append(d.clause, l)
		}
	}
}

// hashOf does not depend on the order of the literals.
func hashOf(clause []literal) (sum uint64) {
	for _, l := range clause {
		mixed := (uint64(l) + 1) * 0x9e3779b97f4a7c15
		sum += (mixed ^ mixed>>29) * 0xbf58476d1ce4e5b9
	}
	return sum
}

// assume adds a clause of the formula.
func (d *drat) assume(numbers []int32) error {
	d.load(numbers)
	return d.add()
}

// derive adds a lemma that has the RUP property, or RAT on its first literal.
func (d *drat) derive(numbers []int32) error {
	if d.load(numbers); d.conflict {
		return nil
	}
	if d.isUntidy() {
		d.tidy()
		d.byHash = nil
	}
	mark := len(d.trail)
	follows := d.refutesNegation(d.clause, noLiteral) || len(d.clause) > 0 && d.resolventsFollow(d.clause[0], mark)
	if d.undoTo(mark); !follows {
		return errors.New("it does not follow from the clauses before it")
	}
	return d.add()
}

// resolventsFollow checks RAT, with the negation of the lemma on the trail from mark.
func (d *drat) resolventsFollow(pivot literal, mark int) bool {
	if slices.Contains(d.trail[:mark], pivot.not()) {
		return false // that is a unit clause, whose resolvent is the lemma itself
	}
	negated := len(d.trail)
	for _, clause := range d.live() {
		if slices.Contains(clause, pivot.not()) {
			follows := d.refutesNegation(clause, pivot.not())
			if d.undoTo(negated); !follows {
				return false
			}
		}
	}
	return true
}

// add stores the current clause, and propagates what it forces for good.
func (d *drat) add() error {
	if d.conflict {
		return nil
	}
	open := 0
	for k, l := range d.clause {
		switch d.value[l] {
		case isTrue:
			return nil // it stays true, so it can have no part in any check
		case unassigned:
			d.clause[open], d.clause[k] = l, d.clause[open]
			open++
		}
	}
	if open < 2 {
		d.conflict = d.refutesUnit(d.clause[:open])
		return nil
	}
	id, err := d.store(d.clause)
	if err == nil && d.byHash != nil {
		d.index(id)
	}
	return err
}

// remove deletes one copy of a clause, if there is any.
func (d *drat) remove(numbers []int32) {
	if d.byHash == nil {
		d.byHash = map[uint64][]clauseID{}
		for id := range d.live() {
			d.index(id)
		}
	}
	d.load(numbers)
	hash := hashOf(d.clause)
	for k, id := range d.byHash[hash] {
		clause := d.literals(id)
		if len(clause) != len(d.clause) || slices.ContainsFunc(clause, func(l literal) bool { return !d.marked[l] }) {
			continue
		}
		if d.byHash[hash] = slices.Delete(d.byHash[hash], k, k+1); len(d.byHash[hash]) == 0 {
			delete(d.byHash, hash)
		}
		d.discard(id)
		return
	}
}

func (d *drat) index(id clauseID) {
	hash := hashOf(d.literals(id))
	d.byHash[hash] = append(d.byHash[hash], id)
}
