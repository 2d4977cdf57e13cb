package ring

import (
	"cmp"
	"context"
	"fmt"
	"math/big"

	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
)

// maxFractionBits keeps the cancelling of one fraction, which no context can stop, well within a second.
const maxFractionBits = 1 << 20

// Fractions returns Q if p is nil, and else F_p in the same type. It stops at a number that is too long.
func Fractions(ctx context.Context, p *big.Int) Ring[*big.Rat] {
	reduced := func(x *big.Rat) *big.Rat {
		if p != nil {
			residue := new(big.Int).ModInverse(x.Denom(), p)
			x.SetInt(residue.Mod(residue.Mul(residue, x.Num()), p))
		}
		if x.Num().BitLen()+x.Denom().BitLen() > maxFractionBits {
			halt.Stop(fmt.Errorf("a number has more than the limit of %d bits", maxFractionBits))
		}
		if x.Sign() == 0 {
			return nil
		}
		return x
	}
	return Of(ctx, Operations[big.Rat]{
		Int: func(x *big.Int) *big.Rat { return reduced(new(big.Rat).SetInt(x)) },
		Add: func(x, y *big.Rat) *big.Rat { return reduced(new(big.Rat).Add(x, y)) },
		Mul: func(x, y *big.Rat) *big.Rat { return reduced(new(big.Rat).Mul(x, y)) },
		Neg: func(x *big.Rat) *big.Rat { return reduced(new(big.Rat).Neg(x)) },
		Inv: func(x *big.Rat) *big.Rat { return reduced(new(big.Rat).Inv(x)) },
	})
}

// Rats returns elements of [Fractions] with 0 in place of nil.
func Rats(x []*big.Rat) []*big.Rat {
	return list.Map(x, func(c *big.Rat) *big.Rat { return cmp.Or(c, new(big.Rat)) })
}
