// Package native has the algorithms of Koana, Froese and Niedermeier,
// "Parameterized Algorithms for Matrix Completion With Radius Constraints", as
// engines, a result of the paper to a file:
//
//	twosat.go     bounds of at most 1, in linear time by 2-SAT
//	antipodal.go  binary rows with bounds of at least ℓ-1, in linear time
//	columns.go    Algorithm 1, for the number ℓ of columns; the local radius for k
//	dirty.go      the lemma on dirty columns
//	gramm.go      Algorithm 2, for d in a complete matrix
//	dk.go         Algorithm 3, for d+k
//	masun.go      Algorithm 4, for d and the alphabet
//	dummies.go    the problem with dummies, and the reduction to it
//
// Each decides whether some centre is within dᵢ of every row i, and proves it
// when none is. Programs run them by name, through rmc.Solve.
package native
