package model

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/zariski-chambers/zariski/intersect"
	"github.com/zariski-chambers/zariski/intersect/curves"
	"github.com/zariski-chambers/zariski/intersect/lattice"
	"github.com/zariski-chambers/zariski/lines"
)

func (s *Surface) TakeDegree(degree int) error {
	if degree < 1 || degree > curves.MaxDegree {
		return fmt.Errorf("the degree must lie between 1 and %d", curves.MaxDegree)
	}
	if s.Degree != 4 {
		return fmt.Errorf("curves of higher degree can be found only on a quartic, and this surface has degree %d",
			s.Degree)
	}
	s.curveDegree = degree
	return nil
}

// generators returns the quartic with the curves that may generate its Néron–Severi lattice: the lines and
// exceptional curves, and the conics too if those come from the equation. It needs a characteristic below 2^64.
func (s *Surface) generators(ctx context.Context) (curves.Surface, error) {
	m, err := s.matrixOfLines(ctx)
	if err != nil {
		return curves.Surface{}, err
	}
	surface := curves.Surface{
		Matrix: m, Exceptional: s.lines.Curves() - s.lines.Len(), Characteristic: s.Characteristic.Uint64(),
	}
	if s.conics != nil {
		surface.Matrix, surface.Conics = s.conicMatrix, s.conics.Curves()-s.lines.Len()
	}
	return surface, nil
}

// Generation is about the conics too, if these come from the equation.
func (s *Surface) Generation(ctx context.Context) (*curves.Generation, error) {
	if s.Degree != 4 {
		return nil, nil
	}
	if err := s.chooseRoute(ctx); err != nil {
		return nil, err
	}
	err := s.tryGeneration(ctx)
	return s.generation, err
}

// tryGeneration sets the verdict on the generators, unless it is known.
func (s *Surface) tryGeneration(ctx context.Context) error {
	if s.generation != nil {
		return nil
	} else if !s.Characteristic.IsUint64() {
		s.generation = NoMethod()
		return nil
	}
	surface, err := s.generators(ctx)
	if err != nil {
		return err
	}
	if surface.Matrix.Size() == 0 {
		s.generation = &curves.Generation{Verdict: lattice.Refuted, Reason: "there are no " + s.Facts().Generators}
		return nil
	}
	defer s.Begin("ruling out overlattices").End()
	s.generation, err = surface.Generation(ctx)
	return err
}

// chooseRoute finds the conics from the equation, if curves of higher degree are asked for, and the lines are neither
// proved nor asserted to generate. If that route is closed too, findCurves says so.
func (s *Surface) chooseRoute(ctx context.Context) error {
	if s.curveDegree == 0 || s.conics != nil || s.noConics != nil {
		return nil
	}
	set, err := s.Lines(ctx)
	if err == nil {
		err = s.tryGeneration(ctx)
	}
	if err != nil || s.generation.Verdict == lattice.Proved || s.followsAssertion() {
		return err
	}
	stage := s.Begin("finding the conics")
	defer stage.End()
	conics, err := set.Conics(ctx, lines.Options{Progress: stage.Roughly})
	if errors.Is(err, lines.ErrNoConics) {
		s.noConics = err
	} else if err != nil {
		return err
	} else {
		s.conics, s.conicMatrix = conics, intersect.OfConics(conics)
		s.ofLines, s.generation = s.generation, nil
	}
	return nil
}

// followsAssertion reports whether the config asserts that the lines generate, and that can be put to use.
func (s *Surface) followsAssertion() bool {
	return s.Assertion != "" && s.Characteristic.IsUint64() && s.lines.Len() > 0
}

// A finder is curves.Surface.Classes, or Curves, which gives up sooner if there can be no matrix.
type finder func(curves.Surface, context.Context, int) (*curves.Quartic, error)

// withCurves finds the smooth rational curves of a quartic, unless that is done.
func (s *Surface) withCurves(ctx context.Context, find finder) error {
	if s.quartic != nil {
		return nil
	}
	if err := s.findCurves(ctx, find); err != nil {
		return fmt.Errorf("curve degree %d: %w", s.curveDegree, err)
	}
	s.degrees = s.quartic.Degrees
	return nil
}

func (s *Surface) findCurves(ctx context.Context, find finder) error {
	if err := s.chooseRoute(ctx); err != nil {
		return err
	}
	if s.conics == nil || s.curveDegree > 2 {
		if err := s.needGeneration(ctx); err != nil {
			return err
		}
	} else if s.conics.Curves() == s.lines.Len() || !s.Characteristic.IsUint64() {
		// Without a conic the lattice may lack the plane section, and package curves takes no longer prime. So there
		// are no classes.
		degrees := append(slices.Clone(s.degrees), slices.Repeat([]int{2}, s.conics.Curves()-s.lines.Len())...)
		s.quartic = &curves.Quartic{Matrix: s.conicMatrix, Labels: s.conicMatrix.Labels(), Degrees: degrees}
		return nil
	}
	surface, err := s.generators(ctx)
	if err != nil {
		return err
	}
	defer s.Begin("finding the curves").End()
	s.quartic, err = find(surface, ctx, s.curveDegree)
	return err
}

// needGeneration returns an error unless the generators are proved or asserted to generate.
func (s *Surface) needGeneration(ctx context.Context) error {
	generation, err := s.Generation(ctx)
	need := "only if the " + s.Facts().Generators + " generate the Néron–Severi lattice"
	switch {
	case err != nil || generation.Verdict == lattice.Proved:
		return err
	case s.conics != nil:
		return fmt.Errorf("curves beyond the conics can be found %s, which is not proved: %s", need, generation.Reason)
	case s.followsAssertion():
		if generation.Verdict == lattice.Refuted {
			s.Note("the config's lines_generate is false: " + generation.Reason +
				"; without that key, the conics of a smooth quartic come from its equation")
		}
		return nil
	case generation.Verdict == lattice.Refuted || !s.Characteristic.IsUint64():
		return fmt.Errorf("%w, so curves of higher degree can be found %s, as the key lines_generate would assert, but %s",
			s.noConics, need, generation.Reason)
	}
	return fmt.Errorf("%w, so curves of higher degree can be found %s, which could not be proved: %s; "+
		"a config may assert it, with its source, under the key lines_generate", s.noConics, need, generation.Reason)
}

// grounds returns what the curves of higher degree rest on, as far as that is known yet.
func (s *Surface) grounds(generators string) (theorem, assumption string) {
	known := cmp.Or(s.generation, new(curves.Generation))
	if s.conics != nil {
		theorem = fmt.Sprintf("The conics were found from the equation, and are proved to be all. "+
			"The Picard number is at least %d.", s.conics.Rank())
	}
	switch {
	case known.Verdict == lattice.Proved:
		generate := fmt.Sprintf("The %s generate the Néron–Severi lattice: %s.", generators, known.Reason)
		return strings.TrimSpace(theorem + " " + generate), ""
	case s.Assertion == "" || s.conics != nil:
		return theorem, ""
	}
	assumption = fmt.Sprintf("The %s are assumed to generate the Néron–Severi lattice (%s).", generators, s.Assertion)
	if known.Verdict == lattice.Refuted {
		assumption += fmt.Sprintf(" That is false, so curves may be missing or reducible: %s.", known.Reason)
	}
	return "", assumption
}
