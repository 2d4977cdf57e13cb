package matrixfile

import (
	"cmp"
	"fmt"
	"maps"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/intersect"
)

// A row is a sequence of entries as it was read. Its faults are reported
// later, when it is known which row and column of the matrix they are in.
type row struct {
	line  int
	small []int64          // 0 where the entry is in wide or is faulty
	wide  map[int]*big.Rat // the entries that are not an int64
	bad   *fault           // the first entry that is no number
	vague *fault           // the first entry like 1.000
}

type fault struct {
	index, line int
	cause       string
}

func (r *row) at(j int) *big.Rat {
	if x := r.wide[j]; x != nil {
		return x
	}
	return big.NewRat(r.small[j], 1)
}

func (r *row) set(j int, x *big.Rat) {
	if x.IsInt() && x.Num().IsInt64() {
		r.small[j] = x.Num().Int64()
		return
	}
	if r.wide == nil {
		r.wide = map[int]*big.Rat{}
	}
	r.wide[j] = x
}

// slice returns the entries from start up to end. Before the first there are zeros.
func (r *row) slice(start, end int) row {
	part := row{line: r.line, small: r.small[max(0, start):end:end], bad: r.bad.within(start, end)}
	if part.vague = r.vague.within(start, end); start < 0 {
		part.small = append(make([]int64, -start, end-start), part.small...)
	}
	for j := start; j < end && r.wide != nil; j++ {
		if x := r.wide[j]; x != nil {
			part.set(j-start, x)
		}
	}
	return part
}

func (f *fault) within(start, end int) *fault {
	if f == nil || f.index < start || f.index >= end {
		return nil
	}
	return &fault{f.index - start, f.line, f.cause}
}

func (f *fault) inRow(i int) error {
	return fmt.Errorf("row %d, column %d (line %d): %s", i+1, f.index+1, f.line, f.cause)
}

// A grid is a matrix as it was read: not yet known to be square or symmetric.
type grid struct {
	line        int
	rows        []row
	labels      []string
	mislabelled error  // why the labels above and beside the rows do not fit
	half        string // "lower" or "upper", if only that triangle was given
	notes       []string
}

func (g *grid) note(format string, args ...any) {
	g.notes = append(g.notes, fmt.Sprintf(format, args...))
}

func zeroGrid(n int) *grid {
	return &grid{line: 1, rows: list.Of(n, func(int) row { return row{line: 1, small: make([]int64, n)} })}
}

// completeTriangle makes a symmetric matrix of rows that have 1, 2, …, n
// entries, or n, …, 2, 1, and leaves any other grid as it is.
func (g *grid) completeTriangle() {
	n := len(g.rows)
	lower, upper := n > 1, n > 1
	for i, r := range g.rows {
		lower, upper = lower && len(r.small) == i+1, upper && len(r.small) == n-i
	}
	if !lower && !upper || n > RowLimit {
		return
	}
	for i, r := range g.rows {
		if upper {
			g.rows[i] = r.slice(-i, n-i)
		} else {
			g.rows[i].small = append(r.small, make([]int64, n-len(r.small))...)
		}
	}
	g.mirror(lower)
}

// completeBareTriangle is completeTriangle where nothing announces one. Two
// rows may as well have lost an entry, unless their diagonal is that of curves.
func (g *grid) completeBareTriangle() {
	if len(g.rows) != 2 || len(g.rows[0].small)*len(g.rows[1].small) == 2 &&
		g.rows[0].at(0).Sign() < 0 && g.rows[1].at(len(g.rows[1].small)-1).Sign() < 0 {
		g.completeTriangle()
	}
}

// mirror copies one triangle of a square to the other, which holds zeros.
func (g *grid) mirror(lower bool) {
	if g.half = "upper"; lower {
		g.half = "lower"
	}
	for i := range g.rows {
		for j := range i {
			from, to := i, j
			if !lower {
				from, to = j, i
			}
			g.rows[to].small[from] = g.rows[from].small[to]
			if x := g.rows[from].wide[to]; x != nil {
				g.rows[to].set(from, x)
			}
		}
	}
}

func (g *grid) isSquare() bool {
	return len(g.rows) > 0 && !slices.ContainsFunc(g.rows, func(r row) bool { return len(r.small) != len(g.rows) })
}

// flaw says why a grid is no intersection matrix, whatever its faulty entries
// stand for, or returns "".
func (g *grid) flaw() string {
	if !g.isSquare() {
		return "is not square"
	}
	for i, a := range g.rows {
		for j, b := range g.rows[:i] {
			if a.bad == nil && b.bad == nil && (a.small[j] != b.small[i] ||
				(a.wide != nil || b.wide != nil) && a.at(j).Cmp(b.at(i)) != 0) {
				return "is not symmetric"
			}
		}
	}
	return ""
}

// check returns the first reason why the grid is not a square of numbers.
func (g *grid) check(decimalMark bool) error {
	n := len(g.rows)
	if n == 0 || n == 1 && len(g.rows[0].small) == 0 {
		return fmt.Errorf("line %d: the matrix is empty", g.line)
	}
	if n > RowLimit || slices.ContainsFunc(g.rows, func(r row) bool { return len(r.small) > RowLimit }) {
		return errTooLarge
	}
	for i, r := range g.rows {
		if r.bad != nil {
			return r.bad.inRow(i)
		}
		if r.vague != nil && !decimalMark {
			return r.vague.inRow(i)
		}
	}
	width := g.usualWidth()
	for i, r := range g.rows {
		if k := len(r.small); k != width {
			hint := ""
			if first := len(g.rows[0].small); 0 < first && first < n && len(g.rows[first].small) == n-first {
				hint = fmt.Sprintf("; if a second matrix starts at line %d, give one at a time", g.rows[first].line)
			}
			return fmt.Errorf("row %d (line %d) has %s instead of %d: the matrix is ragged at column %d%s",
				i+1, r.line, entries(k), width, min(k, width)+1, hint)
		}
	}
	switch {
	case width > 1 && n > width && n%width == 0:
		return fmt.Errorf("the matrix is not square: it has %d rows of %s; if a second matrix starts at row %d "+
			"(line %d), give one at a time", n, entries(width), width+1, g.rows[width].line)
	case n != width:
		return fmt.Errorf("the matrix is not square: its last row is row %d (line %d), but its last column is column %d",
			n, g.rows[n-1].line, width)
	}
	return g.mislabelled
}

func entries(n int) string {
	if n == 1 {
		return "1 entry"
	}
	return fmt.Sprintf("%d entries", n)
}

// usualWidth returns the length that the rows should have: the commonest, and
// in a tie the one that makes the matrix square.
func (g *grid) usualWidth() int {
	votes := map[int]int{len(g.rows): 1}
	best := len(g.rows[0].small)
	for _, r := range g.rows {
		k := len(r.small)
		if votes[k] += 2; votes[k] > votes[best] {
			best = k
		}
	}
	return best
}

func (g *grid) equal(h *grid) bool {
	return slices.EqualFunc(g.rows, h.rows, func(a, b row) bool {
		return a.bad == nil && b.bad == nil && slices.Equal(a.small, b.small) &&
			maps.EqualFunc(a.wide, b.wide, func(x, y *big.Rat) bool { return x.Cmp(y) == 0 })
	})
}

// setDiagonal gives an adjacency matrix its self-intersections. That has zeros
// on the diagonal, or ones if it only says which curves meet.
func (g *grid) setDiagonal(x *big.Rat) error {
	zeros, ones := true, g.half == "" && len(g.rows) > 1
	for i, r := range g.rows {
		zeros = zeros && r.at(i).Sign() == 0
		ones = ones && r.small[i] == 1 && r.wide == nil && slices.Min(r.small) >= 0 && slices.Max(r.small) == 1
	}
	for i := range g.rows {
		if old := g.rows[i].at(i); !zeros && !ones && old.Cmp(x) != 0 {
			return fmt.Errorf("row %d, column %[1]d is %s, but the self-intersection is given as %s", i+1, old.RatString(),
				x.RatString())
		}
		g.rows[i].small[i] = 0
		g.rows[i].set(i, x)
	}
	if ones && x.Cmp(big.NewRat(1, 1)) != 0 {
		g.note("the ones on the diagonal were replaced by %s", x.RatString())
	}
	return nil
}

// matrix converts a grid that has passed check.
func (g *grid) matrix() (*intersect.Matrix, error) {
	if !slices.ContainsFunc(g.rows, func(r row) bool { return r.wide != nil }) {
		return intersect.FromInts(list.Map(g.rows, func(r row) []int64 { return r.small }), g.labels)
	}
	shared := map[int64]*big.Rat{} // most entries repeat
	return intersect.New(list.Map(g.rows, func(r row) []*big.Rat {
		return list.Of(len(r.small), func(j int) *big.Rat {
			if x := r.small[j]; shared[x] == nil {
				shared[x] = big.NewRat(x, 1)
			}
			return cmp.Or(r.wide[j], shared[r.small[j]])
		})
	}), g.labels)
}
