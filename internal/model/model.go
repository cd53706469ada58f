// Package model is the one form in which engines see every problem: pick an
// option for each column so that no row's load passes a common level.
//
// A row's load is its distance to the centre, less its own bound if it has one.
// For the farthest centre it is the number of columns less the distance. Alike
// columns form a class, so a centre is a count for each option.
package model

import (
	"slices"
	"sync"
)

// A Model is a reduced instance. It never changes, so engines may share it.
type Model struct {
	Rows, Classes, Options int
	// A row's load is its Base, plus Gain for each column in which the centre
	// takes the option that the row holds. Gain is -1, or +1 for the farthest centre.
	Base []int32
	Gain int32
	// Size counts each class's columns. Class c has the options from First[c]
	// up to First[c+1], two at least.
	Size, First []int32
	// ClassOf gives each option's class.
	ClassOf []int32
	// Spare is how many rows of the matrix may be outliers.
	Spare int

	// Sources lists the matrix rows that each row stands for. With outliers,
	// leaving a row out spends that many of Spare; otherwise it lists one.
	Sources [][]int32
	// ProofOption gives the number that a proof uses for each option.
	ProofOption []int32

	// held has, row by row, the option that the row holds in each class.
	held []int32

	*origin
	// fixed has the counts, by proof option, of the classes that this model
	// lacks. It is nil if it lacks none.
	fixed []int32

	indexOnce sync.Once
	// Option v is held by the rows holders[holdersAt[v]:holdersAt[v+1]].
	holders, holdersAt []int32
}

// Held returns the option that a row holds in each class. Where the row has a
// hole the entry is m.Options, so a slice with one more place needs no test.
func (m *Model) Held(row int) []int32 { return m.held[row*m.Classes:][:m.Classes] }

// Holders returns the rows that hold an option, ascending.
func (m *Model) Holders(option int32) []int32 {
	m.indexOnce.Do(m.indexHolders)
	return m.holders[m.holdersAt[option]:m.holdersAt[option+1]]
}

func (m *Model) indexHolders() {
	next := make([]int32, m.Options+2)
	for _, option := range m.held {
		next[option+1]++
	}
	for option := range m.Options {
		next[option+1] += next[option]
	}
	m.holdersAt = slices.Clone(next[:m.Options+1])
	m.holders = make([]int32, next[m.Options])
	for row := range m.Rows {
		for _, option := range m.Held(row) {
			if int(option) < m.Options {
				m.holders[next[option]] = int32(row)
				next[option]++
			}
		}
	}
}

// Loads returns each row's load under a centre.
func (m *Model) Loads(counts []int32) []int32 {
	padded := append(slices.Clip(counts), 0)
	loads := make([]int32, m.Rows)
	for row := range loads {
		var matches int32
		for _, option := range m.Held(row) {
			matches += padded[option]
		}
		loads[row] = m.Base[row] + m.Gain*matches
	}
	return loads
}

// Level returns the least level that rows with these loads meet, once the
// outliers are left out. No level is below 0.
func (m *Model) Level(loads []int32) int {
	level := 0
	if m.Spare == 0 {
		for _, load := range loads {
			level = max(level, int(load))
		}
		return level
	}
	spare := m.Spare
	for _, row := range ByFallingLoad(loads) {
		if spare -= len(m.Sources[row]); spare < 0 {
			return max(level, int(loads[row]))
		}
	}
	return level
}

// ByFallingLoad returns the rows in order, the most loaded first.
func ByFallingLoad(loads []int32) []int32 {
	keys := make([]int64, len(loads))
	for row, load := range loads {
		keys[row] = -int64(load)<<32 | int64(row)
	}
	slices.Sort(keys)
	rows := make([]int32, len(loads))
	for k, key := range keys {
		rows[k] = int32(key)
	}
	return rows
}

// IsCentre reports whether counts give each column exactly one option.
func (m *Model) IsCentre(counts []int32) bool {
	if len(counts) != m.Options || slices.ContainsFunc(counts, func(count int32) bool { return count < 0 }) {
		return false
	}
	for class, size := range m.Size {
		for _, count := range counts[m.First[class]:m.First[class+1]] {
			size -= count
		}
		if size != 0 {
			return false
		}
	}
	return true
}

// Consensus returns the centre that is best for the sum of the loads.
func (m *Model) Consensus() []int32 {
	cost := make([]int32, m.Options+1)
	for _, option := range m.held {
		cost[option] += m.Gain
	}
	counts := make([]int32, m.Options)
	for class, size := range m.Size {
		costs := cost[m.First[class]:m.First[class+1]]
		counts[int(m.First[class])+slices.Index(costs, slices.Min(costs))] = size
	}
	return counts
}

// LeastSum returns the least that the loads of two rows can add up to.
func (m *Model) LeastSum(a, b int) int64 {
	sum, theirs, hole := int64(m.Base[a])+int64(m.Base[b]), m.Held(b), int32(m.Options)
	ours := m.Held(a)
	theirs, sizes := theirs[:len(ours)], m.Size[:len(ours)]
	if m.Gain < 0 {
		var matches int64
		for class, option := range ours {
			matches += int64(sizes[class]&-int32(bit(min(option, theirs[class]) != hole))) << bit(option == theirs[class])
		}
		return sum - matches
	}
	for class, option := range ours {
		if max(option, theirs[class]) != hole && option != theirs[class] && m.First[class+1]-m.First[class] == 2 {
			sum += int64(sizes[class])
		}
	}
	return sum
}
