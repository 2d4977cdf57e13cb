package model

import (
	"context"
	"fmt"
	"math/big"

	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/intersect"
	"github.com/zariski-chambers/zariski/intersect/curves"
	"github.com/zariski-chambers/zariski/intersect/matrixfile"
	"github.com/zariski-chambers/zariski/lines"
	"github.com/zariski-chambers/zariski/pipeline/internal/notify"
)

// A Surface is the model of the curves on a surface in P³: its lines, its exceptional curves
// and, on a quartic, the curves of higher degree.
type Surface struct {
	notify.Listener
	Place          string // begins the errors of Find, unless it is empty
	Degree         int
	Characteristic *big.Int
	Find           func(context.Context, lines.Options) (*lines.Set, error)
	// LeastLines is a number of lines that the equation shows at once.
	LeastLines int
	// Assertion is the source of the statement that the lines generate the Néron–Severi lattice.
	Assertion string

	curveDegree int // 0 for the lines alone
	lines       *lines.Set
	lineMatrix  *intersect.Matrix
	generation  *curves.Generation
	quartic     *curves.Quartic
}

// Facts is that of a [Model], as are the other exported methods.
func (s *Surface) Facts() Facts {
	f := Facts{
		Title: fmt.Sprintf("Surface of degree %d", s.Degree), Degree: s.Degree,
		Lines: s.lines, Quartic: s.quartic, InCharacteristicP: s.Characteristic.Sign() > 0,
	}
	if s.LeastLines > matrixfile.RowLimit {
		f.NoMatrix = fmt.Errorf("the surface has at least %d lines, above the limit of %d for an intersection matrix",
			s.LeastLines, matrixfile.RowLimit)
	}
	if s.curveDegree > 0 {
		f.Theorem, f.Assumption = s.grounds(f.Generators())
	}
	return f
}

func (s *Surface) Lines(ctx context.Context) (*lines.Set, error) {
	if s.lines != nil {
		return s.lines, nil
	}
	stage := s.Begin("finding the lines")
	defer stage.End()
	set, err := s.Find(ctx, lines.Options{Progress: stage.Advance})
	if err != nil && ctx.Err() == nil && s.Place != "" {
		err = fmt.Errorf("%s: %w", s.Place, err)
	}
	s.lines = set
	return set, err
}

func (s *Surface) Labels(ctx context.Context) ([]string, error) {
	if s.curveDegree > 0 {
		m, err := s.Matrix(ctx)
		if err != nil {
			return nil, err
		}
		return m.Labels(), nil
	}
	set, err := s.Lines(ctx)
	if err != nil {
		return nil, err
	}
	return list.Of(set.Curves(), set.Label), nil
}

func (s *Surface) Matrix(ctx context.Context) (*intersect.Matrix, error) {
	if s.curveDegree == 0 {
		return s.matrixOfLines(ctx)
	}
	if s.quartic == nil {
		if err := s.findCurves(ctx); err != nil {
			return nil, fmt.Errorf("curve degree %d: %w", s.curveDegree, err)
		}
	}
	return s.quartic.Matrix, nil
}

// matrixOfLines returns the intersection matrix of the lines and exceptional curves.
func (s *Surface) matrixOfLines(ctx context.Context) (*intersect.Matrix, error) {
	if err := s.Facts().NoMatrix; err != nil || s.lineMatrix != nil {
		return s.lineMatrix, err
	}
	set, err := s.Lines(ctx)
	if err != nil {
		return nil, err
	}
	defer s.Begin("intersecting the lines").End()
	s.lineMatrix, err = intersect.OfLines(ctx, set)
	return s.lineMatrix, err
}

// Classes gives H, and K = (d − 4)·H by adjunction. On a cubic K = −H, so a negative curve has
// the degree 1 or 0.
func (s *Surface) Classes(_ context.Context, selected []int) (Classes, error) {
	d := int64(s.Degree)
	degrees := append(list.Map(selected, s.degreeOf), d, d*(d-4))
	c := Classes{Names: []string{"H", "K"}, Nef: "H", AllNegative: d == 3 && len(selected) == s.lines.Curves()}
	for _, multiple := range []int64{1, d - 4} {
		c.Products = append(c.Products, list.Map(degrees, func(e int64) *big.Rat { return big.NewRat(multiple*e, 1) }))
	}
	return c, nil
}

func (s *Surface) degreeOf(curve int) int64 {
	switch {
	case curve < s.lines.Len():
		return 1
	case s.quartic != nil:
		return int64(s.quartic.Degrees[curve])
	}
	return 0 // an exceptional curve
}
