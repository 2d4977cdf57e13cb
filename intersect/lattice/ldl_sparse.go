package lattice

import (
	"context"
	"math/bits"
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/internal/halt"
)

// A sparseLDL is the twin of [denseLDL] that stores only the entries of L that
// are not 0.
type sparseLDL struct {
	factors
	b       *block
	taken   []bool   // the curves of the pivots
	l       [][]term // the rows of L, by curve; terms at one place add up
	columns [][]term // the columns of L·D, by pivot; taken curves are dropped when met
	// A column of the Schur complement is summed in sums, at the curves in touched.
	sums    []wideSum
	touched []int
	column  []term
}

type term struct {
	at int
	x  uint64
}

// A wideSum is a number of two words. Its high word is kept below 2^63, so
// adding a product of two residues cannot overflow.
type wideSum struct {
	hi, lo  uint64
	touched bool
}

func newSparseLDL(b *block) *sparseLDL {
	n := b.size()
	return &sparseLDL{b: b, taken: make([]bool, n), l: make([][]term, n), columns: make([][]term, n), sums: make([]wideSum, n)}
}

func (f *sparseLDL) reset(p uint64) {
	f.p, f.pivots, f.d = p, f.pivots[:0], f.d[:0]
	for i := range f.l {
		f.l[i], f.taken[i] = f.l[i][:0], false
	}
}

// discover takes the curves in their order. One of square 0 waits for the
// first curve that it meets, since taking that out of turn could fill L.
func (f *sparseLDL) discover(ctx context.Context, p uint64) {
	f.reset(p)
	waiting := make([][]int, f.b.size())
	for turn := range waiting {
		for _, i := range append([]int{turn}, waiting[turn]...) {
			halt.Check(ctx)
			if f.taken[i] || f.eliminate(pivot{i, noPartner}) || len(f.column) == 0 {
				continue
			}
			switch j := slices.MinFunc(f.column, func(a, b term) int { return a.at - b.at }).at; {
			case j > turn:
				waiting[j] = append(waiting[j], i)
			case f.eliminate(pivot{j, noPartner}): // which gives i a square
				f.eliminate(pivot{i, noPartner})
			default:
				f.eliminate(pivot{i, j})
				f.eliminate(pivot{j, noPartner})
			}
		}
	}
}

func (f *sparseLDL) eliminate(v pivot) bool {
	f.findColumn(v)
	var d uint64
	for _, t := range f.column {
		if t.at == v.curve || t.at == v.partner {
			d = arith.AddMod(d, t.x, f.p)
		}
	}
	if d == 0 {
		return false
	}
	if v.partner != noPartner {
		f.l[v.curve] = append(f.l[v.curve], f.l[v.partner]...)
	}
	k, inverse := len(f.d), arith.InvMod(d, f.p)
	f.pivots, f.d, f.taken[v.curve] = append(f.pivots, v), append(f.d, d), true
	f.columns[k] = f.columns[k][:0]
	for _, t := range f.column {
		if t.at != v.curve {
			f.columns[k] = append(f.columns[k], t)
			f.l[t.at] = append(f.l[t.at], term{k, arith.MulMod(t.x, inverse, f.p)})
		}
	}
	return true
}

// findColumn sets f.column to the column of v in the Schur complement.
func (f *sparseLDL) findColumn(v pivot) {
	for _, j := range [...]int{v.curve, v.partner} {
		if j == noPartner {
			break
		}
		f.column = f.column[:0]
		for _, c := range f.b.sparse[j] {
			f.column = append(f.column, term{c.column, arith.BigMod(c.value, f.p)})
		}
		f.addMultiple(f.column, 1)
		for _, t := range f.l[j] {
			f.columns[t.at] = f.addMultiple(f.columns[t.at], f.p-t.x)
		}
	}
	f.column = f.column[:0]
	for _, i := range f.touched {
		if x := bits.Rem64(f.sums[i].hi, f.sums[i].lo, f.p); x != 0 {
			f.column = append(f.column, term{i, x})
		}
		f.sums[i] = wideSum{}
	}
	f.touched = f.touched[:0]
}

// addMultiple adds c times the column to f.sums, and returns the column
// without the curves that are taken.
func (f *sparseLDL) addMultiple(column []term, c uint64) []term {
	kept, taken, sums := 0, f.taken, f.sums
	for _, t := range column {
		if taken[t.at] {
			continue
		}
		column[kept] = t
		kept++
		s := &sums[t.at]
		if !s.touched {
			s.touched, f.touched = true, append(f.touched, t.at)
		}
		hi, lo := bits.Mul64(c, t.x)
		lo, carry := bits.Add64(s.lo, lo, 0)
		if hi, _ = bits.Add64(s.hi, hi, carry); hi >= 1<<63 {
			hi %= f.p
		}
		s.hi, s.lo = hi, lo
	}
	return column[:kept]
}

func (f *sparseLDL) exhausted(ctx context.Context) bool {
	for i, taken := range f.taken {
		if taken {
			continue
		}
		halt.Check(ctx)
		f.findColumn(pivot{i, noPartner})
		if len(f.column) > 0 {
			return false
		}
	}
	return true
}

func (f *sparseLDL) dotRow(i int, x []uint64) (sum uint64) {
	for _, t := range f.l[i] {
		if x[t.at] != 0 {
			sum = arith.AddMod(sum, arith.MulMod(t.x, x[t.at], f.p), f.p)
		}
	}
	return sum
}

func (f *sparseLDL) subtractRow(x []uint64, i int, c uint64) {
	for _, t := range f.l[i] {
		x[t.at] = arith.SubMod(x[t.at], arith.MulMod(t.x, c, f.p), f.p)
	}
}
