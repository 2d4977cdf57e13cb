package ball

import (
	"math/big"
	"slices"
)

// Horner returns Σ f[k]·z^k, for at least one coefficient. Its plain twin is Horner's rule with [Ball.Mul] and
// [Ball.Add], whose bounds it adds up. But it works in place, and reads the size of a centre off its exponents.
func Horner(f []Ball, z Ball) Ball {
	top := f[len(f)-1]
	if len(f) == 1 {
		return top
	} else if z.IsWhole() || slices.ContainsFunc(f, Ball.IsWhole) {
		return Ball{}
	}
	prec := z.prec
	for _, c := range f {
		prec = max(prec, c.prec)
	}
	re, im, radius := new(big.Float).Set(top.re), new(big.Float).Set(top.im), top.radius
	size := coarseSize(re, im)
	// A product with z stretches the radius by reach, and adds to it spread times the size of the centre.
	reach, spread := z.Upper(), z.radius.plus(z.abs.up().Shift(3-int(prec)))
	s, t, u, v := newFloat(prec), newFloat(prec), newFloat(prec), newFloat(prec)
	for _, c := range slices.Backward(f[:len(f)-1]) {
		u.Sub(s.Mul(re, z.re), t.Mul(im, z.im))
		v.Add(s.Mul(re, z.im), t.Mul(im, z.re))
		radius = radius.times(reach).plus(size.times(spread)).plus(c.radius)
		size = coarseSize(re.SetPrec(prec).Add(u, c.re), im.SetPrec(prec).Add(v, c.im))
		radius = radius.plus(size.Shift(1 - int(prec)))
	}
	return disc(re, im, radius, prec)
}

// coarseSize bounds |re + i·im| from above, by less than three times that: each part is below 2^exp, and √2 < 3/2.
func coarseSize(re, im *big.Float) (size Size) {
	for _, part := range [2]*big.Float{re, im} {
		if bound := (Size{0.75, part.MantExp(nil) + 1}); part.Sign() != 0 && size.Less(bound) {
			size = bound
		}
	}
	return size
}
