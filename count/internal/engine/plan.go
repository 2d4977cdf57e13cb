package engine

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/count/internal/bareiss"
	"github.com/zariski-chambers/zariski/internal/seeded"
)

const (
	minPieces    = 2048  // no piece should cost more than the whole over this
	longestPiece = 500e6 // nor more than this, which an interruption would lose
	shortRun     = 100e6 // the cost of a run that ends before any forecast is shown
	maxPieces    = 1 << 16
	planEffort   = 150e6 // planning ends after a few times this cost in any case
	planBatch    = 32    // pieces split at a time
)

// A piece is the summand weight · factor · x^|pivots| · Z(root/pivots on keep).
type piece struct {
	pivots, keep []int32
	weight       *big.Int
	factor       polynomial
	cost         float64
	wasSplit     bool
	// bundle, if set, has some light terms of a split of that matrix, and their
	// sum takes the place of Z. Such a piece is not cut further.
	bundle *split
}

// planShard returns the pieces of one shard, and a name for the cut into shards.
//
// Every shard has to repeat the cut that is dealt out, so that is kept as coarse
// as a fair deal allows. Each then refines its own pieces for its threads.
func (e *Engine) planShard(workers []*worker, shard, shards int) ([]piece, string) {
	pieces := []piece{workers[0].wholePiece(nil, bareiss.All(e.root.Size()))}
	if shards > 1 {
		pieces = e.refine(workers, pieces, 32*shards, func(total, effort float64) (bound float64) {
			if float64(effort*float64(shards)) > total/20 {
				return total / float64(2*shards)
			}
			return total / float64(32*shards)
		})
	}
	own := e.plan(workers, deal(pieces, shard, shards))
	// In a shuffled order, any part of the run is a fair sample of the rest. A
	// short run needs no forecast, and ends sooner with the costliest first.
	if totalCost(own) < shortRun {
		return own, e.describe(pieces)
	}
	var random seeded.Source
	shuffled := make([]piece, len(own))
	for at, i := range random.Permutation(len(own)) {
		shuffled[at] = own[i]
	}
	return shuffled, e.describe(pieces)
}

// plan refines pieces until they suit the threads and the checkpoints.
func (e *Engine) plan(workers []*worker, pieces []piece) []piece {
	return e.refine(workers, pieces, minPieces, func(total, _ float64) (bound float64) {
		if total < outOfReach {
			return min(total/minPieces, longestPiece)
		}
		return total / minPieces
	})
}

// refine cuts the pieces that cost more than the bound, aiming at about the given
// number. They come and go sorted, costliest first, and are cut in batches that
// do not depend on the number of threads.
func (e *Engine) refine(workers []*worker, pieces []piece, parts int, bound func(total, effort float64) float64) []piece {
	effort, lastEffort := 0.0, 1.0 // in all, and the largest in the last batch
	for len(pieces) < max(maxPieces, 4*parts) {
		total := totalCost(pieces)
		budget := float64(planEffort * float64(max(1, parts/minPieces)))
		if total < outOfReach {
			budget = float64(8 * budget)
		}
		batch := int(min(planBatch, 2+(budget-effort)/lastEffort))
		heavy, rest := costliest(pieces, max(bound(total, effort), e.smallPiece()), batch)
		if len(heavy) == 0 || effort > budget {
			break
		}
		children, efforts := make([][]piece, len(heavy)), make([]float64, len(heavy))
		e.share(workers, len(heavy), func(w *worker, i int) {
			w.effort = 0
			children[i], efforts[i] = w.cut(heavy[i])
		})
		for _, x := range efforts {
			effort += x
		}
		pieces, lastEffort = mergeByCost(rest, slices.Concat(children...)), max(1, slices.Max(efforts))
	}
	return pieces
}

func totalCost(pieces []piece) (total float64) {
	for _, p := range pieces {
		total += p.cost
	}
	return total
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

// deal returns one shard's pieces, dealt back and forth from the costliest on.
func deal(pieces []piece, shard, shards int) []piece {
	var own []piece
	for i, p := range pieces {
		if turn := i % (2 * shards); min(turn, 2*shards-1-turn) == shard {
			own = append(own, p)
		}
	}
	return own
}

// describe names a list of pieces, by the rows of the given matrix. Equal inputs
// give equal lists by construction; the name lets a merge refuse shards from
// releases that cut the work differently.
func (e *Engine) describe(pieces []piece) string {
	digest := sha256.New()
	var text []byte
	for _, p := range pieces {
		text = append(p.weight.Append(text[:0], 16), ' ')
		text = appendRows(appendRows(text, names(e.origin, p.pivots)), names(e.origin, p.keep))
		if p.bundle != nil {
			text = appendRows(text, p.bundle.keep)
			for _, t := range p.bundle.terms {
				text = appendRows(text, t.pivots)
			}
		}
		digest.Write(text)
	}
	return fmt.Sprintf("%d-%x", len(pieces), digest.Sum(nil)[:16])
}
