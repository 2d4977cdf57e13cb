package separated

import (
	"context"

	"github.com/zariski-chambers/zariski/cyclotomic"
	"github.com/zariski-chambers/zariski/internal/ball"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/lines/internal/rounding"
)

// Numerical returns the coefficients of [Set.Equations] for every line, rounded.
func (s *Set) Numerical(ctx context.Context, places int) [][2][4]cyclotomic.Decimal {
	zero, minusOne := cyclotomic.Number{}.Decimal(places), cyclotomic.Int(-1).Decimal(places)
	var equations [][2][4]cyclotomic.Decimal
	s.refineUntil(ctx, uint(ball.DecimalBits(places))+startPrec, func(v view) bool {
		matrices, zeta := s.encloseLines(ctx, v), unities(s.Degree(), v.prec)
		r := rounding.Rounder{Places: places}
		vanishingAt := func(p point[ball.Ball]) [2]cyclotomic.Decimal {
			return [2]cyclotomic.Decimal{r.Round(p[1].Neg()), r.Round(p[0])}
		}
		from, to := list.Map(v.from, vanishingAt), list.Map(v.to, vanishingAt)
		for len(equations) < s.Len() && !r.Unsure {
			halt.Check(ctx)
			var rows [2][4]cyclotomic.Decimal
			if i := len(equations); s.isFirst(i) {
				a, b := s.first(i)
				rows[0] = [4]cyclotomic.Decimal{from[a][0], from[a][1], zero, zero}
				rows[1] = [4]cyclotomic.Decimal{zero, zero, to[b][0], to[b][1]}
			} else {
				m := matrices[s.second(i).element].scale(zeta[s.second(i).m])
				rows[0] = [4]cyclotomic.Decimal{r.Round(m[0][0]), r.Round(m[0][1]), minusOne, zero}
				rows[1] = [4]cyclotomic.Decimal{r.Round(m[1][0]), r.Round(m[1][1]), zero, minusOne}
			}
			if !r.Unsure {
				equations = append(equations, rows)
			}
		}
		return !r.Unsure
	})
	return equations
}

// Spans encloses two points of every line, computed with at least the given precision.
func (s *Set) Spans(ctx context.Context, prec uint) (spans [][2][4]ball.Ball) {
	s.refineUntil(ctx, prec, func(v view) bool {
		matrices, zeta := s.encloseLines(ctx, v), unities(s.Degree(), v.prec)
		zero, one := ball.Int(0, v.prec), ball.Int(1, v.prec)
		spans = list.Of(s.Len(), func(i int) [2][4]ball.Ball {
			if s.isFirst(i) {
				a, b := s.first(i)
				return [2][4]ball.Ball{{v.from[a][0], v.from[a][1], zero, zero}, {zero, zero, v.to[b][0], v.to[b][1]}}
			}
			m := matrices[s.second(i).element].scale(zeta[s.second(i).m])
			return [2][4]ball.Ball{{one, zero, m[0][0], m[1][0]}, {zero, one, m[0][1], m[1][1]}}
		})
		return true
	})
	return spans
}
