package ring

import (
	"context"
	"math/big"

	"github.com/zariski-chambers/zariski/internal/halt"
)

// Operations are those of a kind of number that is kept by pointer, with nil for 0.
// They are never given nil, and return a new number, or nil.
type Operations[T any] struct {
	Int      func(x *big.Int) *T
	Add, Mul func(x, y *T) *T
	Neg, Inv func(x *T) *T
}

type pointers[T any] struct {
	ctx context.Context
	ops Operations[T]
}

// Of returns the ring with these operations.
func Of[T any](ctx context.Context, ops Operations[T]) Ring[*T] { return &pointers[T]{ctx, ops} }

func (r *pointers[T]) One() *T          { return r.Int(big.NewInt(1)) }
func (r *pointers[T]) IsZero(x *T) bool { return x == nil }
func (r *pointers[T]) Inv(x *T) *T      { return r.ops.Inv(x) }

func (r *pointers[T]) Int(x *big.Int) *T {
	if x.Sign() == 0 {
		return nil
	}
	return r.ops.Int(x)
}

func (r *pointers[T]) Add(x, y *T) *T {
	if x == nil {
		return y
	} else if y == nil {
		return x
	}
	return r.ops.Add(x, y)
}

func (r *pointers[T]) Sub(x, y *T) *T {
	if y == nil {
		return x
	}
	return r.Add(x, r.ops.Neg(y))
}

func (r *pointers[T]) Mul(x, y *T) *T {
	if x == nil || y == nil {
		return nil
	}
	halt.Check(r.ctx)
	return r.ops.Mul(x, y)
}

func (r *pointers[T]) Convolve(x, y []*T) (sum *T) {
	for i := range x {
		sum = r.Add(sum, r.Mul(x[i], y[len(x)-1-i]))
	}
	return sum
}

func (r *pointers[T]) AddMul(z []*T, c *T, x []*T) { addMul(r, z, c, x) }
func (r *pointers[T]) Eval(f []*T, x *T) *T        { return eval(r, f, x) }
