package isometry

import (
	"math/big"

	"github.com/zariski-chambers/zariski/internal/algebra/gram"
	"github.com/zariski-chambers/zariski/internal/halt"
)

// Binary compares indefinite lattices of rank 2, by Gauss's reduction theory.
func Binary(quota *halt.Quota, a, b *gram.Basis) (isometric bool, reason string) {
	d := a.Gram.AbsDet(quota)
	root := new(big.Int).Sqrt(d)
	forms := cycle
	if new(big.Int).Mul(root, root).Cmp(d) == 0 {
		forms = isotropicForms
	}
	ours := forms(quota, a, root)
	mirror := b.Clone()
	mirror.Negate(0)
	for _, b := range []*gram.Basis{b, mirror} {
		for form := range forms(quota, b, root) {
			if ours[form] {
				return true, "Gauss's reduction brings both binary forms to the same one"
			}
		}
	}
	return false, "the binary forms have no reduced form in common (Gauss)"
}

// cycle returns the forms that Gauss's step leads to from one whose
// discriminant is no square. They end in the cycle of all reduced forms that
// are properly equivalent to it. The step takes [a, b, c] to [c, b′, c′], where
// b′ ≡ −b modulo c is the largest up to root, or up to |c|/2 if that is more.
func cycle(quota *halt.Quota, basis *gram.Basis, root *big.Int) map[string]bool {
	b, seen := basis.Clone(), map[string]bool{}
	b.Vectors = make([][]big.Int, 2) // they would grow with every step
	for !seen[key(b)] {
		quota.Spend(gram.Cost(4*keySteps, root))
		seen[key(b)] = true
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
	return seen
}

// isotropicForms returns the form [0, root, c] with 0 ≤ c < 2·root of each of
// the two isotropic lines, for a form of discriminant −root².
func isotropicForms(_ *halt.Quota, basis *gram.Basis, root *big.Int) map[string]bool {
	forms := map[string]bool{}
	for _, r := range []*big.Int{root, new(big.Int).Neg(root)} {
		b := basis.Clone()
		for b.At(0, 0).Sign() == 0 {
			b.Add(0, 1, big.NewInt(1))
		}
		x, y := new(big.Int).Sub(r, b.At(0, 1)), new(big.Int).Set(b.At(0, 0))
		g := new(big.Int).GCD(nil, nil, x, y)
		b.Insert(0, []*big.Int{x.Quo(x, g), y.Quo(y, g)})
		forms[g.Mod(b.At(1, 1), new(big.Int).Lsh(root, 1)).String()] = true
	}
	return forms
}
