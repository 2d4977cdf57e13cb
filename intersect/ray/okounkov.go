package ray

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
)

// Polygon returns the Newton–Okounkov polygon of D for the flag of the curve F
// and a point on it: its corners (t, y), anticlockwise from the lowest on the left.
//
// If through is -1, the point is general. Otherwise it is a smooth point at which
// F meets that curve transversally, and on no other component of N.
//
// The polygon is α ≤ y ≤ α + P·F, where α is the order of N at the point. It
// begins at the coefficient of F in N(0); from there on, F is not in N.
func (r *Ray) Polygon(through int) ([]Point, error) {
	m := r.surface.Curves
	switch {
	case r.Curve < 0:
		return nil, errors.New("there is a polygon only if F is one of the curves")
	case through < -1 || through >= m.Size():
		return nil, fmt.Errorf("there is no curve %d: the curves are numbered 1 to %d", through+1, m.Size())
	case through == r.Curve:
		return nil, fmt.Errorf("%q is F itself; name another curve that meets it", m.Label(through))
	case through >= 0 && m.At(r.Curve, through).Cmp(big.NewRat(1, 1)) < 0:
		return nil, fmt.Errorf("%q and %q have intersection number %s, so they do not meet transversally at a smooth point",
			m.Label(r.Curve), m.Label(through), m.At(r.Curve, through).RatString())
	}
	var below, above polygon
	for _, piece := range r.Pieces {
		if slices.Contains(piece.Support, r.Curve) {
			continue
		}
		for _, t := range []Number{piece.From, piece.To} {
			var order Number
			at := vector{whole(1), t}
			if through >= 0 {
				order = at.dot(vector{rational(piece.Negative[0][through]), rational(piece.Negative[1][through])})
			}
			below = append(below, vector{whole(1), t, order})
			above = append(above, vector{whole(1), t, order.add(at.dot(vectorOf(piece.PDotF)))})
		}
	}
	slices.Reverse(above)
	return append(below, above...).points(), nil
}
