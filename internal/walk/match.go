package walk

import (
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/rmc/rmc/internal/turns"
)

// excesses has three binary digits of each row's excess plus the bias, a digit
// to a word. The excesses run from -3 to 3.
type excesses [3]uint64

const bias, mostNorm = 4, 9 * 64

// norm returns the sum of the squares.
func (e excesses) norm() int {
	return bits.OnesCount64(e[0]) + 4*bits.OnesCount64(e[1]&^e[0]) + 8*bits.OnesCount64(e[0]&^(e[2]^e[1]))
}

func (e excesses) negated() excesses { return excesses{e[0], e[1] ^ e[0], e[2] ^ (e[1] | e[0])} }

// above marks the rows where e is greater than other.
func (e *excesses) above(other *excesses) uint64 {
	return e[2]&^other[2] | ^(e[2]^other[2])&(e[1]&^other[1]|^(e[1]^other[1])&e[0]&^other[0])
}

// A place is where one side of a meeting has been.
type place struct {
	excesses
	norm, leg int32
}

// A matcher looks for a place of each side such that no row's two excesses add
// up to more than 0. Most of those sums are then exactly 0, so it picks some
// rows at random and compares only the places that cancel there.
type matcher struct {
	// places has the second side's excesses negated.
	places [2][]place
	rows   int
	// picks is how many rows have to cancel.
	picks  int
	random *rand.Rand
	// heads and next chain the places of one part that have the same key.
	heads, next []int32
}

const mostPlaces = 1 << 19

func newMatcher(rows int, seed uint64) matcher {
	return matcher{rows: rows, picks: (rows + 3) / 4, random: rand.New(rand.NewPCG(seed, 0)), heads: make([]int32, 1<<slotBits)}
}

// add makes room, if need be, by dropping the half with the greatest norms.
func (m *matcher) add(side int, places []place) {
	list := m.places[side]
	if list == nil {
		list = make([]place, 0, mostPlaces) // room that is never touched costs no memory
	}
	for _, p := range places {
		if len(list) == mostPlaces {
			list = nearerHalf(list)
		}
		if side == 1 {
			p.excesses = p.negated()
		}
		list = append(list, p)
	}
	m.places[side] = list
}

func nearerHalf(places []place) []place {
	var room [mostNorm + 1]int
	for _, p := range places {
		room[p.norm]++
	}
	left := len(places) / 2
	for norm := range room {
		room[norm] = min(room[norm], left)
		left -= room[norm]
	}
	return slices.DeleteFunc(places, func(p place) bool {
		room[p.norm]--
		return room[p.norm] < 0
	})
}

// A key's first bits name a part that fits in the cache, and the next a slot in it.
const partBits, slotBits = 8, 13

func (e *excesses) key(rows uint64) uint64 {
	return (e[0]&rows*0x9e3779b97f4a7c15 + bits.RotateLeft64(e[1]&rows, 7)*0xbf58476d1ce4e5b9) >> (64 - partBits - slotBits)
}

// match tries one choice of rows.
func (m *matcher) match() (pair [2]place, found bool, work turns.Work) {
	var rows uint64
	for _, bit := range m.random.Perm(m.rows)[:m.picks] {
		rows |= 1 << bit
	}
	ours, theirs := partition(m.places[0], rows), partition(m.places[1], rows)
	places, compared := len(m.places[0])+len(m.places[1]), 0
	for part := 0; part < len(ours) && !found && compared < 16*places; part++ {
		var more int
		pair, found, more = m.matchPart(ours[part], theirs[part], rows)
		compared += more
	}
	// Fewer rows let more pairs through, which pays while comparing costs no more than sorting.
	if compared > 6*places {
		m.picks = min(m.picks+1, m.rows)
	} else if compared < 2*places {
		m.picks = max(m.picks-1, 1)
	}
	pair[1].excesses = pair[1].negated()
	return pair, found, int64(100_000 + 15*places + 3*compared)
}

func (m *matcher) matchPart(ours, theirs []place, rows uint64) (pair [2]place, found bool, compared int) {
	heads := (*[1 << slotBits]int32)(m.heads)
	clear(heads[:])
	m.next = append(m.next[:0], 0)
	for k := range theirs {
		head := &heads[theirs[k].key(rows)%(1<<slotBits)]
		m.next, *head = append(m.next, *head), int32(k+1)
	}
	for k := 0; k < len(ours) && compared < mostPlaces; k++ {
		for at := heads[ours[k].key(rows)%(1<<slotBits)]; at > 0; at = m.next[at] {
			if compared++; ours[k].above(&theirs[at-1].excesses) == 0 {
				return [2]place{ours[k], theirs[at-1]}, true, compared
			}
		}
	}
	return pair, false, compared
}

// partition sorts places into their parts, in place.
func partition(places []place, rows uint64) (parts [1 << partBits][]place) {
	partOf := func(p *place) uint8 { return uint8(p.key(rows) >> slotBits) }
	var next, end [1 << partBits]int
	for k := range places {
		end[partOf(&places[k])]++
	}
	at := 0
	for part, size := range end {
		parts[part], next[part], end[part], at = places[at:at+size], at, at+size, at+size
	}
	// Each swap settles one place. Going on to the next without a look at the one
	// that came in lets the processor overlap the cache misses.
	for unsettled := true; unsettled; {
		unsettled = false
		for part := range parts {
			for k := next[part]; k < end[part]; k++ {
				home := &next[partOf(&places[k])]
				places[k], places[*home] = places[*home], places[k]
				*home++
			}
			unsettled = unsettled || next[part] < end[part]
		}
	}
	return parts
}
