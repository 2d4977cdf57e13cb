package count

import (
	"context"
	"fmt"
	"math"
	"math/big"

	"github.com/zariski-chambers/zariski/count/internal/bareiss"
	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/internal/halt"
)

// A Matrix is a symmetric matrix of rational numbers, such as an
// *intersect.Matrix. Rows are numbered from 0.
type Matrix interface {
	// Size returns the number of rows.
	Size() int
	// At returns entry (i, j).
	At(i, j int) *big.Rat
	// Int64At returns entry (i, j) and true if it is an integer that fits.
	Int64At(i, j int) (int64, bool)
}

// A positiveForm is −m times the least common denominator of the entries of m. The negative
// definite sets of m are the positive definite sets of this integer matrix.
type positiveForm struct {
	ctx   context.Context
	size  int
	entry func(i, j int) bareiss.Int
}

// checkSymmetry stops the work unless m is symmetric. It shows visit each entry up to the diagonal
// that is no machine integer.
func checkSymmetry(ctx context.Context, m Matrix, visit func(*big.Rat)) {
	halt.Check(ctx)
	for i := range m.Size() {
		halt.Check(ctx)
		for j := range i + 1 {
			x, xFits := m.Int64At(i, j)
			if y, yFits := m.Int64At(j, i); xFits && yFits && x == y {
				continue
			}
			halt.Check(ctx)
			entry := m.At(i, j)
			if entry.Cmp(m.At(j, i)) != 0 {
				halt.Stop(fmt.Errorf("count: the matrix is not symmetric at row %d, column %d", j+1, i+1))
			}
			visit(entry)
		}
	}
}

// newPositiveForm checks that m is symmetric. It copies only [Classes]. All work on the result ends with ctx.
func newPositiveForm(ctx context.Context, m Matrix) *positiveForm {
	m = formed(ctx, m)
	scale := big.NewInt(1)
	checkSymmetry(ctx, m, func(x *big.Rat) { scale = arith.BigLCM(scale, x.Denom()) })
	integral, factor := arith.IsOne(scale), new(big.Int).Neg(scale)
	return &positiveForm{ctx, m.Size(), func(i, j int) bareiss.Int {
		if x, fits := m.Int64At(i, j); fits && (integral && x != math.MinInt64 || x == 0) {
			return bareiss.NewInt(-x)
		}
		return bareiss.FromBig(arith.Scale(new(big.Int), m.At(i, j), factor))
	}}
}

// matrix returns a copy, as the engine takes it.
func (p *positiveForm) matrix() *bareiss.Matrix { return bareiss.NewMatrix(p.ctx, p.size, p.entry) }
