// Package isometry searches for isometries between small lattices.
//
// Each function takes two bases from [gram.New] with the same signature and
// discriminant. It returns whether the lattices are isometric and why, or else
// the error of the effort.
package isometry

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/zariski-chambers/zariski/internal/arith"
	"github.com/zariski-chambers/zariski/intersect/internal/gram"
)

// confirm checks that vectors of a and of b have the same Gram matrix, computed
// afresh, and that its determinant is that of a and b. Then both are bases.
func confirm(a, inA, b, inB *gram.Basis) (bool, string, error) {
	image := gram.Of(inA.Vectors, a.At)
	if !image.Equal(gram.Of(inB.Vectors, b.At)) || determinant(image).Cmp(determinant(a)) != 0 {
		panic("isometry: a change of basis went wrong")
	}
	return true, "an isometry was found and checked", nil
}

// determinant is Bareiss's elimination, up to sign.
func determinant(b *gram.Basis) *big.Int {
	rows, last := b.Clone().Gram, big.NewInt(1)
	for k := range rows {
		i := k
		for i < len(rows) && rows[i][k].Sign() == 0 {
			i++
		}
		if i == len(rows) {
			return new(big.Int)
		}
		rows[k], rows[i] = rows[i], rows[k]
		for _, row := range rows[k+1:] {
			arith.Eliminate(row[k+1:], &rows[k][k], &row[k], rows[k][k+1:], last)
		}
		last = &rows[k][k]
	}
	return last.Abs(last)
}

var (
	errFound   = errors.New("found")
	errRestart = errors.New("restart")
)

// A matching looks for a basis of a target lattice with the Gram matrix of a
// reduced basis of the source, one vector at a time.
type matching struct {
	effort  *gram.Effort
	source  *gram.Ellipsoid
	colours []uint64 // of the source's basis
	shell   shell    // of the target
	nodes   int      // that this attempt may still visit
	found   *gram.Basis
}

// Definite compares positive definite lattices.
func Definite(effort *gram.Effort, a, b *gram.Basis) (isometric bool, reason string, err error) {
	source, target := a.Clone(), b.Clone()
	if err := errors.Join(source.Reduce(effort, 0), target.Reduce(effort, 0)); err != nil {
		return false, "", err
	}
	ours, err := largestShell(effort, source, a.At)
	if err != nil {
		return false, "", err
	}
	theirs, err := newShell(effort, target, b.At, ours.bound, len(ours.duals))
	if errors.Is(err, errCrowded) || err == nil && len(theirs.duals) != len(ours.duals) {
		return false, fmt.Sprintf("the numbers of vectors with a square up to %v in absolute value differ", ours.bound), nil
	}
	if err != nil {
		return false, "", err
	}
	m := &matching{effort: effort, source: gram.NewEllipsoid(source), shell: theirs}
	for _, v := range source.Vectors {
		m.colours = append(m.colours, ours.colour(residues(v)))
	}
	// An early wrong choice can hide a large barren tree, so the search starts
	// again from other bases, with more patience each time.
	random, n := rand.New(rand.NewPCG(1, 1)), a.Len()
	for patience := 2 * n; ; patience += patience/8 + 1 {
		m.nodes = patience
		switch err := m.extend(target, 0); {
		case err == nil:
			return false, "a complete search shows that there is no isometry", nil
		case errors.Is(err, errFound):
			return confirm(a, source, b, m.found)
		case !errors.Is(err, errRestart):
			return false, "", err
		}
		stir(random, target, 2*n)
		if err := target.Reduce(effort, 0); err != nil {
			return false, "", err
		}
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
func (m *matching) extend(target *gram.Basis, k int) error {
	n := target.Len()
	if k == n {
		m.found = target
		return errFound
	}
	if m.nodes--; m.nodes < 0 {
		return errRestart
	}
	if err := m.effort.Spend(n * n * n / 2 * gram.Cost(m.source.Minors[n])); err != nil {
		return err
	}
	e := gram.NewEllipsoid(target)
	vectors := make([][]uint64, n)
	for i, v := range target.Vectors {
		vectors[i] = residues(v)
	}
	return e.Within(m.effort, k, m.source.Minors[k+1], func(projection []int64, left *big.Int) error {
		if left.Sign() != 0 {
			return nil
		}
		if err := m.effort.Spend(4 * n); err != nil {
			return err
		}
		x := m.lift(e, k, projection)
		if x == nil {
			return nil
		}
		if err := m.effort.Spend(m.shell.steps()); err != nil {
			return err
		}
		if m.shell.colour(combine(vectors, func(i int) uint64 { return residue(x[i]) })) != m.colours[k] {
			return nil
		}
		next := target.Clone()
		if err := m.effort.Spend(4 * n * n); err != nil || !next.Insert(k, x) {
			return err
		}
		if err := next.Reduce(m.effort, k+1); err != nil {
			return err
		}
		return m.extend(next, k+1)
	})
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
