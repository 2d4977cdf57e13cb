package check

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/zariski-chambers/zariski/internal/algebra/gram"
	"github.com/zariski-chambers/zariski/internal/algebra/intmat"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
)

func TestShortVectorsAgreeWithThoseOfTheSearch(t *testing.T) {
	ctx, random := t.Context(), rand.New(rand.NewPCG(1, 2))
	for range 100 {
		n, bound := 2+random.IntN(4), big.NewInt(random.Int64N(20))
		rows := intmat.FromInts(list.Of(n, func(int) []int64 {
			return list.Of(n, func(int) int64 { return random.Int64N(7) - 3 })
		}))
		b := basis(rows.Mul(ctx, rows.Transpose()))
		got := short(ctx, b, bound)
		var want [][]int64
		for x := range gram.NewEllipsoid(ctx, b).Within(halt.Unlimited(ctx), 0, bound) {
			want = append(want, slices.Clone(x))
		}
		slices.SortFunc(got, slices.Compare)
		slices.SortFunc(want, slices.Compare)
		assert.Equal(t, want, got)
	}
}
