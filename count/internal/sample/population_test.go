package sample

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// Tiny populations are where a bias of the resampling would be largest.
func TestEverySizeIsUnbiased(t *testing.T) {
	const n = 10
	m := graph(t, rand.New(rand.NewPCG(2, 2)), n, -2, 0.4)
	truth := make([]float64, n+1)
	for subset := range 1 << n {
		var rows []int
		for i := range n {
			if subset>>i&1 == 1 {
				rows = append(rows, i)
			}
		}
		if negativeDefinite(m, rows) {
			truth[len(rows)]++
		}
	}
	f := newForm(t.Context(), m)
	for _, population := range []int{1, 4, 16} {
		for _, tilt := range []bool{false, true} {
			tally, random := &Tally{population: population}, rand.New(rand.NewPCG(3, uint64(population)))
			for range 3000 {
				r, err := f.grow(t.Context(), population, tilt, random)
				require.NoError(t, err)
				tally.add(r)
			}
			require.Zero(t, truth[tally.Sizes()], "the largest sets were not found")
			for k := range tally.Sizes() {
				mean, standardError := tally.Size(k)
				x, _ := mean.Float64()
				e, _ := standardError.Float64()
				assert.InDelta(t, truth[k], x, 4*e, "size %d, population %d, tilt %v", k, population, tilt)
				assert.Less(t, e, 0.15*truth[k])
			}
		}
	}
}
