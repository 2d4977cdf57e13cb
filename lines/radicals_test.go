package lines

import (
	"context"
	"errors"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/internal/expr"
	"github.com/zariski-chambers/zariski/internal/list"
)

func cubicWith(coefficient string) string { return "x^3 + " + coefficient + "*y^3 + z^3 + w^3 + x*y*z" }

// Labels and numerical equations depend on the complex values and the field, but not on its generator.
func TestRadicalsAgreeWithAGivenField(t *testing.T) {
	for _, c := range []struct{ typed, field, inGenerator string }{
		{"2^(-2/3)", "a^3 - 2", "1/a^2"},
		{"sqrt(9973)", "a^2 - 9973", "a"},
		{"sqrt(2503/4)", "4*a^2 - 2503", "a"},
		{"sqrt(2)*sqrt(10007)", "a^2 - 20014", "a"},
		{"sqrt(10^30 + 1)", "a^2 - 10^30 - 1", "a"},
		{"sqrt(5 + sqrt(5))/sqrt(5)", "a^4 - 10*a^2 + 20", "a/(a^2 - 5)"},
		{"sqrt(3 + 2*sqrt(2))", "a^2 - 2", "1/(a - 1)"},
		{"(-8)^(1/3)", "a^2 + 3", "(1 + a)"},
		{"(4^(1/4) - sqrt(2) + 8^(1/3))", "", "2"},
	} {
		typed := findGeneral(t, Source{Equation: cubicWith(c.typed)})
		want := findGeneral(t, Source{Equation: cubicWith(c.inGenerator), Field: c.field})
		within := findGeneral(t, Source{Equation: cubicWith(c.typed), Field: c.field})
		for _, set := range []*Set{typed, within} {
			assert.Equal(t, want.Equation().Field().Degree(), set.Equation().Field().Degree(), c.typed)
			assert.Equal(t, list.Of(want.Len(), want.Label), list.Of(set.Len(), set.Label), c.typed)
			wanted, _ := want.Numerical(t.Context(), 30)
			got, _ := set.Numerical(t.Context(), 30)
			assert.Equal(t, wanted, got, c.typed)
		}
	}
}

func TestTogliattisQuintic(t *testing.T) {
	const pentagon = "64*(x - w)*(x^4 - 4*x^3*w - 10*x^2*y^2 - 4*x^2*w^2 + 16*x*w^3" +
		" - 20*x*y^2*w + 5*y^4 + 16*w^4 - 20*y^2*w^2)"
	const rest = "5*R*(2*z - R*w)*(4*(x^2 + y^2 - z^2) + (1 + 3*sqrt(5))*w^2)^2"
	set := findGeneral(t, Source{Equation: pentagon + " = " + strings.ReplaceAll(rest, "R", "sqrt(5 - sqrt(5))")})
	assert.Len(t, set.Singularities(), 31)
	assert.Equal(t, 15, set.Len())
	assert.Equal(t, "Q(a), where a^4 - 10*a^2 + 20 = 0 and a = sqrt(5 - sqrt(5))", set.Equation().Field().String())
}

func TestCoefficientsInTheField(t *testing.T) {
	for _, c := range []struct{ typed, field, characteristic, same string }{
		{"1/a", "a^2 + a + 1", "2", "(a + 1)"},
		{"(a + 1/(a + 1/a))^-2", "a^2 + a + 1", "5", "(a + 1)/3"},
		{"(a + 1/(a + 1/a))^-2", "a^2 + a + 1", "", "(a + 1)/3"},
		{"1/(a + sqrt(-3))", "a^2 + a + 1", "", "(-3*a - 2)/7"},
		{"1/(2*a/3 + 1/5)", "9*a^2 - 2", "", "(1350*a - 405)/119"},
		{"2^(1/3)", "", "5", "3"},
		{"2^(1/3)*4^(1/3)", "", "7", "2"},
		// A term with the coefficient 0 does not count, whatever its degree.
		{"(sqrt(2503)*sqrt(2) - sqrt(5006))*x^2 + 2", "", "", "2"},
	} {
		polynomial := func(coefficient string) string {
			e, err := ParseSurface(t.Context(), Source{cubicWith(coefficient), c.field, c.characteristic, nil})
			require.NoError(t, err, coefficient)
			return e.Polynomial().String()
		}
		assert.Equal(t, polynomial(c.same), polynomial(c.typed), c.typed)
	}
}

func TestRefusedNumbers(t *testing.T) {
	for _, c := range []struct {
		typed, field, characteristic, want string
		pointsToField                      bool
	}{
		{"1/(sqrt(3 + 2*sqrt(2)) - 1 - sqrt(2))", "", "", "column 10: division by zero", false},
		{"0/(4^(1/4) - sqrt(2))", "", "", "division by zero", false},
		{"(4^(1/4) - sqrt(2))^0", "", "", "division by zero", false},
		{"1/(a^2 + 2)", "a^2 + 2", "", "division by zero", false},
		{"1/(a^4 - 1)", "a^2 + 1", "3", "division by zero", false},
		{"sqrt(x)", "", "", "only of a number", false},
		{"sqrt(3^6000 + 1)^9999", "", "", "more than the limit", false},
		{"1/2^(1/3)", "", "2", "a denominator that is 0", true},
		{"sqrt(a)", "a^2 - 2", "", "no certain value", true},
		{"(-2)^(1/3)", "a^3 + 2", "", "which is not in Q(a)", true},
		{"2^0.333", "", "", "index of the root", true},
		{"2^(1/7)*3^(1/5)", "", "", "degree 35 or more", true},
		{"E(101)*E(103)", "", "", "roots of unity of order 10403", true},
	} {
		_, err := ParseSurface(t.Context(), Source{cubicWith(c.typed), c.field, c.characteristic, nil})
		assert.ErrorContains(t, err, c.want, c.typed)
		assert.ErrorAs(t, err, new(*SourceError), c.typed)
		assert.Equal(t, c.pointsToField, errors.Is(err, expr.ErrNumber), c.typed)
	}
}

func TestCyclotomicSidesKeepTheirRoute(t *testing.T) {
	for coefficient, want := range map[string]bool{"sqrt(3)": true, "sqrt(9973)": true, "2^(1/3)": false} {
		e, err := ParseSurface(t.Context(), Source{Equation: "x^3 + " + coefficient + "*y^3 = z^3 + w^3"})
		require.NoError(t, err)
		_, isSeparated := e.Separated()
		assert.Equal(t, want, isSeparated, coefficient)
	}
}

func TestRadicalsObeyTheContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := ParseSurface(ctx, Source{Equation: cubicWith("(2^(1/3) + sqrt(5))")})
	assert.Equal(t, context.Canceled, err)
}
