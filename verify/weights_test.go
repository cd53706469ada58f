package verify

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/rmc/rmc/certificate"
	"github.com/rmc/rmc/matrix"
)

// naiveExcess prices every option from the cells, and gives out the columns one at a time.
func naiveExcess(n *node, weights []certificate.Weight) (excess int64) {
	price := make([]int64, len(n.classOf))
	for _, weight := range weights {
		excess += weight.By * int64(n.base[weight.Of]-n.budget[weight.Of])
		for option := range price {
			price[option] += n.gain * weight.By * int64(bit(n.holds(weight.Of, int32(option))))
		}
	}
	for class, left := range n.size {
		var offers []int32
		for option := n.first[class]; option < n.first[class+1]; option++ {
			excess, left = excess+price[option]*int64(n.least[option]), left-n.least[option]
			offers = append(offers, slices.Repeat([]int32{option}, int(n.most[option]-n.least[option]))...)
		}
		slices.SortFunc(offers, func(a, b int32) int { return cmp.Compare(price[a], price[b]) })
		for _, option := range offers[:left] {
			excess += price[option]
		}
	}
	return excess
}

func TestWeighingEqualsItsNaiveTwinOnEitherSideOfFewRows(t *testing.T) {
	bySets := 0
	for seed := range uint64(300) {
		random := rand.New(rand.NewPCG(seed, 0))
		cells := make([][]string, []int{5, 37, fewRows - 1, fewRows, fewRows + 1}[random.IntN(5)])
		var classOf []int32
		for class := range 1 + random.Int32N(60) {
			size, symbols := 1+random.IntN(4), 2+random.IntN(3)
			for i := range cells {
				cell := fmt.Sprint(random.IntN(symbols))
				if i < symbols {
					cell = fmt.Sprint(i)
				} else if random.IntN(8) == 0 {
					cell = ""
				}
				cells[i] = append(cells[i], slices.Repeat([]string{cell}, size)...)
			}
			classOf = append(classOf, slices.Repeat([]int32{class}, size)...)
		}
		m, err := matrix.New(cells)
		if err != nil {
			t.Fatal(err)
		}
		m.Table = true
		classes, err := NewClasses(matrix.Problem{Matrix: m, Question: matrix.Question{Farthest: seed%3 == 0}}, classOf)
		if err != nil {
			t.Fatal(err)
		}
		tree := classes.Refute(len(classOf) / 2)
		for range 20 {
			mark := len(tree.trail)
			tree.limit(certificate.Limit{Option: random.Int32N(int32(len(tree.classOf))), Count: random.Int32N(3), AtLeast: random.IntN(2) == 0})
			if tree.counts[isEmpty] != 0 {
				tree.undoTo(mark)
			}
			weights := make([]certificate.Weight, random.IntN(2*len(cells)))
			for k := range weights {
				weights[k] = certificate.Weight{Of: random.Int32N(int32(len(cells))), By: random.Int64N(1 << (1 + seed%30))}
			}
			if err := tree.weighing.weigh(&tree.node, weights, false); err != nil || tree.weighing.excess != naiveExcess(&tree.node, weights) {
				t.Fatalf("seed %d: the excess is %d, want %d; %v", seed, tree.weighing.excess, naiveExcess(&tree.node, weights), err)
			}
		}
		bySets += bit(tree.weighing.subsets != nil)
	}
	if bySets == 0 {
		t.Error("no case was priced by sets of rows")
	}
}
