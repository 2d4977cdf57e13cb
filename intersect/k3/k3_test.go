package k3

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/internal/algebra/gram"
	"github.com/zariski-chambers/zariski/internal/algebra/intmat"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/internal/testenv"
	"github.com/zariski-chambers/zariski/intersect"
	"github.com/zariski-chambers/zariski/intersect/curves"
	"github.com/zariski-chambers/zariski/intersect/k3/internal/check"
	"github.com/zariski-chambers/zariski/intersect/lattice"
	"github.com/zariski-chambers/zariski/intersect/matrixfile"
)

func named(t testing.TB, name string) *intersect.Matrix {
	t.Helper()
	m, _, err := matrixfile.ParseLattice(name)
	require.NoError(t, err)
	return m
}

func spaceOf(m *intersect.Matrix) *space {
	return &space{gram.New(m.Size(), func(i, j int) *big.Int { return m.At(i, j).Num() }).Gram, halt.Unlimited(context.Background())}
}

// stirred returns the lattice in a random basis, with entries of about four digits.
func stirred(t testing.TB, name string, random *rand.Rand) *intersect.Matrix {
	t.Helper()
	m := named(t, name)
	b := gram.New(m.Size(), spaceOf(m).at)
	for b.Len() > 1 && b.At(0, 0).BitLen() < 12 {
		if i, j := random.IntN(b.Len()), random.IntN(b.Len()); i != j {
			b.Add(i, j, big.NewInt(2*random.Int64N(2)-1))
		}
	}
	m, err := intersect.New(list.Map(b.Gram, func(row vector) []*big.Rat {
		return list.Map(pointers(row), func(x *big.Int) *big.Rat { return new(big.Rat).SetInt(x) })
	}), nil)
	require.NoError(t, err)
	return m
}

func values(x []*big.Int) vector { return list.Map(x, func(a *big.Int) big.Int { return *a }) }

// answer returns the number of curves, or "infinite".
func answer(t *testing.T, m *intersect.Matrix) string {
	t.Helper()
	r, err := Find(t.Context(), m, nil)
	require.NoError(t, err)
	if r.Certificate != nil {
		return "infinite"
	}
	require.True(t, r.Complete)
	s := spaceOf(m)
	for _, c := range r.Classes {
		require.EqualValues(t, -2, s.dot(values(c), values(c)).Int64())
		require.GreaterOrEqual(t, s.dot(values(c), values(r.Nef)).Sign(), 0)
	}
	return fmt.Sprint(len(r.Classes))
}

// expect checks lines that have an answer and then lattices, up to a rank.
func expect(t *testing.T, text string, maxRank int) (lattices int) {
	t.Helper()
	random := rand.New(rand.NewPCG(1, 2))
	for line := range strings.Lines(text) {
		words := strings.Fields(line)
		for i := 1; i < len(words) && words[0] != "#"; i++ {
			if lattices++; named(t, words[i]).Size() <= maxRank {
				assert.Equal(t, words[0], answer(t, stirred(t, words[i], random)), words[i])
			}
		}
	}
	return lattices
}

// These values are from a separate program.
const others = `infinite U+<-4> <10>+2A1 [[-2,0,1],[0,-128,16],[1,16,-2]] <32>+D4 U+4A2 U+9A1 U+E8(2)
	infinite U+2E8+A2 U+2E8+[[-8,-4],[-4,-8]]
	0 <4> U(2) <2>+<-68> U(2)+<-4> U(2)+E8(2) U(3)+A2(3)
	1 U [[4,1],[1,-2]]
	2 [[4,2],[2,-2]] <2>+<-3242> [[2,1],[1,-2]]`

func known(t *testing.T, maxRank int) {
	t.Helper()
	text, err := os.ReadFile(testenv.Root(t) + "/docs/atlas/k3-lattices.txt")
	require.NoError(t, err)
	assert.Equal(t, 118, expect(t, string(text), maxRank))
	expect(t, others, maxRank)
}

func TestKnownLatticesOfLowRank(t *testing.T) { known(t, 8) }

func TestAllKnownLattices(t *testing.T) {
	testenv.Long(t)
	known(t, 20)
}

// The plain twin: each root in a box is taken to one of the curves by reflections in the curves,
// so no wall is missing. In particular there is no root in the box if there is no curve.
func TestEveryRootLeadsToACurve(t *testing.T) {
	random, answers := rand.New(rand.NewPCG(3, 4)), map[string]int{}
	for len(answers) < 6 || answers["2 0"] < 60 {
		n := 2 + random.IntN(2)
		rows := list.Of(n, func(int) []int64 { return make([]int64, n) })
		for i := range n {
			for j := range i + 1 {
				rows[i][j] = random.Int64N(9) - 4
				rows[j][i] = rows[i][j]
			}
			rows[i][i] *= 2
		}
		m, _ := intersect.FromInts(rows, nil)
		if signature, _ := lattice.SignatureOf(t.Context(), m); signature != (lattice.Signature{Positive: 1, Negative: n - 1}) {
			continue
		}
		r, err := Find(t.Context(), m, nil)
		require.NoError(t, err, rows)
		answers[fmt.Sprint(n, min(len(r.Classes), 3), map[bool]string{false: " infinite"}[r.Complete])]++
		s, walls := spaceOf(m), list.Map(r.Classes, values)
		for k := 0; k < 11*11*11 && r.Complete; k++ {
			x := intmat.FromInts([][]int64{{int64(k%11 - 5), int64(k/11%11 - 5), int64(k/121 - 5)}})[0][:n]
			if !is(s.dot(x, x), -2) || s.dot(x, values(r.Nef)).Sign() <= 0 {
				continue
			}
			for !slices.ContainsFunc(walls, func(w vector) bool { return compare(w, x) == 0 }) {
				i := slices.IndexFunc(walls, func(w vector) bool { return s.dot(w, x).Sign() < 0 })
				require.GreaterOrEqual(t, i, 0, rows)
				intmat.AddMultiple(x, s.dot(walls[i], x), walls[i])
			}
		}
	}
}

func TestTheChamberHoldsTheGivenClass(t *testing.T) {
	m := named(t, "U+2A1")
	s, h := spaceOf(m), pointers(intmat.FromInts([][]int64{{-50, -31, 17, -30}})[0])
	r, err := Find(t.Context(), m, h)
	require.NoError(t, err)
	require.Len(t, r.Classes, 5)
	for _, c := range r.Classes {
		assert.GreaterOrEqual(t, s.dot(values(c), values(h)).Sign(), 0)
	}
	_, err = Find(t.Context(), m, h[:3])
	require.ErrorContains(t, err, "needs 4 coordinates")
	_, err = Find(t.Context(), m, r.Classes[0])
	require.ErrorContains(t, err, "positive square, not -2")
}

// The curves of bounded degree come from another search, which must find the same ones.
func TestCurvesByDegreeAgreeWithTheWalk(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	for _, name := range []string{"<2>", "U", "[[4,2],[2,-2]]", "<6>+2A1", "<8>+3A1", "U(3)+2A2", "U+5A1", "U(2)+5A1", "U+E8"} {
		for bits := range 4 {
			m := stirred(t, name, random)
			s := spaceOf(m)
			basis := s.reduced(s.point(), s.point()).Vectors
			small := &space{gram.Of(t.Context(), basis, s.at).Gram, s.quota}
			points := &sampler{chamber: &chamber{space: small, centre: small.point(), random: random}}
			h := basis.Combine(points.randomPoint(bits / 2))
			all, err := Find(t.Context(), m, pointers(h))
			require.NoError(t, err)
			low, err := curves.Polarised(t.Context(), m, pointers(h), 8)
			require.NoError(t, err)
			want := slices.DeleteFunc(all.Classes, func(c []*big.Int) bool { return s.dot(h, values(c)).Int64() > 8 })
			write := func(c []*big.Int) string { return fmt.Sprint(c) }
			assert.ElementsMatch(t, list.Map(want, write), list.Map(list.Of(len(low.Classes), low.Class), write), name)
		}
	}
}

func TestRefusals(t *testing.T) {
	for name, cause := range map[string]string{
		"U+<-1>": "odd: basis vector 3 has square -1", "U+[[-2,2],[2,-2]]": "4 rows has rank 3",
		"2U": "has (2, 2)", "E8": "has (0, 8)",
	} {
		_, err := Find(t.Context(), named(t, name), nil)
		assert.ErrorContains(t, err, cause)
	}
}

// No congruence shows that this lattice has no root.
func TestUndecided(t *testing.T) {
	ctx, cancel := context.WithTimeout(t.Context(), 100*time.Millisecond)
	defer cancel()
	r, err := Find(ctx, named(t, "[[18,-2,0],[-2,-14,0],[0,0,-4]]"), nil)
	require.ErrorIs(t, err, context.DeadlineExceeded)
	assert.False(t, r.Complete)
	assert.Nil(t, r.Certificate)
}

func TestLatticesOfNoComplexSurface(t *testing.T) {
	for name, cause := range map[string]string{
		"U+10A1": "", "U(2)+9A1": "", "U+E8(2)+E8": "8 generators", "U+3E8": "rank is 26",
		"U+E8+4A2": "", "U+E8+E6+2A2": "3 generators", "U(3)+E8+2A2(3)": "", "U+6A2": "", "U+E8+2D4": "",
	} {
		o, err := examine(t.Context(), named(t, name))
		require.NoError(t, err)
		assert.Equal(t, cause == "", o.Embedding == "", name)
		assert.Contains(t, o.Embedding, cause)
	}
	// In rank 20 the complements can be listed.
	refused := 0
	for _, plane := range []string{"U", "U(2)", "U(3)", "U(4)", "U(5)", "<2>+A1", "<6>+<-6>", "<4>+<-12>", "<12>+<-4>", "[[6,3],[3,-6]]"} {
		for _, rest := range []string{"2E8+A2", "E8+D10", "2E8+2A1", "A18", "D18", "E8+E6+A4", "D9+A9", "2D9", "A11+D7", "2E8+[[-2,1],[1,-4]]"} {
			l, err := lattice.Of(t.Context(), named(t, plane+"+"+rest), lattice.Options{})
			require.NoError(t, err)
			forms, err := l.Transcendental(t.Context())
			require.NoError(t, err)
			o, err := l.K3Obstructions(t.Context())
			require.NoError(t, err)
			assert.Equal(t, len(forms) > 0, o.Embedding == "", plane+"+"+rest)
			refused += strings.Count(o.Embedding, "no complement")
		}
	}
	assert.Positive(t, refused)
}

func TestTheCheckRefusesWhatIsWrong(t *testing.T) {
	ctx, ints := t.Context(), func(x ...int64) vector { return intmat.FromInts([][]int64{x})[0] }
	form := spaceOf(named(t, "U+A1")).form
	assert.ErrorContains(t, check.Isotropic(ctx, form, ints(0, 0, 1), ints(1, 0, 0)), "full rank")
	assert.ErrorContains(t, check.Isotropic(ctx, form, ints(0, 0, 1), ints(1, 1, 0)), "wrong square")
	walls := intmat.Matrix{ints(-1, 1, 0), ints(0, 0, 1), ints(1, 0, -1)}
	assert.NoError(t, check.Finite(ctx, form, walls, [][]int{{1, 2}}))
	assert.ErrorContains(t, check.Finite(ctx, form, walls, nil), "Euler")
	assert.ErrorContains(t, check.Finite(ctx, form, walls, [][]int{{0, 2}}), "cusp")
	assert.ErrorContains(t, check.Finite(ctx, form, walls[1:], [][]int{{0, 1}, {1, 0}}), "cusp")
	assert.Error(t, check.Finite(ctx, form, walls[1:], [][]int{{0, 1}}))

	m := named(t, "<32>+D4")
	r, err := Find(ctx, m, nil)
	require.NoError(t, err)
	s, c := spaceOf(m), r.Certificate
	root, h, g := values(c.Root), values(c.Ample), intmat.Matrix(list.Map(c.Isometry, values))
	require.NoError(t, check.Isometry(ctx, s.form, root, h, g))
	assert.ErrorContains(t, check.Isometry(ctx, s.form, root, h, intmat.Identity(5)), "infinite order")
	for _, row := range g {
		intmat.AddMultiple(row, s.dot(row, root), root)
	}
	assert.ErrorContains(t, check.Isometry(ctx, s.form, root, h, g), "a mirror")
	for _, row := range g {
		intmat.AddMultiple(row, big.NewInt(1), row)
	}
	assert.ErrorContains(t, check.Isometry(ctx, s.form, root, h, g), "no isometry")
}

func ExampleFind() {
	form, _ := intersect.FromInts([][]int64{{0, 1, 0}, {1, 0, 0}, {0, 0, -2}}, nil)
	r, _ := Find(context.Background(), form, nil)
	fmt.Println(r.Complete, r.Classes)
	// Output: true [[1 -1 0] [0 0 1] [0 1 -1]]
}

func BenchmarkFind(b *testing.B) {
	for _, name := range []string{"U(2)+7A1", "U+2E8+A1", "U+9A1", "<32>+D4", "U+2E8+A2"} {
		b.Run(name, func(b *testing.B) {
			for random := rand.New(rand.NewPCG(5, 6)); b.Loop(); {
				_, err := Find(b.Context(), stirred(b, name, random), nil)
				require.NoError(b, err)
			}
		})
	}
}
