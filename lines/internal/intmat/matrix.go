package intmat

import (
	"context"
	"math"
	"math/big"

	"github.com/zariski-chambers/zariski/internal/arith"
	"github.com/zariski-chambers/zariski/lines/internal/halt"
)

// A Matrix is a list of rows.
type Matrix [][]big.Int

// Zero returns a matrix of zeros.
func Zero(rows, columns int) Matrix {
	m := make(Matrix, rows)
	for i := range m {
		m[i] = make([]big.Int, columns)
	}
	return m
}

// Identity returns the unit matrix.
func Identity(n int) Matrix {
	m := Zero(n, n)
	for i := range m {
		m[i][i].SetInt64(1)
	}
	return m
}

// FromInts converts machine integers.
func FromInts(rows [][]int64) Matrix {
	m := Zero(len(rows), len(rows[0]))
	for i, row := range rows {
		for j, x := range row {
			m[i][j].SetInt64(x)
		}
	}
	return m
}

// Transpose returns the transpose, which shares its digits with m.
func (m Matrix) Transpose() Matrix {
	t := Zero(len(m[0]), len(m))
	for i, row := range m {
		for j := range row {
			t[j][i] = row[j]
		}
	}
	return t
}

// Combine returns Σ c[i]·m[i].
func (m Matrix) Combine(c []big.Int) []big.Int {
	var product big.Int
	sum := make([]big.Int, len(m[0]))
	for i := range c {
		for j := 0; j < len(sum) && c[i].Sign() != 0; j++ {
			sum[j].Add(&sum[j], product.Mul(&c[i], &m[i][j]))
		}
	}
	return sum
}

// Mul returns m·other.
func (m Matrix) Mul(ctx context.Context, other Matrix) Matrix {
	product := make(Matrix, len(m))
	for i, row := range m {
		halt.Check(ctx)
		product[i] = other.Combine(row)
	}
	return product
}

// Invert returns the inverse of an invertible matrix as adjugate/det, where det
// is the absolute value of the determinant. This is Bareiss's elimination.
func (m Matrix) Invert(ctx context.Context) (adjugate Matrix, det *big.Int) {
	n := len(m)
	rows := Zero(n, 2*n)
	for i, row := range m {
		for j := range row {
			rows[i][j].Set(&row[j])
		}
		rows[i][n+i].SetInt64(1)
	}
	det = big.NewInt(1)
	for k := range n {
		for i := k + 1; rows[k][k].Sign() == 0; i++ {
			rows[k], rows[i] = rows[i], rows[k]
		}
		for i, row := range rows {
			if halt.Check(ctx); i != k {
				arith.Eliminate(row[k+1:], &rows[k][k], &row[k], rows[k][k+1:], det)
			}
		}
		det = &rows[k][k]
	}
	sign := big.NewInt(int64(det.Sign()))
	for _, row := range rows {
		for j := n; j < 2*n; j++ {
			row[j].Mul(&row[j], sign)
		}
		adjugate = append(adjugate, row[n:])
	}
	return adjugate, det.Abs(det)
}

// GramMinors returns 1 and then the Gram determinants of the first 1, 2, …
// independent rows. Their ratios are the squares of the Gram–Schmidt lengths.
func (m Matrix) GramMinors(ctx context.Context) []*big.Int {
	gram, minors := m.Mul(ctx, m.Transpose()), []*big.Int{big.NewInt(1)}
	for k, pivot := range gram {
		for i := k + 1; i < len(gram); i++ { // by symmetry, the upper half will do
			halt.Check(ctx)
			arith.Eliminate(gram[i][i:], &pivot[k], &pivot[i], pivot[i:], minors[k])
		}
		minors = append(minors, &pivot[k])
	}
	return minors
}

// Floats returns about the first columns of m, divided by the least power of 2 that
// exceeds them.
func (m Matrix) Floats(columns int) [][]float64 {
	const kept = 400 // bits, so that squares stay in range
	var top big.Int
	bits, rows := m.bits(columns), make([][]float64, len(m))
	for i, row := range m {
		for j := range columns {
			x, _ := top.Rsh(&row[j], uint(max(0, bits-kept))).Float64()
			rows[i] = append(rows[i], math.Ldexp(x, -min(bits, kept)))
		}
	}
	return rows
}

// bits returns the length of the longest entry in the first columns.
func (m Matrix) bits(columns int) (bits int) {
	for _, row := range m {
		for j := range columns {
			bits = max(bits, row[j].BitLen())
		}
	}
	return bits
}
