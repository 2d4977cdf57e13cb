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
