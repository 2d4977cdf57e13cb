package engine

import (
	"cmp"
	"encoding/json"
	"errors"
	"math/big"
	"slices"
)

// A product stands in a plan for a matrix with several costly blocks. Each block has a
// sum of its own, so its pieces are threaded, saved and sharded like any others.
//
// It adds Factor · x^Pivots · Π (sum / x^Pivots) to the sum Into. Its own sums have the
// next free numbers, after 0 and those of the products before it.
type product struct {
	Into   int        `json:"into"`
	Factor polynomial `json:"factor"`
	Pivots int        `json:"pivots"`
	Blocks int        `json:"blocks"`
	// Deferred says that other shards add to its sums too, so it waits for the merge.
	Deferred bool `json:"deferred,omitempty"`
}

// cutBlocks counts the cheap blocks of a piece at once. One costly block takes the
// place of the piece, and several make a product.
func (w *worker) cutBlocks(p piece, q problem, blocks [][]int32) (plan, float64) {
	prober := w.newProber(q.m)
	var parts []piece
	for _, block := range blocks {
		cost := prober.estimate(split{keep: block, terms: []term{{}}}, q.limit, 1, 0)
		parts = append(parts, piece{pivots: p.pivots, keep: names(q.m.Names, block), weight: unit[0], factor: unit, cost: min(p.cost, cost)})
	}
	slices.SortStableFunc(parts, func(a, b piece) int { return cmp.Compare(b.cost, a.cost) })
	effort := w.effort // that of a count depends on the cache
	for len(parts) > 1 && parts[len(parts)-1].cost <= w.Costs.SmallPiece {
		p.factor = p.factor.times(w.countPiece(parts[len(parts)-1]), q.limit)
		parts = parts[:len(parts)-1]
	}
	if len(parts) == 1 {
		p.keep, p.cost = parts[0].keep, parts[0].cost
		return plan{pieces: []piece{p}}, effort
	}
	factor := polynomial(nil).add(p.weight, 0, p.factor)
	return plan{parts, []product{{Into: p.sum, Factor: factor, Pivots: len(p.pivots), Blocks: len(parts)}}}, effort
}

// adopt takes over the product of a cut, if there is one, and returns its pieces.
func (p *plan) adopt(cut plan) []piece {
	for i := 0; i < len(cut.pieces) && cut.products != nil; i++ {
		cut.pieces[i].sum = countSums(p.products) + i
	}
	p.products = append(slices.Clip(p.products), cut.products...)
	return cut.pieces
}

func countSums(products []product) int {
	n := 1
	for _, x := range products {
		n += x.Blocks
	}
	return n
}

// sharedSums says for each sum whether shards can share it out. If their results are to
// be merely added, that holds for only one block of a product, the costliest.
func (p plan) sharedSums(job Job) []bool {
	shared := []bool{true}
	for _, x := range p.products {
		for block := range x.Blocks {
			shared = append(shared, job.Parts || block == 0 && shared[x.Into])
		}
	}
	return shared
}

// parts are the sums of a plan, with the products that are still to be formed.
type parts struct {
	Limit    int          `json:"limit"`
	Products []product    `json:"products"`
	Sums     []polynomial `json:"sums"`
}

// multiply forms the products, from the last to the first that is deferred.
func (p parts) multiply(evenDeferred bool) parts {
	p.Sums = slices.Clone(p.Sums)
	for _, x := range slices.Backward(p.Products) {
		if x.Deferred && !evenDeferred {
			break
		}
		z, first := x.Factor, len(p.Sums)-x.Blocks
		for _, sum := range p.Sums[first:] {
			z = z.times(sum[min(x.Pivots, len(sum)):], p.Limit-x.Pivots)
		}
		p.Sums[x.Into] = polynomial(nil).add(unit[0], 0, p.Sums[x.Into]).add(unit[0], x.Pivots, z).trimmed()
		p.Products, p.Sums = p.Products[:len(p.Products)-1], p.Sums[:first]
	}
	return p
}

var errParts = errors.New("count: the counts of the blocks are damaged, or belong to another plan")

func decodeParts(text []byte) (p parts, err error) {
	if json.Unmarshal(text, &p) != nil || len(p.Sums) == 0 || slices.ContainsFunc(p.Sums, polynomial.isInvalid) {
		return p, errParts
	}
	sums := 1
	for _, x := range p.Products {
		if x.Into < 0 || x.Into >= sums || x.Blocks < 1 || x.Blocks > len(p.Sums) || x.Factor.isInvalid() ||
			x.Pivots < 0 || x.Pivots > p.Limit || x.Pivots > maxRows {
			return p, errParts
		}
		sums += x.Blocks
	}
	if sums != len(p.Sums) {
		return p, errParts
	}
	return p, nil
}

// maxRows is far beyond any matrix that fits in memory.
const maxRows = 1 << 20

// Merge returns the counts by size from the Parts of all shards of one plan.
func Merge(shards [][]byte) ([]*big.Int, error) {
	var all parts
	for i, text := range shards {
		p, err := decodeParts(text)
		if i == 0 {
			all = parts{p.Limit, p.Products, make([]polynomial, len(p.Sums))}
		}
		if err != nil || len(p.Sums) != len(all.Sums) {
			return nil, errParts
		}
		for s, sum := range p.Sums {
			all.Sums[s] = all.Sums[s].add(unit[0], 0, sum)
		}
	}
	return all.multiply(true).Sums[0], nil
}
