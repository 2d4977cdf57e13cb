package count_test

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/count"
	"github.com/zariski-chambers/zariski/intersect"
)

// hiddenFamily has (−1)-curves in two families that exclude each other. A support
// takes at most one curve from each group of one family.
func hiddenFamily(t *testing.T, groups, each, hiddenGroups, hiddenEach int) *intersect.Matrix {
	n := groups*each + hiddenGroups*hiddenEach
	group := func(i int) int {
		if i < groups*each {
			return i / each
		}
		return groups + (i-groups*each)/hiddenEach
	}
	rows := make([][]int64, n)
	for i := range rows {
		rows[i] = make([]int64, n)
		for j := range n {
			if group(i) == group(j) || (group(i) < groups) != (group(j) < groups) {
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
	// 31^14 + 2^80 − 1 chambers, and then a family whose bounds alone contradict nothing.
	for _, hidden := range [][2]int{{80, 1}, {45, 2}} {
		e := estimated(t, hiddenFamily(t, 14, 30, hidden[0], hidden[1]), count.EstimateOptions{Samples: 2048})
		assert.Equal(t, hidden[0], e.Witness)
		assert.False(t, e.Total.Reliable)
		assert.Equal(t, new(big.Int).Binomial(int64(hidden[0]), 20), e.LowerBounds()[20])
	}
	assert.True(t, estimated(t, hiddenFamily(t, 14, 30, 0, 1), count.EstimateOptions{Samples: 2048}).Total.Reliable)
}

func TestWitnessAndSmallSizesAreTrue(t *testing.T) {
	for _, name := range []string{"delpezzo-2", "delpezzo-7", "hesse", "quartic-32", "cycle-2", "cycle-70", "chain-70"} {
		m := estimand(t, name, 0)
		exact, err := count.Chambers(t.Context(), m, count.Options{})
		require.NoError(t, err)
		for seed := range uint64(4) {
			e := estimated(t, m, count.EstimateOptions{Seed: seed, Samples: 2})
			require.Less(t, e.Witness, len(exact.BySize), name)
			for k, n := range exact.BySize[:min(3, len(exact.BySize))] {
				assert.Equal(t, n.String()+" ± 0", e.BySize[k].Value.Text('f', 0)+" ± "+e.BySize[k].StandardError.String(), name)
			}
			if total, _ := exact.Total(); e.Total.StandardError.Sign() == 0 {
				assert.Equal(t, total.String(), e.Total.Value.Text('f', 0), name)
			}
		}
	}
}
