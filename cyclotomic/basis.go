package cyclotomic

import (
	"math/big"
	"math/bits"
	"sync"

	"github.com/zariski-chambers/zariski/internal/algebra/arith"
)

// Q(ζ_n) is the tensor product of the fields Q(ζ_q), for the prime powers q in
// n. We use the product of their bases 1, ζ_q, …, ζ_q^(φ(q)-1). It consists of
// powers of ζ_n, spans the ring of integers, and contains the basis of every
// smaller cyclotomic field. So a number has one expansion, whatever field it is
// viewed in, and its conductor can be read off the exponents.
//
// A power ζ_n^k whose factor in Q(ζ_q) has an exponent of φ(q) or more is
// removed with the relation Σ_j ζ_n^(k+jn/p) = 0, where p is the prime in q and
// 0 ≤ j < p. That leaves the factors at the other primes alone.

// A relation says that ζ_n^exponent is minus the sum of the other powers whose
// exponents differ from it by a multiple of step.
type relation struct{ exponent, step int }

var relationCache sync.Map // from n to its []relation

// relations lists the substitutions that, in this order, lead to the basis.
func relations(n int) []relation {
	if list, ok := relationCache.Load(n); ok {
		return list.([]relation)
	}
	var list []relation
	for _, p := range arith.PrimeFactors(n) {
		q := p
		for n/q%p == 0 {
			q *= p
		}
		for a := q - q/p; a < q; a++ {
			for b := range n / q {
				list = append(list, relation{(a*(n/q) + b*q) % n, n / p})
			}
		}
	}
	if n <= MaxConductor {
		relationCache.Store(n, list)
	}
	return list
}

// fromBig returns Σ sum[k]·ζ_n^k / den with n = len(sum). It takes ownership
// of sum.
func fromBig(sum []big.Int, den *big.Int) Number {
	n := len(sum)
	for _, r := range relations(n) {
		if c := &sum[r.exponent]; c.Sign() != 0 {
			for k := r.exponent % r.step; k < n; k += r.step {
				if k != r.exponent {
					sum[k].Sub(&sum[k], c)
				}
			}
			c.SetInt64(0)
		}
	}
	var terms []term
	for k := range sum {
		if sum[k].Sign() != 0 {
			moved := sum[k] // so that the result does not keep all of sum alive
			terms = append(terms, term{k, &moved})
		}
	}
	return normalize(n, terms, den)
}

// fromWords is like fromBig, given that Σ |sum[k]| < 2^63. Nothing overflows:
// at every stage an entry is a sum of distinct original entries, with signs.
func fromWords(sum []int64, den *big.Int) Number {
	n, count := len(sum), 0
	for _, r := range relations(n) {
		if c := sum[r.exponent]; c != 0 {
			for k := r.exponent % r.step; k < n; k += r.step {
				sum[k] -= c
			}
		}
	}
	for _, c := range sum {
		if c != 0 {
			count++
		}
	}
	terms, values := make([]term, 0, count), make([]big.Int, count)
	for k, c := range sum {
		if c != 0 {
			terms = append(terms, term{k, values[len(terms)].SetInt64(c)})
		}
	}
	return normalize(n, terms, den)
}

// normalize returns Σ terms / den, for nonzero terms in the basis of Q(ζ_n)
// and den > 0. It takes ownership of the terms.
func normalize(n int, terms []term, den *big.Int) Number {
	if len(terms) == 0 {
		return Number{}
	}
	index, content := n, den
	for _, t := range terms {
		index = arith.GCD(index, t.exponent)
		if !arith.IsOne(content) {
			content = new(big.Int).GCD(nil, nil, content, t.coefficient)
		}
	}
	x := Number{n: n / index, terms: terms}
	for i, t := range terms {
		terms[i].exponent /= index
		if !arith.IsOne(content) {
			t.coefficient.Quo(t.coefficient, content)
		}
		x.bits = max(x.bits, t.coefficient.BitLen())
	}
	x.bits += bits.Len(uint(len(terms) - 1))
	if content.Cmp(den) != 0 {
		x.den = new(big.Int).Quo(den, content)
	}
	return x
}

// Coefficients returns the φ(n) rational numbers c_k with x = Σ c_k·ζ_n^k,
// where φ is Euler's function. It panics unless n is a positive multiple of the
// conductor.
func (x Number) Coefficients(n int) []*big.Rat {
	if n < 1 || n%x.Conductor() != 0 {
		panic("cyclotomic: the number is not in the given field")
	}
	sum := make([]big.Int, n)
	for _, t := range x.terms {
		sum[t.exponent*(n/x.n)].Set(t.coefficient)
	}
	modulus := arith.CyclotomicPolynomial(n)
	degree := len(modulus) - 1
	var product big.Int
	for k := n - 1; k >= degree; k-- {
		for j := 0; j < degree && sum[k].Sign() != 0; j++ {
			sum[k-degree+j].Sub(&sum[k-degree+j], product.Mul(&sum[k], &modulus[j]))
		}
	}
	coefficients := make([]*big.Rat, degree)
	for k := range coefficients {
		coefficients[k] = new(big.Rat).SetFrac(&sum[k], x.denominator())
	}
	return coefficients
}
