package intmat

import (
	"context"
	"math/big"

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
	var gcd, s, t, q big.Int
	reduce := func(v []big.Int) {
		for j := range v {
			q.DivMod(&v[j], modulus, &v[j])
		}
	}
	for _, v := range m.Clone() {
		for j, b := range basis {
			halt.Check(ctx)
			if reduce(v[j : j+1]); v[j].Sign() == 0 {
				continue
			}
			if q.QuoRem(&v[j], &b[j], &t); t.Sign() == 0 {
				AddMultiple(v[j:], q.Neg(&q), b[j:])
				continue
			}
			gcd.GCD(&s, &t, &b[j], &v[j])
			basis[j] = Matrix{b, v}.Combine([]big.Int{s, t})
			s.Neg(s.Quo(&v[j], &gcd))
			t.Quo(&b[j], &gcd)
			v = Matrix{b, v}.Combine([]big.Int{s, t})
			reduce(basis[j][j+1:])
			reduce(v)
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
