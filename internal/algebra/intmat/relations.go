package intmat

import (
	"context"
	"iter"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/internal/list"
)

// Relations yields, after each of the primes, a reduced basis of the integer
// vectors c for which the product of the primes so far divides Σ c[i]·values[i].
// Each row ends with one more entry, the quotient. Primes may repeat, and should
// be below 2^30.
func Relations(ctx context.Context, values []big.Int, primes []uint64) iter.Seq2[int, Matrix] {
	return func(yield func(int, Matrix) bool) {
		n := len(values)
		basis := Identity(n)
		for i := range basis {
			basis[i] = append(basis[i], *new(big.Int).Set(&values[i]))
		}
		for step, p := range primes {
			prime := new(big.Int).SetUint64(p)
			residues := list.Map(basis, func(row []big.Int) uint64 { return arith.BigMod(&row[n], p) })
			if pivot := slices.IndexFunc(residues, func(x uint64) bool { return x != 0 }); pivot >= 0 {
				// The sublattice of index p, in terms of the basis.
				kernel, inverse := Identity(n), arith.InvMod(residues[pivot], p)
				for i, x := range residues {
					kernel[i][pivot].SetInt64(-int64(arith.MulMod(x, inverse, p)))
				}
				kernel[pivot][pivot].Set(prime)
				basis = kernel.Mul(ctx, basis)
				basis = basis.improve(ctx, n).Mul(ctx, basis)
			}
			for _, row := range basis {
				row[n].Quo(&row[n], prime)
			}
			if !yield(step, basis) {
				return
			}
		}
	}
}
