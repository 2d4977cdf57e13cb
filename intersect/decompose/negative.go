package decompose

import (
	"context"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/internal/arith"
	"github.com/zariski-chambers/zariski/intersect"
)

// negativePart returns N by Zariski's construction, one curve at a time.
//
// For a set S of components of N, let N_S be the divisor on S for which
// P_S = D − N_S is orthogonal to S. Since −G has a non-negative inverse on S,
// N_S ≤ N. So P_S − P is effective with its support in that of N, and a curve C
// with P_S·C < 0 must be a component of N. It joins S. When there is no such
// curve, P_S is nef and N_S = N.
//
// The numbers P_S·C are the right-hand side of the system −G·x = −G·D after S
// has been eliminated, so the whole construction is a single elimination.
func negativePart(ctx context.Context, m *intersect.Matrix, d Divisor) (Divisor, error) {
	e := newElimination(m, d)
	for {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		next := slices.IndexFunc(e.excess, func(x big.Int) bool { return x.Sign() > 0 })
		if next < 0 {
			return e.solve(), nil
		}
		e.eliminate(next)
	}
}

// An elimination is Bareiss's, on the components of D and with denominators
// cleared: every number is a minor and every division is exact. The pivots are
// the leading minors of −G on S, so they are positive.
type elimination struct {
	m      *intersect.Matrix
	curves []int // the components of D; vectors are indexed by place in this list
	// Multiplying by these makes G on the components, and D, integral.
	matrixScale, divisorScale *big.Int
	excess                    []big.Int // a positive multiple of −P_S·C
	steps                     []step
	minor                     *big.Int // the last pivot, or 1
}

// A step is the equation of one curve of S, as it stood when that was added.
type step struct {
	place  int
	row    []big.Int
	excess *big.Int
	pivot  *big.Int
}

func newElimination(m *intersect.Matrix, d Divisor) *elimination {
	e := &elimination{m: m, curves: d.components(), matrixScale: big.NewInt(1), divisorScale: arith.Denominator(d), minor: big.NewInt(1)}
	for _, i := range e.curves {
		for _, j := range e.curves {
			if _, ok := m.Int64At(i, j); !ok {
				e.matrixScale = arith.BigLCM(e.matrixScale, m.At(i, j).Denom())
			}
		}
	}
	products, scale := d.products(m), new(big.Int).Mul(e.matrixScale, e.divisorScale)
	e.excess = make([]big.Int, len(e.curves))
	for k, i := range e.curves {
		e.excess[k].Neg(arith.Scale(&e.excess[k], products[i], scale))
	}
	return e
}

// eliminate adds the curve at the given place to S. Its row is brought up to
// date only now, so curves that never join cost little. A step in which the
// row takes no part only scales it, and a run of those is done at once.
func (e *elimination) eliminate(place int) {
	row := make([]big.Int, len(e.curves))
	for k, j := range e.curves {
		row[k].Neg(arith.Scale(&row[k], e.m.At(e.curves[place], j), e.matrixScale))
	}
	level := big.NewInt(1) // the pivot of the last step applied to the row
	for _, s := range e.steps {
		if row[s.place].Sign() != 0 {
			arith.Eliminate(row, s.pivot, new(big.Int).Set(&row[s.place]), s.row, level)
			level = s.pivot
		}
	}
	arith.Eliminate(row, e.minor, new(big.Int), row, level)
	s := step{place: place, row: row, excess: new(big.Int).Set(&e.excess[place]), pivot: &row[place]}
	arith.Eliminate(e.excess, s.pivot, s.excess, row, e.minor)
	e.steps, e.minor = append(e.steps, s), s.pivot
}

// solve returns N_S by back substitution. By Cramer's rule, the solution times
// the last pivot is integral.
func (e *elimination) solve() Divisor {
	negative := zeroDivisor(e.m.Size())
	denominator := new(big.Int).Mul(e.minor, e.divisorScale)
	numerators := make([]big.Int, len(e.steps))
	var product big.Int
	for k, s := range slices.Backward(e.steps) {
		x := numerators[k].Mul(e.minor, s.excess)
		for later := k + 1; later < len(e.steps); later++ {
			x.Sub(x, product.Mul(&s.row[e.steps[later].place], &numerators[later]))
		}
		negative[e.curves[s.place]].SetFrac(x.Quo(x, s.pivot), denominator)
	}
	return negative
}
