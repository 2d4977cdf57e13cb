package lattice

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/internal/halt"
)

// A pivot is one vector of a frame: a curve, or the sum of a curve and a
// partner that it meets, if both have square 0. The partner is then the next
// pivot, so the pivots span the same group as their curves.
type pivot struct {
	curve, partner int
}

const noPartner = -1

// An ldl is a factorisation G = L·D·Lᵀ modulo a prime, built one pivot at a
// time. What the pivots so far leave of G is its Schur complement. A pivot's
// row of L ends before its 1.
type ldl interface {
	state() *factors
	// reset starts again modulo p, keeping the memory.
	reset(p uint64)
	// discover factorises modulo p, with pivots of its own choice.
	discover(ctx context.Context, p uint64)
	// eliminate adds a column to L, unless the pivot vanishes.
	eliminate(v pivot) bool
	// exhausted reports whether the Schur complement is 0.
	exhausted(ctx context.Context) bool
	// dotRow returns the product of x with the row of curve i in L.
	dotRow(i int, x []uint64) uint64
	// subtractRow subtracts c times that row from x.
	subtractRow(x []uint64, i int, c uint64)
}

// factors is what every ldl holds.
type factors struct {
	p      uint64
	pivots []pivot
	d      []uint64 // the diagonal of D, by pivot
}

func (f *factors) state() *factors { return f }

func newLDL(b *block) ldl {
	if b.sparse != nil {
		return newSparseLDL(b)
	}
	return newDenseLDL(b)
}

// replay factorises modulo p with the given pivots. It reports false if one
// of them vanishes modulo p.
func replay(ctx context.Context, f ldl, p uint64, pivots []pivot) bool {
	f.reset(p)
	for _, v := range pivots {
		halt.Check(ctx)
		if !f.eliminate(v) {
			return false
		}
	}
	return true
}

// residues returns those of the numbers that make up a frame: the minors of
// the clusters, the last two leading minors, and the probes.
func (fr *frame) residues(f ldl) []uint64 {
	p, d, r := f.state().p, f.state().d, fr.rank()
	all, previous, determinant := slices.Clone(d), uint64(1), uint64(1)
	for k, parent := range fr.parents {
		previous, determinant = determinant, arith.MulMod(determinant, d[k], p)
		if parent < r {
			all[parent] = arith.MulMod(all[parent], all[k], p)
		}
	}
	all = append(all, previous, determinant)
	if r == 0 || len(fr.outside) == 0 {
		return all
	}
	// With L₀ the rows of the pivots, curve i has the coordinates x = L₀⁻ᵀ·l[i].
	// So its last is that of l[i], and u·x = l[i]·L₀⁻¹u.
	weights := rand.New(rand.NewPCG(1, 1)) // the same u modulo every prime
	last, solved := make([]uint64, r), make([]uint64, r)
	last[r-1] = 1
	for k, v := range fr.pivots {
		solved[k] = arith.SubMod(weights.Uint64N(1<<weightBits)%p, f.dotRow(v.curve, solved), p)
	}
	for _, i := range fr.outside {
		all = append(all, arith.MulMod(determinant, f.dotRow(i, last), p), arith.MulMod(determinant, f.dotRow(i, solved), p))
	}
	return all
}

// coordinates sets x to those of curve i in the curves of the pivots,
// multiplied by scale.
func coordinates(x []uint64, f ldl, i int, scale uint64) {
	p := f.state().p
	clear(x)
	f.subtractRow(x, i, arith.SubMod(0, scale, p))
	for k, v := range slices.Backward(f.state().pivots) { // back substitution in Lᵀ
		if x[k] == 0 {
			continue
		}
		f.subtractRow(x, v.curve, x[k])
		if v.partner != noPartner {
			x[k+1] = arith.AddMod(x[k+1], x[k], p)
		}
	}
}
