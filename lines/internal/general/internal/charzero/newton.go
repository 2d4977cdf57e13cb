package charzero

import (
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/lines/internal/exact"
	"github.com/zariski-chambers/zariski/lines/internal/numfield"
	"github.com/zariski-chambers/zariski/lines/internal/p3"
)

// A system is the d+1 equations of the lines in a cell, as [p3.Form.Sections]
// has them, each with its derivatives by x2 and x3.
type system[E any] [][3]affine[E]

// An affine is F(1, 0, u, v). Row i holds the coefficient of u^i, from the
// highest power of v down.
type affine[E any] [][]E

func newSystem(k *numfield.Field, sections []p3.Form[exact.Number]) system[exact.Number] {
	rows := func(f p3.Form[exact.Number]) affine[exact.Number] {
		a := make(affine[exact.Number], f.Degree+1)
		for i := range a {
			for j := f.Degree - i; j >= 0; j-- {
				a[i] = append(a[i], f.At(p3.Exponents{f.Degree - i - j, 0, i, j}))
			}
		}
		return a
	}
	return list.Map(sections, func(f p3.Form[exact.Number]) [3]affine[exact.Number] {
		return [3]affine[exact.Number]{rows(f), rows(f.Derivative(k, 2)), rows(f.Derivative(k, 3))}
	})
}

// reduce returns the system over the extensions of a ring of residues.
func reduce[E any](s system[exact.Number], r ring.Ring[E], image func(exact.Number) E) system[[]E] {
	return list.Map(s, func(forms [3]affine[exact.Number]) (reduced [3]affine[[]E]) {
		for n, f := range forms {
			for _, row := range f {
				reduced[n] = append(reduced[n], ring.Constants(r, list.Map(row, image)))
			}
		}
		return reduced
	})
}

// at returns a function that evaluates equation n (for 0) or a derivative (for 1
// and 2) on a line.
func (s system[E]) at(r ring.Ring[E], n int, line []E) func(which int) E {
	node := ring.Small(r, n)
	u, powers := r.Eval(line[:2], node), ring.Powers(r, r.Eval(line[2:], node), len(s)-1)
	return func(which int) E {
		return r.Eval(list.Map(s[n][which], func(row []E) E { return r.Convolve(row, powers[:len(row)]) }), u)
	}
}

// gradient returns the derivatives of equation n by the line's coordinates.
func gradient[E any](r ring.Ring[E], n int, at func(which int) E) []E {
	u, v := at(1), at(2)
	return []E{u, r.Mul(u, ring.Small(r, n)), v, r.Mul(v, ring.Small(r, n))}
}

// A lifting is a line on its way up from F_p, by Newton's method on four of its
// equations. Their Jacobian matrix is invertible, since a line on a smooth surface
// has the normal bundle O(2-d), which has no sections.
type lifting struct {
	point[big.Int]
	equations []int
	inverse   [][][]big.Int // of that matrix, to half the precision
}

func startLifting(r ring.Ring[uint64], s system[[]uint64], p point[uint64]) *lifting {
	field := ring.Over(r, p.modulus)
	// The transposed Jacobian matrix beside the identity, whose echelon form has
	// the transposed inverse on its right.
	rows := make([][][]uint64, len(p.coordinates))
	for n := range s {
		for i, x := range gradient(field, n, s.at(field, n, p.coordinates)) {
			rows[i] = append(rows[i], x)
		}
	}
	for i := range rows {
		rows[i] = ring.Padded(rows[i], len(s)+len(rows))
		rows[i][len(s)+i] = field.One()
	}
	l := &lifting{point: point[big.Int]{numfield.Lift(p.modulus), list.Map(p.coordinates, numfield.Lift)}, equations: ring.Echelon(field, rows)}
	for i := range rows {
		l.inverse = append(l.inverse, list.Map(rows, func(row [][]uint64) []big.Int { return numfield.Lift(row[len(s)+i]) }))
	}
	return l
}

// A level is one precision.
type level struct {
	place  *numfield.Place
	system system[[]big.Int]
}

// double takes the line from one level to the next, which has at most twice the
// digits. It reports false if the other equations fail: then the line does not lift.
func (l *lifting) double(old, next level) bool {
	r := ring.Over(old.place.Ring, l.modulus)
	var jacobian [][][]big.Int
	for n := range old.system {
		at := old.system.at(r, n, l.coordinates)
		if slices.Contains(l.equations, n) {
			jacobian = append(jacobian, gradient(r, n, at))
		} else if !r.IsZero(at(0)) {
			return false
		}
	}
	// X becomes 2X - X·J·X.
	for i, row := range multiply(r, multiply(r, l.inverse, jacobian), l.inverse) {
		for j, x := range l.inverse[i] {
			l.inverse[i][j] = r.Sub(r.Add(x, x), row[j])
		}
	}
	r = ring.Over(next.place.Ring, l.modulus)
	values := list.Map(l.equations, func(n int) [][]big.Int { return [][]big.Int{next.system.at(r, n, l.coordinates)(0)} })
	for i, step := range multiply(r, l.inverse, values) {
		l.coordinates[i] = r.Sub(l.coordinates[i], step[0])
	}
	return true
}

func multiply[E any](r ring.Ring[E], a, b [][]E) [][]E {
	product := make([][]E, len(a))
	for _, column := range list.Transposed(b) {
		slices.Reverse(column)
		for i, row := range a {
			product[i] = append(product[i], r.Convolve(row, column))
		}
	}
	return product
}
