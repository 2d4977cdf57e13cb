package numeric

import (
	"context"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/lines/internal/exact"
)

// Vanishing returns the one among coprime polynomials that has x as a root. There must be one. The precision
// rises until the others are ruled out.
func Vanishing(ctx context.Context, polys []exact.Poly, alpha, x Embedding) exact.Poly {
	for prec := uint(StartPrec); len(polys) > 1; prec *= 2 {
		generator, value := alpha(ctx, prec), x(ctx, prec)
		polys = slices.DeleteFunc(polys, func(f exact.Poly) bool {
			return !Enclose(ctx, f, generator, prec).At(value).MayBeZero()
		})
	}
	return polys[0]
}

// Locate returns the embedding that takes a root of the minimal polynomial to x, and whether it is real.
func Locate(ctx context.Context, minimal []big.Int, x Embedding) (_ Embedding, isReal bool) {
	roots := rootsOf(ctx, minimal)
	left := list.Range[int](len(roots.Members))
	for prec := uint(StartPrec); len(left) > 1; prec *= 2 {
		value := x(ctx, prec)
		roots = roots.Refine(ctx, prec)
		left = slices.DeleteFunc(left, func(i int) bool { return !roots.Members[i].Root.MayEqual(value) })
	}
	return roots.embedding(left[0]), roots.Members[left[0]].Real
}
