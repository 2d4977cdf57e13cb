// Package numfield is number fields K = Q(α): their primes of degree 1, the
// recovery of numbers from residues, and the factoring of polynomials.
//
// The generator α is an algebraic integer, and all numbers here lie in Z[α].
package numfield

import (
	"context"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/intmat"
	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/lines/internal/exact"
)

// A Field computes in Z[α]. It obeys its context, as package halt describes.
type Field struct {
	*ring.Quotient[big.Int]
	ctx context.Context
}

// New returns the field of a monic irreducible polynomial over Z.
func New(ctx context.Context, minimal []big.Int) *Field {
	return &Field{ring.Over(ring.Integers(ctx), minimal), ctx}
}

// Rationals returns Q, with α = 0.
func Rationals(ctx context.Context) *Field { return New(ctx, ring.X(ring.Integers(ctx))) }

// different returns m′(α), which takes every algebraic integer into Z[α].
func (k *Field) different() exact.Number { return ring.Derivative(k.Base, k.Modulus) }

// Reciprocal returns 1/x as y/norm, with a positive integer norm.
func (k *Field) Reciprocal(x exact.Number) (y exact.Number, norm *big.Int) {
	var multiples intmat.Matrix
	for range k.Degree() {
		multiples, x = append(multiples, ring.Padded(x, k.Degree())), k.Mul(x, k.Root())
	}
	adjugate, norm := multiples.Invert(k.ctx)
	return ring.Trim(k.Base, adjugate[0]), norm
}

// WithIntegerLead returns the primitive multiple of g whose leading coefficient is a positive integer.
func (k *Field) WithIntegerLead(g exact.Poly) exact.Poly {
	inverse, _ := k.Reciprocal(g[len(g)-1])
	return Primitive(ring.Scale(k, inverse, g))[0]
}

// Divide returns f/g times a constant, and whether g divides f over K. By Gauss's
// lemma, the quotient times the leading coefficient of g is then integral.
func (k *Field) Divide(f, g exact.Poly) (quotient exact.Poly, ok bool) {
	n := len(g) - 1
	inverse, norm := k.Reciprocal(g[n])
	f, quotient = ring.Scale(k, k.Mul(g[n], k.different()), f), make(exact.Poly, max(0, len(f)-n))
	for i := len(f) - 1; i >= n; i-- {
		for _, x := range k.Mul(f[i], inverse) {
			var q, rest big.Int
			if q.QuoRem(&x, norm, &rest); rest.Sign() != 0 {
				return nil, false
			}
			quotient[i-n] = append(quotient[i-n], q)
		}
		k.AddMul(f[i-n:], ring.Neg(k, quotient[i-n]), g)
	}
	return quotient, len(ring.Trim(k, f)) == 0
}

// Proportional reports whether two polynomials have the same roots.
func (k *Field) Proportional(f, g exact.Poly) bool {
	return len(f) == len(g) && len(ring.Sub(k, ring.Scale(k, f[len(f)-1], g), ring.Scale(k, g[len(g)-1], f))) == 0
}

// Primitive divides polynomials by the common divisor of all their integers. The
// very last integer becomes positive.
func Primitive(polys ...exact.Poly) []exact.Poly {
	content, negative := new(big.Int), false
	for _, x := range slices.Concat(slices.Concat(polys...)...) {
		content, negative = content.GCD(nil, nil, content, &x), x.Sign() < 0
	}
	if negative {
		content.Neg(content)
	}
	return list.Map(polys, func(f exact.Poly) exact.Poly {
		return list.Map(f, func(c exact.Number) exact.Number { return divided(c, content) })
	})
}

// divided returns c/n, which must lie in Z[α].
func divided(c exact.Number, n *big.Int) exact.Number {
	return list.Map(c, func(x big.Int) big.Int { return *new(big.Int).Quo(&x, n) })
}

// length returns the sum of the absolute values.
func length(x []big.Int) *big.Int {
	var sum, term big.Int
	for i := range x {
		sum.Add(&sum, term.Abs(&x[i]))
	}
	return &sum
}
