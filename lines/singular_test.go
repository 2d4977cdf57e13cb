package lines

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/internal/testenv"
)

const (
	cayley   = "x*y*z + x*y*w + x*z*w + y*z*w"
	nodal52  = "x^3*w + x^2*y*z + 2*x^2*w^2 + x*y^2*w + 2*x*y*z*w + x*z^2*w + x*w^3 - y^3*z - 2*y^2*z^2 - y*z^3 + y*z*w^2"
	delsarte = "x^4 + x*z^3 + x*w^3 + y^2*z*w"
	barth    = "4*(a^2*x^2 - y^2)*(a^2*y^2 - z^2)*(a^2*z^2 - x^2) - (1 + 2*a)*(x^2 + y^2 + z^2 - w^2)^2*w^2"
)

func typesOf(set *Set) string {
	return strings.Join(list.Map(set.Singularities(), func(p Singularity) string { return p.Type }), " ")
}

func TestSingularSurfacesInAnyCoordinates(t *testing.T) {
	for _, c := range []struct {
		Source
		types string
		lines int
	}{
		{Source{Equation: nodal52}, "A1 A1", 52},
		{Source{Equation: delsarte}, "A1 A1 A1 A3", 39},
		{Source{Equation: delsarte, Characteristic: "7"}, "A1 A1 A1 A3", 39},
		{Source{Equation: "x^4 + y^4 + z^4 + w^4 - 4*x*y*z*w"}, strings.Repeat("A1 ", 15) + "A1", 0},
		{Source{Equation: barth, Field: "a^2 - a - 1"}, strings.Repeat("A1 ", 64) + "A1", 6},
		{Source{Equation: clebsch, Characteristic: "5"}, "A1", 21},
		{Source{Equation: "x^2*w = y^3 + z^3"}, "D4", 6},
		// Conjugate points, conjugate planes in each, and an irrational point.
		{Source{Equation: "(x^2 - 2*y^2)*w + z^3"}, "A2 A2 A2", 3},
		{Source{Equation: "(x - a*w)^2*w + y^3 + z^3 + (x - a*w)^3", Field: "a^3 - 2"}, "D4", 6},
		{Source{Equation: "(3*x^2 + a*y^2 + z*w)*(x*y + z^2 + y*w) + w^4", Field: "a^2 + 2"}, "A3 A3 A3 A3", 2},
		{Source{Equation: "(x - 2*w)^2*w - (x - 2*w)*(z + w/3)^2 - (y - 10^20*w)^3"}, "E6", 1},
	} {
		set := findGeneral(t, c.Source)
		c.Equation = testenv.Moved(c.Equation, rand.New(rand.NewPCG(1, 2)))
		moved := findGeneral(t, c.Source)
		for _, s := range []*Set{set, moved} {
			assert.Equal(t, c.types, typesOf(s), c.Equation)
			assert.Equal(t, c.lines, s.Len(), c.Equation)
		}
		rank, valencies := invariants(t, set)
		movedRank, movedValencies := invariants(t, moved)
		assert.Equal(t, append(valencies, rank), append(movedValencies, movedRank), c.Equation)
	}
}

func TestCoordinatesOfSingularPoints(t *testing.T) {
	set := findGeneral(t, Source{Equation: "(x^2 - 2*y^2)*w + z^3"})
	orbits, err := set.PointOrbits(t.Context())
	require.NoError(t, err)
	var texts []string
	for _, o := range orbits {
		texts = append(texts, strings.Join(list.Map(append(o.Coordinates[:], o.MinimalPolynomial), Polynomial.String), ", "))
	}
	assert.Equal(t, []string{"0, 0, 0, 1, t", "t, 1, 0, 0, t^2 - 2"}, texts)
	points, err := set.NumericalPoints(t.Context(), 4)
	require.NoError(t, err)
	assert.Equal(t, []string{"0.0000", "-1.4142", "1.4142"}, []string{points[0][0].String(), points[1][0].String(), points[2][0].String()})
	assert.Equal(t, Singularity{"A2", []int{7, 8}}, set.Singularities()[2])
	assert.Equal(t, []string{"L2_2", "E1_1", "E3_2"}, []string{set.Label(2), set.Label(3), set.Label(set.Curves() - 1)})
}

func TestRefusedSingularities(t *testing.T) {
	const cone, curve, ruled = "it is a cone with that vertex", ": its singular points are not isolated", ", and it has infinitely many lines"
	for _, c := range []struct {
		Source
		point, cause string
	}{
		{Source{Equation: "x*y*z + x^3 + y^3 + 2*z^3", Coordinates: []string{"x", "w", "y", "z"}}, "(x : w : y : z) = (0 : 1 : 0 : 0)", cone},
		{Source{Equation: "(x - w)^4 + y^4 + z^4"}, "(1 : 0 : 0 : 1)", cone},
		{Source{Equation: "(x - w)^3 + y^3 + (x - w)*y*(z - 2*w)"}, "(1 : 0 : 2 : 1)", cone},
		{Source{Equation: "(x - z)^2*w - (y - w)^2*z"}, "(1 : 0 : 1 : 0)", curve + ruled},
		{Source{Equation: "(x + y + z + w)^2*(x - 2*y)"}, "(2 : 1 : -3 : 0)", "cone.*not isolated"},
		{Source{Equation: "x^3 + y^3 + z^3 + w^3", Characteristic: "3"}, "(1 : -1 : 0 : 0)", "not isolated"},
		// Steiner's surface has three lines. The next has a node off its double line.
		{Source{Equation: "x^2*y^2 + x^2*z^2 + y^2*z^2 - x*y*z*w"}, "(1 : 0 : 0 : 0)", curve + "$"},
		{Source{Equation: "x^2*(y^2 + z^2 + w^2) + x*y*z*w + y^2*(y^2 + z^2 + 2*w^2)"}, "(0 : 0 : 1 : 0)", curve + "$"},
		{Source{Equation: "w*(x^3 + y^3 + z^3) + x^4 + y^2*z^2"}, "(0 : 0 : 0 : 1)", "no rational double point, as its multiplicity is 3"},
		{Source{Equation: "(x^2 - 2*w^2)^2 + y^4 + z^4"}, "the 2 points (x : y : z : w) = (t : 0 : 0 : 1), where t^2 - 2 = 0", "a double point, but no rational one"},
		{Source{Equation: "(x - a*w)^2*w^4 + y^3*w^3 + z^6 + (x - a*w)^6 + y^6", Field: "a^3 - 2"}, "(a : 0 : 0 : 1), over Q(a)", "no rational one"},
		{Source{Equation: "x^2*w^2 + y^4 + z^4 + x^4", Characteristic: "3"}, "(0 : 0 : 0 : 1)", "no rational one"},
	} {
		_, err := findSource(t, c.Source)
		require.ErrorContains(t, err, "the surface is singular at ", c.Equation)
		assert.ErrorContains(t, err, c.point)
		assert.Regexp(t, c.cause, err.Error())
		if c.Equation = testenv.Moved(c.Equation, rand.New(rand.NewPCG(1, 2))); c.Coordinates == nil {
			_, err = findSource(t, c.Source)
			require.Error(t, err)
			assert.Regexp(t, c.cause, err.Error())
		}
	}
}

func BenchmarkSingularSurfaces(b *testing.B) {
	for name, source := range map[string]Source{
		"cayley": {Equation: cayley}, "nodal-52": {Equation: nodal52}, "delsarte-39": {Equation: delsarte}, "barth": {Equation: barth, Field: "a^2 - a - 1"},
	} {
		for _, suffix := range []string{"", "-moved"} {
			b.Run(name+suffix, func(b *testing.B) {
				for b.Loop() {
					findGeneral(b, source)
				}
			})
			source.Equation = testenv.Moved(source.Equation, rand.New(rand.NewPCG(1, 2)))
		}
	}
}
