package engine

import (
	"slices"

	"github.com/zariski-chambers/zariski/count/internal/bareiss"
	"github.com/zariski-chambers/zariski/count/internal/perm"
)

// solve returns Z(m) up to the degree limit, by the rules of the package comment.
// The pivots have left m of the root.
func (w *worker) solve(pivots []int32, m *bareiss.Matrix, limit int) polynomial {
	if m.Size() <= 1 || limit <= 1 {
		return binomials(m.Size(), limit)
	}
	p := w.newProber(m)
	cost := p.cost(nil, bareiss.All(m.Size()), limit, 2)
	if cost <= w.direct(m.Size()) {
		return w.walk(m, limit, whole(m))
	}
	if blocks := w.blocks(m); len(blocks) > 1 {
		product, reduce := unit, w.reducer(pivots, m)
		for _, block := range blocks {
			_, part := reduce(nil, block)
			product = product.times(w.solve(pivots, part, limit), limit)
		}
		w.skip(cost)
		return product
	}
	if z := w.binomialFormula(m, limit, cost); z != nil {
		w.skip(cost)
		return z
	}
	s := newShape(m, w.marks)
	if !w.mayHold(m) {
		return w.branch(pivots, p, s, limit, cost)
	}
	key := s.key(limit)
	z := w.cache.get(key)
	if z == nil {
		z = w.branch(pivots, p, s, limit, cost)
		w.cache.put(key, z)
	} else {
		w.skip(cost)
	}
	return z
}

// branch applies the last three rules to the prober's matrix.
func (w *worker) branch(pivots []int32, p *prober, s *shape, limit int, cost float64) polynomial {
	if z := w.sweep(p.m, limit, cost); z != nil {
		w.skip(cost)
		return z
	}
	group := w.group(s)
	if group.IsTrivial() && cost <= w.tuning.Plain {
		return w.walk(p.m, limit, whole(p.m))
	}
	light, heavy := w.sortOut(p, w.split(p, group, limit, cost), limit)
	z := w.walk(p.m, limit, light)
	reduce := w.reducer(pivots, p.m)
	for _, t := range heavy.terms {
		all, child := reduce(t.pivots, heavy.keep)
		z = z.add(t.weight, len(t.pivots), w.solve(all, child, limit-len(t.pivots)))
	}
	return z
}

// skip notes that a shortcut has settled a matrix of the given cost.
func (w *worker) skip(cost float64) {
	const minutes = 1e11
	if cost > minutes {
		w.skipped.Store(true)
	}
}

// mayHold reports whether m and its key may stay in memory during the recursion
// below it, which can be as deep as m has rows.
func (e *Engine) mayHold(m *bareiss.Matrix) bool {
	return m.Size()*(m.Size()+m.Entries()) <= e.tuning.HeldEntries
}

// reducer returns m.Reduce, extended to give all pivots by their names too. For
// a large m it lets go of m, and starts from the root each time.
func (e *Engine) reducer(pivots []int32, m *bareiss.Matrix) func(more, keep []int32) ([]int32, *bareiss.Matrix) {
	rows := m.Names
	if !e.mayHold(m) {
		m = nil
	}
	return func(more, keep []int32) ([]int32, *bareiss.Matrix) {
		all := slices.Concat(pivots, names(rows, more))
		if m == nil {
			return all, e.root.Reduce(all, names(rows, keep))
		}
		return all, m.Reduce(more, keep)
	}
}

// direct returns the cost below which a look at a matrix with the given number
// of rows costs more than it can save.
func (e *Engine) direct(rows int) float64 {
	return float64(e.tuning.Direct*float64(2500+rows*rows)) / 5000
}

// walk returns the sum over a split by the kernel alone. Neighbouring terms of
// equal weight share its pools.
func (w *worker) walk(m *bareiss.Matrix, limit int, s split) (z polynomial) {
	if len(s.terms) == 0 {
		return nil
	}
	w.kernel.Load(m, limit, w.tuning.Kernel)
	for i, t := range s.terms {
		w.kernel.Add(t.pivots, s.keep)
		if i+1 == len(s.terms) || s.terms[i+1].weight.Cmp(t.weight) != 0 {
			counts := w.kernel.Take()
			for _, x := range counts {
				w.spent.Add(x)
			}
			z = z.add(t.weight, 0, fromCounts(counts))
		}
	}
	return z
}

// blocks returns the rows of each block, ascending, or nil if blocks are not used.
func (e *Engine) blocks(m *bareiss.Matrix) [][]int32 {
	if e.tuning.NoBlocks {
		return nil
	}
	blocks := m.Components()
	for _, block := range blocks {
		slices.Sort(block)
	}
	return blocks
}

// binomialFormula returns Z(m) if all sets up to some size are definite and no
// others, or else nil. It spends a small part of the cost of a walk on the proof.
func (w *worker) binomialFormula(m *bareiss.Matrix, limit int, cost float64) polynomial {
	if w.tuning.NoFormula {
		return nil
	}
	budget, used := cost/20+float64(8*m.Size()), 0
	size, ok := m.AllDefinite(limit, func(steps int) bool {
		used = steps
		return float64(steps) > budget
	})
	if w.effort += float64(4 * used); !ok {
		return nil
	}
	return binomials(m.Size(), size)
}

// group returns the automorphisms that a split may use. A very long chain of
// stabilisers comes from many interchangeable parts. It is slow to build, and
// the reduced matrices are then so alike that twins and the cache do its work.
func (e *Engine) group(s *shape) *perm.Group {
	const maxDepth = 20
	if e.tuning.NoGroups || s.search.Depth() > maxDepth {
		return perm.Trivial(len(s.diagonal))
	}
	group, _ := s.automorphisms()
	return group
}
