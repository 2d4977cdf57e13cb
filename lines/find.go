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

	"github.com/zariski-chambers/zariski/cyclotomic"
	"github.com/zariski-chambers/zariski/internal/ball"
	"github.com/zariski-chambers/zariski/lines/internal/poly"
)

// Options control [Find]. The zero value is the usual choice.
type Options struct {
	// Certified takes the certified route even where the exact one would work.
	Certified bool

	// Progress, if not nil, is called on the caller's goroutine with rough
	// fractions of the work done, which rise to 1.
	Progress func(fraction float64)
}

// An element of Γ has a matrix M, and numbers λ_m = λ_0·ζ_d^m.
type element struct {
	name   string
	images []int // it takes root i of φ to root images[i] of ψ
	pivot  int   // the entry of M that is 1, unless M was given

	// These are set if they are known exactly: power ≠ 0 goes with the matrix.
	matrix matrix[cyclotomic.Number]
	power  cyclotomic.Number // λ^d
	lambda cyclotomic.Number // λ_0

	// Where λ_0 is not known exactly, it is the solution nearest to this point.
	guess ball.Ball
}

// Find returns all lines on the surface. It is an error if the surface is
// singular, or if the given roots or representatives are wrong.
func Find(ctx context.Context, surface Surface, options Options) (*Set, error) {
	surface, err := surface.complete(ctx)
	if err != nil {
		return nil, err
	}
	named, err := surface.checkRepresentatives(ctx)
	if err != nil {
		return nil, err
	}
	progress := options.Progress
	if progress == nil {
		progress = func(float64) {}
	}
	s := new(Set)
	if err := s.findBothRoots(ctx, surface, !options.Certified); err != nil {
		return nil, err
	}
	progress(0.2)
	exact := !options.Certified && s.from.exact != nil && s.to.exact != nil &&
		smallField(s.rootNumbers()) != 0 && poly.CheckField(s.rootNumbers()...) == nil
	if s.group, err = s.findGroup(ctx, exact); err != nil {
		return nil, err
	}
	if progress(0.4); exact {
		if err := s.substitute(ctx, func(f float64) { progress(0.4 + 0.4*f) }); err != nil {
			return nil, err
		}
	}
	if len(named) > 0 {
		if err := s.adopt(ctx, named); err != nil {
			return nil, err
		}
	}
	s.arrange(surface.Group)
	if exact {
		if err := s.solveExactly(ctx); err != nil {
			return nil, err
		}
	}
	if s.Route() == Certified {
		if err := s.chooseLambdas(ctx); err != nil {
			return nil, err
		}
	}
	progress(1)
	return s, nil
}

func (s *Set) findBothRoots(ctx context.Context, surface Surface, search bool) (err error) {
	if s.from, err = findRoots(ctx, surface.Phi, surface.PhiRoots, search); err != nil {
		return err
	}
	if surface.Phi.Equal(surface.Psi) && len(surface.PsiRoots) == 0 {
		s.to = s.from
		return nil
	}
	s.to, err = findRoots(ctx, surface.Psi, surface.PsiRoots, search && s.from.exact != nil)
	return err
}

// arrange names the elements and orders the lines of the second type.
func (s *Set) arrange(blocks [][]Representative) {
	var sizes []int
	for _, block := range blocks {
		if len(block) > 0 {
			sizes = append(sizes, len(block))
		}
	}
	if sizes == nil {
		for k := range s.group {
			s.group[k].name, sizes = defaultName(k), append(sizes, 1)
		}
	}
	start := 0
	for _, size := range sizes {
		for m := range s.Degree() {
			for k := range size {
				s.seconds = append(s.seconds, secondLine{start + k, m})
			}
		}
		start += size
	}
}
