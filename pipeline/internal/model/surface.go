package model

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/count"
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
	degrees     []int
	lines       *lines.Set
	lineMatrix  *intersect.Matrix
	generation  *curves.Generation
	conics      *lines.Conics // if they come from the equation
	conicMatrix *intersect.Matrix
	ofLines     *curves.Generation // the verdict before they joined
	noConics    error              // why they cannot
	quartic     *curves.Quartic
	census      *Census
	vectors     *count.Classes
}

// Facts is that of a [Model], as are the other exported methods. On a cubic K = −H, so by
// adjunction a negative curve has the degree 1 or 0.
func (s *Surface) Facts() Facts {
	f := Facts{
		Title: fmt.Sprintf("Surface of degree %d", s.Degree), Degree: s.Degree,
		Degrees: s.degrees, Lines: s.lines, Conics: s.conics, Quartic: s.quartic, HasEquations: true,
		AllNegative: s.Degree == 3, OnSurface: true, Generators: "lines", InCharacteristicP: s.Characteristic.Sign() > 0,
	}
	if slices.Contains(s.degrees, 0) {
		f.Generators = "lines and exceptional curves"
	} else if s.conics != nil {
		f.Generators, f.OfLines = "lines and conics", s.ofLines
	}
	f.FollowsAssertion = s.lines != nil && s.followsAssertion()
	f.Kind, f.Census, f.Bounded = f.Generators, s.census, s.curveDegree > 0
	f.AllNegative = f.AllNegative || s.census != nil && s.census.Finite && s.census.Total == len(s.degrees)
	if s.LeastLines > matrixfile.RowLimit {
		f.NoMatrix = fmt.Errorf("the surface has at least %d lines, above the limit of %d for an intersection matrix",
			s.LeastLines, matrixfile.RowLimit)
	}
	if s.curveDegree > 0 {
		f.Kind = fmt.Sprintf("smooth rational curves of degree up to %d", s.curveDegree)
		f.Theorem, f.Assumption = s.grounds(f.Generators)
	} else if s.census != nil && s.census.assumed {
		_, f.Assumption = s.grounds(f.Generators)
	}
	return f
}

func (s *Surface) Lines(ctx context.Context) (*lines.Set, error) {
	if s.lines != nil {
		return s.lines, nil
	}
	stage := s.Begin("finding the lines")
	defer stage.End()
	set, err := s.Find(ctx, lines.Options{Progress: stage.Roughly})
	if err == nil {
		s.lines, s.degrees = set, make([]int, set.Curves())
		copy(s.degrees, slices.Repeat([]int{1}, set.Len()))
	} else if ctx.Err() == nil && s.Place != "" {
		err = fmt.Errorf("%s: %w", s.Place, err)
	}
	return set, err
}

func (s *Surface) Labels(ctx context.Context) ([]string, error) {
	if s.curveDegree > 0 {
		if err := s.withCurves(ctx, curves.Surface.Classes); err != nil {
			return nil, err
		}
		return s.quartic.Labels, nil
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
	if err := s.withCurves(ctx, curves.Surface.Curves); err != nil {
		return nil, err
	}
	if s.quartic.Matrix == nil {
		return nil, fmt.Errorf("there are %d curves of degree up to %d, but %s", len(s.degrees), s.curveDegree, MatrixLimit)
	}
	return s.quartic.Matrix, nil
}

func (s *Surface) Vectors(ctx context.Context) (_ *count.Classes, err error) {
	if s.curveDegree == 0 || s.vectors != nil {
		return s.vectors, nil
	}
	if err := s.withCurves(ctx, curves.Surface.Classes); err != nil || s.quartic.Classes == nil {
		return nil, err
	}
	s.vectors, err = count.NewClasses(s.quartic.Gram, s.quartic.Classes, s.degrees)
	if s.quartic.Matrix != nil {
		err = nil // classes that are too long only cost speed
	}
	return s.vectors, err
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

// Classes gives H, and K = (d − 4)·H by adjunction.
func (s *Surface) Classes(_ context.Context, selected []int) (Classes, error) {
	d := s.Degree
	multipleOfH := func(k int) []*big.Rat {
		degrees := append(list.Pick(s.degrees, selected), d, d*(d-4))
		return list.Map(degrees, func(e int) *big.Rat { return big.NewRat(int64(k*e), 1) })
	}
	through := func(ctx context.Context, f, c int, others []int) (passing, doubtful []int, err error) {
		return s.through(ctx, selected, f, c, others)
	}
	return Classes{[]string{"H", "K"}, [][]*big.Rat{multipleOfH(1), multipleOfH(d - 4)}, "H", through}, nil
}

// through is that of [Classes]. Curves of higher degree leave doubt.
func (s *Surface) through(ctx context.Context, selected []int, f, c int, others []int) (
	passing, doubtful []int, err error) {
	isHigher := func(i int) bool { return s.degrees[selected[i]] > 1 }
	if isHigher(f) || isHigher(c) {
		return nil, others, nil
	}
	defer s.Begin("finding the curves through the point").End()
	placed := slices.DeleteFunc(append([]int{f, c}, others...), isHigher)
	points, err := s.lines.MeetingPoints(ctx, list.Pick(selected, placed))
	for _, i := range others {
		hasAllThree := func(point []int) bool {
			return !slices.ContainsFunc([]int{f, c, i}, func(k int) bool { return !slices.Contains(point, selected[k]) })
		}
		if isHigher(i) {
			doubtful = append(doubtful, i)
		} else if slices.ContainsFunc(points, hasAllThree) {
			passing = append(passing, i)
		}
	}
	return passing, doubtful, err
}
