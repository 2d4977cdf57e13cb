package ball

import (
	"math"
	"math/big"
	"strings"

	"github.com/zariski-chambers/zariski/internal/algebra/arith"
)

// DecimalBits returns a number of bits that resolves the given decimal places.
func DecimalBits(places int) int { return places*10/3 + 1 }

// Round writes x rounded to the given decimal places, halves away from zero.
// A result of zero has no sign.
func Round(x *big.Rat, places int) string {
	text := x.FloatString(places)
	if strings.Trim(text, "-0.") == "" {
		return strings.TrimPrefix(text, "-")
	}
	return text
}

// Real rounds the real part of x to the given decimal places. It is certain if
// all points of x round alike; otherwise the text is for the point farthest
// from zero.
func (x Ball) Real(places int) (text string, certain bool) { return x.round(x.re, places) }

// Imag is like [Ball.Real] for the imaginary part.
func (x Ball) Imag(places int) (text string, certain bool) { return x.round(x.im, places) }

func (x Ball) round(part *big.Float, places int) (string, bool) {
	if x.IsWhole() {
		return "", false
	}
	scale := arith.Power(big.NewInt(10), places)
	// units returns |part|+offset in units of the last place. Every step rounds
	// in the given direction, so that the two results bracket all of x.
	units := func(offset *big.Float, mode big.RoundingMode) *big.Int {
		z := newFloat(part.Prec() + uint(scale.BitLen()) + 64).SetMode(mode)
		z.Add(z.Abs(part), offset).Mul(z, new(big.Float).SetInt(scale))
		whole, _ := z.Add(z, big.NewFloat(math.Copysign(0.5, float64(z.Sign())))).Int(nil)
		return whole
	}
	radius := x.radius.Float()
	outer := units(radius, big.ToPositiveInf)
	inner := units(radius.Neg(radius), big.ToNegativeInf)
	text := outer.String()
	text = strings.Repeat("0", max(0, places+1-len(text))) + text
	if places > 0 {
		text = text[:len(text)-places] + "." + text[len(text)-places:]
	}
	if part.Sign() < 0 && outer.Sign() != 0 {
		text = "-" + text
	}
	return text, outer.Cmp(inner) == 0
}
