package ray

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/intersect/decompose"
	"github.com/zariski-chambers/zariski/intersect/internal/pairing"
)

// A Strip is the divisors D(u) − t·F, for u in a range and t from 0 to the threshold.
type Strip struct {
	// Regions are ordered by the size of the support, and then by its curves.
	Regions []Region
	// These are the integrals of P² and of (P·F)² over all regions.
	VolumeIntegral, PDotFSquaredIntegral Number
	// Assumption is as for a [Ray].
	Assumption string
}

// A Region is a polygon inside which the support of N does not change.
type Region struct {
	// Corners are points (u, t), anticlockwise from the lowest on the left.
	Corners []Point
	Chamber
}

// Sweep follows the rays base + u·slope − t·f for all u between from and to.
// The divisor at t = 0 must be big there, except that it may be just
// pseudo-effective at the two ends. It is an error if the threshold is not
// piecewise linear in u.
func Sweep(ctx context.Context, s *decompose.Surface, base, slope, f decompose.Divisor,
	from, to *big.Rat) (_ *Strip, err error) {
	defer halt.Catch(&err)
	form, family := familyOf(s, f, base, slope)
	if from.Cmp(to) >= 0 {
		return nil, fmt.Errorf("the range of u, from %s to %s, is empty or a point", from.RatString(), to.RatString())
	}
	// Big in the middle and pseudo-effective at the ends is big in between.
	line, one := []decompose.Divisor{base, slope}, big.NewRat(1, 1)
	middle := product(sum(from, to), big.NewRat(1, 2))
	r, err := Walk(ctx, s, pairing.Combine(line, one, middle), f)
	if err != nil {
		return nil, fmt.Errorf("at u = %s: %w", middle.RatString(), err)
	}
	centre := form.Products(r.Pieces[0].Positive[0])
	for _, u := range []*big.Rat{from, to} {
		z, err := s.Decompose(ctx, pairing.Combine(line, one, u))
		if err == nil && vectorOf(z.Positive).dot(vectorOf(centre)).sign() < 0 {
			err = fmt.Errorf("the divisor is %w if it is big at u = %s",
				decompose.ErrNotPseudoEffective, middle.RatString())
		}
		if err != nil {
			return nil, fmt.Errorf("at u = %s: %w", u.RatString(), err)
		}
	}
	// The threshold is concave in u, so nowhere above twice that in the middle.
	a, b, d := r.Threshold.Parts()
	top := rational(sum(a.Abs(a), product(b.Abs(b), new(big.Rat).SetInt(d)))).mul(whole(3))
	left, right := rational(from), rational(to)
	box := polygon{{whole(1), left, {}}, {whole(1), right, {}}, {whole(1), right, top}, {whole(1), left, top}}
	strip := &Strip{Assumption: r.Assumption}
	strip.explore(ctx, family, box, vector{whole(1), rational(middle), {}})
	if strip.Assumption == "" && !s.Complete && !strip.provedNef(ctx, form) {
		strip.Assumption = pairing.AssumeNef
	}
	return strip, nil
}

// explore finds the regions in the box, from a point of positive volume on its
// lower side. Two chambers that share part of an edge share all of it, so one
// step over each edge finds them all.
func (strip *Strip) explore(ctx context.Context, family *pairing.Family, box polygon, start vector) {
	steps := []step{{place: []vector{start, {{}, {}, whole(1)}, {{}, whole(1), {}}}}}
	for seen := map[string]bool{}; len(steps) > 0; steps = steps[1:] {
		c := enter(ctx, family, steps[0].likely, steps[0].place...)
		if key := fmt.Sprint(c.Support); !seen[key] {
			seen[key] = true
			known, outline := steps[0].place[0], withinWalls(box, c)
			strip.add(c, known, outline)
			steps = append(steps, exits(c, known, outline, box)...)
		}
	}
	slices.SortFunc(strip.Regions, func(x, y Region) int {
		return cmp.Or(len(x.Support)-len(y.Support), slices.Compare(x.Support, y.Support))
	})
}

// provedNef looks for a proof that P is nef at the corners where t or the volume is 0.
// The whole strip is their convex hull.
func (strip *Strip) provedNef(ctx context.Context, form *pairing.Form) bool {
	seen := map[string]bool{}
	for _, region := range strip.Regions {
		for _, p := range region.Corners {
			u, t := p[0], p[1]
			volume := vectorOf(region.Volume).dot(vector{whole(1), u, t, u.mul(u), u.mul(t), t.mul(t)})
			if key := fmt.Sprint(p); !seen[key] && t.sign()*volume.sign() == 0 {
				seen[key] = true
				if !provedNef(ctx, form, region.Chamber, vector{whole(1), u, t}) {
					return false
				}
			}
		}
	}
	return true
}

// A step leads into a chamber: from a point of positive volume, in two directions.
type step struct {
	place  []vector
	likely []int
}

func withinWalls(g polygon, c *pairing.Chamber) polygon {
	for i := range c.Walls[0] {
		g = g.clip(list.Map(c.Walls, func(wall []big.Int) Number { return rational(new(big.Rat).SetInt(&wall[i])) }))
	}
	return g
}

// exits returns a step over each edge that lies inside the box and has a point of
// positive volume. If neither end is one, the top of the parabola P² is.
func exits(c *pairing.Chamber, known vector, outline, box polygon) (steps []step) {
	for k := range outline {
		p, q := outline.edge(k)
		along := p.to(q)
		outwards := vector{{}, along[2], Number{}.sub(along[1])}
		isSide := func(side int) bool {
			a, b := box.edge(side)
			return area(a, b, p).sign() == 0 && area(a, b, q).sign() == 0
		}
		if slices.ContainsFunc([]int{0, 1, 2, 3}, isSide) {
			continue
		}
		places := [][]vector{{p, along, outwards}, {q, q.to(p), outwards}}
		if rise, fall := pair(c.Gram, p, along), pair(c.Gram, q, along); rise.sign() > 0 && fall.sign() < 0 {
			places = append(places, []vector{p.plus(rise.quo(rise.sub(fall)), along), along, outwards})
		}
		if i := slices.IndexFunc(places, func(place []vector) bool { return isBig(c, known, place[0]) }); i >= 0 {
			steps = append(steps, step{places[i], c.Support})
		}
	}
	return steps
}

// add adds the part of a chamber's outline in which the divisor is pseudo-effective.
func (strip *Strip) add(c *pairing.Chamber, known vector, g polygon) {
	outside := func(p vector) bool { return pair(c.Gram, p, p).sign() < 0 || pair(c.Gram, known, p).sign() < 0 }
	if slices.ContainsFunc(g, outside) {
		lines := boundary(c.Gram, known)
		g = g.clip(lines[0]).clip(lines[1])
	}
	region := Region{g.points(), describe(c)}
	volume := g.integral(func(p vector) Number { return pair(c.Gram, p, p) })
	square := g.integral(func(p vector) Number {
		degree := vectorOf(region.PDotF).dot(p)
		return degree.mul(degree)
	})
	if volume.mixes(strip.VolumeIntegral) || square.mixes(strip.PDotFSquaredIntegral) {
		halt.Stop(errors.New("the integrals would hold two different square roots; split the range of u"))
	}
	strip.Regions = append(strip.Regions, region)
	strip.VolumeIntegral = strip.VolumeIntegral.add(volume)
	strip.PDotFSquaredIntegral = strip.PDotFSquaredIntegral.add(square)
}

// boundary returns two linear functions that are not negative exactly where P lies
// in the closed positive cone.
//
// Let R be P at the known point. That cone is P·R ≥ √w, where the quadratic form
// w = (P·R)² − R²·P² is semidefinite by the Hodge index theorem. The boundary
// consists of lines if w is the square of a linear form, and is else a smooth conic.
func boundary(gram [][]*big.Rat, known vector) [2]vector {
	height := image(gram, known)
	w, pivot := make([]vector, len(gram)), 0
	for k, row := range gram {
		w[k] = make(vector, len(row)).plus(height[k], height).plus(Number{}.sub(height.dot(known)), vectorOf(row))
		if w[k][k].sign() != 0 {
			pivot = k
		}
	}
	top := w[pivot][pivot]
	for k, row := range w {
		for l, x := range row {
			minor := x.mul(top).sub(w[pivot][k].mul(w[pivot][l])).sign()
			switch {
			case k == l && (x.sign() < 0 || minor < 0) || top.sign() == 0 && x.sign() != 0:
				halt.Stop(pairing.ErrHodge)
			case minor != 0:
				halt.Stop(fmt.Errorf("the boundary is not a line: in the chamber next to u = %s, t = %s "+
					"the volume is 0 on a conic, so the region is no polygon", known[1], known[2]))
			}
		}
	}
	if top.sign() == 0 {
		return [2]vector{height, height}
	}
	scale := root(top.a)
	return [2]vector{height.plus(whole(1).quo(scale), w[pivot]), height.plus(whole(-1).quo(scale), w[pivot])}
}
