package engine

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/internal/seeded"
)

// A plan is a count, or a share of one, as a list of pieces. Each piece adds to a
// numbered sum. The sum 0 is the result, and the others are factors of products.
type plan struct {
	pieces   []piece
	products []product
}

// A piece is the summand weight · factor · x^|pivots| · Z(root/pivots on keep).
type piece struct {
	pivots, keep []int32
	weight       *big.Int
	factor       polynomial
	sum          int
	cost         float64
	wasSplit     bool
	// bundle, if set, has some terms of a split of that matrix that are to be walked,
	// and their sum takes the place of Z. Such a piece is not cut further.
	bundle *split
}

// planShard returns the plan of one shard, and a name for the cut into shards.
//
// Every shard has to repeat the cut that is dealt out, so that is kept as coarse
// as a fair deal allows. Each then refines its own pieces for its threads.
func (e *Engine) planShard(workers []*worker, job Job) (plan, string) {
	var p plan
	if e.byLinks != nil {
		p = e.planLinks(workers)
	} else {
		p.pieces = []piece{workers[0].wholePiece(list.Range[int32](e.root.Size()))}
	}
	if job.Shards > 1 {
		bound := func(total, effort float64) float64 { return dealtPieceBound(total, effort, job.Shards) }
		p = e.refine(workers, p, true, piecesPerShard*job.Shards, bound)
	}
	name := e.describe(p, job)
	p = e.refine(workers, p.deal(job), false, minPieces, func(total, _ float64) float64 { return pieceBound(total) })
	// In a shuffled order, any part of the run is a fair sample of the rest. A
	// short run needs no forecast, and ends sooner with the costliest first.
	if totalCost(p.pieces) >= shortRun {
		var random seeded.Source
		p.pieces = list.Pick(p.pieces, random.Permutation(len(p.pieces)))
	}
	return p, name
}

// wholePiece returns the piece for all sets of some rows.
func (w *worker) wholePiece(rows []int32) piece {
	m := w.reduce(nil, rows)
	return piece{keep: rows, weight: unit[0], factor: unit, cost: w.probe(m).estimate(whole(m), w.limit, 1, 0)}
}

// refine cuts the pieces that cost more than the bound, aiming at about the given
// number. They come and go sorted, costliest first, and are cut in batches that
// do not depend on the number of threads. A cut that is to be dealt out is additive.
func (e *Engine) refine(workers []*worker, p plan, additive bool, aim int, bound func(total, effort float64) float64) plan {
	effort, lastEffort := 0.0, 1.0 // in all, and the largest in the last batch
	for len(p.pieces) < max(maxPieces, 4*aim) {
		total := totalCost(p.pieces)
		budget := planningBudget(total, aim)
		batch := int(min(planBatch, 2+(budget-effort)/lastEffort))
		heavy, rest := costliest(p.pieces, max(bound(total, effort), e.Costs.SmallPiece), batch)
		if len(heavy) == 0 || effort > budget {
			break
		}
		cuts, efforts := make([]plan, len(heavy)), make([]float64, len(heavy))
		halt.Parallel(len(workers), len(heavy), func(thread, i int) {
			cuts[i], efforts[i] = workers[thread].cut(heavy[i], additive)
		})
		var children []piece
		for i, c := range cuts {
			children, effort = append(children, p.adopt(c)...), effort+efforts[i]
		}
		p.pieces, lastEffort = mergeByCost(rest, children), max(1, slices.Max(efforts))
	}
	return p
}

// cut replaces a piece by what the first rule makes of it, and returns the effort.
func (w *worker) cut(p piece, additive bool) (plan, float64) {
	q := w.problem(p.pivots, w.reduce(p.pivots, p.keep))
	q.planning, q.additive, q.wasSplit, q.expected, q.weight = true, additive, p.wasSplit, p.cost, p.weight
	w.effort = w.Costs.look(q.m.Size())
	o := w.applyRule(q)
	switch {
	case o.blocks != nil:
		return w.cutBlocks(p, q, o.blocks)
	case o.z != nil && len(o.z) == 0: // it has been tallied by type
		return plan{}, w.effort
	case o.z != nil:
		p.keep, p.cost, p.factor = nil, 0, p.factor.Times(o.z, q.limit)
		return plan{pieces: []piece{p}}, w.effort
	}
	var products []product
	if o.spread > 0 {
		products = []product{p.product(1)}
		products[0].Spread, p.weight, p.factor = o.spread, unit[0], unit
	}
	return plan{w.children(p, q, o), products}, w.effort
}

// children returns the pieces for the terms into which the problem of a piece is split.
func (w *worker) children(p piece, q problem, o outcome) (children []piece) {
	keep := list.Pick(q.m.Names, o.open.keep)
	for _, t := range o.open.terms {
		children = append(children, piece{
			pivots: slices.Concat(p.pivots, list.Pick(q.m.Names, t.pivots)), keep: t.within(keep),
			weight: new(big.Int).Mul(p.weight, t.weight), factor: p.factor, sum: p.sum, cost: t.cost, wasSplit: true,
		})
	}
	bundleCost := w.Costs.bundle(p.cost)
	for terms := o.walked.terms; len(terms) > 0; {
		n, cost := 0, 0.0
		for ; n < len(terms) && cost <= bundleCost; n++ {
			cost += terms[n].cost
		}
		p.bundle, p.cost, terms = &split{keep: o.walked.keep, terms: terms[:n]}, cost, terms[n:]
		children = append(children, p)
	}
	return children
}

func totalCost(pieces []piece) float64 {
	return list.Sum(pieces, func(p piece) float64 { return p.cost })
}

// costliest takes from the sorted pieces at most n that cost more than bound and
// can be cut.
func costliest(pieces []piece, bound float64, n int) (heavy, rest []piece) {
	for i, p := range pieces {
		switch {
		case p.cost <= bound || len(heavy) >= n:
			return heavy, append(rest, pieces[i:]...)
		case p.bundle == nil:
			heavy = append(heavy, p)
		default:
			rest = append(rest, p)
		}
	}
	return heavy, rest
}

func mergeByCost(sorted, more []piece) []piece {
	slices.SortStableFunc(more, func(a, b piece) int { return cmp.Compare(b.cost, a.cost) })
	merged := make([]piece, 0, len(sorted)+len(more))
	for _, p := range more {
		for len(sorted) > 0 && sorted[0].cost >= p.cost {
			merged, sorted = append(merged, sorted[0]), sorted[1:]
		}
		merged = append(merged, p)
	}
	return append(merged, sorted...)
}

// deal returns one shard's part of a plan. The pieces are dealt back and forth from
// the costliest on, except those that every shard needs.
func (p plan) deal(job Job) plan {
	shared, turn := p.sharedSums(job), 0
	own := plan{products: p.products}
	for _, x := range p.pieces {
		if !shared[x.sum] || min(turn, 2*job.Shards-1-turn) == job.Shard {
			own.pieces = append(own.pieces, x)
		}
		if shared[x.sum] {
			turn = (turn + 1) % (2 * job.Shards)
		}
	}
	if job.ShareBlocks && job.Shards > 1 {
		own.products = slices.Clone(p.products)
		for i := range own.products {
			own.products[i].Deferred = true
		}
	}
	return own
}

// describe names a plan, by the rows of the given matrix. Equal inputs give equal
// plans by construction; the name lets a merge refuse shards of another count, or from
// releases that cut the work differently.
func (e *Engine) describe(all plan, job Job) string {
	digest := sha256.New()
	if job.Shards > 1 {
		digest.Write(e.seal(nil, Job{Shards: job.Shards}))
	}
	var text []byte
	for _, p := range all.pieces {
		text = append(p.weight.Append(text[:0], 16), ' ')
		text = appendRows(appendRows(text, list.Pick(e.origin, p.pivots)), list.Pick(e.origin, p.keep))
		if p.bundle != nil {
			text = appendRows(text, p.bundle.keep)
			for _, t := range p.bundle.terms {
				text = appendRows(text, t.pivots)
				if t.omitted > 0 {
					text = fmt.Appendf(text, "-%d ", t.omitted)
				}
			}
		}
		if !p.factor.IsOne() { // it stands for rows that keep no longer names
			text = fmt.Appendf(text, "%x", p.factor)
		}
		if p.sum > 0 {
			text = fmt.Appendf(text, "%d %t", p.sum, job.ShareBlocks)
		}
		digest.Write(text)
	}
	for _, x := range all.products {
		digest.Write(fmt.Appendf(nil, "%d %x %d %d ", x.Into, x.Factor, x.Pivots, x.Blocks))
	}
	return fmt.Sprintf("%d-%x", len(all.pieces), digest.Sum(nil)[:16])
}
