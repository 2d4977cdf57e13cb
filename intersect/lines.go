package intersect

import (
	"context"
	"fmt"

	"github.com/zariski-chambers/zariski/cyclotomic"
	"github.com/zariski-chambers/zariski/internal/algebra/residue"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/lines"
)

// maxLines keeps the matrix of a set of lines within 64 MiB.
const maxLines = 8192

// OfLines returns the intersection matrix of the lines, with their labels. On a
// surface of degree d the diagonal is 2-d, by adjunction. Any other entry is 1
// if the two lines meet and 0 if not. That is decided by exact 4×4 determinants
// on the exact route, and by [lines.Set.Incidence] on the others.
//
// On a singular surface the matrix is that of the minimal resolution, and the exceptional
// curves, of square -2, follow the lines.
//
// A surface without curves gives a matrix of size 0. It is an error if there are more than 8192.
func OfLines(ctx context.Context, set *lines.Set) (_ *Matrix, err error) {
	defer halt.Catch(&err)
	n := set.Curves()
	if n > maxLines {
		curves := "lines"
		if n > set.Len() {
			curves = "lines and exceptional curves"
		}
		return nil, fmt.Errorf("the surface has %d %s, above the limit of %d for an intersection matrix",
			n, curves, maxLines)
	}
	var meet func(i, j int) bool
	if set.Route() == lines.Exact {
		meet = exactIncidence(ctx, set, residue.Large)
	} else if meet, err = set.Incidence(ctx); err != nil {
		return nil, err
	}
	m := zero(make([]string, n))
	for i := range n {
		halt.Check(ctx)
		m.labels[i], m.small[i*n+i] = set.Label(i), -2
		if i < set.Len() {
			m.setInt(i*n+i, int64(2-set.Degree()))
		}
		for j := range i {
			if meet(i, j) {
				m.small[i*n+j], m.small[j*n+i] = 1, 1
			}
		}
	}
	return m, nil
}

// OfConics returns the intersection matrix of the lines and conics of a quartic, with their labels.
func OfConics(conics *lines.Conics) *Matrix {
	n := conics.Curves()
	m := zero(list.Of(n, conics.Label))
	for k := range n * n {
		m.setInt(k, int64(conics.Product(k/n, k%n)))
	}
	return m
}

// A pluecker holds the 2×2 minors of a line's equations, scaled to be integral.
// By Laplace's expansion, the 4×4 determinant of two lines is the dot product of
// the minors of one with the cofactors of the other.
type pluecker struct {
	minors, cofactors []cyclotomic.Number
	residues          [6]uint64 // of the minors
}

func newPluecker(rows [2][4]cyclotomic.Number, field residue.Field) pluecker {
	var p pluecker
	// Columns are paired so that minor k has the cofactor k+3 modulo 6.
	for _, c := range [6][2]int{{0, 1}, {0, 2}, {0, 3}, {2, 3}, {3, 1}, {1, 2}} {
		p.minors = append(p.minors, rows[0][c[0]].Mul(rows[1][c[1]]).Sub(rows[0][c[1]].Mul(rows[1][c[0]])))
	}
	p.minors = residue.Integral(p.minors, cyclotomic.Rat)
	p.cofactors = append(append(p.cofactors, p.minors[3:]...), p.minors[:3]...)
	residues, _ := residue.Reduce(field, p.minors) // there is no denominator
	p.residues = [6]uint64(residues)
	return p
}

// exactIncidence returns a test for a vanishing determinant. Most determinants
// are proved nonzero by their residue modulo the first suitable prime above
// primeFloor. The others are computed exactly.
func exactIncidence(ctx context.Context, set *lines.Set, primeFloor int) func(i, j int) bool {
	var field residue.Field
	for field = range residue.Fields(set.Conductor(), primeFloor) {
		break
	}
	coordinates := make([]pluecker, set.Len())
	for i := range coordinates {
		halt.Check(ctx)
		rows, _ := set.Equations(i)
		coordinates[i] = newPluecker(rows, field)
	}
	return func(i, j int) bool {
		p, q := &coordinates[i], &coordinates[j]
		a, b := &p.residues, &q.residues
		// Residues are below 2^31, so three products and a residue fit.
		half := (a[0]*b[3] + a[1]*b[4] + a[2]*b[5]) % field.P
		if (half+a[3]*b[0]+a[4]*b[1]+a[5]*b[2])%field.P != 0 {
			return false
		}
		return cyclotomic.Dot(p.minors, q.cofactors).IsZero()
	}
}
