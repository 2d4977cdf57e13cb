// Package bareiss does fraction-free elimination on symmetric integer matrices,
// exactly, with entries of any size.
//
// Let A be symmetric and A_T a positive definite principal submatrix, with
// determinant D. The Schur complement S of A_T has a row for every other index,
// and A_{T∪U} is positive definite exactly if S_U is. The entries of B = D·S are
// minors of A, so integers. Adding the index p to T makes B_pp the determinant
// and turns B_ij into
//
//	(B_pp·B_ij − B_ip·B_jp) / D,
//
// a division without remainder (E. Bareiss, Math. Comp. 22, 1968).
package bareiss

import (
	"cmp"
	"math"
	"math/big"
	"math/bits"
)

// An Int is an immutable integer of any size. The zero value is 0.
//
// A value below 2^62 in size is always held in small, and then wide is nil.
// Any other is held in wide, with its sign in small.
type Int struct {
	small int64
	wide  *big.Int
}

const smallBits = 62

// NewInt returns x as an Int.
func NewInt(x int64) Int {
	if -1<<smallBits < x && x < 1<<smallBits {
		return Int{small: x}
	}
	return FromBig(big.NewInt(x))
}

// FromBig returns x as an Int. The caller must not change x afterwards.
func FromBig(x *big.Int) Int {
	if x.BitLen() <= smallBits {
		return Int{small: x.Int64()}
	}
	return Int{small: int64(x.Sign()), wide: x}
}

// Big returns x as a big.Int, which the caller must not change.
func (x Int) Big() *big.Int {
	if x.wide != nil {
		return x.wide
	}
	return big.NewInt(x.small)
}

// Small returns x and true if its size is below 2^62.
func (x Int) Small() (int64, bool) { return x.small, x.wide == nil }

// Positive reports whether x > 0.
func (x Int) Positive() bool { return x.small > 0 }

// Sign returns −1, 0 or 1.
func (x Int) Sign() int { return cmp.Compare(x.small, 0) }

// IsZero reports whether x = 0.
func (x Int) IsZero() bool { return x.small == 0 }

// Over returns x/d for d > 0, to within a few units in the last place.
func (x Int) Over(d Int) float64 {
	if x.wide == nil && d.wide == nil {
		return float64(x.small) / float64(d.small)
	}
	var a, b big.Float
	q, _ := a.Quo(a.SetPrec(64).SetInt(x.Big()), b.SetPrec(64).SetInt(d.Big())).Float64()
	return q
}

// Step returns (p·b − r·s)/d. The caller guarantees that d is positive and
// divides the numerator.
func Step(p, b, r, s, d Int) Int {
	if p.wide == nil && b.wide == nil && r.wide == nil && s.wide == nil && d.wide == nil {
		const half = 1 << 30 // below it, the numerator is small
		if uint64((p.small+half)|(b.small+half)|(r.small+half)|(s.small+half)) < 2*half {
			return Int{small: (p.small*b.small - r.small*s.small) / d.small}
		}
		if q, ok := smallStep(p.small, b.small, r.small, s.small, d.small); ok {
			return Int{small: q}
		}
	}
	var words [5][2]big.Word
	var views [5]big.Int
	var product big.Int
	x := new(big.Int).Mul(p.view(&views[0], &words[0]), b.view(&views[1], &words[1]))
	x.Sub(x, product.Mul(r.view(&views[2], &words[2]), s.view(&views[3], &words[3])))
	return FromBig(x.Quo(x, d.view(&views[4], &words[4])))
}

// view returns x as a big.Int, in the given space if it is small.
func (x Int) view(z *big.Int, words *[2]big.Word) *big.Int {
	if x.wide != nil {
		return x.wide
	}
	return z.SetBits(words[:0]).SetInt64(x.small)
}

// smallStep is Step in 128 bits: both products are below 2^124 in size, so
// their difference does not wrap. It fails if the quotient is not small.
func smallStep(p, b, r, s, d int64) (int64, bool) {
	high, low := multiply(p, b)
	otherHigh, otherLow := multiply(r, s)
	low, borrow := bits.Sub64(low, otherLow, 0)
	high, _ = bits.Sub64(high, otherHigh, borrow)
	sign := int64(high) >> 63 // 0 or −1
	low, borrow = bits.Sub64(low^uint64(sign), uint64(sign), 0)
	high, _ = bits.Sub64(high^uint64(sign), uint64(sign), borrow)
	if high >= uint64(d) {
		return 0, false
	}
	q, _ := bits.Div64(high, low, uint64(d))
	return (int64(q) ^ sign) - sign, q <= math.MaxUint64>>(64-smallBits)
}

// multiply returns x·y in two's complement.
func multiply(x, y int64) (high, low uint64) {
	high, low = bits.Mul64(uint64(x), uint64(y))
	return high - uint64(x>>63&y) - uint64(y>>63&x), low
}

var one = Int{small: 1}

// Quo returns x/d, for a positive divisor d of x.
func (x Int) Quo(d Int) Int {
	if d == one {
		return x
	}
	return Step(x, one, Int{}, Int{}, d)
}

// Mul returns x·y.
func (x Int) Mul(y Int) Int { return Step(x, y, Int{}, Int{}, one) }

// Add returns x + y.
func (x Int) Add(y Int) Int {
	if x.wide == nil && y.wide == nil {
		return NewInt(x.small + y.small)
	}
	return FromBig(new(big.Int).Add(x.Big(), y.Big()))
}

// Abs returns |x|.
func (x Int) Abs() Int {
	switch {
	case x.small >= 0:
		return x
	case x.wide == nil:
		return Int{small: -x.small}
	}
	return FromBig(new(big.Int).Neg(x.wide))
}

// Equal reports whether x = y.
func (x Int) Equal(y Int) bool {
	return x == y || x.wide != nil && y.wide != nil && x.wide.Cmp(y.wide) == 0
}

// Less reports whether x < y.
func (x Int) Less(y Int) bool {
	if x.wide == nil && y.wide == nil {
		return x.small < y.small
	}
	return x.Big().Cmp(y.Big()) < 0
}

// GCD returns the greatest common divisor of x ≥ 0 and y.
func GCD(x, y Int) Int {
	if x.wide != nil || y.wide != nil {
		return FromBig(new(big.Int).GCD(nil, nil, x.Big(), y.Big()))
	}
	a, b := y.Abs().small, x.small
	for b != 0 {
		a, b = b, a%b
	}
	return Int{small: a}
}
