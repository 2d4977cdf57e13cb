package intmat

import (
	"context"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/internal/halt"
)

// Eliminate is the row operation of Bareiss's elimination: it sets x to
// (a·x − b·y)/divisor, which must be integral. None of a, b and divisor may be
// an entry of x.
func Eliminate(x []big.Int, a, b *big.Int, y []big.Int, divisor *big.Int) {
	var sum, product, remainder big.Int
	level := a.Cmp(divisor) == 0
	for k := range x {
		if y[k].Sign() != 0 || !level && x[k].Sign() != 0 {
			sum.Sub(sum.Mul(a, &x[k]), product.Mul(b, &y[k]))
			x[k].QuoRem(&sum, divisor, &remainder)
		}
	}
}

// triangulate is Bareiss's elimination, in place. From the diagonal on, row k then holds minors
// of the first k+1 rows; the entries before that mean nothing. It returns 1 and the pivots,
// and ends at the first column that has none.
//
// Rows are exchanged where a pivot is 0. A positive definite matrix needs no exchange, so it
// stays symmetric, and only its upper half is computed.
func (m Matrix) triangulate(ctx context.Context, definite bool) (minors []*big.Int) {
	minors = []*big.Int{big.NewInt(1)}
	for k := range m {
		i := slices.IndexFunc(m[k:], func(row []big.Int) bool { return row[k].Sign() != 0 })
		if i < 0 {
			return append(minors, new(big.Int))
		}
		m[k], m[k+i] = m[k+i], m[k]
		top := m[k]
		for i := k + 1; i < len(m); i++ {
			halt.Check(ctx)
			from, factor := k+1, &m[i][k]
			if definite {
				from, factor = i, &top[i]
			}
			Eliminate(m[i][from:], &top[k], factor, top[from:], minors[k])
		}
		minors = append(minors, &top[k])
	}
	return minors
}

// LeadingMinors returns those of 0, 1, 2, … rows of a positive definite matrix. It overwrites the
// upper half of m with the triangular matrix of the elimination, which has them on its diagonal.
func (m Matrix) LeadingMinors(ctx context.Context) []*big.Int { return m.triangulate(ctx, true) }

// AbsDet returns the absolute value of the determinant.
func (m Matrix) AbsDet(ctx context.Context) *big.Int {
	minors := m.Clone().triangulate(ctx, false)
	return new(big.Int).Abs(minors[len(minors)-1])
}

// Invert returns the inverse of an invertible matrix as adjugate/det, where det
// is the absolute value of the determinant.
func (m Matrix) Invert(ctx context.Context) (adjugate Matrix, det *big.Int) {
	return m.Solve(ctx, Identity(len(m)))
}

// Solve is like [Matrix.Invert], for the inverse times another matrix.
func (m Matrix) Solve(ctx context.Context, right Matrix) (solution Matrix, det *big.Int) {
	n, rows := len(m), m.Clone()
	for i, row := range right.Clone() {
		rows[i] = append(rows[i], row...)
	}
	det = new(big.Int).Abs(rows.triangulate(ctx, false)[n])
	// In the back substitution every division is exact, by Cramer's rule.
	solution = make(Matrix, n)
	for i, row := range slices.Backward(rows) {
		halt.Check(ctx)
		solution[i] = row[n:]
		Negate(row[i+1 : n])
		solution[i] = solution[i:].Combine(append([]big.Int{*det}, row[i+1:n]...))
		for j := range solution[i] {
			solution[i][j].Quo(&solution[i][j], &row[i])
		}
	}
	return solution, det
}
