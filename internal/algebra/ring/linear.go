package ring

import (
	"slices"

	"github.com/zariski-chambers/zariski/internal/list"
)

// Echelon brings the rows of a matrix over a field to reduced echelon form, in
// place, and returns the columns of the pivots.
func Echelon[E any](r Ring[E], rows [][]E) (pivots []int) {
	for column := 0; len(pivots) < len(rows) && column < len(rows[0]); column++ {
		top := len(pivots)
		for i := top; i < len(rows) && r.IsZero(rows[top][column]); i++ {
			rows[top], rows[i] = rows[i], rows[top]
		}
		if r.IsZero(rows[top][column]) {
			continue
		}
		scaled := make([]E, len(rows[top]))
		r.AddMul(scaled, r.Inv(rows[top][column]), rows[top])
		rows[top], pivots = scaled, append(pivots, column)
		for i, row := range rows {
			if i != top && !r.IsZero(row[column]) {
				r.AddMul(row, Neg(r, row[column]), scaled)
			}
		}
	}
	return pivots
}

// Kernel returns a basis of the vectors on which all rows vanish, over a field. Vector i is
// 1 at free[i], where the others are 0, and is 0 from there on. It overwrites the rows.
func Kernel[E any](r Ring[E], rows [][]E) (basis [][]E, free []int) {
	pivots := Echelon(r, rows)
	for column := range rows[0] {
		if slices.Contains(pivots, column) {
			continue
		}
		v := make([]E, len(rows[0]))
		v[column] = r.One()
		for i, pivot := range pivots {
			v[pivot] = Neg(r, rows[i][column])
		}
		basis, free = append(basis, v), append(free, column)
	}
	return basis, free
}

// MatrixProduct returns a·b.
func MatrixProduct[E any](r Ring[E], a, b [][]E) [][]E {
	product := make([][]E, len(a))
	for _, column := range list.Transposed(b) {
		slices.Reverse(column)
		for i, row := range a {
			product[i] = append(product[i], r.Convolve(row, column))
		}
	}
	return product
}
