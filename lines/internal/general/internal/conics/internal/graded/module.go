// Package graded finds the isolated points in the support of a graded module N over k[a, b, c, d], for a
// finite field k. The support may hold curves too. See docs/proofs/conics.md.
//
// N is given by generators of degree 0 and relations. Its Gröbner basis is computed degree by degree, and is
// kept as the tables of the multiplications by the variables. The order is the reverse lexicographic one, in
// which ties are broken by the generator.
package graded

import (
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/lines/internal/p3"
)

// A Relation is a form whose coefficients are combinations of the generators.
type Relation[E any] = p3.Form[[]E]

// The last two variables.
const c, d = 2, 3

// A monomial of the free module is one in the variables, times a generator.
type monomial struct {
	exponents [4]int8
	generator int32
}

// over returns m divided by a variable. An exponent may become negative.
func (m monomial) over(x int) monomial {
	m.exponents[x]--
	return m
}

// An image is a vector in the basis of a level. Most are vectors of that basis, and have just its number.
type image[E any] struct {
	isUnit bool
	unit   int
	vector []E
}

// A table is a linear map, as the list of the images of a basis.
type table[E any] []image[E]

// addTo adds the image of v to sum.
func (t table[E]) addTo(r ring.Ring[E], sum, v []E) []E {
	for i, x := range v {
		switch to := t[i]; {
		case r.IsZero(x):
		case to.isUnit:
			sum[to.unit] = r.Add(sum[to.unit], x)
		default:
			r.AddMul(sum, x, to.vector)
		}
	}
	return sum
}

// A level is the part of N of one degree.
type level[E any] struct {
	// basis holds the standard monomials, which lead no element of the module of relations, in rising order.
	// So the multiples of d come first.
	basis []monomial
	place map[monomial]int // in the basis
	// border has the other monomials that are a variable times a standard one, written in the basis.
	border map[monomial][]E
	// times has the multiplications by the variables, from the level below. In degree 0 the first table
	// has the generators instead.
	times [4]table[E]
}

func (l *level[E]) isStandard(m monomial) bool {
	_, ok := l.place[m]
	return ok
}

// A module is N as far as it is known.
type module[E any] struct {
	r          ring.Ring[E]
	generators int
	relations  []Relation[E]
	levels     []*level[E]
}

// monomials lists those of a degree, in rising order.
func (n *module[E]) monomials(degree int) (all []monomial) {
	for l := degree; l >= 0; l-- {
		for k := degree - l; k >= 0; k-- {
			for j := degree - l - k; j >= 0; j-- {
				for g := range int32(n.generators) {
					all = append(all, monomial{[4]int8{int8(degree - l - k - j), int8(j), int8(k), int8(l)}, g})
				}
			}
		}
	}
	return all
}

// grow adds the next level. At first its basis has all monomials whose divisors are standard. Any other is a
// variable times a monomial that the level below rewrites. Where there are two ways to do that, their difference
// is an S-polynomial. These and the given relations then take monomials out of the basis.
func (n *module[E]) grow() {
	degree, next := len(n.levels), new(level[E])
	all, below := n.monomials(degree), new(level[E])
	if degree == 0 {
		next.times[0] = list.Of(n.generators, func(g int) image[E] { return image[E]{isUnit: true, unit: g} })
	} else {
		below = n.levels[degree-1]
		next.times = [4]table[E](list.Of(4, func(int) table[E] { return make(table[E], len(below.basis)) }))
	}
	n.levels = append(n.levels, next)
	images, zeros := map[monomial]image[E]{}, [][]E{}
	for _, m := range all {
		var standard, rewritten []int // the variables by which m is a multiple of either kind of monomial
		for x := d; x >= 0; x-- {
			if below.isStandard(m.over(x)) {
				standard = append(standard, x)
			} else if m.exponents[x] > 0 {
				rewritten = append(rewritten, x)
			}
		}
		by := func(x int) []E { return next.times[x].addTo(n.r, make([]E, len(next.basis)), below.border[m.over(x)]) }
		var value image[E]
		apart := n.apart(m, rewritten)
		switch {
		case rewritten == nil:
			value, next.basis = image[E]{isUnit: true, unit: len(next.basis)}, append(next.basis, m)
		case standard == nil && apart == nil:
			continue
		default:
			value.vector = by(rewritten[0])
		}
		for _, x := range apart {
			zeros = append(zeros, ring.Sub(n.r, by(x), value.vector))
		}
		for _, x := range standard {
			next.times[x][below.place[m.over(x)]] = value
		}
		if standard != nil || degree == 0 {
			images[m] = value
		}
	}
	for _, relation := range n.relations {
		if relation.Degree == degree {
			zeros = append(zeros, n.value(relation, p3.Exponents{}, degree, d))
		}
	}
	next.impose(n.r, zeros, images, below)
}

// apart returns those of the variables after the first that need an S-polynomial at m. Two ways by x and y
// agree without one if m/(x·y) is not standard, by Buchberger's chain criterion.
func (n *module[E]) apart(m monomial, variables []int) (apart []int) {
	for i, x := range variables {
		isChained := func(y int) bool { return !n.levels[len(n.levels)-3].isStandard(m.over(x).over(y)) }
		if i > 0 && !slices.ContainsFunc(variables[:i], isChained) {
			apart = append(apart, x)
		}
	}
	return apart
}

// value returns, by Horner's rule, the sum of those terms of a relation that are the given monomial times one
// of a degree in the variables up to the last, divided by the given monomial.
func (n *module[E]) value(relation Relation[E], factor p3.Exponents, degree, last int) []E {
	l := n.levels[degree]
	sum := make([]E, len(l.basis))
	if degree == 0 {
		return l.times[0].addTo(n.r, sum, relation.At(factor))
	}
	for x := range last + 1 {
		larger := factor
		larger[x]++
		l.times[x].addTo(n.r, sum, n.value(relation, larger, degree-1, x))
	}
	return sum
}

// impose divides a new level by some vectors, and rewrites the images of the monomials.
func (l *level[E]) impose(r ring.Ring[E], zeros [][]E, images map[monomial]image[E], below *level[E]) {
	span := make(ring.Span[E], len(l.basis))
	for _, v := range zeros {
		span.Add(r, v)
	}
	kept := slices.DeleteFunc(list.Range[int](len(l.basis)), func(i int) bool { return span[i] != nil })
	l.basis, l.place, l.border = list.Pick(l.basis, kept), map[monomial]int{}, map[monomial][]E{}
	for i, m := range l.basis {
		l.place[m] = i
	}
	for m, old := range images {
		value := image[E]{}
		if value.unit, value.isUnit = l.place[m]; !value.isUnit {
			if old.isUnit {
				old.vector = append(make([]E, old.unit), r.One())
			}
			v := span.Reduce(r, old.vector)
			count, _ := slices.BinarySearch(kept, len(v))
			value.vector = list.Pick(v, kept[:count])
			l.border[m] = value.vector
		}
		if m.exponents == [4]int8{} {
			l.times[0][m.generator] = value
		}
		for x := range l.times {
			if i, ok := below.place[m.over(x)]; ok {
				l.times[x][i] = value
			}
		}
	}
}

// isRegular is the criterion of Bayer and Stillman for the last level but one, in which no relation may be new:
// d is injective on it, c is so modulo d, and nothing is left modulo both.
func (n *module[E]) isRegular() bool {
	l, above := n.levels[len(n.levels)-2], n.levels[len(n.levels)-1]
	for i, m := range l.basis {
		if !above.times[d][i].isUnit || m.exponents[d] == 0 && (m.exponents[c] == 0 || !above.times[c][i].isUnit) {
			return false
		}
	}
	return true
}
