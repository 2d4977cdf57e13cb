package residue

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/cyclotomic"
)

func TestReductionIsAHomomorphism(t *testing.T) {
	x, err := cyclotomic.Parse("(E(5) - 10^30*i)/7")
	require.NoError(t, err)
	y, err := cyclotomic.Parse("sqrt(-3) + E(60)^7/61")
	require.NoError(t, err)
	numbers := []cyclotomic.Number{x, y, x.Add(y), x.Mul(y), x.Conj()}
	for field := range Fields(60, 1) {
		r, ok := Reduce(field, numbers)
		require.Equal(t, field.P != 61, ok, "only a prime in a denominator fails")
		if !ok {
			continue
		}
		require.Equal(t, (r[0]+r[1])%field.P, r[2])
		require.Equal(t, r[0]*r[1]%field.P, r[3])
		mirrored, _ := Reduce(field.Conjugate(-1), numbers)
		require.Equal(t, r[4], mirrored[0])
		if field.P > 2000 {
			break
		}
	}
}
