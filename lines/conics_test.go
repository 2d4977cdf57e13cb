package lines

import (
	"context"
	"math/cmplx"
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/cyclotomic"
	"github.com/zariski-chambers/zariski/internal/testenv"
)

const (
	mukaiQuartic = "x^4 + y^4 + z^4 + w^4 + 12*x*y*z*w"
	heisenberg   = "x^4 + y^4 + z^4 + w^4 + 17*x*y*z*w + 3*(x^2*y^2 + z^2*w^2) + " +
		"7*(x^2*z^2 + y^2*w^2) + 29*(x^2*w^2 + y^2*z^2)"
	overKlein = "x^3*y + y^3*z + z^3*x + w^4"
)

func findConics(t testing.TB, source Source) *Conics {
	t.Helper()
	set, err := findSource(t, source)
	require.NoError(t, err)
	conics, err := set.Conics(t.Context(), Options{})
	require.NoError(t, err)
	return conics
}

// oneOrbit is a general φ = ψ. Its 288 conics are conjugate.
const oneOrbit = "x^4 + 2*x^3*y + x*y^3 + 3*y^4 - z^4 - 3*z^3*w + 5*z^2*w^2 + z*w^3 - 2*w^4"

// The numbers 800 and 320 are those of Degtyarev and Naskręcki, and of Eklund. A general cover w⁴ = f has two conics
// over each of the 28 bitangents. The seven lines fill two planes, and the last numbers were computed with Singular,
// modulo two primes.
func TestNumbersOfConics(t *testing.T) {
	moved := func(equation string) string { return testenv.Moved(equation, rand.New(rand.NewPCG(3, 4))) }
	const (
		cover = "x^4 + y^4 + z^4 + x^3*y + 2*x*y*z^2 + 3*y^3*z - x^2*z^2 + w^4"
		seven = "x*(x^3 + y*z^2 + w^3 + 2*z*w*y) + y*(y^3 + z^3 + 3*x*w^2 + x^2*z)"
	)
	for name, known := range map[string]struct {
		Source
		lines, conics, rank int
		long                bool
	}{
		"general cover":   {Source{Equation: cover}, 0, 56, 8, false},
		"seven lines":     {Source{Equation: seven}, 7, 0, 6, false},
		"Mukai":           {Source{Equation: mukaiQuartic}, 0, 800, 20, true},
		"Mukai modulo 11": {Source{Equation: mukaiQuartic, Characteristic: "11"}, 0, 800, 20, true},
		"Heisenberg":      {Source{Equation: moved(heisenberg)}, 0, 320, 16, true},
		"one large orbit": {Source{Equation: oneOrbit}, 16, 288, 18, true},
		"32 lines":        {Source{Equation: moved("x*y*(x - y)*(x - 3*y) - z*w*(z - w)*(z - 3*w)")}, 32, 304, 19, true},
	} {
		t.Run(name, func(t *testing.T) {
			if known.long {
				testenv.Long(t)
			}
			t.Parallel()
			conics := findConics(t, known.Source)
			lines := conics.Lines().Len()
			assert.Equal(t, []int{known.lines, known.conics, known.rank}, []int{lines, conics.Curves() - lines, conics.Rank()})
		})
	}
}

// The products must belong to the rows of the equations. Here they are counted from rounded equations: a point of the
// line where it meets the plane is on the quadric or not.
func TestProductsFitTheEquations(t *testing.T) {
	conics := findConics(t, Source{Equation: "x*z*(x - z)*(x - 3*z) - y*w*(y - w)*(y - 3*w)"})
	lines, err := conics.Lines().Numerical(t.Context(), 18)
	require.NoError(t, err)
	planes, quadrics, err := conics.Numerical(t.Context(), 18)
	require.NoError(t, err)
	require.Len(t, planes, 304)
	for k, plane := range planes {
		for i, line := range lines {
			rows := [3][4]complex128{complexes(t, line[0][:]), complexes(t, line[1][:]), complexes(t, plane[:])}
			var point [4]complex128 // by Cramer's rule
			size := 0.0
			for v := range point {
				a, b, c := (v+1)%4, (v+2)%4, (v+3)%4
				for range 3 {
					point[v] += complex(float64(1-2*(v%2)), 0) * rows[0][a] * (rows[1][b]*rows[2][c] - rows[1][c]*rows[2][b])
					a, b, c = b, c, a
				}
				size += cmplx.Abs(point[v])
			}
			var value complex128
			for a, n := 0, 0; a < 4; a++ {
				for b := a; b < 4; b, n = b+1, n+1 {
					value += complexes(t, quadrics[k][n:n+1])[0] * point[a] * point[b]
				}
			}
			want := 0
			if size < 1e-9 {
				want = 2
			} else if cmplx.Abs(value) < 1e-9*size*size {
				want = 1
			}
			require.Equal(t, want, conics.Product(i, len(lines)+k), "%s and %s", conics.Label(i), conics.Label(len(lines)+k))
		}
	}
}

func complexes(t *testing.T, decimals []cyclotomic.Decimal) (z [4]complex128) {
	for i, x := range decimals {
		re, err := strconv.ParseFloat(x.Re, 64)
		require.NoError(t, err)
		im, err := strconv.ParseFloat(x.Im, 64)
		require.NoError(t, err)
		z[i] = complex(re, im)
	}
	return z
}

func TestConicsAreRefusedWithTheReason(t *testing.T) {
	for reason, source := range map[string]Source{
		"of a surface of degree 3": {Equation: "x^3 + y^3 + z^3 + w^3"},
		"of a singular quartic":    {Equation: delsarte},
		"in characteristic 3":      {Equation: "x^4 + y^4 + z^4 + w^4", Characteristic: "3"},
	} {
		set, err := findSource(t, source)
		require.NoError(t, err)
		_, err = set.Conics(t.Context(), Options{})
		require.ErrorIs(t, err, ErrNoConics)
		assert.ErrorContains(t, err, reason)
	}
}

func TestConicsObeyTheContext(t *testing.T) {
	set, err := findSource(t, Source{Equation: mukaiQuartic})
	require.NoError(t, err)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	_, err = set.Conics(ctx, Options{Progress: func(float64) { cancel() }})
	require.ErrorIs(t, err, context.Canceled)
}
