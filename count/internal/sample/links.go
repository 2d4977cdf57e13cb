package sample

import (
	"context"
	"math/big"
	"math/rand/v2"

	"github.com/zariski-chambers/zariski/internal/halt"
)

// Links describes a matrix that is too large to hold. Each definite set is counted with its last curve, and a
// replicate is grown in what one random curve leaves of the curves before it.
type Links struct {
	Curves, Pairs int64 // the numbers of definite sets of one and two curves; the second may be Unknown
	// Before returns a matrix whose definite sets are those that can be added to curve i, of the earlier curves.
	Before func(ctx context.Context, i int) Matrix
}

// Unknown stands for a number of pairs that is left to the sampling.
const Unknown = -1

// linkPopulation is the largest population in a link. It costs about what the link does to form, and
// links differ more than such populations.
const linkPopulation = 64

// UseLinks turns the sampler to a larger matrix, of which its own is a principal submatrix. That still
// serves to take its measure, and to search for large sets.
func (s *Sampler) UseLinks(l Links) { s.links, s.largest = &l, linkPopulation }

// grow runs one replicate.
func (s *Sampler) grow(ctx context.Context, size int, random *rand.Rand) (r replicate, err error) {
	l := s.links
	if l == nil {
		return s.form.grow(ctx, size, s.tilt, random)
	}
	defer halt.Catch(&err)
	through, err := newForm(ctx, l.Before(ctx, random.IntN(int(l.Curves)))).grow(ctx, size, s.tilt, random)
	r.bySize = []*big.Float{newFloat().SetInt64(1)}
	for _, sets := range through.bySize {
		r.bySize = append(r.bySize, sets.Mul(sets, newFloat().SetInt64(l.Curves)))
	}
	if r.exact = 2; err == nil && l.Pairs != Unknown {
		r.knowPairs(l.Pairs)
	}
	return r, err
}
