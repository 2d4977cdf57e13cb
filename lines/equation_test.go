package lines

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/internal/testenv"
)

func TestParseSurface(t *testing.T) {
	for _, c := range []struct {
		Source
		field, polynomial string
	}{
		{Source{Equation: "x^2*y/2 + z^3 = w^2*x/3 + y*z*w"}, "Q", "3*x^2*y - 2*x*w^2 - 6*y*z*w + 6*z^3"},
		{Source{Equation: "x*y*z + w^3", Coordinates: []string{"w", "z", "y", "x"}}, "Q", "w^3 + z*y*x"},
		{Source{Equation: "x*y*z + sqrt(5)*w^3"}, "Q(a), where a^2 - 5 = 0 and a = sqrt(5)", "x*y*z + a*w^3"},
		{Source{Equation: "a*b*c + E(3)*d^3"}, "Q(g), where g^2 + g + 1 = 0 and g = E(3)", "a*b*c + g*d^3"},
		{Source{Equation: "x*y*z + a^3*w^3 + (2*a^2 - 1)*x", Field: "2*a^2 = 1"}, "Q(a), where 2*a^2 - 1 = 0 and a ≈ 0.7071067812", "2*x*y*z + a*w^3"},
		{Source{Equation: "x*y*z + i*w^3", Field: "i^2 + 1"}, "Q(i), where i^2 + 1 = 0 and i ≈ 1.0000000000*i", "x*y*z + i*w^3"},
		{Source{Equation: "x^3/2 + 7*y^3 + z^3 + w^3 + 5*x", Characteristic: "5"}, "F_5", "-2*x^3 + 2*y^3 + z^3 + w^3"},
		{Source{Equation: "x*y*z + i*w^3", Characteristic: "3"}, "F_3(a), where a^2 + 1 = 0 and a = i", "x*y*z + a*w^3"},
		{Source{Equation: "x*y*z + i*w^3", Characteristic: "5"}, "F_5, with i = 2", "x*y*z + 2*w^3"},
		{Source{Equation: "x*y*z + i*w^3", Characteristic: "2"}, "F_2, with i = 1", "x*y*z + w^3"},
		{Source{Equation: "E(8)*x*y*z + sqrt(2)*w^3", Characteristic: "7"}, "F_7(a), where a^2 - 3*a + 1 = 0 and a = E(8)", "a*x*y*z + 3*w^3"},
		{Source{Equation: "a*x*y*z + i*w^3", Field: "a^2 + a + 2", Characteristic: "3"}, "F_3(a), where a^2 + a - 1 = 0, with i = a - 1", "a*x*y*z + (a - 1)*w^3"},
		{Source{Equation: "x*y*z + a*sqrt(2)*w^3", Field: "2*a^2 - 1"}, "Q(a), where 2*a^2 - 1 = 0 and a ≈ 0.7071067812, with sqrt(2) = 2*a", "x*y*z + w^3"},
		{Source{Equation: "x*y*z + E(3)*w^3", Field: "a^2 + 3"}, "Q(a), where a^2 + 3 = 0 and a ≈ 1.7320508076*i, with E(3) = 1/2*a - 1/2", "2*x*y*z + (a - 1)*w^3"},
		{Source{Equation: "x*y*z + sqrt(2)*w^3", Field: "a^2 + 2*a - 1"}, "Q(a), where a^2 + 2*a - 1 = 0 and a ≈ 0.4142135624, with sqrt(2) = a + 1", "x*y*z + (a + 1)*w^3"},
		{Source{Equation: "x*y*z + t^2*w^3", Field: "t^2 + 3*t + 1", Characteristic: "2"}, "F_2(t), where t^2 + t + 1 = 0", "x*y*z + (t + 1)*w^3"},
	} {
		e, err := ParseSurface(t.Context(), c.Source)
		require.NoError(t, err, c.Equation)
		_, separated := e.Separated()
		assert.False(t, separated)
		assert.Equal(t, []string{c.field, c.polynomial}, []string{e.Field().String(), e.Polynomial().String()})
	}
	for _, source := range []Source{{Equation: schurEquation}, {Equation: "x^50 + i*y^50 = z^50 + w^50", Characteristic: "0", Field: "a^2 + 1"}} {
		e, err := ParseSurface(t.Context(), source)
		require.NoError(t, err)
		surface, separated := e.Separated()
		assert.True(t, separated)
		assert.Equal(t, e.Degree(), surface.Psi.Degree())
	}
}

func TestSourceErrors(t *testing.T) {
	for _, c := range []struct {
		Source
		message string
	}{
		{Source{Equation: "x*y - z*w"}, "equation: the degree is 2, but must be at least 3: a quadric has infinitely many lines"},
		{Source{Equation: "x*y*z + w"}, "equation: column 9: not homogeneous"},
		{Source{Equation: "x*y*z + x^3"}, "equation: the equation has only the variables x, y, z, so the surface is a cone"},
		{Source{Equation: "a*b*c + d^3", Field: "a^2 + 1"}, "a is the generator of the field, and no coordinate"},
		{Source{Equation: "x^20*y + y^20*z + z^20*w + w^21"}, "equation: the degree 21 is above the limit of 20"},
		{Source{Equation: "3*x*y*z + 6*w^3", Characteristic: "3"}, "equation: the polynomial is zero over F_3"},
		{Source{Equation: "x*y*z + w^3/6", Characteristic: "3"}, "equation: column 9: a denominator is 0 in characteristic 3"},
		{Source{Equation: "x*y*z + sqrt(5)/2*w^3", Characteristic: "2"}, "column 9: as a polynomial in sqrt(5), the coefficient has a denominator that is 0"},
		{Source{Equation: "a*x*y*z + i*w^3", Field: "a^2 - 2"}, "equation: column 11: the coefficients need i, which is not in Q(a)"},
		{Source{Equation: "a*x*y*z + i*w^3", Field: "a^3 - a + 1", Characteristic: "3"}, "the coefficients need i, which is not in F_3(a)"},
		{Source{Equation: "x*y*z + E(101)*w^3"}, "equation: the coefficients generate a field of degree 100"},
		{Source{Equation: clebsch, Coordinates: []string{"x", "y", "z"}}, "P³ has four different ones"},
		{Source{Equation: clebsch, Coordinates: []string{"x", "y", "z", "t"}}, "equation: w is not among the coordinates"},
		{Source{Equation: clebsch, Field: "a^4 + 4"}, "field: the polynomial is reducible over Q, so it defines no field: it has the factor a^2 "},
		{Source{Equation: clebsch, Field: "4*a^2 - 1"}, "it has the factor 2*a "},
		{Source{Equation: clebsch, Field: "(a^2 + 1)^2"}, "it has the factor a^2 + 1"},
		{Source{Equation: clebsch, Field: "a^2 + 1", Characteristic: "2"}, "reducible over F_2, so it defines no field: it has the factor a + 1"},
		{Source{Equation: clebsch, Field: "3*a + 1", Characteristic: "3"}, "field: the polynomial is constant in characteristic 3"},
		{Source{Equation: clebsch, Field: "a^33 - 2"}, "field: the degree 33 is above the limit of 32"},
		{Source{Equation: clebsch, Field: "a^2 - 10^300 - 1"}, "field: a coefficient has more than the limit"},
		{Source{Equation: clebsch, Characteristic: "91"}, "characteristic: 91 is not a prime: it is divisible by 7"},
		{Source{Equation: clebsch, Characteristic: "9"}, "has the characteristic 3, and a minimal polynomial of degree 2"},
		{Source{Equation: clebsch, Characteristic: "(2^31 - 1)*(2^61 - 1)"}, "is not a prime"},
		{Source{Equation: clebsch, Characteristic: "1"}, "characteristic: 1 is neither 0 nor a prime"},
		{Source{Equation: clebsch, Characteristic: "-3"}, "neither 0 nor a prime"},
		{Source{Equation: clebsch, Characteristic: "2^1279 - 1"}, "characteristic: the number has more than the limit"},
	} {
		_, err := ParseSurface(t.Context(), c.Source)
		assert.ErrorContains(t, err, c.message)
		assert.ErrorAs(t, err, new(*SourceError))
	}
}

// A curve of singular points shows in a plane, before any long search in space.
func TestReducibleSurfaceOfHighDegree(t *testing.T) {
	_, err := findSource(t, Source{Equation: "(x + y + 2*z + 3*w)*" + randomForm(rand.New(rand.NewPCG(1, 2)), 15, 9), Characteristic: "1000003"})
	assert.ErrorContains(t, err, "the surface is singular at ")
}

func TestLargeHermitianSurfaces(t *testing.T) {
	const fermat = "x^12 + y^12 + z^12 + w^12"
	_, err := findSource(t, Source{Equation: testenv.Moved(fermat, rand.New(rand.NewPCG(1, 2))), Characteristic: "11"})
	assert.ErrorContains(t, err, "the surface is Hermitian and has 15984 lines")
	_, err = findSource(t, Source{Equation: "x^11*z + y^11*w", Characteristic: "11"})
	assert.ErrorContains(t, err, "singular")
}

func TestLargeHermitianCone(t *testing.T) {
	testenv.Long(t)
	_, err := findSource(t, Source{Equation: "x^12 + y^12 + z^12 + z^11*w", Characteristic: "11"})
	assert.ErrorContains(t, err, "singular")
}
