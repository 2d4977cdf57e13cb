package charzero

import (
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/lines/internal/exact"
	"github.com/zariski-chambers/zariski/lines/internal/numfield"
	"github.com/zariski-chambers/zariski/lines/internal/p3"
)

// A system is the equations for the four coordinates of the lines, or singular points, of one cell.
type system struct {
	equations []equation
	cell      int   // as in an [exact.Orbit]
	one       int   // the variable of the forms that is 1
	unknowns  []int // the coordinates that are not 1 on the whole cell
	forced    []int // those that are 0 on it

	// Each symmetry lists factors ±1 for the coordinates, which take solutions to solutions.
	symmetries [][4]int

	monomials []p3.Exponents // of the surface, in the order of the cell; nil for points
}

// An equation says that a form is 0 where its other variables are these combinations of the coordinates.
type equation struct {
	form      p3.Form[exact.Number]
	variables [4]weights
}

// lineSystem returns the d+1 equations of [p3.Form.Sections].
func (j job) lineSystem(cell int) system {
	s := system{cell: cell, unknowns: list.Range[int](4)}
	for n, f := range j.f.Sections(j.k, cell) {
		for e := range f.Terms() {
			if e[1] > 0 {
				f.Set(e, nil)
			}
		}
		s.equations = append(s.equations, equation{f, [4]weights{2: {1, n}, 3: {0, 0, 1, n}}})
	}
	for e, c := range j.f.Permute(p3.Cells[cell]).Terms() {
		if len(c) > 0 {
			s.monomials = append(s.monomials, e)
		}
	}
	s.forced = slices.DeleteFunc(list.Range[int](4), func(i int) bool { return !p3.Forced(cell, i) })
	for _, signs := range signChanges(j.f) {
		x := list.Pick(signs[:], p3.Cells[cell][:])
		s.symmetries = append(s.symmetries, [4]int{x[2] * x[0], x[2] * x[1], x[3] * x[0], x[3] * x[1]})
	}
	return s
}

// pointSystem returns the four derivatives, for points whose last coordinate that is not 0 has the given number.
func (j job) pointSystem(last int) system {
	all := list.Range[int](4)
	s := system{one: last, unknowns: slices.Concat(all[:last], all[last+1:]), forced: all[last+1:]}
	variables := [4]weights{{1}, {0, 1}, {0, 0, 1}, {0, 0, 0, 1}}
	variables[last] = nil
	for _, f := range j.f.Gradient(j.k) {
		s.equations = append(s.equations, equation{f, variables})
	}
	for _, signs := range signChanges(j.f) {
		s.symmetries = append(s.symmetries, [4]int(list.Map(signs[:], func(sign int) int { return sign * signs[last] })))
	}
	return s
}

// signChanges returns those of the last three variables that take f to ±f. The first changes nothing.
func signChanges(f p3.Form[exact.Number]) (all [][4]int) {
	for n := range 8 {
		x, y, z := n&1, n>>1&1, n>>2
		var parities [2]bool
		for e, c := range f.Terms() {
			if len(c) > 0 {
				parities[(x*e[1]+y*e[2]+z*e[3])%2] = true
			}
		}
		if parities[0] != parities[1] {
			all = append(all, [4]int{1, 1 - 2*x, 1 - 2*y, 1 - 2*z})
		}
	}
	return all
}

// variablesAt returns those of equation n, given the coordinates of a solution over a denominator.
func variablesAt[E any](r ring.Ring[E], s system, n int, coordinates [][]E, denominator []E) (values [4][]E) {
	for i, w := range s.equations[n].variables {
		values[i] = theta(r, point[E]{coordinates: coordinates}, w)
	}
	values[s.one] = denominator
	return values
}

// deciding returns how many of the last equations imply the others, given which coordinates of an orbit are 0.
//
// Those of a line are the values of one polynomial at 0, …, d. If at most m ≤ d powers can occur in it, then m positive
// roots make it 0: by Descartes's rule of signs, its real and imaginary parts would else have fewer.
func (s system) deciding(o exact.Orbit) int {
	if s.monomials == nil {
		return len(s.equations)
	}
	occurs := map[int]bool{}
	for _, e := range s.monomials {
		low, high := e[1], e[1]
		for n, exponent := range e[2:] {
			if len(o.Coordinates[2*n]) == 0 {
				low += exponent
			}
			if len(o.Coordinates[2*n+1]) > 0 {
				high += exponent
			}
		}
		for power := low; power <= high; power++ {
			occurs[power] = true
		}
	}
	return len(occurs)
}

// holds reports whether an orbit solves all equations, by exact substitution.
func (s system) holds(k *numfield.Field, o exact.Orbit) bool {
	for n := len(s.equations) - s.deciding(o); n < len(s.equations); n++ {
		if !vanishes(k, s.equations[n].form, variablesAt(k, s, n, o.Coordinates, o.Denominator), o.Modulus) {
			return false
		}
	}
	return true
}

// vanishes reports whether f is 0 at a point, for all roots t of the modulus.
func vanishes(k *numfield.Field, f p3.Form[exact.Number], point [4]exact.Poly, modulus exact.Poly) bool {
	// A monic modulus can reduce each product, which keeps the degrees low.
	polys := ring.Over(k, nil)
	if ring.Equal(k, modulus[len(modulus)-1], k.One()) {
		polys = ring.Over(k, modulus)
	}
	// Horner's rule takes a product for each monomial in the variables that are not 0, whether it occurs or not.
	// But one of its factors is short, so a circuit pays only if it has far fewer.
	horner := (f.Degree + 1) * (f.Degree + 2) / 2
	if len(point[1]) > 0 {
		horner = horner * (f.Degree + 3) / 3
	}
	var value exact.Poly
	if c := newCircuit(-1, f); 2*len(c.products) < horner {
		value = mapCircuit(c, polys.Embed).at(polys, point)[0]
	} else {
		value = p3.Map(f, polys.Embed).Eval(polys, point)
	}
	_, divides := k.Divide(value, modulus)
	return divides
}
