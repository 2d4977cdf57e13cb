package separated

import (
	"context"
	"slices"

	"github.com/zariski-chambers/zariski/cyclotomic"
	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/lines/internal/poly"
)

// The order of Γ is found exactly, without roots.
//
// For a form f and a point v with f(v) ≠ 0, put w = (-f_y(v), f_x(v)) and
// expand f(v + u·w)/f(v) = Σ h_k(v)·u^k. Then h_0 = 1 and h_1 = 0, and h_k is a
// form of degree k(d-2) in v. The direction of w is the only one with h_1 = 0,
// so a map in Γ respects it.
//
// Fix a point v_0 at which φ and its numbers c_2 and c_3 are not 0. A map in Γ
// takes v_0 to some v and w_0 to s·w, where s^k·h_k(v) = c_k for all k, with
// the h_k of ψ. Conversely, such v and s define a map in Γ, and v determines s.
// With s eliminated, |Γ| is the number of v with ψ(v)·h_2(v) ≠ 0 and
//
//	h_3²/h_2³ = c_3²/c_2³,
//	h_k/m_k(h) = c_k/m_k(c) for 4 ≤ k ≤ d,
//
// where m_k(h) is h_2^(k/2) for even k and h_3·h_2^((k-3)/2) for odd k.

// leastOrder returns a lower bound of |Γ| that costs nothing. Any three points
// can be taken to any three, and any four have the symmetries of Klein's group.
func leastOrder(phi, psi Form) int {
	switch {
	case phi.degree == 3:
		return 6
	case !phi.proportional(psi):
		return 0
	case phi.degree == 4:
		return 4
	}
	return 1
}

// groupOrder returns |Γ| for squarefree forms of one degree.
func groupOrder(ctx context.Context, phi, psi Form) (int, error) {
	if err := poly.CheckField(slices.Concat(phi.affine, psi.affine)...); err != nil {
		return 0, err
	}
	d := phi.degree
	psi.affine = psi.affine.Integral()
	c := expansionAtPoint(Form{d, phi.affine.Integral()})
	h := expansion(ctx, psi)
	// Each condition is a form in v. Its zeros (t : 1) are collected in common,
	// and ∞ is a zero if the polynomial in t falls short of the form's degree.
	condition := poly.Combine(c[2].Pow(3), h[3].Mul(h[3]), c[3].Pow(2).Neg(), h[2].Mul(h[2]).Mul(h[2]))
	atInfinity := psi.affine.Degree() == d && h[2].Degree() == 2*(d-2) && condition.Degree() < 6*(d-2)
	// The first is not 0 throughout. If h_3²/h_2³ were constant, so would be all
	// h_k/m_k(h), by their recursion, and ψ would have infinitely many symmetries.
	common := condition
	var err error
	mh, mc := [2]poly.Poly{h[2], h[3]}, [2]cyclotomic.Number{c[2], c[3]}
	for k := 4; k <= d; k++ {
		mh[k%2], mc[k%2] = mh[k%2].Mul(h[2]), mc[k%2].Mul(c[2])
		condition = poly.Combine(mc[k%2], h[k], c[k].Neg(), mh[k%2])
		atInfinity = atInfinity && condition.Degree() < k*(d-2)
		common, err = poly.GCD(ctx, common, condition)
		if err != nil {
			return 0, err
		}
	}
	common, err = common.Without(ctx, psi.affine.Mul(h[2]))
	if err != nil {
		return 0, err
	}
	if atInfinity {
		return common.Degree() + 1, nil
	}
	return common.Degree(), nil
}

// expansion returns h_0, …, h_d at v = (t, 1). Write f for f(t, 1) and put
// q = d·f·f″ - (d-1)·f′². Differentiating the expansion in t gives
//
//	(k+1)·h_(k+1) = k(d-2)·f′·h_k - d·f·h_k′ + (d-k+1)·q·h_(k-1).
func expansion(ctx context.Context, form Form) []poly.Poly {
	n := func(k int) cyclotomic.Number { return cyclotomic.Int(int64(k)) }
	d, f, slope := form.degree, form.affine, form.affine.Derivative()
	q := poly.Combine(n(d), f.Mul(slope.Derivative()), n(1-d), slope.Mul(slope))
	h := []poly.Poly{poly.One(), nil}
	for k := 1; k < d; k++ {
		halt.Check(ctx)
		next := poly.Combine(n(k*(d-2)), slope.Mul(h[k]), n(-d), f.Mul(h[k].Derivative()))
		share := poly.Reciprocal(n(k + 1))
		h = append(h, poly.Combine(share, next, share.Mul(n(d-k+1)), q.Mul(h[k-1])))
	}
	return h
}

// expansionAtPoint returns c_0, …, c_d, the h_k of f at the first
// point (t : 1) with t = 0, 1, … where f, c_2 and c_3 are not 0. For a
// squarefree form only finitely many points fail.
func expansionAtPoint(f Form) []cyclotomic.Number {
	one, degree := cyclotomic.Int(1), cyclotomic.Int(int64(f.degree))
	for t := (cyclotomic.Number{}); ; t = t.Add(one) {
		v := point[cyclotomic.Number]{t, one}
		value, fx := f.at(v), Form{f.degree - 1, f.affine.Derivative()}.at(v)
		fy := degree.Mul(value).Sub(t.Mul(fx)) // Euler's identity
		c := f.compose(matrix[cyclotomic.Number]{{fy.Neg(), t}, {fx, one}}).affine
		if value.IsZero() || ring.At(c, 2).IsZero() || ring.At(c, 3).IsZero() {
			continue
		}
		return append(c.Scale(poly.Reciprocal(value)), make([]cyclotomic.Number, f.degree)...)[:f.degree+1]
	}
}
