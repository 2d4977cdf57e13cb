package bysize

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/internal/seeded"
)

func TestProductAgreesWithRepeatedMultiplication(t *testing.T) {
	var random seeded.Source
	for range 200 {
		kinds := list.Of(3, func(int) Polynomial {
			rest := list.Of(random.Below(5), func(int) uint64 { return uint64(random.Below(9)) })
			return FromWords(append([]uint64{1}, rest...))
		})
		factors := list.Of(random.Below(30), func(int) Polynomial { return kinds[random.Below(len(kinds))] })
		limit, want := random.Below(100), One
		for _, p := range factors {
			want = want.Times(p, limit)
		}
		require.True(t, want.Trimmed().Equal(Product(factors, limit).Trimmed()), "%v up to %d", factors, limit)
	}
}
