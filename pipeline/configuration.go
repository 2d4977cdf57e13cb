package pipeline

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"time"

	"github.com/zariski-chambers/zariski/count"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/internal/permutation"
	"github.com/zariski-chambers/zariski/intersect"
	"github.com/zariski-chambers/zariski/lines"
	"github.com/zariski-chambers/zariski/pipeline/internal/claims"
	"github.com/zariski-chambers/zariski/pipeline/internal/skew"
)

// A Configuration says how curves lie. What is not known is nil, and its [Figure] says why.
type Configuration struct {
	// Valencies[v] of the selected curves meet v others. They are the rows of [Job.Matrix].
	Valencies map[int]int
	// SkewSet has the labels of disjoint curves. No such set has more than SkewAtMost, so this one is
	// proved largest if it has so many.
	SkewSet    []string
	SkewAtMost int
	// Group keeps the matrix, and has these orbits. Their sizes rise.
	Group  *count.Group
	Orbits [][]int

	// The rest is about all lines of a surface. On a smooth quartic Pencils counts the lines of each
	// type (p, q): p planes through the line hold three more lines, and q hold exactly one more.
	Pencils map[[2]int]int
	// SplitPlanes is the number of planes that cut a smooth surface in lines alone.
	SplitPlanes *int
	// Points[k] smooth points of the surface lie on exactly k ≥ 2 lines.
	Points     map[int]int
	Projective *lines.ProjectiveGroup
	// The Galois orbits, whose sizes rise, and the rational lines are those over the Field.
	Field                    string
	GaloisOrbitSizes         []int
	RationalLines, RealLines *int

	// Figures has the results as text, by the keys of their claims, such as "split_planes".
	Figures map[string]Figure
}

// A Figure is one result of a [Configuration].
type Figure struct {
	// Value is proved, and written as in a claim. If it is empty, the Reason says why.
	Value, Reason string
	// In place of a value there may be bounds. AtMost is then above 0.
	AtLeast, AtMost int
}

const outOfTime = "the time ran out, and a larger budget may help"

// A survey computes the figures of a configuration.
type survey struct {
	*Job
	found *Configuration
}

// A step of a survey gives some figures, or the reason why there are none.
type step struct {
	name  string
	kinds []claims.Kind
	run   func(survey, context.Context) (reason string)
}

// steps are in the order in which they run. The last may end early with a bound.
var steps = []step{
	{"counting neighbours", []claims.Kind{claims.Valencies}, survey.findValencies},
	{"finding the planes", []claims.Kind{claims.Pencils, claims.SplitPlanes}, survey.findPlanes},
	{"finding the points", []claims.Kind{claims.Points}, survey.findPoints},
	{"finding the group", []claims.Kind{claims.Symmetry, claims.OrbitSizes, claims.Generators}, survey.findGroup},
	{"finding the projective group", []claims.Kind{claims.ProjectiveSymmetry}, survey.findProjective},
	{"finding the Galois orbits", []claims.Kind{claims.GaloisOrbitSizes, claims.RationalLines, claims.RealLines},
		survey.findGalois},
	{"looking for skew curves", []claims.Kind{claims.LargestSkew, claims.SkewSet}, survey.findSkew},
}

// Without a budget, each step has a time that is short enough to wait for. The search for skew curves
// has less, since it mostly ends at once or not at all.
const stepTime, skewTime = 10 * time.Second, 2 * time.Second

// Configuration returns the figures of the selected curves. One that does not fit the budget is left
// out, or given as a bound. The budget 0 waits for the matrix, and some seconds for each figure.
func (j *Job) Configuration(ctx context.Context, budget time.Duration) (*Configuration, error) {
	clock := startClock(j.charge(cmp.Or(budget, Unlimited)))
	reached, err := clock.allow(ctx, whole, func(ctx context.Context) error {
		_, err := j.Matrix(ctx)
		return err
	})
	if !reached {
		return nil, cmp.Or(err, context.DeadlineExceeded)
	}
	s := j.newSurvey()
	for _, step := range steps {
		share, patience := half, stepTime
		if step.kinds[0] == claims.LargestSkew {
			share, patience = nearlyAll, skewTime
		}
		if budget == 0 {
			share, clock = whole, startClock(patience)
		}
		if _, err := clock.allow(ctx, share, func(ctx context.Context) error { return s.take(ctx, step) }); err != nil {
			return nil, err
		}
	}
	return s.found, ctx.Err()
}

func (j *Job) newSurvey() survey { return survey{j, &Configuration{Figures: map[string]Figure{}}} }

// take runs a step, and gives a reason to each figure that it leaves out.
func (s survey) take(ctx context.Context, step step) (err error) {
	defer s.listener.Begin(step.name).End()
	reason := outOfTime
	switch ofLines := step.kinds[0].OfSurface(); {
	case ofLines && !s.model.Facts().HasEquations:
		reason = "a matrix cannot tell that without the equation of a surface"
	case ofLines && s.input.Select != "":
		reason = "that is about all lines of the surface, not a selection"
	default:
		err = halt.Try(func() { reason = step.run(s, ctx) })
	}
	for _, kind := range step.kinds {
		if _, ok := s.found.Figures[string(kind)]; !ok {
			s.found.Figures[string(kind)] = Figure{Reason: reason}
		}
	}
	return err
}

func (s survey) give(kind claims.Kind, value string) {
	s.found.Figures[string(kind)] = Figure{Value: value}
}

func (s survey) giveCount(kind claims.Kind, n int) *int {
	s.give(kind, strconv.Itoa(n))
	return &n
}

// meeting lists the other curves that each curve meets.
func meeting(ctx context.Context, m *intersect.Matrix) [][]int {
	return list.Of(m.Size(), func(i int) (others []int) {
		halt.Check(ctx)
		for j := range m.Size() {
			if x, fits := m.Int64At(i, j); i != j && (x != 0 || !fits) {
				others = append(others, j)
			}
		}
		return others
	})
}

// bySize counts the sets of each size.
func bySize(sets [][]int) map[int]int {
	return list.Tally(list.Map(sets, func(set []int) int { return len(set) }))
}

func (s survey) findValencies(ctx context.Context) string {
	s.found.Valencies = bySize(meeting(ctx, s.matrix))
	s.give(claims.Valencies, claims.HistogramText(s.found.Valencies))
	return ""
}

func (s survey) findGroup(ctx context.Context) string {
	group, err := count.Automorphisms(ctx, s.matrix)
	if err != nil {
		halt.Check(ctx)
		return "the search for the group was given up"
	}
	s.found.Group, s.found.Orbits = group, permutation.Orbits(s.matrix.Size(), group.Generators...)
	slices.SortStableFunc(s.found.Orbits, func(a, b []int) int { return len(a) - len(b) })
	s.give(claims.Symmetry, group.Order.String())
	s.give(claims.OrbitSizes, claims.HistogramText(bySize(s.found.Orbits)))
	return ""
}

func (s survey) findSkew(ctx context.Context) string {
	orbits := s.found.Orbits
	if orbits == nil {
		orbits = permutation.Orbits(s.matrix.Size())
	}
	rows, atMost := skew.Largest(ctx, meeting(ctx, s.matrix), orbits)
	s.found.SkewSet, s.found.SkewAtMost = list.Map(rows, s.matrix.Label), atMost
	if len(rows) == atMost {
		s.giveCount(claims.LargestSkew, atMost)
	} else {
		s.found.Figures[string(claims.LargestSkew)] = Figure{Reason: outOfTime, AtLeast: len(rows), AtMost: atMost}
	}
	return ""
}

// findPlanes reads the planes from the incidences: see docs/proofs/lines.md.
func (s survey) findPlanes(ctx context.Context) string {
	set := s.model.Facts().Lines
	if set.Curves() > set.Len() {
		return "a plane through a singular point may hold a multiple line, so that is defined only on a smooth surface"
	}
	planes, err := set.Planes(ctx)
	halt.Stop(err)
	s.found.SplitPlanes = s.giveCount(claims.SplitPlanes, bySize(planes)[set.Degree()])
	if set.Degree() != 4 {
		return "only the lines of a quartic have types"
	}
	types := make([][2]int, set.Len())
	for _, plane := range planes {
		for _, line := range plane {
			types[line][(4-len(plane))/2]++ // the plane has four lines, or two and a conic
		}
	}
	s.found.Pencils = list.Tally(types)
	s.give(claims.Pencils, claims.PencilsText(s.found.Pencils))
	return ""
}

func (s survey) findPoints(ctx context.Context) string {
	set := s.model.Facts().Lines
	points, err := set.MeetingPoints(ctx, list.Range[int](set.Len()))
	halt.Stop(err)
	s.found.Points = bySize(points)
	s.give(claims.Points, claims.HistogramText(s.found.Points))
	return ""
}

func (s survey) findProjective(ctx context.Context) string {
	group, err := s.model.Facts().Lines.ProjectiveGroup(ctx)
	halt.Stop(err)
	s.found.Projective = &group
	figure := Figure{Reason: group.Reason, AtMost: group.AtMost}
	if group.Order > 0 {
		figure = Figure{Value: fmt.Sprint(group.Order)}
	}
	s.found.Figures[string(claims.ProjectiveSymmetry)] = figure
	return ""
}

func (s survey) findGalois(ctx context.Context) string {
	set, _, err := s.model.Facts().Lines.AsGeneral(ctx, lines.Options{})
	if errors.Is(err, lines.ErrNotGeneral) {
		return err.Error()
	}
	halt.Stop(err)
	s.found.Field, s.found.GaloisOrbitSizes = set.Equation().Field().String(), set.OrbitSizes()
	counts := list.Tally(s.found.GaloisOrbitSizes)
	s.give(claims.GaloisOrbitSizes, claims.HistogramText(counts))
	s.found.RationalLines = s.giveCount(claims.RationalLines, counts[1])
	if n, ok := set.Real(); ok {
		s.found.RealLines = s.giveCount(claims.RealLines, n)
	}
	return "the field of coefficients is not real"
}
