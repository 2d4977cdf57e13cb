package lines

import (
	"context"
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/cyclotomic"
)

func form(t testing.TB, text string) Form {
	t.Helper()
	f, err := ParseForm(text)
	require.NoError(t, err)
	return f
}

func TestGivenRootsAndRepresentativesReachTheFinder(t *testing.T) {
	one, zero := cyclotomic.Int(1), cyclotomic.Number{}
	var roots []Root
	for _, text := range []string{"2", "-2", "0", "1", "-1"} {
		root, err := ParseRoot(text)
		require.NoError(t, err)
		roots = append(roots, root)
	}
	set, err := Find(t.Context(), Surface{PhiRoots: roots, Group: [][]Representative{{
		{Name: "flip", Matrix: [2][2]cyclotomic.Number{{one.Neg(), zero}, {zero, one}}},
		{Name: "id", Matrix: [2][2]cyclotomic.Number{{one, zero}, {zero, one}}},
	}}}, Options{})
	require.NoError(t, err)
	sides, ok := set.Sides()
	require.True(t, ok)
	assert.Equal(t, Exact, set.Route())
	assert.Equal(t, "x^5 - 5*x^3*y^2 + 4*x*y^4 [2 -2 0 1 -1]", fmt.Sprint(sides.Psi, sides.PsiRoots))
	assert.Equal(t, []int{1, 0, 2, 4, 3}, sides.Group[0].Images)
	assert.Equal(t, "id_0", set.Label(sides.Group[1].Line))

	phi, psi := set.Forms()
	phiRoots, psiRoots, exact := set.Roots()
	assert.Equal(t, sides, Sides{phi, psi, [4]int{0, 1, 2, 3}, phiRoots, psiRoots, set.Group()})
	assert.True(t, exact)
	assert.Equal(t, 2, set.GroupOrder())
	_, err = set.Numerical(t.Context(), -1)
	assert.ErrorContains(t, err, "between 0 and 10000")
}

func TestAGeneralSurfaceHasNoSides(t *testing.T) {
	set := findGeneral(t, Source{Equation: "x*y*z + x*y*w + x*z*w + y*z*w"})
	_, ok := set.Sides()
	assert.False(t, ok)
	_, _, ok = set.Roots()
	assert.False(t, ok)
	_, ok = set.Equations(0)
	assert.False(t, ok)
	assert.Zero(t, set.GroupOrder()+set.Conductor())
}

func TestProgressAndCancellation(t *testing.T) {
	s := Surface{Phi: form(t, "xy(x^4-y^4)")}
	var seen []float64
	_, err := Find(t.Context(), s, Options{Progress: func(f float64) { seen = append(seen, f) }})
	require.NoError(t, err)
	assert.True(t, slices.IsSorted(seen))
	assert.Equal(t, 1.0, seen[len(seen)-1])
	for _, certified := range []bool{false, true} {
		ctx, cancel := context.WithCancel(t.Context())
		_, err = Find(ctx, s, Options{Certified: certified, Progress: func(float64) { cancel() }})
		assert.ErrorIs(t, err, context.Canceled)
		cancel()
	}
}

func TestParseEquationGivesBothSides(t *testing.T) {
	phi, psi, err := ParseEquation("x^3 + y^3 = z^3 + 2*w^3")
	require.NoError(t, err)
	assert.True(t, phi.Equal(form(t, "x^3 + y^3")) && psi.Equal(form(t, "x^3 + 2*y^3")))
	_, _, err = ParseEquation("x^3 +")
	assert.Error(t, err)
}
