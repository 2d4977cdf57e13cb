// Package ball is complex arithmetic with proved error bounds.
//
// A ball is a closed disc. The result of an operation contains the exact
// result for every choice of points in the operands. An operation that cannot
// be bounded, such as dividing by a disc around 0, gives the whole plane, from
// which nothing follows; callers then start again with more precision.
package ball

import (
	"math"
	"math/big"
)

// A Ball is an immutable disc in the complex plane, or the whole plane. The
// zero value is the whole plane. Results have the larger precision of their
// operands.
type Ball struct {
	re, im *big.Float // the centre; nil for the whole plane
	abs    Size       // the modulus of the centre, up to the slack
	radius Size
	prec   uint
}

func newFloat(prec uint) *big.Float { return new(big.Float).SetPrec(prec) }

// disc takes ownership of re and im. A part of the centre that is negligible
// beside the other is moved into the radius: left alone, Newton's iteration
// would drive its exponent towards -∞.
func disc(re, im *big.Float, radius Size, prec uint) Ball {
	a, b := nearSize(re), nearSize(im)
	if negligible := -int(prec) - 8; a.Less(b.Shift(negligible)) {
		re, radius, a = newFloat(prec), radius.plus(a), Size{}
	} else if b.Less(a.Shift(negligible)) {
		im, radius, b = newFloat(prec), radius.plus(b), Size{}
	}
	return Ball{re, im, nearHypot(a, b), radius, prec}
}

// rounded is like disc for a centre whose parts were each rounded once, so
// that it moved by at most 2^-prec of its exact modulus.
func rounded(re, im *big.Float, radius Size, prec uint) Ball {
	z := disc(re, im, radius, prec)
	z.radius = z.radius.plus(z.abs.Shift(1 - int(prec)))
	return z
}

// Int returns the point x. The precision is at least 64 bits.
func Int(x int64, prec uint) Ball {
	prec = max(prec, 64)
	return disc(newFloat(prec).SetInt64(x), newFloat(prec), Size{}, prec)
}

// BigInt returns a ball around x.
func BigInt(x *big.Int, prec uint) Ball {
	return rounded(newFloat(prec).SetInt(x), newFloat(prec), Size{}, prec)
}

// Polar returns a point near modulus·e^(i·angle), as a first guess.
func Polar(modulus Size, angle float64) Ball {
	sin, cos := math.Sincos(angle)
	re, im := big.NewFloat(cos), big.NewFloat(sin)
	return disc(re.Mul(re, modulus.Float()), im.Mul(im, modulus.Float()), Size{}, 64)
}

// Point returns a point at or next to z·2^shift, for a finite z. It is an approximation and encloses nothing.
func Point(z complex128, shift int) Ball {
	re, im := big.NewFloat(real(z)), big.NewFloat(imag(z))
	return disc(re.SetMantExp(re, shift), im.SetMantExp(im, shift), Size{}, 64).Centre(64)
}

// IsWhole reports whether x is the whole plane.
func (x Ball) IsWhole() bool { return x.re == nil }

// Centre returns a point at or next to the centre of x, with the given
// precision. It is an approximation and encloses nothing.
func (x Ball) Centre(prec uint) Ball {
	if x.IsWhole() {
		return x
	}
	z := disc(newFloat(prec).Set(x.re), newFloat(prec).Set(x.im), Size{}, prec)
	z.radius = Size{}
	return z
}

// Widen returns a ball that contains all points within |e| of x.
func (x Ball) Widen(e Ball) Ball {
	if x.IsWhole() || e.IsWhole() {
		return Ball{}
	}
	x.radius = x.radius.plus(e.Upper())
	return x
}

// Neg returns -x.
func (x Ball) Neg() Ball {
	if !x.IsWhole() {
		x.re, x.im = new(big.Float).Neg(x.re), new(big.Float).Neg(x.im)
	}
	return x
}

// Conj returns the complex conjugate of x.
func (x Ball) Conj() Ball {
	if !x.IsWhole() {
		x.im = new(big.Float).Neg(x.im)
	}
	return x
}

// Add returns x+y.
func (x Ball) Add(y Ball) Ball { return x.combine((*big.Float).Add, y) }

// Sub returns x-y.
func (x Ball) Sub(y Ball) Ball { return x.combine((*big.Float).Sub, y) }

func (x Ball) combine(op func(z, x, y *big.Float) *big.Float, y Ball) Ball {
	if x.IsWhole() || y.IsWhole() {
		return Ball{}
	}
	prec := max(x.prec, y.prec)
	return rounded(op(newFloat(prec), x.re, y.re), op(newFloat(prec), x.im, y.im), x.radius.plus(y.radius), prec)
}

// Mul returns x·y.
func (x Ball) Mul(y Ball) Ball {
	if x.IsWhole() || y.IsWhole() {
		return Ball{}
	}
	prec := max(x.prec, y.prec)
	s, t := newFloat(prec), newFloat(prec)
	re := newFloat(prec).Sub(s.Mul(x.re, y.re), t.Mul(x.im, y.im))
	im := newFloat(prec).Add(s.Mul(x.re, y.im), t.Mul(x.im, y.re))
	// Each of the six roundings errs by at most 2^-prec·|x||y|, to first order.
	a, b := x.abs.up(), y.abs.up()
	rounding := a.times(b).Shift(3 - int(prec))
	spread := a.times(y.radius).plus(x.radius.times(b.plus(y.radius)))
	return disc(re, im, spread.plus(rounding), prec)
}

// Inv returns 1/x.
func (x Ball) Inv() Ball {
	if x.MayBeZero() {
		return Ball{}
	}
	norm := newFloat(x.prec).Mul(x.re, x.re)
	norm.Add(norm, newFloat(x.prec).Mul(x.im, x.im))
	re, im := newFloat(x.prec).Quo(x.re, norm), newFloat(x.prec).Quo(x.im, norm)
	// With centre c and radius r, |1/z - 1/c| ≤ r/(|c|(|c|-r)). Each part of
	// the centre has the relative error of three roundings.
	relative := x.radius.over(x.Lower()).plus(NewSize(1, 3-int(x.prec)))
	return disc(re, im.Neg(im), relative.over(x.abs.down()), x.prec)
}

// Quo returns x/y.
func (x Ball) Quo(y Ball) Ball { return x.Mul(y.Inv()) }

// Pow returns x^k, for k ≥ 0.
func (x Ball) Pow(k int) Ball {
	switch {
	case k == 0:
		return Int(1, x.prec)
	case k == 1:
		return x
	case k%2 == 1:
		return x.Pow(k - 1).Mul(x)
	}
	return x.Mul(x).Pow(k / 2)
}

// unbounded stands for +∞ in comparisons: no big.Float comes near it.
var unbounded = Size{0.5, math.MaxInt / 2}

// Upper returns an upper bound of the modulus on x.
func (x Ball) Upper() Size {
	if x.IsWhole() {
		return unbounded
	}
	return x.abs.up().plus(x.radius)
}

// Lower returns a lower bound of the modulus on x.
func (x Ball) Lower() Size { return x.abs.down().minus(x.radius) }

// Radius returns the radius of x.
func (x Ball) Radius() Size {
	if x.IsWhole() {
		return unbounded
	}
	return x.radius
}

// MayBeZero is false only if 0 is outside x.
func (x Ball) MayBeZero() bool { return x.Lower().mant == 0 }

// MayEqual is false only if x and y are disjoint.
func (x Ball) MayEqual(y Ball) bool { return x.Sub(y).MayBeZero() }

// HasBits reports whether the radius is below 2^-bits of the modulus.
func (x Ball) HasBits(bits int) bool { return x.Radius().Less(x.Lower().Shift(-bits)) }

// Parts returns copies of the real and imaginary part of the centre of x,
// which must not be the whole plane.
func (x Ball) Parts() (re, im *big.Float) {
	return new(big.Float).Set(x.re), new(big.Float).Set(x.im)
}

// Angle returns about the argument of the centre, in [-π, π].
func (x Ball) Angle() float64 {
	scaled := func(part *big.Float) float64 { return float64(part.Sign()) * nearSize(part).in(x.abs.exp) }
	return math.Atan2(scaled(x.im), scaled(x.re))
}
