package lines

import (
	"context"
	"fmt"

	"github.com/zariski-chambers/zariski/cyclotomic"
	"github.com/zariski-chambers/zariski/internal/ball"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/lines/internal/p3"
)

// MaxPlaces is the most decimal places that [Set.Numerical] gives.
const MaxPlaces = 10_000

// tieBits is how much finer than the last place a ball must be before a value
// that still rounds both ways is taken to be exactly halfway.
const tieBits = 256

// Numerical returns the coefficients of [Set.Equations] for every line, on
// any route, rounded to the given number of places after the decimal point,
// halves away from zero. The rounding is proved, with one exception that balls
// cannot avoid: a value within 2^-256 units of the last place of a half counts
// as that half.
//
// On the general route the equations are those of [Set.Orbits], scaled so that
// each has -1 at a coordinate that the other lacks. It is an error if the
// characteristic is not 0.
func (s *Set) Numerical(ctx context.Context, places int) ([][2][4]cyclotomic.Decimal, error) {
	if err := checkPlaces(places); err != nil {
		return nil, err
	}
	zero, minusOne := cyclotomic.Number{}.Decimal(places), cyclotomic.Int(-1).Decimal(places)
	if g := s.general; g != nil {
		all, err := g.rounded(ctx, g.placed, places)
		return list.Map(all, func(l p3.Line[cyclotomic.Decimal]) [2][4]cyclotomic.Decimal { return l.Equations(zero, minusOne) }), err
	}
	equations := make([][2][4]cyclotomic.Decimal, s.Len())
	finished := make([]bool, s.Len())
	err := s.zoom(ctx, uint(ball.DecimalBits(places))+startPrec, func(v view) (bool, error) {
		matrices, err := s.encloseLines(ctx, v)
		if err != nil {
			return false, err
		}
		r := rounder{places: places}
		from, to, zeta := r.rootForms(v.from), r.rootForms(v.to), unities(s.Degree(), v.prec)
		for i := range equations {
			if err := ctx.Err(); err != nil {
				return false, err
			}
			switch {
			case r.unsure:
				return false, nil
			case finished[i]:
			case s.isFirst(i):
				a, b := s.first(i)
				equations[i] = [2][4]cyclotomic.Decimal{{from[a][0], from[a][1], zero, zero}, {zero, zero, to[b][0], to[b][1]}}
			default:
				line := s.second(i)
				m := matrices[line.element].scale(zeta[line.m])
				equations[i] = [2][4]cyclotomic.Decimal{
					{r.round(m[0][0]), r.round(m[0][1]), minusOne, zero},
					{r.round(m[1][0]), r.round(m[1][1]), zero, minusOne},
				}
			}
			finished[i] = finished[i] || !r.unsure
		}
		return !r.unsure, nil
	})
	if err != nil {
		return nil, err
	}
	return equations, nil
}

func checkPlaces(places int) error {
	if places < 0 || places > MaxPlaces {
		return fmt.Errorf("the number of decimal places must be between 0 and %d, not %d", MaxPlaces, places)
	}
	return nil
}

// A rounder turns balls into decimals, and notes if one was too wide.
type rounder struct {
	places int
	unsure bool
}

func (r *rounder) round(z ball.Ball) cyclotomic.Decimal {
	re, reCertain := z.Real(r.places)
	im, imCertain := z.Imag(r.places)
	if !reCertain || !imCertain {
		r.unsure = r.unsure || !z.Radius().Less(ball.NewSize(0.5, -ball.DecimalBits(r.places)-tieBits))
	}
	return cyclotomic.Decimal{Re: re, Im: im}
}

// rootForms returns the linear forms that vanish at the points.
func (r *rounder) rootForms(points []point[ball.Ball]) [][2]cyclotomic.Decimal {
	forms := make([][2]cyclotomic.Decimal, len(points))
	for i, p := range points {
		forms[i] = [2]cyclotomic.Decimal{r.round(p[1].Neg()), r.round(p[0])}
	}
	return forms
}
