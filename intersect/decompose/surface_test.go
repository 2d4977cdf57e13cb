package decompose

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/intersect/curves"
	"github.com/zariski-chambers/zariski/intersect/internal/pairing"
)

// withH adds one class H, with the given products.
func withH(t *testing.T, rows [][]int64, nef string, products ...int64) *Surface {
	s := &Surface{Curves: fromInts(t, rows), Classes: []string{"H"}, Products: [][]*big.Rat{nil}, Nef: nef}
	for _, x := range products {
		s.Products[0] = append(s.Products[0], big.NewRat(x, 1))
	}
	return s
}

func TestAnySigns(t *testing.T) {
	hexagon, err := curves.DelPezzo(3)
	require.NoError(t, err)
	var (
		lines    = &Surface{Curves: hexagon}
		fibre    = &Surface{Curves: fromInts(t, [][]int64{{-2, 2}, {2, -2}})}
		fibres   = &Surface{Curves: fromInts(t, [][]int64{{0, 0}, {0, 0}})}
		blowUp   = withH(t, [][]int64{{-1}}, "H", 0, 1)
		unsigned = withH(t, [][]int64{{-1}}, "", 0, 1)
		complete = withH(t, [][]int64{{-1}}, "H", 0, 1)
	)
	complete.Complete = true
	for _, c := range []struct {
		s          *Surface
		text, want string
	}{
		{blowUp, "H + C1", `^P = H, N = C1; $`},
		{blowUp, "3H - C1", `^P = 3\*H - C1, N = 0; .* assumed to be nef.*negatively\.$`},
		{complete, "3H - C1", `N = 0; $`},
		{unsigned, "-H", `ample side`},
		{blowUp, "C1 - 3H", `not pseudo-effective: .* negative of an effective`},
		{complete, "-3H - C1", `not pseudo-effective: `},
		{blowUp, "H - 2C1", `not pseudo-effective, unless .* square -3`},
		{complete, "H - 2C1", `not pseudo-effective: .* square -3`},
		{withH(t, [][]int64{{-2}}, "H", 1, 4), "-H - 2C1", `not pseudo-effective: `},
		{withH(t, [][]int64{{-2}}, "H", 1, 4), "H - 5C1", `not pseudo-effective: .* negative on the nef class H`},
		// The two sides of the hexagon's relation are equal on a surface with a big class…
		{lines, "E1 + L12 - E3 - L23 + E2", `N = E2; $`},
		{lines, "3(E1 + L12) - E3 - L23 + E2 + L23", `; $`},
		{lines, "E1 - E2", `not pseudo-effective: `},
		// …but a fibre that meets nothing in the list is not zero.
		{fibre, "-C2", `not pseudo-effective: `},
		{fibre, "-C1 - C2", `not pseudo-effective: `},
		{fibres, "C1 - C2", `assumed to be nef`},
	} {
		d, err := c.s.Parse(c.text)
		require.NoError(t, err)
		if z, err := c.s.Decompose(t.Context(), d); err != nil {
			assert.ErrorIs(t, err, ErrNotPseudoEffective)
			assert.Regexp(t, c.want, err.Error(), c.text)
		} else {
			assert.Regexp(t, c.want, "P = "+c.s.Format(z.Positive)+", N = "+c.s.Format(z.Negative)+"; "+z.Assumption, c.text)
		}
	}
}

// Each curve of a chain is found to be in N only after the one before it.
func TestSupportGrowsAlongAChain(t *testing.T) {
	const n = 12
	rows, products := make([][]int64, n), make([]int64, n+1)
	for i := range rows {
		rows[i] = make([]int64, n)
		if rows[i][i] = -2; i > 0 {
			rows[i][i-1], rows[i-1][i] = 1, 1
		}
	}
	products[0], products[n] = -(n + 1), 1
	s := withH(t, rows, "", products...)
	d, err := s.Parse("H")
	require.NoError(t, err)
	z, err := s.Decompose(t.Context(), d)
	require.NoError(t, err)
	for i := range n {
		assert.Equal(t, big.NewRat(int64(n-i), 1).String(), z.Negative[i].String())
	}
}

func TestBadSurfaces(t *testing.T) {
	rows := [][]int64{{-1}}
	for want, s := range map[string]*Surface{
		"needs a matrix":                 {},
		"needs a product with each":      withH(t, rows, "", 0),
		"not a class of positive square": withH(t, rows, "H", 0, 0),
		"needs a class that is nef":      {Curves: fromInts(t, rows), Complete: true},
	} {
		_, err := s.Decompose(t.Context(), pairing.Zero(2))
		assert.ErrorContains(t, err, want)
	}
}

func TestParseLinear(t *testing.T) {
	s := withH(t, [][]int64{{-1}}, "", 0, 1)
	for text, want := range map[string]string{
		"(3 - u)*H - uC1":          "3*H | -H - C1",
		"2u(H − C1)/4 + C1":        "C1 | 1/2*H - 1/2*C1",
		"H*(1 + u) - (u/2 - 1) C1": "H + C1 | H - 1/2*C1",
		"u*u*H":                    "character 3: the divisor must be linear",
		"u(H + uC1)":               "must be linear",
		"H/(1 + u)":                "must be linear",
		"H + u":                    "a number without a curve",
		"v*Q":                      `the classes are H`,
	} {
		if base, slope, err := s.ParseLinear(text, "u"); err != nil {
			assert.ErrorContains(t, err, want, text)
		} else {
			assert.Equal(t, want, s.Format(base)+" | "+s.Format(slope))
		}
	}
	_, _, err := s.ParseLinear("H", "C1")
	assert.ErrorContains(t, err, "two meanings")
}
