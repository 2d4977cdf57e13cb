package conics

import (
	"slices"

	"github.com/zariski-chambers/zariski/lines/internal/p3"
)

// An Arithmetic computes in a field, or with enclosures. Its functions bound the length of the common scheme of
// two distinct curves from above, and give that length if MayBeZero is exact.
type Arithmetic[E any] struct {
	Add, Sub, Mul func(x, y E) E
	MayBeZero     func(x E) bool
}

// minor returns x·w − y·z.
func (a Arithmetic[E]) minor(x, y, z, w E) E { return a.Sub(a.Mul(x, w), a.Mul(y, z)) }

func (a Arithmetic[E]) dot(plane []E, point [4]E) E {
	sum := a.Mul(plane[0], point[0])
	for i := 1; i < 4; i++ {
		sum = a.Add(sum, a.Mul(plane[i], point[i]))
	}
	return sum
}

// value returns that of a conic's quadric at a point.
func (a Arithmetic[E]) value(c p3.Conic[E], point [4]E) E {
	q, v := c.Quadric(), p3.Without(point[:], c.Cell)
	x := a.Mul(v[0], a.Add(a.Add(a.Mul(q[0], v[0]), a.Mul(q[1], v[1])), a.Mul(q[2], v[2])))
	y := a.Mul(v[1], a.Add(a.Mul(q[3], v[1]), a.Mul(q[4], v[2])))
	return a.Add(a.Add(x, y), a.Mul(v[2], a.Mul(q[5], v[2])))
}

// lineAndConic takes two points of the line.
func (a Arithmetic[E]) lineAndConic(line [2][4]E, c p3.Conic[E]) int64 {
	s, t := a.dot(c.Plane(), line[0]), a.dot(c.Plane(), line[1])
	if a.MayBeZero(s) && a.MayBeZero(t) {
		return 2
	}
	var inPlane [4]E
	for i := range inPlane {
		inPlane[i] = a.minor(s, t, line[0][i], line[1][i])
	}
	if a.MayBeZero(a.value(c, inPlane)) {
		return 1
	}
	return 0
}

func (a Arithmetic[E]) mayBeCoplanar(c, d p3.Conic[E]) bool {
	for i := c.Cell + 1; i < 4 && c.Cell == d.Cell; i++ {
		if !a.MayBeZero(a.Sub(c.Plane()[i], d.Plane()[i])) {
			return false
		}
	}
	return c.Cell == d.Cell
}

// twoConics compares the two quadrics on the common line of the planes.
func (a Arithmetic[E]) twoConics(c, d p3.Conic[E]) int64 {
	minor := func(i, j int) E { return a.minor(c.Plane()[i], c.Plane()[j], d.Plane()[i], d.Plane()[j]) }
	cell := slices.IndexFunc(p3.Cells[:], func(cell [4]int) bool { return !a.MayBeZero(minor(cell[0], cell[1])) })
	if cell < 0 {
		return 4
	}
	// By Cramer's rule, the line has a point with x_l = 0, and one with x_k = 0. The third is their sum.
	i, j, k, l := p3.Cells[cell][0], p3.Cells[cell][1], p3.Cells[cell][2], p3.Cells[cell][3]
	pivot, zero := minor(i, j), c.Plane()[c.Cell]
	zero = a.Sub(zero, zero)
	var u, v, sum [4]E
	u[i], u[j], u[k], u[l] = minor(j, k), minor(k, i), pivot, zero
	v[i], v[j], v[k], v[l] = minor(j, l), minor(l, i), zero, pivot
	sum[i], sum[j], sum[k], sum[l] = a.Add(u[i], v[i]), a.Add(u[j], v[j]), pivot, pivot
	binary := func(c p3.Conic[E]) [3]E {
		first, last := a.value(c, u), a.value(c, v)
		return [3]E{first, a.Sub(a.value(c, sum), a.Add(first, last)), last}
	}
	f, g := binary(c), binary(d)
	m01, m02, m12 := a.minor(f[0], f[1], g[0], g[1]), a.minor(f[0], f[2], g[0], g[2]), a.minor(f[1], f[2], g[1], g[2])
	switch {
	case a.MayBeZero(m01) && a.MayBeZero(m02) && a.MayBeZero(m12):
		return 2
	case a.MayBeZero(a.minor(m02, m01, m12, m02)): // the resultant
		return 1
	}
	return 0
}
