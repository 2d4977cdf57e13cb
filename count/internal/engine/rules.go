package engine

import (
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/count/internal/bareiss"
	"github.com/zariski-chambers/zariski/count/internal/bysize"
	"github.com/zariski-chambers/zariski/count/internal/kernel"
	"github.com/zariski-chambers/zariski/count/internal/perm"
	"github.com/zariski-chambers/zariski/internal/list"
)

// A problem asks for Z(m) up to the degree limit, where m is what the pivots leave
// of some rows of the root.
type problem struct {
	pivots []int32
	m      *bareiss.Matrix
	limit  int
	// weight is the number of problems that this one stands for. Only a count by type
	// needs it, since its walks keep their results.
	weight *big.Int
	// expected is an earlier estimate of the cost of its walk, or 0.
	expected float64
	// The planner wants terms even of a matrix that is best walked whole. It must not
	// ask the cache, which depends on the timing of the threads.
	planning bool
	// additive asks for terms that shards can merely add up.
	additive bool
	// wasSplit tells the planner that a larger matrix has withstood the sweep and the merging of modules, so that
	// this one would mostly do so as slowly.
	wasSplit bool
}

func (e *Engine) problem(pivots []int32, m *bareiss.Matrix) problem {
	if !e.NoScaling {
		m = m.Shrunk()
	}
	return problem{pivots: pivots, m: m, limit: e.limit - len(pivots), weight: unit[0]}
}

// An outcome is what a rule makes of a problem. Only one of its three parts is set.
type outcome struct {
	z      polynomial
	blocks [][]int32 // their polynomials multiply
	// The terms of a window: those that are best walked, and those that are
	// problems of their own.
	walked, open split
	// spread, if not 0, is the number of rows. It says that the one term is that of a row
	// which stands for all, as in [bysize.Polynomial.Spread].
	spread int
	key    string // if not empty, the result goes into the cache under it
}

// applyRule applies the first rule that fits.
func (w *worker) applyRule(q problem) outcome {
	m, all := q.m, whole(q.m)
	// 1. A matrix is walked if that costs less than to look for a better way.
	if m.Size() <= 1 || q.limit <= 1 {
		return outcome{z: w.walk(q, all)}
	}
	p := w.probe(m)
	cost := q.expected
	if cost <= w.Costs.look(m.Size()) {
		cost = p.estimate(all, q.limit, hopeless, 0) // roughly, until the group is known
	}
	if cost <= w.Costs.look(m.Size()) {
		return outcome{z: w.walk(q, all)}
	}
	// 2. The blocks of a block diagonal matrix multiply.
	if blocks := w.blocks(m); len(blocks) > 1 {
		return w.shortcut(cost, outcome{blocks: blocks})
	}
	// 3. If all sets up to some size are definite, Z has binomial coefficients.
	if z := w.binomialFormula(m, q.limit, cost); z != nil {
		return w.shortcut(cost, outcome{z: z})
	}
	// 4. A matrix that was met before, up to order and scale, is in the cache.
	var o outcome
	s := w.shapeOf(q)
	if w.CacheBytes > 0 && !q.planning && w.mayHold(m) {
		o.key = s.key(q.limit)
		if z := w.cache.get(o.key); z != nil {
			return w.shortcut(cost, outcome{z: z})
		}
	}
	// 5. A sparse matrix, or a join of sparse ones, is swept row by row.
	if !w.NoSweep && !q.wasSplit {
		if o.z = sweepWithin(m, q.limit, w.Costs.sweepBudget(cost)); o.z != nil {
			return w.shortcut(cost, o)
		}
	}
	// 6. Unions and joins of like parts are merged from the inside out.
	if !w.NoModules && !q.wasSplit && hasLikeParts(s) {
		if o.z = mergeModules(m, q.limit, w.Costs.sweepBudget(cost)); o.z != nil {
			return w.shortcut(cost, o)
		}
	}
	// 7. A matrix is walked after all if a closer estimate says so. So is one with no
	// symmetry, unless it is so large that its parts may well have a shortcut.
	group := w.usableGroup(s)
	if w.types != nil {
		group = group.On(all.keep)
	}
	order := rough(group.Order())
	if w.hasUnwieldyGroup(s) {
		order = hopeless
	}
	short := cost <= w.Costs.LongWalk // so that one low estimate cannot start an endless walk
	cost = p.estimate(all, q.limit, order, w.Costs.leastProbing(m.Size()))
	if !q.planning && (short && cost <= w.Costs.look(m.Size()) || order == 1 && cost <= w.Costs.LongWalk) {
		o.z = w.walk(q, all)
		return o
	}
	// 8. A large matrix in which most pairs of rows exclude each other is split along many windows at once.
	if w.types == nil && w.Costs.suitsStairs(m.Size(), p.meanConflict, order) {
		if stairs, ok := (windowSearch{w, p, group, q.limit, cost}).stairs(); ok {
			o.walked, o.open = stairs.walked, stairs.open
			return o
		}
	}
	// 9. Any other is split along a window. If that is one row, and all rows are alike,
	// the sets without it need no count.
	terms := w.split(p, group, order, q.limit, cost)
	if !w.NoSpread && !q.additive && len(terms.keep)+1 == m.Size() && len(group.Orbits()) == 1 {
		o.spread, terms.terms = m.Size(), terms.terms[1:]
	}
	o.walked, o.open = w.partition(p, terms, q.limit)
	return o
}

// solve returns the answer to a problem.
func (w *worker) solve(q problem) polynomial {
	o := w.applyRule(q)
	z, limit, weight := o.z, q.limit, q.weight
	if z == nil {
		z = w.walk(q, o.walked)
		subproblem := w.subproblems(q)
		if o.blocks != nil {
			z = unit
		}
		for _, block := range o.blocks {
			z = z.Times(w.solve(subproblem(nil, block)), limit)
		}
		for _, t := range o.open.terms {
			child := subproblem(t.pivots, t.within(o.open.keep))
			child.expected, child.weight = t.cost, new(big.Int).Mul(weight, t.weight)
			z = z.AddMul(t.weight, len(t.pivots), w.solve(child))
		}
	}
	if o.spread > 0 {
		z = z.Spread(o.spread)
	}
	if o.key != "" {
		w.cache.put(o.key, z)
	}
	return z
}

// shortcut notes for the forecast that a matrix of the given cost needs no walk.
func (w *worker) shortcut(cost float64, o outcome) outcome {
	if cost > minute {
		w.skipped.Store(true)
	}
	return o
}

// mayHold reports whether m and its key may stay in memory during the recursion
// below it, which can be as deep as m has rows.
func (e *Engine) mayHold(m *bareiss.Matrix) bool {
	return m.Size()*(m.Size()+m.Entries()) <= e.HeldEntries
}

// subproblems returns a function that makes the problem left by more pivots on some rows.
// For a large matrix it lets go of that, and starts from the root each time.
func (e *Engine) subproblems(q problem) func(more, keep []int32) problem {
	pivots, m, rows := q.pivots, q.m, q.m.Names
	if !e.mayHold(m) {
		m = nil
	}
	return func(more, keep []int32) problem {
		all := slices.Concat(pivots, list.Pick(rows, more))
		if m == nil {
			return e.problem(all, e.reduce(all, list.Pick(rows, keep)))
		}
		return e.problem(all, m.Reduce(more, keep))
	}
}

// walk returns the sum over a split, with no further rule. Neighbouring terms of
// equal weight share the kernel's pools.
func (w *worker) walk(q problem, s split) (z polynomial) {
	switch {
	case len(s.terms) == 0:
		return nil
	case w.types != nil:
		w.walkByType(q, s)
		return polynomial{}
	case s.isWhole(q.m) && (q.limit <= 1 || len(s.keep) <= 1):
		return bysize.Binomials(len(s.keep), q.limit)
	}
	w.kernel.Load(q.m, q.limit)
	start := func(t term) kernel.Start { return kernel.Start{Pivots: t.pivots, Keep: t.within(s.keep)} }
	for terms := range list.Runs(s.terms, byWeight) {
		counts := w.kernel.Count(list.Map(terms, start)...)
		for _, x := range counts {
			w.walkedSets.Add(x.Uint64()) // only a forecast rests on it
		}
		z = z.AddMul(terms[0].weight, 0, counts)
	}
	return z
}

// blocks returns the rows of each block, ascending, or nil if blocks are not used.
func (e *Engine) blocks(m *bareiss.Matrix) [][]int32 {
	if e.NoBlocks {
		return nil
	}
	blocks := m.Components()
	for _, block := range blocks {
		slices.Sort(block)
	}
	return blocks
}

// binomialFormula returns Z(m) if all sets up to some size are definite and no
// others, or else nil.
func (w *worker) binomialFormula(m *bareiss.Matrix, limit int, cost float64) polynomial {
	if w.NoFormula {
		return nil
	}
	budget := formulaBudget(m.Size(), cost)
	size, ok := m.AllDefinite(limit, func(steps int) bool { return float64(steps) > budget })
	if !ok {
		return nil
	}
	return bysize.Binomials(m.Size(), size)
}

// shapeOf returns the graph whose automorphisms a problem may use. Its first
// vertices are the rows of the matrix. Equal reduced matrices can complete the
// pivots to different types, so a count by type looks at the curves themselves.
func (e *Engine) shapeOf(q problem) *shape {
	if q.m == e.root {
		return e.rootShape
	}
	if e.types == nil {
		return newShape(q.m, e.marks)
	}
	const pivotMark = 4
	marks := slices.Clone(e.marks)
	for _, i := range q.pivots {
		marks[i] = pivotMark
	}
	return newShape(e.root.Reduce(nil, slices.Concat(q.m.Names, q.pivots)), marks)
}

// hasLikeParts reports whether it takes so many rows to pin down the others that most
// must lie in small interchangeable parts. Without such, few sets of a module act alike.
func hasLikeParts(s *shape) bool {
	const rowsPerChoice = 4
	return rowsPerChoice*s.search.Depth() >= len(s.diagonal)
}

// hasUnwieldyGroup reports whether the chain of stabilisers is too long to build at each
// step. That comes from many interchangeable parts, and twins and the cache do its work.
func (e *Engine) hasUnwieldyGroup(s *shape) bool {
	const maxDepth = 64
	return !e.NoGroups && s.search.Depth() > maxDepth
}

// usableGroup returns the automorphisms that a split may use.
func (e *Engine) usableGroup(s *shape) *perm.Group {
	if e.NoGroups || e.hasUnwieldyGroup(s) {
		return perm.Trivial(len(s.diagonal))
	}
	group, _ := s.automorphisms()
	return group
}
