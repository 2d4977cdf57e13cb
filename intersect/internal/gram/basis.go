// Package gram changes and reduces the basis of a small lattice, and lists its
// short vectors, all in integers.
package gram

import (
	"context"
	"errors"
	"math"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/internal/arith"
)

// ErrEffort ends a computation that has used up its [Effort].
var ErrEffort = errors.New("the computation passes the limit set for it")

// An Effort bounds a computation by a context and a number of steps. A step is
// about one product of short integers.
type Effort struct {
	Context context.Context
	Steps   int64
}

// Unbounded returns an effort that only ctx ends.
func Unbounded(ctx context.Context) *Effort { return &Effort{ctx, math.MaxInt64} }

// Spend takes some steps, and returns an error if the computation must end.
func (e *Effort) Spend(steps int) error {
	if err := e.Context.Err(); err != nil {
		return err
	}
	if e.Steps -= int64(steps); e.Steps < 0 {
		return ErrEffort
	}
	return nil
}

// Cost returns the steps of a product of two numbers as long as x.
func Cost(x *big.Int) int {
	length := x.BitLen() / 128
	return 1 + length*length/8
}

// A Form returns the product of two generators of a lattice. Its result is
// only read.
type Form func(i, j int) *big.Int

// A Basis holds vectors that generate a lattice. Only until [Basis.Reduce] may
// they be dependent.
type Basis struct {
	Gram    [][]big.Int
	Vectors [][]big.Int // in the generators
}

// New returns the n generators themselves.
func New(n int, form Form) *Basis {
	b := &Basis{Gram: zeros(n), Vectors: zeros(n)}
	for i := range n {
		b.Vectors[i][i].SetInt64(1)
		for j := range n {
			b.Gram[i][j].Set(form(i, j))
		}
	}
	return b
}

func zeros(n int) [][]big.Int {
	rows := make([][]big.Int, n)
	for i := range rows {
		rows[i] = make([]big.Int, n)
	}
	return rows
}

func clone(rows [][]big.Int) [][]big.Int {
	copies := make([][]big.Int, len(rows))
	for i, row := range rows {
		copies[i] = make([]big.Int, len(row))
		for j := range row {
			copies[i][j].Set(&row[j])
		}
	}
	return copies
}

// Len returns the number of vectors.
func (b *Basis) Len() int { return len(b.Gram) }

// At returns the product of two vectors. It is a [Form].
func (b *Basis) At(i, j int) *big.Int { return &b.Gram[i][j] }

// Clone returns a copy that shares nothing.
func (b *Basis) Clone() *Basis { return &Basis{clone(b.Gram), clone(b.Vectors)} }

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
func Of(vectors [][]big.Int, form Form) *Basis {
	c := &Basis{zeros(len(vectors)), clone(vectors)}
	var t big.Int
	for i, v := range vectors {
		for k := range v {
			var dual big.Int
			for l := range v {
				if v[l].Sign() != 0 {
					dual.Add(&dual, t.Mul(&v[l], form(l, k)))
				}
			}
			for j, w := range vectors {
				c.Gram[i][j].Add(&c.Gram[i][j], t.Mul(&dual, &w[k]))
			}
		}
	}
	return c
}

// addMultiple adds c·y to x. They may be the same.
func addMultiple(x []big.Int, c *big.Int, y []big.Int) {
	var t big.Int
	for k := range y {
		if y[k].Sign() != 0 {
			x[k].Add(&x[k], t.Mul(c, &y[k]))
		}
	}
}

// Add adds c times vector j to vector i. If they are the same, c must be −2.
func (b *Basis) Add(i, j int, c *big.Int) {
	addMultiple(b.Vectors[i], c, b.Vectors[j])
	row := b.Gram[i]
	addMultiple(row, c, b.Gram[j])
	addMultiple(row[i:i+1], c, row[j:j+1])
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
