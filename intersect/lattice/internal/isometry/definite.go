// Package isometry searches for isometries between small lattices.
//
// Each function takes two bases from [gram.New] with the same signature and
// discriminant. It returns whether the lattices are isometric and why, unless
// its quota stops it.
package isometry

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/gram"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
)

// confirm checks that vectors of a and of b have the same Gram matrix, computed
// afresh, and that its determinant is that of a and b. Then both are bases.
func confirm(ctx context.Context, a, inA, b, inB *gram.Basis) (bool, string) {
	image := gram.Of(ctx, inA.Vectors, a.At)
	if !image.Equal(gram.Of(ctx, inB.Vectors, b.At)) || image.Gram.AbsDet(ctx).Cmp(a.Gram.AbsDet(ctx)) != 0 {
		panic("isometry: a change of basis went wrong")
	}
	return true, "an isometry was found and checked"
}

// A matching looks for a basis of a target lattice with the Gram matrix of a
// reduced basis of the source, one vector at a time.
type matching struct {
	quota   *halt.Quota
	source  *gram.Ellipsoid
	colours []uint64 // of the source's basis
	shell   shell    // of the target
	nodes   int      // that this attempt may still visit
	found   *gram.Basis
}

// Definite compares positive definite lattices.
func Definite(quota *halt.Quota, a, b *gram.Basis) (isometric bool, reason string) {
	source, target := a.Clone(), b.Clone()
	source.Reduce(quota, 0)
	target.Reduce(quota, 0)
	ours := largestShell(quota, source, a)
	theirs, listed := newShell(quota, target, b, ours.bound, len(ours.duals))
	if !listed || len(theirs.duals) != len(ours.duals) {
		return false, fmt.Sprintf("the numbers of vectors with a square up to %v in absolute value differ", ours.bound)
	}
	m := &matching{quota: quota, source: gram.NewEllipsoid(quota, source), shell: theirs}
	for _, v := range source.Vectors {
		m.colours = append(m.colours, ours.colour(residues(v)))
	}
	// An early wrong choice can hide a large barren tree, so the search starts
	// again from other bases, with more patience each time.
	random, n := rand.New(rand.NewPCG(1, 1)), a.Len()
	for patience := 2 * n; ; patience += patience/8 + 1 {
		m.nodes = patience
		switch {
		case m.extend(target, 0):
			return false, "a complete search shows that there is no isometry"
		case m.found != nil:
			return confirm(quota, a, source, b, m.found)
		}
		stir(random, target, 2*n)
		target.Reduce(quota, 0)
	}
}

// stir changes a basis of at least two vectors by some random steps.
func stir(random *rand.Rand, b *gram.Basis, steps int) {
	for range steps {
		i := random.IntN(b.Len())
		j := (i + 1 + random.IntN(b.Len()-1)) % b.Len()
		b.Add(i, j, big.NewInt(2*random.Int64N(2)-1))
		b.Swap(i, j)
	}
}

// extend tries every image of vector k, where the first k vectors of target
// are the images of those before. Its projection orthogonal to them must have
// the same square as in the source, which is short however long the vector is.
// The products with them then determine the other coordinates.
//
// It reports whether it has tried all in vain. Otherwise it has found a basis, or run out of nodes.
func (m *matching) extend(target *gram.Basis, k int) (exhausted bool) {
	n := target.Len()
	if k == n {
		m.found = target
		return false
	}
	m.nodes--
	if m.nodes < 0 {
		return false
	}
	m.quota.Spend(gram.Cost(n*n*n/2, m.source.Minors[n]))
	e, vectors := gram.NewEllipsoid(m.quota, target), list.Map(target.Vectors, residues)
	for projection, left := range e.Within(m.quota, k, m.source.Minors[k+1]) {
		if left.Sign() != 0 {
			continue
		}
		m.quota.Spend(int64(4 * n))
		x := m.lift(e, k, projection)
		if x == nil {
			continue
		}
		m.quota.Spend(m.shell.steps())
		if m.shell.colour(combine(vectors, func(i int) uint64 { return residue(x[i]) })) != m.colours[k] {
			continue
		}
		m.quota.Spend(int64(4 * n * n))
		if next := target.Clone(); next.Insert(k, x) {
			next.Reduce(m.quota, k+1)
			if !m.extend(next, k+1) {
				return false
			}
		}
	}
	return true
}

// lift returns the vector with the given projection that has the right
// products with the first k vectors, or nil if it is not integral.
func (m *matching) lift(e *gram.Ellipsoid, k int, projection []int64) []*big.Int {
	x := make([]*big.Int, len(projection))
	var t big.Int
	for i, xi := range slices.Backward(projection) {
		if x[i] = big.NewInt(xi); i >= k {
			continue
		}
		x[i].Set(&m.source.U[i][k])
		for j := i + 1; j < len(x); j++ {
			x[i].Sub(x[i], t.Mul(&e.U[i][j], x[j]))
		}
		if x[i].QuoRem(x[i], &e.U[i][i], &t); t.Sign() != 0 {
			return nil
		}
	}
	return x
}
