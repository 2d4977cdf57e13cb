package bareiss

import (
	"math/big"
	"slices"
)

// Padded returns some counts with zeros up to the given length. The zeros are allocated
// together, each with room for the counts of a surface and a carry.
func Padded(counts []*big.Int, length int) []*big.Int {
	const words = 3
	store := make([]struct {
		number big.Int
		room   [words]big.Word
	}, max(0, length-len(counts)))
	counts = slices.Grow(counts, len(store))
	for k := range store {
		counts = append(counts, store[k].number.SetBits(store[k].room[:0]))
	}
	return counts
}
