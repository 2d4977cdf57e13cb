package arith

import (
	"math/big"
	"math/bits"
)

// Moduli q are below 2^63, and residues lie in [0, q).

// Mod returns the residue of a modulo q.
func Mod[T int | int64](a, q T) T {
	if a %= q; a < 0 {
		a += q
	}
	return a
}

// BigMod returns the residue of x modulo q.
func BigMod(x *big.Int, q uint64) uint64 {
	if x.IsInt64() {
		return uint64(Mod(x.Int64(), int64(q)))
	}
	z := new(big.Int).SetUint64(q)
	return z.Mod(x, z).Uint64()
}

// AddMod returns the sum of two residues. Of the two candidates, the other is
// larger by q or has wrapped around.
func AddMod(x, y, q uint64) uint64 { return min(x+y, x+y-q) }

// SubMod returns the difference of two residues, chosen as in [AddMod].
func SubMod(x, y, q uint64) uint64 { return min(x-y, x-y+q) }

// MulMod returns the product of two residues.
func MulMod[T int | uint64](x, y, q T) T {
	high, low := bits.Mul64(uint64(x), uint64(y))
	_, r := bits.Div64(high, low, uint64(q))
	return T(r)
}

// PowMod returns the residue of a^k, for any a and k ≥ 0.
func PowMod(a, k, q int) int {
	power := 1 % q
	for a = Mod(a, q); k > 0; k, a = k/2, MulMod(a, a, q) {
		if k%2 == 1 {
			power = MulMod(power, a, q)
		}
	}
	return power
}

// InvMod returns the inverse of a residue, which must be a unit.
func InvMod(x, q uint64) uint64 {
	// In Euclid's algorithm a ≡ s·x and b ≡ t·x, with |s|, |t| ≤ q.
	a, b, s, t := int64(q), int64(x), int64(0), int64(1)
	for b != 0 {
		k := a / b
		a, b, s, t = b, a-k*b, t, s-k*t
	}
	return uint64(Mod(s, int64(q)))
}

// A Lift recovers integers from their residues by the Chinese remainder
// theorem. Each value is a representative of least absolute value, so it is
// the integer sought once the modulus exceeds twice the size of that integer.
type Lift struct {
	Modulus *big.Int
	Values  []big.Int
}

// NewLift returns a lift of so many integers, of which nothing is known yet.
func NewLift(count int) *Lift { return &Lift{big.NewInt(1), make([]big.Int, count)} }

// Add takes in the residues of all values modulo a new prime p, and reports
// whether that changed a value.
func (l *Lift) Add(residues []uint64, p uint64) (changed bool) {
	prime := new(big.Int).SetUint64(p)
	inverse := InvMod(BigMod(l.Modulus, p), p)
	product := new(big.Int).Mul(l.Modulus, prime)
	half := new(big.Int).Rsh(product, 1)
	var quotient, t, step big.Int
	for k, r := range residues {
		x := &l.Values[k]
		quotient.DivMod(x, prime, &t)
		t.SetUint64(MulMod(SubMod(r, t.Uint64(), p), inverse, p))
		if x.Add(x, step.Mul(&t, l.Modulus)).Cmp(half) > 0 {
			x.Sub(x, product)
		}
		changed = changed || t.Sign() != 0
	}
	l.Modulus = product
	return changed
}
