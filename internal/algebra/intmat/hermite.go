package intmat

import (
	"context"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/internal/halt"
)

// Span returns a triangular basis of the lattice that is spanned by the rows and
// by all multiples of the modulus, in n dimensions.
func (m Matrix) Span(ctx context.Context, n int, modulus *big.Int) Matrix {
	basis := Zero(n, n)
	for i := range basis {
		basis[i][i].Set(modulus)
	}
	// The rows from j on span the multiples of the modulus in those columns.
	reduce := func(v []big.Int, from int) []big.Int {
		for j := from; j < n; j++ {
			v[j] = *new(big.Int).Mod(&v[j], modulus)
		}
		return v
	}
	for _, v := range m {
		v = reduce(slices.Clone(v), 0)
		for j, b := range basis {
			halt.Check(ctx)
			if v[j].Sign() == 0 {
				continue
			}
			var gcd, s, t, x, y big.Int
			if gcd.GCD(&s, &t, &b[j], &v[j]); gcd.Cmp(&b[j]) != 0 {
				basis[j] = reduce(Matrix{b, v}.Combine([]big.Int{s, t}), j+1)
			}
			x.Neg(x.Quo(&v[j], &gcd))
			y.Quo(&b[j], &gcd)
			v = reduce(Matrix{b, v}.Combine([]big.Int{x, y}), j+1)
		}
	}
	return basis
}

// Generators returns the places of those vectors that are no integer combination of the earlier ones. They
// are few, and span the same lattice as all.
func Generators(ctx context.Context, vectors [][]int64) (places []int) {
	if len(vectors) == 0 {
		return nil
	}
	n := len(vectors[0])
	basis, v := Zero(n, n), make([]big.Int, n) // row j of the basis is zero, or begins in column j
	isAll := false
	var q big.Int
	for i := 0; i < len(vectors) && !isAll; i++ {
		for j, x := range vectors[i] {
			v[j].SetInt64(x)
		}
		grown := false
		for j := range basis {
			for halt.Check(ctx); v[j].Sign() != 0; { // Euclid's algorithm
				if basis[j][j].Sign() != 0 {
					AddMultiple(v[j:], q.Neg(q.Quo(&v[j], &basis[j][j])), basis[j][j:])
				}
				if v[j].Sign() != 0 {
					basis[j], v, grown = v, basis[j], true
				}
			}
		}
		if grown {
			places, isAll = append(places, i), basis.reduceAbovePivots(ctx)
		}
	}
	return places
}

// reduceAbovePivots keeps the entries of a triangular matrix small, and reports whether it is invertible over Z.
func (m Matrix) reduceAbovePivots(ctx context.Context) (isUnit bool) {
	isUnit = true
	var q big.Int
	for j, row := range m {
		halt.Check(ctx)
		isUnit = isUnit && row[j].BitLen() == 1
		for i := 0; i < j && row[j].Sign() != 0; i++ {
			AddMultiple(m[i][j:], q.Neg(q.Quo(&m[i][j], &row[j])), row[j:])
		}
	}
	return isUnit
}
