package count_test

import (
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/count"
	"github.com/zariski-chambers/zariski/intersect"
)

// twoFamilies has (−1)-curves in two families that exclude each other, with groups
// of the given sizes. A support takes at most one curve from each group of one family.
func twoFamilies(t *testing.T, first, second []int) *intersect.Matrix {
	var group []int
	for g, size := range slices.Concat(first, second) {
		group = append(group, slices.Repeat([]int{g}, size)...)
	}
	rows := make([][]int64, len(group))
	for i := range rows {
		rows[i] = make([]int64, len(group))
		for j := range group {
			if group[i] == group[j] || (group[i] < len(first)) != (group[j] < len(first)) {
				rows[i][j] = 1
			}
		}
		rows[i][i] = -1
	}
	m, err := intersect.FromInts(rows, nil)
	require.NoError(t, err)
	return m
}

func TestEstimateThatMissesAFamilyIsNotReliable(t *testing.T) {
	bulk := slices.Repeat([]int{30}, 14)
	// 31^14 + 2^80 − 1 chambers, and then a family whose bounds alone contradict nothing.
	for _, hidden := range [][2]int{{80, 1}, {45, 2}} {
		e := estimated(t, twoFamilies(t, bulk, slices.Repeat(hidden[1:], hidden[0])), count.EstimateOptions{Samples: 2048})
		assert.Equal(t, hidden[0], e.LargestFound)
		assert.False(t, e.Total.Reliable)
		assert.Equal(t, new(big.Int).Binomial(int64(hidden[0]), 20), e.LowerBounds()[20])
	}
	assert.True(t, estimated(t, twoFamilies(t, bulk, nil), count.EstimateOptions{Samples: 2048}).Total.Reliable)
}

func TestWitnessAndSmallSizesAreTrue(t *testing.T) {
	for _, name := range []string{"delpezzo-2", "delpezzo-7", "hesse", "quartic-32", "cycle-2", "cycle-70", "chain-70"} {
		m := estimand(t, name, 0)
		exact, err := count.Chambers(t.Context(), m, count.Options{})
		require.NoError(t, err)
		for seed := range uint64(4) {
			e := estimated(t, m, count.EstimateOptions{Seed: seed, Samples: 2})
			require.Less(t, e.LargestFound, len(exact.BySize), name)
			for k, n := range exact.BySize[:min(3, len(exact.BySize))] {
				assert.Equal(t, n.String()+" ± 0", e.BySize[k].Value.Text('f', 0)+" ± "+e.BySize[k].StandardError.String(), name)
			}
			if total, _ := exact.Total(); e.Total.StandardError.Sign() == 0 {
				assert.Equal(t, total.String(), e.Total.Value.Text('f', 0), name)
			}
		}
	}
}

// The hidden family has 4^40 chambers and the other 81^6·2^34, a 250th of that.
// The largest supports of both have 40 curves.
func TestEstimateThatMissesAFamilyOfTheSameSizesIsNotReliable(t *testing.T) {
	m := twoFamilies(t, append(slices.Repeat([]int{80}, 6), slices.Repeat([]int{1}, 34)...), slices.Repeat([]int{3}, 40))
	e := estimated(t, m, count.EstimateOptions{Samples: 2048})
	assert.True(t, !e.Total.Reliable || e.Total.Value.Cmp(big.NewFloat(0x1p79)) > 0, "%v", e.Total)
}
