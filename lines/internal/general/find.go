package general

import (
	"context"
	"errors"
	"fmt"

	"github.com/zariski-chambers/zariski/internal/dynkin"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/lines/internal/exact"
	"github.com/zariski-chambers/zariski/lines/internal/general/internal/charp"
	"github.com/zariski-chambers/zariski/lines/internal/general/internal/charzero"
	"github.com/zariski-chambers/zariski/lines/internal/general/internal/numeric"
)

// A Set holds the lines and exceptional curves, numbered and labelled as package lines describes.
type Set struct {
	found   exact.Lines
	surface Surface
	// In characteristic 0, the same orbits of lines and of singular points.
	placed, points []numeric.Orbit

	lineCount int
	labels    []string    // of the lines, and then of the exceptional curves
	meet      exact.Pairs // on the resolution
}

// Len returns the number of lines, and Curves adds the exceptional curves.
func (s *Set) Len() int    { return s.lineCount }
func (s *Set) Curves() int { return len(s.labels) }

// Degree returns that of the surface.
func (s *Set) Degree() int { return s.surface.Degree() }

// Label returns the name of a curve.
func (s *Set) Label(i int) string { return s.labels[i] }

// Incidence returns a function that reports whether two curves are distinct and meet.
func (s *Set) Incidence(context.Context) func(i, j int) bool { return s.meet.Has }

// Find returns all lines. If a singular point is no rational double point, the error names it.
func (e Surface) Find(ctx context.Context, progress func(float64)) (_ *Set, err error) {
	s := &Set{surface: e}
	progress = rising(progress)
	if e.field.p != nil {
		s.found, err = charp.Surface{P: e.field.p, Minimal: e.field.minimal, Form: e.form}.Find(ctx, progress)
	} else {
		err = s.findInC(ctx, progress)
	}
	if refusal, ok := errors.AsType[*exact.Unresolvable](err); ok {
		return nil, e.explain(ctx, refusal)
	} else if err != nil {
		return nil, err
	}
	for k, o := range s.found.Orbits {
		for j := range o.Size() {
			s.labels = append(s.labels, fmt.Sprintf("L%d_%d", k+1, j+1))
		}
	}
	s.resolve(ctx)
	progress(1)
	return s, nil
}

// rising passes on only the fractions that are visibly above the last.
func rising(progress func(float64)) func(float64) {
	const visible = 0.001
	last := 0.0
	return func(fraction float64) {
		if fraction >= last+visible || fraction == 1 {
			last = fraction
			progress(fraction)
		}
	}
}

func (s *Set) findInC(ctx context.Context, progress func(float64)) error {
	k, form := s.surface.field, s.surface.form
	found, err := charzero.Surface{Minimal: k.minimal, Form: form}.Find(ctx, func(x float64) { progress(0.85 * x) })
	if err != nil {
		return err
	}
	place := func(o exact.Orbit) numeric.Orbit { return numeric.Place(ctx, o, k.embedding) }
	for i, o := range found.Lines {
		progress(0.85 + 0.1*float64(i)/float64(len(found.Lines)))
		s.placed = append(s.placed, place(o))
	}
	numeric.Sort(ctx, s.placed)
	s.found.Orbits = list.Map(s.placed, func(o numeric.Orbit) exact.Orbit { return o.Orbit })
	s.found.Coplanar = numeric.Meet(ctx, s.placed, found.Coplanar)
	var types []dynkin.Type
	byType := func(a, b exact.Singularity) int { return a.Type.Compare(b.Type) }
	for alike := range list.Runs(found.Singularities, byType) {
		t, points := alike[0].Type, list.Map(alike, func(p exact.Singularity) numeric.Orbit { return place(p.Orbit) })
		numeric.Sort(ctx, points)
		for _, o := range points {
			s.points, types = append(s.points, o), append(types, t)
			s.found.Singularities = append(s.found.Singularities, exact.Singularity{Orbit: o.Orbit, Type: t})
		}
	}
	s.found.Attached = numeric.Attach(ctx, form, s.placed, s.points, types, found.Depth)
	return nil
}
