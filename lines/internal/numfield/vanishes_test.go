package numfield

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/internal/seeded"
	"github.com/zariski-chambers/zariski/lines/internal/exact"
)

// The form is x·y − z·w. A point is made to solve it, and then one coefficient is spoiled by a multiple of the first
// primes.
func TestVanishesAgainstExactDivision(t *testing.T) {
	random, integers := rand.New(rand.NewPCG(1, 2)), func(x ...int64) []big.Int {
		return list.Map(x, func(c int64) big.Int { return *big.NewInt(c) })
	}
	forms := Forms{2, big.NewInt(2), func(r ring.Ring[Samples], _ func(exact.Number) Samples, p []Samples) []Samples {
		return []Samples{r.Sub(r.Mul(p[0], p[1]), r.Mul(p[2], p[3]))}
	}}
	fields := []*Field{Rationals(t.Context()), New(t.Context(), integers(-3, 1, 1))}
	for n := range 2 * 9 {
		// Eisenstein's polynomial, at the inert prime 2, or one whose roots are points of a grid.
		k, g := fields[n%2], ring.Padded(exact.Poly{integers(2)}, n/2+2)
		g[len(g)-1] = k.One()
		if degree := len(g) - 1; degree&(degree-1) == 0 {
			g[0] = k.One()
		}
		field := ring.Over(k, g)
		draw := func() exact.Poly {
			return list.Of(len(g)-1, func(int) exact.Number {
				return k.Reduce(integers(1+random.Int64N(99), 1+random.Int64N(99)))
			})
		}
		spoiler, source := k.One(), new(seeded.Source)
		for round := range 6 {
			x, y := draw(), draw()
			point := []exact.Poly{x, y, field.Mul(x, y), field.One()}
			for _, isZero := range []bool{true, false} {
				_, divides := k.Divide(ring.Sub(k, ring.Mul(k, point[0], point[1]), ring.Mul(k, point[2], point[3])), g)
				require.Equal(t, isZero, divides)
				require.Equal(t, isZero, k.Vanishes(forms, point, g))
				point[2] = field.Add(point[2], append(make(exact.Poly, round%field.Degree()), spoiler))
			}
			spoiler = k.Mul(spoiler, k.Int(new(big.Int).SetUint64(k.randomPrime(wordBits, gridBits, source).P)))
		}
	}
}
