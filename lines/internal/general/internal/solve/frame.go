package solve

import (
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/lines/internal/p3"
)

// A frame is a change of coordinates, as a list of shears.
type frame[E any] []shear[E]

// A shear puts x_i + c·x_j in the place of x_i.
type shear[E any] struct {
	i, j int
	c    E
}

// draw returns random shears for the given pairs (i, j).
func (s Solver[E]) draw(pairs ...[2]int) frame[E] {
	return list.Map(pairs, func(p [2]int) shear[E] { return shear[E]{p[0], p[1], s.Field.Random(s.Source)} })
}

// drawGeneral returns a random frame of all P³.
func (s Solver[E]) drawGeneral() frame[E] {
	return s.draw([][2]int{{0, 1}, {0, 2}, {0, 3}, {1, 2}, {1, 3}, {2, 3}, {1, 0}, {2, 0}, {3, 0}, {2, 1}, {3, 1}, {3, 2}}...)
}

// apply returns f in the new coordinates.
func (m frame[E]) apply(r ring.Ring[E], f p3.Form[E]) p3.Form[E] {
	for _, s := range m {
		f = f.Shear(r, s.i, s.j, s.c)
	}
	return f
}

// back returns the old coordinates of a point over an extension of r.
func (m frame[E]) back(r ring.Ring[E], point [4][]E) [4][]E {
	for _, s := range slices.Backward(m) {
		point[s.i] = ring.Add(r, point[s.i], ring.Scale(r, s.c, point[s.j]))
	}
	return point
}

// slice returns the curve in x0 and x1 that f is where x_one = 1 and the fourth
// variable is 0.
func slice[E any](r ring.Ring[E], f p3.Form[E], one int) curve[E] {
	c := make(curve[E], f.Degree+1)
	for j := range c {
		for i := range f.Degree - j + 1 {
			e := p3.Exponents{i, j}
			e[one] = f.Degree - i - j
			c[j] = append(c[j], f.At(e))
		}
		c[j] = ring.Trim(r, c[j])
	}
	return c
}

// onAxis returns f(x, 1, 0, 0).
func onAxis[E any](r ring.Ring[E], f p3.Form[E]) []E {
	return ring.Trim(r, list.Of(f.Degree+1, func(i int) E { return f.At(p3.Exponents{i, f.Degree - i}) }))
}
