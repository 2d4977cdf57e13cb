package intersect

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/internal/testenv"
	"github.com/zariski-chambers/zariski/lines"
)

const (
	sextic      = "xy(x^4-y^4)"
	icosahedron = "x^20+y^20-228(x^15y^5-x^5y^15)+494x^10y^10"
)

func surface(t testing.TB, phi, psi string) (s lines.Surface) {
	t.Helper()
	var err error
	s.Phi, err = lines.ParseForm(phi)
	require.NoError(t, err)
	if psi != "" {
		s.Psi, err = lines.ParseForm(psi)
		require.NoError(t, err)
	}
	return s
}

func matrixOf(t testing.TB, s lines.Surface, certified bool) (*lines.Set, *Matrix) {
	t.Helper()
	set, err := lines.Find(t.Context(), s, lines.Options{Certified: certified})
	require.NoError(t, err)
	m, err := OfLines(t.Context(), set)
	require.NoError(t, err)
	return set, m
}

func intRows(m *Matrix) [][]int64 {
	all := make([]int64, m.Size()*m.Size())
	for k := range all {
		all[k], _ = m.Int64At(k/m.Size(), k%m.Size())
	}
	return slices.Collect(slices.Chunk(all, m.Size()))
}

// rankModulo returns the rank modulo a prime. A single wrong pair of entries
// would raise it.
func rankModulo(m *Matrix) int {
	const p = 1_000_003
	var rows [][]int64
	for _, row := range intRows(m) {
		for _, pivot := range rows {
			if k := slices.IndexFunc(pivot, func(x int64) bool { return x != 0 }); row[k] != 0 {
				factor := row[k] * int64(arith.PowMod(int(pivot[k]), p-2, p)) % p
				for j := k; j < len(row); j++ {
					row[j] = (row[j] - factor*pivot[j]) % p
				}
			}
		}
		if slices.ContainsFunc(row, func(x int64) bool { return x != 0 }) {
			rows = append(rows, row)
		}
	}
	return len(rows)
}

var known = []struct {
	phi, psi    string
	lines, rank int
}{
	{"x^3+y^3", "", 27, 7},
	{"xy(x-y)(x-3y)", "xy(x-y)(x-5y)", 16, 10},
	{"xy(x-y)(x-3y)", "", 32, 19},
	{"x^4+y^4", "", 48, 20},
	{"x(x^3-y^3)", "", 64, 20},
	{"x^4-2xy^3", "x(x^3-y^3)", 64, 20},
	{"x^5-xy^4+y^5", "x^5+2x^2y^3+xy^4+3y^5", 25, 17},
	{"x^5-xy^4+y^5", "", 30, 21},
	{"x(x^2-y^2)(x^2-4y^2)", "", 35, 25},
	{"x(x^4-y^4)", "", 45, 29},
	{"xy(x^3-y^3)", "", 55, 37},
	{"x^5+y^5", "", 75, 37},
	{"x^6-y^6", "x^6-xy^5+y^6", 36, 26},
	{"x^7-y^7", "x^7-xy^6+y^7", 49, 37},
	{"x^6+y^6", "", 108, 62},
	{sextic, "", 180, 86},
	{"x^7+y^7", "", 147, 91},
	{"x^8+14x^4y^4+y^8", "", 256, 167},
	{"xy(x-y)(x-(2+10^-60)y)", "", 32, 19},
	{"xy(x^10+11x^5y^5-y^10)", "", 864, 595},
	{icosahedron, "", 1600, 1411},
}

func TestKnownSurfacesOnBothRoutes(t *testing.T) {
	for _, c := range known {
		t.Run(c.phi+"="+c.psi, func(t *testing.T) {
			t.Parallel()
			_, m := matrixOf(t, surface(t, c.phi, c.psi), false)
			_, certified := matrixOf(t, surface(t, c.phi, c.psi), true)
			require.Equal(t, c.lines, m.Size())
			require.Equal(t, m.labels, certified.labels)
			require.True(t, slices.Equal(m.small, certified.small))
			t.Run("rank", func(t *testing.T) {
				if c.lines > 1000 {
					testenv.Long(t)
				}
				assert.Equal(t, c.rank, rankModulo(m))
			})
		})
	}
}

// walks returns the sorted numbers of closed walks of length 2 and 3 from each
// line, which do not depend on the order of the lines.
func walks(m *Matrix) []string {
	var counts []string
	a := intRows(m)
	for i := range m.Size() {
		var two, three int64
		for j := range m.Size() {
			two += a[i][j] * a[i][j]
			for k := 0; k < m.Size() && a[i][j] != 0; k++ {
				three += a[i][j] * a[j][k] * a[k][i]
			}
		}
		counts = append(counts, fmt.Sprint(two, three))
	}
	slices.Sort(counts)
	return counts
}

func TestCoordinateChangesKeepTheInvariants(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 5))
	change := func(f lines.Form, unit string) string {
		// The determinant is odd, and so not 0.
		x := fmt.Sprintf("(%dx+%d%sy)", 2*r.IntN(9)+1, 2*r.IntN(9), unit)
		y := fmt.Sprintf("(%dx-%dy)", r.IntN(9), 2*r.IntN(9)+1)
		return f.Format(x, y)
	}
	for k, c := range known {
		if c.lines > 300 {
			continue
		}
		set, m := matrixOf(t, surface(t, c.phi, c.psi), false)
		sides, _ := set.Sides()
		phi, psi := sides.Phi, sides.Psi
		s := surface(t, change(phi, []string{"", "i", "*10^25"}[k%3]), change(psi, ""))
		_, changed := matrixOf(t, s, false)
		require.Equal(t, walks(m), walks(changed), "%v = %v", s.Phi, s.Psi)
		require.Equal(t, c.rank, rankModulo(changed))
	}
}

func TestSmallPrimesChangeNoEntry(t *testing.T) {
	// Modulo a tiny prime many nonzero determinants vanish.
	for _, phi := range []string{"x(x^3-y^3)", "xy(x-y)(x-3y)", sextic} {
		set, m := matrixOf(t, surface(t, phi, ""), false)
		require.Equal(t, lines.Exact, set.Route())
		meet := exactIncidence(t.Context(), set, 1)
		for i := range m.Size() {
			for j := range i {
				require.Equal(t, m.small[m.index(i, j)] == 1, meet(i, j))
			}
		}
	}
}

func TestOfLinesStops(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, certified := range []bool{false, true} {
		set, _ := matrixOf(t, surface(t, sextic, ""), certified)
		_, err := OfLines(ctx, set)
		assert.ErrorIs(t, err, context.Canceled)
	}
}

func TestTooManyLines(t *testing.T) {
	set, err := lines.Find(t.Context(), surface(t, "x^54-y^54", ""), lines.Options{})
	require.NoError(t, err)
	_, err = OfLines(t.Context(), set)
	assert.ErrorContains(t, err, "8748 lines, above the limit of 8192")
}

func BenchmarkLinesAndMatrix(b *testing.B) {
	for _, c := range [][2]string{{"schur", "x(x^3-y^3)"}, {"sextic-180", sextic}, {"icosahedral-1600", icosahedron}} {
		for _, route := range []lines.Route{lines.Exact, lines.Certified} {
			b.Run(c[0]+"/"+route.String(), func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					set, _ := matrixOf(b, surface(b, c[1], ""), route == lines.Certified)
					require.Equal(b, route, set.Route())
				}
			})
		}
	}
}

func TestMatrixOnTheGeneralRoute(t *testing.T) {
	for equation, size := range map[string]int{"x^3 + y^3 + z^3 + w^3 = (x + y + z + w)^3": 27, "x^4 + y^4 + z^4 + w^4 + 12*x*y*z*w": 0} {
		surface, err := lines.ParseSurface(t.Context(), lines.Source{Equation: equation})
		require.NoError(t, err)
		set, err := surface.Find(t.Context(), lines.Options{})
		require.NoError(t, err)
		m, err := OfLines(t.Context(), set)
		require.NoError(t, err)
		require.Equal(t, size, m.Size())
		for i := range size {
			// A line has the square -1, and meets 10 others.
			var sum int64
			for j := range size {
				x, _ := m.Int64At(i, j)
				sum += x
			}
			assert.Equal(t, int64(9), sum)
			assert.Equal(t, set.Label(i), m.Label(i))
		}
	}
}
