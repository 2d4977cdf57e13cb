package lattice_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"os/exec"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/internal/testenv"
	"github.com/zariski-chambers/zariski/intersect"
	"github.com/zariski-chambers/zariski/intersect/lattice"
	"github.com/zariski-chambers/zariski/lines"
)

// A surface φ = φ, with its invariants as separate programs found them. In a
// group, 3^2 stands for two invariant factors 3.
type surface struct {
	name, phi   string
	lines, rank int
	group       string
}

var (
	schur       = surface{"schur", "x*(x^3-y^3)", 64, 20, "4 12"}
	octahedral6 = surface{"octahedral-6", "x*y*(x^4-y^4)", 180, 86, "4^6 24^12 48^2"}
	octahedral8 = surface{"octahedral-8", "x^8+14*x^4*y^4+y^8", 256, 167, "2^3 6^7 12^12 24^17 72^7 144^7 576^4"}
	small       = []surface{
		{"fermat-3", "x^3+y^3", 27, 7, ""},
		{"quartic-32", "x*y*(x-y)*(x-3*y)", 32, 19, "2^2 4^2 8"},
		{"fermat-4", "x^4+y^4", 48, 20, "8^2"},
		{"quintic-55", "x*y*(x^3-y^3)", 55, 37, "3^8 45^4"},
		{"fermat-5", "x^5+y^5", 75, 37, "5^10 25"},
		{"fermat-6", "x^6+y^6", 108, 62, "3^13 12^8 36^3 108"},
		schur, octahedral6, octahedral8,
	}
	// Only the ranks of these are known from elsewhere.
	large = []surface{
		{"icosahedral-12", "x*y*(x^10+11*x^5*y^5-y^10)", 864, 595, ""},
		{"icosahedral-20", "x^20+y^20-228*(x^15*y^5-x^5*y^15)+494*x^10*y^10", 1600, 1411, ""},
	}
)

func (s surface) matrix(t testing.TB) *intersect.Matrix {
	phi, err := lines.ParseForm(s.phi)
	require.NoError(t, err)
	set, err := lines.Find(t.Context(), lines.Surface{Phi: phi}, lines.Options{})
	require.NoError(t, err)
	m, err := intersect.OfLines(t.Context(), set)
	require.NoError(t, err)
	require.Equal(t, s.lines, m.Size())
	return m
}

func (s surface) factors(t testing.TB) []string {
	var factors []string
	for _, word := range strings.Fields(s.group) {
		factor, exponent, found := strings.Cut(word, "^")
		copies, err := strconv.Atoi(exponent)
		require.Equal(t, found, err == nil)
		for range max(copies, 1) {
			factors = append(factors, factor)
		}
	}
	return factors
}

func latticeOf(t testing.TB, m *intersect.Matrix) *lattice.Lattice {
	l, err := lattice.Of(t.Context(), m, lattice.Options{})
	require.NoError(t, err)
	return l
}

func shuffled(t testing.TB, m *intersect.Matrix) *intersect.Matrix {
	m, err := m.Select(rand.New(rand.NewPCG(1, 1)).Perm(m.Size()))
	require.NoError(t, err)
	return m
}

func TestSurfaces(t *testing.T) {
	for _, s := range small {
		t.Run(s.name, func(t *testing.T) {
			m := s.matrix(t)
			for _, m := range []*intersect.Matrix{m, shuffled(t, m)} {
				l := latticeOf(t, m)
				assert.Equal(t, lattice.Signature{Positive: 1, Negative: s.rank - 1}, l.Signature)
				assert.Equal(t, fmt.Sprint(s.factors(t)), fmt.Sprint(l.DiscriminantGroup))
				basis, found, err := l.FindBasis(t.Context())
				require.NoError(t, err)
				require.True(t, found)
				check, err := l.CheckBasis(t.Context(), basis)
				require.NoError(t, err)
				assert.True(t, check.IsBasis)
			}
		})
	}
}

func TestQuarticGenera(t *testing.T) {
	for want, s := range map[string]surface{
		"1^18 4^-2, 1^-19 3^1, v(4) ⊕ ⟨4/3⟩ [[8, 4, 8]]": schur,
		"1^18 [8^2]_6, ⟨7/8⟩^2 [[8, 0, 8]]":              small[2],
	} {
		l := latticeOf(t, s.matrix(t))
		genus, err := l.Genus(t.Context())
		require.NoError(t, err)
		forms, err := l.Transcendental(t.Context())
		require.NoError(t, err)
		got := ""
		for _, symbol := range genus.Symbols {
			got += symbol.Text + ", "
		}
		assert.Equal(t, want, fmt.Sprint(got, genus.Form, []lattice.BinaryForm(forms)))
	}
}

func BenchmarkGenus(b *testing.B) {
	for _, s := range []surface{schur, octahedral8} {
		b.Run(s.name, func(b *testing.B) {
			l := latticeOf(b, s.matrix(b))
			for b.Loop() {
				_, err := l.Genus(b.Context())
				require.NoError(b, err)
			}
		})
	}
}

func TestLargeSurfaces(t *testing.T) {
	testenv.Long(t)
	for _, s := range large {
		m := s.matrix(t)
		l := latticeOf(t, m)
		assert.Equal(t, lattice.Signature{Positive: 1, Negative: s.rank - 1}, l.Signature)
		assert.Equal(t, fmt.Sprint(l.DiscriminantGroup), fmt.Sprint(latticeOf(t, shuffled(t, m)).DiscriminantGroup))
	}
}

// gp runs a PARI/GP script in which M is the given matrix.
func gp(t testing.TB, m *intersect.Matrix, script string) string {
	rows := make([]string, m.Size())
	for i := range rows {
		row := make([]string, m.Size())
		for j := range row {
			row[j] = m.At(i, j).RatString()
		}
		rows[i] = strings.Join(row, ",")
	}
	command := exec.CommandContext(t.Context(), testenv.Tool(t, "gp"), "-q", "-f", "-s", "256M")
	command.Stdin = strings.NewReader("M = Mat([" + strings.Join(rows, ";") + "]);\n" + script + "\n")
	output, err := command.CombinedOutput()
	require.NoError(t, err, "%s", output)
	return strings.TrimSpace(string(output))
}

func gpVector(entries []*big.Int) string { return strings.ReplaceAll(fmt.Sprint(entries), " ", ", ") }

// randomGraph has a discriminant with large prime factors.
func randomGraph(t *testing.T, n int, diagonal int64) *intersect.Matrix {
	random, rows := rand.New(rand.NewPCG(2, 2)), make([][]int64, n)
	for i := range rows {
		rows[i] = make([]int64, n)
		rows[i][i] = diagonal
		for j := range i {
			rows[i][j] = random.Int64N(2)
			rows[j][i] = rows[i][j]
		}
	}
	m, err := intersect.FromInts(rows, nil)
	require.NoError(t, err)
	return m
}

func TestAgainstPARI(t *testing.T) {
	testenv.Tool(t, "gp")
	const script = `S = vecsort(select(s -> s > 1, matsnf(M))); signs = qfsign(M);
		print(matrank(M), " ", signs, " ", (-1)^signs[2] * vecprod(S), " ", S)`
	matrices := []*intersect.Matrix{randomGraph(t, 60, 0), randomGraph(t, 61, -2)}
	for _, s := range small[:len(small)-1] {
		matrices = append(matrices, s.matrix(t))
	}
	for _, m := range matrices {
		l := latticeOf(t, m)
		ours := fmt.Sprintf("%d [%d, %d] %v %s", l.Rank, l.Signature.Positive, l.Signature.Negative, l.Discriminant, gpVector(l.DiscriminantGroup))
		assert.Equal(t, gp(t, m, script), ours)
	}
}

func BenchmarkOf(b *testing.B) {
	for _, s := range append([]surface{schur, octahedral6, octahedral8}, large...) {
		b.Run(s.name, func(b *testing.B) {
			if s.lines > 1000 {
				testenv.Long(b)
			}
			m := s.matrix(b)
			b.ReportAllocs()
			for b.Loop() {
				require.Equal(b, s.rank, latticeOf(b, m).Rank)
			}
		})
	}
}

// BenchmarkAgainstMatsnf times all our invariants, and then PARI's Smith form
// alone by PARI's own clock, without its start or its reading of the matrix.
func BenchmarkAgainstMatsnf(b *testing.B) {
	for _, s := range []surface{octahedral6, octahedral8} {
		b.Run(s.name, func(b *testing.B) {
			m := s.matrix(b)
			var l *lattice.Lattice
			for b.Loop() {
				l = latticeOf(b, m)
			}
			ours := b.Elapsed().Seconds() * 1000 / float64(b.N)
			output := gp(b, m, `t = getwalltime(); S = matsnf(M); print(getwalltime() - t, " ", vecsort(select(s -> s > 1, S)))`)
			milliseconds, group, _ := strings.Cut(output, " ")
			require.Equal(b, gpVector(l.DiscriminantGroup), group)
			theirs, err := strconv.ParseFloat(milliseconds, 64)
			require.NoError(b, err)
			b.ReportMetric(theirs, "matsnf-ms")
			b.ReportMetric(theirs/ours, "times-faster")
		})
	}
}
