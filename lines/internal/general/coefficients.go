package general

import (
	"context"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/internal/algebra/intmat"
	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/internal/expr"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/lines/internal/exact"
	"github.com/zariski-chambers/zariski/lines/internal/general/internal/subfield"
	"github.com/zariski-chambers/zariski/lines/internal/terms"
)

// coefficients returns a term for each monomial whose coefficient is not 0 in the
// field, and those coefficients times a common integer. If no field was given, it
// finds the least one.
func (k *Field) coefficients(ctx context.Context, e terms.Equation) ([]terms.Term, []exact.Number, error) {
	// The terms of each denominator with the generator, and last those of the equation.
	sums := make([][][]terms.Term, len(e.Symbols), len(e.Symbols)+1)
	for i, s := range e.Symbols {
		if s.HasGenerator() {
			sums[i] = alike(s.Base)
		}
	}
	sums = append(sums, alike(e.Terms))
	parts, root, err := k.vectors(ctx, e, slices.Concat(sums...))
	if err != nil {
		return nil, nil, err
	}
	integers, err := k.integers(slices.Concat(parts...))
	if err != nil {
		return nil, nil, err
	}
	base := ring.Fractions(ctx, k.p)
	field, inverses := ring.Over(base, ring.Ints(base, k.minimal)), make([][]*big.Rat, len(e.Symbols))
	// next returns the value of the next sum, times the integer that cleared the denominators.
	next := func(sum []terms.Term) []*big.Rat {
		m, n := sum[0].Monomial, len(parts[0])
		x := field.Eval(ring.Ints(field, integers[:n]), ring.Trim(base, ring.Ints(base, root)))
		parts, integers = parts[1:], integers[n:]
		for i, exponent := range e.Products[m[expr.Denominators]] {
			x = field.Mul(x, ring.Pow(field, inverses[i], exponent))
		}
		return field.Mul(x, ring.Pow(field, field.Root(), m[expr.Generator]))
	}
	common := field.One()
	if k.p == nil {
		common = field.Int(arith.Denominator(slices.Concat(parts...)))
	}
	for i, denominator := range sums[:len(e.Symbols)] {
		if denominator == nil {
			continue
		}
		x := field.Eval(list.Map(denominator, next), field.One())
		if field.IsZero(x) {
			return nil, nil, terms.DivisionByZero(e.Symbols[i].Base)
		}
		inverses[i] = field.Mul(common, field.Inv(x))
	}
	exponents := func(t terms.Term) [4]int { return [4]int(t.Monomial[:4]) }
	var monomials []terms.Term
	totals := map[[4]int][]*big.Rat{}
	for _, sum := range sums[len(e.Symbols)] {
		total, known := totals[exponents(sum[0])]
		if !known {
			monomials = append(monomials, sum[0])
		}
		totals[exponents(sum[0])] = field.Add(total, next(sum))
	}
	monomials = slices.DeleteFunc(monomials, func(t terms.Term) bool { return field.IsZero(totals[exponents(t)]) })
	values := list.Map(monomials, func(t terms.Term) []*big.Rat { return ring.Rats(totals[exponents(t)]) })
	den := arith.Denominator(slices.Concat(values...))
	return monomials, list.Map(values, func(x []*big.Rat) exact.Number { return k.least(intmat.Integral(x, den)) }), nil
}

// alike groups the terms whose monomials differ only in their radicals.
func alike(all []terms.Term) (groups [][]terms.Term) {
	places := map[expr.Monomial]int{}
	for _, t := range all {
		m := t.Monomial
		m[expr.Radicals] = 0
		if _, known := places[m]; !known {
			places[m], groups = len(groups), append(groups, nil)
		}
		groups[places[m]] = append(groups[places[m]], t)
	}
	return groups
}

// vectors writes each sum of coefficients and radicals as a polynomial over Q in one number
// of the field, the root. In the terms themselves, α then stands for the generator.
func (k *Field) vectors(ctx context.Context, e terms.Equation, sums [][]terms.Term) (
	parts [][]*big.Rat, root exact.Number, err error,
) {
	constants, den := subfield.OfSums(ctx, e, sums), big.NewInt(1)
	isIrrational := func(x []*big.Rat) bool {
		return len(x) > 1 && slices.ContainsFunc(x[1:], func(c *big.Rat) bool { return c.Sign() != 0 })
	}
	if i := slices.IndexFunc(constants.Coordinates, isIrrational); i >= 0 {
		root, den = k.interpretConstants(ctx, constants, e.Symbols != nil)
		if den == nil {
			return nil, nil, terms.At(sums[i][0], expr.RefuseNumber(
				"the coefficients need %s, which is not in %s", expr.Shorten(constants.Name), expr.Shorten(k.String())))
		}
	}
	for i, part := range constants.Coordinates {
		t := sums[i][0]
		if k.p != nil && arith.Divides(k.p, arith.Denominator(part)) {
			if isIrrational(part) {
				return nil, nil, terms.At(t, expr.RefuseNumber("as a polynomial in %s, the coefficient "+
					"has a denominator that is 0 in characteristic %s: give a field, and write it in its generator",
					expr.Shorten(constants.Name), k.p))
			}
			return nil, nil, expr.Errorf(t.Column, "a denominator is 0 in characteristic %s", k.p)
		}
		divisor := arith.Power(k.scale, t.Monomial[expr.Generator])
		for j, c := range part {
			part[j] = new(big.Rat).Quo(c, new(big.Rat).SetInt(divisor))
			divisor.Mul(divisor, den)
		}
	}
	return constants.Coordinates, root, nil
}
