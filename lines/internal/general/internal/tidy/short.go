package tidy

import (
	"cmp"
	"iter"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/intmat"
	"github.com/zariski-chambers/zariski/internal/ball"
	"github.com/zariski-chambers/zariski/internal/seeded"
	"github.com/zariski-chambers/zariski/lines/internal/general/internal/numeric"
)

// minkowski returns, for each α^i·t^j, the numbers Re + Im of its conjugates, times
// 2^unit and rounded. The square of the length of such a row is Σ |conjugate|².
func (a *algebra) minkowski(unit int) intmat.Matrix {
	var columns intmat.Matrix
	scale := new(big.Int).Lsh(big.NewInt(1), uint(unit))
	embeddings, _ := numeric.Embeddings(a.ctx, a.k.Modulus)
	for _, embedding := range embeddings {
		roots := numeric.Roots(a.ctx, a.ring.Modulus, embedding)
	refine:
		for prec, done := uint(2*unit), len(columns); ; prec *= 2 {
			roots, columns = roots.Refine(a.ctx, prec), columns[:done]
			alpha := embedding(a.ctx, prec)
			for _, m := range roots.Members {
				column, power := make([]big.Int, a.dimension), ball.BigInt(scale, prec)
				for i := range column {
					if i > 0 && i%a.k.Degree() == 0 {
						power = power.Mul(m.Root)
					}
					z := power.Mul(alpha.Pow(i % a.k.Degree()))
					if !z.Radius().Less(ball.NewSize(1, -64)) {
						continue refine
					}
					re, im := z.Parts()
					re.Add(re, im).Add(re, big.NewFloat(0.5*float64(re.Sign()))).Int(&column[i])
				}
				columns = append(columns, column)
			}
			break
		}
	}
	return columns.Transpose()
}

// randomVectors is the number of random short vectors that are tried. A field of
// degree 16 may need a sum of four vectors of the basis for a generator.
const randomVectors = 2000

// shortest yields short elements of a module of algebraic integers, the shortest
// first, and without end.
func (a *algebra) shortest(basis elements) iter.Seq[elements] {
	n, unit := a.dimension, 128
	for _, c := range slices.Concat(a.ring.Modulus...) {
		unit = max(unit, 128+c.BitLen())
	}
	transform, images := basis.rows.Mul(a.ctx, a.minkowski(unit)).Shorten(a.ctx, unit+basis.den.BitLen())
	vectors, floats := transform.Mul(a.ctx, basis.rows), images.Floats(n)
	type candidate struct {
		c      []int64
		square float64
	}
	return func(yield func(elements) bool) {
		var source seeded.Source
		for size := 1; ; size++ {
			candidates := make([]candidate, randomVectors)
			for i := range candidates {
				c := make([]int64, n)
				for range size * (1 + i%6) {
					c[source.Below(n)] += int64(2*source.Below(2) - 1)
				}
				for j := range n {
					var sum float64
					for k, row := range floats {
						sum += float64(float64(c[k]) * row[j])
					}
					candidates[i].square += float64(sum * sum)
				}
				candidates[i].c = c
			}
			slices.SortFunc(candidates, func(x, y candidate) int {
				return cmp.Or(cmp.Compare(x.square, y.square), slices.Compare(x.c, y.c))
			})
			for _, x := range slices.CompactFunc(candidates, func(x, y candidate) bool { return slices.Equal(x.c, y.c) }) {
				if !yield(reduced(intmat.FromInts([][]int64{x.c}).Mul(a.ctx, vectors), basis.den)) {
					return
				}
			}
		}
	}
}
