package tidy

import (
	"context"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/internal/algebra/intmat"
	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/lines/internal/exact"
	"github.com/zariski-chambers/zariski/lines/internal/numfield"
)

// An algebra is the field K[t]/(modulus), for a monic modulus over Z[α], as a
// vector space over Q with the basis α^i·t^j. The index i runs faster.
type algebra struct {
	ctx       context.Context
	k         *numfield.Field
	ring      *ring.Quotient[exact.Number]
	dimension int
	pairing   intmat.Matrix // the traces of the products of the basis
}

// elements are rows of coordinates over one positive denominator.
type elements struct {
	rows intmat.Matrix
	den  *big.Int
}

func newAlgebra(ctx context.Context, k *numfield.Field, modulus exact.Poly) *algebra {
	a := &algebra{ctx: ctx, k: k, ring: ring.Over(k, modulus), dimension: k.Degree() * (len(modulus) - 1)}
	basis, upper, lower := list.Map(intmat.Identity(a.dimension), k.Poly), a.ring.Trace(), k.Trace()
	for _, x := range basis {
		a.pairing = append(a.pairing, list.Map(basis, func(y exact.Poly) big.Int { return lower(upper(a.ring.Mul(x, y))) }))
	}
	return a
}

func (a *algebra) element(f exact.Poly, den *big.Int) elements {
	return reduced(intmat.Matrix{numfield.Coordinates(f, a.ring.Degree(), a.k.Degree())}, den)
}

func (a *algebra) one() elements { return a.element(a.ring.One(), big.NewInt(1)) }

// reduced cancels common factors. The denominator may be negative.
func reduced(rows intmat.Matrix, den *big.Int) elements {
	var quotient, rest big.Int
	common := new(big.Int).Abs(den)
	for _, row := range rows {
		for j := 0; j < len(row) && !arith.IsOne(common); j++ {
			if quotient.QuoRem(&row[j], common, &rest); rest.Sign() != 0 {
				common.GCD(nil, nil, common, &rest)
			}
		}
	}
	common.Mul(common, big.NewInt(int64(den.Sign())))
	return elements{scaled(rows, big.NewInt(1), common), new(big.Int).Quo(den, common)}
}

// scaled multiplies by a fraction. The results must be integers.
func scaled(rows intmat.Matrix, numerator, denominator *big.Int) intmat.Matrix {
	var multiple, rest big.Int
	return list.Map(rows, func(row []big.Int) []big.Int {
		return list.Map(row, func(x big.Int) (y big.Int) {
			y.QuoRem(multiple.Mul(&x, numerator), denominator, &rest)
			return y
		})
	})
}

func product(x, y *big.Int) *big.Int { return new(big.Int).Mul(x, y) }

func join(lists ...elements) elements {
	all := elements{den: big.NewInt(1)}
	for _, x := range lists {
		all.den = arith.BigLCM(all.den, x.den)
	}
	for _, x := range lists {
		all.rows = append(all.rows, scaled(x.rows, new(big.Int).Quo(all.den, x.den), big.NewInt(1))...)
	}
	return all
}

func (x elements) slice(from, to int) elements { return reduced(x.rows[from:to], x.den) }

// mul returns all products, with y running faster.
func (a *algebra) mul(x, y elements) elements { return a.products(x, y, 0) }

// products is mul without the first i·skip products of element i of x.
func (a *algebra) products(x, y elements, skip int) elements {
	var rows intmat.Matrix
	others := list.Map(y.rows, a.k.Poly)
	for i, f := range list.Map(x.rows, a.k.Poly) {
		for _, g := range others[i*skip:] {
			rows = append(rows, numfield.Coordinates(a.ring.Mul(f, g), a.ring.Degree(), a.k.Degree()))
		}
	}
	return reduced(rows, product(x.den, y.den))
}

// powers returns the first n powers of one element, from 1.
func (a *algebra) powers(x elements, n int) elements {
	return join(list.Iterate(n, a.one(), func(power elements) elements { return a.mul(power, x) })...)
}

// traces returns the traces of all products of x and y.
func (a *algebra) traces(x, y elements) elements {
	return reduced(x.rows.Mul(a.ctx, y.rows.Mul(a.ctx, a.pairing).Transpose()), product(x.den, y.den))
}

// express returns the coordinates of x in another basis. It goes by way of
// traces, which are short if the elements are, however long their coordinates.
func (a *algebra) express(x, basis elements) elements {
	gram, right := a.traces(basis, basis), a.traces(x, basis)
	adjugate, det := gram.rows.Invert(a.ctx)
	return reduced(scaled(right.rows.Mul(a.ctx, adjugate), gram.den, big.NewInt(1)), product(det, right.den))
}

// horner returns the steps c_0, c_0·x + c_1, … of Horner's rule for the
// characteristic polynomial of x over Z, all but the last, and its constant term.
// The steps are algebraic integers, by a lemma of Dedekind.
func (a *algebra) horner(x elements) (steps elements, constant *big.Int) {
	n := a.dimension
	powers := a.powers(x, n+1)
	sums, signed := a.traces(powers, a.one()), []*big.Rat{big.NewRat(1, 1)}
	for k := 1; k <= n; k++ { // Newton's identities
		sum := new(big.Rat)
		for i, c := range signed {
			sum.Add(sum, new(big.Rat).Mul(c, new(big.Rat).SetFrac(&sums.rows[k-i][0], sums.den)))
		}
		signed = append(signed, sum.Mul(sum, big.NewRat(-1, int64(k))))
	}
	c := intmat.Integral(signed, arith.Denominator(signed))
	slices.Reverse(c)
	var rows intmat.Matrix
	for k := n; k > 0; k-- {
		rows = append(rows, powers.rows.Combine(c[k:]))
	}
	return reduced(rows, powers.den), &c[0]
}

// inverse returns 1/x, as x times the last step is minus the constant term.
func (a *algebra) inverse(x elements) elements {
	steps, constant := a.horner(x)
	return reduced(steps.rows[a.dimension-1:], new(big.Int).Neg(product(steps.den, constant)))
}
