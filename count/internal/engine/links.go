package engine

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"sync/atomic"

	"github.com/zariski-chambers/zariski/count/internal/bareiss"
	"github.com/zariski-chambers/zariski/count/internal/perm"
	"github.com/zariski-chambers/zariski/count/internal/vectors"
	"github.com/zariski-chambers/zariski/internal/algebra/intmat"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/internal/seeded"
)

// A linkPlanner plans a count for a list of vectors, whose matrix is never formed.
//
// The orbits of rows are put in an order, and each set is counted with the last orbit that it meets. That orbit is
// its window, and the empty term is left to the earlier orbits. Every other term can be moved to hold the least
// row of the window. So it lies in the link of that row, and only the matrix of the link is formed.
type linkPlanner struct {
	*vectors.Index
	group  *perm.Group
	forest *perm.Forest
	base   []int32
	orbits [][]int32
	// degrees lists those of the orbits, once each. Sum 1+k of the plan takes the sets whose largest is degrees[k].
	degrees []int
	planned atomic.Int64 // the rows in the links so far
}

// NewByLinks is [New] for the negated matrix of a list of vectors, whose index has the same context.
func NewByLinks(ctx context.Context, rows *vectors.Index, limit, threads int, tuning Tuning) *Engine {
	n := len(rows.Vectors)
	e := newEngine(ctx, limit, threads, tuning)
	l := &linkPlanner{Index: rows}
	e.byLinks, e.reduce, e.origin, e.marks = l, l.Reduce, list.Range[int32](n), make([]uint8, n)
	l.group, l.base = l.Symmetry(e.baseGroup)
	if l.group == nil {
		l.group = perm.Trivial(n)
	} else {
		e.order = l.group.Order()
	}
	l.forest, l.orbits = l.group.Forest(), l.Ranked(l.group.Orbits())
	l.degrees = slices.Compact(list.Map(l.orbits, l.degree))
	if tuning.Detour {
		random := seeded.Source(1)
		for alike := range list.Runs(l.orbits, func(a, b []int32) int { return l.degree(a) - l.degree(b) }) {
			copy(alike, list.Pick(alike, random.Permutation(len(alike))))
		}
	}
	return e
}

func (l *linkPlanner) degree(orbit []int32) int { return l.Degrees[orbit[0]] }

// LinkCount returns the number of links that a count by links looks at, one for each orbit.
func (e *Engine) LinkCount() int { return len(e.byLinks.orbits) }

// baseGroup returns the automorphisms of m or nil. On a detour it returns the stabiliser of a tile, if there is one.
func (e *Engine) baseGroup(m *bareiss.Matrix) *perm.Group {
	if e.NoGroups {
		return nil
	}
	group, complete := Automorphisms(m)
	if !complete {
		return nil
	}
	if tile := largestTile(group); e.Detour && tile != nil {
		return group.Stabiliser(tile)
	}
	return group
}

// ErrLongLinks is the cause when a count by links cannot be planned.
var ErrLongLinks = fmt.Errorf("count: the classes are too many for a matrix, and too many of their pairs are definite: "+
	"the limits are %d partners for one class, and %d for one class from each orbit together. "+
	"Only the sizes up to 2 can be counted", intmat.MaxProducts, maxLinkRows)

// planLinks returns the first cut of a count by links.
func (e *Engine) planLinks(workers []*worker) (p plan) {
	l := e.byLinks
	for range l.degrees {
		p.products = append(p.products, product{Factor: unit, Blocks: 1})
	}
	rows, starts := slices.Concat(l.orbits...), []int{0} // orbit i is rows[starts[i]:starts[i+1]]
	for i, orbit := range l.orbits {
		starts = append(starts, starts[i]+len(orbit))
	}
	// The orbits before the first are left to the usual rules.
	first, _ := slices.BinarySearch(starts[1:], e.Costs.WholeRows+1)
	// All links are listed before any is formed, so that a refusal comes early.
	found, cuts := make([]link, len(l.orbits)), make([][]piece, len(l.orbits))
	halt.Parallel(len(workers), len(cuts)-first, func(_, i int) {
		found[first+i] = e.findLink(rows[:starts[first+i]], l.orbits[first+i])
	})
	halt.Parallel(len(workers), len(cuts)-first, func(thread, i int) {
		cuts[first+i] = workers[thread].cutLink(found[first+i])
	})
	for i := len(cuts) - 1; i >= first; i-- {
		switch {
		case cuts[i] != nil:
			p.pieces = append(p.pieces, cuts[i]...)
		case starts[i+1] <= e.Costs.FormedRows:
			first = i + 1
		default: // each of its rows is a window, and the symmetry is lost
			for at := starts[i]; at < starts[i+1]; at++ {
				p.pieces = append(p.pieces, workers[0].cutLink(e.findLink(rows[:at], rows[at:at+1]))...)
			}
		}
	}
	lowest := workers[0].wholePiece(rows[:starts[first]])
	if first > 0 {
		lowest.sum = l.sum(l.orbits[first-1])
	}
	p.pieces = mergeByCost(nil, append(p.pieces, lowest))
	return p
}

func (l *linkPlanner) sum(orbit []int32) int { return 1 + slices.Index(l.degrees, l.degree(orbit)) }

// A link belongs to the least row of a window, which is an orbit or a single row.
type link struct {
	window []int32
	rows   []int32 // first those in the window, then the earlier ones; nil if only pairs are counted
	near   int     // the number in the window
	size   int
}

func (e *Engine) findLink(earlier, window []int32) link {
	l := e.byLinks
	near, rest := l.Partners(window[0], window), l.Partners(window[0], earlier)
	k := link{window: window, near: len(near), size: len(near) + len(rest)}
	if e.limit > 2 {
		if len(rest) > e.Costs.FormedRows || l.planned.Add(int64(k.size)) > maxLinkRows {
			halt.Stop(ErrLongLinks)
		}
		k.rows = slices.Concat(near, rest)
	}
	return k
}

// cutLink returns the pieces for the sets that meet a window and otherwise have only earlier rows. It returns nil
// if an orbit has too many terms, or too long a link.
func (w *worker) cutLink(k link) []piece {
	l, window, root, size := w.byLinks, k.window, k.window[:1], big.NewInt(int64(len(k.window)))
	p := piece{pivots: root, keep: k.rows, weight: unit[0], factor: unit, sum: l.sum(window)}
	if w.limit <= 2 { // a pair within the window is met from both ends
		pairs := int64(len(window)) * int64(2*k.size-k.near) / 2
		p.factor = polynomial{size, big.NewInt(pairs)}[:w.limit].Trimmed()
		return []piece{p}
	}
	if k.size > w.Costs.FormedRows {
		return nil
	}
	near := k.rows[:k.near]
	q := w.problem(root, w.reduce(root, p.keep))
	places, prober := list.Range[int32](q.m.Size()), w.probe(q.m)
	s := split{keep: places[len(near):], terms: []term{{weight: size}}, order: 1}
	if len(window) > 1 {
		s.order = rough(l.group.Order())
	}
	if len(near) > 0 {
		if float64(prober.setsWithin(places[:len(near)], q.limit)*float64(len(window)))/s.order > maxLinkTerms {
			return nil
		}
		more, complete := w.largerTerms(len(window), slices.Concat(root, near))
		if !complete {
			return nil
		}
		s.terms = append(s.terms, more...)
	}
	var o outcome
	o.walked, o.open = w.partition(prober, s, q.limit)
	for _, t := range slices.Concat(o.walked.terms, o.open.terms) {
		p.cost += t.cost
	}
	return w.children(p, q, o)
}

// largerTerms returns a term for each orbit of definite sets of two or more rows in an orbit of the given size.
// Its least row comes first in near, and then the link of that. The pivots are places in the link.
func (w *worker) largerTerms(orbitSize int, near []int32) (terms []term, complete bool) {
	l := w.byLinks
	walk := newOrbitWalk(l.Negated(w.ctx, near), perm.Trivial(0), w.limit, true)
	defer walk.eliminator.Release()
	walk.orderly = l.forest.Orderly(orbitSize, near, l.base)
	walk.eliminator.Push(0)
	complete = walk.extend(list.Range[int32](len(near))[1:], func(set []int32) bool {
		pivots := list.Map(set[1:], func(i int32) int32 { return i - 1 })
		terms = append(terms, term{pivots: pivots, weight: walk.orbitSize})
		walk.orderly.MaxSteps = listingSteps(len(terms), maxLinkTerms)
		return len(terms) <= maxLinkTerms
	})
	return terms, complete
}

// ByDegree returns, after a whole count by links, the numbers of sets whose rows have at most each degree. It
// has those degrees only that the plan tells apart: the largest, down to the last whose sum holds the empty set.
func (e *Engine) ByDegree() map[int]*big.Int {
	if e.byLinks == nil {
		return nil
	}
	counts, total := map[int]*big.Int{}, e.sums[0].Total()
	for k, degree := range e.byLinks.degrees {
		if total = new(big.Int).Add(total, e.sums[1+k].Total()); total.Sign() > 0 {
			counts[degree] = total
		}
	}
	return counts
}
