package p3

import (
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/internal/list"
)

// A Ternary is a form in three variables x, y, z. It has a coefficient for each monomial of its degree, in
// lexicographic order.
type Ternary[E any] []E

// ternaryMonomials has the exponents of those of each degree up to 5, by their number.
var ternaryMonomials = func() (byLength [22][][3]int) {
	for degree := range 6 {
		var all [][3]int
		for b := range degree + 1 {
			for c := range b + 1 {
				all = append(all, [3]int{degree - b, b - c, c})
			}
		}
		byLength[len(all)] = all
	}
	return byLength
}()

// ternaryIndex returns the place of the monomial e/divisor, or false if there is none.
func ternaryIndex(e, divisor [3]int) (int, bool) {
	x, y, z := e[0]-divisor[0], e[1]-divisor[1], e[2]-divisor[2]
	return (y+z)*(y+z+1)/2 + z, min(x, y, z) >= 0
}

func (f Ternary[E]) degree() int { return ternaryMonomials[len(f)][0][0] }

// ofDegree returns the monomials of a degree up to 5.
func ofDegree(degree int) [][3]int { return ternaryMonomials[(degree+1)*(degree+2)/2] }

// Basis returns the monomials of a degree up to 5, as forms.
func Basis[E any](r ring.Ring[E], degree int) []Ternary[E] {
	return list.Of(len(ofDegree(degree)), func(k int) Ternary[E] {
		f := make(Ternary[E], len(ofDegree(degree)))
		f[k] = r.One()
		return f
	})
}

// productAt returns one coefficient of f·g.
func (f Ternary[E]) productAt(r ring.Ring[E], g Ternary[E], e [3]int) (zero E) {
	var x, y []E
	for k, divisor := range ternaryMonomials[len(g)] {
		if i, ok := ternaryIndex(e, divisor); ok && !r.IsZero(f[i]) && !r.IsZero(g[k]) {
			x, y = append(x, f[i]), append(y, g[k])
		}
	}
	if x == nil {
		return zero
	}
	slices.Reverse(y)
	return r.Convolve(x, y)
}

// Mul returns f·g, which must have a degree of at most 5.
func (f Ternary[E]) Mul(r ring.Ring[E], g Ternary[E]) Ternary[E] {
	return list.Map(ofDegree(f.degree()+g.degree()), func(e [3]int) E { return f.productAt(r, g, e) })
}

// Divide returns the quotient by a g whose first coefficient other than 0 is 1, and the coefficients of the
// remainder at the monomials that the first of g does not divide.
func (f Ternary[E]) Divide(r ring.Ring[E], g Ternary[E]) (quotient Ternary[E], rest []E) {
	lead := ternaryMonomials[len(g)][Lead(r, g)]
	quotient = make(Ternary[E], len(ofDegree(f.degree()-g.degree())))
	for k, e := range ternaryMonomials[len(f)] {
		x := r.Sub(f[k], quotient.productAt(r, g, e))
		if i, ok := ternaryIndex(e, lead); ok {
			quotient[i] = x
		} else {
			rest = append(rest, x)
		}
	}
	return quotient, rest
}

// Derivative returns that by variable v.
func (f Ternary[E]) Derivative(r ring.Ring[E], v int) Ternary[E] {
	return list.Map(ofDegree(f.degree()-1), func(e [3]int) E {
		e[v]++
		i, _ := ternaryIndex(e, [3]int{})
		return r.Mul(ring.Small(r, e[v]), f[i])
	})
}

// Lead returns the place of the first entry that is not 0.
func Lead[E any](r ring.Ring[E], v []E) int {
	return slices.IndexFunc(v, func(x E) bool { return !r.IsZero(x) })
}

// Normalized returns the multiple of v ≠ 0, over a field, whose first entry other than 0 is 1.
func Normalized[E any](r ring.Ring[E], v []E) []E {
	return ring.Padded(ring.Scale(r, r.Inv(v[Lead(r, v)]), v), len(v))
}

// Without returns the three entries that are not at the given place.
func Without[E any](v []E, place int) []E { return slices.Concat(v[:place], v[place+1:4]) }

// OnPlane returns f on the plane x_cell + Σ plane[i]·x_i = 0, in the three other variables. The sum is over those.
func (f Form[E]) OnPlane(r ring.Ring[E], cell int, plane []E) Ternary[E] {
	linear := Ternary[E](list.Map(Without(plane, cell), func(x E) E { return ring.Neg(r, x) }))
	// After the permutation, the terms with one power of x_cell stand together.
	rest := f.Permute([4]int(append([]int{cell}, Without([]int{0, 1, 2, 3}, cell)...))).coefficients
	value := Ternary[E](rest[:1])
	for rest = rest[1:]; len(rest) > 0; rest = rest[len(value):] {
		value = value.Mul(r, linear)
		for k := range value {
			value[k] = r.Add(value[k], rest[k])
		}
	}
	return value
}

// A Conic has ten coordinates: the coefficients of its plane, and then those of its quadric in the three
// variables other than x_Cell. That is the first variable of the plane. Both are [Normalized], so each conic
// has one such description.
type Conic[E any] Line[E]

// ConicMonomials returns the ten monomials whose coefficients they are, in a cell.
func ConicMonomials(cell int) []Exponents {
	all := []Exponents{{0: 1}, {1: 1}, {2: 1}, {3: 1}}
	for _, e := range ofDegree(2) {
		all = append(all, Exponents(slices.Insert(e[:], cell, 0)))
	}
	return all
}

// Plane and Quadric return the two parts of the coordinates.
func (c Conic[E]) Plane() []E          { return c.Coordinates[:4] }
func (c Conic[E]) Quadric() Ternary[E] { return c.Coordinates[4:10] }
