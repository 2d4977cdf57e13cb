package general

import (
	"context"
	"math/big"
	"slices"
	"strings"

	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/internal/algebra/finite"
	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/internal/expr"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/internal/seeded"
	"github.com/zariski-chambers/zariski/lines/internal/exact"
	"github.com/zariski-chambers/zariski/lines/internal/general/internal/charp"
	"github.com/zariski-chambers/zariski/lines/internal/general/internal/numeric"
	"github.com/zariski-chambers/zariski/lines/internal/general/internal/subfield"
	"github.com/zariski-chambers/zariski/lines/internal/numfield"
)

// interpretConstants gives a meaning to the radicals and roots of unity in an equation. It
// returns the number root/den of k that stands for their generator, or a nil den
// if there is none. A field that was not given grows to hold it.
func (k *Field) interpretConstants(ctx context.Context, constants subfield.Field, hasSymbols bool) (
	root exact.Number, den *big.Int,
) {
	name, given := constants.Name, k.letter != ""
	switch {
	case k.p != nil:
		field, factor := k.firstFactor(ctx, constants.Minimal, hasSymbols)
		if len(factor) == 2 {
			root, den = k.least(ring.Neg(field, factor[0])), big.NewInt(1)
			break
		}
		if given {
			return nil, nil
		}
		k.minimal, k.value = k.least(overPrimeField(factor)), " = "+name
		return ring.X(ring.Integers(ctx)), big.NewInt(1)
	case given:
		root, den = k.complexRoot(ctx, constants)
		if den == nil {
			return nil, nil
		}
	default:
		k.minimal, k.value, k.nonReal = constants.Minimal, " = "+name, !constants.IsReal
		k.embedding = constants.Embedding
		if strings.Contains(name, "...") { // too long to be written
			k.value = k.approximately(ctx)
		}
		return ring.X(ring.Integers(ctx)), big.NewInt(1)
	}
	var terms []string
	for j, c := range slices.Backward(root) {
		if power := arith.Power(k.scale, j); c.Sign() != 0 {
			coefficient := new(big.Rat).SetFrac(power.Mul(power, &c), den)
			terms = append(terms, expr.Product(coefficient.RatString(), expr.Power(k.letter, j)))
		}
	}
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
// of a monic polynomial. Among roots in F_p, the least one from 0 to p-1 is first. The field of
// radicals need not be normal, so for them the least degree comes before that.
func (k *Field) firstFactor(ctx context.Context, f []big.Int, byDegree bool) (ring.Ring[exact.Number], exact.Poly) {
	field := finite.Extend(finite.Big(ctx, k.p), k.minimal)
	factors := finite.Factor(field, ring.Ints(field.Ring, f), new(seeded.Source))
	return field.Ring, slices.MinFunc(factors, func(g, h exact.Poly) int {
		if byDegree && len(g) != len(h) {
			return len(g) - len(h)
		}
		return slices.CompareFunc(g, h, func(x, y exact.Number) int {
			return field.Index(ring.Neg(field.Ring, x)).Cmp(field.Index(ring.Neg(field.Ring, y)))
		})
	})
}

// complexRoot returns the number of k ⊂ C that equals the generator of the
// constants, or a nil den.
func (k *Field) complexRoot(ctx context.Context, constants subfield.Field) (root exact.Number, den *big.Int) {
	field := numfield.New(ctx, k.minimal)
	factors := field.Factor(list.Map(constants.Minimal, field.Embed), new(seeded.Source))
	factor := numeric.Vanishing(ctx, factors, k.embedding, constants.Embedding)
	if len(factor) > 2 {
		return nil, nil
	}
	linear := field.WithIntegerLead(factor)
	return ring.Neg(field, linear[0]), &linear[1][0]
}
