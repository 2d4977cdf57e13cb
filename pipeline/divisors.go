package pipeline

import (
	"context"
	"math/big"

	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/intersect/decompose"
)

// Divisors returns the selected curves with the further classes of the input,
// for the packages decompose and ray. Those are the config's "divisors", and H and
// K on a Del Pezzo surface or a surface with an equation.
//
// A selection keeps all classes. Negation changes the signs of a config's own
// classes too; a negated Del Pezzo surface or equation is no surface, and has none.
func (j *Job) Divisors(ctx context.Context) (_ *decompose.Surface, err error) {
	defer halt.Catch(&err)
	m, err := j.Matrix(ctx)
	if err != nil {
		return nil, err
	}
	selected, err := j.Selection(ctx)
	if err != nil {
		return nil, err
	}
	c, err := j.model.Classes(ctx, selected)
	switch {
	case err != nil:
		return nil, err
	case j.input.Negate && c.Nef != "":
		return &decompose.Surface{Curves: m}, nil
	case j.input.Negate:
		for k, row := range c.Products {
			c.Products[k] = list.Map(row, func(x *big.Rat) *big.Rat { return new(big.Rat).Neg(x) })
		}
	}
	return &decompose.Surface{
		Curves: m, Classes: c.Names, Products: c.Products, Nef: c.Nef, Complete: j.Subject().allNegative,
		Through: c.Through,
	}, nil
}
