package separated

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"slices"

	"github.com/zariski-chambers/zariski/cyclotomic"
	"github.com/zariski-chambers/zariski/internal/ball"
	"github.com/zariski-chambers/zariski/internal/expr"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/lines/internal/poly"
)

var (
	validName = regexp.MustCompile(`^[A-Za-z][A-Za-z0-9_]*$`)
	// firstTypeName would give labels like those of the first type.
	firstTypeName = regexp.MustCompile(`^L[0-9]+$`)
)

func defaultName(k int) string { return fmt.Sprintf("M%d", k+1) }

// checkRepresentatives returns the given elements of Γ, without their images.
// It checks each by substitution, and that they are distinct.
func (s Surface) checkRepresentatives(ctx context.Context) []element {
	given := slices.Concat(s.Group...)
	if err := poly.CheckField(s.numbers()...); err != nil && len(given) > 0 {
		halt.Stop(fmt.Errorf("group: checking the representatives: %w", err))
	}
	var named []element
	for k, r := range given {
		halt.Check(ctx)
		if r.Name == "" {
			r.Name = defaultName(k)
		}
		e, err := s.checkRepresentative(r, named)
		if err != nil {
			halt.Stop(fmt.Errorf("group: representative %d (%q) %w", k+1, expr.Shorten(r.Name), err))
		}
		named = append(named, e)
	}
	return named
}

func (s Surface) checkRepresentative(r Representative, earlier []element) (element, error) {
	e := element{name: r.Name, matrix: r.Matrix, lambda: r.Lambda}
	switch {
	case !validName.MatchString(r.Name):
		return e, errors.New("needs a name of letters, digits and underscores that begins with a letter")
	case firstTypeName.MatchString(r.Name):
		return e, errors.New("has a name that is kept for the lines of the first type")
	case e.matrix.det().IsZero():
		return e, errors.New("has a singular matrix")
	}
	for k, other := range earlier {
		if other.name == e.name {
			return e, fmt.Errorf("has the same name as representative %d", k+1)
		}
		if isScalar(e.matrix.over(other.matrix)) {
			return e, fmt.Errorf("is the same map as %q: their matrices are proportional", expr.Shorten(other.name))
		}
	}
	e.power = s.Phi.ratio(s.Psi.compose(e.matrix))
	if e.power.IsZero() {
		return e, errors.New("does not take the roots of phi to the roots of psi")
	}
	if d := s.Phi.degree; !e.lambda.IsZero() && !e.lambda.Pow(d).Equal(e.power) {
		return e, fmt.Errorf("has a lambda whose line is not on the surface: lambda^%d must be %s",
			d, expr.Shorten(e.power.String()))
	}
	return e, nil
}

func isScalar(m matrix[cyclotomic.Number]) bool {
	return m[0][1].IsZero() && m[1][0].IsZero() && m[0][0].Equal(m[1][1])
}

// useRepresentatives replaces the computed elements of Γ by the named ones, which are
// distinct elements of it, if none is missing.
func (s *Set) useRepresentatives(ctx context.Context, named []element) {
	if len(named) != len(s.group) {
		halt.Stop(fmt.Errorf("group: %d representatives are given, but %d maps take the roots of phi "+
			"to the roots of psi", len(named), len(s.group)))
	}
	// Each is one of the computed elements: rule out all the others.
	s.refineUntil(ctx, 0, func(v view) bool {
		for k, e := range named {
			m := encloseMatrix(e.matrix, v.prec)
			moved := []point[ball.Ball]{m.apply(v.from[0]), m.apply(v.from[1]), m.apply(v.from[2])}
			possible := slices.DeleteFunc(slices.Clone(s.group), func(g element) bool {
				for i, p := range moved {
					if !p.cross(v.to[g.images[i]]).MayBeZero() {
						return true
					}
				}
				return false
			})
			if len(possible) != 1 {
				return false
			}
			named[k].images = possible[0].images
		}
		s.group = named
		return true
	})
}
