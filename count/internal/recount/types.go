package recount

import (
	"fmt"
	"math/big"
	"math/bits"
	"slices"
	"strings"
	"sync"

	"github.com/zariski-chambers/zariski/count/internal/bareiss"
	"github.com/zariski-chambers/zariski/count/internal/perm"
	"github.com/zariski-chambers/zariski/internal/list"
)

// maxCurves bounds the sets whose type is followed.
const maxCurves = 32

// A census is a Dynkin type: for each family A, B, D, E, and each rank, the number of such
// components. It does not use package dynkin, so that the check stays independent.
type census [4][maxCurves + 1]uint8

func (d census) String() string {
	var parts []string
	for family, ranks := range d {
		for rank, copies := range ranks {
			if name := fmt.Sprintf("%c%d", "ABDE"[family], rank); copies == 1 {
				parts = append(parts, name)
			} else if copies > 1 {
				parts = append(parts, fmt.Sprint(copies)+name)
			}
		}
	}
	if parts == nil {
		return "0"
	}
	return strings.Join(parts, "+")
}

// ByType returns the numbers of definite sets of a by the names of their types,
// or nil if that would take too long. The diagonal of a must be 1 or 2, and no other
// entry positive.
func ByType(a *bareiss.Matrix, job Job) map[string]*big.Int {
	t := &typer{root: a.Renamed(), limit: job.Limit, counts: map[census]*big.Int{}}
	if !run(a, job, func(c *counter) {
		t.counter = c
		for _, row := range a.EachRow {
			meetings := make([]uint8, a.Size())
			for _, e := range row {
				if meetings[e.Column] = 2; e.Value.Equal(bareiss.NewInt(-1)) {
					meetings[e.Column] = 1
				}
			}
			t.meetings = append(t.meetings, meetings)
		}
		t.split(nil, list.Range[int32](a.Size()), big.NewInt(1))
	}) {
		return nil
	}
	named := map[string]*big.Int{}
	for d, x := range t.counts {
		named[d.String()] = x
	}
	return named
}

type typer struct {
	*counter
	root     *bareiss.Matrix
	meetings [][]uint8 // the intersection numbers, with 2 for any above 1
	limit    int
	mutex    sync.Mutex
	counts   map[census]*big.Int
}

// split counts, with a weight, the sets of the chosen rows and some of the rest.
func (t *typer) split(chosen, rest []int32, weight *big.Int) {
	const slower = 3 // than a walk that counts by size
	m, limit := t.root.Reduce(chosen, rest), t.limit-len(chosen)
	t.spend(entrySteps * (20*m.Size() + m.Entries()))
	var w *window
	if sets := slower * guess(m, limit); limit > 2 && worthSplitting(m, sets) {
		// A symmetry must keep the chosen rows too, or it could change a type.
		g := newGraph(t.root.Reduce(nil, slices.Concat(m.Names, chosen)))
		for i := range chosen {
			g.Colours[m.Size()+i] |= 2
		}
		if w = t.bestWindow(g, perm.NewSearch(g), m, limit, sets); w == nil && sets > fullQuota {
			t.giveUp()
		}
	}
	if w == nil {
		t.walk(chosen, m.Names, weight)
		return
	}
	rest = list.Pick(m.Names, w.outside(m.Size()))
	t.each(len(w.orbits), func(i int) {
		o := w.orbits[i]
		more := list.Pick(m.Names, o.first)
		t.split(slices.Concat(chosen, more), rest, addProduct(nil, weight, big.NewInt(o.members)))
	})
}

// A forest is a Dynkin diagram. Its vertices are the places in rows.
type forest struct {
	rows      []int32
	edges     [maxCurves]uint32 // the neighbours of each vertex
	component [maxCurves]uint32 // the vertices connected with it
	shape     [maxCurves]shape  // of that component
	kind      census
	short     uint32 // the (−1)-curves
}

type shape struct{ family, rank uint8 }

func (t *typer) walk(chosen, rest []int32, weight *big.Int) {
	tally, steps := map[census]*int64{}, 0
	forests, later := make([]forest, maxCurves+1), make([][]int32, maxCurves+1)
	for size, i := range chosen {
		t.add(forests[size:], i)
	}
	var extend func(size int, rest []int32)
	extend = func(size int, rest []int32) {
		if steps += 30 * (1 + len(rest)); steps > 1<<20 {
			t.spend(steps)
			steps = 0
		}
		if x := tally[forests[size].kind]; x != nil {
			*x++
		} else {
			tally[forests[size].kind] = new(int64(1))
		}
		later[size] = later[size][:0]
		for at := 0; at < len(rest) && size < t.limit; at++ {
			if t.add(forests[size:], rest[at]) {
				extend(size+1, later[size])
				later[size] = append(later[size], rest[at])
			}
		}
	}
	extend(len(chosen), rest)
	t.spend(steps)
	t.mutex.Lock()
	defer t.mutex.Unlock()
	for d, x := range tally {
		t.counts[d] = addProduct(t.counts[d], weight, big.NewInt(*x))
	}
}

// add makes forests[1] of forests[0] and a row, and reports whether that is a
// Dynkin diagram.
func (t *typer) add(forests []forest, row int32) bool {
	if len(forests) == 1 {
		t.giveUp() // there are billions of subsets
	}
	old, f := &forests[0], &forests[1]
	v, meetings := len(old.rows), t.meetings[row]
	var edges, joined uint32
	for u, other := range old.rows {
		if x := meetings[other]; x > 1 || x == 1 && joined>>u&1 == 1 { // a cycle
			return false
		} else if x == 1 {
			edges, joined = edges|1<<u, joined|old.component[u]
		}
	}
	rows := append(append(f.rows[:0], old.rows...), row)
	*f = *old
	f.rows, f.edges[v], joined = rows, edges, joined|1<<v
	if t.root.Diagonal[row].Equal(bareiss.NewInt(1)) {
		f.short |= 1 << v
	}
	for ; edges != 0; edges &= edges - 1 {
		u := bits.TrailingZeros32(edges)
		f.edges[u] |= 1 << v
		f.kind[f.shape[u].family][f.shape[u].rank]--
	}
	s, ok := f.treeShape(joined)
	for rest := joined; rest != 0; rest &= rest - 1 {
		u := bits.TrailingZeros32(rest)
		f.component[u], f.shape[u] = joined, s
	}
	f.kind[s.family][s.rank]++
	return ok
}

// treeShape names the tree on the given vertices, if it is A, B, D or E.
func (f *forest) treeShape(tree uint32) (shape, bool) {
	rank, centre, short := uint8(bits.OnesCount32(tree)), -1, tree&f.short
	for ; tree != 0; tree &= tree - 1 {
		u := bits.TrailingZeros32(tree)
		if degree := bits.OnesCount32(f.edges[u]); degree > 3 || degree == 3 && centre >= 0 {
			return shape{}, false
		} else if degree == 3 {
			centre = u
		}
	}
	if short != 0 { // it must be the only one, at the end of a chain
		degree := bits.OnesCount32(f.edges[bits.TrailingZeros32(short)])
		return shape{1, rank}, centre < 0 && short&(short-1) == 0 && degree <= 1
	}
	if centre < 0 {
		return shape{0, rank}, true
	}
	var arms [4]int // by length: 1, 2, or more
	for next := f.edges[centre]; next != 0; next &= next - 1 {
		length := 1
		if beyond := f.edges[bits.TrailingZeros32(next)] &^ (1 << centre); beyond != 0 {
			length += bits.OnesCount32(f.edges[bits.TrailingZeros32(beyond)])
		}
		arms[length]++
	}
	if arms[1] >= 2 {
		return shape{2, rank}, true
	}
	return shape{3, rank}, arms[1] == 1 && arms[2] >= 1 && rank <= 8
}
