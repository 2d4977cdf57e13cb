package separated

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/cyclotomic"
	"github.com/zariski-chambers/zariski/internal/ball"
	"github.com/zariski-chambers/zariski/internal/testenv"
)

func number(t testing.TB, text string) cyclotomic.Number {
	t.Helper()
	return roots(t, text)[0].Value
}

func find(t testing.TB, s Surface, certified bool) *Set {
	t.Helper()
	set, err := Find(t.Context(), s, certified, func(float64) {})
	require.NoError(t, err)
	return set
}

var groups = []struct {
	phi, psi string
	order    int
	exact    bool
}{
	{"x^3+y^3", "", 6, true},
	{"x^3-3xy^2+y^3", "", 6, true},
	{"x^3+2x^2y+5y^3", "x^2y+iy^3", 6, false},
	{"xy(x-y)(x-3y)", "xy(x-y)(x-5y)", 0, true},
	{"xy(x-y)(x-3y)", "", 4, true},
	{"xy(x-y)(x-2y)", "", 8, true},
	{"xy(x-y)(x-(2+10^-60)y)", "", 4, false},
	{"xy(x-y)(x-(2+10^-60)y)", "xy(x-y)(x-2y)", 0, true},
	{"x^4+y^4", "-x^4-y^4", 8, true},
	{"x^4+y^4", "2x^4+2y^4", 8, false},
	{"x^4+y^4+10^-200x^3y", "", 4, false},
	{"x^4+y^4+10^-200x^3y", "x^4+y^4", 0, false},
	{"x^4+E(5)x^3y+y^4", "", 4, false},
	{"x(x^3-y^3)", "", 12, true},
	{"x^4-2xy^3", "x(x^3-y^3)", 12, false},
	{"x^4+2sqrt(-3)x^2y^2+y^4", "y(y^3-x^3)", 12, false},
	{"x^5-xy^4+y^5", "", 1, false},
	{"x^5-xy^4+y^5", "x^5+2x^2y^3+xy^4+3y^5", 0, false},
	{"x^5+E(7)x^4y+y^5", "x^5+E(7)xy^4+y^5", 1, false},
	{"x^5+10^-100x^4y+y^5", "", 1, false},
	{"x(x^2-y^2)(x^2-4y^2)", "", 2, true},
	{"x(x^4-y^4)", "", 4, true},
	{"xy(x^3-y^3)", "", 6, true},
	{"x^5+y^5", "", 10, true},
	{"x^5+2y^5", "x^5+3y^5", 10, false},
	{"xy(x^4-y^4)", "", 24, true},
	{"y((x-y)^5-2*10^-150y^5)", "y(x^5-y^5)", 5, false},
	{"x^6-2(10^30x-y)^2y^4", "", 1, false},
	{"x^8+14x^4y^4+y^8", "", 24, true},
	{"x^9-y^9", "x^9-xy^8+y^9", 0, false},
	{"xy(x^10+11x^5y^5-y^10)", "", 60, true},
}

func TestGroupOrdersOnBothRoutes(t *testing.T) {
	for _, c := range groups {
		t.Run(c.phi+"="+c.psi, func(t *testing.T) {
			s := Surface{Phi: form(t, c.phi), Psi: form(t, c.psi)}
			set, certified, d := find(t, s, false), find(t, s, true), s.Phi.Degree()
			assert.Equal(t, c.exact, set.Conductor() > 0)
			assert.Zero(t, certified.Conductor())
			require.Equal(t, d*d+d*c.order, set.Len())

			phi, psi := set.Forms()
			order, err := groupOrder(t.Context(), phi, psi)
			require.NoError(t, err)
			assert.Equal(t, c.order, order, "the count without roots")
			requireSameLines(t, set, certified)
			requireOnSurface(t, set)
		})
	}
}

func requireSameLines(t *testing.T, a, b *Set) {
	t.Helper()
	first := a.Numerical(t.Context(), 25)
	second := b.Numerical(t.Context(), 25)
	require.Equal(t, first, second)
	for i := 0; i < a.Len(); i += 1 + a.Len()/60 {
		require.Equal(t, a.Label(i), b.Label(i))
		if rows, ok := a.Equations(i); ok {
			for k := range 8 {
				require.Equal(t, rows[k/4][k%4].Decimal(25), second[i][k/4][k%4])
				require.Zero(t, a.Conductor()%rows[k/4][k%4].Conductor())
			}
		}
	}
}

// requireOnSurface puts the printed equations of some lines into the surface:
// exact ones at d+1 points, and numerical ones at 3, up to their rounding.
func requireOnSurface(t *testing.T, set *Set) {
	t.Helper()
	phi, psi := set.Forms()
	decimals := set.Numerical(t.Context(), 150)
	for i := 0; i < set.Len(); i += 1 + set.Len()/10 {
		rows, exact := set.Equations(i)
		for k := 0; k < 8 && !exact; k++ {
			rows[k/4][k%4] = number(t, decimals[i][k/4][k%4].String())
		}
		for k := 0; k <= set.Degree() && (exact || k < 3); k++ {
			p := point[cyclotomic.Number]{cyclotomic.Int(int64(k)), cyclotomic.Int(1)}
			q := point[cyclotomic.Number]{p.dot([2]cyclotomic.Number(rows[0][:2])), p.dot([2]cyclotomic.Number(rows[1][:2]))}
			if set.isFirst(i) {
				p, q = point[cyclotomic.Number]{rows[0][1], rows[0][0].Neg()}.scale(p[0]), point[cyclotomic.Number]{rows[1][3], rows[1][2].Neg()}
			}
			miss := phi.at(p).Sub(psi.at(q))
			require.True(t, miss.IsZero() || !exact && ball.Of(miss, 64).Upper().Log2() < -100, set.Label(i))
		}
	}
}

func TestCoordinateChangesKeepTheGroup(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 4))
	change := func(f Form, scale string) Form {
		for {
			var m matrix[cyclotomic.Number]
			for k := range 4 {
				m[k/2][k%2] = number(t, fmt.Sprintf("%d + %d*%s", r.IntN(7)-3, r.IntN(2), scale))
			}
			if !m.det().IsZero() {
				return f.compose(m)
			}
		}
	}
	for _, c := range groups {
		phi, psi := find(t, Surface{Phi: form(t, c.phi), Psi: form(t, c.psi)}, true).Forms()
		if phi.degree > 8 || strings.Contains(c.phi, "10^") {
			continue
		}
		for _, scale := range []string{"0", "0", "i", "10^25"} {
			s := Surface{Phi: change(phi, scale), Psi: change(psi, "0")}
			require.Equal(t, c.order, len(find(t, s, r.IntN(2) == 0).group), "%v = %v", s.Phi, s.Psi)
			order, err := groupOrder(t.Context(), s.Psi, s.Phi)
			require.NoError(t, err)
			require.Equal(t, c.order, order, "%v = %v", s.Psi, s.Phi)
		}
	}
}

// Small sets of special points have many accidental symmetries, and put the
// zeros of h_2 and h_3 at awkward places.
func TestRoutesAgreeOnRandomRoots(t *testing.T) {
	compareRoutes(t, 60)
	t.Run("many", func(t *testing.T) {
		testenv.Long(t)
		compareRoutes(t, 2000)
	})
}

func compareRoutes(t *testing.T, rounds int) {
	r := rand.New(rand.NewPCG(6, 6))
	pools := [][]Root{
		roots(t, "0", "inf", "1", "-1", "2", "-2", "1/2", "3"),
		roots(t, "0", "inf", "1", "-1", "i", "-i", "1+i"),
		roots(t, "0", "inf", "1", "E(3)", "E(3)^2", "-1", "-E(3)", "-E(3)^2"),
	}
	for range rounds {
		pool, d := pools[r.IntN(len(pools))], 3+r.IntN(5)
		pick := func() Form {
			r.Shuffle(len(pool), func(i, j int) { pool[i], pool[j] = pool[j], pool[i] })
			f, err := FormFromRoots(pool[:d])
			require.NoError(t, err)
			return f
		}
		s := Surface{Phi: pick(), Psi: pick()}
		set := find(t, s, false)
		order, err := groupOrder(t.Context(), s.Phi, s.Psi)
		require.NoError(t, err)
		require.Equal(t, len(set.group), order, "%v = %v", s.Phi, s.Psi)
		requireSameLines(t, set, find(t, s, true))
	}
}

func TestFermatSurfacesAreExact(t *testing.T) {
	for d := 5; d <= 17; d++ {
		set := find(t, Surface{Phi: form(t, fmt.Sprintf("x^%d+y^%d", d, d))}, false)
		assert.Equal(t, 3*d*d, set.Len())
		assert.Positive(t, set.Conductor())
	}
}

func TestRootsAreSorted(t *testing.T) {
	want := []string{"0", "1", "i", "-1", "-i", "1+10^-30", "2+10^-30*i", "-2+10^-30*i", "2-10^-30*i", "inf"}
	phi, err := FormFromRoots(roots(t, want...))
	require.NoError(t, err)
	requireSameLines(t, find(t, Surface{PhiRoots: roots(t, want...)}, false), find(t, Surface{Phi: phi}, true))
}

func TestGivenRootsReachFieldsThatAreNotSearched(t *testing.T) {
	given := roots(t, "0", "1", "inf", "E(19)+2", "5")
	set := find(t, Surface{PhiRoots: given}, false)
	phi, _ := set.Forms()
	assert.Positive(t, set.Conductor())
	assert.Zero(t, find(t, Surface{Phi: phi}, false).Conductor())
	requireOnSurface(t, set)
}

func TestLargeFields(t *testing.T) {
	assert.Equal(t, 32, find(t, Surface{Phi: form(t, "x^4+E(997)x^3y+y^4")}, false).Len())
	for _, phi := range []string{"x^6+E(997)x^2y^4+y^6", "(x^2+E(997)y^2)^2"} {
		_, err := Find(t.Context(), Surface{Phi: form(t, phi)}, false, func(float64) {})
		assert.ErrorContains(t, err, "degree 996 is above the limit of 128")
	}
}

func representative(t *testing.T, name, lambda string, entries ...string) Representative {
	t.Helper()
	r := Representative{Name: name, Lambda: number(t, lambda)}
	for k, text := range entries {
		r.Matrix[k/2][k%2] = number(t, text)
	}
	return r
}

func TestRepresentativesOnBothRoutes(t *testing.T) {
	s := Surface{Phi: form(t, "x(x^4+x^2y^2+3y^4)"), Group: [][]Representative{
		{representative(t, "flip", "-E(5)", "-1", "0", "0", "1"), representative(t, "", "0", "2", "0", "0", "2")},
	}}
	set := find(t, s, false)
	require.Zero(t, set.Conductor())
	assert.Equal(t, []string{"flip_0", "M2_0", "flip_1"}, []string{set.Label(25), set.Label(26), set.Label(27)})
	requireOnSurface(t, set)
	decimals := set.Numerical(t.Context(), 3)
	assert.Equal(t, "-0.309 - 0.951*i", decimals[25][1][1].String())

	s.Phi = form(t, "x(x^2-y^2)(x^2-4y^2)")
	set = find(t, s, false)
	requireSameLines(t, set, find(t, s, true))
	r := set.group[set.second(28).element]
	assert.Equal(t, "M2 2 1/2", fmt.Sprint(r.name, " ", r.matrix[0][0], " ", r.lambda))
}

func TestBadSurfaces(t *testing.T) {
	phi := form(t, "x(x^2-y^2)(x^2-4y^2)")
	identity := representative(t, "A", "1", "1", "0", "0", "1")
	with := func(r Representative) Surface { return Surface{Phi: phi, Group: [][]Representative{{identity}, {r}}} }
	for want, s := range map[string]Surface{
		"phi: neither the form nor its roots":         {},
		"phi: repeated root (1/2 : 1), so the":        {Phi: form(t, "(2x-y)^3(x+y)")},
		"phi: repeated root (1 : 0)":                  {Phi: form(t, "x*y^2")},
		"phi: repeated root (0 : 1)":                  {Phi: form(t, "x^2*y")},
		"psi: repeated root at each zero of x^2 + i*": {Phi: phi, Psi: form(t, "x(x^2+iy^2)^2")},
		"phi has degree 5 and psi has degree 3":       {Phi: phi, Psi: form(t, "x^3+y^3")},
		"phi: 2 roots are given":                      {Phi: phi, PhiRoots: roots(t, "0", "1")},
		"phi: root 4, inf, is not a root":             {Phi: phi, PhiRoots: roots(t, "0", "1", "-1", "inf", "2")},
		"phi: roots 2 and 5 are equal":                {Phi: phi, PhiRoots: roots(t, "0", "1", "-1", "2", "1")},
		"phi: the degree is 2":                        {PhiRoots: roots(t, "0", "1")},
		"an order above the limit":                    {Phi: form(t, "x^3+E(101)y^3"), Psi: form(t, "x^3+E(103)y^3")},
		"1 representatives are given, but 2 maps":     {Phi: phi, Group: [][]Representative{{identity}}},
		`2 ("B") is the same map as "A"`:              with(representative(t, "B", "0", "i", "0", "0", "i")),
		`2 ("B") does not take the roots`:             with(representative(t, "B", "0", "2", "0", "0", "1")),
		`2 ("B") has a singular matrix`:               with(representative(t, "B", "0", "1", "1", "1", "1")),
		"lambda^5 must be -1":                         with(representative(t, "B", "1", "-1", "0", "0", "1")),
		"has the same name as representative 1":       with(representative(t, "A", "0", "-1", "0", "0", "1")),
		"kept for the lines of the first type":        with(representative(t, "L1", "0", "-1", "0", "0", "1")),
		"needs a name of letters":                     with(representative(t, "a b", "0", "-1", "0", "0", "1")),
	} {
		_, err := Find(t.Context(), s, false, func(float64) {})
		assert.ErrorContains(t, err, want)
	}
}

func TestHalvesRoundAwayFromZero(t *testing.T) {
	set := find(t, Surface{Phi: form(t, "(20x-y)(20x+3y)(x-(1/4-10^-40)y)")}, true)
	decimals := set.Numerical(t.Context(), 1)
	assert.Equal(t, []string{"0.1", "-0.2", "0.2"}, []string{decimals[0][1][3].Re, decimals[1][1][3].Re, decimals[2][1][3].Re})
}
