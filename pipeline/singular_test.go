package pipeline

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/internal/testenv"
	"github.com/zariski-chambers/zariski/intersect"
	"github.com/zariski-chambers/zariski/intersect/lattice"
	"github.com/zariski-chambers/zariski/pipeline/internal/config"
)

func entries(m *intersect.Matrix) [][]int64 {
	rows := make([][]int64, m.Size())
	for i := range m.Size() * m.Size() {
		x, _ := m.Int64At(i/m.Size(), i%m.Size())
		rows[i/m.Size()] = append(rows[i/m.Size()], x)
	}
	return rows
}

// alike reports whether the images of the first rows of a extend to a renumbering that gives b.
func alike(a, b [][]int64, images []int) bool {
	i := len(images)
	if i == len(a) || len(a) != len(b) {
		return len(a) == len(b)
	}
	for j := range b {
		next := append(images, j)
		fits := !slices.Contains(images, j) && slices.Equal(slices.Sorted(slices.Values(a[i])), slices.Sorted(slices.Values(b[j])))
		for k, image := range next {
			fits = fits && a[i][k] == b[j][image]
		}
		if fits && alike(a, b, next) {
			return true
		}
	}
	return false
}

// cubicsFromRoots returns the matrices of the negative curves that the root system E6 allows
// on a singular cubic. The (−2)-curves are part of the extended diagram, and the lines are
// the classes of the 27 that are not negative on them.
func cubicsFromRoots() (all [][][]int64) {
	type class [7]int64 // d·H − Σ m_i·E_i
	product := func(a, b class) int64 {
		sum := a[0] * b[0]
		for i := 1; i < 7; i++ {
			sum -= a[i] * b[i]
		}
		return sum
	}
	roots := []class{{1, 1, 1, 1}, {-2, -1, -1, -1, -1, -1, -1}}
	var lines []class
	for i := 1; i < 7; i++ {
		point, conic := class{}, class{2, 1, 1, 1, 1, 1, 1}
		point[i], conic[i] = -1, 0
		lines = append(lines, point, conic)
		for j := 1; j < i; j++ {
			join := class{1}
			join[i], join[j] = 1, 1
			lines = append(lines, join)
		}
		if point[i] = 1; i > 1 {
			point[i-1] = -1
			roots = append(roots, point)
		}
	}
	for subset := 1; subset < 1<<7-1; subset++ {
		var curves []class
		for i, root := range roots {
			if subset>>i&1 == 1 {
				curves = append(curves, root)
			}
		}
		curves = append(curves, slices.DeleteFunc(slices.Clone(lines), func(line class) bool {
			return slices.ContainsFunc(curves, func(root class) bool { return product(line, root) < 0 })
		})...)
		rows := make([][]int64, len(curves))
		for i, a := range curves {
			for _, b := range curves {
				rows[i] = append(rows[i], product(a, b))
			}
		}
		if !slices.ContainsFunc(all, func(other [][]int64) bool { return alike(rows, other, nil) }) {
			all = append(all, rows)
		}
	}
	return all
}

func TestAllSingularCubics(t *testing.T) {
	models, random := cubicsFromRoots(), rand.New(rand.NewPCG(17, 6))
	require.Len(t, models, 20)
	modelOf := map[string]int{}
	cubics, _, err := Catalogue()
	require.NoError(t, err)
	cubics = slices.DeleteFunc(cubics, func(b BuiltIn) bool {
		return b.Singularities == "" || open(t, Input{Path: b.Name}, "").Subject().Degree != 3
	})
	// Modulo a small prime the type can change, but its model is then another of the twenty.
	for _, characteristic := range []string{"0", "2", "3", "5", "101"} {
		for _, cubic := range cubics {
			name := cubic.Name
			c, err := config.Parse(t.Context(), name, open(t, Input{Path: name}, "").Subject().Config)
			require.NoError(t, err)
			job := open(t, Input{Equation: testenv.Moved(c.Equation.Value, random), Characteristic: characteristic}, "")
			l, err := job.Lattice(t.Context())
			if err != nil && (characteristic == "2" || characteristic == "3") {
				require.ErrorContains(t, err, "not isolated")
				continue
			}
			require.NoError(t, err, "%s modulo %s", name, characteristic)
			assert.Equal(t, "7 1", fmt.Sprint(l.Rank, l.Discriminant), name)
			types := job.Subject().Singularities()
			model := slices.IndexFunc(models, func(rows [][]int64) bool { return alike(rows, entries(job.matrix), nil) })
			require.GreaterOrEqual(t, model, 0, name)
			if characteristic == "0" {
				assert.Equal(t, cubic.Singularities, types)
				modelOf[types] = model
			}
			assert.Equal(t, modelOf[types], model, name)
		}
	}
	assert.Len(t, modelOf, 20)
}

// A line that met the wrong exceptional curve would give a second positive square, or a rank
// above that of a K3 surface. Sums of few monomials have long chains, and many lines through them.
func TestHodgeIndexOnSingularQuartics(t *testing.T) {
	random, letters := rand.New(rand.NewPCG(4, 17)), map[byte]int{}
	for found := 0; found < 60; {
		var terms []string
		for k := range 4 + random.IntN(3) {
			v := func() byte { return "xyzw"[random.IntN(4)] }
			terms = append(terms, fmt.Sprintf("%c*%c*%c*%c", "xyzw"[k%4], "xyzw"[k%4], v(), v()))
		}
		in := Input{Equation: testenv.Moved(strings.Join(terms, " + "), random), Characteristic: []string{"0", "0", "2", "3", "0", "5"}[found%6]}
		job, err := Open(t.Context(), in)
		if err == nil {
			_, err = job.Matrix(t.Context())
		}
		if err != nil {
			require.Regexp(t, "singular|zero", err.Error())
			continue
		}
		found++
		rows, h := entries(job.matrix), []int64{}
		for i := range rows {
			h = append(h, int64(min(1, max(0, job.Subject().Lines.Len()-i))))
			rows[i] = append(rows[i], h[i])
		}
		m, err := intersect.FromInts(append(rows, append(h, 4)), nil)
		require.NoError(t, err)
		l, err := lattice.Of(t.Context(), m, lattice.Options{})
		require.NoError(t, err)
		assert.Equal(t, 1, l.Signature.Positive, in)
		assert.LessOrEqual(t, l.Rank, map[bool]int{true: 20, false: 22}[!job.model.Facts().InCharacteristicP], in)
		for _, p := range job.Subject().Lines.Singularities() {
			letters[p.Type[0]]++
		}
	}
	assert.Len(t, letters, 3)
}

// The conics that the lattice gives are compared with those from planes: the rest of a plane
// section through two lines that meet, and through no singular point.
func TestConicsOnASingularQuartic(t *testing.T) {
	job := open(t, Input{Path: "nodal-52", CurveDegree: 2}, "")
	m, err := job.Matrix(t.Context())
	require.NoError(t, err)
	rows, degrees, conics := entries(m), job.Subject().Quartic.Degrees, 0
	require.Equal(t, slices.Concat(slices.Repeat([]int{1}, 52), []int{0, 0}, slices.Repeat([]int{2}, 100)), degrees)
	ofLines, err := intersect.OfLines(t.Context(), job.Subject().Lines)
	require.NoError(t, err)
	require.Equal(t, entries(ofLines)[53], rows[53][:54])
	for i := range 52 {
		for j := range i {
			rest := make([]int64, len(rows))
			for k := range rest {
				rest[k] = int64(degrees[k]) - rows[i][k] - rows[j][k]
			}
			if rows[i][j] == 1 && slices.Min(rest[:54]) >= 0 {
				conics++
				assert.Contains(t, rows, rest)
			}
		}
	}
	assert.Positive(t, conics)
}

func TestTheClaimOnSingularities(t *testing.T) {
	verify := func(equation, claim string) (*Results, error) {
		job, err := Open(t.Context(), Input{Text: strings.NewReader("version: 1\nequation: " + equation + "\nclaims:\n  singularities: " + claim + "\n")})
		if err != nil {
			return nil, err
		}
		return job.Verify(t.Context(), Options{})
	}
	const delsarte = "x^4 + x*z^3 + x*w^3 + y^2*z*w"
	for claim, want := range map[string]Verdict{
		"3A1 + A3": Confirmed, "A_3 ⊕ A_1^3": Confirmed, "[A1, A3, 2A₁]": Confirmed, "A1+A3+A1+A1": Confirmed,
		"3×A1, A3": Confirmed, `\mathbf{A}_1^{\oplus 3} \oplus \mathbf{A}_3`: Confirmed, "smooth": False,
		"2A1 + A3": False, "3A1 + D4": False, "none": False, "[]": False,
	} {
		r, err := verify(delsarte, claim)
		require.NoError(t, err, claim)
		assert.Equal(t, Claim{Verdict: want, Computed: "3A1 + A3"}, Claim{Verdict: r.Claims[0].Verdict, Computed: r.Claims[0].Computed}, claim)
	}
	r, err := verify("x^3 + y^3 + z^3 + w^3", "none")
	require.NoError(t, err)
	assert.Equal(t, Confirmed, r.Claims[0].Verdict)
	for _, claim := range []string{"D3", "E9", "A0", "0A1", "2A1^2", "A1 A2", "A1 +", "4", "A 1 1"} {
		_, err := verify(delsarte, claim)
		assert.ErrorContains(t, err, "no type of a rational double point", claim)
	}
}

func TestSingularFormsAreResolved(t *testing.T) {
	job := open(t, Input{Phi: "x^2*y", Psi: "x^3 + y^3"}, "")
	_, err := job.Matrix(t.Context())
	require.NoError(t, err)
	assert.Equal(t, "D4", job.Subject().Singularities())
	assert.True(t, job.Subject().HasAllNegativeCurves())
	job = open(t, Input{Path: "cayley", Select: "1-12"}, "")
	_, err = job.Matrix(t.Context())
	require.NoError(t, err)
	assert.False(t, job.Subject().HasAllNegativeCurves())
}
