package lines

import (
	"cmp"
	"context"

	"github.com/zariski-chambers/zariski/cyclotomic"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/lines/internal/separated"
)

// A Surface is φ(x0, x1) = ψ(x2, x3). Only Phi is needed. The other fields fix
// the order and the labels of the lines; they are checked, never trusted.
type Surface struct {
	// Phi and Psi have one degree and no repeated roots. A missing form is
	// built by [FormFromRoots]; if Psi has no roots either, it is Phi.
	Phi, Psi Form

	// PhiRoots and PsiRoots list all roots of the forms. If the forms are
	// equal, one list serves for both.
	PhiRoots, PsiRoots []Root

	// Group has one representative for each element of Γ, in blocks. The lines
	// of the second type are ordered by block, then by m, then by the place in
	// the block. So blocks of one keep the d lines of each element together.
	Group [][]Representative

	frame *frame // set by [Equation.Separated]
}

// A Representative is a matrix M for an element of Γ. Its lines are
// (x2, x3) = λ_m·M·(x0, x1), where λ_m = λ_0·ζ_d^m for 0 ≤ m < d.
type Representative struct {
	// Name gives the labels Name_0, Name_1, and so on. It consists of ASCII
	// letters, digits and underscores, and begins with a letter. The default
	// for the k-th representative is Mk.
	Name string

	// Matrix is M, by rows.
	Matrix [2][2]cyclotomic.Number

	// Lambda is λ_0. If it is 0, the solution with its argument in
	// (-π/d, π/d] is taken.
	Lambda cyclotomic.Number
}

func (s Surface) inner() separated.Surface {
	inner := separated.Surface{
		Phi: separated.Form(s.Phi), PhiRoots: list.Map(s.PhiRoots, Root.inner),
		Psi: separated.Form(s.Psi), PsiRoots: list.Map(s.PsiRoots, Root.inner),
	}
	convert := func(r Representative) separated.Representative { return separated.Representative(r) }
	for _, block := range s.Group {
		inner.Group = append(inner.Group, list.Map(block, convert))
	}
	return inner
}

// IsSingular reports whether Phi or Psi is proved to have a repeated root. [Find] refuses
// such a surface, and [Equation.Find] may resolve it.
func (s Surface) IsSingular(ctx context.Context) (singular bool) {
	_ = halt.Try(func() { singular = s.inner().IsSingular(ctx) }) // if ctx ends, nothing is proved
	return singular
}

// Find returns all lines on the surface. It is an error if the surface is
// singular, or if the given roots or representatives are wrong.
func Find(ctx context.Context, surface Surface, options Options) (*Set, error) {
	found, err := separated.Find(ctx, surface.inner(), options.Certified, options.progress())
	if err != nil {
		return nil, err
	}
	return &Set{finding: found, frame: *cmp.Or(surface.frame, &plainFrame)}, nil
}

// Sides is what only a smooth surface φ = ψ in characteristic 0 has.
type Sides struct {
	Phi, Psi Form
	// Places has the numbers of the coordinates that are the two variables of φ, and then those of ψ.
	// It is 0, 1, 2, 3 unless an equation pairs them otherwise, as x0^3*x2 + x2^4 = x1^4 + x3^4 does.
	Places [4]int
	// The roots are in the order that numbers the lines. They are nil unless all are known in a
	// cyclotomic field. [Set.Numerical] has them in any case, in the lines of the first type.
	PhiRoots, PsiRoots []Root
	// Group has the elements of Γ, in the order of their lines. There may be none.
	Group []Element
}

// An Element of Γ is a map of P¹ that takes the roots of φ to those of ψ.
type Element struct {
	// Name begins the labels of its lines.
	Name string
	// It takes root i of φ to root Images[i] of ψ, both numbered from 0.
	Images []int
	// Matrix acts on the column (x, y). It is nil unless it is known exactly.
	Matrix *[2][2]cyclotomic.Number
	// Line is the number of its first line. In any case, the columns of φ's variables
	// in that line's [Set.Numerical] equations are a matrix for the element.
	Line int
}

// Sides returns the forms, their roots and Γ. It reports false on the general route.
func (s *Set) Sides() (sides Sides, ok bool) {
	found, ok := s.finding.(*separated.Set)
	if !ok {
		return Sides{Group: []Element{}}, false
	}
	phi, psi := found.Forms()
	sides.Phi, sides.Psi, sides.Places = Form(phi), Form(psi), s.frame.places
	phiRoots, psiRoots := found.Roots()
	for i := range phiRoots {
		sides.PhiRoots = append(sides.PhiRoots, Root(phiRoots[i]))
		sides.PsiRoots = append(sides.PsiRoots, Root(psiRoots[i]))
	}
	sides.Group = list.Map(found.Group(), func(e separated.Element) Element { return Element(e) })
	return sides, true
}

// Conductor returns an n for which Q(ζ_n) holds the coefficients of the forms
// and of all exact equations. It is 0 unless the route is exact.
func (s *Set) Conductor() int {
	if found, ok := s.finding.(*separated.Set); ok {
		return found.Conductor()
	}
	return 0
}

// Lambda returns the factor λ_m of line i. It reports false for a line of the
// first type, and unless the route is exact. Unless representatives were given,
// the first entry of M that is not tiny beside the others is 1.
func (s *Set) Lambda(i int) (cyclotomic.Number, bool) {
	if found, ok := s.finding.(*separated.Set); ok {
		return found.Lambda(i)
	}
	return cyclotomic.Number{}, false
}

// Equations returns the coefficients of x0, …, x3 in two linear forms that cut
// out line i. It reports false unless the route is exact.
//
// The join of the roots a and b has the rows (-1, a, 0, 0) and (0, 0, -1, b),
// with 0, 1 in place of -1, a for ∞. A line of the second type has the rows of
// the block matrix (λ·M | -1). These columns stand at the Places of [Sides].
func (s *Set) Equations(i int) ([2][4]cyclotomic.Number, bool) {
	if found, ok := s.finding.(*separated.Set); ok {
		rows, ok := found.Equations(i)
		return inFrame(s.frame, rows), ok
	}
	return [2][4]cyclotomic.Number{}, false
}

// Forms returns φ and ψ, or two zero values on the general route.
//
// Deprecated: Use [Set.Sides].
func (s *Set) Forms() (phi, psi Form) {
	sides, _ := s.Sides()
	return sides.Phi, sides.Psi
}

// Roots returns the roots of φ and of ψ, and whether they are known.
//
// Deprecated: Use [Set.Sides].
func (s *Set) Roots() (phi, psi []Root, exact bool) {
	sides, _ := s.Sides()
	return sides.PhiRoots, sides.PsiRoots, sides.PhiRoots != nil
}

// Group returns the elements of Γ. On the general route there are none.
//
// Deprecated: Use [Set.Sides], which tells an empty Γ from a surface that has none.
func (s *Set) Group() []Element {
	sides, _ := s.Sides()
	return sides.Group
}

// GroupOrder returns the length of [Set.Group].
//
// Deprecated: Use [Set.Sides].
func (s *Set) GroupOrder() int { return len(s.Group()) }
