package walk

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/rmc/rmc/internal/simplex"
	"github.com/rmc/rmc/internal/turns"
)

// A Meeting is a search from two sides. Where columns tie by the thousand,
// centres abound, but each has to put nearly every row exactly on its budget,
// and one walk seldom does. So two walks each change half of the columns, and
// any place of one that cancels a place of the other is a centre: N steps on
// each side try N² centres.
type Meeting struct {
	halves [2]*half
	// rest is the model's counts without the halves' columns.
	rest []int32

	mu      sync.Mutex
	legs    [2][]leg
	matcher matcher
	// excess is each side's recent mean of the sum of the rows' excesses.
	excess [2]float64
	// credit is the work that matching may still take.
	credit turns.Work
}

// fewestMoves leaves each half some that are not tabu.
const fewestMoves = 4 * ringSize

var meetingStyle = Style{Moves: 2000, Pull: 20, Cushion: 1, Scorer: Symmetric, Tenure: 3, Spread: 6}

// NewMeeting returns nil unless lp has few rows, nearly all tight, and many cheap
// options. With a wide gap the rows keep some slack, and one walk does better.
func NewMeeting(lp *simplex.LP, level int, random *rand.PCG) (*Meeting, turns.Work) {
	const widestGap = 0.3
	tight := len(lp.Tight())
	if tight > 64 || float64(level)-lp.Objective() > widestGap || affordableMoves(lp, level) < 5*tight {
		return nil, 0
	}
	whole, ok := New(lp, lp.Rounded(), level, meetingStyle, NewGuide(lp.Model().Rows), random).scorer.(*symmetric)
	if !ok || len(whole.moves) < fewestMoves || 9*len(whole.watched) > 10*tight {
		return nil, 0
	}
	usage, work := whole.survey()
	m := &Meeting{rest: whole.rest, matcher: newMatcher(len(whole.watched), random.Uint64())}
	sides := whole.dealColumns(usage)
	// Each half aims at its own mean loads, where it has the most places.
	lead := whole.drift(sides[1], usage)
	for bit, drift := range whole.drift(sides[0], usage) {
		lead[bit] -= drift
	}
	var excesses [2][]int
	for bit := range whole.watched {
		total := whole.excessAt(whole.planes, bit)
		first := int(math.Round((float64(total) + lead[bit]) / 2))
		excesses[0], excesses[1] = append(excesses[0], first), append(excesses[1], total-first)
	}
	for side := range m.halves {
		m.halves[side] = newHalf(whole, sides[side], excesses[side], random.Uint64())
	}
	return m, work
}

// affordableMoves counts how many of the cheapest moves fit in the gap together.
func affordableMoves(lp *simplex.LP, level int) (count int) {
	var costs []float64
	for v := range int32(lp.Variables()) {
		if option := lp.Variable(v); option.Value == 0 && option.Most > 0 {
			costs = append(costs, max(0, option.Cost))
		}
	}
	slices.Sort(costs)
	for gap := float64(level) - lp.Objective() + 1e-3; count < len(costs) && costs[count] <= gap; count++ {
		gap -= costs[count]
	}
	return count
}

// survey walks on, and returns how much of the time each switch was on.
func (s *symmetric) survey() (usage []float64, work turns.Work) {
	const warmUp, samples, workPerSample = 8_000_000, 1000, 16_000
	_, work = s.Run(warmUp)
	usage = make([]float64, len(s.switches))
	for range samples {
		_, more := s.Run(workPerSample)
		work += more + int64(len(usage))
		for k := range usage {
			usage[k] += float64(1-s.sign[k]) / 2 / samples
		}
	}
	return usage, work
}

// dealColumns gives two sides alike shares of the columns that change most.
// Those that never did would only slow the steps, and are put to rest.
func (s *symmetric) dealColumns(usage []float64) (sides [2][]column) {
	variance := func(c column) (sum float64) {
		for _, on := range usage[c.firstMove:c.endMove] {
			sum += on * (1 - on)
		}
		return sum
	}
	columns := slices.Clone(s.columns)
	slices.SortStableFunc(columns, func(a, b column) int { return cmp.Compare(variance(b), variance(a)) })
	for k, c := range columns {
		if side := (k ^ k>>1) & 1; variance(c) > 1e-6 || k < fewestMoves {
			sides[side] = append(sides[side], c)
		} else {
			s.rest[s.options[c.current].inModel]++
		}
	}
	return sides
}

// drift returns how far each row's mean load from some columns lies above its current one.
func (s *symmetric) drift(columns []column, usage []float64) []float64 {
	drift := make([]float64, len(s.watched))
	for _, c := range columns {
		for k := c.firstMove; k < c.endMove; k++ {
			t, change := s.switches[k], usage[k]-float64(1-s.sign[k])/2
			for bit := range drift {
				drift[bit] += change * float64(int(t.up>>bit&1)-int(t.down>>bit&1))
			}
		}
	}
	return drift
}

// A Verdict is how a meeting stands.
type Verdict int

// The verdicts.
const (
	// Promising says that the meeting should go on.
	Promising Verdict = iota
	// Spent says that it is over, and that another with other halves may do better.
	Spent
	// Barren says that half the columns cannot keep moving within the gap.
	Barren
)

// Advance walks one side for a few milliseconds. It returns the model's counts
// if the sides have met. The two sides may advance at the same time.
func (m *Meeting) Advance(side int) (counts []int32, verdict Verdict, work turns.Work) {
	const settledAfter, mostLegs = 40, 8000
	h := m.halves[side]
	work = h.walkLeg()
	if !m.mu.TryLock() { // the other side is matching, and will see these places next time
		return nil, Promising, work
	}
	defer m.mu.Unlock()
	m.matcher.add(side, h.places)
	m.legs[side], m.excess[side], h.places = h.legs, h.excess, h.places[:0]
	if m.credit += work / 3 * int64(min(1, len(m.legs[1-side]))); m.credit > 0 {
		pair, found, more := m.matcher.match()
		if m.credit, work = m.credit-more, work+more; found {
			return m.centre(pair), Spent, work
		}
	}
	switch legs := min(len(m.legs[0]), len(m.legs[1])); {
	case legs > settledAfter && m.excess[0]+m.excess[1] > 0.5:
		verdict = Barren
	case legs > mostLegs:
		verdict = Spent
	}
	return nil, verdict, work
}

func (m *Meeting) centre(pair [2]place) []int32 {
	counts := slices.Clone(m.rest)
	for side, h := range m.halves {
		w := h.revisit(m.legs[side][pair[side].leg], pair[side].excesses)
		for _, c := range w.columns {
			counts[w.options[c.current].inModel]++
		}
	}
	return counts
}
