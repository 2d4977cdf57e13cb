package charzero

import (
	"context"
	"math/big"
	"slices"
	"sync"

	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/lines/internal/exact"
	"github.com/zariski-chambers/zariski/lines/internal/general/internal/conics"
	"github.com/zariski-chambers/zariski/lines/internal/numfield"
	"github.com/zariski-chambers/zariski/lines/internal/p3"
)

// Conics returns the Galois orbits of all smooth conics on a smooth quartic that has so many lines. They have the
// coordinates of a [p3.Conic]. See docs/proofs/conics.md.
func (s Surface) Conics(ctx context.Context, lines int, progress func(float64)) []exact.Orbit {
	j := s.newJob(ctx, progress)
	for {
		if orbits, ok := j.conics(j.k.RandomPrime(j.source), lines); ok {
			return orbits
		}
	}
}

// conics reports false if the prime is unlucky: if the surface is singular there or has more lines, or if a conic
// does not lift with the same zeros at the start of its plane and its quadric.
func (j job) conics(p numfield.Prime, lineCount int) (orbits []exact.Orbit, ok bool) {
	solver, f := j.modulo(p, j.span(0, 0))
	if len(solver.Singular(f).Points) > 0 {
		return nil, false
	}
	lines := solver.Lines(f)
	if conics.Count(lines) != lineCount {
		return nil, false
	}
	solver.Progress = j.span(0, 0.4)
	sections, done := conics.Find(solver, f, lines), 0
	// As for lines, the small cells come first.
	smallFirst := func(a, b conics.Section[uint64]) int { return b.Plane.Value.Cell - a.Plane.Value.Cell }
	slices.SortStableFunc(sections, smallFirst)
	ladder := ladder{j, p, map[int]rung{}, new(sync.Mutex)}
	for cell := range list.Runs(sections, smallFirst) {
		groups, ok := ladder.byPlanes(cell)
		if !ok {
			return nil, false
		}
		for n, group := range groups {
			inCell := 0.5 + 0.5*float64(n)/float64(len(groups))
			j.progress(0.4 + 0.6*(float64(done)+inCell*float64(len(cell)))/float64(len(sections)))
			found := ladder.orbits(group)
			if found == nil {
				return nil, false
			}
			orbits = append(orbits, found...)
		}
		done += len(cell)
	}
	return orbits, true
}

// climb lifts conics to more and more digits, until they suffice for an attempt. It reports false if one does not lift.
func (l ladder) climb(conics []*conicLift, attempt func(*numfield.Place) bool) bool {
	for digits := 4; digits <= maxDigits; digits += max(2, digits/4) {
		if slices.Contains(halt.Map(conics, func(c *conicLift) bool { return l.lift(c, digits) }), false) {
			return false
		}
		if attempt(l.at(digits).place) {
			return true
		}
	}
	halt.Stop(errTooLong)
	return false
}

// byPlanes sorts the conics of one cell by the Galois orbits of their planes. The eliminant of the planes has about
// half the degree of that of the conics, and takes a quarter of the digits. Nothing here needs a proof.
func (l ladder) byPlanes(sections []conics.Section[uint64]) (groups [][]*conicLift, ok bool) {
	lifts := halt.Map(sections, func(s conics.Section[uint64]) []*conicLift { return list.Map(s.Conics, l.start) })
	firsts := list.Map(lifts, func(inPlane []*conicLift) *conicLift { return inPlane[0] })
	planes := l.newRecovery(l.prime, 0, list.Map(sections, func(s conics.Section[uint64]) point[uint64] {
		return point[uint64]{s.Plane.Modulus, s.Plane.Value.Coordinates}
	}))
	ok = l.climb(firsts, func(place *numfield.Place) bool {
		locals := list.Of(len(firsts), func(i int) []big.Int {
			p := reduce(place, firsts[i].point)
			local := ring.Over(place.Ring, p.modulus).Characteristic(theta(place.Ring, p, planes.weights))
			if len(local) > len(planes.residues[i].modulus) { // the two conics of the plane are conjugate
				return squareRoot(place.Ring, local)
			}
			return local
		})
		for _, members := range planes.split(place, locals) {
			groups = append(groups, slices.Concat(list.Pick(lifts, members)...))
		}
		return groups != nil
	})
	return groups, ok
}

// squareRoot returns the monic root of the square of a monic polynomial. It finds the coefficients from the top.
func squareRoot(r ring.Ring[big.Int], square []big.Int) []big.Int {
	n, half := len(square)/2, r.Inv(ring.Small(r, 2))
	root := append(make([]big.Int, n), r.One())
	for k := n - 1; k >= 0; k-- {
		root[k] = r.Mul(r.Sub(square[n+k], ring.ProductAt(r, root, root, n+k)), half)
	}
	return root
}

// orbits returns orbits of conics on the surface that reduce to a group of conics, one to one, or nil. The quotient
// of the plane section by the quadric is guessed along, as six more coordinates, so that a product proves them.
func (l ladder) orbits(group []*conicLift) (orbits []exact.Orbit) {
	c := l.newRecovery(l.prime, group[0].cell, list.Map(group, func(c *conicLift) point[uint64] { return c.residue }))
	count := len(c.weights)
	c.complete = func(place *numfield.Place, p point[big.Int]) point[big.Int] {
		return l.at(place.Digits()).withQuotient(c.cell, p)
	}
	ok := l.climb(group, func(place *numfield.Place) bool {
		orbits = c.guess(place, list.Map(group, func(c *conicLift) point[big.Int] { return reduce(place, c.point) }))
		return orbits != nil && !slices.ContainsFunc(orbits, func(o exact.Orbit) bool { return !l.splits(o) })
	})
	if !ok {
		return nil
	}
	for i := range orbits {
		orbits[i].Coordinates = orbits[i].Coordinates[:count]
	}
	return orbits
}

// splits checks exactly that the plane section is the product of the two quadrics, at all roots of the modulus, and
// that the plane and the first quadric are normalized.
func (j job) splits(o exact.Orbit) bool {
	polys, conic := ring.Over(j.k, nil), p3.Conic[exact.Poly](o.Line)
	for _, part := range [][]exact.Poly{conic.Plane(), conic.Quadric()} {
		if !ring.Equal(polys, part[p3.Lead(polys, part)], o.Denominator) {
			return false
		}
	}
	// On the plane a term of F becomes at most 3⁴ terms, and a coefficient of the product has at most 6.
	size := big.NewInt(6)
	for _, c := range j.f.Terms() {
		size.Add(size, new(big.Int).Mul(j.k.Size(exact.Poly{c}), big.NewInt(81)))
	}
	type samples = numfield.Samples
	// The forms are the coefficients of the difference, times the fourth power of the denominator.
	difference := func(r ring.Ring[samples], image func(exact.Number) samples, point []samples) []samples {
		scales, scaled := ring.Powers(r, point[o.Cell], 4), p3.New[samples](4)
		for e, c := range j.f.Terms() {
			scaled.Set(e, r.Mul(image(c), scales[4-e[o.Cell]]))
		}
		values := scaled.OnPlane(r, o.Cell, point[:4])
		r.AddMul(values, ring.Neg(r, scales[2]), p3.Ternary[samples](point[4:10]).Mul(r, point[10:]))
		return values
	}
	return p3.Lead(polys, conic.Plane()) == o.Cell &&
		j.k.Vanishes(numfield.Forms{Degree: 4, Size: size, At: difference}, o.Coordinates, o.Modulus)
}
