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
	overQ     *ring.Quotient[big.Int] // the same ring, if K is Q
	dimension int
	pairing   intmat.Matrix // the traces of the products of the basis
	residues  [][]uint64    // for each of its elements all those products, modulo testPrime
}

// elements are rows of coordinates over one positive denominator.
type elements struct {
	rows intmat.Matrix
	den  *big.Int
}

func newAlgebra(ctx context.Context, k *numfield.Field, modulus exact.Poly) *algebra {
	a := &algebra{ctx: ctx, k: k, ring: ring.Over(k, modulus), dimension: k.Degree() * (len(modulus) - 1)}
	a.overQ = ring.Over(k.Base, numfield.Coordinates(modulus, len(modulus), k.Degree()))
	basis, upper, lower := elements{intmat.Identity(a.dimension), big.NewInt(1)}, a.ring.Trace(), k.Trace()
	for products := range slices.Chunk(a.mul(basis, basis).rows, a.dimension) {
		a.pairing = append(a.pairing, list.Map(products, func(x []big.Int) big.Int { return lower(upper(k.Poly(x))) }))
		a.residues = append(a.residues, ring.Ints(ring.Word(ctx, testPrime), slices.Concat(products...)))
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
	if numerator.Cmp(denominator) == 0 {
		return rows.Clone()
	}
	return list.Map(rows, func(row []big.Int) []big.Int {
		quotients := make([]big.Int, len(row))
		for j := range row {
			quotients[j].QuoRem(multiple.Mul(&row[j], numerator), denominator, &rest)
		}
		return quotients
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
	for i, f := range x.rows {
		for _, g := range y.rows[i*skip:] {
			rows = append(rows, a.times(f, g))
		}
	}
	return reduced(rows, product(x.den, y.den))
}

// times multiplies two rows. Over Q they are polynomials as they stand, which is quicker.
func (a *algebra) times(x, y []big.Int) []big.Int {
	if a.k.Degree() == 1 {
		return ring.Padded(a.overQ.Mul(ring.Trim(a.k.Base, x), ring.Trim(a.k.Base, y)), a.dimension)
	}
	return numfield.Coordinates(a.ring.Mul(a.k.Poly(x), a.k.Poly(y)), a.ring.Degree(), a.k.Degree())
}

// powers returns the first n powers of one element, from 1.
func (a *algebra) powers(x elements, n int) elements {
	return join(list.Iterate(n, a.one(), func(power elements) elements { return a.mul(power, x) })...)
}

// traces returns the traces of all products of x and y.
func (a *algebra) traces(x, y elements) elements {
	return reduced(x.rows.Mul(a.ctx, y.rows.Mul(a.ctx, a.pairing).Transpose()), product(x.den, y.den))
}

// express returns the coordinates of x in another basis, or those of its projection if the basis spans less. It goes
// by way of traces, which are short if the elements are, however long their coordinates.
func (a *algebra) express(x, basis elements) elements {
	gram, right := a.traces(basis, basis), a.traces(x, basis)
	columns, det := gram.rows.Solve(a.ctx, right.rows.Transpose())
	return reduced(scaled(columns.Transpose(), gram.den, big.NewInt(1)), product(det, right.den))
}

// characteristic returns that polynomial of x over a subfield k, primitive and with an integer as its leading
// coefficient. It takes the powers of x up to its degree n, and those of the generator of k. The projection to k is
// the trace divided by n, so Newton's identities apply.
func (a *algebra) characteristic(k *numfield.Field, powers, alphas elements) exact.Poly {
	n, means := len(powers.rows)-1, a.express(powers, alphas)
	sums := list.Map(scaled(means.rows, big.NewInt(int64(-n)), big.NewInt(1)), func(row []big.Int) exact.Number {
		return ring.Trim(k.Base, row)
	})
	slices.Reverse(sums)
	g := exact.Poly{k.One()}
	for j := 1; j <= n; j++ {
		scale := k.Int(product(means.den, big.NewInt(int64(j))))
		g = numfield.Primitive(append(exact.Poly{k.Convolve(g, sums[n-j:n])}, ring.Scale(k, scale, g)...))[0]
	}
	return g
}

// horner returns the steps c_0, c_0·x + c_1, … of Horner's rule for the
// characteristic polynomial of x over Z, all but the last, and its constant term.
// The steps are algebraic integers, by a lemma of Dedekind.
func (a *algebra) horner(x elements) (steps elements, constant *big.Int) {
	n := a.dimension
	powers := a.powers(x, n+1)
	c := numfield.Coordinates(a.characteristic(numfield.Rationals(a.ctx), powers, a.one()), n+1, 1)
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
