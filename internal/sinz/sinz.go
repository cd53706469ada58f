// Package sinz is Sinz's encoding of "at most one of these literals is true",
// in fewer than three clauses of two literals for each literal.
package sinz

// AtMostOne calls clause for each clause of the encoding. A literal's negation
// is its negative, as in DIMACS.
//
// It calls register once for each count from 1 to len(literals)-1, in order,
// for a variable that stands for "one of the first count literals is true".
// Fewer than two literals need neither variables nor clauses.
func AtMostOne[Literal ~int | ~int32](literals []Literal, register func(count int) Literal, clause func(a, b Literal)) {
	var earlier Literal
	for j, literal := range literals {
		if j > 0 {
			clause(-literal, -earlier)
		}
		if j+1 < len(literals) {
			sofar := register(j + 1)
			clause(-literal, sofar)
			if j > 0 {
				clause(-earlier, sofar)
			}
			earlier = sofar
		}
	}
}
