package finite

import (
	"context"
	"math/big"

	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/internal/halt"
)

// MaxTable is the largest order of a field with tables. They then take 64 MiB.
const MaxTable = 1 << 23

// A table is a field in Zech's form. With a generator g of its n units, the
// number k in [1, n] stands for g^k, and 0 for 0.
type table struct {
	ctx      context.Context
	p, n     uint64
	minusOne uint64
	plusOne  []uint32 // plusOne[k] is g^k + 1, for k in [1, n]
	integers []uint32 // the elements 0, 1, …, p-1
}

// Table returns the field of order p^degree ≤ MaxTable, in which a sum or a
// product costs one lookup. Its plain twin is [Extend].
func Table(ctx context.Context, p uint64, degree int) *Field[uint64] {
	prime := Word(ctx, p)
	order := arith.Power(prime.P, degree)
	n := order.Uint64() - 1
	t := &table{ctx: ctx, p: p, n: n, plusOne: make([]uint32, n+1)}
	// A polynomial in g is numbered by its coefficients, as digits in base p.
	logarithm, modulus := make([]uint32, n+1), primitive(prime, degree, int(n))
	digits := ring.Padded([]uint64{1}, degree)
	for k := uint64(1); k <= n; k++ {
		top := digits[degree-1]
		copy(digits[1:], digits)
		digits[0] = 0
		prime.AddMul(digits, prime.Sub(0, top), modulus[:degree])
		var number uint64
		for i := range digits {
			number = number*p + digits[degree-1-i]
		}
		logarithm[number], t.plusOne[k] = uint32(k), uint32(number-digits[0]+prime.Add(digits[0], 1))
	}
	for k := range t.plusOne {
		t.plusOne[k] = logarithm[t.plusOne[k]]
	}
	t.integers, t.minusOne = append(t.integers, logarithm[:p]...), uint64(logarithm[p-1])
	lifts := make(map[uint64]int64, p)
	for i, x := range t.integers {
		lifts[uint64(x)] = int64(i)
	}
	return &Field[uint64]{t, prime.P, degree, order, prime.Element, prime.Index, func(x uint64) *big.Int { return big.NewInt(lifts[x]) }}
}

// primitive returns a polynomial whose root generates the n units.
func primitive(prime *Field[uint64], degree, n int) []uint64 {
search:
	for f := range irreducibles(prime, degree) {
		field := ring.Over(prime.Ring, f)
		for _, q := range arith.PrimeFactors(n) {
			if ring.Equal(field, ring.Pow(field, field.Root(), n/q), field.One()) {
				continue search
			}
		}
		if f[0] != 0 {
			return f
		}
	}
	panic("finite: every finite field has a generator")
}

func (t *table) One() uint64           { return t.n }
func (t *table) Int(x *big.Int) uint64 { return uint64(t.integers[arith.BigMod(x, t.p)]) }
func (t *table) IsZero(x uint64) bool  { return x == 0 }

func (t *table) Mul(x, y uint64) uint64 {
	if x == 0 || y == 0 {
		return 0
	}
	return t.wrap(x + y - t.n)
}

// wrap takes an exponent in (−n, n] to [1, n]. It uses a mask, as the compiler would make a branch, which the
// processor cannot predict, of a minimum that leads to a lookup.
func (t *table) wrap(k uint64) uint64 { return k + t.n&uint64(int64(k-1)>>63) }

// Add uses x + y = y·(x/y + 1).
func (t *table) Add(x, y uint64) uint64 {
	if x == 0 || y == 0 {
		return x + y
	}
	return t.Mul(y, uint64(t.plusOne[t.wrap(x-y)]))
}

func (t *table) Sub(x, y uint64) uint64 { return t.Add(x, t.Mul(t.minusOne, y)) }

func (t *table) Inv(x uint64) uint64 {
	halt.Check(t.ctx)
	return (2*t.n-x-1)%t.n + 1
}

// Convolve adds the terms in four sums, whose lookups do not wait for each other.
func (t *table) Convolve(x, y []uint64) uint64 {
	halt.Check(t.ctx)
	var a, b, c, d uint64
	for i := range x {
		a, b, c, d = b, c, d, t.Add(a, t.Mul(x[i], y[len(x)-1-i]))
	}
	return t.Add(t.Add(a, b), t.Add(c, d))
}

func (t *table) AddMul(z []uint64, c uint64, x []uint64) {
	if c == 0 {
		return
	}
	own, z := *t, z[:len(x)] // a copy stays in registers
	for i, a := range x {
		z[i] = own.Add(z[i], own.Mul(c, a))
	}
}

func (t *table) Eval(f []uint64, x uint64) uint64 {
	halt.Check(t.ctx)
	var a, b, c, d uint64
	power := t.One()
	for _, coefficient := range f {
		a, b, c, d, power = b, c, d, t.Add(a, t.Mul(coefficient, power)), t.Mul(power, x)
	}
	return t.Add(t.Add(a, b), t.Add(c, d))
}
