package cyclotomic

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/internal/ball"
	"github.com/zariski-chambers/zariski/internal/expr"
	"github.com/zariski-chambers/zariski/internal/list"
)

// MaxConductor is the largest conductor that [Parse] and [Sqrt] produce.
// Arithmetic has no such limit.
const MaxConductor = expr.MaxConductor

// Parse reads a number such as "-1/2 + sqrt(-3)/2", "E(5)^2", "2i" or "1e-60".
// Decimal numbers are exact. An error names the column and the cause. The file
// docs/equations.md has the full syntax.
func Parse(text string) (Number, error) {
	return expr.Field[Number]{Rat: Rat, RootOfUnity: RootOfUnity, Sqrt: Sqrt}.Constant(text)
}

// String writes x in the syntax of [Parse]. It picks the shortest of the forms
// b·√r·ζ and a + b·√r, and a sum of roots of unity. A sum of several is not used
// where the first form exists, since that shows the modulus and the argument.
func (x Number) String() string {
	if r, ok := x.Rat(); ok {
		return r.RatString()
	}
	best, polar := x.sumText(), x.polarText()
	if polar != "" && len(x.terms) > 1 {
		best = polar
	}
	for _, text := range []string{x.quadraticText(), polar} {
		if text != "" && len(text) < len(best) {
			best = text
		}
	}
	return best
}

func (x Number) sumText() string {
	return expr.Sum(list.Map(x.terms, func(t term) string {
		return productText(new(big.Rat).SetFrac(t.coefficient, x.denominator()), unityText(x.n, t.exponent))
	}))
}

// quadraticText returns "" unless x lies in a quadratic field.
func (x Number) quadraticText() string {
	var other Number
	for k := x.n - 1; other.IsZero() || other.Equal(x); k-- {
		if arith.GCD(k, x.n) == 1 {
			other = x.galois(k)
		}
	}
	a, ok := x.Add(other).Mul(Rat(big.NewRat(1, 2))).Rat()
	if !ok {
		return ""
	}
	surd := x.Sub(Rat(a))
	if _, n, _, ok := surd.Polar(); !ok || 4%n != 0 {
		return ""
	}
	text := surd.polarText()
	if a.Sign() == 0 || text == "" {
		return text
	}
	return expr.Sum([]string{a.RatString(), text})
}

// polarText returns "" unless x has a form b·√r·ζ that Parse accepts.
func (x Number) polarText() string {
	square, n, k, ok := x.Polar()
	if !ok {
		return ""
	}
	b, radicand, ok := arith.SplitSquare(square, MaxConductor)
	if !ok {
		return ""
	}
	if n%4 == 2 || n == 4 && k == 3 {
		b, k = b.Neg(b), (k+n/2)%n
	}
	var factors []string
	switch {
	case radicand == 1:
	case n == 4:
		return productText(b, fmt.Sprintf("sqrt(-%d)", radicand))
	case n > 2 && arith.LCM(4*radicand, n) > MaxConductor:
		return ""
	default:
		factors = append(factors, fmt.Sprintf("sqrt(%d)", radicand))
	}
	if k != 0 {
		factors = append(factors, unityText(n, k))
	}
	return productText(b, strings.Join(factors, "*"))
}

// unityText writes ζ_n^k for 0 ≤ k < n, and nothing for 1.
func unityText(n, k int) string {
	common := arith.GCD(n, k)
	n, k = n/common, k/common
	switch {
	case k == 0:
		return ""
	case n == 4 && k == 1:
		return "i"
	case k == 1:
		return fmt.Sprintf("E(%d)", n)
	}
	return fmt.Sprintf("E(%d)^%d", n, k)
}

// productText writes c·factor as in "-2*i/3". An empty factor is 1.
func productText(c *big.Rat, factor string) string {
	text := expr.Product(c.Num().String(), factor)
	if !c.IsInt() {
		text += "/" + c.Denom().String()
	}
	return text
}

// A Decimal is a complex number with both parts rounded to the same number of
// decimal places.
type Decimal struct{ Re, Im string }

func roundsToZero(part string) bool { return strings.Trim(part, "0.") == "" }

// IsZero reports whether both parts were rounded to 0.
func (d Decimal) IsZero() bool { return roundsToZero(d.Re) && roundsToZero(d.Im) }

// String writes d as in "0.50 - 0.87*i", without a part that was rounded to 0.
func (d Decimal) String() string {
	switch {
	case roundsToZero(d.Im):
		return d.Re
	case roundsToZero(d.Re):
		return d.Im + "*i"
	}
	return expr.Sum([]string{d.Re, d.Im + "*i"})
}

// Decimal returns x correctly rounded to the given number of places after the
// decimal point, halves away from zero. It panics if that number is negative.
func (x Number) Decimal(places int) Decimal {
	if places < 0 {
		panic("cyclotomic: negative number of decimal places")
	}
	return Decimal{x.realPart(places), x.Mul(RootOfUnity(4, -1)).realPart(places)}
}

func (x Number) realPart(places int) string {
	re := x.Add(x.Conj()).Mul(Rat(big.NewRat(1, 2)))
	if r, ok := re.Rat(); ok {
		return ball.Round(r, places)
	}
	// An irrational number is no tie, so enough precision decides it.
	for prec := uint(ball.DecimalBits(places)) + 32; ; prec *= 2 {
		if text, certain := ball.Of(re, prec).Real(places); certain {
			return text
		}
	}
}
