package aberth

import (
	"context"
	"math"
	"math/big"
	"runtime"
	"slices"

	"github.com/zariski-chambers/zariski/internal/ball"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
)

const (
	// floatRounds is enough for simple roots of the degrees that occur here. It bounds both loops of [Poly.Improve].
	floatRounds = 100
	// A step below near times the root is the last that machine numbers can take reliably.
	near = 0x1p-40
)

// Complex returns about the centre of z, divided by 2^shift.
func Complex(z ball.Ball, shift int) complex128 {
	part := func(x *big.Float) float64 {
		f, _ := x.SetMantExp(x, -shift).Float64()
		return f
	}
	re, im := z.Parts()
	return complex(part(re), part(im))
}

// size is |z| up to a factor √2. It is no number, or infinite, if z is.
func size(z complex128) float64 { return math.Abs(real(z)) + math.Abs(imag(z)) }

func isFinite(z complex128) bool { return size(z) <= math.MaxFloat64 }

func inverse(z complex128) complex128 {
	scale := 1 / (real(z)*real(z) + imag(z)*imag(z))
	return complex(real(z)*scale, -imag(z)*scale)
}

// Improve takes guesses of the roots as far as machine numbers go, which are a hundred times cheaper than balls.
// It reports false if the coefficients need more precision for that.
//
// In machine numbers the coefficients may say nothing of the roots. So f is written in terms of the guesses z_j, as
// lead·Π (x − z_j)·(1 + Σ W_j/(x − z_j)) with the W_j of [Poly.Discs]. The nearer the guesses are, the more that
// form says. This is the secular equation of Bini and Robol, at second hand.
func (f Poly) Improve(ctx context.Context, guesses []ball.Ball) (_ []ball.Ball, ok bool) {
	guesses = slices.Clone(guesses)
	z := list.Map(guesses, func(x ball.Ball) complex128 { return Complex(x, 0) })
	if slices.ContainsFunc(z, func(x complex128) bool { return !isFinite(x) }) {
		return guesses, true
	}
	w, open := make([]complex128, len(z)), list.Range[int](len(z))
	values := make([]ball.Ball, len(z))
	for round := 0; round < floatRounds && len(open) > 0; round++ {
		halt.Parallel(runtime.GOMAXPROCS(0), len(open), func(_, k int) {
			halt.Check(ctx)
			values[open[k]] = f.At(ball.Point(z[open[k]], 0))
		})
		for i := range z {
			halt.Check(ctx)
			weight := values[i].Quo(f[f.Degree()].Mul(differences(z, i)))
			if weight.IsWhole() { // two guesses are one machine number, or too far apart
				return guesses, true
			}
			w[i] = Complex(weight, 0)
			if blur := math.Exp2(weight.Radius().Log2()); blur > near*(size(z[i])+size(w[i])) {
				return guesses, false
			}
		}
		open = nil
		for i, x := range secularRoots(ctx, z, w) {
			if guesses[i] = ball.Point(x, 0); size(x-z[i]) > near*size(x) {
				z[i], open = x, append(open, i)
			}
		}
	}
	return guesses, true
}

// differences returns about Π (z_i − z_j) over j ≠ i, or 0 if a factor is out of range.
func differences(z []complex128, i int) ball.Ball {
	product, shift := complex128(1), 0
	for j := range z {
		if j != i {
			product *= z[i] - z[j]
			_, exp := math.Frexp(size(product))
			product, shift = product*complex(math.Ldexp(1, -exp), 0), shift+exp
		}
	}
	if !isFinite(product) {
		product = 0
	}
	return ball.Point(product, shift)
}

// secularRoots approaches the roots of Π (x − z_j)·(1 + Σ w_j/(x − z_j)) by Aberth's iteration, from the z_j.
func secularRoots(ctx context.Context, z, w []complex128) []complex128 {
	x, open := slices.Clone(z), list.Range[int](len(z))
	isSettled := func(i int) bool {
		// Near z_i the polynomial is taken as value·Π (x − z_j) over j ≠ i, which has no pole there.
		sum, noise := complex128(1), 1.0
		var slope, pull complex128
		for j := range z {
			if j != i {
				pole := inverse(x[i] - z[j])
				term := w[j] * pole
				sum, slope, noise = sum+term, slope-term*pole, noise+size(term)
				pull += pole - inverse(x[i]-x[j])
			}
		}
		offset := x[i] - z[i]
		value := offset*sum + w[i]
		step := value / (sum + offset*slope + value*pull)
		// Nothing moves where the value is lost in rounding or out of range.
		if size(value) <= 0x1p-50*noise*size(offset) || !isFinite(x[i]-step) {
			return true
		}
		x[i] -= step
		return size(step) <= near*size(x[i])
	}
	for round := 0; round < floatRounds && len(open) > 0; round++ {
		halt.Check(ctx)
		open = slices.DeleteFunc(open, isSettled)
	}
	return x
}
