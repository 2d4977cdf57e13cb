package curves

import (
	"context"
	"fmt"
	"math/big"
	"math/bits"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/internal/algebra/intmat"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/intersect"
	"github.com/zariski-chambers/zariski/intersect/lattice"
)

func generation(t testing.TB, m *intersect.Matrix, characteristic uint64) *Generation {
	g, err := Surface{Matrix: m, Characteristic: characteristic}.Generation(t.Context())
	require.NoError(t, err)
	return g
}

// hermitianLines returns the 112 lines of the Fermat quartic in characteristic
// 3. They are the totally isotropic planes of the hermitian form on F_9^4.
func hermitianLines(t testing.TB) *intersect.Matrix {
	var points [][8]int // x_k = p[2k] + p[2k+1]·i, and the first that is not 0 is 1
	orthogonal := func(p, q [8]int) bool {
		re, im := 0, 0
		for k := 0; k < 8; k += 2 {
			re, im = re+p[k]*q[k]+p[k+1]*q[k+1], im+p[k+1]*q[k]-p[k]*q[k+1]
		}
		return re%3 == 0 && im%3 == 0
	}
	for code := 1; code < 6561; code++ {
		var p [8]int
		for k, rest := 0, code; k < 8; k, rest = k+1, rest/3 {
			p[k] = rest % 3
		}
		if k := slices.IndexFunc(p[:], func(x int) bool { return x != 0 }); k%2 == 0 && p[k] == 1 && p[k+1] == 0 && orthogonal(p, p) {
			points = append(points, p)
		}
	}
	var lines []*big.Int // sets of points
	for i, p := range points {
		for _, q := range points[:i] {
			if !orthogonal(p, q) {
				continue
			}
			line := new(big.Int)
			for k, r := range points {
				if orthogonal(p, r) && orthogonal(q, r) {
					line.SetBit(line, k, 1)
				}
			}
			lines = append(lines, line)
		}
	}
	slices.SortFunc(lines, (*big.Int).Cmp)
	lines = slices.CompactFunc(lines, func(a, b *big.Int) bool { return a.Cmp(b) == 0 })
	require.Len(t, lines, 112)
	rows := make([][]int64, len(lines))
	for i, a := range lines {
		for _, b := range lines {
			rows[i] = append(rows[i], int64(new(big.Int).And(a, b).Sign()))
		}
		rows[i][i] = -2
	}
	return fromInts(t, rows)
}

func TestLinesGenerate(t *testing.T) {
	m := linesOf(t, schur)
	for _, c := range []struct {
		lines          *intersect.Matrix
		characteristic uint64
		verdict        lattice.Verdict
		reason         string
	}{
		{m, 0, lattice.Proved, "(3 in all)"},
		{linesOf(t, fermat), 0, lattice.Proved, "(3 in all)"},
		{hermitianLines(t), 3, lattice.Proved, "no even overlattice"},
		{m, 5, lattice.Undecided, "as large as 22"},
		{selected(t, m, first(16)), 0, lattice.Undecided, "rank 10"},
		{selected(t, m, first(1)), 0, lattice.Refuted, "plane section"},
		{linesOf(t, "x*y*(x-y)*(x-3*y)"), 0, lattice.Refuted, "needs 5 generators"},
		{linesOf(t, "x*y*(x-y)*(x-3*y)"), 7, lattice.Refuted, "Picard number is even"},
	} {
		g := generation(t, c.lines, c.characteristic)
		assert.Equal(t, c.verdict, g.Verdict, g.Reason)
		assert.Contains(t, g.Reason, c.reason)
		assert.Empty(t, g.Remaining)
	}
	_, err := Surface{Matrix: selected(t, m, first(63))}.Generation(t.Context())
	assert.ErrorContains(t, err, "not all the lines")
	_, err = Surface{Matrix: m, Characteristic: 4}.Generation(t.Context())
	assert.ErrorContains(t, err, "neither 0 nor a prime")
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = Surface{Matrix: m}.Generation(ctx)
	assert.ErrorIs(t, err, context.Canceled)
}

func TestHermitianQuartic(t *testing.T) {
	m := hermitianLines(t)
	q, err := Surface{Matrix: m, Characteristic: 3}.Curves(t.Context(), 2)
	require.NoError(t, err)
	assert.Equal(t, m, q.Matrix) // a plane with two of its lines holds four
	_, err = Surface{Matrix: m, Characteristic: 5}.Curves(t.Context(), 2)
	assert.ErrorContains(t, err, "at most 64 lines")
}

// Generators in place of a basis give the same classes.
func TestWithoutABasis(t *testing.T) {
	m := linesOf(t, fermat)
	s, err := Surface{Matrix: m}.span(t.Context())
	require.NoError(t, err)
	ns, err := s.generatedBy(t.Context(), first(48))
	require.NoError(t, err)
	require.NoError(t, ns.checkEmbedding(t.Context(), s))
	lines := plainCurves(t.Context(), ns, 1, nil)
	conics, fits := ns.asHyperbolic().newSearch(t.Context(), lines).curves(t.Context(), 2, lines, MaxCurves)
	require.True(t, fits)
	meetings := list.Map(conics, func(x []int64) []int64 { return ns.meetings(ns.class(x)) })
	assert.ElementsMatch(t, rowsOf(onQuartic(t, m, 2).Matrix, first(368)[48:], 48), meetings)
	for i, x := range conics {
		require.EqualValues(t, -2, intmat.DotWords(ns.class(x), list.Pick(meetings[i], ns.basis)))
	}
}

// requireEvenOverlattices checks the glue against the lattice that it spans with the lines.
func requireEvenOverlattices(t *testing.T, lines *intersect.Matrix, list []Overlattice, discriminant int64) {
	for _, over := range list {
		var classes [][]*big.Rat
		for i := range lines.Size() {
			classes = append(classes, rationals(make([]int64, lines.Size())))
			classes[i][i].SetInt64(1)
		}
		glue := rationals(over.Glue)
		for _, x := range glue {
			x.Quo(x, big.NewRat(over.Index, 1))
		}
		m, err := FromClasses(lines, append(classes, glue), nil)
		require.NoError(t, err)
		larger, err := lattice.Of(t.Context(), m, lattice.Options{})
		require.NoError(t, err)
		require.Equal(t, fmt.Sprint(true, discriminant, discriminant), fmt.Sprint(larger.Even, larger.Discriminant, over.Discriminant))
	}
}

// Each graph has 20 independent lines, given by the rows below the diagonal. PARI's
// qfminim finds the same overlattices free of the three kinds of classes.
func TestOverlatticesInRank20(t *testing.T) {
	for _, c := range []struct {
		graph, reason string
		verdict       lattice.Verdict
		remaining     int
		discriminant  int64
	}{
		{`1 11 111 0010 01000 010000 1000000 01000000 000100000 1000010000 10000110000 100000000000 0001001100001
			00010000000000 000100000001000 0010000000000000 01000001000110101 100000000000000000 1000000000000010000`,
			"2 of the 2 even overlattices", lattice.Undecided, 2, -2847},
		{`1 11 111 0001 00100 100001 0010000 10001001 100000000 0010001000 01000100000 000100100000 1000010100000
			01000000000001 000100000000000 0001010000000000 01000000000000000 100000000000000000 0100000000000000000`,
			"needs 4 generators", lattice.Refuted, 3, -2400},
	} {
		rows := make([][]int64, 20)
		for i, below := range append([]string{""}, strings.Fields(c.graph)...) {
			rows[i] = make([]int64, len(rows))
			rows[i][i] = -2
			for j, digit := range below {
				rows[i][j], rows[j][i] = int64(digit-'0'), int64(digit-'0')
			}
		}
		g := generation(t, fromInts(t, rows), 0)
		assert.Equal(t, c.verdict, g.Verdict)
		assert.Contains(t, g.Reason, c.reason)
		assert.Len(t, g.Remaining, c.remaining)
		requireEvenOverlattices(t, fromInts(t, rows), g.Remaining, c.discriminant)
	}
}

// The 32 lines of this quartic of Picard number 19 span a sublattice of finite
// index, so some overlattices must remain.
func TestRemainingOverlattices(t *testing.T) {
	s, err := Surface{Matrix: linesOf(t, "x*y*(x-y)*(x-3*y)")}.span(t.Context())
	require.NoError(t, err)
	rows, l := s.rows, s.lattice
	ns, err := s.neronSeveri(t.Context())
	require.NoError(t, err)
	count, remaining := ns.overlattices(t.Context(), l, Surface{}.lowKinds())
	require.NotEmpty(t, remaining)
	withoutBasis, err := s.generatedBy(t.Context(), first(len(rows)))
	require.NoError(t, err)
	again, others := withoutBasis.overlattices(t.Context(), l, Surface{}.lowKinds())
	assert.Equal(t, [2]int{count, len(remaining)}, [2]int{again, len(others)})
	requireEvenOverlattices(t, fromInts(t, rows), slices.Concat(remaining, others), 128)
	// In a Gray code, run through all sums v of the basis, and count the even v/2.
	products, square, even := make([]int64, len(rows)), int64(0), 0
	for code := uint(1); code < 1<<len(ns.basis); code++ {
		k := bits.TrailingZeros(code)
		sign, b := 2*int64((code^code>>1)>>k&1)-1, ns.basis[k]
		square += 2*sign*products[b] - 2
		var odd int64
		for i, x := range rows[b] {
			products[i] += sign * x
			odd |= products[i] & 1
		}
		if odd == 0 && square%8 == 0 {
			even++
		}
	}
	assert.Equal(t, even, count)
}

func BenchmarkLinesGenerate(b *testing.B) {
	for name, form := range map[string]string{"schur": schur, "fermat": fermat} {
		b.Run(name, func(b *testing.B) {
			m := linesOf(b, form)
			for b.Loop() {
				generation(b, m, 0)
			}
		})
	}
}
