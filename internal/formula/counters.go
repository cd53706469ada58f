package formula

// sequentialCounter is Sinz's counter: after each literal, a variable for each
// count of the literals so far that could still end above the limit.
func (e *emitter) sequentialCounter() {
	n := len(e.literals)
	// Entry k stands for a count of at least k, and is 0 where there is no variable.
	before, after := make([]int32, e.most+1), make([]int32, e.most+1)
	for j, literal := range e.literals {
		if j >= e.most {
			e.clause(-literal, -before[e.most], e.excuse)
		}
		for k := leastUseful(j+1, n, e.most); k <= min(j+1, e.most); k++ {
			after[k] = e.counter(k, 0, j+1)
			e.clause(-literal, -before[k-1], after[k])
			if k <= j {
				e.clause(-before[k], after[k])
			}
		}
		before, after = after, before
	}
}

// totalizer is the counter of Bailleux and Boufkhad: a balanced tree whose
// nodes add up their halves in unary. It returns the variables of
// literals[from:to], entry k for a count of at least k.
func (e *emitter) totalizer(from, to int) (atLeast []int32) {
	if to-from == 1 {
		return []int32{0, e.literals[from]}
	}
	middle := from + (to-from)/2
	left, right := e.totalizer(from, middle), e.totalizer(middle, to)
	atLeast = make([]int32, min(to-from, e.most)+1)
	for k := leastUseful(to-from, len(e.literals), e.most); k <= min(to-from, e.most+1) && !e.stopped; k++ {
		outcome := e.excuse
		if k <= e.most {
			atLeast[k] = e.counter(k, from, to)
			outcome = atLeast[k]
		}
		for a := max(0, k-len(right)+1); a <= min(k, len(left)-1); a++ {
			e.clause(-left[a], -right[k-a], outcome)
		}
	}
	return atLeast
}

// totalizerSizes remembers the clauses in a subtree over some of n literals.
type totalizerSizes map[[3]int64]int64

func (sizes totalizerSizes) clauses(some, n, most int64) int64 {
	key := [3]int64{some, n, most}
	if clauses, known := sizes[key]; known || some == 1 {
		return clauses
	}
	left, right := some/2, some-some/2
	clauses := sizes.clauses(left, n, most) + sizes.clauses(right, n, most)
	for k := leastUseful(some, n, most); k <= min(some, most+1); k++ {
		clauses += min(k, left, most) - max(0, k-min(right, most)) + 1
	}
	sizes[key] = clauses
	return clauses
}
