package solve

import (
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/lines/internal/p3"
)

// A sparse form lists its terms from the leading one down, which is monic. The
// order is the reverse of [p3.Form.Terms]: the graded reverse lexicographic one.
type sparse[E any] []term[E]

type term[E any] struct {
	exponents   p3.Exponents
	coefficient E
}

// A groebner is a Gröbner basis in the making, with a budget of steps.
type groebner[E any] struct {
	r      ring.Ring[E]
	basis  []sparse[E]
	pairs  map[int][][2]int // by the degree of their lcm
	budget int
}

// haveNoZero is a shortcut for sparse forms, on which Buchberger's algorithm is far
// quicker than resultants. If a power of each variable leads some form of their
// ideal, the quotient has a finite dimension, and so there is no common zero in P³.
// The answer false means nothing.
func (s Solver[E]) haveNoZero(forms []p3.Form[E], budget int) bool {
	r := s.Field.Ring
	g := groebner[E]{r: r, pairs: map[int][][2]int{}, budget: budget}
	for _, f := range forms {
		g.add(f.Clone(), p3.New[sparse[E]](f.Degree))
	}
	for n := 0; len(g.pairs) > 0 && !g.leadsWithPowers(); n++ {
		reducers := p3.New[sparse[E]](n)
		for _, pair := range g.pairs[n] {
			if halt.Check(s.Context); g.budget < 0 {
				return false
			}
			if !g.isNeedless(pair) {
				top, f := g.lcm(pair), p3.New[E](n)
				g.subtract(f, top, r.One(), g.basis[pair[0]])
				g.subtract(f, top, ring.Neg(r, r.One()), g.basis[pair[1]])
				g.add(f, reducers)
			}
		}
		delete(g.pairs, n)
	}
	return g.leadsWithPowers()
}

func degree(e p3.Exponents) int { return e[0] + e[1] + e[2] + e[3] }

func divides(a, b p3.Exponents) bool {
	return a[0] <= b[0] && a[1] <= b[1] && a[2] <= b[2] && a[3] <= b[3]
}

func (g *groebner[E]) lcm(pair [2]int) p3.Exponents {
	a, b := g.basis[pair[0]][0].exponents, g.basis[pair[1]][0].exponents
	return p3.Exponents{max(a[0], b[0]), max(a[1], b[1]), max(a[2], b[2]), max(a[3], b[3])}
}

func (g *groebner[E]) leadsWithPowers() bool {
	for i := range 4 {
		if !slices.ContainsFunc(g.basis, func(f sparse[E]) bool { return f[0].exponents[i] == degree(f[0].exponents) }) {
			return false
		}
	}
	return true
}

// isNeedless applies Buchberger's two criteria.
func (g *groebner[E]) isNeedless(pair [2]int) bool {
	top := g.lcm(pair)
	for k, f := range g.basis {
		g.budget--
		if divides(f[0].exponents, top) && g.lcm([2]int{pair[0], k}) != top && g.lcm([2]int{pair[1], k}) != top {
			return true
		}
	}
	return degree(top) == degree(g.basis[pair[0]][0].exponents)+degree(g.basis[pair[1]][0].exponents)
}

// subtract takes from f the multiple of h that leads with c·x^top.
func (g *groebner[E]) subtract(f p3.Form[E], top p3.Exponents, c E, h sparse[E]) {
	for _, t := range h {
		for i := range top {
			t.exponents[i] += top[i] - h[0].exponents[i]
		}
		f.Set(t.exponents, g.r.Sub(f.At(t.exponents), g.r.Mul(c, t.coefficient)))
	}
	g.budget -= len(h)
}

// add reduces f in place, and takes it into the basis unless it is 0. Its pairs then have a higher degree.
// The reducers note for a monomial an element whose leading one divides it.
func (g *groebner[E]) add(f p3.Form[E], reducers p3.Form[sparse[E]]) {
	var rest sparse[E]
	for e, c := range f.Backward() {
		if g.budget--; g.r.IsZero(c) {
			continue
		}
		for k := 0; k < len(g.basis) && reducers.At(e) == nil; k++ {
			if divides(g.basis[k][0].exponents, e) {
				reducers.Set(e, g.basis[k])
			}
		}
		if h := reducers.At(e); h != nil {
			g.subtract(f, e, c, h)
		} else {
			rest = append(rest, term[E]{e, c})
		}
	}
	if rest == nil {
		return
	}
	unit := g.r.Inv(rest[0].coefficient)
	g.basis = append(g.basis, list.Map(rest, func(t term[E]) term[E] { return term[E]{t.exponents, g.r.Mul(unit, t.coefficient)} }))
	for k := range len(g.basis) - 1 {
		pair := [2]int{k, len(g.basis) - 1}
		n := degree(g.lcm(pair))
		g.pairs[n] = append(g.pairs[n], pair)
	}
}
