package expr_test

import (
	"fmt"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/cyclotomic"
	"github.com/zariski-chambers/zariski/internal/expr"
)

var field = expr.Field[cyclotomic.Number]{Rat: cyclotomic.Rat, RootOfUnity: cyclotomic.RootOfUnity, Sqrt: cyclotomic.Sqrt}

func TestNumbers(t *testing.T) {
	for text, want := range map[string]string{
		"2^3^2": "512", "2**3**2": "512", "-2^2": "-4", "(-2)^2": "4", "2^-2": "1/4", "2^-1^2": "1/2", "2*-3": "-6",
		"1-2-3": "-4", "12/2/3": "2", "1/2*4": "2", "2^4/2": "8", "--1": "1", "2(3)(4)": "24", "2(3)^2": "18",
		"0.1+0.2": "3/10", ".5": "1/2", "5.": "5", "010": "10", "010/08": "5/4", "1e3": "1000", "2.5E−2": "1/40",
		"2³": "8", "10⁻²": "1/100", "2¹⁰": "1024", "−1 – 2": "-3", "2·3×4÷8": "3", "[1+{2}]": "3",
		"i^2": "-1", "2I": "2*i", "zeta(5)^6": "E(5)", "ζ₃": "E(3)", "zeta_4": "i", "2E(3)^3": "2", "E(2)": "-1",
		"√-3": "sqrt(-3)", "2√(1+1)i": "2*sqrt(-2)", "isqrt(4)": "2*i", "Sqrt[9/4]": "3/2", "sqrt(0)": "0",
		`$\frac{1}{2}\cdot\left(\sqrt{4}\,+\zeta_{4}^{2}\right)$`: "1/2", "\ufeff 1 +\n\u00a01;": "2",
	} {
		x, err := field.Constant(text)
		if assert.NoError(t, err, text) {
			assert.Equal(t, want, x.String(), text)
		}
	}
}

func TestSpellingsOfPolynomials(t *testing.T) {
	for _, text := range []string{
		"x(x^3-y^3) = x*x*x*x - x*y*y*y", "2x^3y = 2*(x^3)*y", "xy^2 = x*(y^2)", "-x^2 = -(x^2)", "x³y² = x**3*y**2",
		"1/2x = x/2", "1/2(x+y) = (x+y)/2", "x^2^3 = x^8", "x0x1^2 = x_0*x_{1}*x₁", "x[1] == x1", "2ix = 2*i*x",
		"alpha beta = \\beta\\alpha", "(x+y)(x-y) = x^2-y^2", "x^{10} = x^10", "0x1 = 0", "2e = e+e", "xI = ix", "Xi = iX", "eE(3) = E(3)e",
	} {
		e, err := field.Parse(text, 2)
		if assert.NoError(t, err, text) {
			assert.Empty(t, e.Terms, text)
		}
	}
}

func TestRefusals(t *testing.T) {
	for text, want := range map[string]string{
		" ":            "empty",
		"x+":           "column 3: expected a number",
		"(x+y":         `column 5: expected ")" to close the "(" of column 1`,
		"(x+y]":        `column 5: expected ")"`,
		"x+y)":         `column 4: expected an operator or the end, but found ")"`,
		"x³ 2":         "column 4: an operator is missing",
		"1.2.3":        "column 4: an operator is missing",
		"1,5":          "column 2: unexpected \",\"",
		"x\x1b":        `column 2: unexpected character '\x1b'`,
		"x=y=x":        "column 4: expected an operator",
		"x/(1-1)":      "column 2: division by zero",
		"0^-1":         "column 2: division by zero",
		"1/(i^2+1)":    "column 2: division by zero",
		"0^0":          "column 2: 0^0",
		"1/x":          "column 2: division by a variable",
		"x^-1":         "column 2: division by a variable",
		"1/2i":         "column 4: a product after a division is ambiguous",
		"x/2sqrt(3)":   "column 4: a product after a division is ambiguous",
		"2²^3":         "column 3: a second exponent is ambiguous",
		"2⁻":           "column 2:",
		"2^(1/3)":      "column 2: an exponent must be an integer",
		"2^x":          "column 2: an exponent must be an integer",
		"sqrt(i)":      "column 1: a square root can be taken only of a rational",
		"sqrt 2":       "column 6: expected an argument in brackets",
		`\sqrt[3]{2}`:  "column 1: an exponent must be an integer",
		"E(0)":         "column 1: the order of a root of unity must be a positive integer",
		"E3":           "column 2: expected an argument in brackets",
		"2*pi":         `column 3: unknown name "pi"`,
		"exp(x)":       `column 5: expected a rational multiple of pi`,
		`\wp`:          "column 1: unknown command",
		"ax^4+by^4":    "column 6: b is one variable too many, after a, x",
		"x^60*y^41":    "column 5: the degree 101 is above the limit of 100",
		"E(101)E(103)": "column 7: together the numbers need roots of unity of order 10403",
	} {
		_, err := field.Parse(text, 2)
		assert.ErrorContains(t, err, want, text)
	}
	_, err := field.Constant("1+x")
	assert.ErrorContains(t, err, "column 3: expected a number")
	_, err = field.Constant("1=1")
	assert.ErrorContains(t, err, "column 2: expected a number")
}

var hostile = map[string]string{
	"x^4294967300":                                         "exponent 4294967300 is beyond the limit",
	"9^9^9^9":                                              "exponent 387420489 is beyond the limit",
	"1e99999999999999999999":                               "beyond the limit",
	"(9^9999)^9999":                                        "digits",
	"E(10^30)":                                             "above the limit",
	"sqrt(10^9999+7)":                                      "above the limit",
	"(x+y+z+w)^100":                                        "more work",
	"(1+E(9973))^9999":                                     "more work",
	"9^9999*9^9999*E(9973)^9971*E(9973)":                   "more work",
	"1/(1+2E(9973))":                                       "more work",
	"(x+sqrt(9973)y+10^9000z)^3":                           "more work",
	strings.Repeat("9", 100_000):                           "digits",
	strings.Repeat("(", 100_000):                           "nested deeper",
	strings.Repeat("+", 100_000):                           "nested deeper",
	strings.Repeat("√", 100_000):                           "nested deeper",
	strings.Repeat("2^", 90_000):                           "nested deeper",
	strings.Repeat("x+", 1_000_001):                        "longer than",
	strings.Repeat("9^9999+", 20_000) + "1":                "more work",
	strings.Repeat("1e9999+", 20_000) + "1":                "more work",
	strings.Repeat("sqrt(9973)+", 10_000) + "1":            "more work",
	strings.Repeat("1/7^9999+1/3^9999+", 10_000) + "1":     "more work",
	strings.Repeat("1/(1+2E(101)+E(101)^5)+", 5_000) + "1": "more work",
	strings.Repeat("sqrt(9973)*10^900*(x+y+z)+(", 90) + "1" + strings.Repeat(")", 90): "more work",
}

func TestHostileInputIsRefusedInLittleMemory(t *testing.T) {
	for text, want := range hostile {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := field.Parse(text, 4)
		runtime.ReadMemStats(&after)
		assert.ErrorContains(t, err, want, expr.Shorten(text))
		assert.Less(t, after.TotalAlloc-before.TotalAlloc, uint64(400<<20), "%s: all allocations, live or not", expr.Shorten(text))
	}
}

func TestLimitsAreAboveRealUse(t *testing.T) {
	for _, text := range []string{
		"(10^100x+(10^100+1)y)^100", "(x+E(60)y+sqrt(5)y)^100", "(x/3+y/7)^50(x-iy)^50", "1/(1+E(101))",
		strings.Repeat("(x-E(97)^5y)", 60),
	} {
		_, err := field.Parse(text, 2)
		assert.NoError(t, err, expr.Shorten(text))
	}
}

func TestGenerator(t *testing.T) {
	for generator, text := range map[string]string{
		"a": "a^200x*y + z*w", "i": "i^200xy + zw", "E": "E^200 xy + zw", "omega": `\omega^{200}xy + zw`, "r_2": "xy r2^100 r_2^100 + zw",
	} {
		e, err := field.ParseOver(text, 4, generator)
		require.NoError(t, err, text)
		assert.Equal(t, []string{"x", "y", "z", "w"}, e.Variables)
		assert.Equal(t, expr.Monomial{1, 1, 0, 0, 200}, e.Terms[0].Monomial)
	}
	for text, want := range map[string]string{"x/a": "division by the generator", "1/2a": "ambiguous", "(a^9999)^2": "beyond the limit"} {
		_, err := field.ParseOver(text, 4, "a")
		assert.ErrorContains(t, err, want, text)
	}
}

func TestMinimalPolynomial(t *testing.T) {
	for text, want := range map[string]string{
		"a^2+2": "a [2/1 0/1 1/1]", "i² = -1": "i [1/1 0/1 1/1]", `\frac{1}{2}\alpha-1`: "alpha [-1/1 1/2]",
		"a^2+b": "has a and b", "a^2+i": "must be rational", "5": "cannot be constant",
	} {
		generator, coefficients, err := field.MinimalPolynomial(text)
		assert.Contains(t, fmt.Sprintln(generator, coefficients, err), want)
	}
}

func TestDenseEquationOfDegree12(t *testing.T) {
	var text strings.Builder
	for k := range 13 * 13 * 13 * 8 {
		if x, y, z := k%13, k/13%13, k/169%13; x+y+z <= 12 {
			fmt.Fprintf(&text, "+%s/7*a^%d*x^%d*y^%d*z^%d*w^%d", strings.Repeat("12345", 60), k/2197, x, y, z, 12-x-y-z)
		}
	}
	e, err := field.ParseOver(text.String(), 4, "a")
	require.NoError(t, err)
	assert.Len(t, e.Terms, 455*8)
}

func BenchmarkRefusal(b *testing.B) {
	for text := range hostile {
		b.Run(string([]rune(text + strings.Repeat(" ", 20))[:20]), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				_, err := field.Parse(text, 4)
				require.Error(b, err)
			}
		})
	}
}

func FuzzConstant(f *testing.F) {
	for _, seed := range []string{"1/2+sqrt(-3)/2", "E(12)^5*2.5e-3", `\frac{ζ₅²}{√2}`, "(1+i)**-3"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		x, err := field.Constant(text)
		if terms, bits := x.Size(); err != nil || x.Conductor() > 300 || terms*bits > 20_000 {
			return
		}
		again, err := field.Constant(x.String())
		require.NoError(t, err)
		require.True(t, x.Equal(again))
	})
}
