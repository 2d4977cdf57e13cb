package gram

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/internal/halt"
)

func dot(x, y []int64) (sum int64) {
	for k := range x {
		sum += x[k] * y[k]
	}
	return sum
}

func fromInts(rows [][]int64) *Basis {
	return New(len(rows), func(i, j int) *big.Int { return big.NewInt(rows[i][j]) })
}

// The form is |x|² + |A·x|², so its vectors of value at most 24 lie in the box
// |x_k| ≤ 4, which is searched in full.
func TestEllipsoidAgainstBox(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	total := 0
	for range 400 {
		n, value, last := 1+random.IntN(4), random.Int64N(25), random.Int64N(5)-2
		a, gram := make([][]int64, n), make([][]int64, n)
		for i := range a {
			a[i] = []int64{random.Int64N(5) - 2, random.Int64N(3) - 1}
		}
		for i := range gram {
			for j := range gram {
				gram[i] = append(gram[i], dot(a[i], a[j]))
			}
			gram[i][i]++
		}
		var want, got [][]int64
		var search func(x []int64)
		search = func(x []int64) {
			if len(x) < n {
				for xk := int64(-4); xk <= 4; xk++ {
					search(append([]int64{xk}, x...))
				}
				return
			}
			var q int64
			for i, row := range gram {
				q += x[i] * dot(row, x)
			}
			if q == value {
				want = append(want, x)
			}
		}
		search([]int64{last})
		for x := range NewEllipsoid(t.Context(), fromInts(gram)).Slice(halt.Unlimited(t.Context()), value, last) {
			got = append(got, slices.Clone(x))
		}
		require.ElementsMatch(t, want, got)
		total += len(want)
	}
	require.Greater(t, total, 200)
}
