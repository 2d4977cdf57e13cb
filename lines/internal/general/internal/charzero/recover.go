package charzero

import (
	"math/big"

	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/lines/internal/exact"
	"github.com/zariski-chambers/zariski/lines/internal/numfield"
)

// A recovery guesses the Galois orbits of a set of points over K from their lifts to ever higher powers of a prime.
type recovery struct {
	job
	prime    numfield.Prime
	cell     int
	residues []point[uint64]
	weights  weights
	// complete is nil, or appends coordinates to a point, which are then guessed along.
	complete func(*numfield.Place, point[big.Int]) point[big.Int]

	// The last guess of the eliminant, and its irreducible factors.
	eliminant exact.Poly
	factors   []exact.Poly
}

func (j job) newRecovery(p numfield.Prime, cell int, residues []point[uint64]) *recovery {
	return &recovery{job: j, prime: p, cell: cell, residues: residues, weights: separate(ring.Word(j.ctx, p.P), residues)}
}

// split guesses the eliminant from its local factors, one for each point. It returns for each of its factors over K
// the places of the points at which that is 0, or nil if the precision is too low.
func (c *recovery) split(place *numfield.Place, locals [][]big.Int) (members [][]int) {
	g, _, ok := place.Recover(ring.Product(place, locals))
	if !ok {
		return nil
	}
	if !c.k.Proportional(g, c.eliminant) {
		c.eliminant, c.factors = g, place.Factor(g, locals, c.source)
	}
	// Modulo the prime g is the squarefree eliminant. So the factors that keep
	// their degree there share out the points.
	for _, factor := range c.factors {
		residue := list.Map(factor, c.prime.Reduce)
		if residue[len(residue)-1] == 0 {
			return nil
		}
		members = append(members, rootsOf(ring.Word(c.ctx, c.prime.P), residue, c.residues, c.weights))
	}
	return members
}

// guess returns orbits that reduce to the points, one to one, or nil if the precision is too low.
func (c *recovery) guess(place *numfield.Place, points []point[big.Int]) (orbits []exact.Orbit) {
	for i, members := range c.split(place, characteristics(place.Ring, points, c.weights)) {
		o, ok := c.orbit(place, c.factors[i], list.Pick(points, members))
		if !ok {
			return nil
		}
		orbits = append(orbits, o)
	}
	return orbits
}

// largeOrbit is the size from which the numerators cost so much that a try with fewer digits pays.
const largeOrbit = 32

// orbit guesses the orbit that belongs to a factor g of the eliminant, given the points at which g is 0.
func (c *recovery) orbit(place *numfield.Place, g exact.Poly, points []point[big.Int]) (exact.Orbit, bool) {
	// The numerators are mostly about as long as g. But g needed twice as many digits as it has, since its denominator
	// was not known. So a smaller place is tried first, with an eighth and four digits to spare.
	places := []*numfield.Place{place}
	digits := c.k.Size(g).BitLen()*9/8/numfield.PrimeBits + 4
	if c.k.Degree() == 1 && len(g) > largeOrbit && digits < place.Digits()*3/4 {
		places = []*numfield.Place{c.k.Power(c.prime, digits), place}
	}
	for _, place := range places {
		reduced := list.Map(points, func(p point[big.Int]) point[big.Int] { return reduce(place, p) })
		if c.complete != nil {
			reduced = halt.Map(reduced, func(p point[big.Int]) point[big.Int] { return c.complete(place, p) })
		}
		if h, scale, ok := place.Recover(numerators(place.Ring, reduced, c.weights, list.Map(g, place.Reduce))); ok {
			return parametrized(c.k, c.cell, g, h, scale), true
		}
	}
	return exact.Orbit{}, false
}

// reduce returns a point at a place of at most its precision.
func reduce(place *numfield.Place, p point[big.Int]) point[big.Int] {
	return point[big.Int]{p.modulus, list.Map(p.coordinates, func(x []big.Int) []big.Int {
		return ring.Trim(place.Ring, ring.Ints(place.Ring, x))
	})}
}
