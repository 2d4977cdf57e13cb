package general

import (
	"context"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/internal/algebra/finite"
	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/internal/ball"
	"github.com/zariski-chambers/zariski/internal/expr"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/internal/seeded"
	"github.com/zariski-chambers/zariski/lines/internal/exact"
	"github.com/zariski-chambers/zariski/lines/internal/general/internal/charp"
	"github.com/zariski-chambers/zariski/lines/internal/general/internal/numeric"
	"github.com/zariski-chambers/zariski/lines/internal/general/internal/subfield"
	"github.com/zariski-chambers/zariski/lines/internal/numfield"
)

// interpretConstants gives a meaning to the square roots and roots of unity in an equation. It
// returns the number root/den of k that stands for their generator, or a nil den
// if there is none. A field that was not given grows to hold it.
func (k *Field) interpretConstants(ctx context.Context, constants subfield.Field) (root exact.Number, den *big.Int) {
	generator, given := constants.Generator, k.letter != ""
	switch {
	case k.p != nil:
		field, factor := k.firstFactor(ctx, constants.Minimal)
		if len(factor) == 2 {
			root, den = k.least(ring.Neg(field, factor[0])), big.NewInt(1)
			break
		}
		if given {
			return nil, nil
		}
		k.minimal, k.value = k.least(overPrimeField(factor)), " = "+generator.String()
		return ring.X(ring.Integers(ctx)), big.NewInt(1)
	case given:
		root, den = k.complexRoot(ctx, constants)
		if den == nil {
			return nil, nil
		}
	default:
		k.minimal, k.value, k.nonReal = constants.Minimal, " = "+generator.String(), !generator.Equal(generator.Conj())
		k.embedding = func(_ context.Context, prec uint) ball.Ball { return ball.Of(generator, prec) }
		return ring.X(ring.Integers(ctx)), big.NewInt(1)
	}
	var terms []string
	for j, c := range slices.Backward(root) {
		if power := arith.Power(k.scale, j); c.Sign() != 0 {
			coefficient := new(big.Rat).SetFrac(power.Mul(power, &c), den)
			terms = append(terms, expr.Product(coefficient.RatString(), expr.Power(k.letter, j)))
		}
	}
	name := generator.String()
	if name == k.letter { // i
		name = "E(4)"
	}
	k.constant = name + " = " + expr.Sum(terms)
	return root, den
}

// overPrimeField returns the integers of a polynomial whose coefficients lie in Z or F_p.
func overPrimeField(f exact.Poly) []big.Int {
	return list.Map(f, func(c exact.Number) big.Int { return ring.At(c, 0) })
}

// least returns the residues of least absolute value, and x itself in characteristic 0.
func (k *Field) least(x []big.Int) []big.Int {
	if k.p == nil {
		return x
	}
	return list.Map(x, func(c big.Int) big.Int { return charp.Least(&c, k.p) })
}

// firstFactor returns the finite field k, and the first irreducible factor over it
// of a monic polynomial. Among roots in F_p, the least one from 0 to p-1 is first.
func (k *Field) firstFactor(ctx context.Context, f []big.Int) (ring.Ring[exact.Number], exact.Poly) {
	field := finite.Extend(finite.Big(ctx, k.p), k.minimal)
	factors := finite.Factor(field, ring.Ints(field.Ring, f), new(seeded.Source))
	return field.Ring, slices.MinFunc(factors, func(g, h exact.Poly) int {
		return slices.CompareFunc(g, h, func(x, y exact.Number) int {
			return field.Index(ring.Neg(field.Ring, x)).Cmp(field.Index(ring.Neg(field.Ring, y)))
		})
	})
}

// complexRoot returns the number of k ⊂ C that equals the generator of the
// constants, or a nil den. Their field is normal, so k holds all conjugates of the
// generator or none. The precision rises until the others are ruled out.
func (k *Field) complexRoot(ctx context.Context, constants subfield.Field) (root exact.Number, den *big.Int) {
	field := numfield.New(ctx, k.minimal)
	factors := field.Factor(list.Map(constants.Minimal, field.Embed), new(seeded.Source))
	if len(factors[0]) > 2 {
		return nil, nil
	}
	for prec := uint(numeric.StartPrec); len(factors) > 1; prec *= 2 {
		alpha, value := k.embedding(ctx, prec), ball.Of(constants.Generator, prec)
		factors = slices.DeleteFunc(factors, func(f exact.Poly) bool {
			return !numeric.Enclose(ctx, f, alpha, prec).At(value).MayBeZero()
		})
	}
	linear := field.WithIntegerLead(factors[0])
	return ring.Neg(field, linear[0]), &linear[1][0]
}
