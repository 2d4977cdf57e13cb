// Package gram changes and reduces the basis of a small lattice, and lists its
// short vectors, all in integers.
package gram

import (
	"context"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/internal/algebra/intmat"
)

// Cost returns the steps of a [halt.Quota] for so many products of numbers as long as x.
// A step is about one product of short integers.
func Cost(products int, x *big.Int) int64 {
	length := int64(x.BitLen() / 128)
	return int64(products) * (1 + length*length/8)
}

// A Form returns the product of two generators of a lattice. Its result is
// only read.
type Form func(i, j int) *big.Int

// A Basis holds vectors that generate a lattice. Only until [Basis.Reduce] may
// they be dependent.
type Basis struct {
	Gram    intmat.Matrix
	Vectors intmat.Matrix // in the generators
}

// New returns the n generators themselves.
func New(n int, form Form) *Basis {
	b := &Basis{Gram: intmat.Zero(n, n), Vectors: intmat.Identity(n)}
	for i := range n {
		for j := range n {
			b.Gram[i][j].Set(form(i, j))
		}
	}
	return b
}

// Len returns the number of vectors.
func (b *Basis) Len() int { return len(b.Gram) }

// At returns the product of two vectors. It is a [Form].
func (b *Basis) At(i, j int) *big.Int { return &b.Gram[i][j] }

// Clone returns a copy that shares nothing.
func (b *Basis) Clone() *Basis { return &Basis{b.Gram.Clone(), b.Vectors.Clone()} }

// Equal reports whether the Gram matrices are the same.
func (b *Basis) Equal(c *Basis) bool {
	for i := range min(b.Len(), c.Len()) {
		for j := range i + 1 {
			if b.At(i, j).Cmp(c.At(i, j)) != 0 {
				return false
			}
		}
	}
	return b.Len() == c.Len()
}

// Of returns the given vectors, with their products computed from those of the
// generators.
func Of(ctx context.Context, vectors intmat.Matrix, form Form) *Basis {
	if len(vectors) == 0 {
		return new(Basis)
	}
	products := New(len(vectors[0]), form).Gram
	return &Basis{vectors.Mul(ctx, products).Mul(ctx, vectors.Transpose()), vectors.Clone()}
}

// Add adds c times vector j to vector i. If they are the same, c must be −2.
func (b *Basis) Add(i, j int, c *big.Int) {
	intmat.AddMultiple(b.Vectors[i], c, b.Vectors[j])
	row := b.Gram[i]
	intmat.AddMultiple(row, c, b.Gram[j])
	intmat.AddMultiple(row[i:i+1], c, row[j:j+1])
	for k := range row {
		b.Gram[k][i].Set(&row[k])
	}
}

// Negate changes the sign of vector i.
func (b *Basis) Negate(i int) { b.Add(i, i, big.NewInt(-2)) }

// Swap exchanges two vectors.
func (b *Basis) Swap(i, j int) {
	b.Vectors[i], b.Vectors[j] = b.Vectors[j], b.Vectors[i]
	b.Gram[i], b.Gram[j] = b.Gram[j], b.Gram[i]
	for _, row := range b.Gram {
		row[i], row[j] = row[j], row[i]
	}
}

func (b *Basis) drop(i int) {
	b.Vectors, b.Gram = slices.Delete(b.Vectors, i, i+1), slices.Delete(b.Gram, i, i+1)
	for k, row := range b.Gram {
		b.Gram[k] = slices.Delete(row, i, i+1)
	}
}

// Insert makes the vector with the coordinates x vector k, and keeps those
// before it. It reports false if they do not extend to a basis together. It
// uses up x.
func (b *Basis) Insert(k int, x []*big.Int) bool {
	var q big.Int
	for j := k + 1; j < len(x); j++ {
		for x[j].Sign() != 0 { // Euclid's algorithm
			q.QuoRem(x[k], x[j], x[k])
			b.Add(j, k, &q)
			b.Swap(j, k)
			x[j], x[k] = x[k], x[j]
		}
	}
	if x[k].Sign() < 0 {
		b.Negate(k)
	}
	for i := range k {
		b.Add(k, i, x[i])
	}
	return arith.IsOne(q.Abs(x[k]))
}
