// Package decompose computes Zariski decompositions.
//
// A pseudo-effective divisor D on a surface is in exactly one way a sum P + N of
// rational divisors such that P is nef, N is effective, P·C = 0 for every
// component C of N, and those components have a negative definite intersection
// matrix. If D is effective, its components alone determine P and N, so the result
// of [Zariski] holds on the surface whatever curves the matrix leaves out.
// [Surface.Decompose] takes any divisor, and says what it has to assume.
package decompose

import (
	"context"
	"fmt"
	"math/big"

	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/intersect"
	"github.com/zariski-chambers/zariski/intersect/internal/pairing"
)

// A Divisor has one coefficient for each curve of a matrix. On a [Surface], those
// of its classes follow.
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
	// Assumption is a sentence on which the result rests, or empty if it is proved.
	Assumption string
}

// Big reports whether the divisor is big, that is, has positive volume. One
// that is not lies on the boundary of the big cone, in no Zariski chamber.
func (z *Decomposition) Big() bool { return z.Volume.Sign() > 0 }

// Zariski decomposes the effective divisor d. It is an error if a coefficient
// is negative, or if two different curves have a negative intersection number,
// which irreducible curves never do.
func Zariski(ctx context.Context, m *intersect.Matrix, d Divisor) (*Decomposition, error) {
	if err := checkEffective(m, d); err != nil {
		return nil, err
	}
	return (&Surface{Curves: m}).Decompose(ctx, d)
}

func checkEffective(m *intersect.Matrix, d Divisor) error {
	if err := pairing.Check(d, m.Labels()); err != nil {
		return err
	}
	for i, x := range d {
		if x.Sign() < 0 {
			return fmt.Errorf("the coefficient of %q is %s, but the divisor must be effective: "+
				"no coefficient may be negative", m.Label(i), x.RatString())
		}
	}
	return nil
}

// components returns the curves whose coefficient is not 0.
func (d Divisor) components() []int {
	return list.Where(len(d), func(i int) bool { return d[i].Sign() != 0 })
}
