// Package lines finds all lines on a surface in P³ of degree d ≥ 3 that is smooth or
// has only rational double points. [ParseSurface] and [Equation.Find] take any such
// surface over a number field or a finite field.
//
// [Find] takes a smooth surface φ(x0, x1) = ψ(x2, x3), where φ and ψ are binary forms.
// It has d² + d·|Γ| lines (Caporaso, Harris and Mazur, "How many rational
// points can a curve have?", Lemma 5.1), where Γ is the set of automorphisms of
// P¹ that take the roots of φ to the roots of ψ. The d² lines of the first type
// join a root of φ to a root of ψ. An element of Γ with matrix M gives the d
// lines (x2, x3) = λ·M·(x0, x1) of the second type, one for each λ with
// λ^d·ψ∘M = φ.
//
// Results are proved on each of three routes: see [Route]. The proofs are listed
// in docs/proofs.md.
package lines

import (
	"context"
	"fmt"

	"github.com/zariski-chambers/zariski/cyclotomic"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
)

// Options control [Find]. The zero value is the usual choice.
type Options struct {
	// Certified takes the certified route even where the exact one would work.
	Certified bool

	// Progress, if not nil, is called on the caller's goroutine with rough
	// fractions of the work done, which rise to 1.
	Progress func(fraction float64)
}

func (o Options) progress() func(float64) {
	if o.Progress == nil {
		return func(float64) {}
	}
	return o.Progress
}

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
// in size. If the surface is singular, the exceptional curves of its minimal
// resolution follow the lines: see [Set.Singularities].
//
// On φ = ψ the lines of the first type come first: L1_1, L1_2, …, where Ls_t joins root
// s of φ to root t of ψ. Roots that were not given are sorted by modulus, then
// by argument in [0, 2π), with ∞ last. The lines of the second type follow, by
// default as M1_0, M1_1, …, where Mk_m belongs to the k-th element of Γ and to
// λ_m. The elements are sorted by the images of the roots.
type Set struct {
	finding  finding
	equation *Equation // on the general route
	frame    frame
}

// A finding is what both finders give: a *separated.Set or a *general.Set. What only one of
// them has stands in the file of its name.
type finding interface {
	Len() int
	Degree() int
	Label(i int) string
	Incidence(ctx context.Context) func(i, j int) bool
	Numerical(ctx context.Context, places int) [][2][4]cyclotomic.Decimal
}

// Len returns the number of lines.
func (s *Set) Len() int { return s.finding.Len() }

// Degree returns the degree of the surface.
func (s *Set) Degree() int { return s.finding.Degree() }

// Label returns the name of curve i, for i below [Set.Curves].
func (s *Set) Label(i int) string { return s.finding.Label(i) }

// Route returns the way in which the lines were found.
func (s *Set) Route() Route {
	switch {
	case s.equation != nil:
		return General
	case s.Conductor() == 0:
		return Certified
	}
	return Exact
}

// Incidence returns a function that reports whether the curves i and j are
// distinct and meet, on the minimal resolution if the surface is singular. They
// then meet once. Every answer is proved.
func (s *Set) Incidence(ctx context.Context) (_ func(i, j int) bool, err error) {
	defer halt.Catch(&err)
	return s.finding.Incidence(ctx), nil
}

// MaxPlaces is the most decimal places that [Set.Numerical] gives.
const MaxPlaces = 10_000

// Numerical returns the coefficients of [Set.Equations] for every line, on
// any route, rounded to the given number of places after the decimal point,
// halves away from zero. The rounding is proved, with one exception that balls
// cannot avoid: a value within 2^-256 units of the last place of a half counts
// as that half.
//
// On the general route the equations are those of [Set.Orbits], scaled so that
// each has -1 at a coordinate that the other lacks. It is an error if the
// characteristic is not 0.
func (s *Set) Numerical(ctx context.Context, places int) (_ [][2][4]cyclotomic.Decimal, err error) {
	if err := checkPlaces(places); err != nil {
		return nil, err
	}
	defer halt.Catch(&err)
	moved := func(rows [2][4]cyclotomic.Decimal) [2][4]cyclotomic.Decimal { return inFrame(s.frame, rows) }
	return list.Map(s.finding.Numerical(ctx, places), moved), nil
}

func checkPlaces(places int) error {
	if places < 0 || places > MaxPlaces {
		return fmt.Errorf("the number of decimal places must be between 0 and %d, not %d", MaxPlaces, places)
	}
	return nil
}
