package ring

import (
	"context"
	"math/big"
	"math/bits"

	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/internal/halt"
)

type word struct {
	ctx context.Context
	p   uint64
}

// Word returns the residues modulo p < 2^63, as numbers in [0, p). Its plain
// twin is [Residues].
func Word(ctx context.Context, p uint64) Ring[uint64] { return &word{ctx, p} }

// longLoop is the length from which a loop is worth a look at the context.
const longLoop = 4

func (w *word) check(length int) {
	if length >= longLoop {
		halt.Check(w.ctx)
	}
}

func (w *word) One() uint64            { return 1 }
func (w *word) Int(x *big.Int) uint64  { return arith.BigMod(x, w.p) }
func (w *word) IsZero(x uint64) bool   { return x == 0 }
func (w *word) Add(x, y uint64) uint64 { return arith.AddMod(x, y, w.p) }
func (w *word) Sub(x, y uint64) uint64 { return arith.SubMod(x, y, w.p) }
func (w *word) Mul(x, y uint64) uint64 { return arith.MulMod(x, y, w.p) }

func (w *word) Inv(x uint64) uint64 {
	halt.Check(w.ctx)
	return arith.InvMod(x, w.p)
}

// A sum of shortSum products of residues modulo at most shortPrime is below 2^8·2^56, and fits a word.
const shortPrime, shortSum = 1 << 28, 1 << 8

func (w *word) Convolve(x, y []uint64) uint64 {
	w.check(len(x))
	// The sum is high·2^64 + low with high < p. The high word of a product is
	// below p/2, so one subtraction restores that.
	var high, low uint64
	p, last := w.p, len(x)-1
	y = y[:len(x)]
	if p <= shortPrime && len(x) <= shortSum {
		for i, a := range x {
			low += a * y[last-i]
		}
		return low % p
	}
	for i, a := range x {
		h, l := bits.Mul64(a, y[last-i])
		low, l = bits.Add64(low, l, 0)
		high += h + l
		high = min(high, high-p)
	}
	_, rest := bits.Div64(high, low, p)
	return rest
}

func (w *word) AddMul(z []uint64, c uint64, x []uint64) {
	w.check(len(x))
	arith.AddMulMod(z, c, x, w.p)
}

func (w *word) Eval(f []uint64, x uint64) (value uint64) {
	w.check(len(f))
	p := w.p
	if len(f) >= 8*longLoop {
		// Four runs of Horner's rule in x⁴ do not wait for each other.
		n, y := len(f)/4*4, Pow(w, x, 4)
		ratio, _ := bits.Div64(y, 0, p)
		a, b, c, d := At(f, n), At(f, n+1), At(f, n+2), uint64(0)
		for ; n > 0; n -= 4 {
			g := f[n-4 : n]
			a, b = arith.AddMod(arith.ShoupMul(y, ratio, a, p), g[0], p), arith.AddMod(arith.ShoupMul(y, ratio, b, p), g[1], p)
			c, d = arith.AddMod(arith.ShoupMul(y, ratio, c, p), g[2], p), arith.AddMod(arith.ShoupMul(y, ratio, d, p), g[3], p)
		}
		f = []uint64{a, b, c, d}
	}
	ratio, _ := bits.Div64(x, 0, p)
	for i := len(f) - 1; i >= 0; i-- {
		value = arith.AddMod(arith.ShoupMul(x, ratio, value, p), f[i], p)
	}
	return value
}
