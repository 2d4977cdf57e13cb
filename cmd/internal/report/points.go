package report

import (
	"context"
	"fmt"
	"slices"

	"github.com/zariski-chambers/zariski/lines"
)

// Points are conjugate singular points, one for each root of the minimal polynomial. With
// numerical coordinates there is one point, and no polynomial.
type Points struct {
	Labels            []string  `json:"labels"`
	Type              string    `json:"type"`
	MinimalPolynomial string    `json:"minimal_polynomial,omitempty"`
	Coordinates       [4]string `json:"coordinates"`
	Curves            []string  `json:"curves"` // the exceptional ones over them
}

// pointsOf returns the singular points under the given rows, in whole orbits if they are exact.
func pointsOf(ctx context.Context, set *lines.Set, rows []int, places int) (all []Points, err error) {
	singular := set.Singularities()
	add := func(points Points, first, size int) {
		selected := false
		for k, p := range singular[first : first+size] {
			points.Labels, points.Type = append(points.Labels, fmt.Sprintf("P%d", first+k+1)), p.Type
			for _, i := range p.Curves {
				points.Curves, selected = append(points.Curves, set.Label(i)), selected || slices.Contains(rows, i)
			}
		}
		if selected {
			all = append(all, points)
		}
	}
	if places > 0 {
		numerical, err := set.NumericalPoints(ctx, places)
		for k, p := range numerical {
			add(Points{Coordinates: fourTexts(p)}, k, 1)
		}
		return all, err
	}
	orbits, err := set.PointOrbits(ctx)
	for _, o := range orbits {
		points := Points{MinimalPolynomial: o.MinimalPolynomial.String(), Coordinates: fourTexts(o.Coordinates)}
		add(points, o.First, o.Size)
	}
	return all, err
}

// labelRange writes consecutive labels by the first and the last.
func labelRange(labels []string) string {
	if len(labels) == 1 {
		return labels[0]
	}
	return labels[0] + " to " + labels[len(labels)-1]
}
