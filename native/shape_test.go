package native

import (
	"context"
	"testing"

	"pgregory.net/rapid"

	"github.com/rmc/rmc/corpus"
	"github.com/rmc/rmc/internal/engine"
	"github.com/rmc/rmc/internal/enginetest"
	"github.com/rmc/rmc/internal/search"
	"github.com/rmc/rmc/matrix"
)

// walk decides a problem with an algorithm alone, and shows visit each node, the root first.
func walk(t rapid.TB, p matrix.Problem, settings engine.Settings, algorithm search.Algorithm, visit func(tree *search.Tree, depth int, row int32)) (nodes int) {
	job := &engine.Job{Run: &engine.Run{Problem: p, Settings: settings}}
	tree := search.New(context.Background(), job, job.Unmerged(), *p.D, nil)
	tree.Observe = func(depth int, row int32) { visit(tree, depth, row) }
	visit(tree, 0, search.None)
	if _, err := tree.Run(algorithm); err != nil {
		t.Fatal(err)
	}
	return tree.Nodes
}

func budgets(tree *search.Tree) (all []int32) {
	for row := range tree.Rows() {
		all = append(all, tree.Budget(row))
	}
	return all
}

// drawPlanted draws a problem near the border between yes and no, where trees are largest.
func drawPlanted(t *rapid.T, mostHoles int) (p matrix.Problem, columns, k int) {
	columns, k = rapid.IntRange(8, 14).Draw(t, "columns"), rapid.IntRange(0, mostHoles).Draw(t, "k")
	r := corpus.Recipe{
		Family: "planted", Rows: 20, Columns: columns, Symbols: rapid.IntRange(2, 4).Draw(t, "symbols"),
		Missing: float64(k) / float64(columns), Distance: rapid.IntRange(1, 5).Draw(t, "distance"), Seed: rapid.Uint64().Draw(t, "seed"),
	}
	return within(r.Distance-rapid.IntRange(0, 1).Draw(t, "short by"), generate(t, r)), columns, k
}

func TestTreesHaveThePapersWidthAndDepth(t *testing.T) {
	for _, c := range []struct {
		name      string
		algorithm search.Algorithm
		mostHoles int
		deepest   func(columns, d, k int) int
	}{
		{"columns", algorithm1, 3, func(columns, _, _ int) int { return columns }},
		{"gramm", gramm, 0, func(_, d, _ int) int { return d + 1 }},
		{"dk", dk, 3, func(_, d, k int) int { return d + k + 1 }},
	} {
		widest := int32(0)
		enginetest.Check(t, 300, func(t *rapid.T) {
			p, columns, k := drawPlanted(t, c.mostHoles)
			type node struct {
				budgets  []int32
				children int32
			}
			var path []node
			walk(t, p, engine.Settings{Bare: rapid.Bool().Draw(t, "bare")}, c.algorithm, func(tree *search.Tree, depth int, row int32) {
				if path = append(path[:depth], node{budgets: budgets(tree)}); depth == 0 {
					return
				}
				parent := &path[depth-1]
				if parent.children++; parent.children > parent.budgets[row]+1 || depth > c.deepest(columns, *p.D, k) {
					t.Fatalf("%s: child %d of a row with the budget %d, at depth %d", c.name, parent.children, parent.budgets[row], depth)
				}
				widest = max(widest, parent.children)
			})
		})
		if widest < 3 && !testing.Short() {
			t.Errorf("%s: no node had more than %d children, so the cases are too easy", c.name, widest)
		}
	}
}

func TestMaSunHalvesTheFirstRowsBudgetAtEachLevel(t *testing.T) {
	deepest := 0
	enginetest.Check(t, 300, func(t *rapid.T) {
		p, _, _ := drawPlanted(t, 2)
		var path []int32
		walk(t, p, bare, withDummies, func(tree *search.Tree, depth int, first int32) {
			if depth == 0 {
				return
			}
			path, deepest = append(path[:depth-1], tree.Budget(first)), max(deepest, depth)
			if depth > 1 && 2*path[depth-1] >= path[depth-2] {
				t.Fatalf("the first row's budgets go %v", path)
			}
		})
	})
	if deepest < 3 && !testing.Short() {
		t.Errorf("no tree was deeper than %d, so the cases are too easy", deepest)
	}
}
