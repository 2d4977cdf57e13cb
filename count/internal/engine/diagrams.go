package engine

import (
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/count/internal/bareiss"
)

// diagrams follows the Dynkin type of a set as a walk changes its last row.
//
// A connected diagram is known by its size n and determinant: n+1 for A_n, 4 for
// D_n, 9−n for E_n. The determinant of a set is the product of those of its
// components, which gives that of the one a new row lies in. B_n, which holds a (−1)-curve, has
// determinant 1 as E_8 has, and is marked.
type diagrams struct {
	meets  [][]uint8
	stamps uint64
	rows   []int32
	levels []level // levels[k] describes the first k rows
	types  map[string]*typeTally
	met    []*typeTally // those with a count
	walker bareiss.Walker
}

type level struct {
	det       bareiss.Int
	kind      *typeTally
	component component // the one that holds the last row
	// A later row may have joined that component to its own. The note of that holds only
	// as long as the later level has the same stamp.
	joinedAt           int
	joinedStamp, stamp uint64
}

type component struct {
	size, det int
	short     uint8 // 1 for B_n
}

// code numbers the connected diagrams.
func (c component) code() int {
	switch {
	case c.short != 0:
		return 4*c.size + 3
	case c.det == c.size+1:
		return 4 * c.size
	case c.det == 4:
		return 4*c.size + 1
	}
	return 4*c.size + 2
}

// A typeTally counts the sets whose components are the same.
type typeTally struct {
	codes      []int32      // of its components, ascending
	neighbours []*typeTally // at 2·code with one such component less, and next with one more
	count      uint64       // grows by 1, so it cannot wrap around
	total      big.Int      // of the counts so far, with their weights
	example    []int32
}

func newDiagrams(meets [][]uint8) *diagrams {
	d := &diagrams{meets: meets, levels: make([]level, 1), types: map[string]*typeTally{}}
	d.levels[0] = level{det: bareiss.NewInt(1), kind: d.typeOf(nil)}
	return d
}

func (d *diagrams) typeOf(codes []int32) *typeTally {
	key := string(appendRows(nil, codes))
	if d.types[key] == nil {
		d.types[key] = &typeTally{codes: codes}
	}
	return d.types[key]
}

// change returns t with one component more (1) or less (0).
func (d *diagrams) change(t *typeTally, c component, more int) *typeTally {
	index := 2*c.code() + more
	for len(t.neighbours) <= index {
		t.neighbours = append(t.neighbours, nil)
	}
	if t.neighbours[index] == nil {
		at, _ := slices.BinarySearch(t.codes, int32(c.code()))
		if codes := slices.Clone(t.codes); more == 1 {
			t.neighbours[index] = d.typeOf(slices.Insert(codes, at, int32(c.code())))
		} else {
			t.neighbours[index] = d.typeOf(slices.Delete(codes, at, at+1))
		}
	}
	return t.neighbours[index]
}

// set makes the given row the last of a set of the given size and determinant.
func (d *diagrams) set(size int, row int32, det bareiss.Int) {
	if len(d.levels) == size {
		d.levels = append(d.levels, level{})
	}
	// In a Dynkin diagram, a curve meets at most three others.
	var neighbours [4]int
	meets, degree := d.meets[row], 0
	for j, other := range d.rows[:size-1] {
		neighbours[degree&3] = j + 1
		degree += int(meets[other])
	}
	d.stamps++
	before, now := &d.levels[size-1], &d.levels[size]
	kind, joined := before.kind, component{1, 1, meets[row]}
	for _, j := range neighbours[:degree] {
		l := &d.levels[j]
		for l.joinedAt < size && l.joinedAt > 0 && d.levels[l.joinedAt].stamp == l.joinedStamp {
			l = &d.levels[l.joinedAt]
		}
		l.joinedAt, l.joinedStamp = size, d.stamps
		kind = d.change(kind, l.component, 0)
		c := l.component
		joined = component{joined.size + c.size, joined.det * c.det, joined.short | c.short}
	}
	own := int64(2 - meets[row])
	if degree > 0 {
		own, _ = bareiss.Step(det, bareiss.NewInt(int64(joined.det)), bareiss.Int{}, bareiss.Int{}, before.det).Small()
	}
	d.rows = append(d.rows[:size-1], row)
	now.det, now.component, now.stamp, now.joinedAt = det, component{joined.size, int(own), joined.short}, d.stamps, 0
	now.kind = d.change(kind, now.component, 1)
}

// count counts the set of the given size.
func (d *diagrams) count(size int) {
	t := d.levels[size].kind
	if t.count++; t.count > 1 {
		return
	}
	if d.met = append(d.met, t); t.example == nil {
		t.example = slices.Clone(d.rows[:size])
	}
}

// push makes the pivots the rows after the first size. The eliminator is for m, which
// those have left, and is emptied first.
func (d *diagrams) push(size int, m *bareiss.Matrix, e *bareiss.Eliminator, pivots []int32) {
	for range e.Pivots() {
		e.Pop()
	}
	for at, i := range pivots {
		e.Push(i)
		d.set(size+at+1, m.Names[i], e.Det())
	}
}

// walk counts the set of the given size, which the eliminator holds, and its supersets
// with up to limit more of the rows of m in keep.
func (d *diagrams) walk(size int, m *bareiss.Matrix, e *bareiss.Eliminator, keep []int32, limit int) {
	d.count(size)
	d.walker.Visit = func(more int, row int32, det bareiss.Int) bool {
		d.set(size+more, m.Names[row], det)
		d.count(size + more)
		return true
	}
	d.walker.WalkRest(e, keep, limit)
}
