package pairing

import (
	"context"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/internal/algebra/intmat"
	"github.com/zariski-chambers/zariski/internal/list"
)

// A Family is the linear combinations x_0·D_0 + x_1·D_1 + … of a few divisors.
type Family struct {
	form        *Form
	divisors    [][]*big.Rat
	denominator *big.Int    // of all the divisors
	products    [][]big.Int // of each divisor, times the scale and that denominator
}

// Family returns the family that the divisors span.
func (f *Form) Family(divisors ...[]*big.Rat) *Family {
	denominator := arith.Denominator(slices.Concat(divisors...))
	products := list.Map(divisors, func(d []*big.Rat) []big.Int { return f.scaledProducts(d, denominator) })
	return &Family{f, divisors, denominator, products}
}

// A Chamber is the part of a family in which N has one support. There N and
// P = D − N are linear in x, and P is not negative on any of the curves.
type Chamber struct {
	Support []int // ascending
	// P is Σ x_k·Positive[k], and N likewise.
	Positive, Negative [][]*big.Rat
	// Gram has the products of the Positive.
	Gram [][]*big.Rat
	// The closure of the chamber is where Σ x_k·Walls[k][C] ≥ 0 for each curve C.
	// That sum is a positive multiple of the coefficient of C in N if C is in
	// the support, and else of P·C.
	Walls [][]big.Int
}

// After mostRounds, Chamber runs on all curves. Along a long chain each round
// would add just one.
const mostRounds = 4

// Chamber returns the chamber of x = point[0] + ε·point[1] + ε²·point[2] + … for
// small ε > 0. So a point on a wall can say to which side it belongs.
//
// It is Zariski's construction. For a set S of components of N, let N_S be the
// divisor on S for which P_S = D − N_S is orthogonal to S. Since −G has a
// non-negative inverse on S, N_S ≤ N. So P_S − P is effective with its support in
// that of N, and a curve C with P_S·C < 0 must be a component of N. It joins S.
// When there is no such curve, P_S is not negative on any of the curves.
//
// Few curves ever join, so the elimination runs on the likely ones alone, and
// again with more if P_S is negative on others. Likely changes only the time.
// It is not found if the curves that join are not negative definite.
func (f *Family) Chamber(ctx context.Context, likely []int, point ...[]*big.Rat) (_ *Chamber, found bool) {
	at := place(list.Map(point, func(x []*big.Rat) []big.Int { return intmat.Integral(x, arith.Denominator(x)) }))
	for round, curves := 1, slices.Clone(likely); ; round++ {
		e := f.newElimination(curves)
		if !e.run(ctx, at) {
			return nil, false
		}
		walls := f.walls(e)
		curves = append(curves, list.Where(f.form.curves.Size(), func(i int) bool { return at.sign(walls, i) < 0 })...)
		if len(curves) == len(e.curves) {
			return f.describe(e, walls), true
		}
		if round == mostRounds {
			curves = list.Range[int](f.form.curves.Size())
		}
	}
}

// A place is a point with its directions, each scaled to integers.
type place [][]big.Int

// sign returns the sign of Σ x_k·forms[k][i] there.
func (at place) sign(forms [][]big.Int, i int) int {
	var sum, term big.Int
	for _, x := range at {
		for k := range x {
			sum.Add(&sum, term.Mul(&x[k], &forms[k][i]))
		}
		if sum.Sign() != 0 {
			break
		}
	}
	return sum.Sign()
}

// walls returns the walls of the support that e has found. On the support they
// are the coefficients of N, times the last pivot and the denominator.
func (f *Family) walls(e *elimination) [][]big.Int {
	walls := make([][]big.Int, len(f.divisors))
	for k := range walls {
		wall, numerators := make([]big.Int, f.form.curves.Size()), e.solve(k)
		for i := range wall {
			wall[i].Mul(e.minor, &f.products[k][i])
		}
		for _, s := range e.steps {
			f.form.addRow(wall, new(big.Int).Neg(&numerators[s.place]), e.curves[s.place])
		}
		for _, s := range e.steps {
			wall[e.curves[s.place]].Set(&numerators[s.place])
		}
		walls[k] = wall
	}
	return walls
}

func (f *Family) describe(e *elimination, walls [][]big.Int) *Chamber {
	c := &Chamber{Walls: walls}
	for _, s := range e.steps {
		c.Support = append(c.Support, e.curves[s.place])
	}
	slices.Sort(c.Support)
	denominator := new(big.Int).Mul(e.minor, f.denominator)
	squareDenominator := new(big.Int).Mul(denominator, f.denominator)
	squareDenominator.Mul(squareDenominator, f.form.scale)
	for k, d := range f.divisors {
		negative := Zero(len(d))
		for _, i := range c.Support {
			negative[i].SetFrac(&walls[k][i], denominator)
		}
		positive := Combine([][]*big.Rat{d, negative}, big.NewRat(1, 1), big.NewRat(-1, 1))
		// P_k·P_l = P_k·D_l, since P_k is orthogonal to the support.
		scaled, gram := intmat.Integral(positive, denominator), Zero(len(f.divisors))
		for l, x := range gram {
			x.SetFrac(intmat.Dot(scaled, f.products[l]), squareDenominator)
		}
		c.Positive, c.Negative = append(c.Positive, positive), append(c.Negative, negative)
		c.Gram = append(c.Gram, gram)
	}
	return c
}
