package aberth

import (
	"math"
	"math/big"
	"math/cmplx"

	"github.com/zariski-chambers/zariski/internal/ball"
	"github.com/zariski-chambers/zariski/internal/list"
)

// floatRounds is enough for simple roots of the degrees that occur here.
const floatRounds = 100

// Complex returns about the centre of z, divided by 2^shift.
func Complex(z ball.Ball, shift int) complex128 {
	part := func(x *big.Float) float64 {
		f, _ := x.SetMantExp(x, -shift).Float64()
		return f
	}
	re, im := z.Parts()
	return complex(part(re), part(im))
}

// BetterGuesses is like [Poly.Guesses], and goes on with Aberth's iteration in
// machine numbers, which is a hundred times cheaper than in balls.
func (f Poly) BetterGuesses() []ball.Ball {
	guesses, shift := f.Guesses(), int(f[f.Degree()].Upper().Log2())
	c := list.Map(f, func(x ball.Ball) complex128 { return Complex(x, shift) })
	z := list.Map(guesses, func(x ball.Ball) complex128 { return Complex(x, 0) })
	for round, moved := 0, true; moved && round < floatRounds; round++ {
		moved = false
		for i, x := range z {
			var value, slope complex128
			var noise float64
			modulus := cmplx.Abs(x)
			for k := len(c) - 1; k >= 0; k-- {
				value, slope, noise = value*x+c[k], slope*x+value, noise*modulus+math.Abs(real(c[k]))+math.Abs(imag(c[k]))
			}
			pull := slope / value
			for j, y := range z {
				if j != i {
					pull -= 1 / (x - y)
				}
			}
			// Nothing moves where the value is lost in rounding or out of range.
			if next := x - 1/pull; cmplx.Abs(value) > 0x1p-50*noise && cmplx.Abs(next) < math.MaxFloat64 {
				z[i], moved = next, true
			}
		}
	}
	for i, x := range z {
		if modulus := cmplx.Abs(x); modulus > 0 && modulus < math.MaxFloat64 {
			guesses[i] = ball.Polar(ball.NewSize(modulus, 0), cmplx.Phase(x))
		}
	}
	return guesses
}
