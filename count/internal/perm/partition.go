package perm

import (
	"cmp"
	"slices"

	"github.com/zariski-chambers/zariski/internal/halt"
)

// A partition is an ordered partition of the vertices into cells. A cell is
// named by the position of its first vertex in order.
type partition struct {
	order []int32 // the vertices, cell after cell
	place []int32 // the inverse of order
	cell  []int32 // the cell of each vertex
	end   []int32 // for each cell, the position after its last vertex
	store []int32 // holds these four
	cells int
}

func newPartition(n int) *partition {
	store := make([]int32, 4*n)
	return &partition{order: store[:n], place: store[n : 2*n], cell: store[2*n : 3*n], end: store[3*n:], store: store}
}

func (p *partition) set(q *partition) {
	copy(p.store, q.store)
	p.cells = q.cells
}

func (p *partition) discrete() bool { return p.cells == len(p.order) }

// move swaps v with the vertex at the given position.
func (p *partition) move(v, position int32) {
	other := p.order[position]
	p.order[p.place[v]], p.place[other] = other, p.place[v]
	p.order[position], p.place[v] = v, position
}

// largestCell returns the vertices of the first largest cell.
func (p *partition) largestCell() []int32 {
	var best []int32
	for c := int32(0); int(c) < len(p.order); c = p.end[c] {
		if int(p.end[c]-c) > len(best) {
			best = p.order[c:p.end[c]]
		}
	}
	return best
}

// A refiner splits cells until their vertices look alike from every cell.
//
// How a vertex looks is summed up in a hash. Every step commutes with
// isomorphisms of the graph, so a collision only leaves a cell unsplit and
// lengthens the search; it never loses or invents an automorphism.
type refiner struct {
	graph   *Graph
	key     []uint64 // per vertex: the hash of its edges into the splitting cell
	touched []int32  // per cell: how many vertices, at its end, have such edges
	queued  []bool   // per cell: it waits to be used for splitting
	queue   []int32
	dirty   []int32 // the cells with touched vertices
	members []int32
	work    int // edges and vertices looked at so far
	// traces has the trace after each splitting cell of the last refinement. If expected is not nil, a
	// refinement is given up, and astray is set, as soon as these differ from it.
	traces, expected []uint64
	astray           bool
}

func newRefiner(g *Graph) *refiner {
	n := len(g.Colours)
	return &refiner{graph: g, key: make([]uint64, n), touched: make([]int32, n), queued: make([]bool, n)}
}

// Mix scrambles the bits of a hash.
func Mix(x uint64) uint64 {
	x = (x ^ x>>31 + 0x632be59bd9b4e019) * 0x9e3779b97f4a7c15
	return (x ^ x>>29) * 0xbf58476d1ce4e5b9
}

// byColour returns the refinement of the partition into colour classes.
func (r *refiner) byColour() *partition {
	n := len(r.key)
	p := newPartition(n)
	if n == 0 {
		return p
	}
	for v := range int32(n) {
		p.order[v], p.place[v], r.key[v] = v, v, r.graph.Colours[v]
	}
	p.end[0], p.cells, r.touched[0] = int32(n), 1, int32(n)
	r.enqueue(0)
	r.split(p, 0)
	r.refine(p)
	return p
}

// single gives v a cell of its own and refines. It returns a hash of the
// splits, which is equal for choices that an automorphism relates.
func (r *refiner) single(p *partition, v int32) uint64 {
	c := p.cell[v]
	p.move(v, p.end[c]-1)
	r.touched[c], r.key[v] = 1, 0
	r.split(p, c)
	r.work += len(p.order)
	return r.refine(p)
}

func (r *refiner) enqueue(c int32) {
	if !r.queued[c] {
		r.queued[c] = true
		r.queue = append(r.queue, c)
	}
}

func (r *refiner) refine(p *partition) (trace uint64) {
	r.traces, r.astray = r.traces[:0], false
	for next := 0; next < len(r.queue); next++ {
		splitter := r.queue[next]
		r.queued[splitter] = false
		if p.discrete() || r.astray {
			continue
		}
		r.members = append(r.members[:0], p.order[splitter:p.end[splitter]]...)
		for _, u := range r.members {
			r.touchNeighbours(p, u)
		}
		slices.Sort(r.dirty)
		for _, c := range r.dirty {
			trace = Mix(trace + r.split(p, c))
		}
		r.dirty, r.traces = r.dirty[:0], append(r.traces, trace)
		r.astray = r.expected != nil && (next >= len(r.expected) || r.expected[next] != trace)
	}
	r.queue = r.queue[:0]
	return trace
}

func (r *refiner) touchNeighbours(p *partition, u int32) {
	halt.Check(r.graph.Context)
	r.work += len(r.graph.Edges[u])
	for _, e := range r.graph.Edges[u] {
		c := p.cell[e.To]
		if p.end[c]-c == 1 {
			continue
		}
		if first := p.end[c] - r.touched[c]; p.place[e.To] < first {
			if r.touched[c] == 0 {
				r.dirty = append(r.dirty, c)
			}
			r.touched[c]++
			p.move(e.To, first-1)
			r.key[e.To] = 0
		}
		r.key[e.To] += Mix(e.Colour)
	}
}

// split cuts cell c into its untouched vertices and the touched ones by key.
// It queues the parts, but for a largest one if c has been used already: what
// that part would tell follows from the others (Hopcroft's rule).
func (r *refiner) split(p *partition, c int32) (trace uint64) {
	end := p.end[c]
	first := end - r.touched[c]
	r.touched[c] = 0
	slices.SortFunc(p.order[first:end], func(u, v int32) int {
		if r.key[u] != r.key[v] {
			return cmp.Compare(r.key[u], r.key[v])
		}
		return cmp.Compare(u, v)
	})
	part := c
	for i := first; i < end; i++ {
		v := p.order[i]
		if i == first || r.key[v] != r.key[p.order[i-1]] {
			trace = Mix(trace + r.key[v] + uint64(i))
			if i > c {
				p.end[part], part = i, i
				p.cells++
			}
		}
		p.place[v], p.cell[v] = i, part
	}
	p.end[part] = end

	largest := c
	for part := c; part < end && !r.queued[c]; part = p.end[part] {
		if p.end[part]-part > p.end[largest]-largest {
			largest = part
		}
	}
	for part := c; part < end; part = p.end[part] {
		if part != largest {
			r.enqueue(part)
		}
	}
	return trace
}
