package lattice

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"os/exec"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/testenv"
	"github.com/zariski-chambers/zariski/intersect"
	"github.com/zariski-chambers/zariski/intersect/lattice/internal/padic"
)

func compare(t testing.TB, a, b *Lattice) Comparison {
	c, err := a.Isometric(t.Context(), b)
	require.NoError(t, err)
	return c
}

// d16Plus is D16 with a glue vector of square −4, in 17 generators.
func d16Plus() form {
	f := sum(tree(16, 1), diagonal(-4))
	f[0][16], f[16][0] = 1, 1
	return f
}

func TestKnownIsometries(t *testing.T) {
	random := rand.New(rand.NewPCG(21, 22))
	for _, c := range []struct {
		a, b    form
		verdict Verdict
		reason  string
	}{
		{sum(planeU, tree(8, 1)), sum(planeU.times(2), e8), Proved, "Nikulin"},
		{sum(planeU, tree(8, 1)), sum(planeU, tree(7, 2), diagonal(-2)), Refuted, "at the prime 2: 1^8 2^2 against 1^8 [2^2]_0"},
		{sum(planeU, e8, e8), sum(planeU, d16Plus()), Proved, "Nikulin"},
		{sum(diagonal(1), e8), diagonal(1, -1, -1, -1, -1, -1, -1, -1, -1), Proved, "Eichler"},
		{sum(planeU, e8).times(2), sum(planeU, e8).times(2), Proved, "Eichler"},
		{planeU, diagonal(1, -1), Refuted, "the parities differ: even against odd"},
		{planeU, diagonal(1), Refuted, "the ranks differ: 2 against 1"},
		{planeU, planeV, Refuted, "signatures"},
		{planeU, planeU.times(2), Refuted, "discriminants"},
		{diagonal(1, 3, 3), diagonal(1, 1, 9), Refuted, "groups differ: (3^2) against (9)"},
		{diagonal(1, 5, -1), diagonal(1, -5, 1), Proved, "Eichler"},
		{diagonal(1, 15), diagonal(3, 5), Refuted, "at the prime"},
		{diagonal(7), form{{28, 42}, {42, 63}}, Proved, "rank at most 1"},
		{planeU, planeU, Proved, "Gauss"},
		{form{{2, 1}, {1, 12}}, form{{4, 1}, {1, 6}}, Refuted, "same genus, but"},
		{diagonal(1, -82), diagonal(2, -41), Refuted, "same genus, but the binary"},
		{sum(e8, diagonal(-1)), diagonal(-1, -1, -1, -1, -1, -1, -1, -1, -1), Refuted, "same genus, but the numbers"},
		{d16Plus(), d16Plus(), Proved, "found and checked"},
		{sum(e8, tree(8, 1), diagonal(-1000)), sum(tree(8, 1), diagonal(-1000), e8), Proved, "found and checked"},
		{diagonal(-1, 64, 2), diagonal(-1, 64, 2), Proved, "found and checked"},
	} {
		got := compare(t, c.a.lattice(t), of(t, c.b.scrambled(t, random, 1)))
		assert.Equal(t, c.verdict, got.Verdict, got.Reason)
		assert.Contains(t, got.Reason, c.reason)
	}
	assert.Contains(t, compare(t, tree(200, 198).lattice(t), tree(200, 0).lattice(t)).Reason, "Witt")
	assert.Equal(t, Comparison{Proved, "the Gram matrices are equal"}, compare(t, hardForm(t, 3), hardForm(t, 3)))
}

// Conway and Sloane's two classes of determinant −128, and Witt's of rank 16.
func TestOneGenusIsNotEnough(t *testing.T) {
	for _, pair := range [][2]form{{diagonal(-1, 64, 2), sum(form{{-9, 1}, {1, 7}}, diagonal(2))}, {sum(e8, e8), d16Plus()}} {
		a, b := pair[0].lattice(t), pair[1].lattice(t)
		require.Equal(t, genusOf(t, a), genusOf(t, b))
		assert.Positive(t, spinorGenera(t, a)+a.Rank/16)
		assert.False(t, halt.Within(func() { a.search(halt.NewQuota(t.Context(), searchSteps/50), b) }))
	}
}

func spinorGenera(t *testing.T, l *Lattice) int {
	primes, _ := l.primes(t.Context())
	symbols := l.symbols(t.Context(), primes)
	k := padic.SpinorGenera(t.Context(), symbols, l.definite())
	return k
}

func TestSpinorGenera(t *testing.T) {
	assert.Equal(t, 1, spinorGenera(t, sum(planeV, diagonal(18)).lattice(t)))
	assert.Equal(t, 1, spinorGenera(t, diagonal(1, 1, 16).lattice(t)))
	assert.Equal(t, 2, spinorGenera(t, diagonal(1, 20, 400).lattice(t)))
	assert.Equal(t, 1, spinorGenera(t, diagonal(-1, 64, 2).lattice(t)))
}

func randomSymmetric(random *rand.Rand, n int, size, shift int64) form {
	f := diagonal(make([]int64, n)...)
	for i := range f {
		for j := range i + 1 {
			f[i][j] = random.Int64N(2*size+1) - size
			f[j][i] = f[i][j]
		}
		f[i][i] += shift
	}
	return f
}

// Where a theorem leaves one class, the search finds an isometry. And there is
// one class if the discriminant is below 128 (Conway and Sloane, Theorem 21).
func TestTheoremsAgainstSearch(t *testing.T) {
	random := rand.New(rand.NewPCG(23, 24))
	first, pairs := map[string]*Lattice{}, 0
	for range 600 {
		l := randomSymmetric(random, 3, 3, 0).times(1 + random.Int64N(2)).lattice(t)
		if l.definite() || l.Rank < 3 {
			continue
		}
		require.True(t, l.Discriminant.BitLen() > 7 || spinorGenera(t, l) == 0)
		key := fmt.Sprint(l.Signature, genusOf(t, l).text())
		if first[key] == nil {
			first[key] = l
		} else if spinorGenera(t, l) == 0 {
			isometric, _ := l.search(halt.NewQuota(t.Context(), searchSteps), first[key])
			require.True(t, isometric)
			pairs++
		}
	}
	assert.Greater(t, pairs, 200)
}

// sameGenusPairs returns random lattices that pass a test, in pairs of one genus.
func sameGenusPairs(t *testing.T, count int, draw func() form, keep func(*Lattice) bool) (pairs [][2]*Lattice) {
	last := map[string]*Lattice{}
	for len(pairs) < count {
		f := draw()
		if l := f.lattice(t); l.Rank == len(f) && keep(l) {
			key := fmt.Sprint(l.Signature, genusOf(t, l).text())
			if last[key] != nil {
				pairs = append(pairs, [2]*Lattice{l, last[key]})
			}
			last[key] = l
		}
	}
	return pairs
}

func gpMatrix(m *intersect.Matrix) string {
	var rows []string
	for _, row := range rationalRows(m) {
		rows = append(rows, strings.ReplaceAll(strings.Trim(fmt.Sprint(row), "[]"), " ", ","))
	}
	return "[" + strings.Join(rows, ";") + "]"
}

func TestIsometryAgainstPARI(t *testing.T) {
	command := exec.CommandContext(t.Context(), testenv.Tool(t, "gp"), "-q", "-f")
	random := rand.New(rand.NewPCG(25, 26))
	// Indefinite binary forms are isometric if they or a mirror image are in one
	// cycle. PARI has no cycles for square discriminants.
	script := `form(M, s) = qfbred(Qfb(M[1,1], 2*s*M[1,2], M[2,2]));
		cycle(f, g) = my(h = f); until(h == f, if(h == g, return(1)); h = qfbred(h, 1)); 0;
		same(A, B) = if(matdet(A) < 0, cycle(form(A, 1), form(B, 1)) || cycle(form(A, 1), form(B, -1)), qfisom(A, B) != 0);
	`
	pairs := sameGenusPairs(t, 400, func() form { return randomSymmetric(random, 2+random.IntN(4), 2, 5) },
		func(l *Lattice) bool { return l.Signature.Negative == 0 })
	pairs = append(pairs, sameGenusPairs(t, 600, func() form { return randomSymmetric(random, 2, 30, 0) }, func(l *Lattice) bool {
		d := new(big.Int).Abs(l.Discriminant)
		return !l.definite() && arith.Power(new(big.Int).Sqrt(d), 2).Cmp(d) != 0
	})...)
	ours := ""
	for _, pair := range pairs {
		script += fmt.Sprintf("print1(same(%s, %s));\n", gpMatrix(pair[0].matrix), gpMatrix(pair[1].matrix))
		ours += map[Verdict]string{Proved: "1", Refuted: "0", Undecided: "?"}[compare(t, pair[0], pair[1]).Verdict]
	}
	command.Stdin = strings.NewReader(script)
	output, err := command.CombinedOutput()
	require.NoError(t, err)
	assert.Equal(t, strings.Join(strings.Fields(string(output)), ""), ours)
	assert.Greater(t, min(strings.Count(ours[:400], "0"), strings.Count(ours[:400], "1"), strings.Count(ours[400:], "0")), 10)
}

// The forms [0, s, c] and [0, s, c′] are isometric for c = 2k, c′ = 2k′ coprime
// to the odd prime s exactly when k′ is k or its inverse modulo s.
func TestIsotropicPlanes(t *testing.T) {
	random := rand.New(rand.NewPCG(27, 28))
	const s = 13
	for k := int64(1); k < s; k++ {
		for other := int64(1); other < s; other++ {
			c := compare(t, form{{0, s}, {s, 2 * k}}.lattice(t), of(t, form{{0, s}, {s, 2 * other}}.scrambled(t, random, 0)))
			require.Equal(t, map[bool]Verdict{true: Proved, false: Refuted}[k == other || k*other%s == 1], c.Verdict)
		}
	}
}

func TestScrambledLatticesAreNeverRefuted(t *testing.T) {
	random := rand.New(rand.NewPCG(29, 30))
	for range 150 {
		f := randomSymmetric(random, 2+random.IntN(6), 2, 6*random.Int64N(3)-6)
		c := compare(t, f.lattice(t), of(t, f.scrambled(t, random, random.IntN(3))))
		require.Equal(t, Proved, c.Verdict, "%v: %s", f, c.Reason)
	}
}
