package curves

import (
	"context"
	"iter"
	"math/big"

	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/internal/algebra/gram"
	"github.com/zariski-chambers/zariski/internal/halt"
)

// A polarised is a lattice of signature (1, n) with a class h of square 4. The
// degree of a class c is c·h, and
//
//	Q(c) = (c·h)² − 2c²
//
// is positive definite: it is 8 on h and −2c² on the classes orthogonal to h.
type polarised struct {
	// form has the Gram matrix of Q. Its last vector has the degree step, 1 or 2, and the others
	// have degree 0. So the last coordinate of a class gives its degree.
	form      *gram.Basis
	step      int64
	ellipsoid *gram.Ellipsoid
}

// A kind is a degree and a square.
type kind struct{ degree, square int64 }

// By Riemann–Roch, a class of the first kind or its negative is a sum of exceptional
// curves. One of the second would give curves of genus 1 and degree at most 2, and one of
// the third is a line plus exceptional curves. On a smooth quartic, the fourth is a conic or two lines.
var (
	contracted  = kind{0, -2}
	lowElliptic = kind{2, 0}
	line        = kind{1, -2}
	conic       = kind{2, -2}
)

// lowKinds returns those of which the lattice of the matrix holds every class of the surface.
func (s Surface) lowKinds() []kind {
	if s.Conics > 0 {
		return []kind{contracted, lowElliptic, line, conic}
	}
	return []kind{contracted, lowElliptic, line}
}

func newPolarised(ctx context.Context, form *gram.Basis, step int64) *polarised {
	return &polarised{form, step, gram.NewEllipsoid(ctx, form)}
}

// each yields the coordinates of every class of a kind. The slice is used again.
func (p *polarised) each(ctx context.Context, k kind) iter.Seq[[]int64] {
	if k.degree%p.step != 0 {
		return func(func([]int64) bool) {}
	}
	return p.ellipsoid.Slice(halt.Unlimited(ctx), k.degree*k.degree-2*k.square, k.degree/p.step)
}

// product returns the intersection number of two vectors of the basis.
func (p *polarised) product(i, j int) *big.Int {
	x := new(big.Int).Neg(p.form.At(i, j))
	if last := p.form.Len() - 1; i == last && j == last {
		x.Add(x, big.NewInt(p.step*p.step))
	}
	return x.Rsh(x, 1)
}

func (p *polarised) asHyperbolic() hyperbolic {
	degrees := make([]int64, p.form.Len())
	degrees[len(degrees)-1] = p.step
	return hyperbolic{gram.New(len(degrees), p.product).Gram, degrees, 4}
}

// overlattice returns the lattice spanned by p and v/prime, if that is even, and
// otherwise nil. The prime must divide all products of v with the basis, and so its
// degree. Coordinate k must be 1, and must be the last unless that is 0. The new basis has
// v/prime in place of vector k.
func (p *polarised) overlattice(ctx context.Context, v []int64, k int, prime int64) *polarised {
	form := gram.New(p.form.Len(), p.form.At)
	for j, c := range v {
		if j != k && c != 0 {
			form.Add(k, j, big.NewInt(c))
		}
	}
	degree, step := v[len(v)-1]*p.step, p.step
	if degree > 0 {
		step /= prime
	}
	if !arith.Divides(big.NewInt(4*prime*prime), new(big.Int).Sub(form.At(k, k), big.NewInt(degree*degree))) {
		return nil
	}
	divisor := big.NewInt(prime)
	for j := range v {
		form.At(k, j).Quo(form.At(k, j), divisor)
		form.At(j, k).Quo(form.At(j, k), divisor)
	}
	return newPolarised(ctx, form, step)
}

// holdsImpossible reports whether there is a class with a coordinate k that the
// prime does not divide, and that has one of the kinds.
func (p *polarised) holdsImpossible(ctx context.Context, k int, prime int64, kinds []kind) bool {
	for _, kind := range kinds {
		for x := range p.each(ctx, kind) {
			if x[k]%prime != 0 {
				return true
			}
		}
	}
	return false
}
