package engine

import (
	"cmp"
	"encoding/json"
	"errors"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/internal/list"
)

// A product stands in a plan for a matrix with several costly blocks, or for a spread.
// Each block has a sum of its own, so its pieces are threaded and saved like any others.
//
// It adds Factor · x^Pivots · Π (sum / x^Pivots) to the sum Into. Its own sums have the
// next free numbers, after 0 and those of the products before it.
type product struct {
	Into   int        `json:"into"`
	Factor polynomial `json:"factor"`
	Pivots int        `json:"pivots"`
	Blocks int        `json:"blocks"`
	// Spread, if not 0, says that there is one block, of so many rows, and that its sum
	// holds only the sets through one of them: see [bysize.Polynomial.Spread].
	Spread int `json:"spread,omitempty"`
	// Deferred says that other shards add to its sums too, so it waits for the merge.
	Deferred bool `json:"deferred,omitempty"`
}

// cutBlocks counts the cheap blocks of a piece at once. One costly block takes the
// place of the piece, and several make a product.
func (w *worker) cutBlocks(p piece, q problem, blocks [][]int32) (plan, float64) {
	prober := w.probe(q.m)
	var costly []piece
	for _, block := range blocks {
		cost := prober.estimate(split{keep: block, terms: []term{{}}}, q.limit, 1, 0)
		costly = append(costly, piece{pivots: p.pivots, keep: list.Pick(q.m.Names, block), weight: unit[0], factor: unit, cost: min(p.cost, cost)})
	}
	slices.SortStableFunc(costly, func(a, b piece) int { return cmp.Compare(b.cost, a.cost) })
	effort := w.effort // that of a count depends on the cache
	for len(costly) > 1 && costly[len(costly)-1].cost <= w.Costs.SmallPiece {
		p.factor = p.factor.Times(w.countPiece(costly[len(costly)-1]), q.limit)
		costly = costly[:len(costly)-1]
	}
	if len(costly) == 1 {
		p.keep, p.cost = costly[0].keep, costly[0].cost
		return plan{pieces: []piece{p}}, effort
	}
	return plan{costly, []product{p.product(len(costly))}}, effort
}

// product returns a product of so many sums that takes the place of the piece.
func (p piece) product(blocks int) product {
	factor := polynomial(nil).AddMul(p.weight, 0, p.factor)
	return product{Into: p.sum, Factor: factor, Pivots: len(p.pivots), Blocks: blocks}
}

// adopt returns the pieces of a cut. If that has a product, it takes it over, and each
// piece is one of its sums.
func (p *plan) adopt(cut plan) []piece {
	for i := 0; i < len(cut.pieces) && cut.products != nil; i++ {
		cut.pieces[i].sum = countSums(p.products) + i
	}
	p.products = append(slices.Clip(p.products), cut.products...)
	return cut.pieces
}

func countSums(products []product) int {
	return 1 + list.Sum(products, func(x product) int { return x.Blocks })
}

// sharedSums says for each sum whether shards can share it out. If their results are to
// be merely added, that holds for only one block of a product, the costliest.
func (p plan) sharedSums(job Job) []bool {
	shared := []bool{true}
	for _, x := range p.products {
		for block := range x.Blocks {
			shared = append(shared, job.ShareBlocks || block == 0 && shared[x.Into])
		}
	}
	return shared
}

// partialSums are the sums of a plan, with the products that are still to be formed. As
// JSON they are the Parts of a [State].
type partialSums struct {
	Limit    int          `json:"limit"`
	Products []product    `json:"products"`
	Sums     []polynomial `json:"sums"`
}

// multiply forms the products, from the last to the first that is deferred. The first few are kept.
func (b partialSums) multiply(kept int, evenDeferred bool) partialSums {
	b.Sums = slices.Clone(b.Sums)
	for _, x := range slices.Backward(b.Products[kept:]) {
		if x.Deferred && !evenDeferred {
			break
		}
		z, first := x.Factor, len(b.Sums)-x.Blocks
		for _, sum := range b.Sums[first:] {
			sum = sum[min(x.Pivots, len(sum)):]
			if x.Spread > 0 {
				sum = sum.Spread(x.Spread)
			}
			z = z.Times(sum, b.Limit-x.Pivots)
		}
		b.Sums[x.Into] = b.Sums[x.Into].Clone().AddShifted(x.Pivots, z).Trimmed()
		b.Products, b.Sums = b.Products[:len(b.Products)-1], b.Sums[:first]
	}
	return b
}

var errPartialSums = errors.New("count: the counts of the blocks are damaged, or belong to another plan")

// partialSums returns the sums of a state, which may come from a file.
func (s State) partialSums() (b partialSums, err error) {
	if s.Parts == nil {
		b.Sums = []polynomial{s.BySize}
	} else if json.Unmarshal(s.Parts, &b) != nil {
		return b, errPartialSums
	}
	sums := 1
	for _, x := range b.Products {
		if x.Into < 0 || x.Into >= sums || x.Blocks < 1 || x.Blocks > len(b.Sums) || x.Factor.IsInvalid() ||
			x.Pivots < 0 || x.Pivots > b.Limit || x.Pivots > maxRows {
			return b, errPartialSums
		}
		sums += x.Blocks
	}
	if sums != len(b.Sums) || slices.ContainsFunc(b.Sums, polynomial.IsInvalid) {
		return b, errPartialSums
	}
	return b, nil
}

// fits reports whether the sums are for the given size limit and products.
func (b partialSums) fits(limit int, products []product) bool {
	return b.Limit == limit && slices.EqualFunc(b.Products, products, func(x, y product) bool {
		return x.Into == y.Into && x.Pivots == y.Pivots && x.Blocks == y.Blocks && x.Spread == y.Spread &&
			x.Deferred == y.Deferred && x.Factor.Equal(y.Factor)
	})
}

// maxRows is far beyond any matrix that fits in memory.
const maxRows = 1 << 20

// Merge returns the counts by size from the final states of all shards of one plan.
func Merge(shards []State) ([]*big.Int, error) {
	var all partialSums
	for i, s := range shards {
		b, err := s.partialSums()
		if i == 0 {
			all = partialSums{b.Limit, b.Products, make([]polynomial, len(b.Sums))}
		}
		if err != nil || !b.fits(all.Limit, all.Products) {
			return nil, errPartialSums
		}
		for at, sum := range b.Sums {
			all.Sums[at] = all.Sums[at].Add(sum)
		}
	}
	return all.multiply(0, true).Sums[0].Trimmed(), nil
}
