package gram

import (
	"math/big"

	"github.com/zariski-chambers/zariski/internal/algebra/intmat"
)

// These methods are for an indefinite lattice of rank 2, whose Gram matrix [a b; b c] is the form [a, b, c].

// GaussStep takes [a, b, c] to [c, b′, c′], where b′ ≡ −b modulo c is the largest up to root, or up to |c|/2 if that
// is more. Here root is ⌊√(b² − ac)⌋, and b² − ac must be no square. The forms end in the cycle of all reduced forms
// that are properly equivalent to the first.
func (b *Basis) GaussStep(root *big.Int) {
	b.Swap(0, 1)
	b.Negate(1)
	size := new(big.Int).Abs(b.At(0, 0))
	top := new(big.Int).Rsh(size, 1)
	if top.Cmp(root) < 0 {
		top.Set(root)
	}
	top.Sub(top, b.At(0, 1)).Div(top, size)
	b.Add(1, 0, top.Mul(top, big.NewInt(int64(b.At(0, 0).Sign()))))
}

// StartIsotropic makes the first vector the primitive one along (root − b, a), for root² = b² − ac and a ≠ 0.
func (b *Basis) StartIsotropic(root *big.Int) {
	e := intmat.Primitive([]big.Int{*new(big.Int).Sub(root, b.At(0, 1)), *new(big.Int).Set(b.At(0, 0))})
	b.Insert(0, []*big.Int{&e[0], &e[1]})
}
