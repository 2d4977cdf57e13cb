package count_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/count"
	"github.com/zariski-chambers/zariski/intersect"
)

// permutations calls visit for every order of the points from place on.
func permutations(points []int, place int, visit func([]int)) {
	if place == len(points) {
		visit(points)
	}
	for i := place; i < len(points); i++ {
		points[place], points[i] = points[i], points[place]
		permutations(points, place+1, visit)
		points[place], points[i] = points[i], points[place]
	}
}

func TestAutomorphismsGenerateAllSymmetries(t *testing.T) {
	const n = 6
	random := rand.New(rand.NewPCG(3, 4))
	for range 60 {
		rows := make([][]int64, n)
		for i := range rows {
			rows[i] = make([]int64, n)
			rows[i][i] = -2 + 3*(random.Int64N(5)/4) // some curves are not negative
			for j := range i {
				rows[i][j] = random.Int64N(4) / 3
				rows[j][i] = rows[i][j]
			}
		}
		want := map[[n]int]bool{}
		permutations([]int{0, 1, 2, 3, 4, 5}, 0, func(g []int) {
			for k := range n * n {
				if rows[k/n][k%n] != rows[g[k/n]][g[k%n]] {
					return
				}
			}
			want[[n]int(g)] = true
		})
		m, err := intersect.FromInts(rows, nil)
		require.NoError(t, err)
		group, err := count.Automorphisms(t.Context(), m)
		require.NoError(t, err)

		got := map[[n]int]bool{}
		for queue := [][n]int{{0, 1, 2, 3, 4, 5}}; len(queue) > 0; queue = queue[1:] {
			if x := queue[0]; !got[x] {
				got[x] = true
				for _, g := range group.Generators {
					queue = append(queue, [n]int{g[x[0]], g[x[1]], g[x[2]], g[x[3]], g[x[4]], g[x[5]]})
				}
			}
		}
		assert.Equal(t, want, got, rows)
		assert.EqualValues(t, len(want), group.Order.Int64(), rows)
	}
}
