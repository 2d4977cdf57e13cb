// Package intmat is vectors and matrices of integers: elimination without fractions,
// and the lattices that rows span.
package intmat

import (
	"context"
	"math"
	"math/big"

	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
)

// A Matrix is a list of rows.
type Matrix [][]big.Int

// Zero returns a matrix of zeros.
func Zero(rows, columns int) Matrix {
	return list.Of(rows, func(int) []big.Int { return make([]big.Int, columns) })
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

// Clone returns a copy that shares nothing with m.
func (m Matrix) Clone() Matrix {
	clone := make(Matrix, len(m))
	for i, row := range m {
		clone[i] = make([]big.Int, len(row))
		for j := range row {
			clone[i][j].Set(&row[j])
		}
	}
	return clone
}

// Key returns a text that is equal for two matrices of one shape exactly if they are.
func (m Matrix) Key() string {
	var digits []byte
	for _, row := range m {
		for i := range row {
			digits = append(row[i].Append(digits, 32), ' ')
		}
	}
	return string(digits)
}

// Transpose returns the transpose, which shares its digits with m.
func (m Matrix) Transpose() Matrix { return list.Transposed(m) }

// Combine returns Σ c[i]·m[i].
func (m Matrix) Combine(c []big.Int) []big.Int {
	sum := make([]big.Int, len(m[0]))
	for i := range c {
		AddMultiple(sum, &c[i], m[i])
	}
	return sum
}

// Mul returns m·other.
func (m Matrix) Mul(ctx context.Context, other Matrix) Matrix {
	return list.Map(m, func(row []big.Int) []big.Int {
		halt.Check(ctx)
		return other.Combine(row)
	})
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
