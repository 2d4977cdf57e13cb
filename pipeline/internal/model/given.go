package model

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/count"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/intersect"
	"github.com/zariski-chambers/zariski/intersect/curves"
	"github.com/zariski-chambers/zariski/lines"
)

// Given is the model of curves that come with their matrix.
type Given struct {
	Curves *intersect.Matrix // nil if they are too many; then there are Integral and CurveNames
	Kind   string            // as in [Facts], if there is a name for them

	// Gram is the intersection matrix of the divisors in which classes are written, or nil.
	Gram *intersect.Matrix
	// Coordinates has those of each curve. It is nil if the curves are those divisors.
	Coordinates [][]*big.Rat
	// Integral has them too, if they and Gram are short integers.
	Integral   *count.Classes
	CurveNames []string
	// Divisors has the coordinates of the further classes that have Names.
	Names    []string
	Divisors [][]*big.Rat
	// Nef names one that is nef and big, and AllNegative says that no negative curve is missing.
	Nef         string
	AllNegative bool
}

// Facts and the three methods after it are those of a [Model] that have nothing to compute.
func (g *Given) Facts() Facts {
	return Facts{Title: "Matrix", Kind: g.Kind, UsersLabels: true, OnSurface: g.Nef != "", AllNegative: g.AllNegative}
}

func (g *Given) Vectors(context.Context) (*count.Classes, error)        { return g.Integral, nil }
func (g *Given) TakeCensus(context.Context) error                       { return nil }
func (g *Given) Generation(context.Context) (*curves.Generation, error) { return nil, nil }

// Labels returns those of the matrix, if there is one.
func (g *Given) Labels(context.Context) ([]string, error) {
	if g.Curves == nil {
		return slices.Clone(g.CurveNames), nil
	}
	return g.Curves.Labels(), nil
}

// Matrix refuses if there are too many classes.
func (g *Given) Matrix(context.Context) (*intersect.Matrix, error) {
	if g.Curves == nil {
		return nil, fmt.Errorf("there are %d classes, but %s", len(g.CurveNames), MatrixLimit)
	}
	return g.Curves, nil
}

// Lines refuses.
func (g *Given) Lines(context.Context) (*lines.Set, error) {
	return nil, errors.New("this input is a matrix, not a surface, so it has no equations of lines")
}

// TakeDegree refuses.
func (g *Given) TakeDegree(int) error {
	return errors.New("curves of higher degree need the equation of a quartic, and this input is a matrix")
}

// Classes multiplies out the coordinates.
func (g *Given) Classes(ctx context.Context, selected []int) (Classes, error) {
	c := Classes{Names: slices.Clone(g.Names), Nef: g.Nef}
	for _, class := range g.Divisors {
		if err := ctx.Err(); err != nil {
			return c, err
		}
		dual := list.Of(len(class), func(k int) *big.Rat { // its products with the basis
			return dot(class, func(l int) *big.Rat { return g.Gram.At(k, l) })
		})
		times := func(other []*big.Rat) *big.Rat { return dot(other, func(k int) *big.Rat { return dual[k] }) }
		row := list.Map(selected, func(i int) *big.Rat {
			if g.Coordinates == nil {
				return dual[i]
			}
			return times(g.Coordinates[i])
		})
		c.Products = append(c.Products, append(row, list.Map(g.Divisors, times)...))
	}
	return c, nil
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
