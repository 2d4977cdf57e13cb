// Package exact is the form in which lines and points are returned, in any
// characteristic.
package exact

import (
	"math/big"

	"github.com/zariski-chambers/zariski/lines/internal/p3"
)

// A Number of the field of coefficients is a polynomial in its generator.
type Number = []big.Int

// A Poly is a polynomial in t over that field.
type Poly = []Number

// An Orbit is the Galois orbit of a line or a point: one for each root t of the
// irreducible modulus. Its coordinates are those here over the denominator.
// A point has the cell 0.
type Orbit struct {
	p3.Line[Poly]
	Modulus, Denominator Poly
}

// Size returns the number of conjugates.
func (o Orbit) Size() int { return len(o.Modulus) - 1 }

// Singular is the error for a singular surface.
type Singular struct{ Point Orbit }

func (*Singular) Error() string { return "the surface is singular" }

// Pairs is a symmetric relation on lines.
type Pairs struct {
	bits []uint64
}

// NewPairs returns the empty relation on n lines.
func NewPairs(n int) Pairs { return Pairs{make([]uint64, n*(n+1)/128+1)} }

func place(i, j int) int { return max(i, j)*(max(i, j)+1)/2 + min(i, j) }

// Add relates i and j.
func (p Pairs) Add(i, j int) { p.bits[place(i, j)/64] |= 1 << (place(i, j) % 64) }

// Has reports whether i and j are related.
func (p Pairs) Has(i, j int) bool { return p.bits[place(i, j)/64]>>(place(i, j)%64)&1 == 1 }

// Lines are all lines of a smooth surface, numbered orbit by orbit.
type Lines struct {
	Orbits []Orbit
	Meet   Pairs // the distinct lines that meet
}
