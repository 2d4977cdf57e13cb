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

// cycle returns the forms that Gauss's step leads to from one whose discriminant is no square.
func cycle(quota *halt.Quota, basis *gram.Basis, root *big.Int) map[string]bool {
	b, seen := basis.Clone(), map[string]bool{}
	b.Vectors = make([][]big.Int, 2) // they would grow with every step
	for !seen[b.Gram.Key()] {
		quota.Spend(gram.Cost(4*keySteps, root))
		seen[b.Gram.Key()] = true
		b.GaussStep(root)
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
		b.StartIsotropic(r)
		forms[new(big.Int).Mod(b.At(1, 1), new(big.Int).Lsh(root, 1)).String()] = true
	}
	return forms
}
