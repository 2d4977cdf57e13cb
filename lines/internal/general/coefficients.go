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
func (k *Field) coefficients(ctx context.Context, all []terms.Term) (monomials []terms.Term, coefficients []exact.Number, err error) {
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
	field, places := ring.Over(base, k.minimal), map[[4]int]int{}
	for i, t := range all {
		c := field.Eval(list.Map(integers[:len(parts[i])], field.Embed), root)
		integers = integers[len(parts[i]):]
		exponents := [4]int(t.Monomial[:4])
		if _, ok := places[exponents]; !ok {
			places[exponents], monomials, coefficients = len(monomials), append(monomials, t), append(coefficients, nil)
		}
		sum := &coefficients[places[exponents]]
		*sum = field.Add(*sum, field.Mul(c, ring.Pow(field, field.Root(), t.Monomial[expr.Generator])))
	}
	monomials = slices.DeleteFunc(monomials, func(t terms.Term) bool { return len(coefficients[places[[4]int(t.Monomial[:4])]]) == 0 })
	coefficients = slices.DeleteFunc(coefficients, field.IsZero)
	for i := 0; i < len(coefficients) && k.p != nil; i++ {
		coefficients[i] = k.least(coefficients[i])
	}
	return monomials, coefficients, nil
}

// vectors writes the coefficient of each term as a polynomial over Q in one number
// of the field, the root. In the term itself, α then stands for the generator.
func (k *Field) vectors(ctx context.Context, all []terms.Term) (parts [][]*big.Rat, root exact.Number, err error) {
	constants := subfield.Field{Coordinates: list.Map(all, func(t terms.Term) []*big.Rat { r, _ := t.Coefficient.Rat(); return []*big.Rat{r} })}
	den := big.NewInt(1)
	if i := slices.IndexFunc(all, func(t terms.Term) bool { _, ok := t.Coefficient.Rat(); return !ok }); i >= 0 {
		if constants, err = subfield.Of(ctx, list.Map(all, func(t terms.Term) cyclotomic.Number { return t.Coefficient }), maxGeneratorDegree); err != nil {
			return nil, nil, err
		}
		if root, den = k.takeIn(ctx, constants); den == nil {
			return nil, nil, expr.Errorf(all[i].Column, "the coefficients need %s, which is not in %s",
				expr.Shorten(constants.Generator.String()), expr.Shorten(k.String()))
		}
	}
	for i, t := range all {
		part := constants.Coordinates[i]
		if k.p != nil && new(big.Int).Rem(arith.Denominator(part), k.p).Sign() == 0 {
			if _, ok := t.Coefficient.Rat(); !ok {
				return nil, nil, expr.Errorf(t.Column, "as a polynomial in %s, the coefficient has a denominator that is 0 in characteristic %s: give a field, and write it in its generator",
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
