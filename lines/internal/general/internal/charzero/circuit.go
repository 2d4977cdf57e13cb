package charzero

import (
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/lines/internal/exact"
	"github.com/zariski-chambers/zariski/lines/internal/p3"
)

// A circuit evaluates a few forms at one point, with one product for each monomial that they need.
// On sparse forms it is far quicker than its plain twin, [p3.Form.Eval].
type circuit[E any] struct {
	// The monomials are 1, the four coordinates, and then the products of these pairs of earlier ones.
	products [][2]int

	// Each form has its monomials by number, and their coefficients in the reverse order.
	monomials    [][]int
	coefficients [][]E
}

// newCircuit takes the coordinate with the number one to be 1, unless that is -1.
func newCircuit(one int, forms ...p3.Form[exact.Number]) (c circuit[exact.Number]) {
	known := map[p3.Exponents]int{{}: 0, {1}: 1, {0, 1}: 2, {0, 0, 1}: 3, {0, 0, 0, 1}: 4}
	var number func(e p3.Exponents) int
	number = func(e p3.Exponents) int {
		if _, ok := known[e]; !ok {
			// Split off the power of the first variable, or half of it if it is the only one.
			i, first, rest := slices.IndexFunc(e[:], func(k int) bool { return k > 0 }), p3.Exponents{}, e
			if first[i], rest[i] = e[i], 0; first == e {
				first[i], rest[i] = e[i]/2, e[i]-e[i]/2
			}
			pair := [2]int{number(first), number(rest)}
			known[e], c.products = len(known), append(c.products, pair)
		}
		return known[e]
	}
	for _, f := range forms {
		var monomials []int
		var coefficients []exact.Number
		for e, coefficient := range f.Terms() {
			if one >= 0 {
				e[one] = 0
			}
			if len(coefficient) > 0 {
				monomials, coefficients = append(monomials, number(e)), append(coefficients, coefficient)
			}
		}
		slices.Reverse(coefficients)
		c.monomials, c.coefficients = append(c.monomials, monomials), append(c.coefficients, coefficients)
	}
	return c
}

// mapCircuit returns the circuit with the images of the coefficients.
func mapCircuit[E any](c circuit[exact.Number], image func(exact.Number) E) circuit[E] {
	images := func(row []exact.Number) []E { return list.Map(row, image) }
	return circuit[E]{c.products, c.monomials, list.Map(c.coefficients, images)}
}

// at returns the values of the forms.
func (c circuit[E]) at(r ring.Ring[E], point [4]E) []E {
	values := append(append(make([]E, 0, 5+len(c.products)), r.One()), point[:]...)
	for _, pair := range c.products {
		values = append(values, r.Mul(values[pair[0]], values[pair[1]]))
	}
	return list.Of(len(c.monomials), func(n int) E {
		return r.Convolve(c.coefficients[n], list.Pick(values, c.monomials[n]))
	})
}
