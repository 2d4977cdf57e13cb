package count

import (
	"context"
	"math"
	"math/big"
	"time"

	"github.com/zariski-chambers/zariski/count/internal/bareiss"
	"github.com/zariski-chambers/zariski/count/internal/bysize"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
)

// The two reference algorithms share the backtracking of [BS, Algorithm 1.3],
// and differ in how they decide that a set is definite.

// A tester holds an index set S of a symmetric matrix A.
type tester interface {
	// grow adds k, which is larger than all of S.
	grow(k int)
	// shrink removes the largest element of S.
	shrink()
	// isPosDef reports whether A_S is positive definite, given that it is so
	// without its last row and column.
	isPosDef() bool
}

// countByReference returns the numbers of definite sets of up to limit rows.
func countByReference(form *positiveForm, limit int, opts Options) []*big.Int {
	ctx, n := form.ctx, form.size
	a := list.Of(n, func(i int) []bareiss.Int {
		halt.Check(ctx)
		return list.Of(n, func(j int) bareiss.Int { return form.entry(i, j) })
	})
	var t tester = &incremental{a: a, b: squareMatrix(ctx, limit), t: squareMatrix(ctx, limit)}
	if opts.Algorithm == Determinant {
		t = &fromScratch{a: a, b: squareMatrix(ctx, limit)}
	}

	counts := make([]uint64, limit+1) // each grows by 1, so it cannot wrap around
	counts[0] = 1
	var set []int
	reported := time.Now()
	for k, tests := 0, 0; k < n || len(set) > 0; k, tests = k+1, tests+1 {
		halt.Check(ctx)
		if tests%256 == 0 && opts.Progress != nil && time.Since(reported) > 100*time.Millisecond {
			opts.Progress(Progress{Done: passed(set)})
			reported = time.Now()
		}
		if k == n || len(set) == limit {
			k, set = set[len(set)-1], set[:len(set)-1]
			t.shrink()
		} else if t.grow(k); t.isPosDef() {
			set = append(set, k)
			counts[len(set)]++
		} else {
			t.shrink()
		}
	}
	return bysize.FromWords(counts)
}

// passed guesses the share of the definite sets that come before the given one
// in lexicographic order, as if each row were in a quarter of them.
func passed(set []int) float64 {
	share, within, next := 0.0, 1.0, 0
	for _, k := range set {
		skipped := math.Pow(0.75, float64(k-next))
		share, within, next = share+within*(1-skipped), within*skipped/4, k+1
	}
	return share
}

func squareMatrix(ctx context.Context, n int) [][]bareiss.Int {
	return list.Of(n, func(int) []bareiss.Int {
		halt.Check(ctx)
		return make([]bareiss.Int, n)
	})
}

// incremental is the tester of [BS], with O(|S|²) steps a set. It keeps
// B = T·A_S in Bareiss form, with T lower triangular.
type incremental struct {
	a, b, t [][]bareiss.Int
	set     []int
}

func (p *incremental) grow(k int) {
	s := len(p.set)          // the new row and column
	p.set = append(p.set, k) // (G1)
	b, t, one := p.b, p.t, bareiss.NewInt(1)
	for j, index := range p.set { // (G2)
		b[s][j], t[s][j], t[j][s] = p.a[k][index], bareiss.Int{}, bareiss.Int{}
	}
	t[s][s] = one
	for i := range s { // (G3): the last column is T times that of A_S
		b[i][s] = bareiss.Int{}
		for j, index := range p.set[:i+1] {
			b[i][s] = b[i][s].Add(t[i][j].Mul(p.a[index][k]))
		}
	}
	d := one
	for i := range s { // (G4): clear the last row
		for j := i + 1; j <= s; j++ {
			b[s][j] = bareiss.Step(b[s][j], b[i][i], b[i][j], b[s][i], d)
		}
		for j := 0; j <= s; j++ {
			t[s][j] = bareiss.Step(t[s][j], b[i][i], t[i][j], b[s][i], d)
		}
		b[s][i], d = bareiss.Int{}, b[i][i]
	}
}

func (p *incremental) shrink() { p.set = p.set[:len(p.set)-1] }

// isPosDef reads the determinant off the last diagonal entry of B.
func (p *incremental) isPosDef() bool { return p.b[len(p.set)-1][len(p.set)-1].Positive() }

// fromScratch is the tester of [BFN], with O(|S|³) steps a set.
type fromScratch struct {
	a, b [][]bareiss.Int
	set  []int
}

func (p *fromScratch) grow(k int) { p.set = append(p.set, k) }

func (p *fromScratch) shrink() { p.set = p.set[:len(p.set)-1] }

// isPosDef computes the determinant by Bareiss elimination. The pivots are the
// smaller leading minors, which are positive, so no rows need be swapped.
func (p *fromScratch) isPosDef() bool {
	s, b := len(p.set), p.b
	for i, row := range p.set {
		for j, column := range p.set {
			b[i][j] = p.a[row][column]
		}
	}
	d := bareiss.NewInt(1)
	for k := range s - 1 {
		for i := k + 1; i < s; i++ {
			for j := k + 1; j < s; j++ {
				b[i][j] = bareiss.Step(b[k][k], b[i][j], b[i][k], b[k][j], d)
			}
		}
		d = b[k][k]
	}
	return b[s-1][s-1].Positive()
}
