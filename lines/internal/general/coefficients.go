package general

import (
	"context"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/cyclotomic"
	"github.com/zariski-chambers/zariski/internal/algebra/arith"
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
func (k *Field) coefficients(ctx context.Context, all []terms.Term) ([]terms.Term, []exact.Number, error) {
	parts, root, err := k.vectors(ctx, all)
	if err != nil {
		return nil, nil, err
	}
	integers, err := k.integers(slices.Concat(parts...))
	if err != nil {
		return nil, nil, err
	}
	base := ring.Integers(ctx)
	if k.p != nil {
		base = ring.Residues(ctx, k.p)
	}
	field, sums := ring.Over(base, k.minimal), map[[4]int]exact.Number{}
	exponents := func(t terms.Term) [4]int { return [4]int(t.Monomial[:4]) }
	var monomials []terms.Term
	for i, t := range all {
		c := field.Eval(list.Map(integers[:len(parts[i])], field.Embed), root)
		integers = integers[len(parts[i]):]
		sum, known := sums[exponents(t)]
		if !known {
			monomials = append(monomials, t)
		}
		sums[exponents(t)] = field.Add(sum, field.Mul(c, ring.Pow(field, field.Root(), t.Monomial[expr.Generator])))
	}
	monomials = slices.DeleteFunc(monomials, func(t terms.Term) bool { return field.IsZero(sums[exponents(t)]) })
	return monomials, list.Map(monomials, func(t terms.Term) exact.Number { return k.least(sums[exponents(t)]) }), nil
}

// vectors writes the coefficient of each term as a polynomial over Q in one number
// of the field, the root. In the term itself, α then stands for the generator.
func (k *Field) vectors(ctx context.Context, all []terms.Term) (parts [][]*big.Rat, root exact.Number, err error) {
	numbers := list.Map(all, func(t terms.Term) cyclotomic.Number { return t.Coefficient })
	constants, err := subfield.Of(ctx, numbers, maxGeneratorDegree)
	if err != nil {
		return nil, nil, err
	}
	den := big.NewInt(1)
	isIrrational := func(x cyclotomic.Number) bool { return x.Conductor() > 1 }
	if i := slices.IndexFunc(numbers, isIrrational); i >= 0 {
		root, den = k.interpretConstants(ctx, constants)
		if den == nil {
			return nil, nil, expr.Errorf(all[i].Column, "the coefficients need %s, which is not in %s",
				expr.Shorten(constants.Generator.String()), expr.Shorten(k.String()))
		}
	}
	for i, t := range all {
		part := constants.Coordinates[i]
		if k.p != nil && arith.Divides(k.p, arith.Denominator(part)) {
			if isIrrational(t.Coefficient) {
				return nil, nil, expr.Errorf(t.Column, "as a polynomial in %s, the coefficient has a denominator "+
					"that is 0 in characteristic %s: give a field, and write it in its generator",
					expr.Shorten(constants.Generator.String()), k.p)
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
