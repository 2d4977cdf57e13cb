// Package finite is finite fields, and the factoring of polynomials over them.
// Random choices come from a seeded source, and affect only time and order.
package finite

import (
	"context"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/internal/seeded"
)

// A Field is a finite field with elements of type E.
type Field[E any] struct {
	ring.Ring[E]
	P      *big.Int // the characteristic
	Degree int      // over F_p
	Order  *big.Int

	// Element numbers the elements from 0 to Order-1, and Index is its inverse.
	Element func(index *big.Int) E
	Index   func(x E) *big.Int

	// Lift returns the number in [0, p) for an element of the prime field.
	Lift func(x E) *big.Int
}

// Word returns F_p for a prime below 2^63.
func Word(ctx context.Context, p uint64) *Field[uint64] {
	lift := func(x uint64) *big.Int { return new(big.Int).SetUint64(x) }
	return &Field[uint64]{ring.Word(ctx, p), lift(p), 1, lift(p), (*big.Int).Uint64, lift, lift}
}

// Big returns F_p for any prime.
func Big(ctx context.Context, p *big.Int) *Field[big.Int] {
	r, lift := ring.Residues(ctx, p), func(x big.Int) *big.Int { return new(big.Int).Mod(&x, p) }
	return &Field[big.Int]{r, p, 1, p, r.Int, lift, lift}
}

// Extend returns k[x]/(f), for a monic irreducible f.
func Extend[E any](k *Field[E], f []E) *Field[[]E] {
	n := len(f) - 1
	return &Field[[]E]{
		Ring: ring.Over(k.Ring, f), P: k.P, Degree: k.Degree * n, Order: arith.Power(k.Order, n),
		Element: func(index *big.Int) (x []E) {
			for rest := new(big.Int).Set(index); rest.Sign() > 0; {
				_, digit := rest.QuoRem(rest, k.Order, new(big.Int))
				x = append(x, k.Element(digit))
			}
			return x
		},
		Index: func(x []E) *big.Int {
			index := new(big.Int)
			for _, digit := range slices.Backward(x) {
				index.Add(index.Mul(index, k.Order), k.Index(digit))
			}
			return index
		},
		Lift: func(x []E) *big.Int { return k.Lift(ring.At(x, 0)) },
	}
}

// Random returns a pseudo-random element.
func (k *Field[E]) Random(source *seeded.Source) E {
	const chunk = 30
	index := new(big.Int)
	for index.BitLen() < k.Order.BitLen()+chunk/2 {
		index.Lsh(index, chunk).Add(index, big.NewInt(int64(source.Below(1<<chunk))))
	}
	return k.Element(index.Mod(index, k.Order))
}

// Nodes returns the first n elements. There must be so many.
func (k *Field[E]) Nodes(n int) []E {
	return list.Of(n, func(i int) E { return k.Element(big.NewInt(int64(i))) })
}

// Conjugates returns the first n of x, x^q, x^(q²), …, in a ring in which that is the Frobenius map.
func Conjugates[E any](r ring.Ring[E], x E, q *big.Int, n int) []E {
	return list.Iterate(n, x, func(y E) E { return ring.BigPow(r, y, q) })
}
