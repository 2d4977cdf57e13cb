package gram

import (
	"math/big"

	"github.com/zariski-chambers/zariski/internal/algebra/intmat"
	"github.com/zariski-chambers/zariski/internal/halt"
)

// Two vectors are exchanged if that leaves less than lovasz tenths of a
// leading minor.
const lovasz = 9

// Reduce makes the vectors short and nearly orthogonal, and keeps the first
// fixed ones, which must be independent. The form must be positive
// semidefinite. Vectors of square 0 are dropped, so the result is a basis of
// the lattice modulo its radical.
//
// It is the algorithm of Lenstra, Lenstra and Lovász in de Weger's integers
// (Cohen, A Course in Computational Algebraic Number Theory, 2.6.7). A vector
// that depends on those before it sinks until it is 0.
func (b *Basis) Reduce(quota *halt.Quota, fixed int) {
	r := &reduction{Basis: b, lambda: intmat.Zero(b.Len(), b.Len()), d: make([]big.Int, b.Len()+1)}
	r.d[0].SetInt64(1)
	for k := 0; k < b.Len(); {
		steps := 4 * b.Len()
		if k == r.known {
			steps += k * k
		}
		quota.Spend(Cost(steps, &r.d[k]))
		if k == r.known {
			r.orthogonalise(k)
		}
		if k >= fixed {
			r.shorten(k)
		}
		switch {
		case b.At(k, k).Sign() == 0:
			b.drop(k)
			r.known = k
		case k > fixed && r.exchange(k):
			k--
		default:
			k++
		}
	}
}

// A reduction holds the Gram–Schmidt data of the first known vectors: d[k] is
// the leading minor of k rows, and lambda[k][j] is d[j+1] times the coefficient
// of orthogonal vector j in vector k. Only the last can be dependent.
type reduction struct {
	*Basis
	known      int
	lambda     [][]big.Int
	d          []big.Int
	s, t, rest big.Int
}

func (r *reduction) orthogonalise(k int) {
	for j := range k + 1 {
		u := r.lambda[k][j].Set(r.At(k, j))
		for i := range j {
			r.s.Sub(r.s.Mul(&r.d[i+1], u), r.t.Mul(&r.lambda[k][i], &r.lambda[j][i]))
			u.QuoRem(&r.s, &r.d[i], &r.rest)
		}
	}
	r.d[k+1].Set(&r.lambda[k][k])
	r.known = k + 1
}

// shorten brings the coefficients of vector k down to at most 1/2.
func (r *reduction) shorten(k int) {
	var c big.Int
	for j := k - 1; j >= 0; j-- {
		d := &r.d[j+1]
		if r.s.Lsh(&r.lambda[k][j], 1).CmpAbs(d) <= 0 {
			continue
		}
		c.Div(r.s.Add(&r.s, d), r.t.Lsh(d, 1)).Neg(&c)
		r.Add(k, j, &c)
		intmat.AddMultiple(r.lambda[k], &c, r.lambda[j][:j])
		intmat.AddMultiple(r.lambda[k][j:], &c, r.d[j+1:j+2])
	}
}

// exchange swaps the vectors k−1 and k, if that gains enough.
func (r *reduction) exchange(k int) bool {
	l := &r.lambda[k][k-1]
	minor := new(big.Int).Mul(&r.d[k-1], &r.d[k+1])
	minor.Add(minor, r.t.Mul(l, l)).Quo(minor, &r.d[k])
	if r.s.Mul(minor, big.NewInt(10)).Cmp(r.t.Mul(&r.d[k], big.NewInt(lovasz))) >= 0 {
		return false
	}
	r.Swap(k-1, k)
	if r.d[k+1].Sign() == 0 {
		r.known = k - 1
		return true
	}
	for j := range k - 1 {
		r.lambda[k][j], r.lambda[k-1][j] = r.lambda[k-1][j], r.lambda[k][j]
	}
	var old big.Int
	for _, row := range r.lambda[k+1 : r.known] {
		old.Set(&row[k])
		row[k].QuoRem(r.s.Sub(r.s.Mul(&r.d[k+1], &row[k-1]), r.t.Mul(l, &old)), &r.d[k], &r.rest)
		row[k-1].QuoRem(r.s.Add(r.s.Mul(minor, &old), r.t.Mul(l, &row[k])), &r.d[k+1], &r.rest)
	}
	r.d[k].Set(minor)
	return true
}

// Span returns a basis of the lattice of n generators modulo its radical, for
// a form of any signature. The rows of the Gram matrix have that radical as
// their relations, so it is they that are reduced.
func Span(quota *halt.Quota, n int, form Form) *Basis {
	products := New(n, form).Gram
	for i, row := range products {
		quota.Spend(Cost(n*n, &row[i]))
	}
	rows := &Basis{products.Mul(quota, products), intmat.Identity(n)}
	rows.Reduce(quota, 0)
	return Of(quota, rows.Vectors, form)
}
