package ring

import (
	"context"
	"math/big"

	"github.com/zariski-chambers/zariski/internal/halt"
)

type residues struct {
	ctx     context.Context
	modulus *big.Int // nil for the integers
}

// Integers returns Z. Its elements are values, which share their digits and are
// never changed.
func Integers(ctx context.Context) Ring[big.Int] { return &residues{ctx, nil} }

// Residues returns Z/m. An element is any representative between -m and m, so
// that small negative numbers stay short.
func Residues(ctx context.Context, m *big.Int) Ring[big.Int] { return &residues{ctx, m} }

func (r *residues) reduce(x *big.Int) big.Int {
	if r.modulus != nil && x.CmpAbs(r.modulus) >= 0 {
		x.Rem(x, r.modulus)
	}
	return *x
}

func (r *residues) One() big.Int           { return *big.NewInt(1) }
func (r *residues) Int(x *big.Int) big.Int { return r.reduce(new(big.Int).Set(x)) }
func (r *residues) IsZero(x big.Int) bool  { return x.Sign() == 0 }

func (r *residues) Add(x, y big.Int) big.Int {
	if x.Sign() == 0 {
		return y
	}
	return r.reduce(new(big.Int).Add(&x, &y))
}

func (r *residues) Sub(x, y big.Int) big.Int {
	if y.Sign() == 0 {
		return x
	}
	return r.reduce(new(big.Int).Sub(&x, &y))
}

func (r *residues) Mul(x, y big.Int) big.Int {
	halt.Check(r.ctx)
	t := newTally(1)
	t.add(0, &x, &y)
	return t.number(r)
}

func (r *residues) Inv(x big.Int) big.Int {
	if x.BitLen() == 1 {
		return x
	}
	return *new(big.Int).ModInverse(&x, r.modulus)
}

func (r *residues) Convolve(x, y []big.Int) big.Int {
	halt.Check(r.ctx)
	t := newTally(1)
	for i := range x {
		t.add(0, &x[i], &y[len(x)-1-i])
	}
	return t.number(r)
}

func (r *residues) AddMul(z []big.Int, c big.Int, x []big.Int) {
	halt.Check(r.ctx)
	for i := range x {
		if x[i].Sign() != 0 {
			t := newTally(1)
			t.sums[0].Set(&z[i])
			t.add(0, &c, &x[i])
			z[i] = t.number(r)
		}
	}
}

func (r *residues) Eval(f []big.Int, x big.Int) big.Int { return eval(r, f, x) }
