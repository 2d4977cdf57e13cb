package recount

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/zariski-chambers/zariski/count/internal/bareiss"
	"github.com/zariski-chambers/zariski/count/internal/perm"
	"github.com/zariski-chambers/zariski/internal/list"
)

// A window is some rows, with their definite sets sorted into orbits under
// symmetries that keep the window. Sets of one orbit have as many supersets.
type window struct {
	rows   []int32
	orbits []orbit
}

type orbit struct {
	first   []int32
	members int64
}

// outside returns the other rows below n.
func (w *window) outside(n int) []int32 {
	return slices.DeleteFunc(list.Range[int32](n), func(i int32) bool { return slices.Contains(w.rows, i) })
}

const searchSteps = 1e7 // after these, a subgroup will do

// newGraph returns m as a graph in which equal entries have equal colours, and
// no others. The colours of the vertices are multiples of 4.
func newGraph(m *bareiss.Matrix) *perm.Graph {
	wide := map[string]uint64{}
	colour := func(x bareiss.Int) uint64 {
		if small, ok := x.Small(); ok && -1<<59 < small && small < 1<<59 {
			return uint64(8 * small)
		}
		digits := x.Big().Text(32)
		if wide[digits] == 0 {
			wide[digits] = uint64(8*len(wide) + 4)
		}
		return wide[digits]
	}
	edge := func(e bareiss.Entry) perm.Edge { return perm.Edge{To: e.Column, Colour: colour(e.Value)} }
	g := &perm.Graph{Context: m.Context}
	for i, row := range m.EachRow {
		edges := list.Map(row, edge)
		g.Colours, g.Edges = append(g.Colours, colour(m.Diagonal[i])), append(g.Edges, edges)
	}
	return g
}

func groupOrder(m *bareiss.Matrix) float64 {
	group, _ := perm.NewSearch(newGraph(m)).Automorphisms(searchSteps)
	order, _ := group.Order().Float64()
	return order
}

// bestWindow returns a window for m, which has about the given number of sets, or
// nil if symmetry is no help. The rows of m are the first vertices of the graph,
// and the symmetries are those of the graph.
func (c *counter) bestWindow(g *perm.Graph, search *perm.Search, m *bareiss.Matrix, limit int, sets float64) *window {
	const maxListed, maxDepth = 4e6, 20 // longer chains of stabilisers are slow to build
	if search.Depth() > maxDepth {
		return nil
	}
	group, _ := search.Automorphisms(searchSteps)
	// A part of an orbit loses as much of the group as it has images.
	type candidate struct {
		rows []int32
		loss int
	}
	var candidates []candidate
	for _, rows := range group.Orbits() {
		if len(rows) > 1 && int(rows[0]) < m.Size() {
			for _, tile := range group.Tiles(rows) {
				candidates = append(candidates, candidate{tile, len(rows) / len(tile)})
			}
		}
	}
	// Without the rows that meet most, the others are more often definite together.
	load := loads(m)
	slices.SortStableFunc(candidates, func(a, b candidate) int {
		return cmp.Or(a.loss-b.loss, cmp.Compare(load[b.rows[0]], load[a.rows[0]]), len(b.rows)-len(a.rows))
	})
	order, _ := group.Order().Float64()
	for _, x := range candidates {
		// Listing a set costs as much as walking many, and a term far more.
		most := min(maxListed, 4+sets/float64(1+lookCost), 4+order*sets/float64(1+lookCost*m.Size()*m.Size()/4))
		if len(x.rows) > 64 || float64(x.loss) >= order || !areRows(m, x.rows) {
			continue
		}
		if all := c.list(m.Reduce(nil, x.rows), limit, most); all != nil {
			return &window{x.rows, c.orbits(all, x.rows, c.symmetries(g, x.rows))}
		}
	}
	return nil
}

// list returns the definite sets of m as bit masks, ascending, or nil if there
// are too many.
func (c *counter) list(m *bareiss.Matrix, limit int, most float64) []uint64 {
	if guess(m, limit) > 2*most {
		return nil
	}
	all, bySize := []uint64{0}, make([]uint64, m.Size()+1)
	walker := bareiss.Walker{Visit: func(size int, row int32, _ bareiss.Int) bool {
		bySize[size] = bySize[size-1] | 1<<row
		all = append(all, bySize[size])
		return float64(len(all)) <= 4*most
	}}
	complete := walker.Walk(m, limit)
	if c.spend(20 * len(all)); !complete {
		return nil
	}
	slices.Sort(all)
	return all
}

// symmetries returns automorphisms of g that keep the window, as permutations of
// the places in it. It trusts none that it has not checked.
func (c *counter) symmetries(g *perm.Graph, rows []int32) (moves [][]int) {
	marked := *g
	marked.Colours = slices.Clone(g.Colours)
	for _, i := range rows {
		marked.Colours[i] |= 1
	}
	group, _ := perm.NewSearch(&marked).Automorphisms(searchSteps)
	for _, image := range group.Generators() {
		if c.keeps(&marked, image) {
			moves = append(moves, list.Map(rows, func(i int32) int { return slices.Index(rows, image[i]) }))
		}
	}
	return moves
}

func (c *counter) keeps(g *perm.Graph, image []int32) bool {
	if !slices.Equal(slices.Sorted(slices.Values(image)), list.Range[int32](len(g.Colours))) {
		return false
	}
	here, there := make([]uint64, len(image)), make([]uint64, len(image))
	for v, edges := range g.Edges {
		c.spend(len(image))
		clear(here)
		clear(there)
		for _, e := range edges {
			here[image[e.To]] = e.Colour
		}
		for _, e := range g.Edges[image[v]] {
			there[e.To] = e.Colour
		}
		if g.Colours[v] != g.Colours[image[v]] || !slices.Equal(here, there) {
			return false
		}
	}
	return true
}

// orbits sorts all definite sets of a window into the classes that the moves join.
func (c *counter) orbits(all []uint64, rows []int32, moves [][]int) (orbits []orbit) {
	seen := make([]bool, len(all))
	for start, first := range all {
		if seen[start] {
			continue
		}
		seen[start] = true
		members := []uint64{first}
		for i := 0; i < len(members); i++ {
			c.spend(30 * len(moves))
			for _, move := range moves {
				image := uint64(0)
				for set := members[i]; set != 0; set &= set - 1 {
					image |= 1 << move[bits.TrailingZeros64(set)]
				}
				if at, _ := slices.BinarySearch(all, image); !seen[at] {
					seen[at], members = true, append(members, image)
				}
			}
		}
		o := orbit{members: int64(len(members))}
		for set := first; set != 0; set &= set - 1 {
			o.first = append(o.first, rows[bits.TrailingZeros64(set)])
		}
		orbits = append(orbits, o)
	}
	return orbits
}
