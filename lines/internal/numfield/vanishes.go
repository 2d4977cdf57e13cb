package numfield

import (
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/internal/seeded"
	"github.com/zariski-chambers/zariski/lines/internal/exact"
)

// wordBits is the least size of the primes of [Field.Vanishes].
const wordBits = 61

// Forms are polynomials over Z[α] that are homogeneous of one degree.
type Forms struct {
	Degree int
	// Size bounds for each form the sum of the absolute values of its coefficients, under every embedding.
	Size *big.Int
	// At returns their values modulo a prime, at a point over a ring of polynomials.
	At func(p Prime, r *ring.Quotient[uint64], point [][]uint64) [][]uint64
}

// Vanishes reports whether the forms are 0 at a point, whose coordinates are polynomials of lower degree than the
// irreducible g, at the roots of g. Its plain twin is [Field.Divide] on their values, whose integers grow long.
//
// Let R be a value, n the degree of g, and d that of the forms, so that R has a degree below d·n. If g divides R
// modulo a prime and keeps its degree there, then Sylvester's matrix loses n in rank, and the n-th power of the
// prime divides the resultant. Under every embedding that is at most (|g|^d·|R|)^n, by Hadamard's inequality.
// So if the product of such primes exceeds (|g|^d·|R|)^[K:Q], the norm of the resultant is 0, and g divides R.
func (k *Field) Vanishes(forms Forms, point []exact.Poly, g exact.Poly) bool {
	longest := 0
	for _, x := range point {
		longest = max(longest, k.Size(x).BitLen())
	}
	bits := k.Degree() * (forms.Degree*(k.Size(g).BitLen()+longest) + forms.Size.BitLen())
	var primes []Prime
	for source, seen := new(seeded.Source), map[uint64]bool{}; len(primes)*wordBits < bits; {
		if p := k.randomPrime(wordBits, source); !seen[p.P] && p.Reduce(g[len(g)-1]) != 0 {
			seen[p.P], primes = true, append(primes, p)
		}
	}
	holds := func(p Prime) bool {
		word := ring.Word(k.ctx, p.P)
		reduce := func(f exact.Poly) []uint64 { return ring.Trim(word, list.Map(f, p.Reduce)) }
		return len(slices.Concat(forms.At(p, ring.Over(word, ring.Monic(word, reduce(g))), list.Map(point, reduce))...)) == 0
	}
	// A wrong guess nearly always fails at the first prime.
	return holds(primes[0]) && !slices.Contains(halt.Map(primes[1:], holds), false)
}

// Size bounds the sum of the absolute values of the coefficients, under every embedding.
func (k *Field) Size(f exact.Poly) *big.Int {
	// Fujiwara's bound of the roots of the minimal polynomial.
	n, exponent := k.Degree(), 0
	for j := range n {
		exponent = max(exponent, k.Modulus[j].BitLen()/(n-j)+2)
	}
	var sum, term big.Int
	for _, c := range f {
		for j := range c {
			sum.Add(&sum, term.Lsh(term.Abs(&c[j]), uint(j*exponent)))
		}
	}
	return &sum
}
