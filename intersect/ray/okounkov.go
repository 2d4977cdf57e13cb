package ray

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/intersect/internal/indices"
)

// A Body is the Newton–Okounkov body of D for the flag of the curve F and a point p on it.
type Body struct {
	// Corners are the points (t, y), anticlockwise from the lowest on the left.
	Corners []Point
	// S is S(W; p), the second coordinate of the barycentre.
	S Number
	// Through lists the curve that was named, and the other components of N that pass through p.
	Through []int
	// Assumption is a sentence on p, or empty. That of the ray comes on top.
	Assumption string
}

// Polygon returns the corners of [Ray.Body], which may rest on its Assumption.
func (r *Ray) Polygon(through int) ([]Point, error) {
	body, err := r.Body(context.Background(), through)
	if err != nil {
		return nil, err
	}
	return body.Corners, nil
}

// Body returns the body at a general point of F if through is -1, and otherwise at a smooth point
// at which F meets that curve transversally.
//
// It is the polygon α ≤ y ≤ α + P·F, where α is the order at the point of N, restricted to F. It
// begins at the coefficient of F in N(0); from there on, F is not in N.
func (r *Ray) Body(ctx context.Context, through int) (*Body, error) {
	if r.Curve < 0 {
		return nil, errors.New("there is a polygon only if F is one of the curves")
	}
	hasF := func(piece Piece) bool { return slices.Contains(piece.Support, r.Curve) }
	body, pieces := new(Body), slices.DeleteFunc(slices.Clone(r.Pieces), hasF)
	if through != -1 {
		if err := r.locate(ctx, body, through, pieces); err != nil {
			return nil, err
		}
	}
	var below, above polygon
	for _, piece := range pieces {
		for _, t := range []Number{piece.From, piece.To} {
			var order Number
			at := vector{whole(1), t}
			for _, i := range body.Through {
				order = order.add(at.dot(vector{rational(piece.Negative[0][i]), rational(piece.Negative[1][i])}))
			}
			below = append(below, vector{whole(1), t, order})
			above = append(above, vector{whole(1), t, order.add(at.dot(vectorOf(piece.PDotF)))})
		}
	}
	slices.Reverse(above)
	g := append(below, above...)
	moment := func(k int) Number { return g.integral(func(p vector) Number { return p[k] }) }
	body.Corners, body.S = g.points(), moment(2).quo(moment(0))
	return body, nil
}

// locate fills in the curves through the point of F and c. A curve through a smooth point of two
// others has a product of at least 1 with each.
func (r *Ray) locate(ctx context.Context, body *Body, c int, pieces []Piece) (err error) {
	m, one := r.surface.Curves, big.NewRat(1, 1)
	switch err := indices.Check([]int{c}, m.Size()); {
	case err != nil:
		return err
	case c == r.Curve:
		return fmt.Errorf("%q is F itself; name another curve that meets it", m.Label(c))
	case m.At(r.Curve, c).Cmp(one) < 0:
		return fmt.Errorf("%q and %q have intersection number %s, so they do not meet transversally at a smooth point",
			m.Label(r.Curve), m.Label(c), m.At(r.Curve, c).RatString())
	}
	doubtful := slices.DeleteFunc(list.Range[int](m.Size()), func(i int) bool {
		return i == c || m.At(i, r.Curve).Cmp(one) < 0 || m.At(i, c).Cmp(one) < 0 ||
			!slices.ContainsFunc(pieces, func(piece Piece) bool { return slices.Contains(piece.Support, i) })
	})
	if len(doubtful) > 0 && r.surface.Through != nil {
		body.Through, doubtful, err = r.surface.Through(ctx, r.Curve, c, doubtful)
	}
	body.Through = append([]int{c}, body.Through...)
	quoted, where := func(i int) string { return strconv.Quote(m.Label(i)) }, ""
	// Fractions come from singular points, at which F and c may meet instead.
	if m.At(r.Curve, c).Cmp(one) > 0 || !m.IsIntegral() {
		where = "transversally at a smooth point"
	}
	if len(doubtful) > 0 {
		where = cmp.Or(where, "at a point") + " that is not on " + strings.Join(list.Map(doubtful, quoted), " or ")
	}
	if where != "" {
		body.Assumption = fmt.Sprintf("For the polygon and S(W; p), %s is assumed to meet %s %s.",
			quoted(r.Curve), quoted(c), where)
	}
	return err
}
