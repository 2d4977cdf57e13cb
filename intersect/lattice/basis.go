package lattice

import (
	"context"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/intersect/internal/indices"
)

// A BasisCheck tells whether some curves are a basis of the lattice over Z.
type BasisCheck struct {
	// Rank and Determinant are those of the curves' own Gram matrix.
	Rank        int
	Determinant *big.Int
	// IsBasis reports whether there are as many curves as the lattice's rank,
	// and their determinant is its discriminant.
	IsBasis bool
}

// CheckBasis checks the given curves, numbered from 0. It is an error to name
// a curve twice, or one that is not there.
func (l *Lattice) CheckBasis(ctx context.Context, curves []int) (_ BasisCheck, err error) {
	if err := indices.Check(curves, l.matrix.Size()); err != nil {
		return BasisCheck{}, err
	}
	defer halt.Catch(&err)
	check := BasisCheck{Determinant: big.NewInt(1)}
	for _, f := range findFrames(ctx, l.matrix, curves) {
		check.Rank += f.rank()
		check.Determinant.Mul(check.Determinant, f.determinant)
	}
	if check.Rank < len(curves) {
		check.Determinant.SetInt64(0)
	}
	check.IsBasis = len(curves) == l.Rank && check.Determinant.Cmp(l.Discriminant) == 0
	return check, nil
}

// The search in a block ends after this many exchanges in a row without a new
// least index, or after rewriting this many words of coordinates.
const (
	basisPatience = 200
	basisWork     = 100_000_000
)

// FindBasis looks for curves that are a basis of the lattice over Z, and
// returns them in ascending order, numbered from 0. A basis that it returns is
// proved to be one. The search is bounded and repeatable; when found is false
// there may be such a basis all the same.
func (l *Lattice) FindBasis(ctx context.Context) (curves []int, found bool, err error) {
	defer halt.Catch(&err)
	var basis []int
	for _, s := range l.summands {
		inside, found := s.findBasis(ctx)
		if !found {
			return nil, false, nil
		}
		basis = append(basis, list.Pick(s.curves, inside)...)
	}
	slices.Sort(basis)
	return basis, true, nil
}

func (s summand) findBasis(ctx context.Context) (inside []int, found bool) {
	t := newTableau(ctx, s.frame, s.frameIndex(), wordPrimes())
	random := rand.New(rand.NewPCG(1, 1))
	least := new(big.Int).Set(t.index)
	for idle, work := 0, 0; !arith.IsOne(t.index); idle++ {
		if idle >= basisPatience || work >= basisWork {
			return nil, false
		}
		out, in := t.choose(ctx, random)
		t.exchange(ctx, out, in)
		work += len(t.inside) * len(t.outside) * (1 + t.index.BitLen()/64)
		if t.index.Cmp(least) < 0 {
			least.Set(t.index)
			idle = 0
		}
	}
	return t.inside, true
}

// frameIndex returns the index in the lattice of the span of the frame.
func (s summand) frameIndex() *big.Int {
	square := new(big.Int).Quo(s.determinant, s.order)
	return square.Sqrt(square.Abs(square))
}

// choose returns the exchange that gives the least index, by lot if several
// do. If none lowers the index, that is a step along a plateau or uphill.
// Only curves outside the present span are brought in; there is one as long
// as the index is not 1.
func (t *tableau) choose(ctx context.Context, random *rand.Rand) (out, in int) {
	var best *big.Int
	var quotient, remainder big.Int
	ties := 0
	for j, row := range t.rows {
		halt.Check(ctx)
		spanned := true
		for i := 0; spanned && i < len(row); i++ {
			quotient.QuoRem(&row[i], t.index, &remainder)
			spanned = remainder.Sign() == 0
		}
		if spanned {
			continue
		}
		for i := range row {
			x := &row[i]
			if x.Sign() == 0 {
				continue
			}
			if best == nil || x.CmpAbs(best) < 0 {
				best, ties = x, 0
			}
			if x.CmpAbs(best) == 0 {
				if ties++; random.IntN(ties) == 0 {
					out, in = i, j
				}
			}
		}
	}
	return out, in
}
