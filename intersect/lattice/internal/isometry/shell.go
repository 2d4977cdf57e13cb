package isometry

import (
	"errors"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/internal/arith"
	"github.com/zariski-chambers/zariski/intersect/internal/gram"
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

var errCrowded = errors.New("too many short vectors")

func residue(x *big.Int) uint64 { return arith.BigMod(x, residueModulus) }

func residues(v []big.Int) []uint64 {
	words := make([]uint64, len(v))
	for i := range v {
		words[i] = residue(&v[i])
	}
	return words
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

// newShell ends with errCrowded if there are more than limit vectors.
func newShell(effort *gram.Effort, b *gram.Basis, form gram.Form, bound *big.Int, limit int) (shell, error) {
	n := b.Len()
	products, duals := make([][]uint64, n), make([][]uint64, n)
	for i := range n {
		for j := range n {
			products[i] = append(products[i], residue(form(i, j)))
		}
	}
	for i, v := range b.Vectors {
		duals[i] = combine(products, func(j int) uint64 { return residue(&v[j]) })
	}
	s := shell{bound: bound}
	err := gram.NewEllipsoid(b).Within(effort, 0, bound, func(x []int64, _ *big.Int) error {
		if len(s.duals) == limit {
			return errCrowded
		}
		s.duals = append(s.duals, combine(duals, func(i int) uint64 { return uint64(x[i]) }))
		return nil
	})
	return s, err
}

// largestShell returns the largest shell that is not crowded, among those
// that the squares of the basis bound.
func largestShell(effort *gram.Effort, b *gram.Basis, form gram.Form) (best shell, err error) {
	bounds := []*big.Int{new(big.Int)}
	for i := range b.Len() {
		bounds = append(bounds, b.At(i, i))
	}
	slices.SortFunc(bounds, (*big.Int).Cmp)
	for _, bound := range slices.CompactFunc(bounds, func(x, y *big.Int) bool { return x.Cmp(y) == 0 }) {
		// A shell only helps, so one that is hard to list gets a share of the effort.
		share := &gram.Effort{Context: effort.Context, Steps: effort.Steps / 8}
		s, err := newShell(share, b, form, bound, maxShell)
		if err := effort.Spend(int(effort.Steps/8 - share.Steps)); err != nil {
			return best, err
		}
		if err != nil && best.bound != nil {
			break
		}
		if err != nil {
			return best, err
		}
		best = s
	}
	return best, nil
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
func (s shell) steps() int { return len(s.duals) * len(s.duals[0]) / 32 }
