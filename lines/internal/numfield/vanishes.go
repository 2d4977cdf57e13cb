package numfield

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/internal/seeded"
	"github.com/zariski-chambers/zariski/lines/internal/exact"
)

// The primes of [Field.Vanishes] have more than wordBits bits, and are 1 modulo 2^gridBits. So they have grids for all
// degrees that memory could hold.
const wordBits, gridBits = 61, 32

// Forms are polynomials over Z[α] that are homogeneous of one degree.
type Forms struct {
	Degree int
	// Size bounds for each form the sum of the absolute values of its coefficients, under every embedding.
	Size *big.Int
	// At returns their values at a point, in a ring in which the numbers have these images.
	At func(r ring.Ring[Samples], image func(exact.Number) Samples, point []Samples) []Samples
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
	needed := k.Degree() * (forms.Degree*(k.Size(g).BitLen()+longest) + forms.Size.BitLen())
	var primes []Prime
	for source, seen := new(seeded.Source), map[uint64]bool{}; len(primes)*wordBits < needed; {
		if p := k.randomPrime(wordBits, gridBits, source); !seen[p.P] && p.Reduce(g[len(g)-1]) != 0 {
			seen[p.P], primes = true, append(primes, p)
		}
	}
	holds := func(p Prime) bool { return k.vanishesModulo(p, forms, point, g) }
	// A wrong guess nearly always fails at the first prime.
	return holds(primes[0]) && !slices.Contains(halt.Map(primes[1:], holds), false)
}

// vanishesModulo reports whether g divides each value R modulo the prime.
//
// Take a grid of N > deg R points, at which g is not 0, and the Q of degree below N that is R/g there. If g divides R,
// then Q is the quotient, and its last n coefficients are 0. If they are, then g·Q − R has a degree below N, and so
// is 0. Up to units these coefficients are the entries 1 to n of the transform of the samples of Q.
func (k *Field) vanishesModulo(p Prime, forms Forms, point []exact.Poly, g exact.Poly) bool {
	n := len(g) - 1
	grid := newGrid(k.ctx, p.P, 1<<bits.Len(uint(max(n, forms.Degree*(n-1)))))
	sample := func(f exact.Poly) Samples { return grid.sample(list.Map(f, p.Reduce)) }
	divisor := sample(g)
	for ; slices.Contains(*divisor, 0); divisor = sample(g) {
		grid.s++
	}
	r := grid.ring()
	inverse, image := r.Inv(divisor), func(c exact.Number) Samples { return sample(exact.Poly{c}) }
	return !slices.ContainsFunc(forms.At(r, image, list.Map(point, sample)), func(value Samples) bool {
		return value != nil && slices.Max(grid.transform(*r.Mul(value, inverse))[1:n+1]) > 0
	})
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
