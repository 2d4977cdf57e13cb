package bareiss

import (
	"math/big"
	"slices"
)

// Padded appends zeros to some counts, up to the given length. The zeros are allocated
// together, with three words each, so that sums below 2^128 allocate nothing more.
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
