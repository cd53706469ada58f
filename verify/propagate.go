package verify

import (
	"errors"
	"iter"
	"math"
)

// A literal is twice its variable, counted from 0, plus 1 if it is negated.
type literal uint32

const noLiteral = ^literal(0)

func (l literal) not() literal { return l ^ 1 }

// The values of a literal.
const (
	unassigned = iota
	isTrue
	isFalse
)

// A propagator does unit propagation. It watches the first two literals of each
// clause, and looks at a clause only when one of those turns false.
//
// Clauses that have not been needed lately are cold, and are looked at only when
// the hot ones yield nothing more. That changes the order of propagation, not its
// result, and makes up for solvers that never say which clauses they have deleted.
type propagator struct {
	value   []uint8      // by literal
	watches [2][][]watch // by state, then by literal
	trail   []literal
	// arena has, for each clause, its length, its state and its literals.
	arena []literal
	// stored counts what the arena has gained since the last tidy.
	stored int
}

// A clauseID is where a clause's literals begin in the arena.
type clauseID uint32

// The states of a clause.
const (
	hot literal = iota
	cold
	discarded
)

// A watch need not be followed while its blocker, a literal of the clause, is true.
type watch struct {
	clause  clauseID
	blocker literal
}

// grow adds a variable, and returns its positive literal.
func (p *propagator) grow() literal {
	p.value = append(p.value, unassigned, unassigned)
	p.watches[hot], p.watches[cold] = append(p.watches[hot], nil, nil), append(p.watches[cold], nil, nil)
	return literal(len(p.value) - 2)
}

func (p *propagator) literals(id clauseID) []literal { return p.arena[id:][:p.arena[id-2]] }

// store adds a clause whose first two literals are unassigned.
func (p *propagator) store(clause []literal) (clauseID, error) {
	if len(p.arena)+len(clause) > math.MaxInt32 {
		return 0, errors.New("too many clauses are live at once")
	}
	id := clauseID(len(p.arena) + 2)
	p.arena = append(append(p.arena, literal(len(clause)), hot), clause...)
	p.stored += len(clause) + 2
	p.watch(id, hot)
	return id, nil
}

// watch gives a clause a state. Propagation drops the watches of its former state.
func (p *propagator) watch(id clauseID, state literal) {
	watches, a, b := p.watches[state], p.arena[id], p.arena[id+1]
	watches[a], watches[b] = append(watches[a], watch{id, b}), append(watches[b], watch{id, a})
	p.arena[id-1] = state
}

func (p *propagator) discard(id clauseID) { p.arena[id-1] = discarded }

func (p *propagator) live() iter.Seq2[clauseID, []literal] {
	return func(yield func(clauseID, []literal) bool) {
		for id := clauseID(2); int(id) < len(p.arena); id += clauseID(p.arena[id-2]) + 2 {
			if p.arena[id-1] != discarded && !yield(id, p.literals(id)) {
				return
			}
		}
	}
}

// isUntidy waits long enough for the cost of tidying to stay linear in the proof.
func (p *propagator) isUntidy() bool { return p.stored > 20_000+(len(p.arena)+len(p.value))/8 }

// tidy frees the discarded clauses, and makes the others cold, with new IDs.
func (p *propagator) tidy() {
	arena := make([]literal, 0, len(p.arena))
	for id, clause := range p.live() {
		arena = append(arena, p.arena[id-2:][:len(clause)+2]...)
	}
	p.arena, p.stored = arena, 0
	for l := range p.value {
		p.watches[hot][l], p.watches[cold][l] = p.watches[hot][l][:0], p.watches[cold][l][:0]
	}
	for id := range p.live() {
		p.watch(id, cold)
	}
}

func (p *propagator) assign(l literal) {
	p.value[l], p.value[l.not()] = isTrue, isFalse
	p.trail = append(p.trail, l)
}

func (p *propagator) undoTo(mark int) {
	for _, l := range p.trail[mark:] {
		p.value[l], p.value[l.not()] = unassigned, unassigned
	}
	p.trail = p.trail[:mark]
}

// refutesUnit makes true the clause's one unassigned literal, if it has any, and reports a conflict.
func (p *propagator) refutesUnit(clause []literal) bool {
	return len(clause) == 0 || p.refutesNegation([]literal{clause[0].not()}, noLiteral)
}

// refutesNegation makes a clause's literals false, but for one, and reports
// whether that propagates to a conflict.
func (p *propagator) refutesNegation(clause []literal, but literal) bool {
	next := [2]int{len(p.trail), len(p.trail)} // by state
	for _, l := range clause {
		switch {
		case l == but:
		case p.value[l] == isTrue:
			return true
		case p.value[l] == unassigned:
			p.assign(l.not())
		}
	}
	for next[cold] < len(p.trail) {
		state := literal(bit(next[hot] == len(p.trail)))
		if p.visit(p.trail[next[state]].not(), state) {
			return true
		}
		next[state]++
	}
	return false
}

// visit looks at the clauses of one state that watch a false literal, and reports a conflict.
func (p *propagator) visit(falsified, state literal) (conflict bool) {
	value, arena, watches, kept := p.value, p.arena, p.watches[state][falsified], 0
clauses:
	for k, w := range watches {
		if value[w.blocker] != isTrue {
			if arena[w.clause-1] != state {
				continue
			}
			clause := arena[w.clause:][:arena[w.clause-2]]
			other := clause[0] ^ clause[1] ^ falsified
			if w.blocker = other; value[other] != isTrue {
				for at := 2; at < len(clause); at++ {
					if l := clause[at]; value[l] != isFalse {
						clause[0], clause[1], clause[at] = other, l, falsified
						p.watches[state][l] = append(p.watches[state][l], w)
						continue clauses
					}
				}
				if state == cold {
					p.watch(w.clause, hot)
				}
				if value[other] == isFalse {
					p.watches[state][falsified] = append(watches[:kept], watches[k:]...)
					return true
				}
				p.assign(other)
			}
		}
		watches[kept] = w
		kept++
	}
	p.watches[state][falsified] = watches[:kept]
	return false
}
