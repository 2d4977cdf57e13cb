package lines

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/zariski-chambers/zariski/cyclotomic"
	"github.com/zariski-chambers/zariski/internal/ball"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/lines/internal/general"
	"github.com/zariski-chambers/zariski/lines/internal/separated"
	"github.com/zariski-chambers/zariski/lines/internal/terms"
)

// ErrNotGeneral is wrapped by the error of [Set.AsGeneral] for a surface that the general route does not take.
var ErrNotGeneral = errors.New("the surface is beyond the general route")

// AsGeneral returns the same curves as the [General] route finds them, which gives their Galois
// orbits and the numbers of rational and real lines. Curve i of the result is curve numbers[i] of s.
//
// On φ = ψ this is a new search, which takes longer than the first. Its field is the one of the
// [Source], or else the least that holds the forms.
func (s *Set) AsGeneral(ctx context.Context, options Options) (_ *Set, numbers []int, err error) {
	found, ok := s.finding.(*separated.Set)
	if !ok {
		return s, list.Range[int](s.Curves()), nil
	}
	if s.Degree() > general.MaxDegree {
		return nil, nil, fmt.Errorf("%w: its degree is above the limit of %d", ErrNotGeneral, general.MaxDegree)
	}
	defer halt.Catch(&err)
	e := &Equation{coordinates: s.frame.names}
	e.general, err = general.New(ctx, s.frame.field, s.terms(), e.coordinates)
	if err != nil {
		return nil, nil, cmp.Or(ctx.Err(), fmt.Errorf("%w: %w", ErrNotGeneral, err))
	}
	twin, err := e.Find(ctx, options)
	if err != nil {
		return nil, nil, err
	}
	return twin, match(ctx, twin.finding.(*general.Set), found, s.frame), nil
}

// terms returns those of φ − ψ, in the coordinates.
func (s *Set) terms() terms.Equation {
	sides, _ := s.Sides()
	e := terms.Equation{Variables: s.frame.names[:], Products: [][]int{nil}}
	for side, form := range []Form{sides.Phi, sides.Psi} {
		for k, c := range form.Coefficients() {
			t := terms.Term{Coefficient: c.Mul(cyclotomic.Int(int64(1 - 2*side)))}
			t.Monomial[sides.Places[2*side]], t.Monomial[sides.Places[2*side+1]] = form.Degree()-k, k
			e.Terms = append(e.Terms, t)
		}
	}
	return e
}

// match returns the number in one list of all lines of each line in the other. The precision rises
// until enclosures rule out all candidates but one.
func match(ctx context.Context, from *general.Set, to *separated.Set, f frame) []int {
	const startPrec = 128
	moved := func(points [2][4]ball.Ball) [2][4]ball.Ball { return inFrame(f, points) }
	all := list.Range[int](to.Len())
	candidates := list.Of(from.Len(), func(int) []int { return slices.Clone(all) })
	for prec := uint(startPrec); slices.ContainsFunc(candidates, func(c []int) bool { return len(c) > 1 }); prec *= 2 {
		spans := list.Map(to.Spans(ctx, prec), moved)
		for i, planes := range from.Planes(ctx, prec) {
			halt.Check(ctx)
			candidates[i] = slices.DeleteFunc(candidates[i], func(j int) bool { return isOff(spans[j], planes) })
		}
	}
	if from.Len() != to.Len() || slices.ContainsFunc(candidates, func(c []int) bool { return len(c) == 0 }) {
		halt.Stop(errors.New("internal error: the two routes find different lines"))
	}
	return slices.Concat(candidates...)
}

// isOff reports true only if one of the points is outside one of the planes.
func isOff(points, planes [2][4]ball.Ball) bool {
	for k := range 4 {
		point, plane := points[k/2], planes[k%2]
		sum := point[0].Mul(plane[0])
		for v := 1; v < len(point); v++ {
			sum = sum.Add(point[v].Mul(plane[v]))
		}
		if !sum.MayBeZero() {
			return true
		}
	}
	return false
}
