// Package separated finds the lines on a smooth surface φ(x0, x1) = ψ(x2, x3) in characteristic 0,
// from the roots of the forms and the set Γ of the maps between them. See docs/proofs/phi-psi.md.
// It obeys contexts as package halt describes.
package separated

import (
	"context"

	"github.com/zariski-chambers/zariski/cyclotomic"
	"github.com/zariski-chambers/zariski/internal/ball"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/lines/internal/poly"
)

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
// singular, or if the given roots or representatives are wrong. With certified it
// takes that route even where the exact one would work.
func Find(ctx context.Context, surface Surface, certified bool, progress func(float64)) (_ *Set, err error) {
	defer halt.Catch(&err)
	surface, err = surface.complete(ctx)
	if err != nil {
		return nil, err
	}
	named := surface.checkRepresentatives(ctx)
	s := &Set{from: findRoots(ctx, surface.Phi, surface.PhiRoots, !certified)}
	s.to = s.from
	if !surface.Phi.Equal(surface.Psi) || len(surface.PsiRoots) > 0 {
		s.to = findRoots(ctx, surface.Psi, surface.PsiRoots, !certified && s.from.exact != nil)
	}
	progress(0.2)
	exact := !certified && s.from.exact != nil && s.to.exact != nil &&
		smallField(s.rootNumbers()) != 0 && poly.CheckField(s.rootNumbers()...) == nil
	s.group = s.findGroup(ctx, exact)
	progress(0.4)
	if exact {
		s.substitute(ctx, func(f float64) { progress(0.4 + 0.4*f) })
	}
	if len(named) > 0 {
		s.useRepresentatives(ctx, named)
	}
	s.arrange(surface.Group)
	if exact {
		s.solveExactly(ctx)
	}
	if s.conductor == 0 {
		s.chooseLambdas(ctx)
	}
	progress(1)
	return s, nil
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
