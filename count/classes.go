package count

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/count/internal/engine"
	"github.com/zariski-chambers/zariski/count/internal/vectors"
	"github.com/zariski-chambers/zariski/internal/algebra/intmat"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
)

// Classes is a [Matrix] that is given as the products of some integer vectors, and may have millions of rows.
//
// [Chambers], [Estimate] and [Recount] then need not form it. They find its symmetries from a few rows that span
// the others, and form only the link of one row in each orbit: the rows with which it is negative definite.
// That pays if most pairs are not, and is chosen whenever it does. Above 5000 rows it is the only way, and the other
// functions and algorithms refuse.
type Classes struct{ rows *vectors.List }

const maxDegree = 1 << 16

// NewClasses returns the matrix of the classes, which have coordinates in a basis with the given Gram matrix. Each
// may have a degree, for [Result].ByDegree. The slices are kept, and must not be changed. It is an error if a
// product could pass 2^30, as judged by the largest entry and the largest sum of absolute coordinates.
func NewClasses(gram, classes [][]int64, degrees []int) (*Classes, error) {
	if degrees == nil {
		degrees = make([]int, len(classes))
	}
	if slices.ContainsFunc(degrees, func(d int) bool { return d < 0 || d > maxDegree }) {
		return nil, fmt.Errorf("count: a degree must lie between 0 and %d", maxDegree)
	}
	rows, err := vectors.New(gram, classes, degrees)
	if err != nil {
		return nil, err
	}
	return &Classes{rows}, nil
}

// Size returns the number of classes.
func (c *Classes) Size() int { return len(c.rows.Vectors) }

// At returns the product of two classes.
func (c *Classes) At(i, j int) *big.Rat { return big.NewRat(c.rows.Product(int32(i), int32(j)), 1) }

// Int64At returns the product of two classes, and true.
func (c *Classes) Int64At(i, j int) (int64, bool) { return c.rows.Product(int32(i), int32(j)), true }

// Parts returns the arguments of [NewClasses], with the degree 0 where there was none.
func (c *Classes) Parts() (gram, classes [][]int64, degrees []int) {
	return c.rows.Gram, c.rows.Vectors, c.rows.Degrees
}

// A table is a [Matrix] of machine integers.
type table [][]int64

func (t table) Size() int                      { return len(t) }
func (t table) At(i, j int) *big.Rat           { return big.NewRat(t[i][j], 1) }
func (t table) Int64At(i, j int) (int64, bool) { return t[i][j], true }

// ErrLongLinks is the error for [Classes] that are too many for a matrix, and whose links are too long as well.
var ErrLongLinks = engine.ErrLongLinks

// unformed reports whether m is a list of classes that are too many to form their matrix.
func unformed(m Matrix) (*Classes, bool) {
	c, ok := m.(*Classes)
	return c, ok && c.Size() > intmat.MaxProducts
}

// formed returns m in a form whose entries are quick to read, or stops the work if it is too large.
func formed(ctx context.Context, m Matrix) Matrix {
	if _, ok := unformed(m); ok {
		halt.Stop(fmt.Errorf("count: this needs the whole matrix, which is formed for up to %d classes, not %d",
			intmat.MaxProducts, m.Size()))
	}
	if c, ok := m.(*Classes); ok {
		return table(c.rows.Table(ctx, list.Range[int32](c.Size())))
	}
	return m
}

// byLinks returns an engine that counts m without forming it, or nil if the other way is better.
func (o Options) byLinks(ctx context.Context, m Matrix, tuning engine.Tuning) *engine.Engine {
	c, ok := m.(*Classes)
	if !ok || o.Algorithm != Fast {
		return nil
	}
	_, needed := unformed(m)
	needed = needed || o.Resume != nil && engine.IsByLinks(o.Resume.Work)
	x := vectors.NewIndex(ctx, c.rows)
	if !needed && (o.Resume != nil || o.NoSymmetry || !tuning.Costs.SuitsLinks(x)) {
		return nil
	}
	// Where a few rows do not show the group, the whole matrix may.
	if e := engine.NewByLinks(ctx, x, o.limit(m), o.workers(), tuning); needed || e.GroupOrder() != nil {
		return e
	}
	return nil
}

// upTo returns the classes of at most the given degree, or nil if there are none.
func (c *Classes) upTo(degree int) *Classes {
	rows := list.Where(c.Size(), func(i int) bool { return c.rows.Degrees[i] <= degree })
	if len(rows) == 0 {
		return nil
	}
	return &Classes{&vectors.List{
		Gram: c.rows.Gram, Vectors: list.Pick(c.rows.Vectors, rows), Degrees: list.Pick(c.rows.Degrees, rows),
	}}
}

// byDegree returns [Result].ByDegree, given the whole count and the totals that are known from it. The others
// take a further count, of far fewer sets. If that is stopped, it returns nil.
func (c *Classes) byDegree(ctx context.Context, opts Options, total *big.Int, known map[int]*big.Int) []*big.Int {
	opts = Options{Threads: opts.Threads, NoSymmetry: opts.NoSymmetry}
	degrees := slices.Compact(slices.Sorted(slices.Values(c.rows.Degrees)))
	totals := make([]*big.Int, degrees[len(degrees)-1]+1)
	for k := len(degrees) - 1; k >= 0; k-- {
		if total == nil {
			lower, err := Chambers(ctx, c.upTo(degrees[k]), opts)
			if ctx.Err() == nil {
				halt.Stop(err)
			}
			if err != nil || lower.ByDegree == nil {
				return nil // the whole count is worth more
			}
			copy(totals, lower.ByDegree)
			break
		}
		if totals[degrees[k]] = total; k > 0 {
			total = known[degrees[k-1]]
		}
	}
	for d, last := 0, big.NewInt(1); d < len(totals); d++ {
		if totals[d] == nil {
			totals[d] = last
		}
		last = totals[d]
	}
	return totals
}
