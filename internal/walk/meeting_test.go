package walk

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/rmc/rmc/corpus"
	"github.com/rmc/rmc/internal/enginetest"
	"github.com/rmc/rmc/internal/model"
	"github.com/rmc/rmc/internal/simplex"
	"github.com/rmc/rmc/matrix"
)

func pack(values []int) (p place) {
	for row, value := range values {
		for k := range p.excesses {
			p.excesses[k] |= uint64((value+bias)>>k&1) << row
		}
		p.norm += int32(value * value)
	}
	return p
}

func TestMatcherFindsExactlyThePairsThatCancel(t *testing.T) {
	outcomes := map[bool]int{}
	enginetest.Check(t, 300, func(t *rapid.T) {
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		rows := 1 + random.IntN(24)
		m := newMatcher(rows, random.Uint64())
		m.places = [2][]place{{}, {}}
		var vectors [2][][]int
		valuesOf := map[excesses][]int{}
		for k := range 60 {
			values := make([]int, rows)
			for row := range values {
				values[row] = random.IntN(7) - 3
			}
			p := pack(values)
			if p.excesses.norm() != int(p.norm) {
				t.Fatalf("%v has the norm %d, not %d", values, p.norm, p.excesses.norm())
			}
			vectors[k%2], valuesOf[p.excesses] = append(vectors[k%2], values), values
			m.add(k%2, []place{p})
		}
		cancel := func(a, b []int) bool {
			for row := range a {
				if a[row]+b[row] > 0 {
					return false
				}
			}
			return true
		}
		want := slices.ContainsFunc(vectors[0], func(a []int) bool {
			return slices.ContainsFunc(vectors[1], func(b []int) bool { return cancel(a, b) })
		})
		if pair, found, _ := m.match(); found && !cancel(valuesOf[pair[0].excesses], valuesOf[pair[1].excesses]) {
			t.Fatalf("%v do not cancel", pair)
		}
		// With no rows picked, every pair is compared.
		if _, found, _ := m.matchPart(m.places[0], m.places[1], 0); found != want {
			t.Fatalf("found a pair: %v, want %v", found, want)
		}
		outcomes[want]++
	})
	if len(outcomes) < 2 {
		t.Errorf("the cases all end alike: %v", outcomes)
	}
}

func TestPartitionAndCullingLoseOnlyWhatTheyShould(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	places := make([]place, 5000)
	for k := range places {
		places[k] = place{excesses{random.Uint64(), random.Uint64()}, random.Int32N(40), int32(k)}
	}
	const rows = 0xff00ff
	seen := map[int32]bool{}
	for part, members := range partition(places, rows) {
		for _, p := range members {
			if seen[p.leg] = true; int(p.key(rows)>>slotBits) != part {
				t.Fatalf("%v is in part %d", p, part)
			}
		}
	}
	norms := func(places []place) (sorted []int32) {
		for _, p := range places {
			sorted = append(sorted, p.norm)
		}
		slices.Sort(sorted)
		return sorted
	}
	want := norms(places)[:len(places)/2]
	if got := norms(nearerHalf(places)); len(seen) != len(places) || !slices.Equal(got, want) {
		t.Errorf("the parts have %d of %d places, and the nearer half has the norms %v", len(seen), len(places), got)
	}
}

// The centre is rebuilt by walking two legs again, so it meets the level only if they repeat exactly.
func TestMeetingsEndInCentres(t *testing.T) {
	met := 0
	enginetest.Check(t, 30, func(t *rapid.T) {
		source := rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0)
		random := rand.New(source)
		cells, err := corpus.Generate(corpus.Recipe{Family: "uniform", Rows: 26, Columns: 3000, Symbols: 3 + random.IntN(2), Seed: random.Uint64()})
		if err != nil {
			t.Fatal(err)
		}
		m := model.New(matrix.Problem{Matrix: cells, Question: matrix.Question{Farthest: random.IntN(3) == 0}})
		lp := simplex.New(m)
		if _, err := lp.Run(context.Background(), nil, simplex.NoCutoff); err != nil {
			t.Fatal(err)
		}
		level := int(math.Ceil(lp.Objective() - 1e-6))
		meeting, _ := NewMeeting(lp, level, source)
		for leg := 0; meeting != nil && leg < 60; leg++ {
			if counts, _, _ := meeting.Advance(leg % 2); counts != nil {
				if met++; !m.IsCentre(counts) || m.Level(m.Loads(counts)) > level {
					t.Fatalf("the centre reaches %d, not %d", m.Level(m.Loads(counts)), level)
				}
				break
			}
		}
	})
	if met == 0 && !testing.Short() {
		t.Error("the sides never met")
	}
}
