package conics

import (
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/lines/internal/general/internal/conics/internal/graded"
	"github.com/zariski-chambers/zariski/lines/internal/p3"
)

// If a plane quartic f is a product g·g′, then the vector field D = ∇g × ∇g′ is quadratic, has no divergence,
// and kills f. That is Ruppert's criterion. To state it for all planes h of P³ at once, let π be a skew 4×4
// matrix, and x = π·h, a point of the plane. Then D(x) has four components D_i, each a quadratic form in the
// six entries of π. Their coefficients are the generators of a module over the polynomials in h.
const (
	entries    = 6
	quadratics = entries * (entries + 1) / 2
	generators = 4 * quadratics
)

// samples is the number of random π at which D(F) = 0 is stated. Those equations span a space of dimension 196.
// The relations of lower degree are at most quadratic in π, and take the first few.
const samples, fewSamples = 200, quadratics + 2

// entry numbers the pairs i < j, and opposite[i][j] is the pair that completes them to an even permutation.
var (
	entry    = [4][4]int{{1: 0, 2: 1, 3: 2}, {2: 3, 3: 4}, {3: 5}}
	opposite = [4][4][2]int{{1: {2, 3}, 2: {3, 1}, 3: {1, 2}}, {2: {0, 3}, 3: {2, 0}}, {3: {0, 1}}}
)

// A sample is one π, given by the entries above its diagonal.
type sample[E any] struct {
	r  ring.Ring[E]
	pi []E
}

// component returns D_i(π), as a combination of the generators.
func (s sample[E]) component(i int) []E {
	v := make([]E, i*quadratics)
	for m, x := range s.pi {
		for _, y := range s.pi[:m+1] {
			v = append(v, s.r.Mul(x, y))
		}
	}
	return v
}

// derivative returns that of D_i by the entry at the pair opposite to (j, k), for j ≠ k. It is skew in j and k.
// Under the identification of points with such pairs, it stands for the derivative along e_j ∧ e_k.
func (s sample[E]) derivative(i, j, k int) []E {
	if j > k {
		return ring.Sub(s.r, nil, s.derivative(i, k, j))
	}
	v, n := make([]E, generators), entry[j][k]
	for m, x := range s.pi {
		place := i*quadratics + max(m, n)*(max(m, n)+1)/2 + min(m, n)
		if v[place] = x; m == n {
			v[place] = s.r.Add(x, x)
		}
	}
	return v
}

// point returns x = π·h, as four linear forms, given h as such.
func (s sample[E]) point(h []p3.Form[E]) []p3.Form[E] {
	x := list.Of(4, func(int) p3.Form[E] { return p3.New[E](1) })
	for j := range 4 {
		for k := j + 1; k < 4; k++ {
			pair, value := opposite[j][k], s.pi[entry[j][k]]
			x[pair[0]].AddMul(s.r, value, h[pair[1]])
			x[pair[1]].AddMul(s.r, ring.Neg(s.r, value), h[pair[0]])
		}
	}
	return x
}

// relation returns Σ forms[i]·vectors[i].
func relation[E any](r ring.Ring[E], forms []p3.Form[E], vectors [][]E) graded.Relation[E] {
	sum := p3.New[[]E](forms[0].Degree)
	for e := range sum.Terms() {
		v := make([]E, generators)
		for i, f := range forms {
			r.AddMul(v, f.At(e), vectors[i])
		}
		sum.Set(e, v)
	}
	return sum
}

// ruppert returns the relations, given the derivatives of F, and the coefficients of the plane as linear forms.
func (s sample[E]) ruppert(gradient, h []p3.Form[E], withLow bool) []graded.Relation[E] {
	r, x, components := s.r, s.point(h), list.Of(4, s.component)
	atPoint := list.Map(gradient, func(f p3.Form[E]) p3.Form[E] { return f.Substitute(r, x) })
	all := []graded.Relation[E]{relation(r, atPoint, components)} // D kills F
	if !withLow {
		return all
	}
	all = append(all, relation(r, h, components)) // D is tangent to the plane
	one := p3.New[E](0)
	one.Set(p3.Exponents{}, r.One())
	for j := range 4 {
		others := p3.Without([]int{0, 1, 2, 3}, j)
		for i := range 4 { // D depends on π only through x
			all = append(all, relation(r, list.Pick(h, others), list.Map(others, func(k int) []E {
				return s.derivative(i, j, k)
			})))
		}
		all = append(all, relation(r, slices.Repeat([]p3.Form[E]{one}, 3), list.Of(3, func(n int) []E {
			return s.derivative(others[n], others[(n+1)%3], others[(n+2)%3]) // D has no divergence
		})))
	}
	return all
}
