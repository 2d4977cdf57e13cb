package skew

import (
	"context"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/internal/permutation"
)

// The graphs are kept by a shift, and are tried against all subsets.
func TestLargestAgainstAllSubsets(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	for trial := range 300 {
		n, step := trial%13, 1+random.IntN(6)
		shift := list.Of(n, func(i int) int { return (i + step) % n })
		meeting, masks := make([][]int, n), make([]uint, n)
		for range random.IntN(n + 1) {
			for i, j, k := random.IntN(n), random.IntN(n), 0; i != j && k < n; i, j, k = shift[i], shift[j], k+1 {
				meeting[i], meeting[j] = append(meeting[i], j), append(meeting[j], i)
				masks[i], masks[j] = masks[i]|1<<j, masks[j]|1<<i
			}
		}
		want := 0
		for subset := range uint(1) << n {
			meetsAnother := func(i int) bool { return subset>>i&1 == 1 && subset&masks[i] != 0 }
			if !slices.ContainsFunc(list.Range[int](n), meetsAnother) {
				want = max(want, bits.OnesCount(subset))
			}
		}
		found, atMost := Largest(t.Context(), meeting, permutation.Orbits(n, shift))
		require.Equal(t, []int{want, want}, []int{len(slices.Compact(found)), atMost})
		for _, i := range found {
			require.False(t, slices.ContainsFunc(meeting[i], func(j int) bool { return slices.Contains(found, j) }))
		}
		_, atMost = Largest(ended, meeting, permutation.Orbits(n, shift))
		require.GreaterOrEqual(t, atMost, want)
	}
}
