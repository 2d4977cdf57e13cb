package expr

import (
	"errors"
	"math/big"
)

// halfTurns returns e^(πi·r).
func (a *algebra[N]) halfTurns(r *big.Rat) (polynomial[N], error) {
	turns := new(big.Rat).Mul(r, big.NewRat(1, 2))
	n := turns.Denom()
	if n.Cmp(big.NewInt(MaxConductor)) > 0 {
		return nil, errOrder
	}
	return a.irrational(a.RootOfUnity(int(n.Int64()), int(new(big.Int).Mod(turns.Num(), n).Int64())))
}

var errExponent = errors.New("an exponent must be an integer, except as in 3^(1/2) and (-1)^(1/3)")

// principalRoot returns the n-th root of −1, or the square root of a rational.
func (a *algebra[N]) principalRoot(base polynomial[N], n *big.Int) (polynomial[N], error) {
	switch r, ok := base.rational(); {
	case ok && r.Cmp(big.NewRat(-1, 1)) == 0:
		return a.halfTurns(new(big.Rat).SetFrac(big.NewInt(1), n))
	case ok && n.Cmp(big.NewInt(2)) == 0:
		return a.sqrt(base)
	}
	return nil, errExponent
}
