package arith

import (
	"math/big"
	"math/bits"
	"slices"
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
	var rest uint64
	for _, word := range slices.Backward(x.Bits()) { // rest·2^UintSize + word, in two halves
		_, rest = bits.Div64(rest>>(64-bits.UintSize), rest<<1<<(bits.UintSize-1)|uint64(word), q)
	}
	if x.Sign() < 0 {
		return SubMod(0, rest, q)
	}
	return rest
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

// ShoupMul returns c·x modulo q by Shoup's method, given ratio = ⌊c·2^64/q⌋. The
// quotient is too small by at most 1, so the remainder is below 2q < 2^64.
func ShoupMul(c, ratio, x, q uint64) uint64 {
	quotient, _ := bits.Mul64(ratio, x)
	rest := c*x - quotient*q
	return min(rest, rest-q)
}

// AddMulMod adds c·x[i] to z[i] modulo q, for each index of x.
func AddMulMod(z []uint64, c uint64, x []uint64, q uint64) {
	ratio, _ := bits.Div64(c, 0, q)
	z = z[:len(x)]
	for i, a := range x {
		z[i] = AddMod(z[i], ShoupMul(c, ratio, a, q), q)
	}
}

// DotMod returns Σ x[k]·y[k] modulo q ≤ 2^60, over the indices of x. It divides once for each
// chunk: a residue plus 2^8 products of two is at most 2^60 + 2^8·(2^60 − 1)² < 2^128.
func DotMod(x, y []uint64, q uint64) (sum uint64) {
	const chunk = 1 << 8
	for len(x) > 0 {
		n := min(len(x), chunk)
		high, low := dotWide(sum, x[:n], y[:n])
		sum = bits.Rem64(high, low, q)
		x, y = x[n:], y[n:]
	}
	return sum
}

// dotWide returns start + Σ x[k]·y[k] in two words.
func dotWide(start uint64, x, y []uint64) (high, low uint64) {
	low, y = start, y[:len(x)]
	for k, xk := range x {
		h, l := bits.Mul64(xk, y[k])
		var carry uint64
		low, carry = bits.Add64(low, l, 0)
		high, _ = bits.Add64(high, h, carry)
	}
	return high, low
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
