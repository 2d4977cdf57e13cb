package lines

import (
	"context"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/cyclotomic"
	"github.com/zariski-chambers/zariski/internal/ball"
	"github.com/zariski-chambers/zariski/internal/expr"
	"github.com/zariski-chambers/zariski/lines/internal/charp"
	"github.com/zariski-chambers/zariski/lines/internal/exact"
	"github.com/zariski-chambers/zariski/lines/internal/ring"
	"github.com/zariski-chambers/zariski/lines/internal/subfield"
)

// coefficients returns a term for each monomial whose coefficient is not 0 in the
// field, and those coefficients times a common integer. If no field was given, it
// finds the least one.
func (k *Field) coefficients(ctx context.Context, terms []term) (monomials []term, coefficients []exact.Number, err error) {
	parts, err := k.vectors(ctx, terms)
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
	for i, t := range terms {
		c := ring.Trim(base, integers[:len(parts[i])])
		integers = integers[len(parts[i]):]
		exponents := [4]int(t.Monomial[:4])
		if _, ok := places[exponents]; !ok {
			places[exponents], monomials, coefficients = len(monomials), append(monomials, t), append(coefficients, nil)
		}
		sum := &coefficients[places[exponents]]
		*sum = field.Add(*sum, field.Mul(c, ring.Pow(field, field.Root(), t.Monomial[expr.Generator])))
	}
	monomials = slices.DeleteFunc(monomials, func(t term) bool { return len(coefficients[places[[4]int(t.Monomial[:4])]]) == 0 })
	coefficients = slices.DeleteFunc(coefficients, field.IsZero)
	for i := 0; i < len(coefficients) && k.p != nil; i++ {
		coefficients[i] = ring.Map(coefficients[i], func(x big.Int) big.Int { return charp.Least(&x, k.p) })
	}
	return monomials, coefficients, nil
}

// vectors writes each term's coefficient as a polynomial in α over Q, for a term
// in which α stands for the generator.
func (k *Field) vectors(ctx context.Context, terms []term) (parts [][]*big.Rat, err error) {
	for _, t := range terms {
		r, ok := t.Coefficient.Rat()
		switch {
		case ok && k.p != nil && new(big.Int).Rem(r.Denom(), k.p).Sign() == 0:
			return nil, expr.Errorf(t.Column, "a denominator is 0 in characteristic %s", k.p)
		case ok:
			power := new(big.Int).Exp(k.scale, big.NewInt(int64(t.Monomial[expr.Generator])), nil)
			parts = append(parts, []*big.Rat{new(big.Rat).Quo(r, new(big.Rat).SetInt(power))})
		case k.letter != "" && k.p != nil:
			return nil, k.ambiguous(t)
		case k.letter != "":
			return nil, expr.Errorf(t.Column, "%s is not rational: beside a field, write all coefficients in its generator %s",
				expr.Shorten(t.Coefficient.String()), expr.Shorten(k.letter))
		default:
			parts, err = k.generate(ctx, ring.Map(terms, func(t term) cyclotomic.Number { return t.Coefficient }))
			// Only one prime of the field may lie over p.
			if err == nil && k.p != nil && k.setFinite(ctx, k.minimal) != nil {
				return nil, k.ambiguous(t)
			}
			return parts, err
		}
	}
	return parts, nil
}

func (k *Field) ambiguous(t term) error {
	return expr.Errorf(t.Column, "%s has no fixed meaning in characteristic %s: write it in the generator of a field, or as an integer",
		expr.Shorten(t.Coefficient.String()), k.p)
}

// generate makes k the field that cyclotomic numbers generate, and writes them in it.
func (k *Field) generate(ctx context.Context, all []cyclotomic.Number) ([][]*big.Rat, error) {
	field, err := subfield.Of(ctx, all, maxGeneratorDegree)
	if err != nil {
		return nil, err
	}
	k.minimal, k.value, k.nonReal = field.Minimal, " = "+field.Generator.String(), !field.Generator.Equal(field.Generator.Conj())
	k.embedding = func(_ context.Context, prec uint) ball.Ball { return ball.Of(field.Generator, prec) }
	return field.Coordinates, nil
}

// nameGenerator finds a letter for a generator that has none.
func (k *Field) nameGenerator(coordinates []string) {
	if k.letter == "" && k.Degree() > 1 {
		k.letter = freeLetter("abcdg", coordinates)
	}
}
