package solve

import (
	"iter"

	"github.com/zariski-chambers/zariski/internal/algebra/finite"
	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/lines/internal/p3"
)

// zeros yields the common zeros of forms of one degree, for each of the cells (1:0:0:0),
// (x:1:0:0), (x:y:1:0) and (x:y:z:1) that has any. The caller must stop unless the zeros
// so far are isolated. Those of the next cell are then finitely many, since the closure
// of a curve in one cell meets an earlier one.
//
// The last cell costs nearly all the time, so the shortcut is tried before it, with the
// given budget.
func (s Solver[E]) zeros(forms []p3.Form[E], budget int) iter.Seq[[]Orbit[E, [4][]E]] {
	return func(yield func([]Orbit[E, [4][]E]) bool) {
		found := false
		for points := range s.zerosAtInfinity(forms) {
			if found = true; !yield(points) {
				return
			}
		}
		if !found && s.haveNoZero(forms, budget) {
			return
		}
		if points := untilGoodDraw(s.zerosInSpace, forms); len(points) > 0 {
			yield(points)
		}
	}
}

// zerosAtInfinity is like zeros, without the last cell.
func (s Solver[E]) zerosAtInfinity(forms []p3.Form[E]) iter.Seq[[]Orbit[E, [4][]E]] {
	r := s.Field.Ring
	s.Progress = func(float64) {}
	return func(yield func([]Orbit[E, [4][]E]) bool) {
		var axis []E
		corner, one := true, []E{r.One()}
		for _, g := range forms {
			axis, corner = ring.GCD(r, axis, onAxis(r, g)), corner && r.IsZero(g.At(p3.Exponents{g.Degree}))
		}
		if corner && !yield([]Orbit[E, [4][]E]{{ring.X(r), [4][]E{one}}}) {
			return
		}
		points := list.Map(finite.Factor(s.Field, axis, s.Source), func(modulus []E) Orbit[E, [4][]E] {
			return Orbit[E, [4][]E]{modulus, [4][]E{ring.Mod(r, ring.X(r), modulus), one}}
		})
		if len(points) > 0 && !yield(points) {
			return
		}
		points = untilGoodDraw(s.zerosInPlane, forms)
		if len(points) > 0 {
			yield(points)
		}
	}
}

// untilGoodDraw repeats a search until its draw is good.
func untilGoodDraw[In, Out any](try func(In) (Out, bool), input In) Out {
	for {
		if found, ok := try(input); ok {
			return found
		}
	}
}

// mix returns a random combination of the forms, in a frame.
func (s Solver[E]) mix(forms []p3.Form[E], m frame[E]) p3.Form[E] {
	sum := p3.New[E](forms[0].Degree)
	for _, g := range forms {
		sum.AddMul(s.Field.Ring, s.Field.Random(s.Source), g)
	}
	return m.apply(s.Field.Ring, sum)
}

// zerosInPlane returns the common zeros (x:y:1:0), or false for a bad draw.
func (s Solver[E]) zerosInPlane(forms []p3.Form[E]) (points []Orbit[E, [4][]E], ok bool) {
	r, m := s.Field.Ring, s.draw([2]int{0, 1})
	mixed := func() curve[E] { return slice(r, s.mix(forms, m), 2) }
	ok = s.intersect([]curve[E]{mixed(), mixed(), mixed()}, nil, func(modulus []E, field *finite.Field[[]E], x, y []E) bool {
		point := m.back(r, [4][]E{x, y, field.One()})
		for _, g := range forms {
			if !field.IsZero(p3.Extend(r, g).Eval(field.Ring, point)) {
				return true
			}
		}
		points = append(points, Orbit[E, [4][]E]{modulus, point})
		return true
	})
	return points, ok
}

// zerosInSpace returns the common zeros (x:y:z:1), or false for a bad draw.
func (s Solver[E]) zerosInSpace(forms []p3.Form[E]) (points []Orbit[E, [4][]E], ok bool) {
	r, m := s.Field.Ring, s.draw([2]int{0, 2}, [2]int{1, 2}, [2]int{0, 1})
	f, d := s.mix(forms, m), forms[0].Degree
	projection := func(done float64) curve[E] {
		g := s.mix(forms, m)
		return s.interpolate(d*d, s.span(done, done+0.1), func(x E) func(E) (E, bool) {
			a, b := inPlane(r, f, x), inPlane(r, g, x)
			return func(y E) (E, bool) { return ring.Resultant(r, a.at(r, y), b.at(r, y), d, d), true }
		})
	}
	moved := list.Map(forms, func(g p3.Form[E]) p3.Form[[]E] { return p3.Extend(r, m.apply(r, g)) })
	curves := []curve[E]{projection(0), projection(0.1), projection(0.2)}
	ok = s.intersect(curves, nil, func(modulus []E, field *finite.Field[[]E], x, y []E) bool {
		var common [][]E
		for _, g := range moved {
			common = ring.GCD(field.Ring, common, inPlane(field.Ring, g, x).at(field.Ring, y))
		}
		zs, ok := roots(field, common, s.Source)
		for _, z := range zs {
			points = append(points, Orbit[E, [4][]E]{modulus, m.back(r, [4][]E{x, y, z, field.One()})})
		}
		return ok
	})
	return points, ok
}

// inPlane returns f(x, y, z, 1) for a given x, as a curve in y and z.
func inPlane[E any](r ring.Ring[E], f p3.Form[E], x E) curve[E] {
	c, line := make(curve[E], f.Degree+1), make([]E, f.Degree+1)
	for k := range c {
		c[k] = make([]E, f.Degree-k+1)
		for j := range c[k] {
			rest := f.Degree - j - k
			for i := range rest + 1 {
				line[i] = f.At(p3.Exponents{i, j, k, rest - i})
			}
			c[k][j] = r.Eval(line[:rest+1], x)
		}
	}
	return c
}
