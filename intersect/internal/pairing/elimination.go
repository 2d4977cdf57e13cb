package pairing

import (
	"context"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/intmat"
	"github.com/zariski-chambers/zariski/internal/halt"
)

// An elimination is Zariski's construction on some of the curves. The numbers
// P_S·C are the right-hand side of the system −G·x = −G·D after S has been
// eliminated, so the whole construction is a single elimination.
//
// It is Bareiss's, with denominators cleared: every number is a minor and every
// division is exact. The pivots are the leading minors of −G on S.
type elimination struct {
	form   *Form
	curves []int       // vectors are indexed by place in this list
	excess [][]big.Int // for each divisor, −P_S·C times one positive number
	steps  []step
	minor  *big.Int // the last pivot, or 1
}

// A step is the equation of one curve of S, as it stood when that was added.
type step struct {
	place  int
	row    []big.Int
	excess []big.Int // for each divisor
	pivot  *big.Int
}

func (f *Family) newElimination(curves []int) *elimination {
	e := &elimination{form: f.form, curves: curves, minor: big.NewInt(1)}
	for _, products := range f.products {
		excess := make([]big.Int, len(curves))
		for k, i := range curves {
			excess[k].Neg(&products[i])
		}
		e.excess = append(e.excess, excess)
	}
	return e
}

// run adds curves to S as long as P_S is negative on one. It reports whether S has stayed negative definite.
func (e *elimination) run(ctx context.Context, at place) bool {
	halt.Check(ctx)
	for next := 0; next < len(e.curves); next++ {
		if at.sign(e.excess, next) > 0 {
			e.eliminate(next)
			if e.minor.Sign() <= 0 {
				return false
			}
			halt.Check(ctx)
			next = -1
		}
	}
	return true
}

// eliminate adds the curve at the given place to S. Its row is brought up to
// date only now, so curves that never join cost little. A step in which the
// row takes no part only scales it, and a run of those is done at once.
func (e *elimination) eliminate(place int) {
	row := make([]big.Int, len(e.curves))
	for k, j := range e.curves {
		row[k].Neg(e.form.entry(&row[k], e.curves[place], j))
	}
	level := big.NewInt(1) // the pivot of the last step applied to the row
	for _, s := range e.steps {
		if row[s.place].Sign() != 0 {
			intmat.Eliminate(row, s.pivot, new(big.Int).Set(&row[s.place]), s.row, level)
			level = s.pivot
		}
	}
	intmat.Eliminate(row, e.minor, new(big.Int), row, level)
	s := step{place: place, row: row, excess: make([]big.Int, len(e.excess)), pivot: &row[place]}
	for k, excess := range e.excess {
		intmat.Eliminate(excess, s.pivot, s.excess[k].Set(&excess[place]), row, e.minor)
	}
	e.steps, e.minor = append(e.steps, s), s.pivot
}

// solve returns N_S of one divisor by back substitution, in the order of the
// steps and times the last pivot. By Cramer's rule that is integral.
func (e *elimination) solve(divisor int) []big.Int {
	numerators := make([]big.Int, len(e.steps))
	var product big.Int
	for k, s := range slices.Backward(e.steps) {
		x := numerators[k].Mul(e.minor, &s.excess[divisor])
		for later := k + 1; later < len(e.steps); later++ {
			x.Sub(x, product.Mul(&s.row[e.steps[later].place], &numerators[later]))
		}
		x.Quo(x, s.pivot)
	}
	return numerators
}
