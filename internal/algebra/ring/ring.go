// Package ring is exact arithmetic in commutative rings: the integers, their
// residues, polynomials in one variable over any ring, and quotients of those.
//
// Elements are immutable, and the zero value of their type is 0. A ring obeys
// the context that it was made with, as package halt describes.
package ring

import (
	"math/big"

	"github.com/zariski-chambers/zariski/internal/list"
)

// A Ring computes with elements of type E.
type Ring[E any] interface {
	One() E
	Int(x *big.Int) E
	IsZero(x E) bool
	Add(x, y E) E
	Sub(x, y E) E
	Mul(x, y E) E

	// Inv returns the inverse of a unit.
	Inv(x E) E

	// Convolve returns Σ x[i]·y[n-1-i], for two lists of length n.
	Convolve(x, y []E) E

	// AddMul adds c·x[i] to z[i], for each index of x.
	AddMul(z []E, c E, x []E)

	// Eval returns Σ f[i]·x^i.
	Eval(f []E, x E) E
}

// Small returns the image of an integer.
func Small[E any](r Ring[E], x int) E { return r.Int(big.NewInt(int64(x))) }

// Ints returns the images of integers. It does not trim them to a polynomial.
func Ints[E any](r Ring[E], integers []big.Int) []E {
	return list.Of(len(integers), func(i int) E { return r.Int(&integers[i]) })
}

// Neg returns -x.
func Neg[E any](r Ring[E], x E) E {
	var zero E
	return r.Sub(zero, x)
}

// Equal reports whether x = y.
func Equal[E any](r Ring[E], x, y E) bool { return r.IsZero(r.Sub(x, y)) }

// Pow returns x^k, for k ≥ 0.
func Pow[E any](r Ring[E], x E, k int) E {
	switch {
	case k == 0:
		return r.One()
	case k == 1:
		return x
	case k%2 == 1:
		return r.Mul(Pow(r, x, k-1), x)
	}
	return Pow(r, r.Mul(x, x), k/2)
}

// BigPow returns x^k, for k ≥ 0.
func BigPow[E any](r Ring[E], x E, k *big.Int) E {
	power := r.One()
	for i := k.BitLen() - 1; i >= 0; i-- {
		if power = r.Mul(power, power); k.Bit(i) == 1 {
			power = r.Mul(power, x)
		}
	}
	return power
}

// Powers returns 1, x, …, x^k.
func Powers[E any](r Ring[E], x E, k int) []E {
	return list.Iterate(k+1, r.One(), func(power E) E { return r.Mul(power, x) })
}

// addMul and eval are the plain forms of the methods of these names.
func addMul[E any](r Ring[E], z []E, c E, x []E) {
	for i := range x {
		if !r.IsZero(x[i]) {
			z[i] = r.Add(z[i], r.Mul(c, x[i]))
		}
	}
}

func eval[E any](r Ring[E], f []E, x E) (value E) {
	for i := len(f) - 1; i >= 0; i-- {
		value = r.Add(r.Mul(value, x), f[i])
	}
	return value
}
