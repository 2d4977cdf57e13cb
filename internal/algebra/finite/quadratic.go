package finite

import (
	"context"
	"math/big"
	"math/bits"

	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/internal/halt"
)

// MaxQuadratic bounds the primes of [Quadratic].
const MaxQuadratic = 1 << 31

// A quadratic is F_p(√d), with a + b·√d stored as a + b·2^32. Products of residues
// are below 2^62, so a sum of three fits a word.
type quadratic struct {
	ctx   context.Context
	p, d  uint64
	ratio uint64 // ⌊2^64/p⌋
}

// Quadratic returns the field of order p², for an odd prime below MaxQuadratic, in
// machine words. Its plain twin is [Extend].
func Quadratic(ctx context.Context, p uint64) *Field[uint64] {
	q := &quadratic{ctx: ctx, p: p, d: 2, ratio: ^uint64(0) / p}
	for arith.PowMod(int(q.d), int(p/2), int(p)) == 1 {
		q.d++
	}
	lift := func(x uint64) *big.Int { return new(big.Int).SetUint64(x) }
	return &Field[uint64]{
		Ring: q, P: lift(p), Degree: 2, Order: lift(p * p), Lift: lift,
		Element: func(index *big.Int) uint64 { return index.Uint64()%p + index.Uint64()/p<<32 },
		Index:   func(x uint64) *big.Int { return lift(low(x) + x>>32*p) },
	}
}

func low(x uint64) uint64 { return x & (1<<32 - 1) }

// reduce is Barrett's method. The quotient is too small by at most 1.
func (q *quadratic) reduce(x uint64) uint64 {
	quotient, _ := bits.Mul64(x, q.ratio)
	x -= quotient * q.p
	return min(x, x-q.p)
}

// fused returns z + x·(a + b·√d), given bd = b·d modulo p.
func (q *quadratic) fused(z, x, a, b, bd uint64) uint64 {
	return q.reduce(low(z)+low(x)*a+x>>32*bd) + q.reduce(z>>32+low(x)*b+x>>32*a)<<32
}

func (q *quadratic) parts(c uint64) (a, b, bd uint64) {
	return low(c), c >> 32, q.reduce(c >> 32 * q.d)
}

func (q *quadratic) One() uint64           { return 1 }
func (q *quadratic) Int(x *big.Int) uint64 { return arith.BigMod(x, q.p) }
func (q *quadratic) IsZero(x uint64) bool  { return x == 0 }

func (q *quadratic) Add(x, y uint64) uint64 {
	return arith.AddMod(low(x), low(y), q.p) + arith.AddMod(x>>32, y>>32, q.p)<<32
}

func (q *quadratic) Sub(x, y uint64) uint64 {
	return arith.SubMod(low(x), low(y), q.p) + arith.SubMod(x>>32, y>>32, q.p)<<32
}

func (q *quadratic) Mul(x, y uint64) uint64 {
	a, b, bd := q.parts(y)
	return q.fused(0, x, a, b, bd)
}

func (q *quadratic) Inv(x uint64) uint64 {
	halt.Check(q.ctx)
	conjugate := q.Sub(low(x), x-low(x))
	return q.Mul(conjugate, arith.InvMod(q.Mul(x, conjugate), q.p))
}

func (q *quadratic) Convolve(x, y []uint64) (sum uint64) {
	halt.Check(q.ctx)
	for i := range x {
		sum = q.Add(sum, q.Mul(x[i], y[len(x)-1-i]))
	}
	return sum
}

func (q *quadratic) AddMul(z []uint64, c uint64, x []uint64) {
	a, b, bd := q.parts(c)
	for i := range x {
		z[i] = q.fused(z[i], x[i], a, b, bd)
	}
}

func (q *quadratic) Eval(f []uint64, x uint64) (value uint64) {
	halt.Check(q.ctx)
	a, b, bd := q.parts(x)
	for i := len(f) - 1; i >= 0; i-- {
		value = q.fused(f[i], value, a, b, bd)
	}
	return value
}
