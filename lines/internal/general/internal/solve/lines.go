package solve

import (
	"fmt"
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/finite"
	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/lines/internal/p3"
)

// maxEliminant bounds the degree of a resultant in one variable, and so the
// number of lines. Only small characteristics come near it.
const maxEliminant = 25_000

// A Line is an orbit of lines.
type Line[E any] = Orbit[E, p3.Line[[]E]]

// Lines returns all lines on the surface f = 0, which must have finitely many
// lines and singular points.
//
// In general coordinates no line meets the axis z = w = 0. Each line then has
// one foot P = (x, y, 0, 1) on the plane section, and a direction v = (a, b, 1, 0).
// Expand f(P + v) = q_1(v) + q_2(v) + …, with q_i of degree i. The line is on the
// surface exactly if all q_i(v) are 0. Two resultants of the q_i are curves
// through all feet, and the directions at a foot come from a greatest common
// divisor.
func (s Solver[E]) Lines(f p3.Form[E]) []Line[E] {
	return untilGoodDraw(s.TryLines, f)
}

// TryLines is one draw of [Solver.Lines], and reports false if that was bad. It ends on any surface.
func (s Solver[E]) TryLines(f p3.Form[E]) (lines []Line[E], ok bool) {
	r, d := s.Field.Ring, f.Degree
	m := s.drawGeneral()
	f = m.apply(r, f)
	low, high, ok := s.clearAxis(f)
	if !ok || high > d {
		return nil, false
	}
	if degree := d * flecnodalDegree(d, low, min(high+1, d)); degree > maxEliminant {
		halt.Stop(fmt.Errorf("in this characteristic the lines are among the roots of a polynomial of degree %d, above the limit of %d", degree, maxEliminant))
	}
	// One more order leaves few points that are no feet. In small characteristic it
	// may say nothing new. If more points are left than even a Fermat surface has
	// lines, all orders are taken.
	curves := []curve[E]{slice(r, f, 3), s.flecnodal(f, low, high, s.span(0, 0.1))}
	if low+1 < d {
		curves = append(curves, s.flecnodal(f, low, min(high+1, d), s.span(0.1, 0.3)))
	}
	extra := func(candidates int) curve[E] {
		if high+1 >= d || !isSmall(s.Field.P, d) || candidates <= 4*d*d {
			return nil
		}
		return s.flecnodal(f, low, d, s.span(0.75, 0.8))
	}
	columns := newColumns(r, f, d)
	ok = s.intersect(curves, extra, func(modulus []E, field *finite.Field[[]E], x, y []E) bool {
		c, ok := columnAt(field.Ring, columns, func(c []E) []E { return ring.Mod(r, c, modulus) }).contact(y)
		if !ok {
			return false
		}
		var common [][]E
		for i := 2; i <= d; i++ {
			common = ring.GCD(field.Ring, common, c.order(i))
		}
		directions, ok := roots(field, common, s.Source)
		for _, a := range directions {
			foot, direction := [4][]E{x, y, nil, field.One()}, [4][]E{a, field.Eval(c.b, a), field.One()}
			lines = append(lines, Line[E]{modulus, p3.Join(field.Ring, m.back(r, foot), m.back(r, direction))})
		}
		return ok
	})
	return lines, ok
}

// clearAxis looks at the points of the surface on z = w = 0, which are general ones. It
// returns the first order that is not 0 on a tangent plane, and the first up to which
// the q_i have no common root there. That is above the degree exactly if a line of the
// surface meets the axis. It reports false for a bad draw.
func (s Solver[E]) clearAxis(f p3.Form[E]) (low, high int, ok bool) {
	r, d := s.Field.Ring, f.Degree
	axis := onAxis(r, f)
	if len(axis) <= d {
		return 0, 0, false
	}
	// With y and w exchanged, the points are (x, 0, 0, 1).
	swapped := newColumns(r, f.Permute([4]int{0, 3, 2, 1}), d)
	for _, modulus := range finite.Factor(s.Field, axis, s.Source) {
		field := ring.Over(r, modulus)
		c, ok := columnAt(field, swapped, field.Reduce).contact(nil)
		if !ok {
			return 0, 0, false
		}
		var common [][]E
		i := 1
		for infinite := true; infinite || len(common) != 1; {
			if i++; i > d {
				return low, i, true
			}
			q := c.order(i)
			if len(common) == 0 {
				low = max(low, i)
			}
			common, infinite = ring.GCD(field, common, q), infinite && len(q) <= i
		}
		high = max(high, i)
	}
	return low, high, true
}

// flecnodal returns a curve through the feet of all lines. It is the resultant
// of three ternary forms: q_1, q_m, and a random combination of q_(m+1), …, q_n, made
// homogeneous with the third coordinate of v. For m, n = 2, 3 this is Salmon's
// flecnodal curve.
func (s Solver[E]) flecnodal(f p3.Form[E], m, n int, progress func(float64)) curve[E] {
	r := s.Field.Ring
	weights := list.Of(n+1, func(int) E { return s.Field.Random(s.Source) })
	columns := newColumns(r, f, n)
	return s.interpolate(flecnodalDegree(f.Degree, m, n), progress, func(x E) func(E) (E, bool) {
		column := columnAt(r, columns, func(c []E) E { return r.Eval(c, x) })
		return func(y E) (value E, ok bool) {
			c, ok := column.contact(y)
			if !ok {
				return value, false
			}
			mixed := make([]E, n+1)
			for i := m + 1; i <= n; i++ {
				r.AddMul(mixed, weights[i], c.order(i))
			}
			// Solving q_1 = 0 for b divides the resultant by this power.
			return r.Mul(ring.Pow(r, c.slope, m*n), ring.Resultant(r, c.order(m), ring.Trim(r, mixed), m, n)), true
		}
	})
}

// flecnodalDegree bounds the degree of that curve. The resultant has the degrees
// m·n, n and m in the coefficients of the three forms, and those of q_i have at
// most the degree d-i in the foot.
func flecnodalDegree(d, m, n int) int { return m*n*(d-1) + n*(d-m) + m*(d-m-1) }

// A column expands f at the points (x, y, 0, 1) with one x, up to some order.
// Row j has the coefficients of a^i·y^j·c^k in f(x + a, y, c, 1), sorted by i+k
// and then by i.
type column[E any] struct {
	r    ring.Ring[E]
	top  int // the order
	rows [][]E
}

// triangle returns the number of monomials in two variables below a degree.
func triangle(degree int) int { return degree * (degree + 1) / 2 }

// newColumns returns the column over the polynomials in x.
func newColumns[E any](r ring.Ring[E], f p3.Form[E], top int) column[[]E] {
	emptyRow := func(j int) [][]E { return make([][]E, triangle(min(top, f.Degree-j)+1)) }
	c := column[[]E]{ring.Over(r, nil), top, list.Of(f.Degree+1, emptyRow)}
	for e, coefficient := range p3.Extend(r, f).Shear(c.r, 0, 3, ring.X(r)).Terms() {
		if e[0]+e[2] <= top {
			c.rows[e[1]][triangle(e[0]+e[2])+e[0]] = coefficient
		}
	}
	return c
}

// columnAt returns the column of one x, given the values of polynomials there.
func columnAt[E, F any](r ring.Ring[F], all column[[]E], value func([]E) F) column[F] {
	return column[F]{r, all.top, list.Map(all.rows, func(row [][]E) []F { return list.Map(row, value) })}
}

// A contact is the expansion of f(P + (a, b, c, 0)) at one point P. Its rows
// are as in a column, with b for y.
type contact[E any] struct {
	column[E]
	slope E   // ∂f/∂y
	b     []E // as a polynomial in a, where c = 1 and q_1 = 0
}

// contact reports false if ∂f/∂y is 0 at the point.
func (c column[E]) contact(y E) (contact[E], bool) {
	r, rows := c.r, list.Map(c.rows, slices.Clone)
	for low := range c.top + 1 { // Taylor's shift, without the terms above the order
		for j := len(rows) - 1; j > low; j-- {
			r.AddMul(rows[j-1], y, rows[j][:min(len(rows[j]), triangle(c.top-low+1))])
		}
	}
	slope := rows[1][0]
	if r.IsZero(slope) {
		return contact[E]{}, false
	}
	return contact[E]{column[E]{r, c.top, rows}, slope, ring.Scale(r, ring.Neg(r, r.Inv(slope)), rows[0][1:3])}, true
}

// order returns q_i(a, b(a), 1), by Horner's rule in b.
func (c contact[E]) order(i int) []E {
	q, next := make([]E, i+1), make([]E, i+1)
	for n := range i + 1 {
		copy(next, c.rows[i-n][triangle(n):triangle(n+1)])
		for k, coefficient := range c.b {
			c.r.AddMul(next[k:], coefficient, q[:n])
		}
		q, next = next, q
	}
	return ring.Trim(c.r, q)
}
