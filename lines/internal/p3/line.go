package p3

import (
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/internal/list"
)

// Cells lists the six Schubert cells of lines, from the largest down. The lines
// of cell (i, j, k, l) are spanned by the rows of a reduced echelon matrix with
// its pivots in the columns i and j.
var Cells = [6][4]int{{0, 1, 2, 3}, {0, 2, 1, 3}, {0, 3, 1, 2}, {1, 2, 0, 3}, {1, 3, 0, 2}, {2, 3, 0, 1}}

// A Line of the cell (i, j, k, l) with the coordinates (a, b, c, e) is
//
//	x_k = a·x_i + b·x_j,  x_l = c·x_i + e·x_j.
//
// Each line has one such description.
type Line[E any] struct {
	Cell        int
	Coordinates []E
}

// Join returns the line through two distinct points over a field.
func Join[E any](r ring.Ring[E], p, q [4]E) Line[E] {
	rows := [][]E{p[:], q[:]}
	pivots := ring.Echelon(r, rows)
	cell := slices.IndexFunc(Cells[:], func(c [4]int) bool { return slices.Equal(c[:2], pivots) })
	k, l := Cells[cell][2], Cells[cell][3]
	return Line[E]{cell, []E{rows[0][k], rows[1][k], rows[0][l], rows[1][l]}}
}

// Span returns the two rows of the echelon matrix, which are points of the line.
func (l Line[E]) Span(r ring.Ring[E]) (p, q [4]E) {
	var zero E
	points := l.Points(zero, r.One())
	return points[0], points[1]
}

// Points is like [Line.Span], given the numbers 0 and 1.
func (l Line[E]) Points(zero, one E) (rows [2][4]E) {
	c := Cells[l.Cell]
	for n := range rows {
		rows[n][c[n]], rows[n][c[1-n]], rows[n][c[2]], rows[n][c[3]] = one, zero, l.Coordinates[n], l.Coordinates[2+n]
	}
	return rows
}

// Forced reports whether a coordinate is 0 on the whole cell, as it stands to
// the left of its row's pivot.
func Forced(cell, coordinate int) bool {
	return Cells[cell][2+coordinate/2] < Cells[cell][coordinate%2]
}

// Equations returns the coefficients of the two linear forms of a line, given
// the numbers 0 and -1.
func (l Line[E]) Equations(zero, minusOne E) (rows [2][4]E) {
	c := Cells[l.Cell]
	for n := range rows {
		rows[n][c[0]], rows[n][c[1]], rows[n][c[2+n]], rows[n][c[3-n]] = l.Coordinates[2*n], l.Coordinates[2*n+1], minusOne, zero
	}
	return rows
}

// Minors returns the Plücker coordinates of two linear forms. The determinant of
// four forms, which is 0 exactly if their two lines meet, is Σ p[i]·q[5-i].
func Minors[E any](rows [2][4]E, mul, sub func(x, y E) E) []E {
	return list.Map([][2]int{{0, 1}, {0, 2}, {0, 3}, {1, 2}, {3, 1}, {2, 3}}, func(c [2]int) E {
		return sub(mul(rows[0][c[0]], rows[1][c[1]]), mul(rows[0][c[1]], rows[1][c[0]]))
	})
}

// Pluecker returns the [Minors] of a line.
func (l Line[E]) Pluecker(r ring.Ring[E]) []E {
	var zero E
	return Minors(l.Equations(zero, ring.Neg(r, r.One())), r.Mul, r.Sub)
}

// Sections returns the d+1 forms F_s, s = 0, …, d, that f becomes in the order
// of a cell, with x1 + s·x0 in the place of x1. In a characteristic that is 0 or
// above d, a line of the cell is on f = 0 exactly if for all s
//
//	F_s(1, 0, a + s·b, c + s·e) = 0.
func (f Form[E]) Sections(r ring.Ring[E], cell int) []Form[E] {
	shear := func(g Form[E]) Form[E] { return g.Shear(r, 1, 0, r.One()) }
	return list.Iterate(f.Degree+1, f.Permute(Cells[cell]), shear)
}
