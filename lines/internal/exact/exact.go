// Package exact is the form in which lines and points are returned, in any
// characteristic.
package exact

import (
	"math/big"

	"github.com/zariski-chambers/zariski/internal/dynkin"
	"github.com/zariski-chambers/zariski/lines/internal/p3"
)

// A Number of the field of coefficients is a polynomial in its generator.
type Number = []big.Int

// A Poly is a polynomial in t over that field.
type Poly = []Number

// An Orbit is the Galois orbit of a line, a conic or a point: one for each root t of the
// irreducible modulus. Its coordinates are those here over the denominator.
// A point has the cell 0.
type Orbit struct {
	p3.Line[Poly]
	Modulus, Denominator Poly
}

// Size returns the number of conjugates.
func (o Orbit) Size() int { return len(o.Modulus) - 1 }

// A Singularity is an orbit of rational double points.
type Singularity struct {
	Orbit
	Type dynkin.Type
}

// An Extent tells how large the singular locus is.
type Extent int

// The extents.
const (
	Isolated Extent = iota // finitely many points
	Curve                  // infinitely many
	Ruled                  // infinitely many, and infinitely many lines
)

// Unresolvable is the error for a singular point that is no rational double point.
type Unresolvable struct {
	Point        Orbit
	Multiplicity int
	Extent       Extent
}

func (*Unresolvable) Error() string { return "a singular point is no rational double point" }

// Pairs is a symmetric relation on curves.
type Pairs struct {
	bits []uint64
}

// NewPairs returns the empty relation on n curves.
func NewPairs(n int) Pairs { return Pairs{make([]uint64, n*(n+1)/128+1)} }

func place(i, j int) int { return max(i, j)*(max(i, j)+1)/2 + min(i, j) }

// Add relates i and j.
func (p Pairs) Add(i, j int) { p.bits[place(i, j)/64] |= 1 << (place(i, j) % 64) }

// Remove parts i and j.
func (p Pairs) Remove(i, j int) { p.bits[place(i, j)/64] &^= 1 << (place(i, j) % 64) }

// Extended returns a copy with room for n curves.
func (p Pairs) Extended(n int) Pairs {
	larger := NewPairs(n)
	copy(larger.bits, p.bits)
	return larger
}

// Has reports whether i and j are related.
func (p Pairs) Has(i, j int) bool { return p.bits[place(i, j)/64]>>(place(i, j)%64)&1 == 1 }

// A ProjectiveGroup is that of package lines.
type ProjectiveGroup struct {
	Order       int64
	FixingLines int
	Reason      string
	AtMost      int
}

// Conics are all smooth conics of a quartic, numbered orbit by orbit after its lines.
type Conics struct {
	Orbits   []Orbit
	Products [][]int8 // the intersection numbers of the lines and conics
	Rank     int      // of these curves and the plane section
}

// Lines are all lines and singular points of a surface, each numbered orbit by orbit.
type Lines struct {
	Orbits        []Orbit
	Singularities []Singularity // sorted by type

	// Coplanar holds the distinct lines that meet in P³.
	Coplanar Pairs

	// Pencil reports whether three lines lie in one plane and pass through one point. It is set in
	// positive characteristic only, and works only while the context of the search lasts.
	Pencil func(three [3]int) bool

	// Automorphisms is set, and works, as Pencil does. It also returns the entries of matrices that
	// generate the group, if they are known and lie in the prime field, and else nil.
	Automorphisms func() (ProjectiveGroup, [][]big.Int)

	// Conics is set, and works, as Pencil does. The surface must be a smooth quartic.
	Conics func(progress func(float64)) Conics

	// Attached[point][line] is the exceptional curve over the point that the line meets,
	// numbered as in [dynkin.Type.Edges], or 0 if the point is off the line.
	Attached [][]int
}
