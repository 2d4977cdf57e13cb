// Package vectors holds a symmetric matrix that is too large to store, as the products of some integer vectors.
package vectors

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/zariski-chambers/zariski/count/internal/bareiss"
	"github.com/zariski-chambers/zariski/internal/algebra/intmat"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
)

// A List has a vector and a degree for each row of the matrix. It is immutable.
type List struct {
	Gram, Vectors [][]int64
	Degrees       []int
}

// maxProduct bounds the products, so that a minor of two rows fits in a word. So does the sum of a row.
const maxProduct = 1 << 30

// New checks the shapes, and that no product can overflow.
func New(gram, vectors [][]int64, degrees []int) (*List, error) {
	if len(vectors) == 0 || len(vectors) > maxProduct || len(degrees) != len(vectors) {
		return nil, fmt.Errorf("count: there are %d classes and %d degrees", len(vectors), len(degrees))
	}
	// Sums of floats that are not negative err by far less than the factor 2 to spare.
	size := func(x int64) float64 { return max(float64(x), -float64(x)) }
	entry, length := 1.0, 1.0
	for i, row := range gram {
		differs := func(j int) bool { return row[j] != gram[j][i] }
		if len(row) != len(gram) || slices.ContainsFunc(list.Range[int](i), differs) {
			return nil, errors.New("count: the Gram matrix is not symmetric")
		}
		for _, x := range row {
			entry = max(entry, size(x))
		}
	}
	for i, v := range vectors {
		if len(v) != len(gram) {
			return nil, fmt.Errorf("count: class %d has %d coordinates, and the Gram matrix %d rows", i+1, len(v), len(gram))
		}
		sum := 0.0
		for _, x := range v {
			sum += size(x)
		}
		length = max(length, sum)
	}
	if entry*length*length > maxProduct {
		return nil, errors.New("count: the products of the classes may pass 2^30")
	}
	return &List{gram, vectors, degrees}, nil
}

// Product returns entry (i, j).
func (l *List) Product(i, j int32) int64 { return intmat.DotWords(l.dual(i), l.Vectors[j]) }

func (l *List) dual(i int32) []int64 { return intmat.Apply(l.Gram, l.Vectors[i]) }

// Table returns the principal submatrix of some rows.
func (l *List) Table(ctx context.Context, rows []int32) [][]int64 {
	return intmat.Products(ctx, l.Gram, list.Pick(l.Vectors, rows))
}

// Negated returns the negative of that submatrix, with the rows as its names.
func (l *List) Negated(ctx context.Context, rows []int32) *bareiss.Matrix {
	table := l.Table(ctx, rows)
	m := bareiss.NewMatrix(ctx, len(rows), func(a, b int) bareiss.Int { return bareiss.NewInt(-table[a][b]) })
	m.Names = rows
	return m
}

// An Index knows more of each row of a list.
type Index struct {
	*List
	Squares []int64
	// Sums has the sum of each row, which an automorphism keeps. The more a curve meets others, the larger it is.
	Sums []int64
	ctx  context.Context
}

// NewIndex takes one pass over the vectors. All work on the result ends with ctx.
func NewIndex(ctx context.Context, l *List) *Index {
	x, total := &Index{List: l, ctx: ctx}, make([]int64, len(l.Gram))
	for i, v := range l.Vectors {
		halt.Check(ctx)
		x.Squares = append(x.Squares, l.Product(int32(i), int32(i)))
		for k := range v {
			total[k] += v[k]
		}
	}
	x.Sums = intmat.Apply(l.Vectors, intmat.Apply(l.Gram, total))
	return x
}

// Partners returns those of the rows that form a negative definite pair with row i, whose square is negative.
// All such rows are its link.
func (x *Index) Partners(i int32, rows []int32) (link []int32) {
	halt.Check(x.ctx)
	dual := x.dual(i)
	for _, j := range rows {
		if product := intmat.DotWords(dual, x.Vectors[j]); product*product < x.Squares[i]*x.Squares[j] {
			link = append(link, j)
		}
	}
	return link
}

// LinkShare estimates the part of the rows of negative square that lie in the link of one of them.
func (x *Index) LinkShare() float64 {
	const sampled = 16 // rows, evenly spaced
	rows := slices.DeleteFunc(list.Range[int32](len(x.Vectors)), func(i int32) bool { return x.Squares[i] >= 0 })
	if len(rows) == 0 {
		return 1
	}
	linked := 0
	for k := range sampled {
		linked += len(x.Partners(rows[k*len(rows)/sampled], rows))
	}
	return float64(linked) / float64(sampled*len(rows))
}

// Reduce is that of the negated matrix, as in [bareiss.Matrix.Reduce]. It forms only the rows that are in
// the links of all pivots.
func (x *Index) Reduce(pivots, keep []int32) *bareiss.Matrix {
	for _, i := range pivots {
		keep = x.Partners(i, keep)
	}
	places := list.Range[int32](len(pivots) + len(keep))
	return x.Negated(x.ctx, slices.Concat(pivots, keep)).Reduce(places[:len(pivots)], places[len(pivots):])
}

// Ranked returns the orbits of rows with a negative square, by rising degree, sum and size. So the links
// mostly shrink towards the end, and so do the stabilisers.
func (x *Index) Ranked(orbits [][]int32) [][]int32 {
	orbits = slices.DeleteFunc(orbits, func(orbit []int32) bool { return x.Squares[orbit[0]] >= 0 })
	slices.SortStableFunc(orbits, func(a, b []int32) int {
		return cmp.Or(x.Degrees[a[0]]-x.Degrees[b[0]], cmp.Compare(x.Sums[a[0]], x.Sums[b[0]]), len(a)-len(b))
	})
	return orbits
}
