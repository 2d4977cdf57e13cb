package subfield

import (
	"fmt"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/internal/ball"
	"github.com/zariski-chambers/zariski/lines/internal/terms"
)

// fieldOf returns the field of a number, its value there, and the value of the generator.
func fieldOf(t *testing.T, text string) (k Field, value, generator complex128) {
	e, err := terms.Radicals.Parse(text, 0)
	require.NoError(t, err, text)
	k = OfSums(t.Context(), e, [][]terms.Term{e.Terms})
	const prec = 512
	near := func(z ball.Ball) complex128 {
		re, im := z.Parts()
		x, _ := re.Float64()
		y, _ := im.Float64()
		return complex(x, y)
	}
	alpha := k.Embedding(t.Context(), prec)
	return k, near(enclose(sparse(k.Coordinates[0]), alpha, prec)), near(alpha)
}

func TestDependentRadicals(t *testing.T) {
	for _, c := range []struct {
		text   string
		degree int
		value  complex128
	}{
		{"sqrt(2)*sqrt(3) - sqrt(6)", 1, 0},
		{"4^(1/4) - sqrt(2)", 1, 0},
		{"sqrt(3 + 2*sqrt(2)) - sqrt(2)", 1, 1},
		{"sqrt(3 - 2*sqrt(2)) - sqrt(2)", 1, -1},
		{"(2 + sqrt(5))^(1/3) - (sqrt(5) - 2)^(1/3)", 1, 1},
		{"(2^(1/3) - 1)^(1/3) - (1/9)^(1/3) + (2/9)^(1/3) - (4/9)^(1/3)", 1, 0},
		{"(-8)^(1/3) - sqrt(-3)", 1, 1},
		{"(-8)^(2/3) - 2*sqrt(-3)", 1, -2},
		{"sqrt(sqrt(4^(1/4) - sqrt(2)))", 1, 0},
		{"sqrt(10007^2*10009)/sqrt(10009)", 1, 10007},
		// On the cut, and on both sides of it.
		{"sqrt(sqrt(-2)*sqrt(-8))", 2, 2i},
		{"sqrt(E(5) + E(5)^2 + E(5)^3 + E(5)^4 + sqrt(-2)^2 - 1)", 2, 2i},
		{"sqrt((2*i + 10^-60)^2)", 2, 2i},
		{"sqrt((2*i - 10^-60)^2)", 2, -2i},
		{"sqrt(2)*sqrt(2503)", 2, cmplx.Sqrt(5006)},
	} {
		k, value, _ := fieldOf(t, c.text)
		assert.Len(t, k.Minimal, c.degree+1, c.text)
		assert.Less(t, cmplx.Abs(value-c.value), 1e-9, c.text)
	}
}

// randomNumber returns a nest of at most so many roots, and its value.
func randomNumber(random *rand.Rand, roots int) (string, complex128) {
	c := random.IntN(6) + 1
	if roots == 0 {
		x := complex(float64(c*(1-2*random.IntN(2))), float64(random.IntN(4)/3))
		return fmt.Sprintf("(%v + %v*i)", real(x), imag(x)), x
	}
	inner := random.IntN(roots)
	text, x := randomNumber(random, inner)
	other, y := randomNumber(random, roots-1-inner)
	n := 2 + random.IntN(3)/2
	if imag(x) < 1e-12 && imag(x) > -1e-12 {
		x = complex(real(x), 0)
	}
	text, x = fmt.Sprintf("%s^(1/%d)", text, n), cmplx.Pow(x, complex(1/float64(n), 0))
	if random.IntN(2) == 0 {
		return fmt.Sprintf("(%d/7 - %s/%s)", c, other, text), complex(float64(c)/7, 0) - y/x
	}
	return fmt.Sprintf("(%d/7 + %s*%s)", c, other, text), complex(float64(c)/7, 0) + y*x
}

func TestRandomRadicalsHaveTheirPrincipalValues(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 40 {
		text, want := randomNumber(random, 1+random.IntN(2))
		k, value, generator := fieldOf(t, text)
		assert.Less(t, cmplx.Abs(value/want-1), 1e-9, text)
		assert.Equal(t, k.IsReal, cmplx.Abs(complex(0, imag(want))) < 1e-12, text)
		if generator != 0 {
			_, named, _ := fieldOf(t, k.Name)
			assert.Less(t, cmplx.Abs(named/generator-1), 1e-9, k.Name)
		}
	}
}
