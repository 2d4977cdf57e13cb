// Package decompose computes Zariski decompositions of effective divisors.
//
// An effective divisor D on a surface is in exactly one way a sum P + N of
// effective rational divisors such that P is nef, P·C = 0 for every component C
// of N, and the components of N have a negative definite intersection matrix.
// The components of D alone determine P and N, so the result holds on the
// surface whatever curves the matrix leaves out.
package decompose

import (
	"context"
	"fmt"
	"math/big"

	"github.com/zariski-chambers/zariski/internal/arith"
	"github.com/zariski-chambers/zariski/intersect"
)

// A Divisor has one coefficient for each curve of a matrix.
type Divisor []*big.Rat

// A Decomposition is the Zariski decomposition D = P + N. Curves are numbered
// from 0 and listed in ascending order.
type Decomposition struct {
	Positive, Negative Divisor
	// Support lists the components of N. If D is big, they support its
	// Zariski chamber.
	Support []int
	// Null lists the curves of the matrix with P·C = 0. It contains Support.
	// If D is big and Null is larger, D lies on the boundary of its chamber.
	Null []int
	// Volume is P². It is never negative.
	Volume *big.Rat
}

// Big reports whether the divisor is big, that is, has positive volume. One
// that is not lies on the boundary of the big cone, in no Zariski chamber.
func (z *Decomposition) Big() bool { return z.Volume.Sign() > 0 }

// Zariski decomposes the effective divisor d. It is an error if a coefficient
// is negative, or if two different curves have a negative intersection number,
// which irreducible curves never do.
func Zariski(ctx context.Context, m *intersect.Matrix, d Divisor) (*Decomposition, error) {
	if err := checkCurves(m); err != nil {
		return nil, err
	}
	if err := checkEffective(m, d); err != nil {
		return nil, err
	}
	negative, err := negativePart(ctx, m, d)
	if err != nil {
		return nil, err
	}
	z := &Decomposition{Positive: make(Divisor, len(d)), Negative: negative, Support: negative.components(), Volume: new(big.Rat)}
	for i := range d {
		z.Positive[i] = new(big.Rat).Sub(d[i], negative[i])
	}
	for i, x := range z.Positive.products(m) {
		if x.Sign() == 0 {
			z.Null = append(z.Null, i)
		}
		z.Volume.Add(z.Volume, x.Mul(x, z.Positive[i]))
	}
	return z, nil
}

func checkCurves(m *intersect.Matrix) error {
	for i := range m.Size() {
		for j := i + 1; j < m.Size(); j++ {
			if x, ok := m.Int64At(i, j); x < 0 || !ok && m.At(i, j).Sign() < 0 {
				return fmt.Errorf("row %d, column %d: %q and %q have intersection number %s, but that of two different irreducible curves is never negative",
					i+1, j+1, m.Label(i), m.Label(j), m.At(i, j).RatString())
			}
		}
	}
	return nil
}

func checkEffective(m *intersect.Matrix, d Divisor) error {
	if len(d) != m.Size() {
		return fmt.Errorf("the divisor has %d coefficients for %d curves", len(d), m.Size())
	}
	for i, x := range d {
		if x == nil {
			return fmt.Errorf("the coefficient of %q is missing", m.Label(i))
		}
		if x.Sign() < 0 {
			return fmt.Errorf("the coefficient of %q is %s, but the divisor must be effective: no coefficient may be negative", m.Label(i), x.RatString())
		}
	}
	return nil
}

func zeroDivisor(curves int) Divisor {
	d := make(Divisor, curves)
	for i := range d {
		d[i] = new(big.Rat)
	}
	return d
}

// components returns the curves whose coefficient is not 0.
func (d Divisor) components() []int {
	var curves []int
	for i, x := range d {
		if x.Sign() != 0 {
			curves = append(curves, i)
		}
	}
	return curves
}

// products returns the intersection number of d with every curve.
func (d Divisor) products(m *intersect.Matrix) []*big.Rat {
	// With the denominators of d taken out, most sums stay among the integers.
	denominator := arith.Denominator(d)
	products := zeroDivisor(m.Size())
	for _, j := range d.components() {
		coefficient := new(big.Rat).SetInt(arith.Scale(new(big.Int), d[j], denominator))
		for i, sum := range products {
			if x, ok := m.Int64At(j, i); !ok || x != 0 {
				term := m.At(j, i)
				sum.Add(sum, term.Mul(term, coefficient))
			}
		}
	}
	for _, sum := range products {
		sum.Quo(sum, new(big.Rat).SetInt(denominator))
	}
	return products
}
