package perm

import "slices"

// Isomorphism returns the image in h of each vertex, checked on all vertices and edges, or nil if there
// is no isomorphism. One would take the first path to a path of h with the same traces, and these are all
// tried, up to the automorphisms of h.
func (s *Search) Isomorphism(h *Graph) []int32 {
	n := len(h.Colours)
	if n != len(s.graph.Colours) {
		return nil
	}
	s.colour = make([]uint64, n)
	r := newRefiner(h)
	var follow func(p *partition, path []descent, symmetry *Symmetry) permutation
	follow = func(p *partition, path []descent, symmetry *Symmetry) permutation {
		if len(path) == 0 && p.discrete() {
			return s.mapTo(r, p)
		}
		if len(path) == 0 || p.cells != path[0].cells-path[0].added {
			return nil
		}
		next, failed := newPartition(n), make([]bool, n)
		for _, v := range p.largestCell() {
			if failed[v] {
				continue
			}
			next.set(p)
			if r.expected = path[0].traces; r.single(next, v) == path[0].trace && !r.astray {
				if g := follow(next, path[1:], symmetry.Fixing(v)); g != nil {
					return g
				}
			}
			for _, u := range symmetry.Orbit(v) {
				failed[u] = true
			}
		}
		return nil
	}
	return follow(r.byColour(), s.path, NewSymmetry(h))
}

// A Symmetry is a group of automorphisms that fix some vertices, for a search to skip equivalent branches.
// It is computed when it is first needed, and is a subgroup if all of them are hard to find.
type Symmetry struct {
	graph  *Graph
	parent *Symmetry // fixes the same vertices, but for the last
	last   int32
	orbits [][]int32 // of each vertex
}

// NewSymmetry returns the one that need fix no vertex.
func NewSymmetry(g *Graph) *Symmetry { return &Symmetry{graph: g} }

// Fixing returns the one that fixes v as well.
func (s *Symmetry) Fixing(v int32) *Symmetry { return &Symmetry{graph: s.graph, parent: s, last: v} }

// Orbit returns that of v, which must not be changed.
func (s *Symmetry) Orbit(v int32) []int32 {
	if s.orbits == nil {
		s.findOrbits()
	}
	return s.orbits[v]
}

func (s *Symmetry) findOrbits() {
	const (
		anyway  = 5_000_000 // steps, a small fraction of a second
		perEdge = 200       // each generator is checked on all edges
	)
	if s.parent != nil && len(s.parent.Orbit(s.last)) == 1 {
		s.orbits = s.parent.orbits
		return
	}
	// The colours are numbered by their first vertices, which leaves room for new ones.
	g, steps, first := *s.graph, anyway, map[uint64]uint64{}
	g.Colours = slices.Clone(g.Colours)
	for v, colour := range g.Colours {
		if _, seen := first[colour]; !seen {
			first[colour] = uint64(v)
		}
		g.Colours[v], steps = first[colour], steps+perEdge*len(g.Edges[v])
	}
	for t := s; t.parent != nil; t = t.parent {
		g.Colours[t.last] = uint64(len(g.Colours)) + uint64(t.last)
	}
	group, _ := NewSearch(&g).Automorphisms(steps)
	s.orbits = make([][]int32, len(g.Colours))
	for _, orbit := range group.Orbits() {
		for _, v := range orbit {
			s.orbits[v] = orbit
		}
	}
}
