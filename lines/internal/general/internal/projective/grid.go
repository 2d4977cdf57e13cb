package projective

import (
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/lines/internal/p3"
)

// A grid has one point for each monomial of a form F. The values there determine any form of that degree.
type grid[E any] struct {
	r      ring.Ring[E]
	f      p3.Form[E]
	points [][4]E
	values []E // of F
}

// newGrid takes one distinct node for each exponent.
func newGrid[E any](r ring.Ring[E], f p3.Form[E], nodes []E) grid[E] {
	t := grid[E]{r: r, f: f}
	for e := range f.Terms() {
		point := [4]E{nodes[e[0]], nodes[e[1]], nodes[e[2]], r.One()}
		t.points, t.values = append(t.points, point), append(t.values, f.Eval(r, point))
	}
	return t
}

// pivot returns the first point that is off the surface.
func (t grid[E]) pivot() int {
	return slices.IndexFunc(t.values, func(x E) bool { return !t.r.IsZero(x) })
}

// moved returns the value of F∘g at point k.
func (t grid[E]) moved(g []E, k int) E { return t.f.Eval(t.r, apply(t.r, g, t.points[k])) }

// defect is 0 at all points k exactly if F∘g is a multiple of F, given its value at the pivot.
func (t grid[E]) defect(g []E, k, pivot int, atPivot E) E {
	return t.r.Sub(t.r.Mul(t.moved(g, k), t.values[pivot]), t.r.Mul(atPivot, t.values[k]))
}

// isKept reports whether F∘g = c·F with c ≠ 0. Then g is invertible, since the surface is no cone.
func (t grid[E]) isKept(g []E, pivot int) bool {
	atPivot := t.moved(g, pivot)
	for k := range t.points {
		if !t.r.IsZero(t.defect(g, k, pivot, atPivot)) {
			return false
		}
	}
	return !t.r.IsZero(atPivot)
}

func dot[E any](r ring.Ring[E], x, y []E) E {
	y = slices.Clone(y)
	slices.Reverse(y)
	return r.Convolve(x, y)
}

// apply returns the image of a point. A map is the list of its 16 entries, by rows.
func apply[E any](r ring.Ring[E], g []E, point [4]E) [4]E {
	return [4]E(list.Of(4, func(i int) E { return dot(r, g[4*i:4*i+4], point[:]) }))
}

// outer returns the linear form u·g·v on maps g.
func outer[E any](r ring.Ring[E], u, v [4]E) []E {
	return list.Of(16, func(k int) E { return r.Mul(u[k/4], v[k%4]) })
}

func product[E any](r ring.Ring[E], a, b [][]E) [][]E {
	columns := list.Transposed(b)
	return list.Map(a, func(row []E) []E { return list.Map(columns, func(column []E) E { return dot(r, row, column) }) })
}

func identity[E any](r ring.Ring[E], n int) [][]E {
	return list.Of(n, func(i int) []E { return slices.Insert(make([]E, n-1), i, r.One()) })
}
