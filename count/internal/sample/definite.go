package sample

import (
	"context"
	"math"
)

// This file decides which curves can join a definite set. Floating point
// answers only where the following bound proves it right; integers do the rest.
//
// Let H be the unit-diagonal matrix of m ≤ n curves, u = 2⁻⁵³ and
// δ = 2n(n+8)u. Cholesky's method is run on both H−δI and H+δI. Let B be one
// of them, and let all its pivots but the last be positive. In any order of
// summation, the computed rows l_i satisfy
//
//	|l_i·l_j − b_ij| ≤ γ‖l_i‖‖l_j‖ + 4u,  γ = (m+2)u/(1−(m+2)u),
//
// since a term passes through at most m+2 roundings and the entries start 4u
// off. (Underflow adds less than 2⁻¹⁰⁰⁰.) For rows with ‖l_i‖² near b_ii, which
// is near 1, that is below 2(m+8)u, so such errors form a matrix of norm below δ.
//
//  1. If the last pivot of H−δI is positive too, H−δI is within δ of the Gram
//     matrix of the rows. So H is definite.
//  2. If the last pivot of H+δI is not positive, the last row l, which has m−1
//     entries, has ‖l‖² ≥ b_mm/(1+γ). Shrink l, and the other entries in the last
//     row and column of B, by one factor until ‖l‖² ≤ b_mm. That cannot lower the
//     least eigenvalue of B, and leaves it within δ of the singular Gram matrix
//     of m vectors in m−1 dimensions. So H is not definite.
//  3. Otherwise the Gram matrix for H+δI dominates H. If H were definite, the
//     product of the pivots would then be at least det H, and that times the
//     product of the curves' units at least 1. So if it is below 1/2, H is not
//     definite. This settles nearly all singular sets.
//
// A pivot of H−δI that is not positive becomes NaN, which spreads and keeps
// rule 1 from ever applying to a larger set. The pivots of H+δI are positive for
// every definite set, by rule 2.

// A pair holds the same quantity for H−δI and for H+δI.
type pair struct{ lower, upper float64 }

// A set is a definite set of curves. It is immutable.
type set struct {
	last *member
	// candidates are exactly the other curves with which the set stays definite,
	// and pivots[i] is the pivot that candidates[i] would have.
	candidates []int32
	pivots     []pair
}

func (f *form) emptySet() set {
	s := set{candidates: make([]int32, f.size()), pivots: make([]pair, f.size())}
	for i := range s.candidates {
		s.candidates[i], s.pivots[i] = int32(i), pair{1 - f.shift, 1 + f.shift}
	}
	return s
}

// A grower extends sets. It holds scratch space, so each goroutine needs its own.
type grower struct {
	*form
	ctx     context.Context // once it has ended, sets may lack candidates
	entries []pair
	members []*member // of the set being made, last first
	linked  []bool    // for each of members
	curves  []int32
	steps   int // entries looked at so far
}

// extend returns s with its i-th candidate added.
func (g *grower) extend(s set, i int) set {
	curve, pivot := s.candidates[i], s.pivots[i]
	t := set{
		last:       &member{previous: s.last, curve: curve, pivot: pivot.upper},
		candidates: make([]int32, 0, len(s.candidates)-1),
		pivots:     make([]pair, 0, len(s.candidates)-1),
	}
	entries, cosines := g.entries[:0], g.cosine[curve]
	for j, c := range s.candidates {
		if h := cosines[c]; h != clash { // a curve clashes with itself
			t.candidates, t.pivots = append(t.candidates, c), append(t.pivots, s.pivots[j])
			entries = append(entries, pair{h, h})
		}
	}
	g.entries, g.members = entries, append(g.members[:0], t.last)
	for m := s.last; m != nil; m = m.previous {
		g.members = append(g.members, m)
		if factor := m.at(curve); factor != (pair{}) {
			m.subtract(entries, t.candidates, factor)
			g.steps += len(entries)
		}
	}

	scale := pair{math.NaN(), 1 / math.Sqrt(pivot.upper)}
	if pivot.lower > 0 {
		scale.lower = 1 / math.Sqrt(pivot.lower)
	}
	kept, nonzero := 0, 0
	for j, c := range t.candidates {
		l := pair{entries[j].lower * scale.lower, entries[j].upper * scale.upper}
		d := pair{t.pivots[j].lower - float64(l.lower*l.lower), t.pivots[j].upper - float64(l.upper*l.upper)}
		if d.lower > 0 || d.upper > 0 && g.settle(c, d.upper) { // rules 1 and 2
			entries[kept], t.candidates[kept], t.pivots[kept] = l, c, d
			if kept++; l != (pair{}) {
				nonzero++
			}
		}
	}
	t.candidates, t.pivots = t.candidates[:kept], t.pivots[:kept]
	t.last.store(t.candidates, entries, nonzero, g.size())
	g.steps += len(s.candidates) + len(g.members)
	return t
}

// settle decides whether a curve can join g.members, given its positive pivot
// for H+δI. Only the members connected to the curve matter, and their pivots
// are those they would have alone, because the others contribute exact zeros.
func (g *grower) settle(curve int32, pivot float64) bool {
	g.linked = append(g.linked[:0], make([]bool, len(g.members))...)
	g.curves = append(g.curves[:0], curve)
	for next := 0; next < len(g.curves); next++ {
		cosines := g.cosine[g.curves[next]]
		for k, m := range g.members {
			if cosines[m.curve] != 0 && !g.linked[k] {
				g.linked[k], g.curves = true, append(g.curves, m.curve)
			}
		}
	}
	// In this order each partial product bounds a positive integer from above, so
	// none underflows. An overflow only passes the question on.
	bound := 1.0
	for k := len(g.members) - 1; k >= 0; k-- {
		if m := g.members[k]; g.linked[k] {
			bound *= g.unit[m.curve] * m.pivot
		}
	}
	if bound*g.unit[curve]*pivot < 0.5 { // rule 3
		return false
	}
	return g.definite(g.ctx, g.curves)
}
