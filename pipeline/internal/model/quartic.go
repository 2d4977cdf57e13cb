package model

import (
	"cmp"
	"context"
	"fmt"

	"github.com/zariski-chambers/zariski/intersect/curves"
	"github.com/zariski-chambers/zariski/intersect/lattice"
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

// asQuartic needs the matrix of the lines, and a characteristic below 2^64.
func (s *Surface) asQuartic() curves.Surface {
	return curves.Surface{
		Matrix: s.lineMatrix, Exceptional: s.lines.Curves() - s.lines.Len(), Characteristic: s.Characteristic.Uint64(),
	}
}

func (s *Surface) Generation(ctx context.Context) (*curves.Generation, error) {
	switch {
	case s.generation != nil || s.Degree != 4:
		return s.generation, nil
	case !s.Characteristic.IsUint64():
		return NoMethod(), nil
	}
	m, err := s.matrixOfLines(ctx)
	if err != nil {
		return nil, err
	}
	if m.Size() == 0 {
		return &curves.Generation{Verdict: lattice.Refuted, Reason: "there are no lines"}, nil
	}
	defer s.Begin("ruling out overlattices").End()
	s.generation, err = s.asQuartic().Generation(ctx)
	return s.generation, err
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
	generation, err := s.Generation(ctx)
	need := "curves of higher degree can be found only if the " + s.Facts().Generators +
		" generate the Néron–Severi lattice"
	switch {
	case err != nil:
		return err
	case generation.Verdict == lattice.Proved:
	case !s.Characteristic.IsUint64() || s.lines.Len() == 0 ||
		generation.Verdict == lattice.Refuted && s.Assertion == "":
		return fmt.Errorf("%s, as the key lines_generate would assert, but %s", need, generation.Reason)
	case s.Assertion == "":
		return fmt.Errorf("%s, which could not be proved: %s; "+
			"a config may assert it, with its source, under the key lines_generate", need, generation.Reason)
	case generation.Verdict == lattice.Refuted:
		s.Note("the config's lines_generate is false: " + generation.Reason)
	}
	defer s.Begin("finding the curves").End()
	s.quartic, err = find(s.asQuartic(), ctx, s.curveDegree)
	return err
}

// grounds returns what the curves of higher degree rest on, as far as that is known yet.
func (s *Surface) grounds(generators string) (theorem, assumption string) {
	known := cmp.Or(s.generation, new(curves.Generation))
	switch {
	case known.Verdict == lattice.Proved:
		return fmt.Sprintf("The %s generate the Néron–Severi lattice: %s.", generators, known.Reason), ""
	case s.Assertion == "":
		return "", ""
	}
	assumption = fmt.Sprintf("The %s are assumed to generate the Néron–Severi lattice (%s).", generators, s.Assertion)
	if known.Verdict == lattice.Refuted {
		assumption += fmt.Sprintf(" That is false, so curves may be missing or reducible: %s.", known.Reason)
	}
	return "", assumption
}
