package numfield

import (
	"context"
	"math/big"
	"math/bits"
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/internal/list"
)

// Samples are the values of a polynomial modulo a prime at the points of a grid. Nil stands for 0.
type Samples = *[]uint64

// A grid has the points s·ω^i, for a root of unity ω whose order is a power of 2.
type grid struct {
	ctx     context.Context
	p, s    uint64
	unities []uint64 // the powers of ω
	ratios  []uint64 // for [arith.ShoupMul], of the first half of those
}

// newGrid takes an order of at least 2 that divides p − 1. It starts with s = 1.
func newGrid(ctx context.Context, p uint64, order int) grid {
	g, word := grid{ctx: ctx, p: p, s: 1}, ring.Word(ctx, p)
	for base := uint64(2); g.unities == nil || g.unities[order/2] == 1; base++ {
		g.unities = ring.Powers(word, ring.BigPow(word, base, new(big.Int).SetUint64(p/uint64(order))), order-1)
	}
	g.ratios = list.Map(g.unities[:order/2], func(x uint64) uint64 {
		ratio, _ := bits.Div64(x, 0, p)
		return ratio
	})
	return g
}

// transform returns f(1), f(ω), f(ω²), …, by the fast Fourier transform.
func (g grid) transform(f []uint64) []uint64 {
	n := len(g.unities)
	values := make([]uint64, n)
	for k, c := range f {
		values[bits.Reverse(uint(k))>>bits.LeadingZeros(uint(n-1))] = c
	}
	for half := 1; half < n; half *= 2 {
		stride := n / half / 2
		for block := range slices.Chunk(values, 2*half) {
			for i, even := range block[:half] {
				odd := arith.ShoupMul(g.unities[i*stride], g.ratios[i*stride], block[half+i], g.p)
				block[i], block[half+i] = arith.AddMod(even, odd, g.p), arith.SubMod(even, odd, g.p)
			}
		}
	}
	return values
}

// sample takes a polynomial with no more coefficients than the grid has points.
func (g grid) sample(f []uint64) Samples {
	switch f = ring.Trim(ring.Word(g.ctx, g.p), f); len(f) {
	case 0:
		return nil
	case 1:
		return new(slices.Repeat(f, len(g.unities)))
	}
	return new(g.transform(*g.times(&f, new(ring.Powers(ring.Word(g.ctx, g.p), g.s, len(f))))))
}

func (g grid) times(x, y Samples) Samples {
	product := make([]uint64, len(*x))
	for i, a := range *x {
		product[i] = arith.MulMod(a, (*y)[i], g.p)
	}
	return &product
}

// ring returns the samples, with their operations point by point. Only nil counts as 0 there.
func (g grid) ring() ring.Ring[Samples] {
	each := func(x Samples, image func(uint64, uint64) uint64) Samples {
		return new(list.Map(*x, func(a uint64) uint64 { return image(a, g.p) }))
	}
	return ring.Of(g.ctx, ring.Operations[[]uint64]{
		Int: func(x *big.Int) Samples { return g.sample([]uint64{arith.BigMod(x, g.p)}) },
		Add: func(x, y Samples) Samples {
			sum := make([]uint64, len(*x))
			for i, a := range *x {
				sum[i] = arith.AddMod(a, (*y)[i], g.p)
			}
			return &sum
		},
		Mul: g.times,
		Neg: func(x Samples) Samples { return each(x, func(a, p uint64) uint64 { return arith.SubMod(0, a, p) }) },
		Inv: func(x Samples) Samples { return each(x, arith.InvMod) },
	})
}
