package isometry

import (
	"math/big"
	"math/rand/v2"

	"github.com/zariski-chambers/zariski/internal/algebra/gram"
	"github.com/zariski-chambers/zariski/internal/algebra/intmat"
	"github.com/zariski-chambers/zariski/internal/halt"
)

// keySteps is the cost of one entry of a key, with the memory that it holds.
const keySteps = 40

// Indefinite compares indefinite lattices, and never refutes. Both bases
// wander among those with small Gram matrices, until they have one in common.
func Indefinite(quota *halt.Quota, a, b *gram.Basis) (isometric bool, reason string) {
	random, n := rand.New(rand.NewPCG(1, 1)), a.Len()
	walkers, seen := [2]*gram.Basis{a.Clone(), b.Clone()}, [2]map[string]*gram.Basis{{}, {}}
	for {
		for side, w := range walkers {
			shrink(quota, w)
			normalise(w)
			key := w.Gram.Key()
			seen[side][key] = w.Clone()
			if inA, inB := seen[0][key], seen[1][key]; inA != nil && inB != nil {
				return confirm(quota, a, inA, b, inB)
			}
			quota.Spend(int64(keySteps * n * n))
			stir(random, w, 1+random.IntN(3*n))
		}
	}
}

// shrink adds vectors to others as long as that lowers the sum of the squares
// of a row of the Gram matrix.
func shrink(quota *halt.Quota, b *gram.Basis) {
	weight := func(i int) *big.Int { return intmat.Dot(b.Gram[i], b.Gram[i]) }
	for shrunk := true; shrunk; {
		shrunk = false
		for i := range b.Len() {
			least := weight(i)
			for j := range b.Len() {
				for _, c := range [...]int64{1, -1} {
					for step := big.NewInt(c); i != j; step.Lsh(step, 1) {
						quota.Spend(gram.Cost(8*b.Len(), least))
						b.Add(i, j, step)
						w := weight(i)
						if w.Cmp(least) >= 0 {
							b.Add(i, j, step.Neg(step))
							break
						}
						least, shrunk = w, true
					}
				}
			}
		}
	}
}

// normalise sorts the vectors by their squares, and makes the first entry of
// each row that is not 0 positive, if it is left of the diagonal.
func normalise(b *gram.Basis) {
	for i := range b.Len() {
		for j := i + 1; j < b.Len(); j++ {
			if b.At(j, j).Cmp(b.At(i, i)) < 0 {
				b.Swap(i, j)
			}
		}
		j := 0
		for j < i && b.At(i, j).Sign() == 0 {
			j++
		}
		if j < i && b.At(i, j).Sign() < 0 {
			b.Negate(i)
		}
	}
}
