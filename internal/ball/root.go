package ball

import (
	"iter"
	"math"
	"math/big"
	"math/bits"
	"sync"
)

// Root returns the d-th root of x that is nearest to the centre of guess, for
// d ≥ 2. The guess should be right to some 30 bits; if it is too poor to single
// out a root, the result is the whole plane.
func (x Ball) Root(d int, guess Ball) Ball {
	degree, c, r := Int(int64(d), x.prec), x.Centre(x.prec), guess.Centre(x.prec)
	for range bits.Len(x.prec) {
		power := r.Pow(d - 1)
		excess := power.Mul(r).Sub(c)
		if excess.MayBeZero() {
			break
		}
		r = r.Sub(excess.Quo(power.Mul(degree))).Centre(x.prec)
	}
	// A polynomial f of degree d has a root within d·|f(r)/f'(r)| of r.
	power := r.Pow(d - 1)
	root := r.Widen(power.Mul(r).Sub(x).Quo(power))
	// The roots are at least 4/d of their modulus apart, so one that is within
	// |guess|/d of the guess is the nearest.
	guess = guess.Centre(x.prec)
	if !root.Sub(guess).Mul(degree).Upper().Less(guess.Lower()) {
		return Ball{}
	}
	return root
}

// Principal returns the d-th root with its argument in (−π/d, π/d] of a number in x that is not 0, and of which it
// is known whether it is real. The result is the whole plane while x is too wide to show its side of the cut.
func (x Ball) Principal(d int, isReal bool) Ball {
	const guessBits = 40
	if !x.HasBits(guessBits) || !isReal && x.MayEqual(x.Conj()) {
		return Ball{}
	}
	angle := x.Angle()
	if isReal {
		angle = math.Abs(angle)
	}
	whole, part := math.Modf(x.abs.Log2() / float64(d))
	return x.Root(d, Polar(NewSize(math.Exp2(part), int(whole)), angle/float64(d)))
}

type unityKey struct {
	order int
	prec  uint
}

// unities caches RootOfUnity up to maxCachedPrec.
var unities sync.Map

const maxCachedPrec = 1024

// RootOfUnity returns e^(2πi/n), for n ≥ 1.
func RootOfUnity(n int, prec uint) Ball {
	one := Int(1, prec)
	if n == 1 {
		return one
	}
	if z, ok := unities.Load(unityKey{n, prec}); ok {
		return z.(Ball)
	}
	z := one.Root(n, Polar(NewSize(1, 0), 2*math.Pi/float64(n)))
	if prec <= maxCachedPrec {
		unities.Store(unityKey{n, prec}, z)
	}
	return z
}

// A Cyclotomic number is a sum of terms c·ζ^k over a denominator, where ζ is
// e^(2πi/Conductor). The exponents ascend, and only zero sums to 0: it has no
// terms.
type Cyclotomic interface {
	Conductor() int
	Numerator() iter.Seq2[int, *big.Int]
	Denominator() *big.Int
}

// Of returns a ball around x whose radius is at most 2^-prec·|x|, however much
// the terms cancel.
func Of(x Cyclotomic, prec uint) Ball {
	for work := prec + 64; ; work *= 2 {
		zeta := RootOfUnity(x.Conductor(), work)
		sum, power, exponent, empty := Int(0, work), Int(1, work), 0, true
		for k, c := range x.Numerator() {
			power, exponent, empty = power.Mul(zeta.Pow(k-exponent)), k, false
			sum = sum.Add(power.Mul(BigInt(c, work)))
		}
		sum = sum.Quo(BigInt(x.Denominator(), work))
		if empty || sum.HasBits(int(prec)) {
			sum.prec = max(prec, 64)
			return sum
		}
	}
}
