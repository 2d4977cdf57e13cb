package ray

import (
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/internal/list"
)

// A Point has two coordinates: t and y in a polygon, u and t in a region.
type Point [2]Number

// A vector is a point (1, t) or (1, u, t), a direction, whose first entry is 0,
// or the coefficients of a linear function.
type vector []Number

func vectorOf(x []*big.Rat) vector { return list.Map(x, rational) }

func (v vector) isRational() bool {
	return !slices.ContainsFunc(v, func(x Number) bool { return x.d != nil })
}

// rationals returns the entries of a rational vector.
func (v vector) rationals() []*big.Rat {
	return list.Map(v, func(x Number) *big.Rat { return orZero(x.a) })
}

func (v vector) dot(w vector) (total Number) {
	for k := range v {
		total = total.add(v[k].mul(w[k]))
	}
	return total
}

// plus returns v + x·w.
func (v vector) plus(x Number, w vector) vector {
	return list.Of(len(v), func(k int) Number { return v[k].add(x.mul(w[k])) })
}

// to returns the direction from v to w.
func (v vector) to(w vector) vector { return w.plus(whole(-1), v) }

// image returns the linear function x ↦ pair(gram, v, x).
func image(gram [][]*big.Rat, v vector) vector {
	return list.Map(gram, func(row []*big.Rat) Number { return vectorOf(row).dot(v) })
}

// pair returns P(v)·P(w), given the Gram matrix of a chamber.
func pair(gram [][]*big.Rat, v, w vector) Number { return image(gram, v).dot(w) }

// area returns the area of a triangle, positive if it runs anticlockwise.
func area(p, q, r vector) Number {
	a, b := p.to(q), p.to(r)
	return a[1].mul(b[2]).sub(a[2].mul(b[1])).quo(whole(2))
}

// A polygon is convex, with its vertices in anticlockwise order.
type polygon []vector

// edge returns the vertex k and the next.
func (g polygon) edge(k int) (p, q vector) { return g[k], g[(k+1)%len(g)] }

// clip returns the part in which a linear function is not negative.
func (g polygon) clip(line vector) (part polygon) {
	values := list.Map(g, line.dot)
	for k, x := range values {
		p, q := g.edge(k)
		if x.sign() >= 0 {
			part = append(part, p)
		}
		if y := values[(k+1)%len(g)]; x.sign()*y.sign() < 0 {
			part = append(part, p.plus(x.quo(x.sub(y)), p.to(q)))
		}
	}
	return part
}

// points returns the corners, from the lowest of the leftmost on.
func (g polygon) points() []Point {
	g = slices.Clone(g)
	for k := len(g) - 1; k >= 0; k-- {
		if p, q := g.edge(k); area(g[(k+len(g)-1)%len(g)], p, q).sign() == 0 {
			g = slices.Delete(g, k, k+1)
		}
	}
	points, first := make([]Point, len(g)), 0
	for k, p := range g {
		if d := g[first].to(p); d[1].sign() < 0 || d[1].sign() == 0 && d[2].sign() < 0 {
			first = k
		}
		points[k] = Point{p[1], p[2]}
	}
	return slices.Concat(points[first:], points[:first])
}

// integral integrates a quadratic function. On a triangle, its mean is that of
// its values in the middle of the sides.
func (g polygon) integral(f func(vector) Number) (total Number) {
	for k := 1; k+1 < len(g); k++ {
		triangle := polygon{g[0], g[k], g[k+1]}
		weight := area(g[0], g[k], g[k+1]).quo(whole(3))
		for side := range triangle {
			p, q := triangle.edge(side)
			total = total.add(weight.mul(f(p.plus(rational(big.NewRat(1, 2)), p.to(q)))))
		}
	}
	return total
}
