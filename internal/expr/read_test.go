package expr_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/internal/expr"
)

func TestPastedNumbers(t *testing.T) {
	for text, want := range map[string]string{
		"ii": "i", "2im": "2*i", "2iisqrt(4)": "4*i", `\mathrm{i}`: "i", "1//2": "1/2", "3//2^2*2": "3/2",
		`2\sqrt3`: "2*sqrt(3)", `\sqrt 3i`: "sqrt(-3)", "sqrt12": "2*sqrt(3)", `\frac12`: "1/2", `\frac 1 2`: "1/2",
		`\frac1{12}`: "1/12", `\frac{\sqrt3}2`: "sqrt(3)/2", `\tfrac34i`: "3*i/4", `\bigl(1+2\bigr)`: "3",
		"exp(2*pi*I/3)": "E(3)", "Exp[2 Pi I/5]": "E(5)", "E^(2 I Pi/5)": "E(5)", `e^{2\pi i/3}`: "E(3)", "exp(0)": "1",
		`\mathrm{e}^{-\frac{2\pi i}{5}}`: "E(5)^4", "exp(2πi/3)^2": "E(3)^2", "exp(7pi*im)": "-1", "iexp(pi*i/2)": "-1",
		"cos(pi/3)": "1/2", "2sin(pi/3)": "sqrt(3)", "sin(-pi/2)": "-1", "cos(0)": "1", "cos(pi/2)": "0",
		"3^(1/2)": "sqrt(3)", "4^(-3/2)": "1/8", "(-1)^(2/3)": "E(3)", "(-3)^(1/2)": "sqrt(-3)",
		"w := E(3);;": "E(3)", "r = 2": "2", `\( 5 \)`: "5",
	} {
		x, err := field.Constant(text)
		if assert.NoError(t, err, text) {
			assert.Equal(t, want, x.String(), text)
		}
	}
}

func TestPastedEquations(t *testing.T) {
	const f = "x^3 + 2y^3 - z^3 - xyw"
	want, err := field.Parse(f, 4)
	require.NoError(t, err)
	for _, text := range []string{
		"f := " + f + ";", "f := " + f + ":", "f = " + f, "poly f = " + f + ";", "quartic = " + f, "F(x,y,z,w) = " + f + " = 0",
		"f[x_, y_, z_, w_] := " + f, "ideal(" + f + ")", "I = ideal (" + f + ");", `\[ ` + f + `, \]`, "$$" + f + " = 0.$$",
		`X_{56}\colon ` + f + ` = 0 \subset \mathbb{P}^3`, `S = \{` + f + ` = 0\}`, "X: " + f, f + ` \qquad (2)`, "2. " + f, `$\phi = ` + f + "$.",
		"\\begin{align*}\\label{a} F &= x^3 + 2y^3 \\\\\n &\\quad - z^3 - xyw. \\tag{2}\n\\end{align*}",
	} {
		e, err := field.Parse(text, 4)
		if assert.NoError(t, err, text) && assert.Len(t, e.Terms, len(want.Terms), text) {
			assert.Equal(t, want.Variables, e.Variables, text)
			for k, term := range e.Terms {
				assert.True(t, term.Monomial == want.Terms[k].Monomial && term.Coefficient.Equal(want.Terms[k].Coefficient), text)
			}
		}
	}
	e, err := field.Parse("xyz = w^3", 4)
	require.NoError(t, err)
	assert.Len(t, e.Terms, 2, "a product is no label")
}

func TestPastedTextIsNotMisread(t *testing.T) {
	for text, want := range map[string]string{
		`\sqrt12`: "only one digit", `\sqrt[3]{-2}`: "real or the principal", `\sqrt[3]x`: "argument in brackets", `\frac123`: "operator is missing",
		`\frac1.5`: "operator is missing", "1/2//3": "ambiguous", "1//2im": "ambiguous", "im2": "operator is missing",
		"exp(1)": "multiples of pi", "exp(pi)": "multiples of pi", "cos(pi*i)": "multiples of pi", "exp(pi^2*i)": "multiples of pi",
		"exp(2*pi*i/10001)": "above the limit", "x^(1/2)": "must be an integer", "xπ": "unknown name",
		"x mod y": `unknown name "mod"`, "Re(x)": "unknown name", "Im(x)": "unknown name", "II*x": "unknown name", "cis(x)": "unknown name",
		"ideal(x, y)": "column 8: the ideal has several generators", "ideal(x)+(y)": "unknown name", "ideal(x)*y": "unknown name",
		`x^3(2)`: "may be a factor", `x^3 \\ y^3`: "column 8", `\[x\] \[-y\]`: "column 9", "f := x; f := y": "column 7",
		"xyzv = x^4+y^4+z^4+w^4": "too many", "F(i,j) = i^3+j^3": "listed as a variable", "f := x +* y": "column 9", "x + ...": "left out",
	} {
		_, err := field.Parse(text, 4)
		assert.ErrorContains(t, err, want, text)
	}
	_, err := field.Constant("i : 2")
	assert.ErrorContains(t, err, "column 3")
}

func TestNotes(t *testing.T) {
	assert.Empty(t, expr.Notes("0.0625x + 2.50000000y + 123456.5z + 0.00000001w + 1234567890"))
	notes := expr.Notes("x^4 + 3.4641016151377544i*x^2y^2 + .33333y^4")
	require.Len(t, notes, 1)
	assert.Contains(t, notes[0], "3.4641016151377544 is taken exactly, as a fraction (one of 2")
}
