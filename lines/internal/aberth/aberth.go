// Package aberth encloses the complex roots of a polynomial in discs.
package aberth

import (
	"context"
	"math"

	"github.com/zariski-chambers/zariski/internal/ball"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
)

// A Poly lists balls around the coefficients, from the constant one up.
type Poly []ball.Ball

// Degree returns the degree.
func (f Poly) Degree() int { return len(f) - 1 }

// At returns the value at z.
func (f Poly) At(z ball.Ball) ball.Ball {
	if len(f) == 0 {
		return ball.Int(0, 64)
	}
	return ball.Horner(f, z)
}

// Guesses returns first approximations to the roots of f, of which 0 must be at
// most a simple one. Their moduli come from the upper convex hull of the points
// (k, log |f_k|), and their angles avoid every symmetry.
func (f Poly) Guesses() []ball.Ball {
	var guesses []ball.Ball
	if !(ball.Size{}).Less(f[0].Upper()) {
		guesses = append(guesses, ball.Int(0, 64))
	}
	for from := len(guesses); from < f.Degree(); from = len(guesses) {
		to, slope := from, math.Inf(-1)
		for k := from + 1; k < len(f); k++ {
			if s := (f[k].Upper().Log2() - f[from].Upper().Log2()) / float64(k-from); s >= slope {
				to, slope = k, s
			}
		}
		whole, part := math.Modf(-slope)
		for k := range to - from {
			angle := 2*math.Pi*float64(k)/float64(to-from) + 0.7 + 2.4*float64(from)
			guesses = append(guesses, ball.Polar(ball.NewSize(math.Exp2(part), int(whole)), angle))
		}
	}
	return guesses
}

// Approach improves approximations to all roots of f by Aberth's iteration, as
// far as the precision allows.
func (f Poly) Approach(ctx context.Context, guesses []ball.Ball, prec uint) []ball.Ball {
	var derivative Poly
	for k := 1; k < len(f); k++ {
		derivative = append(derivative, f[k].Mul(ball.Int(int64(k), prec)))
	}
	z, settled := list.Map(guesses, func(x ball.Ball) ball.Ball { return x.Centre(prec) }), make([]bool, len(guesses))
	rough := list.Map(z, func(x ball.Ball) complex128 { return Complex(x, 0) })
	// Towards a cluster the iteration gains a few bits of the value a round.
	for round, moved := uint(0), true; moved && round < 100+prec; round++ {
		moved = false
		for i := range z {
			halt.Check(ctx)
			if settled[i] {
				continue
			}
			value := f.At(z[i])
			if settled[i] = value.MayBeZero(); settled[i] {
				continue
			}
			// Only the roots that machine numbers cannot tell from this one must push it in balls.
			pull, far := derivative.At(z[i]).Quo(value), complex128(0)
			for j := range z {
				gap := rough[i] - rough[j]
				if sum := far + inverse(gap); size(gap) > near*size(rough[i]) && isFinite(sum) && sum != far {
					far = sum
				} else if push := z[i].Sub(z[j]).Inv(); !push.IsWhole() {
					pull = pull.Sub(push)
				}
			}
			if step := pull.Sub(ball.Point(far, 0)).Centre(prec).Inv(); !step.IsWhole() {
				z[i], moved = z[i].Sub(step).Centre(prec), true
				rough[i] = Complex(z[i], 0)
			}
		}
	}
	return z
}

// Discs returns a disc around each of the deg f points z. If the discs are
// disjoint, each holds exactly one root of f.
//
// With W_i = f(z_i) / (lead · Π_{j≠i} (z_i - z_j)), the roots are the
// eigenvalues of the matrix diag(z_i) - (W_i)_{ij}, by Lagrange interpolation.
// Its Gerschgorin discs lie within deg f · |W_i| of the z_i.
func (f Poly) Discs(ctx context.Context, z []ball.Ball, prec uint) []ball.Ball {
	return halt.Map(list.Range[int](len(z)), func(i int) ball.Ball {
		halt.Check(ctx)
		product := f[f.Degree()]
		for j := range z {
			if j != i {
				product = product.Mul(z[i].Sub(z[j]))
			}
		}
		return z[i].Widen(f.At(z[i]).Quo(product).Mul(ball.Int(int64(f.Degree()), prec)))
	})
}
