package separated

import (
	"context"

	"github.com/zariski-chambers/zariski/internal/ball"
	"github.com/zariski-chambers/zariski/internal/halt"
)

// Incidence returns a function that reports whether two lines are distinct and meet.
//
//   - Two lines of the first type meet if they share a root.
//   - Ls_t meets the lines of an element that takes root s to root t.
//   - Lines of the second type with matrices A and B meet if det(1 - A⁻¹B) = 0.
//     Now A⁻¹B fixes φ, and has a finite order N ≤ d²: its order on P¹ is at
//     most d, as it permutes d ≥ 3 points, and a scalar that fixes φ has an order
//     that divides d. So the determinant is a product of two factors 1 - ζ_N^k,
//     and is 0 or at least 4·sin²(π/N) ≥ 16/d⁴ in modulus. A ball tells which.
func (s *Set) Incidence(ctx context.Context) func(i, j int) bool {
	d, meets := s.Degree(), s.secondsMeeting(ctx)
	return func(i, j int) bool {
		i, j = min(i, j), max(i, j)
		switch iFirst, jFirst := s.isFirst(i), s.isFirst(j); {
		case i == j:
			return false
		case jFirst:
			return i/d == j/d || i%d == j%d
		case iFirst:
			from, to := s.first(i)
			return s.group[s.second(j).element].images[from] == to
		}
		a, b := s.second(i), s.second(j)
		if a.element < b.element {
			a, b = b, a
		}
		return meets[a.element][b.element][(b.m-a.m+d)%d]
	}
}

// secondsMeeting returns a table that is computed once. The lines (g, m) and (h, n) with g ≥ h meet if
// meets[g][h][(n-m) mod d].
func (s *Set) secondsMeeting(ctx context.Context) [][][]bool {
	if known := s.meets.Load(); known != nil {
		return *known
	}
	meets := make([][][]bool, len(s.group))
	s.refineUntil(ctx, 0, func(v view) bool {
		matrices, zeta := s.encloseLines(ctx, v), unities(s.Degree(), v.prec)
		for g, a := range matrices {
			halt.Check(ctx)
			meets[g] = make([][]bool, g+1)
			inverseDet := a.det().Inv()
			for h, b := range matrices[:g+1] {
				meets[g][h] = hasFixedVector(b.over(a).scale(inverseDet), zeta)
				if meets[g][h] == nil {
					return false
				}
			}
		}
		return true
	})
	s.meets.Store(&meets)
	return meets
}

// hasFixedVector decides for each of the d roots of unity ζ whether
// det(1 - ζ·m) is 0, given that it is otherwise at least 16/d⁴ in modulus. It
// returns nil if m is too coarse.
func hasFixedVector(m matrix[ball.Ball], zeta []ball.Ball) []bool {
	d := float64(len(zeta))
	gap := ball.NewSize(15/(d*d*d*d), 0) // 15, to be below 16/d⁴ after rounding
	trace, det := m[0][0].Add(m[1][1]), m.det()
	fixed := make([]bool, len(zeta))
	for k, z := range zeta {
		value := det.Mul(z).Sub(trace).Add(z.Conj()) // det(1 - ζ·m)/ζ
		fixed[k] = value.MayBeZero()
		if fixed[k] && !value.Upper().Less(gap) {
			return nil
		}
	}
	return fixed
}
