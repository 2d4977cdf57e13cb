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
	pairs  [][2]int
	budget int
}

// haveNoZero is a shortcut for sparse forms, on which Buchberger's algorithm is far
// quicker than resultants. If a power of each variable leads some form of their
// ideal, the quotient has a finite dimension, and so there is no common zero in P³.
// The answer false means nothing.
func (s Solver[E]) haveNoZero(forms []p3.Form[E], budget int) bool {
	r := s.Field.Ring
	g := groebner[E]{r: r, budget: budget}
	for _, f := range forms {
		g.add(f.Clone())
	}
	for !g.leadsWithPowers() {
		halt.Check(s.Context)
		if len(g.pairs) == 0 || g.budget < 0 {
			return false
		}
		pair := slices.MinFunc(g.pairs, func(a, b [2]int) int { return degree(g.lcm(a)) - degree(g.lcm(b)) })
		g.pairs = slices.DeleteFunc(g.pairs, func(other [2]int) bool { return other == pair })
		if g.budget -= 4 * len(g.pairs); !g.isNeedless(pair) {
			top := g.lcm(pair)
			f := p3.New[E](degree(top))
			g.subtract(f, top, r.One(), g.basis[pair[0]])
			g.subtract(f, top, ring.Neg(r, r.One()), g.basis[pair[1]])
			g.add(f)
		}
	}
	return true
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

// add reduces f in place, and takes it into the basis unless it is 0.
func (g *groebner[E]) add(f p3.Form[E]) {
	var rest sparse[E]
	for e, c := range f.Backward() {
		if g.budget--; g.r.IsZero(c) {
			continue
		}
		if k := slices.IndexFunc(g.basis, func(h sparse[E]) bool { return divides(h[0].exponents, e) }); k >= 0 {
			g.subtract(f, e, c, g.basis[k])
		} else {
			rest = append(rest, term[E]{e, c})
		}
	}
	if rest == nil {
		return
	}
	for k := range g.basis {
		g.pairs = append(g.pairs, [2]int{k, len(g.basis)})
	}
	unit := g.r.Inv(rest[0].coefficient)
	g.basis = append(g.basis, list.Map(rest, func(t term[E]) term[E] { return term[E]{t.exponents, g.r.Mul(unit, t.coefficient)} }))
}
