package pairing

import (
	"context"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/internal/halt"
)

// An elimination is Zariski's construction on some of the curves. The numbers
// P_S·C are the right-hand side of the system −G·x = −G·D after S has been
// eliminated, so the whole construction is a single elimination.
//
// It is Bareiss's, with denominators cleared: every number is a minor and every
// division is exact. The pivots are the leading minors of −G on S. A step only scales the
// numbers where its row is 0. That changes no sign, so each number keeps the pivot of the
// last step that changed it, its level, and is scaled when it is next used.
type elimination struct {
	form   *Form
	curves []int       // vectors are indexed by place in this list
	excess [][]big.Int // for each divisor, −P_S·C times the level at C and one positive number
	levels []*big.Int
	steps  []step
	minor  *big.Int // the last pivot, or 1

	row                 []entry // scratch space, with an entry for each place
	product, term, rest big.Int
}

// A step is the equation of one curve of S, as it stood when that was added.
type step struct {
	place         int
	row           []entry   // those that are not 0
	excess        []big.Int // for each divisor
	before, pivot *big.Int  // the minor without and with the curve
}

type entry struct {
	place int
	value big.Int
	level *big.Int
}

var one = big.NewInt(1)

func (f *Family) newElimination(curves []int) *elimination {
	e := &elimination{form: f.form, curves: curves, minor: one, row: make([]entry, len(curves))}
	e.levels = slices.Repeat([]*big.Int{one}, len(curves))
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
// date only now, so curves that never join cost little.
func (e *elimination) eliminate(place int) {
	row := e.row
	for k, j := range e.curves {
		row[k].value.Neg(e.form.entry(&row[k].value, e.curves[place], j))
		row[k].level = one
	}
	var factor big.Int
	for _, s := range e.steps {
		if met := &row[s.place]; met.value.Sign() != 0 {
			e.scale(factor.Set(&met.value), met.level, s.before)
			for _, y := range s.row {
				x := &row[y.place]
				e.apply(&s, &x.value, x.level, &factor, &y.value)
				x.level = s.pivot
			}
		}
	}
	s := step{place: place, excess: make([]big.Int, len(e.excess)), before: e.minor}
	for k := range row {
		if x := &row[k]; x.value.Sign() != 0 {
			e.scale(&x.value, x.level, e.minor)
			s.row = append(s.row, entry{place: k, value: *new(big.Int).Set(&x.value)})
		}
	}
	s.pivot = new(big.Int).Set(&row[place].value)
	for k, excess := range e.excess {
		e.scale(s.excess[k].Set(&excess[place]), e.levels[place], e.minor)
		for _, y := range s.row {
			e.apply(&s, &excess[y.place], e.levels[y.place], &s.excess[k], &y.value)
		}
	}
	for _, y := range s.row {
		e.levels[y.place] = s.pivot
	}
	e.steps, e.minor = append(e.steps, s), s.pivot
}

// scale takes x from one level to another.
func (e *elimination) scale(x, from, to *big.Int) {
	if from != to {
		x.QuoRem(e.product.Mul(x, to), from, &e.rest)
	}
}

// apply takes x from its level through the step s, which subtracts factor·y.
func (e *elimination) apply(s *step, x, level, factor, y *big.Int) {
	e.scale(x, level, s.before)
	x.QuoRem(e.product.Sub(e.product.Mul(s.pivot, x), e.term.Mul(factor, y)), s.before, &e.rest)
}

// solve returns N_S of one divisor by back substitution, by place and times the last pivot. By
// Cramer's rule that is integral.
func (e *elimination) solve(divisor int) []big.Int {
	numerators := make([]big.Int, len(e.curves))
	for _, s := range slices.Backward(e.steps) {
		x := new(big.Int).Mul(e.minor, &s.excess[divisor])
		for _, y := range s.row {
			x.Sub(x, e.term.Mul(&y.value, &numerators[y.place]))
		}
		numerators[s.place].Quo(x, s.pivot)
	}
	return numerators
}
