package lattice

import (
	"context"
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/internal/halt"
)

// A denseLDL computes entries of the Schur complement only on demand, each as
// one dot product, which needs no reduction of the single terms.
type denseLDL struct {
	factors
	b        *block
	l        [][]uint64 // the rows of L, by curve
	rest     []int      // the curves that are not pivots, ascending
	diagonal []uint64   // the diagonal of the Schur complement, by curve
	null     []bool     // curves known to have a zero row in the Schur complement
	scaled   []uint64   // scratch: a row of L·D
	column   []uint64   // scratch: a column of the Schur complement, by curve
}

func newDenseLDL(b *block) *denseLDL {
	n := b.size()
	return &denseLDL{b: b, l: make([][]uint64, n), diagonal: make([]uint64, n), null: make([]bool, n), column: make([]uint64, n)}
}

func (f *denseLDL) reset(p uint64) {
	f.p, f.pivots, f.d, f.rest = p, f.pivots[:0], f.d[:0], f.rest[:0]
	for i := range f.l {
		f.l[i], f.diagonal[i], f.null[i] = f.l[i][:0], f.b.residue(i, i, p), false
		f.rest = append(f.rest, i)
	}
}

// discover takes the first possible pivot each time.
func (f *denseLDL) discover(ctx context.Context, p uint64) {
	f.reset(p)
	for {
		halt.Check(ctx)
		if k := slices.IndexFunc(f.rest, func(i int) bool { return f.diagonal[i] != 0 }); k >= 0 {
			f.eliminate(pivot{f.rest[k], noPartner})
			continue
		}
		i, j, found := f.nonzeroEntry(ctx)
		if !found {
			return
		}
		// The Schur complement on i and j is [0 b; b 0]. The two pivots are 2b
		// and −b/2, which are not 0 since p is odd.
		f.eliminate(pivot{i, j})
		f.eliminate(pivot{j, noPartner})
	}
}

func (f *denseLDL) eliminate(v pivot) bool {
	for _, i := range f.rest {
		f.column[i] = 0
	}
	f.addColumn(v.curve, f.rest)
	d := f.column[v.curve]
	if v.partner != noPartner {
		f.addColumn(v.partner, f.rest)
		d = arith.AddMod(f.column[v.curve], f.column[v.partner], f.p)
		for k, x := range f.l[v.partner] {
			f.l[v.curve][k] = arith.AddMod(f.l[v.curve][k], x, f.p)
		}
	}
	if d == 0 {
		return false
	}
	f.pivots, f.d = append(f.pivots, v), append(f.d, d)
	f.rest = slices.DeleteFunc(f.rest, func(i int) bool { return i == v.curve })
	inverse := arith.InvMod(d, f.p)
	for _, i := range f.rest {
		x := arith.MulMod(f.column[i], inverse, f.p)
		f.l[i] = append(f.l[i], x)
		f.diagonal[i] = arith.SubMod(f.diagonal[i], arith.MulMod(x, f.column[i], f.p), f.p)
	}
	return true
}

// addColumn adds the given rows of column j of the Schur complement to f.column.
func (f *denseLDL) addColumn(j int, rows []int) {
	f.scaled = f.scaled[:0]
	for k, x := range f.l[j] {
		f.scaled = append(f.scaled, arith.MulMod(x, f.d[k], f.p))
	}
	for _, i := range rows {
		x := arith.SubMod(f.b.residue(j, i, f.p), arith.DotMod(f.l[i], f.scaled, f.p), f.p)
		f.column[i] = arith.AddMod(f.column[i], x, f.p)
	}
}

// nonzeroEntry finds an entry of the Schur complement that is not 0.
func (f *denseLDL) nonzeroEntry(ctx context.Context) (i, j int, found bool) {
	for k, i := range f.rest {
		if f.null[i] { // later pivots leave a zero row as it is
			continue
		}
		halt.Check(ctx)
		clear(f.column)
		f.addColumn(i, f.rest[k:])
		for _, j := range f.rest[k:] {
			if f.column[j] != 0 {
				return i, j, true
			}
		}
		f.null[i] = true
	}
	return 0, 0, false
}

func (f *denseLDL) exhausted(ctx context.Context) bool {
	_, _, found := f.nonzeroEntry(ctx)
	return !found
}

func (f *denseLDL) dotRow(i int, x []uint64) uint64 { return arith.DotMod(f.l[i], x, f.p) }

func (f *denseLDL) subtractRow(x []uint64, i int, c uint64) {
	arith.AddMulMod(x, arith.SubMod(0, c, f.p), f.l[i], f.p)
}
