package separated

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/lines/internal/terms"
)

func form(t testing.TB, text string) Form {
	t.Helper()
	if text == "" {
		return Form{}
	}
	f, err := ParseForm(text)
	require.NoError(t, err, text)
	return f
}

func roots(t testing.TB, texts ...string) []Root {
	t.Helper()
	list := make([]Root, len(texts))
	for i, text := range texts {
		var err error
		list[i], err = ParseRoot(text)
		require.NoError(t, err, text)
	}
	return list
}

func TestFormsInAnyVariables(t *testing.T) {
	for _, text := range []string{
		"x(x^3-y^3)", "-y³x + x⁴", "u**4 − u v**3", "x2^4 - x10^3x2", "z(z^3-w^3)", "-t^3s+s^4", "X^4-XY^3", "alpha^4-alpha*beta^3",
	} {
		assert.Equal(t, "x^4 - x*y^3", form(t, text).String(), text)
	}
	f := form(t, "(1+i)x^2y - y^3/2")
	assert.Equal(t, "(1 + i)*a^2*b - 1/2*b^3", f.Format("a", "b"))
	assert.True(t, f.Equal(form(t, f.String())))
	assert.Equal(t, "1 + i", f.Coefficients()[1].String())
}

func TestEquations(t *testing.T) {
	for text, want := range map[string][2]string{
		"x0*(x0^3-x1^3) = x2*(x2^3-2x3^3)":    {"x^4 - x*y^3", "x^4 - 2*x*y^3"},
		"x(x^3-y^3) - z(z^3-2w^3) = 0":        {"x^4 - x*y^3", "x^4 - 2*x*y^3"},
		"x0^3+2x1^3+3x2^3+4x3^3":              {"x^3 + 2*y^3", "-3*x^3 - 4*y^3"},
		"x3^3+2x1^3 = 3x2^3+4x0^3":            {"2*x^3 + y^3", "4*x^3 + 3*y^3"},
		"a^3+a*c^2 = 2b^3 + d^3 - c^3":        {"x^3 + x*y^2 + y^3", "2*x^3 + y^3"},
		"x^2w+w^3+y^2z+2z^3 = 0":              {"x^2*y + y^3", "-x^2*y - 2*y^3"},
		"x^3+y^3+xyz = z^3+2w^3+xyz":          {"x^3 + y^3", "x^3 + 2*y^3"},
		"x^3 = 2y^3+3z^3+4w^3":                {"x^3 - 2*y^3", "3*x^3 + 4*y^3"},
		"x_1^3+x_2^3 == x_3^3+E(3)*x_4^3 ;  ": {"x^3 + y^3", "x^3 + E(3)*y^3"},
	} {
		phi, psi, err := parseEquation(text)
		require.NoError(t, err, text)
		assert.Equal(t, want, [2]string{phi.String(), psi.String()}, text)
	}
}

func TestPastedFormsAndEquations(t *testing.T) {
	want := form(t, "x^4 + 2*sqrt(-3)*x^2*y^2 + y^4")
	for _, text := range []string{"x^4 + 2*ii*sqrt(3)*x^2*y^2 + y^4", "phi := x^4 + (2 + 4*exp(2*pi*im/3))*x^2*y^2 + y^4;"} {
		assert.True(t, want.Equal(form(t, text)), text)
	}
	phi, psi, err := parseEquation(`\[ s^4 + 2i\sqrt3 s^2t^2 + t^4 = u^4 + \frac42 i\sqrt3 u^2v^2 + v^4. \]`)
	require.NoError(t, err)
	assert.True(t, want.Equal(phi) && want.Equal(psi))
}

func TestBadFormsAndEquations(t *testing.T) {
	for text, want := range map[string]string{
		"x^4 + y^3":   "column 7: not homogeneous: the term in y^3 has degree 3, but the term in x^4 has degree 4",
		"x^3 + 1":     "column 7: not homogeneous",
		"x^2 + y^2":   "the degree is 2, but must be at least 3",
		"7":           "the degree is 0",
		"x^3 - x^3":   "zero",
		"x^3":         "repeated root",
		"x^3 = y^3":   "column 5: expected a form",
		"x^3+y^3+z^3": "column 9: z is one variable too many",
	} {
		_, err := ParseForm(text)
		assert.ErrorContains(t, err, want, text)
	}
	for text, want := range map[string]string{
		"x^4+y^4+z^4+w^4 = xyzw":      "column 19: the equation is not of the shape",
		"x^2y+y^2z+z^2w+w^2x":         "not of the shape",
		"x^4+y^4 = z^3+w^3":           "column 11: not homogeneous",
		"x^3+y^3 = x^2y":              "only the variables x, y",
		"x^3+y^3 = 0*z^3 + 0*w^3":     "singular",
		"x^3+y^3 = z^3 + w^3 + v^3":   "column 23: v is one variable too many",
		"x^3+y^3 = z^3 + w^3/(2 - 2)": "column 20: division by zero",
	} {
		_, _, err := parseEquation(text)
		assert.ErrorContains(t, err, want, text)
	}
}

func TestRoots(t *testing.T) {
	for text, want := range map[string]string{"∞": "inf", " Infinity": "inf", "(2:0)": "inf", "[1+i : 2i]": "1/2 - i/2", "E(3)": "E(3)"} {
		assert.Equal(t, want, roots(t, text)[0].String())
	}
	for text, want := range map[string]string{"(0:0)": "not a point", "1:2": "(a : b)", ":": "(a : b)", " (1 : x)": "column 7", "(1:2:3)": "column 5"} {
		_, err := ParseRoot(text)
		assert.ErrorContains(t, err, want, text)
	}
	f, err := FormFromRoots(roots(t, "0", "inf", "i", "-i"))
	require.NoError(t, err)
	assert.Equal(t, "x^3*y + x*y^3", f.String())
	_, err = FormFromRoots(roots(t, "E(3)", "0", "E(12)^4"))
	assert.ErrorContains(t, err, "roots 1 and 3 are equal")
	_, err = FormFromRoots(roots(t, "E(101)", "0", "E(103)"))
	assert.ErrorContains(t, err, "limit")
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{"x(x³−y³)", "x0^3+x1^3 = x2^2x3+E(5)x3^3", "(1/2 : i)", `\frac{x_{1}^3}{2}+√2x_2**3`} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if phi, psi, err := parseEquation(text); err == nil {
			require.Equal(t, phi.Degree(), psi.Degree())
		}
		if r, err := ParseRoot(text); err == nil && r.Value.Conductor() < 300 && len(r.String()) < 3000 {
			require.True(t, r.equal(roots(t, r.String())[0]))
		}
		if g, err := ParseForm(text); err == nil && len(g.affine) > 1 && !g.affine[0].IsZero() && len(g.String()) < 3000 {
			require.True(t, g.Equal(form(t, g.String())))
		}
	})
}

func parseEquation(text string) (phi, psi Form, err error) {
	e, err := terms.Numbers.Parse(text, 4)
	if err != nil {
		return Form{}, Form{}, err
	}
	return Separate(e)
}
