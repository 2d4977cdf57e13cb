package lines

import (
	"fmt"

	"github.com/zariski-chambers/zariski/cyclotomic"
)

// A Route is the way in which a [Set] was found and proved. A surface φ = ψ
// takes one of the first two, which give the same lines, with the same labels in
// the same order.
type Route int

const (
	// Exact means that the lines have coordinates in a cyclotomic field, and
	// each was checked on the surface by substitution.
	Exact Route = iota + 1

	// Certified means that the lines are known by enclosures with proved error
	// bounds, and Γ was determined exactly.
	Certified

	// General is the route of all other surfaces, in any characteristic. It gives
	// exact equations for each Galois orbit of lines: see [Set.Orbits].
	General
)

// String returns "exact", "certified" or "general".
func (r Route) String() string {
	switch r {
	case Exact:
		return "exact"
	case Certified:
		return "certified"
	case General:
		return "general"
	}
	return fmt.Sprintf("Route(%d)", int(r))
}

// A Set holds all lines on a surface, numbered from 0, as [Find] and
// [Equation.Find] return them. It is immutable and safe for concurrent use.
//
// On the general route, Lk_j is line j of the Galois orbit k, and the orbits rise
// in size. There is no φ, ψ or Γ, and the methods that describe them return zero
// values and false. If the surface is singular, the exceptional curves of its
// minimal resolution follow the lines: see [Set.Singularities].
//
// On φ = ψ the lines of the first type come first: L1_1, L1_2, …, where Ls_t joins root
// s of φ to root t of ψ. Roots that were not given are sorted by modulus, then
// by argument in [0, 2π), with ∞ last. The lines of the second type follow, by
// default as M1_0, M1_1, …, where Mk_m belongs to the k-th element of Γ and to
// λ_m. The elements are sorted by the images of the roots.
type Set struct {
	from, to  *rootSet // of φ and of ψ
	group     []element
	seconds   []secondLine
	conductor int // 0 on the certified route

	general *generalLines // if not nil, the only field that is set
}

// A secondLine is the line of λ_m for an element of Γ.
type secondLine struct{ element, m int }

// Len returns the number of lines.
func (s *Set) Len() int {
	if s.general != nil {
		return s.general.lineCount
	}
	return s.firsts() + len(s.seconds)
}

// firsts returns the number of lines of the first type.
func (s *Set) firsts() int { return s.Degree() * s.Degree() }

func (s *Set) isFirst(i int) bool {
	if i < 0 || i >= s.Len() {
		panic("lines: index out of range")
	}
	return i < s.firsts()
}

// first returns the two roots that line i, of the first type, joins.
func (s *Set) first(i int) (from, to int) { return i / s.Degree(), i % s.Degree() }

func (s *Set) second(i int) secondLine { return s.seconds[i-s.firsts()] }

// Degree returns the degree of the surface.
func (s *Set) Degree() int {
	if s.general != nil {
		return s.general.equation.Degree()
	}
	return s.from.form.degree
}

// Forms returns φ and ψ, or two zero values on the general route.
func (s *Set) Forms() (phi, psi Form) {
	if s.general != nil {
		return Form{}, Form{}
	}
	return s.from.form, s.to.form
}

// GroupOrder returns the number of elements of Γ, which may be 0. It is 0 on the
// general route.
func (s *Set) GroupOrder() int { return len(s.group) }

// Route returns the way in which the lines were found.
func (s *Set) Route() Route {
	switch {
	case s.general != nil:
		return General
	case s.conductor == 0:
		return Certified
	}
	return Exact
}

// Conductor returns an n for which Q(ζ_n) holds the coefficients of the forms
// and of all exact equations. It is 0 unless the route is exact.
func (s *Set) Conductor() int { return s.conductor }

// Label returns the name of curve i, for i below [Set.Curves].
func (s *Set) Label(i int) string {
	if s.general != nil {
		return s.general.labels[i]
	}
	if s.isFirst(i) {
		from, to := s.first(i)
		return fmt.Sprintf("L%d_%d", from+1, to+1)
	}
	line := s.second(i)
	return fmt.Sprintf("%s_%d", s.group[line.element].name, line.m)
}

// Lambda returns the factor λ_m of line i. It reports false for a line of the
// first type, and unless the route is exact. Unless representatives were given,
// the first entry of M that is not tiny beside the others is 1.
func (s *Set) Lambda(i int) (cyclotomic.Number, bool) {
	if s.isFirst(i) || s.Route() != Exact {
		return cyclotomic.Number{}, false
	}
	line := s.second(i)
	return s.group[line.element].lambda.Mul(cyclotomic.RootOfUnity(s.Degree(), line.m)), true
}

// Equations returns the coefficients of x0, …, x3 in two linear forms that cut
// out line i. It reports false unless the route is exact.
//
// The join of the roots a and b has the rows (-1, a, 0, 0) and (0, 0, -1, b),
// with 0, 1 in place of -1, a for ∞. A line of the second type has the rows of
// the block matrix (λ·M | -1).
func (s *Set) Equations(i int) ([2][4]cyclotomic.Number, bool) {
	switch first := s.isFirst(i); {
	case s.Route() != Exact:
		return [2][4]cyclotomic.Number{}, false
	case first:
		from, to := s.first(i)
		p, q := s.from.exact[from].point(), s.to.exact[to].point()
		return [2][4]cyclotomic.Number{{p[1].Neg(), p[0], {}, {}}, {{}, {}, q[1].Neg(), q[0]}}, true
	}
	lambda, _ := s.Lambda(i)
	m, minusOne := s.group[s.second(i).element].matrix.scale(lambda), cyclotomic.Int(-1)
	return [2][4]cyclotomic.Number{{m[0][0], m[0][1], minusOne, {}}, {m[1][0], m[1][1], {}, minusOne}}, true
}
