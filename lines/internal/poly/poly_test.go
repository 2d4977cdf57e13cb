package poly

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/cyclotomic"
	"github.com/zariski-chambers/zariski/internal/algebra/residue"
	"github.com/zariski-chambers/zariski/internal/ball"
)

func numbers(t *testing.T, list string) []cyclotomic.Number {
	t.Helper()
	var all []cyclotomic.Number
	for text := range strings.SplitSeq(list, ",") {
		x, err := cyclotomic.Parse(text)
		require.NoError(t, err)
		all = append(all, x)
	}
	return all
}

func withRoots(roots []cyclotomic.Number) Poly {
	f := One()
	for _, r := range roots {
		f = f.Mul(New(r.Neg(), cyclotomic.Int(1)))
	}
	return f
}

// euclid is the plain twin of GCD.
func euclid(f, g Poly) Poly {
	for len(g) > 0 {
		g = g.Monic()
		for len(f) >= len(g) {
			shifted := append(make(Poly, len(f)-len(g)), g...)
			f = Combine(cyclotomic.Int(1), f, f[f.Degree()].Neg(), shifted)
		}
		f, g = g, f
	}
	return f.Monic()
}

func TestGCDAgreesWithEuclid(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 150 {
		n := []int{1, 3, 4, 5, 12}[r.IntN(5)]
		random := func() Poly {
			f := make(Poly, 1+r.IntN(4))
			for k := range f {
				c := cyclotomic.Rat(big.NewRat(1+r.Int64N(1<<r.IntN(40)), 1+r.Int64N(3)))
				f[k] = c.Mul(cyclotomic.Int(2).Add(cyclotomic.RootOfUnity(n, r.IntN(n))))
			}
			return f
		}
		common := random()
		f, g := common.Mul(random()), common.Mul(random())
		got, err := GCD(t.Context(), f, g)
		require.NoError(t, err)
		require.True(t, euclid(f, g).Equal(got))
	}
}

func TestGCDSurvivesBadPrimes(t *testing.T) {
	// Modulo each of the first primes, t - product is t.
	product, count := cyclotomic.Int(1), 0
	for field := range residue.Fields(1, residue.Large) {
		if product, count = product.Mul(cyclotomic.Int(int64(field.P))), count+1; count == 4 {
			break
		}
	}
	zero, five := cyclotomic.Number{}, cyclotomic.Int(5)
	for _, c := range [][3][]cyclotomic.Number{
		{{zero, five}, {product, five}, {five}},
		{{zero}, {product}, {}},
		{{product, five}, {product, zero}, {product}},
		{{Reciprocal(product), five}, {Reciprocal(product), zero}, {Reciprocal(product)}},
	} {
		got, err := GCD(t.Context(), withRoots(c[0]), withRoots(c[1]))
		require.NoError(t, err)
		assert.True(t, withRoots(c[2]).Equal(got), "%v", c)
	}
}

func TestRootsAreFound(t *testing.T) {
	for _, list := range []string{
		"0, 1, 2+10^-60, -10^100/7", "sqrt(2), -sqrt(2), sqrt(3), -sqrt(3), 1/2", "sqrt(101), -sqrt(101), 0",
		"E(7)+E(7)^6, E(7)^2+E(7)^5, E(7)^3+E(7)^4", "(12345+678i)/91, E(3), 5", "E(5)+2, E(3)/2, i",
	} {
		want := numbers(t, list)
		got := withRoots(want).Scale(cyclotomic.Int(3)).Roots(t.Context())
		require.Len(t, got, len(want), list)
		for _, r := range want {
			assert.True(t, slices.ContainsFunc(got, r.Equal), list)
		}
	}
	for _, coefficients := range []string{"1,-1,0,0,0,1", "-2,0,0,1", "-1-sqrt(2),0,1"} {
		got := Poly(numbers(t, coefficients)).Roots(t.Context())
		assert.Nil(t, got, coefficients)
	}
}

func TestRadical(t *testing.T) {
	for _, x := range numbers(t, "1+i, sqrt(7)/3, (2+E(5))/35, sqrt(2)*(3+E(3)), -1") {
		for _, m := range []int{2, 3, 4, 12} {
			root := Radical(t.Context(), x.Pow(m), m)
			assert.True(t, root.Pow(m).Equal(x.Pow(m)), "%v, %d", x, m)
		}
	}
}

func TestEachDiscHoldsOneRoot(t *testing.T) {
	roots := numbers(t, "0, 1, 1+10^-40, 1+i*10^-40, -10^30, E(5)/10^30")
	f := withRoots(roots)
	z := f.Enclose(1024).Approach(t.Context(), f.Enclose(64).Guesses(), 1024)
	discs := f.Enclose(1024).Discs(t.Context(), z, 1024)
	for _, r := range roots {
		holding := slices.DeleteFunc(slices.Clone(discs), func(d ball.Ball) bool { return !d.MayEqual(ball.Of(r, 4096)) })
		require.Len(t, holding, 1, r)
		assert.Less(t, holding[0].Radius().Log2(), -600.0)
	}
	// Discs around poor points are wide, but still cover the roots.
	for _, r := range roots {
		assert.True(t, slices.ContainsFunc(f.Enclose(64).Discs(t.Context(), f.Enclose(64).Guesses(), 64), ball.Of(r, 64).MayEqual))
	}
}
