// Package subfield finds the number field that cyclotomic numbers generate.
package subfield

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/cyclotomic"
	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/internal/algebra/intmat"
	"github.com/zariski-chambers/zariski/internal/algebra/residue"
	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
)

// A Field is Q(Generator). For Q itself, only the coordinates are set.
type Field struct {
	Generator   cyclotomic.Number // an algebraic integer
	Minimal     []big.Int         // its polynomial
	Coordinates [][]*big.Rat      // of the numbers, in its powers
}

// Of returns the least field that holds the numbers. It obeys the context as
// package halt describes.
//
// The automorphisms that fix the residues of the numbers include those that fix
// the numbers, so their fixed field is no larger than the one sought. It is that
// field if the numbers can be written in it. The trace of ζ_n generates it, when n
// is its conductor.
func Of(ctx context.Context, numbers []cyclotomic.Number, maxDegree int) (Field, error) {
	n := residue.Conductor(math.MaxInt, numbers...)
	if n == 1 {
		coordinates := list.Map(numbers, func(x cyclotomic.Number) []*big.Rat {
			r, _ := x.Rat()
			return []*big.Rat{r}
		})
		return Field{Coordinates: coordinates}, nil
	}
	for prime := range residue.Fields(n, residue.Large) {
		residues, ok := residue.Reduce(prime, numbers)
		if !ok {
			continue
		}
		var periods, ones []cyclotomic.Number
		for k := 1; k < n; k++ {
			halt.Check(ctx)
			if arith.GCD(k, n) == 1 && fixes(prime.Conjugate(k), numbers, residues) {
				periods, ones = append(periods, cyclotomic.RootOfUnity(n, k)), append(ones, cyclotomic.Int(1))
			}
		}
		degree := arith.Totient(n) / len(periods)
		if degree > maxDegree {
			return Field{}, fmt.Errorf("the coefficients generate a field of degree %d or more, above the limit of %d", degree, maxDegree)
		}
		generator := cyclotomic.Dot(periods, ones)
		if degree == 2 && n%2 == 1 && n > 3 {
			generator = generator.Add(generator).Sub(cyclotomic.Int(int64(1 - 2*(len(arith.PrimeFactors(n))%2)))) // √±n
		}
		if field, ok := write(ctx, numbers, generator, n, degree); ok {
			return field, nil
		}
	}
	return Field{}, errors.New("internal error: no prime shows the field of the coefficients")
}

func fixes(prime residue.Field, numbers []cyclotomic.Number, residues []uint64) bool {
	for i := range numbers {
		if image, _ := residue.Reduce(prime, numbers[i:i+1]); image[0] != residues[i] {
			return false
		}
	}
	return true
}

// write expresses the numbers and the next power in the first powers of the
// generator. It reports false if they are dependent, or do not suffice.
func write(ctx context.Context, numbers []cyclotomic.Number, generator cyclotomic.Number, n, degree int) (Field, bool) {
	powers := list.Iterate(degree+1, cyclotomic.Int(1), func(power cyclotomic.Number) cyclotomic.Number {
		halt.Check(ctx)
		return power.Mul(generator)
	})
	vectors := list.Map(powers[:degree], func(x cyclotomic.Number) []*big.Rat { return x.Coefficients(n) })
	// Columns that are independent modulo a prime determine the coordinates.
	word := ring.Word(ctx, 1<<61-1)
	columns := ring.Echelon(word, list.Map(vectors, func(v []*big.Rat) []uint64 {
		return list.Map(v, func(x *big.Rat) uint64 { return word.Int(x.Num()) })
	}))
	if len(columns) < degree {
		return Field{}, false
	}
	pick := func(v []*big.Rat, den *big.Int) []big.Int { return intmat.Integral(list.Pick(v, columns), den) }
	square := list.Map(vectors, func(v []*big.Rat) []big.Int { return pick(v, big.NewInt(1)) })
	adjugate, det := intmat.Matrix(square).Invert(ctx)
	field := Field{Generator: generator}
	for _, x := range slices.Concat(powers[degree:], numbers) {
		halt.Check(ctx)
		den := new(big.Int).Mul(det, x.Denominator())
		c := list.Map(adjugate.Combine(pick(x.Coefficients(n), x.Denominator())), func(y big.Int) *big.Rat { return new(big.Rat).SetFrac(&y, den) })
		if !cyclotomic.Dot(list.Map(c, cyclotomic.Rat), powers[:degree]).Equal(x) {
			return Field{}, false
		}
		field.Coordinates = append(field.Coordinates, c)
	}
	field.Minimal = append(list.Map(field.Coordinates[0], func(c *big.Rat) big.Int { return *new(big.Int).Neg(c.Num()) }), *big.NewInt(1))
	field.Coordinates = field.Coordinates[1:]
	return field, true
}
