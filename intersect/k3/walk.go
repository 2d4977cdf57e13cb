package k3

import (
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/intmat"
)

const (
	// strideBits sets the stride of a walk, which is about strideBits·(ln 2)/2. Longer strides
	// are fewer, but each costs like the exponential of its length.
	strideBits = 4
	// An edge may be endless. Those of the chambers of finite volume took at most half of mostStrides.
	mostStrides = 12
)

// walk follows the ray from the point p in a direction d orthogonal to it, as in Allcock's edge
// walk. It returns the roots r with r·p > 0 of the first mirrors that it crosses. If there are none and
// the ray ends in an isotropic vector, it returns that. It returns neither if it gives up.
func (s *space) walk(p, d vector) (first intmat.Matrix, cusp vector) {
	pp, dd := s.dot(p, p), negative(s.dot(d, d))
	if root := new(big.Int).Sqrt(product(pp, dd)); product(root, root).Cmp(product(pp, dd)) == 0 {
		cusp = intmat.Primitive(combine(root, p, pp, d))
	}
	height, slope := s.dual(p), s.dual(d)
	earlier := func(x, y vector) int { // the mirror of r is at p + t·d for t = −(r·p)/(r·d)
		first := product(intmat.Dot(height, y), intmat.Dot(slope, x))
		return first.Cmp(product(intmat.Dot(height, x), intmat.Dot(slope, y)))
	}
	// The ray ends at √(−d²)·p + √(p²)·d. The stops on the way round that inwards, with ever more digits.
	root := func(x *big.Int, k uint) *big.Int { return new(big.Int).Sqrt(new(big.Int).Lsh(x, 2*k)) }
	slack := new(big.Int).Add(root(dd, 0), big.NewInt(1))
	for from, k := p, uint(strideBits); k <= mostStrides*strideBits; k += strideBits {
		// No mirror crosses the ray from x to a primitive isotropic e if x² > 2(x·e)².
		if cusp != nil {
			if xe := s.dot(from, cusp); s.dot(from, from).Cmp(product(product(xe, xe), big.NewInt(2))) > 0 {
				return nil, cusp
			}
		}
		to := combine(new(big.Int).Add(root(dd, k), slack), p, root(pp, k), d)
		crossed := s.between(from, to)
		crossed = slices.DeleteFunc(crossed, func(r vector) bool { return intmat.Dot(height, r).Sign() <= 0 })
		if len(crossed) > 0 {
			nearest := slices.MinFunc(crossed, earlier)
			return slices.DeleteFunc(crossed, func(r vector) bool { return earlier(r, nearest) != 0 }), nil
		}
		from = to
	}
	return nil, nil
}

// end returns the walls through the end of an edge of the chamber, or nil. The edge lies on the
// given walls, which come first in the result, and is followed from its point p in the direction d.
func (s *space) end(edge intmat.Matrix, p, d vector) intmat.Matrix {
	roots, e := s.walk(p, d)
	if roots == nil && e == nil {
		return nil
	}
	if e != nil {
		// With r, each r + k·e is a root. The walls of a fibre add up to e, so their heights are at most that of e.
		roots = s.between(p, e)
		height, pe := s.dual(p), s.dot(p, e)
		for _, r := range roots {
			k := new(big.Int).Sub(pe, intmat.Dot(height, r))
			intmat.AddMultiple(r, k.Div(k, pe), e)
		}
	}
	return s.simple(edge, roots, p)
}

// leave returns a point of an edge at its end, or very near it if that is a cusp, and the direction
// away from there. The edge lies on the given walls, and the wall last passes through that end too.
func (s *space) leave(edge intmat.Matrix, last, inside vector) (p, d vector) {
	p, back := s.project(inside, edge), s.project(last, edge)
	if s.dot(back, back).Sign() < 0 {
		p = s.project(p, intmat.Matrix{back})
	} else { // back is the cusp, and by the bound in walk no mirror crosses the edge between it and the new p
		p = combine(big.NewInt(1), p, s.dot(p, back), back)
	}
	d = s.project(back, intmat.Matrix{p})
	intmat.Negate(d)
	return p, d
}
