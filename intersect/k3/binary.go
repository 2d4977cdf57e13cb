package k3

import (
	"math/big"

	"github.com/zariski-chambers/zariski/internal/algebra/gram"
	"github.com/zariski-chambers/zariski/internal/algebra/intmat"
)

// binary returns the walls of a chamber in rank 2, with the theorem that there are no others.
func (s *space) binary() (walls intmat.Matrix, reason string) {
	b, d := gram.New(2, s.at), s.form.AbsDet(s.quota)
	root := new(big.Int).Sqrt(d)
	if product(root, root).Cmp(d) == 0 {
		if b.At(0, 0).Sign() != 0 {
			b.StartIsotropic(root)
		}
		// With e isotropic, y divides half the square of x·e + y·f. So a root has y = ±1.
		x := new(big.Int).Sub(big.NewInt(-2), b.At(1, 1))
		if b.Add(1, 0, x.Quo(x, product(b.At(0, 1), big.NewInt(2)))); is(b.At(1, 1), -2) {
			walls = b.Vectors[1:]
		}
		return walls, "in rank 2 with an isotropic class, x² = −2 is a linear equation"
	}
	// The vectors of Gauss's cycle of reduced forms include all roots up to sign, in the order of their
	// mirrors. The vectors grow, and are followed only if there is a root.
	step := func() {
		s.quota.Spend(gram.Cost(100, root) + int64(len(b.Vectors[0])*b.At(0, 0).BitLen()))
		b.GaussStep(root)
	}
	for step(); b.At(0, 0).CmpAbs(root) > 0; { // until the form is reduced
		step()
	}
	first := b.Clone()
	b.Vectors = make(intmat.Matrix, 2)
	for step(); !is(b.At(0, 0), -2); step() {
		if b.Equal(first) {
			return nil, "Gauss's cycle of reduced forms shows that no class has square −2"
		}
	}
	for b = first; len(walls) < 2; step() {
		if is(b.At(0, 0), -2) {
			walls = append(walls, b.Vectors[:1].Clone()...)
		}
	}
	if s.dot(walls[0], walls[1]).Sign() < 0 {
		intmat.Negate(walls[1])
	}
	return walls, "in rank 2 the nef cone has two sides, and these are neighbours in Gauss's cycle of reduced forms"
}
