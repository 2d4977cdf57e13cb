// Package intmat is vectors and matrices of integers: elimination without fractions,
// and the lattices that rows span.
package intmat

import (
	"context"
	"math"
	"math/big"
	"slices"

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
func (m Matrix) Combine(c []big.Int) []big.Int { return m.combine(c, new([2]big.Int)) }

// combine adds up in scratch memory, since a sum that grows in its own place asks for more at each step.
func (m Matrix) combine(c []big.Int, scratch *[2]big.Int) []big.Int {
	sums, sum, term := make([]big.Int, len(m[0])), &scratch[0], &scratch[1]
	used := slices.DeleteFunc(list.Range[int](len(c)), func(i int) bool { return c[i].Sign() == 0 })
	for k := range sums {
		sum.SetInt64(0)
		for _, i := range used {
			if m[i][k].Sign() != 0 {
				sum.Add(sum, term.Mul(&c[i], &m[i][k]))
			}
		}
		sums[k].Set(sum)
	}
	return sums
}

// Mul returns m·other.
func (m Matrix) Mul(ctx context.Context, other Matrix) Matrix {
	var scratch [2]big.Int
	return list.Map(m, func(row []big.Int) []big.Int {
		halt.Check(ctx)
		return other.combine(row, &scratch)
	})
}

// Floats returns about the first columns of m, divided by the least power of 2 that
// exceeds them.
func (m Matrix) Floats(columns int) [][]float64 {
	const kept = 400 // bits, so that squares stay in range
	var top big.Int
	bits, rows := m.bits(columns), make([][]float64, len(m))
	for i, row := range m {
		rows[i] = list.Of(columns, func(j int) float64 {
			return math.Ldexp(nearestFloat(top.Rsh(&row[j], uint(max(0, bits-kept)))), -min(bits, kept))
		})
	}
	return rows
}

// nearestFloat is [big.Int.Float64] in the memory of x. Of the bits after the first 62, rounding
// asks only whether all are 0.
func nearestFloat(x *big.Int) float64 {
	sign, dropped, rest := x.Sign(), uint(max(0, x.BitLen()-62)), int64(0)
	if x.TrailingZeroBits() < dropped {
		rest = 1
	}
	return math.Ldexp(float64(int64(sign)*(x.Rsh(x.Abs(x), dropped).Int64()|rest)), int(dropped))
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
