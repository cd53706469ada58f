package model

import (
	"hash/maphash"
	"slices"
	"unsafe"
)

// A vectorSet numbers distinct vectors in order of their first appearance.
type vectorSet struct {
	vectors [][]int32
	// numbers maps a hash, or one of its successors if that is taken, to a vector.
	numbers map[uint64]int32
}

var seed = maphash.MakeSeed()

// add returns a vector's number. Unless merge is set, every vector is new.
func (s *vectorSet) add(vector []int32, merge bool) (number int32, isNew bool) {
	if merge {
		if s.numbers == nil {
			s.numbers = map[uint64]int32{}
		}
		key := maphash.Bytes(seed, unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(vector))), 4*len(vector)))
		for ; ; key++ {
			number, taken := s.numbers[key]
			if !taken {
				break
			}
			if slices.Equal(s.vectors[number], vector) {
				return number, false
			}
		}
		s.numbers[key] = int32(len(s.vectors))
	}
	s.vectors = append(s.vectors, vector)
	return int32(len(s.vectors) - 1), true
}
