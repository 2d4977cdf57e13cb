package charzero

import (
	"math/big"

	"github.com/zariski-chambers/zariski/internal/algebra/ring"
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
	for i, members := range c.split(place, characteristics(place, points, c.weights)) {
		factor := c.factors[i]
		images := numerators(place, list.Pick(points, members), c.weights, list.Map(factor, place.Reduce))
		h, scale, ok := place.Recover(images)
		if !ok {
			return nil
		}
		orbits = append(orbits, parametrized(c.k, c.cell, factor, h, scale))
	}
	return orbits
}
