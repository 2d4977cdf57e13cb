package numeric

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/internal/ball"
	"github.com/zariski-chambers/zariski/internal/dynkin"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/lines/internal/exact"
	"github.com/zariski-chambers/zariski/lines/internal/general/internal/germ"
	"github.com/zariski-chambers/zariski/lines/internal/p3"
)

// Attach returns [exact.Lines.Attached] for the surface f = 0, given the type of each orbit
// of points and the sum of all depths. Enclosures bound each depth from above, and the
// precision rises until the bounds have that sum.
func Attach(ctx context.Context, f p3.Form[exact.Number], lines, points []Orbit, types []dynkin.Type, depth int) [][]int {
	lines, points = slices.Clone(lines), slices.Clone(points)
	for prec := uint(StartPrec); len(points) > 0; prec *= 2 {
		alpha := points[0].alpha(ctx, prec)
		form := p3.Map(f, func(c exact.Number) *ball.Ball { return pointer(Enclose(ctx, exact.Poly{c}, alpha, prec)[0], len(c)) })
		surface := germ.NewSurface(balls(ctx, prec), func(z *ball.Ball) bool { return z == nil || z.MayBeZero() }, form)
		var all []p3.Line[*ball.Ball]
		for i := range lines {
			lines[i] = lines[i].Refine(ctx, prec)
			all = append(all, lines[i].pointers()...)
		}
		var attached [][]int
		sum, certain := 0, true
		for i := range points {
			points[i] = points[i].Refine(ctx, prec)
			for _, p := range points[i].pointers() {
				curves, part, ok := surface.Attach([4]*ball.Ball(p.Coordinates), types[i], all)
				attached, sum, certain = append(attached, curves), sum+part, certain && ok
			}
		}
		if certain && sum < depth {
			halt.Stop(errors.New("internal error: the lines meet the singular points less deeply than modulo a prime"))
		} else if certain && sum == depth {
			return attached
		}
	}
	return nil
}

// pointer returns nil for the value of a polynomial without coefficients.
func pointer(z ball.Ball, coefficients int) *ball.Ball {
	if coefficients == 0 {
		return nil
	}
	return &z
}

// pointers returns the members with the coordinates of the ring [balls].
func (o Orbit) pointers() []p3.Line[*ball.Ball] {
	return list.Map(o.Members, func(m Member) p3.Line[*ball.Ball] {
		line := p3.Line[*ball.Ball]{Cell: m.Cell}
		for i, z := range m.Coordinates {
			line.Coordinates = append(line.Coordinates, pointer(z, len(o.Coordinates[i])))
		}
		return line
	})
}

// balls returns enclosures as a ring. Only nil counts as 0 there, so no term is dropped in doubt.
func balls(ctx context.Context, prec uint) ring.Ring[*ball.Ball] {
	return ring.Of(ctx, ring.Operations[ball.Ball]{
		Int: func(x *big.Int) *ball.Ball { return new(ball.BigInt(x, prec)) },
		Add: func(x, y *ball.Ball) *ball.Ball { return new(x.Add(*y)) },
		Mul: func(x, y *ball.Ball) *ball.Ball { return new(x.Mul(*y)) },
		Neg: func(x *ball.Ball) *ball.Ball { return new(x.Neg()) },
		Inv: func(x *ball.Ball) *ball.Ball { return new(x.Inv()) },
	})
}
