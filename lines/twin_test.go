package lines

import (
	"fmt"
	"math/cmplx"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/cyclotomic"
	"github.com/zariski-chambers/zariski/internal/list"
)

// Each of the three ways to pair the coordinates, with either pair on the left, on both routes.
var pairedSources = []Source{
	{Equation: "A^3*C + B^3*D + C^4 + D^4"},
	{Equation: "A^3*D + D^4 = 16*B^4 - C^4"},
	{Equation: "D^3 - 8*C^3 = A^2*B + sqrt(-3)*B^3"},
	{Equation: "B^3 - D^3 = C^3 + 8*A^3"},
	{Equation: "A^3*C + A*C^3 + B^4 + 2*D^4"},
	{Equation: "A^3 + 8*B^3 + 27*C^3 - D^3", Coordinates: []string{"D", "B", "A", "C"}},
}

// The exact lines are substituted into the text as it was typed.
func TestLinesLieOnTheTypedEquation(t *testing.T) {
	substituted := 0
	for _, source := range pairedSources {
		set, err := findSource(t, source)
		require.NoError(t, err)
		names, sides := set.Coordinates(), strings.Split(source.Equation+" = 0", " = ")
		if source.Coordinates != nil {
			assert.Equal(t, source.Coordinates, names[:])
		}
		for i := 0; i < set.Len() && set.Route() == Exact; i++ {
			rows, _ := set.Equations(i)
			for s := range int64(set.Degree() + 1) {
				// The line meets a plane of a pencil in the point whose coordinates are the minors.
				plane := list.Map([]int64{1 + s, 17 - s*s, 101 * s, 31}, cyclotomic.Int)
				var values []string
				for k, name := range names {
					c := slices.Delete(list.Range[int](4), k, k+1)
					var minor cyclotomic.Number
					for j := range 3 {
						u, v := c[(j+1)%3], c[(j+2)%3]
						minor = minor.Add(plane[c[j]].Mul(rows[0][u].Mul(rows[1][v]).Sub(rows[0][v].Mul(rows[1][u]))))
					}
					values = append(values, name, fmt.Sprintf("((-1)^%d*(%s))", k, minor))
				}
				text := strings.NewReplacer(values...).Replace(sides[0] + " - (" + sides[1] + ")")
				value, err := cyclotomic.Parse(text)
				require.NoError(t, err)
				require.True(t, value.IsZero(), "%s on %s", set.Label(i), source.Equation)
				substituted++
			}
		}
	}
	assert.Greater(t, substituted, 500)
}

func TestBothRoutesHaveTheSameLines(t *testing.T) {
	for _, source := range pairedSources {
		set, err := findSource(t, source)
		require.NoError(t, err)
		twin, numbers, err := set.AsGeneral(t.Context(), Options{})
		require.NoError(t, err)
		require.Equal(t, General, twin.Route())
		assert.Equal(t, set.Coordinates(), twin.Coordinates())
		assert.ElementsMatch(t, list.Range[int](set.Len()), numbers)
		ours, theirs := plueckers(t, set), plueckers(t, twin)
		meet, _ := set.Incidence(t.Context())
		twinMeet, _ := twin.Incidence(t.Context())
		for i, number := range numbers {
			p, q := ours[number], theirs[i]
			assert.InDelta(t, 1, cmplx.Abs(hermitian(p, q)*hermitian(p, q)/hermitian(p, p)/hermitian(q, q)), 1e-9)
			for j := range i {
				require.Equal(t, twinMeet(i, j), meet(number, numbers[j]))
			}
		}
	}
}

func TestRationalAndRealLinesOfSeparatedSurfaces(t *testing.T) {
	for _, c := range []struct {
		source Source
		want   string
	}{
		{Source{Equation: schurEquation}, "6 8"},
		{Source{Equation: "x^4 + y^4 = z^4 + w^4"}, "8 8"},
		{Source{Equation: "x^3 + 2*y^3 = z^3 + 2*w^3"}, "1 3"},
		{Source{Equation: "x^3 + 2*y^3 = z^3 + 2*w^3", Field: "a^3 - 2"}, "3 3"},
		// The roots are too close for the first precision.
		{Source{Equation: "x*y*(x - 10^-60*y) = z*w*(z - w)"}, "15 15"},
	} {
		set, err := findSource(t, c.source)
		require.NoError(t, err)
		twin, _, err := set.AsGeneral(t.Context(), Options{})
		require.NoError(t, err)
		rationals, _ := twin.Rational()
		reals, _ := twin.Real()
		assert.Equal(t, c.want, strconv.Itoa(rationals)+" "+strconv.Itoa(reals), c.source.Equation)
	}
	for _, source := range []Source{
		{Equation: "x^21 + y^21 = z^21 + 2*w^21"},
		{Equation: "x^3 + sqrt(3)*y^3 = z^3 + w^3", Field: "a^2 - 2"},
	} {
		set, err := findSource(t, source)
		require.NoError(t, err)
		_, _, err = set.AsGeneral(t.Context(), Options{})
		assert.ErrorIs(t, err, ErrNotGeneral)
	}
}
