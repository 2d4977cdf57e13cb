package ball

import (
	"math"
	"math/big"
)

// A Size is a non-negative real number mant·2^exp of low precision and
// practically unlimited range. The mantissa is 0 or lies in [1/2, 1).
type Size struct {
	mant float64
	exp  int
}

// slack is the relative margin by which results are pushed outwards. It covers
// 32 roundings of a float64, of 2^-53 each; no formula here has more than 8.
const slack = 0x1p-48

// NewSize returns the size x·2^exp, for a finite x ≥ 0.
func NewSize(x float64, exp int) Size {
	mant, shift := math.Frexp(x)
	return Size{mant, exp + shift}
}

// nearSize returns |x| with a relative error of at most 2^-53.
func nearSize(x *big.Float) Size {
	if exp := x.MantExp(nil); -1000 < exp && exp < 1000 { // a float64 holds it, and no copy is needed
		f, _ := x.Float64()
		return NewSize(math.Abs(f), 0)
	}
	var mant big.Float
	exp := x.MantExp(&mant)
	f, _ := mant.Float64()
	return NewSize(math.Abs(f), exp)
}

// Less reports whether a < b.
func (a Size) Less(b Size) bool {
	if a.mant == 0 || b.mant == 0 || a.exp == b.exp {
		return a.mant < b.mant
	}
	return a.exp < b.exp
}

// Shift returns a·2^k.
func (a Size) Shift(k int) Size { return Size{a.mant, a.exp + k} }

// Log2 returns about log₂ a, and -Inf for 0.
func (a Size) Log2() float64 { return math.Log2(a.mant) + float64(a.exp) }

// in returns a/2^exp. Callers pass the exponent of a larger size, so that what
// underflows is far below the slack.
func (a Size) in(exp int) float64 { return math.Ldexp(a.mant, a.exp-exp) }

// Float returns a exactly.
func (a Size) Float() *big.Float {
	x := big.NewFloat(a.mant)
	return x.SetMantExp(x, a.exp)
}

func ordered(a, b Size) (larger, smaller Size) {
	if a.Less(b) {
		return b, a
	}
	return a, b
}

// nearHypot returns √(a²+b²) with at most four roundings.
func nearHypot(a, b Size) Size {
	a, b = ordered(a, b)
	small := b.in(a.exp)
	return NewSize(math.Sqrt(a.mant*a.mant+small*small), a.exp)
}

func (a Size) up() Size   { return NewSize(a.mant*(1+slack), a.exp) }
func (a Size) down() Size { return NewSize(a.mant*(1-slack), a.exp) }

// plus returns an upper bound of a+b.
func (a Size) plus(b Size) Size {
	a, b = ordered(a, b)
	return NewSize(a.mant+b.in(a.exp), a.exp).up()
}

// minus returns a lower bound of max(a-b, 0).
func (a Size) minus(b Size) Size {
	if !b.Less(a) {
		return Size{}
	}
	return NewSize(a.mant-b.in(a.exp), a.exp).down()
}

// times returns an upper bound of a·b.
func (a Size) times(b Size) Size { return NewSize(a.mant*b.mant, a.exp+b.exp).up() }

// over returns an upper bound of a/b, for b > 0.
func (a Size) over(b Size) Size { return NewSize(a.mant/b.mant, a.exp-b.exp).up() }
