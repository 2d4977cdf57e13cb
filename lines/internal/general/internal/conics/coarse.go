package conics

import (
	"math"

	"github.com/zariski-chambers/zariski/internal/ball"
	"github.com/zariski-chambers/zariski/lines/internal/aberth"
)

// A Disc is a [ball.Ball] in machine numbers, which is fifty times as fast and nearly always fine enough.
// After an overflow its radius is infinite or no number, and it then may be 0.
type Disc struct {
	centre complex128
	radius float64
}

// Each operation rounds each part of the centre at most three times, by 2⁻⁵³ of a number below the size that is
// passed to newDisc. So slack times that size covers the centre, and slack times the radius covers the fewer than
// 16 roundings of the radius. An underflow costs less than tiny.
const slack, tiny = 0x1p-48, 0x1p-500

func newDisc(centre complex128, size, radius float64) Disc {
	return Disc{centre, (radius+size*slack)*(1+slack) + tiny}
}

// size bounds the modulus of the centre from above, up to one rounding.
func (x Disc) size() float64 { return math.Abs(real(x.centre)) + math.Abs(imag(x.centre)) }

// Coarse returns a disc that holds the ball.
func Coarse(x ball.Ball) Disc {
	if x.IsWhole() {
		return Disc{radius: math.Inf(1)}
	}
	d := Disc{centre: aberth.Complex(x, 0)}
	radius, _ := x.Radius().Float().Float64()
	return newDisc(d.centre, d.size(), radius)
}

// Discs and Balls are the two arithmetics of complex enclosures.
var (
	Discs = Arithmetic[Disc]{
		Add: func(x, y Disc) Disc { return newDisc(x.centre+y.centre, x.size()+y.size(), x.radius+y.radius) },
		Sub: func(x, y Disc) Disc { return newDisc(x.centre-y.centre, x.size()+y.size(), x.radius+y.radius) },
		Mul: func(x, y Disc) Disc {
			a, b := x.size(), y.size()
			return newDisc(x.centre*y.centre, a*b, a*y.radius+x.radius*(b+y.radius))
		},
		MayBeZero: func(x Disc) bool {
			return !(math.Abs(real(x.centre)) > x.radius || math.Abs(imag(x.centre)) > x.radius)
		},
	}
	Balls = Arithmetic[ball.Ball]{ball.Ball.Add, ball.Ball.Sub, ball.Ball.Mul, ball.Ball.MayBeZero}
)
