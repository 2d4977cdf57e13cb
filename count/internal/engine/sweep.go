package engine

import (
	"slices"

	"github.com/zariski-chambers/zariski/count/internal/bareiss"
	"github.com/zariski-chambers/zariski/count/internal/bysize"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
)

// A sweep counts for a matrix whose graph is close to a forest, by deciding one
// row after the other (bucket elimination).
//
// A connected group of decided rows touches the undecided ones in a small
// border. All that matters of a definite set within the group is what its
// elimination adds to the matrix on that border, so the sets are counted by that
// addition. Additions from separate groups add up.
type sweep struct {
	sorter
}

const (
	maxBorder    = 8 // rows; on a wider one, hardly two sets have the same addition
	sparseDegree = 5 // the mean number of neighbours, past which borders grow too wide
)

// A table counts the definite sets of a group by their addition: a packed symmetric
// rational matrix on the border.
type table struct {
	border []int32
	classes
}

func (t *table) total() (sets polynomial) {
	for _, a := range t.all {
		sets = sets.Add(a.sets)
	}
	return sets
}

// isSparse reports whether a sweep of m has a chance.
func isSparse(m *bareiss.Matrix) bool { return m.Entries() <= sparseDegree*m.Size() }

// sweepWithin returns Z(m), or nil if m is not of the kind or the steps run out.
func sweepWithin(m *bareiss.Matrix, limit int, steps float64) polynomial {
	if isSparse(m) {
		return (&sweep{sorter{m: m, limit: limit, budget: steps}}).run()
	}
	return sweepJoin(m, limit, steps)
}

func (s *sweep) run() polynomial {
	order, borders := eliminationOrder(s.m)
	if order == nil {
		return nil
	}
	z := unit
	turn, waiting := list.Inverse(order), make([][]*table, len(order))
	for _, i := range order {
		if len(borders[i]) == 0 {
			z = z.Times(s.finish(i, waiting[i]), s.limit)
			if s.exhausted() {
				return nil
			}
			continue
		}
		t := s.start(i, borders[i])
		for _, earlier := range waiting[i] {
			t = s.join(t, earlier)
		}
		if t, waiting[i] = s.decide(t), nil; s.exhausted() {
			return nil
		}
		next := slices.MinFunc(t.border, func(a, b int32) int { return int(turn[a] - turn[b]) })
		waiting[next] = append(waiting[next], t)
	}
	return z
}

// finish returns Z of a block, given the tables that wait for its last row. It joins them
// into two halves only, and meets in the middle: the last row can be added to a set from each
// half if their two additions leave its diagonal positive, and sorting finds all such pairs.
// The halves keep only the sets that leave room for that row.
// Only they are paid from the budget, and it returns nil if they exhaust it.
func (s *sweep) finish(last int32, tables []*table) polynomial {
	halves := [2]*table{s.start(last, nil), s.start(last, nil)}
	leavesNoRoom := func(a class) bool { return !s.diagonal(halves[0], a, 0).Positive() }
	for _, t := range tables {
		if len(halves[0].all) > len(halves[1].all) {
			halves[0], halves[1] = halves[1], halves[0]
		}
		halves[0] = s.join(halves[0], t)
		halves[0].all = slices.DeleteFunc(halves[0].all, leavesNoRoom)
	}
	if s.exhausted() {
		return nil
	}
	for _, half := range halves {
		slices.SortFunc(half.all, func(a, b class) int {
			halt.Check(s.m.Context)
			return bareiss.Step(a.numerators[0], b.denominator, b.numerators[0], a.denominator, bareiss.NewInt(1)).Sign()
		})
	}
	z := bysize.Product(list.Map(tables, (*table).total), s.limit).Clone()
	var partners polynomial // the sets of the second half that suit a; they grow with its addition
	rest := halves[1].all
	for _, a := range halves[0].all {
		halt.Check(s.m.Context)
		left := s.diagonal(halves[0], a, 0)
		for ; len(rest) > 0; rest = rest[:len(rest)-1] {
			b := rest[len(rest)-1]
			if !left.Mul(b.denominator).Add(b.numerators[0].Mul(a.denominator)).Positive() {
				break
			}
			partners = partners.Add(b.sets)
		}
		z = z.AddShifted(1, a.sets.Times(partners, s.limit-1))
	}
	return z.Trimmed()
}

// eliminationOrder takes a row of least degree each time and joins its neighbours, which
// are its border. The first row that meets all others comes last.
// It returns nil if a border is too large.
func eliminationOrder(m *bareiss.Matrix) (order []int32, borders [][]int32) {
	column := func(e bareiss.Entry) int32 { return e.Column }
	borders = list.Map(m.Rows, func(row []bareiss.Entry) []int32 { return list.Map(row, column) })
	left := m.Banded() // among equals, the first is taken
	meetsAll := func(i int32) bool { return len(m.Rows[i]) == m.Size()-1 }
	if at := slices.IndexFunc(left, meetsAll); at >= 0 {
		left = slices.Concat(left[:at], left[at+1:], left[at:at+1])
	}
	for len(left) > 0 {
		halt.Check(m.Context)
		i := slices.MinFunc(left, func(a, b int32) int { return len(borders[a]) - len(borders[b]) })
		if len(borders[i]) > maxBorder {
			return nil, nil
		}
		for _, j := range borders[i] {
			joined := slices.DeleteFunc(slices.Concat(borders[j], borders[i]), func(k int32) bool { return k == i || k == j })
			slices.Sort(joined)
			borders[j] = slices.Compact(joined)
		}
		order, left = append(order, i), slices.DeleteFunc(left, func(j int32) bool { return j == i })
	}
	return order, borders
}

// start returns the table of the empty group on the border and, last, the row i.
// Its one addition holds the matrix's own entries between the two.
func (s *sweep) start(i int32, border []int32) *table {
	t := &table{border: append(slices.Clone(border), i)}
	a := class{make([]bareiss.Int, bareiss.Packed(len(t.border))), bareiss.NewInt(1), unit}
	for _, e := range s.m.Rows[i] {
		if at := slices.Index(border, e.Column); at >= 0 {
			a.numerators[bareiss.Packed(len(border))+at] = e.Value
		}
	}
	s.insert(t, a, 0)
	return t
}

// join returns the table of the union of two groups. The border of the first
// holds that of the second.
func (s *sweep) join(t, other *table) *table {
	var places []int // of the other's entries
	for at, i := range other.border {
		for _, j := range other.border[:at+1] {
			places = append(places, bareiss.PackedAt(slices.Index(t.border, i), slices.Index(t.border, j)))
		}
	}
	joined := &table{border: t.border}
	for _, a := range t.all {
		for _, b := range other.all {
			if s.budget -= float64(stepsPerCount * len(a.sets) * len(b.sets)); s.exhausted() {
				return joined
			}
			sum := class{denominator: a.denominator.Mul(b.denominator), sets: a.sets.Times(b.sets, s.limit)}
			sum.numerators = list.Map(a.numerators, b.denominator.Mul)
			for e, x := range b.numerators {
				sum.numerators[places[e]] = sum.numerators[places[e]].Add(x.Mul(a.denominator))
			}
			s.insert(joined, sum, 0)
		}
	}
	return joined
}

// diagonal returns the numerator of the matrix plus the addition, at the given
// place of the border.
func (s *sweep) diagonal(t *table, a class, at int) bareiss.Int {
	return s.m.Diagonal[t.border[at]].Mul(a.denominator).Add(a.numerators[bareiss.PackedAt(at, at)])
}

// decide takes the last row of the border into the group, in or out of the set.
func (s *sweep) decide(t *table) *table {
	n := len(t.border) - 1
	decided := &table{border: t.border[:n]}
	for _, a := range t.all {
		if s.exhausted() {
			break
		}
		rest, row := a.numerators[:bareiss.Packed(n)], a.numerators[bareiss.Packed(n):]
		if pivot := s.diagonal(t, a, n); pivot.Positive() {
			in := class{denominator: a.denominator.Mul(pivot), sets: a.sets}
			for i := range n {
				for j := range i + 1 {
					in.numerators = append(in.numerators, bareiss.Step(pivot, rest[bareiss.Packed(i)+j], row[i], row[j], bareiss.NewInt(1)))
				}
			}
			s.insert(decided, in, 1)
		}
		s.insert(decided, class{rest, a.denominator, a.sets}, 0)
	}
	return decided
}

// insert adds the sets of a, each grown by the given number of rows, to the
// table. It brings the numerators, which it keeps, into a normal form.
func (s *sweep) insert(t *table, a class, grown int) {
	sets := a.sets[:min(len(a.sets), s.limit+1-grown)]
	if sets.IsZero() {
		return
	}
	// Additions only lower the diagonal, so a row at 0 or below is out for good.
	for i := range t.border {
		if d := s.diagonal(t, a, i); !d.Positive() {
			lowered := a.numerators[bareiss.PackedAt(i, i)].Add(d.Abs())
			for j := range t.border {
				a.numerators[bareiss.PackedAt(i, j)] = bareiss.Int{}
			}
			a.numerators[bareiss.PackedAt(i, i)] = lowered
		}
	}
	a.sets = sets
	s.file(&t.classes, a, grown)
	s.budget -= float64(stepsPerClass + stepsPerKeyByte*len(s.key) + stepsPerCount*len(sets))
}
