package lattice

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/zariski-chambers/zariski/internal/arith"
	"github.com/zariski-chambers/zariski/intersect"
)

// A pivot is one vector of a frame: a curve, or, where every curve left has
// square 0, the sum of a curve and a partner that it meets. The partner is
// then the next pivot, so the pivots span the same group as their curves.
type pivot struct {
	curve, partner int
}

const noPartner = -1

// An ldl is a factorisation G = L·D·Lᵀ modulo a prime, built one pivot at a
// time. What the pivots so far leave of G is its Schur complement. Entries of
// that are computed only on demand, each as one dot product, which needs no
// reduction of the single terms.
type ldl struct {
	m        *intersect.Matrix
	p        uint64
	pivots   []pivot
	d        []uint64   // the diagonal of D, by pivot
	l        [][]uint64 // the rows of L, by curve; a pivot's row ends before its 1
	rest     []int      // the curves that are not pivots, ascending
	diagonal []uint64   // the diagonal of the Schur complement, by curve
	null     []bool     // curves known to have a zero row in the Schur complement
	scaled   []uint64   // scratch: a row of L·D
	column   []uint64   // scratch: a column of the Schur complement, by curve
}

func newLDL(m *intersect.Matrix) *ldl {
	n := m.Size()
	return &ldl{m: m, l: make([][]uint64, n), diagonal: make([]uint64, n), null: make([]bool, n), column: make([]uint64, n)}
}

// reset starts again modulo p, keeping the memory.
func (f *ldl) reset(p uint64) {
	f.p, f.pivots, f.d, f.rest = p, f.pivots[:0], f.d[:0], f.rest[:0]
	for i := range f.l {
		f.l[i], f.diagonal[i], f.null[i] = f.l[i][:0], residue(f.m, i, i, p), false
		f.rest = append(f.rest, i)
	}
}

// discover factorises modulo p, taking the first possible pivot each time.
func (f *ldl) discover(ctx context.Context, p uint64) error {
	f.reset(p)
	for {
		if err := ctx.Err(); err != nil {
			return err
		}
		if k := slices.IndexFunc(f.rest, func(i int) bool { return f.diagonal[i] != 0 }); k >= 0 {
			f.eliminate(pivot{f.rest[k], noPartner})
			continue
		}
		i, j, found := f.nonzeroEntry()
		if !found {
			return nil
		}
		// The Schur complement on i and j is [0 b; b 0]. The two pivots are 2b
		// and −b/2, which are not 0 since p is odd.
		f.eliminate(pivot{i, j})
		f.eliminate(pivot{j, noPartner})
	}
}

// replay factorises modulo p with the given pivots. It reports false if one
// of them vanishes modulo p.
func (f *ldl) replay(ctx context.Context, p uint64, pivots []pivot) (bool, error) {
	f.reset(p)
	for _, v := range pivots {
		if err := ctx.Err(); err != nil {
			return false, err
		}
		if !f.eliminate(v) {
			return false, nil
		}
	}
	return true, nil
}

// eliminate adds a column to L, unless the pivot vanishes.
func (f *ldl) eliminate(v pivot) bool {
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
func (f *ldl) addColumn(j int, rows []int) {
	f.scaled = f.scaled[:0]
	for k, x := range f.l[j] {
		f.scaled = append(f.scaled, arith.MulMod(x, f.d[k], f.p))
	}
	for _, i := range rows {
		x := arith.SubMod(residue(f.m, j, i, f.p), dotMod(f.l[i], f.scaled, f.p), f.p)
		f.column[i] = arith.AddMod(f.column[i], x, f.p)
	}
}

// nonzeroEntry finds an entry of the Schur complement that is not 0. If there
// is none, the rank modulo p is the number of pivots.
func (f *ldl) nonzeroEntry() (i, j int, found bool) {
	for k, i := range f.rest {
		if f.null[i] { // later pivots leave a zero row as it is
			continue
		}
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

// minors returns the residues of a frame's leading minors and probes.
func (f *ldl) minors() []uint64 {
	minors, product := []uint64{1}, uint64(1)
	for _, d := range f.d {
		product = arith.MulMod(product, d, f.p)
		minors = append(minors, product)
	}
	if len(f.d) == 0 {
		return minors
	}
	// With L₀ the rows of the pivots, curve i has the coordinates x = L₀⁻ᵀ·l[i].
	// So its last is that of l[i], and u·x = l[i]·L₀⁻¹u.
	weights := rand.New(rand.NewPCG(1, 1)) // the same u modulo every prime
	var solved []uint64
	for _, v := range f.pivots {
		u := weights.Uint64N(1<<weightBits) % f.p
		solved = append(solved, arith.SubMod(u, dotMod(f.l[v.curve], solved, f.p), f.p))
	}
	for _, i := range f.rest {
		last, mixed := f.l[i][len(f.d)-1], dotMod(f.l[i], solved, f.p)
		minors = append(minors, arith.MulMod(product, last, f.p), arith.MulMod(product, mixed, f.p))
	}
	return minors
}

// coordinates returns, for each curve of f.rest in turn, its coordinates in
// the curves of the pivots, multiplied by scale.
func (f *ldl) coordinates(scale uint64) []uint64 {
	r := len(f.pivots)
	all := make([]uint64, 0, r*len(f.rest))
	for _, i := range f.rest {
		for _, x := range f.l[i] {
			all = append(all, arith.MulMod(x, scale, f.p))
		}
		x := all[len(all)-r:]
		for k, v := range slices.Backward(f.pivots) { // back substitution in Lᵀ
			subMultiple(x[:k], f.l[v.curve], x[k], f.p)
			if v.partner != noPartner {
				x[k+1] = arith.AddMod(x[k+1], x[k], f.p)
			}
		}
	}
	return all
}
