package finite

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/internal/seeded"
)

func TestTablesAgainstPolynomials(t *testing.T) {
	for _, c := range [][2]int{{2, 1}, {2, 5}, {3, 1}, {3, 3}, {7, 2}} {
		fast, prime := Table(t.Context(), uint64(c[0]), c[1]), Word(t.Context(), uint64(c[0]))
		n := int(fast.Order.Int64()) - 1
		plain := ring.Over(prime.Ring, primitive(prime, c[1], n))
		images := ring.Powers(plain, plain.Root(), n)
		images[0] = nil
		for x := range uint64(n + 1) {
			for y := range uint64(n + 1) {
				require.True(t, ring.Equal(plain, plain.Sub(images[x], images[y]), images[fast.Sub(x, y)]))
				require.True(t, ring.Equal(plain, plain.Mul(images[x], images[y]), images[fast.Mul(x, y)]))
			}
			assert.True(t, x == 0 || fast.Mul(x, fast.Inv(x)) == fast.One())
		}
		assert.Equal(t, big.NewInt(int64(c[0]-1)), fast.Lift(ring.Small(fast.Ring, -1)))
	}
}

func TestFactorsOfProducts(t *testing.T) {
	var source seeded.Source
	for _, k := range []*Field[uint64]{Word(t.Context(), 2), Word(t.Context(), 5), Table(t.Context(), 2, 3), Table(t.Context(), 3, 2)} {
		// Multiplicities include the multiples of p.
		product, chosen := []uint64{k.One()}, [][]uint64(nil)
		for n := 1; n <= 5; n++ {
			count := 0
			for f := range irreducibles(k, n) {
				chosen, product = append(chosen, f), ring.Mul(k.Ring, product, ring.Pow(ring.Over(k.Ring, nil), f, 1+source.Below(6)))
				if count++; count == 3 {
					break
				}
			}
		}
		assert.ElementsMatch(t, chosen, Factor(k, product, &source))

		extension := Extend(k, Irreducible(k, 12))
		for _, f := range chosen {
			if 12%(len(f)-1) == 0 {
				lifted := list.Map(f, func(c uint64) []uint64 { return ring.Constant(k.Ring, c) })
				assert.Empty(t, extension.Eval(lifted, Root(k, extension, f, &source)))
			}
		}
	}
}

// Gauss's formula gives (2^6 - 2^3 - 2^2 + 2)/6.
func TestNumberOfIrreducibles(t *testing.T) {
	count := 0
	for range irreducibles(Word(t.Context(), 2), 6) {
		count++
	}
	assert.Equal(t, 9, count)
}

func TestQuadraticAgainstPolynomials(t *testing.T) {
	var source seeded.Source
	for _, p := range []uint64{3, 73, 1<<31 - 1} {
		fast, prime := Quadratic(t.Context(), p), Word(t.Context(), p)
		plain := Extend(prime, []uint64{p - fast.Ring.(*quadratic).d, 0, 1})
		image := func(x uint64) []uint64 { return plain.Element(fast.Index(x)) }
		for range 200 {
			f, x := []uint64{fast.Random(&source), (p - 1) * (1<<32 + 1), fast.Random(&source)}, fast.Random(&source)
			require.True(t, ring.Equal(plain.Ring, plain.Eval(list.Map(f, image), image(x)), image(fast.Eval(f, x))))
			require.True(t, ring.Equal(plain.Ring, plain.Convolve(list.Map(f, image), list.Map(f, image)), image(fast.Convolve(f, f))))
			require.True(t, x == 0 || fast.Mul(x, fast.Inv(x)) == 1)
		}
	}
}
