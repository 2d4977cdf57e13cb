package graded

import (
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/finite"
	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/internal/seeded"
)

// A Point is (a : b : c : 1) over k[t]/(Modulus). It stands for its conjugates.
type Point[E any] struct {
	Modulus     []E
	Coordinates [][]E
}

// A Support is that of a module in P³.
type Support[E any] struct {
	// Points holds all isolated points, and the embedded ones. Some may be there more than once.
	Points []Point[E]
	// Degree is that of the curves, counted with their multiplicities.
	Degree int
}

// maxDegree bounds the levels. The quartics with the most lines are regular below degree 20.
const maxDegree = 32

// SupportOf reports false if the support holds a surface, if the coordinates are not general, or if the module
// is not regular by maxDegree. It tells the progress each degree that it reaches.
func SupportOf[E any](k *finite.Field[E], generators int, relations []Relation[E], source *seeded.Source,
	progress func(degree int)) (Support[E], bool) {
	n := module[E]{r: k.Ring, generators: generators, relations: relations}
	highest := slices.Max(list.Map(relations, func(r Relation[E]) int { return r.Degree }))
	for degree := 0; degree <= maxDegree; degree++ {
		n.grow()
		if progress(degree); degree <= highest {
			continue
		}
		below, top := n.levels[degree-1], n.levels[degree]
		if n.isRegular() {
			t := torsion[E]{k, source, top.times, len(below.basis), len(top.basis)}
			return Support[E]{t.points(), t.above - t.size}, true
		}
		below.times, below.border = [4]table[E]{}, nil // only the relations need those of low degree
	}
	return Support[E]{}, false
}

// A torsion is the space T of the sections with finite support, within a regular level. Multiplication by d
// takes that level to the first places of the next. T is the largest subspace that c/d keeps, and a/d and b/d
// act on it too.
type torsion[E any] struct {
	k           *finite.Field[E]
	source      *seeded.Source
	times       [4]table[E]
	size, above int // the dimensions of the two levels
}

// dot returns Σ x[i]·y[i], given y backwards. It may be longer than x.
func dot[E any](r ring.Ring[E], x, backwards []E) E {
	return r.Convolve(x, backwards[len(backwards)-len(x):])
}

// equations returns the linear forms that vanish on T. They say that c·v is a multiple of d, that the same
// holds for (c/d)·v, and so on.
func (t torsion[E]) equations() ring.Span[E] {
	r, span := t.k.Ring, make(ring.Span[E], t.size)
	var open [][]E
	for i := t.size; i < t.above; i++ {
		open = append(open, append(make([]E, i), r.One()))
	}
	for ; len(open) > 0; open = open[1:] {
		form := ring.Padded(open[0], t.above)
		slices.Reverse(form)
		pulled := span.Add(r, list.Map(t.times[c], func(to image[E]) E {
			if to.isUnit {
				return form[t.above-1-to.unit]
			}
			return dot(r, to.vector, form)
		}))
		if pulled != nil {
			open = append(open, pulled)
		}
	}
	return span
}

// draw returns a random solution of linear equations.
func (t torsion[E]) draw(equations ring.Span[E]) []E {
	v := make([]E, t.size)
	for i, form := range equations {
		if form == nil {
			v[t.size-1-i] = t.k.Random(t.source)
		} else {
			v[t.size-1-i] = ring.Neg(t.k.Ring, dot(t.k.Ring, form, v))
		}
	}
	slices.Reverse(v)
	return v
}

// combination returns the table of a random linear form in a, b and c.
func (t torsion[E]) combination() table[E] {
	weights := list.Of(d, func(int) E { return t.k.Random(t.source) })
	return list.Of(t.size, func(i int) image[E] {
		sum := make([]E, t.above)
		for x := range weights {
			t.times[x][i:].addTo(t.k.Ring, sum, weights[x:x+1])
		}
		return image[E]{vector: sum}
	})
}

// points builds a composition series of T, whose simple quotients are its points. A random linear form θ and a
// random vector give, for each factor g of their minimal polynomial, a vector w that g(θ) kills. If a/d, b/d and
// c/d act on w as polynomials in θ, then these polynomials are a point. What fails is left to the next draw.
func (t torsion[E]) points() (points []Point[E]) {
	r, equations, found := t.k.Ring, t.equations(), make(ring.Span[E], t.size)
	apply := func(form table[E], v []E) []E { return found.Reduce(r, form.addTo(r, make([]E, t.above), v)[:t.size]) }
	for left := list.Count(equations, func(form []E) bool { return form == nil }); left > 0; {
		form := t.combination()
		theta := func(v []E) []E { return apply(form, v) }
		whole := ring.NewCyclic(r, found.Reduce(r, t.draw(equations)), theta, t.size, left)
		powers := table[E](list.Map(whole.Basis, func(v []E) image[E] { return image[E]{vector: v} }))
		var parts [][]E
		for _, g := range finite.Factor(t.k, whole.Minimal, t.source) {
			cofactor, _ := ring.Divide(r, whole.Minimal, g)
			w := powers.addTo(r, make([]E, t.size), cofactor)
			part := ring.NewCyclic(r, w, theta, t.size, len(g)-1)
			if coordinates, ok := part.Express(list.Of(d, func(x int) []E { return apply(t.times[x], w) })); ok {
				points, parts = append(points, Point[E]{g, coordinates}), append(parts, part.Basis...)
			}
		}
		if left -= len(parts); left > 0 {
			for _, v := range parts {
				found.Add(r, v)
			}
		}
	}
	return points
}
