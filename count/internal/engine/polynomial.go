package engine

import (
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/count/internal/bareiss"
)

// A polynomial holds counts by size. Once built, it is not changed.
type polynomial []*big.Int

var unit = polynomial{big.NewInt(1)}

// trimmed returns p without its trailing zeros.
func (p polynomial) trimmed() polynomial {
	for len(p) > 0 && p[len(p)-1].Sign() == 0 {
		p = p[:len(p)-1]
	}
	return p
}

// binomials returns (1+x)^n up to the degree limit.
func binomials(n, limit int) polynomial {
	p := polynomial{big.NewInt(1)}
	for k := range min(n, limit) {
		x := new(big.Int).Mul(p[k], big.NewInt(int64(n-k)))
		p = append(p, x.Quo(x, big.NewInt(int64(k+1))))
	}
	return p
}

func (p polynomial) isUnit() bool { return len(p) == 1 && p[0].Cmp(unit[0]) == 0 }

// isInvalid reports whether p, which was read from a file, holds anything but counts.
func (p polynomial) isInvalid() bool {
	return slices.ContainsFunc(p, func(x *big.Int) bool { return x == nil || x.Sign() < 0 })
}

// terms returns the number of coefficients that are not zero.
func (p polynomial) terms() (n int) {
	for _, x := range p {
		n += x.Sign()
	}
	return n
}

func (p polynomial) isZero() bool {
	return !slices.ContainsFunc(p, func(x *big.Int) bool { return x.Sign() != 0 })
}

// add adds weight·x^shift·q to p, which is being built, and returns it.
func (p polynomial) add(weight *big.Int, shift int, q polynomial) polynomial {
	p = bareiss.Padded(p, shift+len(q))
	var term big.Int
	for k, x := range q {
		if x.Sign() == 0 {
			continue
		}
		if weight != unit[0] {
			x = term.Mul(weight, x)
		}
		p[shift+k].Add(p[shift+k], x)
	}
	return p
}

// spread returns Z for a matrix of n rows that its automorphisms all take to each other,
// given the polynomial p of the sets through one of them. Count the pairs of a set and one
// of its k rows in two ways: k·Z_k = n·p_k.
func (p polynomial) spread(n int) polynomial {
	z := polynomial{big.NewInt(1)}
	for k := 1; k < len(p); k++ {
		x := new(big.Int).Mul(p[k], big.NewInt(int64(n)))
		z = append(z, x.Quo(x, big.NewInt(int64(k))))
	}
	return z
}

// times returns p·q up to the degree limit.
func (p polynomial) times(q polynomial, limit int) polynomial {
	if p.isUnit() {
		return q[:min(len(q), limit+1)]
	}
	var product polynomial
	for k, x := range p[:min(len(p), limit+1)] {
		if x.Sign() != 0 {
			product = product.add(x, k, q[:min(len(q), limit+1-k)])
		}
	}
	return product
}
