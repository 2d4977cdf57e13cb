package ball

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestHornerHoldsTheExactValueAndIsAsNarrowAsItsTwin(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 6))
	for range 300 {
		z, point := randomBall(r)
		plain, exact := randomBall(r)
		f := []Ball{plain}
		for range r.IntN(4) {
			c, x := randomBall(r)
			if product := plain.Mul(z); r.IntN(3) == 0 { // the sum cancels
				c = product.Neg().Centre(64)
				x = gaussian{rat(c.re), rat(c.im)}
			}
			f, plain, exact = append([]Ball{c}, f...), plain.Mul(z).Add(c), exact.mul(point).add(x)
		}
		quick := Horner(f, z)
		requireHolds(t, quick, exact)
		require.True(t, quick.radius.Less(plain.radius.Shift(3)) || len(f) == 1)
	}
	unitDisc := Int(0, 64).Widen(Int(1, 64))
	assert.True(t, Horner([]Ball{Int(-1, 64), unitDisc}, unitDisc).MayBeZero(), "the radii multiply")
	assert.True(t, Horner([]Ball{Int(1, 64), {}}, Int(1, 64)).IsWhole())
	assert.True(t, Horner([]Ball{Int(1, 64), Int(1, 64)}, Ball{}).IsWhole())
}
