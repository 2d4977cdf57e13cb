package charzero

import (
	"math/big"
	"slices"
	"sync"

	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/lines/internal/general/internal/solve"
	"github.com/zariski-chambers/zariski/lines/internal/numfield"
	"github.com/zariski-chambers/zariski/lines/internal/p3"
)

// A ladder lifts conics to the powers of a prime. A conic's equations are the nine coefficients of the remainder
// of its plane section by its quadric. It is a simple solution, since its normal bundle O(−2) has no sections.
type ladder struct {
	job
	prime numfield.Prime
	rungs map[int]rung
	guard *sync.Mutex // of the rungs
}

// A rung is the surface at one precision.
type rung struct {
	place *numfield.Place
	f     p3.Form[[]big.Int]
}

func (l ladder) at(digits int) rung {
	l.guard.Lock()
	defer l.guard.Unlock()
	if _, ok := l.rungs[digits]; !ok {
		place := l.k.Power(l.prime, digits)
		l.rungs[digits] = rung{place, p3.Extend(place.Ring, p3.Map(l.f, place.Reduce))}
	}
	return l.rungs[digits]
}

// A conicLift is a conic on its way up from F_p.
type conicLift struct {
	lifting // its unknowns are the coordinates that follow the leading 1 of the plane or the quadric
	residue point[uint64]
	cell    int

	digits, inverseDigits int
}

// lag is how many times fewer digits the inverse may have than the conic. A step gains as many digits as the
// inverse has, and costs a tenth of what it takes to double those.
const lag = 8

// jacobian returns the derivatives of all equations by each unknown.
func jacobian[E any](r ring.Ring[E], f p3.Form[E], c p3.Conic[E], unknowns []int) [][]E {
	quotient, _ := f.OnPlane(r, c.Cell, c.Plane()).Divide(r, c.Quadric())
	slope := f.Derivative(r, c.Cell).OnPlane(r, c.Cell, c.Plane())
	return list.Map(unknowns, func(i int) (rest []E) {
		if i < 4 {
			_, rest = slope.Mul(r, p3.Basis(r, 1)[i-1]).Divide(r, c.Quadric())
		} else {
			_, rest = quotient.Mul(r, p3.Basis(r, 2)[i-4]).Divide(r, c.Quadric())
		}
		return list.Map(rest, func(x E) E { return ring.Neg(r, x) })
	})
}

func (l ladder) start(o solve.Line[uint64]) *conicLift {
	word, conic := ring.Word(l.ctx, l.prime.P), p3.Conic[[]uint64](o.Value)
	field := ring.Over(word, o.Modulus)
	c := &conicLift{residue: point[uint64]{o.Modulus, conic.Coordinates}, cell: conic.Cell, digits: 1, inverseDigits: 1}
	all := list.Range[int](len(conic.Coordinates))
	c.unknowns = slices.Concat(all[conic.Cell+1:4], all[4+p3.Lead(field, conic.Quadric())+1:])
	rows := jacobian(field, p3.Extend(word, p3.Map(l.f, l.prime.Reduce)), conic, c.unknowns)
	equations, inverse := invertibleMinor(field, rows)
	c.point, c.equations = lifted(c.residue), equations
	c.inverse = list.Map(inverse, func(row [][]uint64) [][]big.Int { return list.Map(row, numfield.Lift) })
	return c
}

// withQuotient appends to a conic the coefficients of the quotient of its plane section by its quadric.
func (at rung) withQuotient(cell int, p point[big.Int]) point[big.Int] {
	r := ring.Over(at.place.Ring, p.modulus)
	quotient, _ := at.f.OnPlane(r, cell, p.coordinates[:4]).Divide(r, p.coordinates[4:])
	p.coordinates = append(p.coordinates, quotient...)
	return p
}

// lift takes a conic to at least so many digits, by Newton's method. It reports false if the other equations fail.
func (l ladder) lift(c *conicLift, digits int) bool {
	for c.digits < digits {
		if c.digits >= lag*c.inverseDigits {
			l.doubleInverse(c)
		}
		old, next := l.at(c.digits).place.Ring, min(c.digits+c.inverseDigits, digits)
		r := ring.Over(l.at(next).place.Ring, c.modulus)
		_, rest := l.at(next).f.OnPlane(r, c.cell, c.coordinates[:4]).Divide(r, c.coordinates[4:])
		if len(ring.Trim(old, ring.Ints(old, slices.Concat(rest...)))) > 0 {
			return false
		}
		c.step(r, list.Pick(rest, c.equations))
		c.digits = next
	}
	return true
}

func (l ladder) doubleInverse(c *conicLift) {
	c.inverseDigits *= 2
	at := l.at(c.inverseDigits)
	r := ring.Over(at.place.Ring, c.modulus)
	conic := p3.Conic[[]big.Int]{Cell: c.cell, Coordinates: reduce(at.place, c.point).coordinates}
	c.improveInverse(r, list.Pick(list.Transposed(jacobian(r, at.f, conic, c.unknowns)), c.equations))
}
