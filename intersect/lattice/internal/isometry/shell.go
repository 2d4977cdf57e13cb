package isometry

import (
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/internal/algebra/gram"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
)

// A shell holds all vectors of a definite lattice with a square up to a bound.
// It tells apart vectors that no isometry maps to each other.
type shell struct {
	bound *big.Int
	duals [][]uint64 // their products with the generators, as residues
}

// maxShell admits the roots of every lattice of rank 32.
const maxShell = 2000

// Residues are taken modulo 2^62, so words may wrap around.
const residueModulus = 1 << 62

func residue(x *big.Int) uint64 { return arith.BigMod(x, residueModulus) }

func residues(v []big.Int) []uint64 {
	return list.Map(v, func(x big.Int) uint64 { return residue(&x) })
}

// combine returns a linear combination of the rows of a square matrix.
func combine(rows [][]uint64, coefficient func(i int) uint64) []uint64 {
	sum := make([]uint64, len(rows))
	for i, row := range rows {
		if c := coefficient(i); c != 0 {
			for j, x := range row {
				sum[j] += c * x
			}
		}
	}
	return sum
}

// newShell takes a basis in the generators, and the Gram matrix of those. It reports false if
// there are more than limit vectors.
func newShell(quota *halt.Quota, b, generators *gram.Basis, bound *big.Int, limit int) (shell, bool) {
	s, duals := shell{bound: bound}, list.Map(b.Vectors.Mul(quota, generators.Gram), residues)
	for x := range gram.NewEllipsoid(quota, b).Within(quota, 0, bound) {
		if len(s.duals) == limit {
			return s, false
		}
		s.duals = append(s.duals, combine(duals, func(i int) uint64 { return uint64(x[i]) }))
	}
	return s, true
}

// largestShell returns the largest shell of at most maxShell vectors, among those
// that the squares of the basis bound.
func largestShell(quota *halt.Quota, b, generators *gram.Basis) (best shell) {
	bounds := []*big.Int{new(big.Int)}
	for i := range b.Len() {
		bounds = append(bounds, b.At(i, i))
	}
	slices.SortFunc(bounds, (*big.Int).Cmp)
	for equal := range list.Runs(bounds, (*big.Int).Cmp) {
		// A shell only helps, so one that is hard to list gets a share of the quota.
		steps := quota.Left() / 8
		share, s, listed := halt.NewQuota(quota, steps), shell{}, false
		halt.Within(func() { s, listed = newShell(share, b, generators, equal[0], maxShell) })
		quota.Spend(steps - share.Left())
		if !listed {
			break
		}
		best = s
	}
	if best.bound == nil {
		halt.Stop(halt.ErrQuota)
	}
	return best
}

// colour sums a scrambling function over the products of v with the shell. An
// isometry keeps it, so different colours rule one out; equal ones prove nothing.
func (s shell) colour(v []uint64) (sum uint64) {
	for _, dual := range s.duals {
		var product uint64
		for i, x := range dual {
			product += x * v[i]
		}
		product = product % residueModulus * 0x9e3779b97f4a7c15
		sum += (product ^ product>>29) * product
	}
	return sum
}

// steps is the cost of a colour: a step is some dozens of products of words.
func (s shell) steps() int64 { return int64(len(s.duals) * len(s.duals[0]) / 32) }
