// Package ray follows a divisor D − t·F through the Zariski chambers, and
// integrates its volume. All results are exact.
//
// Within one chamber the Zariski decomposition P + N is linear in t, and the
// volume P² is quadratic. The ray ends at the pseudo-effective threshold, where
// the volume first becomes 0. [Walk] follows one ray, and [Sweep] all rays of a
// D that is linear in a second parameter u.
//
// The curves of the surface may be too few. A result is proved if the list is
// complete, or if D − t·F is numerically effective on the listed curves at both
// ends, and so all along. Otherwise it carries an Assumption.
//
// References: Bauer, Küronya and Szemberg, J. reine angew. Math. 576 (2004),
// 209–233, for the chambers; Lazarsfeld and Mustață, Ann. Sci. Éc. Norm. Supér. 42
// (2009), 783–835, for the polygon.
package ray

import (
	"context"
	"errors"
	"math/big"

	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/intersect/decompose"
	"github.com/zariski-chambers/zariski/intersect/internal/pairing"
)

// A Ray is the divisors D − t·F from t = 0 to the threshold.
type Ray struct {
	Pieces    []Piece
	Threshold Number
	// S is the integral of the volume over t, divided by the volume of D.
	S Number
	// Curve is the curve that F is, numerically, or -1.
	Curve int
	// Assumption is a sentence on which the results rest, or empty if they are proved.
	Assumption string

	surface *decompose.Surface
}

// A Piece is an interval of t inside which the support of N does not change.
type Piece struct {
	From, To Number
	Chamber
}

// A Chamber gives the decomposition by polynomials. A linear one has the
// coefficients of 1, t on a ray, and of 1, u, t in a region. A quadratic one has
// those of 1, t, t², or of 1, u, t, u², u·t, t².
type Chamber struct {
	Support            []int
	Positive, Negative []decompose.Divisor
	Volume             []*big.Rat // P²
	PDotF              []*big.Rat // P·F
}

// Walk follows d − t·f from t = 0. It is an error if d is not big, or if the ray
// never leaves the big cone.
func Walk(ctx context.Context, s *decompose.Surface, d, f decompose.Divisor) (_ *Ray, err error) {
	defer halt.Catch(&err)
	form, family := familyOf(s, f, d)
	halt.Stop(form.CheckHodge(ctx))
	start, err := s.Decompose(ctx, d)
	switch {
	case err != nil:
		return nil, err
	case !start.Big() && start.Assumption != "":
		return nil, errors.New("the divisor is not big, unless a negative curve is missing from the list: " +
			"its volume is 0")
	case !start.Big():
		return nil, errors.New("the divisor is not big: its volume is 0")
	}
	r := &Ray{Curve: curveOf(s, form, f), Assumption: start.Assumption, surface: s}
	for likely, last := start.Support, false; !last; {
		from := r.Threshold
		c := enter(ctx, family, likely, vector{whole(1), from}, vector{{}, whole(1)})
		r.Threshold, last, err = leave(c, from)
		if errors.Is(err, errEndless) && start.Assumption == pairing.AssumeAmpleSide {
			err = errors.New("there is no threshold, unless D is not big: " +
				"the listed curves cannot tell an ample class from its negative")
		}
		if err != nil {
			return nil, err
		}
		r.Pieces, likely = append(r.Pieces, Piece{from, r.Threshold, describe(c)}), c.Support
		// The mean of P² along a segment from p to q is (p² + p·q + q²)/3.
		p, q := vector{whole(1), from}, vector{whole(1), r.Threshold}
		mean := pair(c.Gram, p, p).add(pair(c.Gram, p, q)).add(pair(c.Gram, q, q)).quo(whole(3))
		r.S = r.S.add(mean.mul(r.Threshold.sub(from)).quo(rational(start.Volume)))
	}
	if r.Assumption == "" && !s.Complete {
		if !provedNef(ctx, form, r.Pieces[len(r.Pieces)-1].Chamber, vector{whole(1), r.Threshold}) {
			r.Assumption = pairing.AssumeNef
		}
	}
	return r, nil
}

// familyOf returns the form of the surface, and the family of some divisors and, last, −f.
func familyOf(s *decompose.Surface, f []*big.Rat, divisors ...[]*big.Rat) (*pairing.Form, *pairing.Family) {
	form, err := pairing.New(s.Curves, s.Classes, s.Products, s.Nef)
	halt.Stop(err)
	for _, d := range append(divisors, f) {
		halt.Stop(pairing.Check(d, s.Labels()))
	}
	return form, form.Family(append(divisors, pairing.Combine([][]*big.Rat{f}, big.NewRat(-1, 1)))...)
}

// enter returns the chamber next to a rational point of positive volume, in the
// given directions. Curves orthogonal to a positive square are negative definite.
func enter(ctx context.Context, family *pairing.Family, likely []int, point ...vector) *pairing.Chamber {
	c, found := family.Chamber(ctx, likely, list.Map(point, vector.rationals)...)
	if !found {
		halt.Stop(pairing.ErrHodge)
	}
	return c
}

var errEndless = errors.New("there is no threshold: D - t*F is big for every t ≥ 0, so -F is pseudo-effective")

// leave returns the t at which the ray leaves the chamber, and whether that is
// the threshold.
func leave(c *pairing.Chamber, from Number) (t Number, last bool, err error) {
	// A wall is at t = value/−slope.
	values, slopes, first := c.Walls[0], c.Walls[1], -1
	var x, y big.Int
	for i := range slopes {
		if slopes[i].Sign() < 0 &&
			(first < 0 || x.Mul(&values[i], &slopes[first]).Cmp(y.Mul(&values[first], &slopes[i])) > 0) {
			first = i
		}
	}
	if first >= 0 {
		t = rational(new(big.Rat).SetFrac(x.Neg(&values[first]), &slopes[first]))
	}
	// At from + s the volume is v + 2·b·s + a·s², with the roots v/(−b ± √(b² − a·v)).
	here := vector{whole(1), from}
	v, b := pair(c.Gram, here, here), pair(c.Gram, here, vector{{}, whole(1)})
	discriminant := b.mul(b).sub(v.mul(rational(c.Gram[1][1])))
	if discriminant.sign() < 0 {
		return t, false, pairing.ErrHodge
	}
	if there := (vector{whole(1), t}); first >= 0 && isBig(c, here, there) {
		return t, false, nil
	}
	denominator := root(discriminant.a).sub(b)
	if denominator.sign() <= 0 {
		return t, false, errEndless
	}
	return from.add(v.quo(denominator)), true, nil
}

// isBig reports whether P has a positive square at x, and lies in the same half
// of that cone as at a point where it is known to be big.
func isBig(c *pairing.Chamber, known, x vector) bool {
	return pair(c.Gram, x, x).sign() > 0 && pair(c.Gram, known, x).sign() > 0
}

func describe(c *pairing.Chamber) Chamber {
	described := Chamber{Support: c.Support}
	for k, row := range c.Gram {
		described.Positive = append(described.Positive, c.Positive[k])
		described.Negative = append(described.Negative, c.Negative[k])
		described.Volume = append(described.Volume, row[k])
		for _, x := range row[k+1:] {
			described.Volume = append(described.Volume, sum(x, x))
		}
		described.PDotF = append(described.PDotF, new(big.Rat).Neg(row[len(row)-1]))
	}
	return described
}

// provedNef reports whether it finds a proof that P is nef at a point. A rational
// line leaves the cone of the listed curves at a rational point, so there is no
// proof for any other.
func provedNef(ctx context.Context, form *pairing.Form, c Chamber, at vector) bool {
	return at.isRational() && form.ProveNef(ctx, pairing.Combine(c.Positive, at.rationals()...))
}

// curveOf returns the curve that has the products of f, or -1. Of several, it
// takes one that f names.
func curveOf(s *decompose.Surface, form *pairing.Form, f decompose.Divisor) int {
	products, n, found := form.Products(f), s.Curves.Size(), -1
	for i := range n {
		same := found < 0 || f[i].Sign() != 0
		for j := 0; same && j < n; j++ {
			same = s.Curves.At(i, j).Cmp(products[j]) == 0
		}
		for k, row := range s.Products {
			same = same && row[i].Cmp(products[n+k]) == 0
		}
		if same {
			found = i
		}
	}
	return found
}
