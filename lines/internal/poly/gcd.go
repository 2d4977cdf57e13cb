package poly

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/cyclotomic"
	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/internal/algebra/residue"
	"github.com/zariski-chambers/zariski/internal/algebra/ring"
)

// GCD returns the monic greatest common divisor of f ≠ 0 and g.
//
// Modulo a prime that keeps the degree of f, the degree of the gcd can only
// rise. So a common divisor of that degree is the gcd. One is guessed from its
// residues and then checked by exact division; nothing rests on the guess.
// In a field that [CheckField] refuses, any gcd other than 1 is an error. If ctx
// ends, it unwinds as in package halt.
func GCD(ctx context.Context, f, g Poly) (Poly, error) {
	f, g = f.Integral(), g.Integral()
	n := arith.LCM(f.conductor(), g.conductor())
	var guess *arith.Lift
	tooLarge, tries := CheckField(slices.Concat(f, g)...), 0
	for field := range residue.Fields(n, residue.Large) {
		if tries++; tooLarge != nil && tries > 3 {
			return nil, tooLarge
		}
		images := gcdImages(ctx, field, n, f, g, tooLarge != nil)
		if images == nil {
			continue
		}
		degree := len(images[1%n]) - 1
		if degree == 0 {
			return One(), nil
		}
		if tooLarge != nil {
			continue
		}
		candidate := f
		if degree < f.Degree() {
			size := (degree + 1) * n
			if guess == nil || size < len(guess.Values) {
				guess = arith.NewLift(size)
			}
			if size > len(guess.Values) || guess.Add(traces(field, images, degree), field.P) {
				continue
			}
			candidate = fromTraces(guess.Values, n)
		}
		if candidate.Degree() != degree {
			continue
		}
		if candidate = candidate.Monic(); candidate.divides(g) && candidate.divides(f) {
			return candidate, nil
		}
	}
	return nil, errors.New("the coefficients are too large for a greatest common divisor")
}

func (f Poly) divides(g Poly) bool {
	_, ok := g.Quo(f.Integral())
	return ok
}

// gcdImages returns, at each k prime to n, the gcd modulo the prime when ζ_n is
// replaced by ζ_n^k. It is scaled to the leading coefficient of f, which makes
// the true gcd integral (Gauss's lemma). The result is nil if the prime is seen
// to be bad. With firstOnly, or if the first gcd is constant, the others are
// left out.
func gcdImages(ctx context.Context, field residue.Field, n int, f, g Poly, firstOnly bool) [][]uint64 {
	images, word := make([][]uint64, n), ring.Word(ctx, field.P)
	for k := range n {
		if arith.GCD(k, n) != 1 {
			continue
		}
		conjugate := field.Conjugate(k)
		a, _ := residue.Reduce(conjugate, f)
		b, _ := residue.Reduce(conjugate, g)
		lead := a[f.Degree()]
		if lead == 0 {
			return nil
		}
		images[k] = ring.Scale(word, lead, ring.GCD(word, a, ring.Trim(word, b)))
		if len(images[k]) != len(images[1%n]) {
			return nil
		}
		if firstOnly || len(images[k]) == 1 {
			break
		}
	}
	return images
}

// traces returns, for each coefficient c of a polynomial over Z[ζ_n] with the
// given images, the residues of the integers Tr(c·ζ_n^-j) for 0 ≤ j < n.
func traces(field residue.Field, images [][]uint64, degree int) []uint64 {
	n := len(images)
	sums := make([]uint64, (degree+1)*n)
	for k, image := range images {
		for i, c := range image {
			for j := range n {
				sums[i*n+j] = (sums[i*n+j] + c*field.Zeta(-j*k)) % field.P
			}
		}
	}
	return sums
}

// fromTraces returns n times the polynomial with the given [traces], since
// n·c = Σ Tr(c·ζ_n^-j)·ζ_n^j.
func fromTraces(values []big.Int, n int) Poly {
	var coefficients []cyclotomic.Number
	for chunk := range slices.Chunk(values, n) {
		coefficients = append(coefficients, combination(chunk, n, big.NewInt(1)))
	}
	return New(coefficients...)
}

// Without returns f ≠ 0 with each root once, and without the roots of g.
func (f Poly) Without(ctx context.Context, g Poly) (Poly, error) {
	repeated, err := GCD(ctx, f, f.Derivative())
	if err != nil {
		return nil, err
	}
	f, _ = f.Quo(repeated)
	shared, err := GCD(ctx, f, g)
	if err != nil {
		return nil, err
	}
	f, _ = f.Quo(shared)
	return f, nil
}
