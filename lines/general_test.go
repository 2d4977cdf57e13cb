package lines

import (
	"context"
	"fmt"
	"math/big"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/internal/testenv"
	"github.com/zariski-chambers/zariski/lines/internal/p3"
)

const (
	schurEquation = "x*(x^3 - y^3) - z*(z^3 - w^3)"
	x60           = "27*x^3*z + 27*x*y*z^2 - 27*x*y*w^2 + 27*y^3*w - 16*z^3*w + 16*z*w^3"
	x56           = "x^3*y + x*y^3 + z^3*w + z*w^3 + (2 - 2*a)*(x^2*y*w + x*y^2*z - x*z*w^2 - y*z^2*w) - (2*a + 1)*(x^2*z*w + x*y*z^2 + x*y*w^2 + y^2*z*w)"
	y56           = "4*x^3*w + 3*sqrt(2)*x^2*y*z - 4*x*w^3 - sqrt(2)*y^3*z - sqrt(2)*y*z^3 + 3*sqrt(2)*y*z*w^2"
	clebsch       = "x^3 + y^3 + z^3 + w^3 - (x + y + z + w)^3"
	quintic85     = "8*x^4*(z - w) - 48*x^2*y^2*(z + w) - 24*y^4*(z - w) + z^4*w + 8*z*w^4"
	maschke       = "x^8 + y^8 + z^8 + w^8 + 14*(x^4*(y^4 + z^4 + w^4) + y^4*(z^4 + w^4) + z^4*w^4) + 168*x^2*y^2*z^2*w^2"
)

func findSource(t testing.TB, source Source) (*Set, error) {
	t.Helper()
	e, err := ParseSurface(t.Context(), source)
	require.NoError(t, err)
	return e.Find(t.Context(), Options{})
}

func findGeneral(t testing.TB, source Source) *Set {
	t.Helper()
	set, err := findSource(t, source)
	require.NoError(t, err)
	require.Equal(t, General, set.Route())
	return set
}

// invariants returns the rank of the intersection matrix modulo a large prime, and
// the sorted numbers of curves that each curve meets.
func invariants(t testing.TB, set *Set) (rank int, valencies []int) {
	t.Helper()
	meet, err := set.Incidence(t.Context())
	require.NoError(t, err)
	r, rows := ring.Word(t.Context(), 1<<61-1), make([][]uint64, set.Curves())
	valencies = make([]int, len(rows))
	for i := range rows {
		rows[i] = make([]uint64, len(rows))
		if rows[i][i] = ring.Small(r, 2-set.Degree()); i >= set.Len() {
			rows[i][i] = ring.Small(r, -2)
		}
		for j := range rows {
			if meet(i, j) {
				rows[i][j] = 1
				valencies[i]++
			}
		}
	}
	slices.Sort(valencies)
	return len(ring.Echelon(r, rows)), valencies
}

func randomForm(random *rand.Rand, degree, bound int) string {
	var terms []string
	for e := range p3.New[int](degree).Terms() {
		terms = append(terms, fmt.Sprintf("%d*x^%d*y^%d*z^%d*w^%d", random.IntN(2*bound+1)-bound, e[0], e[1], e[2], e[3]))
	}
	return "(" + strings.Join(terms, " + ") + ")"
}

// The numbers of lines and the ranks are from the papers that configs/ cites.
func TestKnownSurfacesInAnyCoordinates(t *testing.T) {
	for name, known := range map[string]struct {
		Source
		lines, rank int
		long        bool
	}{
		"X60":            {Source{Equation: x60}, 60, 20, false},
		"X56":            {Source{Equation: x56, Field: "a^2 + 2"}, 56, 20, false},
		"Y56":            {Source{Equation: y56}, 56, 20, false},
		"Y56 modulo 23":  {Source{Equation: y56, Characteristic: "23"}, 56, 20, false},
		"Mukai":          {Source{Equation: "x^4 + y^4 + z^4 + w^4 + 12*x*y*z*w"}, 0, 0, false},
		"Clebsch":        {Source{Equation: clebsch}, 27, 7, false},
		"quintic":        {Source{Equation: quintic85}, 85, 39, false},
		"Maschke":        {Source{Equation: maschke}, 352, 202, true},
		"Hermitian 3":    {Source{Equation: "x^4 + y^4 + z^4 + w^4", Characteristic: "3"}, 112, 22, false},
		"Hermitian 4":    {Source{Equation: "x^5 + y^5 + z^5 + w^5", Characteristic: "2"}, 325, 53, false},
		"Hermitian 5":    {Source{Equation: "x^6 + y^6 + z^6 + w^6", Characteristic: "5"}, 756, 106, true},
		"large prime":    {Source{Equation: "x^3 + y^3 + z^3 + w^3", Characteristic: "2^89 - 1"}, 27, 7, false},
		"large field":    {Source{Equation: "x^3 + y^3 + z^3 + (a + 2)^3*w^3", Field: "a^2 + 1", Characteristic: "10007"}, 27, 7, false},
		"p divides d":    {Source{Equation: "x^2*y + y^2*z + z^2*w + w^2*x + x^3", Characteristic: "3"}, 27, 7, false},
		"cubic field":    {Source{Equation: "x^3 + a*y^3 + a^2*z^3 + w^3", Field: "3*a^3 - 2"}, 27, 7, false},
		"near X60":       {Source{Equation: x60 + " + 10^-60*(x^4 + y^4 + z^4 + w^4 + x*y*z*w)"}, 0, 0, false},
		"squashed cubic": {Source{Equation: strings.ReplaceAll(clebsch, "w", "(w/10^40)")}, 27, 7, false},
	} {
		t.Run(name, func(t *testing.T) {
			if known.long {
				testenv.Long(t)
			}
			set := findGeneral(t, known.Source)
			rank, valencies := invariants(t, set)
			assert.Equal(t, []int{known.lines, known.rank}, []int{set.Len(), rank})

			known.Equation = testenv.Moved(known.Equation, rand.New(rand.NewPCG(1, 2)))
			other := findGeneral(t, known.Source)
			otherRank, otherValencies := invariants(t, other)
			assert.Equal(t, rank, otherRank)
			assert.Equal(t, valencies, otherValencies)
			assert.Equal(t, fmt.Sprint(set.Rational()), fmt.Sprint(other.Rational()))
			assert.Equal(t, fmt.Sprint(set.Real()), fmt.Sprint(other.Real()))
		})
	}
}

// plueckers returns the lines' numerical Plücker coordinates, of length 1.
func plueckers(t *testing.T, set *Set) (all [][]complex128) {
	t.Helper()
	equations, err := set.Numerical(t.Context(), 20)
	require.NoError(t, err)
	for _, line := range equations {
		var rows [2][4]complex128
		for i := range 8 {
			re, _ := strconv.ParseFloat(line[i/4][i%4].Re, 64)
			im, _ := strconv.ParseFloat(line[i/4][i%4].Im, 64)
			rows[i/4][i%4] = complex(re, im)
		}
		p := p3.Minors(rows, func(x, y complex128) complex128 { return x * y }, func(x, y complex128) complex128 { return x - y })
		length := cmplx.Sqrt(hermitian(p, p))
		all = append(all, list.Map(p, func(x complex128) complex128 { return x / length }))
	}
	return all
}

func hermitian(p, q []complex128) (sum complex128) {
	for i := range p {
		sum += p[i] * cmplx.Conj(q[i])
	}
	return sum
}

func TestGeneralRouteAgainstBothOthers(t *testing.T) {
	for equation, route := range map[string]Route{
		schurEquation:                             Exact,
		"x^5 + y^5 - z^5 - w^5":                   Exact,
		"x^3 + 2*y^3 - z^3 - 5*w^3":               Certified,
		"x^5 - x*y^4 + y^5 - z^5 + z*w^4 - w^5":   Certified,
		"x^4 + x*y^3 + y^4 - z^4 - 3*z*w^3 + w^4": Certified,
	} {
		old, err := findSource(t, Source{Equation: equation})
		require.NoError(t, err)
		require.Equal(t, route, old.Route())
		// The generator a = 1 keeps the equation off the other routes.
		general := findGeneral(t, Source{Equation: "a*(" + equation + ")", Field: "a - 1"})
		require.Equal(t, old.Len(), general.Len())
		theirs := plueckers(t, old)
		places := list.Map(plueckers(t, general), func(p []complex128) int {
			return slices.IndexFunc(theirs, func(q []complex128) bool { return cmplx.Abs(hermitian(p, q)) > 1-1e-10 })
		})
		require.NotContains(t, places, -1)
		require.Len(t, slices.Compact(slices.Sorted(slices.Values(places))), old.Len())
		oldMeet, _ := old.Incidence(t.Context())
		meet, _ := general.Incidence(t.Context())
		for i := range places {
			for j := range places {
				require.Equal(t, oldMeet(places[i], places[j]), meet(i, j), "%s: lines %d and %d", equation, i, j)
			}
		}
	}
}

func TestRandomCubics(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for _, source := range []Source{{}, {}, {}, {Field: "a^3 - a - 1"}, {Characteristic: "101"}, {Characteristic: "2^61 - 1"}, {Characteristic: "3", Field: "a^5 - a + 1"}} {
		if source.Equation = randomForm(random, 3, 9); source.Field != "" {
			source.Equation += " + a*" + randomForm(random, 3, 2)
		}
		set := findGeneral(t, source)
		rank, valencies := invariants(t, set)
		assert.Equal(t, 7, rank)
		assert.Equal(t, slices.Repeat([]int{10}, 27), valencies)
		if count, ok := set.Real(); ok {
			assert.Contains(t, []int{3, 7, 15, 27}, count) // Schläfli
		}
	}
}

func orbitTexts(t *testing.T, set *Set) []string {
	t.Helper()
	orbits, err := set.Orbits(t.Context())
	require.NoError(t, err)
	return list.Map(orbits, func(o Orbit) string {
		return fmt.Sprintf("%s: %s; %s; %s", set.Label(o.First), o.MinimalPolynomial, o.Equations[0], o.Equations[1])
	})
}

func TestSurfacesThroughGivenLines(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for _, d := range []int{5, 7} {
		// Three conjugate lines in one plane, and one that is skew to them.
		cubic, plane := "(x^3 - 2*y^3)", "(z - 3*w)"
		var parts []string
		for _, first := range []struct {
			text   string
			degree int
		}{{cubic, 3}, {plane, 1}} {
			for _, second := range []string{"(x - z)", "(y - 7*w)"} {
				parts = append(parts, first.text+"*"+second+"*"+randomForm(random, d-first.degree-1, 5))
			}
		}
		set := findGeneral(t, Source{Equation: strings.Join(parts, " + ")})
		assert.Equal(t, []string{"L1_1: t; x - z; y - 7*w", "L2_1: t^3 + 2; t^2*x - 2*y; z - 3*w"}, orbitTexts(t, set))
		_, valencies := invariants(t, set)
		assert.Equal(t, []int{0, 2, 2, 2}, valencies)
	}
}

// Many primes would each show the 64 lines of the Schur quartic.
func TestSchurModuloManyPrimes(t *testing.T) {
	product := big.NewInt(1)
	for _, start := range []int64{1, 1 << 15, 1 << 27, 1<<28 - 5000, 1 << 30, 1<<31 - 2500, 1<<62 - 2500} {
		for p := start; p < start+5000; p++ {
			if big.NewInt(p).ProbablyPrime(0) {
				product.Mul(product, big.NewInt(p))
			}
		}
	}
	assert.Zero(t, findGeneral(t, Source{Equation: fmt.Sprintf("%s + %s*%s", schurEquation, product, randomForm(rand.New(rand.NewPCG(7, 8)), 4, 3))}).Len())
}

// These are kept for good: stored counts refer to rows by their place.
func TestLabelsOrderAndEquations(t *testing.T) {
	set := findGeneral(t, Source{Equation: clebsch})
	texts := orbitTexts(t, set)
	assert.Equal(t, []string{
		"L1_1: t; x + z; y + w", "L15_1: t; x; y + z",
		"L16_1: t^2 + t - 1; t*x - y - z; x - t*y + w", "L21_1: t^2 + t - 1; t*x + t*y + z; t*x - y - w",
	}, []string{texts[0], texts[14], texts[15], texts[20]})
	assert.Equal(t, "15 true 27 true", fmt.Sprint(fmt.Sprint(set.Rational()), " ", fmt.Sprint(set.Real())))
	equations, err := set.Numerical(t.Context(), 3)
	require.NoError(t, err)
	assert.Equal(t, "[[[-1.618 -1.000 -1.000 0.000] [-1.000 -1.618 0.000 -1.000]] [[0.618 -1.000 -1.000 0.000] [-1.000 0.618 0.000 -1.000]]]", fmt.Sprint(equations[15:17]))

	set = findGeneral(t, Source{Equation: "x^4 + y^4 + z^4 + w^4", Characteristic: "3"})
	texts = orbitTexts(t, set)
	assert.Equal(t, []string{
		"L1_1: t; x + y + z; x - y + w", "L9_1: t^2 + 1; (t + 1)*y + z; (t + 1)*x + w", "L60_1: t^2 + 1; (t - 1)*x + y; (t + 1)*z - w",
	}, []string{texts[0], texts[8], texts[59]})
	meet, _ := set.Incidence(t.Context())
	assert.Equal(t, []bool{false, true, true, false, false}, []bool{meet(8, 9), meet(8, 10), meet(8, 11), meet(8, 110), meet(8, 111)})
	_, err = set.Numerical(t.Context(), 3)
	assert.ErrorContains(t, err, "characteristic 3")
	_, isReal := set.Real()
	assert.False(t, isReal)
}

// The lines of X60 are defined over Q(√-3, √5), in any coordinates.
func TestSmallPolynomials(t *testing.T) {
	orbits, err := findGeneral(t, Source{Equation: testenv.Moved(x60, rand.New(rand.NewPCG(9, 10)))}).Orbits(t.Context())
	require.NoError(t, err)
	polynomials := slices.Compact(slices.Sorted(slices.Values(list.Map(orbits, func(o Orbit) string { return o.MinimalPolynomial.String() }))))
	assert.Equal(t, []string{"t", "t^2 + t + 1", "t^2 + t + 4", "t^2 + t - 1", "t^4 - t^2 + 4"}, polynomials)
}

func TestMethodsOfTheOtherRoutes(t *testing.T) {
	set := findGeneral(t, Source{Equation: clebsch})
	phi, _ := set.Forms()
	_, _, hasRoots := set.Roots()
	_, hasLambda := set.Lambda(26)
	_, hasEquations := set.Equations(26)
	assert.Equal(t, []int{0, 0, 0, 0}, []int{phi.Degree(), set.GroupOrder(), set.Conductor(), len(set.Group())})
	assert.False(t, hasRoots || hasLambda || hasEquations)

	set, err := findSource(t, Source{Equation: schurEquation})
	require.NoError(t, err)
	_, err = set.Orbits(t.Context())
	assert.ErrorContains(t, err, "exact route")
	assert.Nil(t, set.Equation())
}

func TestGeneralProgressAndCancellation(t *testing.T) {
	for _, source := range []Source{{Equation: x60}, {Equation: x60, Characteristic: "7"}} {
		e, err := ParseSurface(t.Context(), source)
		require.NoError(t, err)
		var fractions []float64
		_, err = e.Find(t.Context(), Options{Progress: func(x float64) { fractions = append(fractions, x) }})
		require.NoError(t, err)
		assert.IsIncreasing(t, fractions)
		assert.Equal(t, 1.0, fractions[len(fractions)-1])
		for _, stop := range []float64{0, 0.2, 0.45, 0.6, 0.8} {
			ctx, cancel := context.WithCancel(t.Context())
			set, err := e.Find(ctx, Options{Progress: func(x float64) {
				if x > stop {
					cancel()
				}
			}})
			cancel()
			assert.ErrorIs(t, err, context.Canceled)
			assert.Nil(t, set)
		}
	}
}
