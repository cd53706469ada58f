// Package twosat solves formulas of two-literal clauses in linear time, by the
// strongly connected components of their implications, and turns a conflict
// among rows with budgets of at most 1 into a tree proof.
package twosat

// A Literal is a variable, counted from 1, or its negative.
type Literal = int32

// A Formula lists its clauses, the same way each time. Reading it twice costs
// less than storing it. Its error ends the search.
type Formula func(clause func(a, b Literal)) error

// A Solution has the components of a formula's literals, each numbered below
// all those that imply it.
type Solution struct{ component []int32 }

// Contradictory reports whether a variable and its negation imply each other.
// The formula is satisfiable exactly if no variable is.
func (s Solution) Contradictory(variable Literal) bool {
	return s.component[vertex(variable)] == s.component[vertex(-variable)]
}

// True gives a variable's value in a model of a satisfiable formula.
func (s Solution) True(variable Literal) bool {
	return s.component[vertex(variable)] < s.component[vertex(-variable)]
}

// Solve finds the components. Now and then it tells pause how many steps it has
// taken since, and ends on its error.
func Solve(variables int, formula Formula, pause func(steps int64) error) (Solution, error) {
	g, err := implications(variables, formula)
	if err != nil {
		return Solution{}, err
	}
	w := walk{graph: g, number: make([]int32, 2*variables), next: int32(2*variables + 1), pause: pause}
	// Room that is never touched costs no memory, and growing would cost copies.
	w.pending, w.starts, w.path = make([]int32, 0, 2*variables), make([]int32, 0, 2*variables), make([]visit, 0, 2*variables)
	for root := range int32(2 * variables) {
		if w.number[root] == 0 {
			if err := w.from(root); err != nil {
				return Solution{}, err
			}
		}
	}
	return Solution{w.number}, nil
}

func vertex(l Literal) int32 {
	if l < 0 {
		return -2*l - 1
	}
	return 2*l - 2
}

// In a graph, vertex v implies targets[first[v]:first[v+1]].
type graph struct{ first, targets []int32 }

func implications(variables int, formula Formula) (graph, error) {
	g := graph{first: make([]int32, 2*variables+1)}
	if err := formula(func(a, b Literal) {
		g.first[vertex(-a)]++
		g.first[vertex(-b)]++
	}); err != nil {
		return g, err
	}
	for v := range 2 * variables {
		g.first[v+1] += g.first[v]
	}
	g.targets = make([]int32, g.first[2*variables])
	imply := func(from, to Literal) {
		at := &g.first[vertex(from)]
		*at--
		g.targets[*at] = vertex(to)
	}
	return g, formula(func(a, b Literal) {
		imply(-a, b)
		imply(-b, a)
	})
}

// A walk is the path-based search for components, with stacks of its own.
type walk struct {
	graph
	// number is 0 for a new vertex, then its place in pending counted from 1,
	// then its component, which is greater than any place.
	number []int32
	next   int32
	// pending has the vertices without a component, and starts the places where
	// the cycles found so far begin.
	pending, starts []int32
	path            []visit

	steps int64
	pause func(steps int64) error
}

type visit struct{ vertex, edge int32 }

func (w *walk) from(root int32) error {
	const stepsPerPause = 1 << 12
	for w.enter(root); len(w.path) > 0; {
		if w.steps++; w.steps%stepsPerPause == 0 {
			if err := w.pause(stepsPerPause); err != nil {
				return err
			}
		}
		top := &w.path[len(w.path)-1]
		if top.edge == w.first[top.vertex+1] {
			w.leave(top.vertex)
			continue
		}
		target := w.targets[top.edge]
		if top.edge++; w.number[target] == 0 {
			w.enter(target)
		}
		for w.number[target] < w.starts[len(w.starts)-1] {
			w.starts = w.starts[:len(w.starts)-1]
		}
	}
	return nil
}

func (w *walk) enter(v int32) {
	w.pending = append(w.pending, v)
	w.number[v] = int32(len(w.pending))
	w.starts, w.path = append(w.starts, w.number[v]), append(w.path, visit{v, w.first[v]})
}

func (w *walk) leave(v int32) {
	w.path = w.path[:len(w.path)-1]
	if place := w.number[v]; place == w.starts[len(w.starts)-1] {
		for _, member := range w.pending[place-1:] {
			w.number[member] = w.next
		}
		w.pending, w.starts = w.pending[:place-1], w.starts[:len(w.starts)-1]
		w.next++
	}
}
