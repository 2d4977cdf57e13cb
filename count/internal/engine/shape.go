package engine

import (
	"encoding/binary"
	"math/big"
	"slices"
	"sync"

	"github.com/zariski-chambers/zariski/count/internal/bareiss"
	"github.com/zariski-chambers/zariski/count/internal/perm"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
)

// A shape is a matrix up to a positive factor, as a coloured graph. Two entries
// get the same colour exactly if they are equal, so the graph's automorphisms
// are the matrix's.
type shape struct {
	graph    perm.Graph
	diagonal []uint64   // the colours of the diagonal entries
	wide     []*big.Int // the entries too large to be their own colour, ascending
	entries  int
	search   *perm.Search
	// automorphisms returns the group and true, or a subgroup and false if the
	// search is much longer than for any configuration of curves we know.
	automorphisms func() (*perm.Group, bool)
}

// chunk is the number of edges allocated at a time. All of a huge matrix at once could pass a limit on memory.
const chunk = 1 << 16

// newShape returns the shape of m. If marks is not nil, automorphisms also keep
// the mark of each row's name.
func newShape(m *bareiss.Matrix, marks []uint8) *shape {
	s := &shape{entries: m.Entries(), diagonal: make([]uint64, m.Size())}
	divisor := m.Content()
	for x := range m.EachValue {
		if _, small := x.Small(); !small {
			s.wide = append(s.wide, x.Quo(divisor).Big())
		}
	}
	slices.SortFunc(s.wide, func(x, y *big.Int) int {
		halt.Check(m.Context)
		return x.Cmp(y)
	})
	s.wide = slices.CompactFunc(s.wide, func(x, y *big.Int) bool { return x.Cmp(y) == 0 })

	s.graph = perm.Graph{Colours: make([]uint64, m.Size()), Edges: make([][]perm.Edge, m.Size()), Context: m.Context}
	var store []perm.Edge
	for i, row := range m.EachRow {
		s.diagonal[i] = s.colour(m.Diagonal[i].Quo(divisor))
		if len(store) < len(row) {
			store = make([]perm.Edge, max(len(row), min(s.entries, chunk)))
		}
		s.graph.Edges[i], store = store[:len(row)], store[len(row):]
		for at, e := range row {
			s.graph.Edges[i][at] = perm.Edge{To: e.Column, Colour: s.colour(e.Value.Quo(divisor))}
		}
	}
	sorted := slices.Sorted(slices.Values(s.diagonal))
	for i, x := range s.diagonal {
		rank, _ := slices.BinarySearch(sorted, x)
		s.graph.Colours[i] = uint64(rank) << 8
		if marks != nil {
			s.graph.Colours[i] |= uint64(marks[m.Names[i]])
		}
	}
	s.search, s.automorphisms = perm.NewSearch(&s.graph), sync.OnceValues(s.findAutomorphisms)
	return s
}

// colour is 2x for a small x, and otherwise 2i+1 for its index i in wide.
func (s *shape) colour(x bareiss.Int) uint64 {
	if small, ok := x.Small(); ok {
		return uint64(2 * small)
	}
	index, _ := slices.BinarySearchFunc(s.wide, x.Big(), (*big.Int).Cmp)
	return uint64(2*index + 1)
}

func (s *shape) findAutomorphisms() (*perm.Group, bool) {
	const (
		anyway   = 20_000_000 // steps, a fraction of a second
		perEntry = 200        // a step is an entry looked at, and each generator checks them all
	)
	return s.search.Automorphisms(anyway + perEntry*s.entries)
}

// Automorphisms returns the group of a and true, or a subgroup and false.
func Automorphisms(a *bareiss.Matrix) (*perm.Group, bool) { return newShape(a, nil).automorphisms() }

// key writes out the size limit and the whole matrix, in the order of the
// search. Equal keys mean equal counts.
func (s *shape) key(limit int) string {
	order := s.search.Order()
	place := list.Inverse(order)
	key := binary.AppendUvarint(nil, uint64(min(limit, len(order))))
	key = binary.AppendUvarint(key, uint64(len(s.wide)))
	for _, x := range s.wide {
		key = append(x.Append(key, 32), ' ')
	}
	// A row is its diagonal entry, then the earlier columns that are not zero,
	// each as its distance from the diagonal and its colour, and then a 0.
	colours := make([]uint64, len(order))
	for at, i := range order {
		halt.Check(s.graph.Context)
		key = binary.AppendVarint(key, int64(s.diagonal[i]))
		first := at
		for _, e := range s.graph.Edges[i] {
			if j := int(place[e.To]); j < at {
				colours[j], first = e.Colour, min(first, j)
			}
		}
		for j := first; j < at; j++ {
			if colours[j] != 0 {
				key = binary.AppendVarint(binary.AppendUvarint(key, uint64(at-j)), int64(colours[j]))
				colours[j] = 0
			}
		}
		key = append(key, 0)
	}
	return string(key)
}
