package pipeline

import (
	"context"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/intersect/decompose"
	"github.com/zariski-chambers/zariski/pipeline/internal/config"
)

// Divisors returns the selected curves with the further classes of the input,
// for the packages decompose and ray. Those are the config's "divisors", and H and
// K on a Del Pezzo surface or a surface with an equation.
//
// A selection keeps all classes. Negation changes the signs of a config's own
// classes too; a negated Del Pezzo surface or equation is no surface, and has none.
func (j *Job) Divisors(ctx context.Context) (*decompose.Surface, error) {
	m, err := j.Matrix(ctx)
	if err != nil {
		return nil, err
	}
	s, basis := &decompose.Surface{Curves: m}, j.config.Basis
	var selected []int
	if m.Size() > 0 {
		if selected, err = j.Selection(ctx); err != nil {
			return nil, err
		}
	}
	switch {
	case j.input.Negate && (basis == nil || basis.DelPezzo):
	case j.lines != nil:
		j.addPlaneSection(s, selected)
	case basis != nil:
		if err := addNamed(ctx, s, basis, selected, j.input.Negate); err != nil {
			return nil, err
		}
		if basis.DelPezzo {
			s.Nef, s.Complete = "H", m.Size() == j.config.Matrix.Size()
		}
	}
	return s, nil
}

// addPlaneSection adds H, and K = (d − 4)·H by adjunction.
func (j *Job) addPlaneSection(s *decompose.Surface, selected []int) {
	d := int64(j.lines.Degree())
	var degrees []int64
	for _, i := range selected {
		switch {
		case i < j.lines.Len():
			degrees = append(degrees, 1)
		case j.quartic != nil:
			degrees = append(degrees, int64(j.quartic.Degrees[i]))
		default: // an exceptional curve
			degrees = append(degrees, 0)
		}
	}
	degrees = append(degrees, d, d*(d-4))
	for _, multiple := range []int64{1, d - 4} {
		row := make([]*big.Rat, len(degrees))
		for k, degree := range degrees {
			row[k] = big.NewRat(multiple*degree, 1)
		}
		s.Products = append(s.Products, row)
	}
	s.Classes, s.Nef, s.Complete = []string{"H", "K"}, "H", j.Subject().HasAllNegativeCurves()
}

// addNamed adds the classes that have coordinates in the basis.
func addNamed(ctx context.Context, s *decompose.Surface, basis *config.Basis, selected []int, negate bool) error {
	s.Classes = slices.Clone(basis.Names)
	for _, class := range basis.Divisors {
		dual := make([]*big.Rat, len(class)) // its products with the basis
		for k := range dual {
			if dual[k] = dot(class, func(l int) *big.Rat { return basis.Gram.At(k, l) }); negate {
				dual[k].Neg(dual[k])
			}
		}
		times := func(other []*big.Rat) *big.Rat { return dot(other, func(k int) *big.Rat { return dual[k] }) }
		var row []*big.Rat
		for _, i := range selected {
			if basis.Curves == nil {
				row = append(row, dual[i])
			} else {
				row = append(row, times(basis.Curves[i]))
			}
		}
		for _, other := range basis.Divisors {
			row = append(row, times(other))
		}
		if s.Products = append(s.Products, row); ctx.Err() != nil {
			return ctx.Err()
		}
	}
	return nil
}

// dot returns Σ x[k]·y(k).
func dot(x []*big.Rat, y func(k int) *big.Rat) *big.Rat {
	sum := new(big.Rat)
	for k := range x {
		if x[k].Sign() != 0 {
			sum.Add(sum, new(big.Rat).Mul(x[k], y(k)))
		}
	}
	return sum
}
