// Package bysize adds and multiplies the numbers of definite sets of each size.
package bysize

import (
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/internal/algebra/intmat"
	"github.com/zariski-chambers/zariski/internal/list"
)

// A Polynomial has the number of sets of size k as its coefficient of x^k. The methods
// named Add… change and return one that is being built. Once built, it is not changed.
type Polynomial []*big.Int

// One counts the empty set alone.
var One = Polynomial{big.NewInt(1)}

// FromWords returns the polynomial with these coefficients, without trailing zeros.
func FromWords(words []uint64) Polynomial {
	for len(words) > 0 && words[len(words)-1] == 0 {
		words = words[:len(words)-1]
	}
	p := Polynomial(nil).padded(len(words))
	for size, x := range words {
		p[size].SetUint64(x)
	}
	return p
}

// Binomials returns (1+x)^n up to the degree limit.
func Binomials(n, limit int) Polynomial {
	p := Polynomial{big.NewInt(1)}
	for k := range min(n, limit) {
		x := new(big.Int).Mul(p[k], big.NewInt(int64(n-k)))
		p = append(p, x.Quo(x, big.NewInt(int64(k+1))))
	}
	return p
}

// padded appends zeros up to the given length. The zeros are allocated together, with
// three words each, so that sums below 2^128 allocate nothing more.
func (p Polynomial) padded(length int) Polynomial {
	const words = 3
	store := make([]struct {
		number big.Int
		room   [words]big.Word
	}, max(0, length-len(p)))
	p = slices.Grow(p, len(store))
	for k := range store {
		p = append(p, store[k].number.SetBits(store[k].room[:0]))
	}
	return p
}

// Trimmed returns p without its trailing zeros.
func (p Polynomial) Trimmed() Polynomial {
	for len(p) > 0 && p[len(p)-1].Sign() == 0 {
		p = p[:len(p)-1]
	}
	return p
}

// Clone returns a copy to build on.
func (p Polynomial) Clone() Polynomial { return Polynomial(nil).Add(p) }

// Equal reports whether p and q are the same list.
func (p Polynomial) Equal(q Polynomial) bool {
	return slices.EqualFunc(p, q, func(x, y *big.Int) bool { return x.Cmp(y) == 0 })
}

// IsOne reports whether p is the list [One].
func (p Polynomial) IsOne() bool { return len(p) == 1 && arith.IsOne(p[0]) }

// IsZero reports whether p counts no set.
func (p Polynomial) IsZero() bool {
	return !slices.ContainsFunc(p, func(x *big.Int) bool { return x.Sign() != 0 })
}

// IsInvalid reports whether p, which was read from a file, holds anything but counts.
func (p Polynomial) IsInvalid() bool {
	return slices.ContainsFunc(p, func(x *big.Int) bool { return x == nil || x.Sign() < 0 })
}

// Total returns the sum of the coefficients.
func (p Polynomial) Total() *big.Int { return intmat.Sum(p) }

// Terms returns the number of coefficients that are not zero.
func (p Polynomial) Terms() int { return list.Sum(p, (*big.Int).Sign) }

// Add adds q to p, and AddShifted adds x^shift·q.
func (p Polynomial) Add(q Polynomial) Polynomial                   { return p.AddShifted(0, q) }
func (p Polynomial) AddShifted(shift int, q Polynomial) Polynomial { return p.AddMul(One[0], shift, q) }

// AddMul adds weight·x^shift·q to p.
func (p Polynomial) AddMul(weight *big.Int, shift int, q Polynomial) Polynomial {
	p = p.padded(shift + len(q))
	var term big.Int
	for k, x := range q {
		if x.Sign() == 0 {
			continue
		}
		if weight != One[0] {
			x = term.Mul(weight, x)
		}
		p[shift+k].Add(p[shift+k], x)
	}
	return p
}

// Times returns p·q up to the degree limit.
func (p Polynomial) Times(q Polynomial, limit int) Polynomial {
	if p.IsOne() {
		return q[:min(len(q), limit+1)]
	}
	var product Polynomial
	for k, x := range p[:min(len(p), limit+1)] {
		if x.Sign() != 0 {
			product = product.AddMul(x, k, q[:min(len(q), limit+1-k)])
		}
	}
	return product
}

// Product returns the product of some polynomials with the constant term 1, up to the degree limit.
func Product(factors []Polynomial, limit int) Polynomial {
	compare := func(p, q Polynomial) int { return slices.CompareFunc(p, q, (*big.Int).Cmp) }
	product := One
	for equal := range list.Runs(slices.SortedFunc(slices.Values(factors), compare), compare) {
		product = equal[0].power(len(equal), limit).Times(product, limit)
	}
	return product
}

// power returns q = p^n in one pass. From p·q′ = n·p′·q and p_0 = 1 follows k·q_k = Σ (nj + j − k)·p_j·q_(k−j).
func (p Polynomial) power(n, limit int) Polynomial {
	if n == 1 {
		return p
	}
	q := Polynomial{big.NewInt(1)}
	for k := 1; k <= min(n*(len(p)-1), limit); k++ {
		sum, term := new(big.Int), new(big.Int)
		for j := 1; j <= min(k, len(p)-1); j++ {
			sum.Add(sum, term.Mul(term.Mul(big.NewInt(int64(n*j+j-k)), p[j]), q[k-j]))
		}
		q = append(q, sum.Quo(sum, big.NewInt(int64(k))))
	}
	return q
}

// Spread counts all sets of a matrix of n rows that its automorphisms all take to each other,
// given the polynomial p of the sets through one of them. Count the pairs of a set and one
// of its k rows in two ways: k·Z_k = n·p_k.
func (p Polynomial) Spread(n int) Polynomial {
	z := Polynomial{big.NewInt(1)}
	for k := 1; k < len(p); k++ {
		x := new(big.Int).Mul(p[k], big.NewInt(int64(n)))
		z = append(z, x.Quo(x, big.NewInt(int64(k))))
	}
	return z
}
