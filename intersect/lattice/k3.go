package lattice

import (
	"context"
	"fmt"
	"math/big"

	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/intersect/lattice/internal/padic"
)

// K3Obstructions are what congruences rule out for an even lattice of signature (1, n).
type K3Obstructions struct {
	// Roots is nil, or a modulus for which x² ≡ −2 has no solution.
	Roots *big.Int
	// Embedding is empty, or says why there is no primitive embedding in the K3 lattice U³ ⊕ E8².
	Embedding string
}

// K3Obstructions looks at each prime that [Lattice.Genus] finds. The lattice must be even of
// signature (1, n). The only error is that of ctx.
func (l *Lattice) K3Obstructions(ctx context.Context) (o K3Obstructions, err error) {
	defer halt.Catch(&err)
	primes, _ := l.primes(ctx)
	room := 22 - l.Rank // the rank of a complement, which has the opposite discriminant form
	if room < 2 {
		o.Embedding = fmt.Sprintf("its rank is %d, which is above 20", l.Rank)
	} else if length := len(l.DiscriminantGroup); length > room {
		o.Embedding = fmt.Sprintf("its discriminant group needs %d generators, but a complement has rank %d",
			length, room)
	}
	for _, s := range l.symbols(ctx, primes) {
		var unimodular padic.Constituent
		if s.Constituents[0].Scale == 0 {
			unimodular = s.Constituents[0]
		}
		// Nikulin's criterion: a complement without a unimodular part has its determinant prescribed.
		free, sign := false, big.NewInt(int64(l.Discriminant.Sign()))
		for _, c := range s.Constituents {
			free = free || c.Scale == 1 && c.Odd
		}
		if o.Embedding == "" && l.Rank-unimodular.Dimension == room && !free && unimodular.Minus != s.Minus(sign) {
			o.Embedding = fmt.Sprintf("no complement of rank %d has the opposite discriminant form at %v",
				room, s.Prime)
		}
		switch {
		case s.Prime.Bit(0) == 0:
			if valuesModulo16(s)>>14&1 == 0 {
				o.Roots = big.NewInt(16)
			}
		case unimodular.Dimension == 0, unimodular.Dimension == 1 && unimodular.Minus != s.Minus(big.NewInt(-2)):
			o.Roots = s.Prime
		}
	}
	return o, nil
}

// valuesModulo16 returns the squares of the vectors of a 2-adic lattice, as a set of bits.
func valuesModulo16(s padic.Symbol) uint32 {
	values := uint32(1)
	for _, b := range s.Model(2) {
		sums := uint32(0)
		for xy := range int64(64) { // the form is even, so coordinates matter modulo 8
			x, y := xy%8, xy/8
			square := b.Corner * x * x
			if b.Plane {
				square += 2*x*y + b.Corner*y*y
			}
			sums |= values << (square << min(b.Scale, 4) & 15)
		}
		values = (sums | sums>>16) & 0xffff
	}
	return values
}
