package curves

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/count/compare"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/internal/testenv"
	"github.com/zariski-chambers/zariski/intersect"
	"github.com/zariski-chambers/zariski/intersect/lattice"
	"github.com/zariski-chambers/zariski/lines"
)

const x60 = "27*x^3*z + 27*x*y*z^2 - 27*x*y*w^2 + 27*y^3*w - 16*z^3*w + 16*z*w^3"

// fromEquation returns a quartic with its lines, and with its lines and conics.
func fromEquation(t *testing.T, source lines.Source) (withLines, withConics Surface) {
	t.Helper()
	e, err := lines.ParseSurface(t.Context(), source)
	require.NoError(t, err)
	set, err := e.Find(t.Context(), lines.Options{})
	require.NoError(t, err)
	conics, err := set.Conics(t.Context(), lines.Options{})
	require.NoError(t, err)
	withLines.Characteristic = e.Field().Characteristic().Uint64()
	withLines.Matrix, err = intersect.OfLines(t.Context(), set)
	require.NoError(t, err)
	withConics = withLines
	withConics.Matrix, withConics.Conics = intersect.OfConics(conics), conics.Curves()-set.Len()
	return withLines, withConics
}

func TestBothRoutesGiveTheSameMatrix(t *testing.T) {
	const schur, fermat = "x^4 - x*y^3 - z^4 + z*w^3", "x^4 + y^4 + z^4 + w^4"
	for name, c := range map[string]struct {
		lines.Source
		long bool
	}{
		"Schur":            {lines.Source{Equation: schur}, false},
		"Schur modulo 13":  {lines.Source{Equation: schur, Characteristic: "13"}, false},
		"Fermat":           {lines.Source{Equation: fermat}, true},
		"Fermat modulo 5":  {lines.Source{Equation: fermat, Characteristic: "5"}, true},
		"Fermat moved":     {lines.Source{Equation: testenv.Moved(fermat, rand.New(rand.NewPCG(1, 2)))}, true},
		"Schur over Q(√2)": {lines.Source{Equation: "(x + a*z)^4 - (x + a*z)*y^3 - z^4 + z*w^3", Field: "a^2 - 2"}, true},
		"X60":              {lines.Source{Equation: x60}, true},
	} {
		t.Run(name, func(t *testing.T) {
			if c.long {
				testenv.Long(t)
			}
			t.Parallel()
			withLines, withConics := fromEquation(t, c.Source)
			n := withLines.Matrix.Size()
			require.Equal(t, rowsOf(withLines.Matrix, first(n), n), rowsOf(withConics.Matrix, first(n), n))
			byLattice, err := withLines.Curves(t.Context(), 2)
			require.NoError(t, err)
			rows, reason, err := compare.Match(t.Context(), byLattice.Matrix, withConics.Matrix, false)
			require.NoError(t, err)
			assert.NotNil(t, rows, reason)

			// The classes give the matrix back, and the same twisted cubics.
			again, err := withConics.Curves(t.Context(), 2)
			require.NoError(t, err)
			n = again.Matrix.Size()
			assert.Equal(t, rowsOf(again.Matrix, first(n), n), rowsOf(withConics.Matrix, first(n), n))
			cubics := list.Map([]Surface{withLines, withConics}, func(s Surface) int {
				q, err := s.Classes(t.Context(), 3)
				require.NoError(t, err)
				return len(q.Classes)
			})
			assert.Equal(t, cubics[0], cubics[1])
		})
	}
}

// Mukai's quartic has no line, so all degrees are even.
func TestConicsGenerate(t *testing.T) {
	testenv.Long(t)
	_, mukai := fromEquation(t, lines.Source{Equation: "x^4 + y^4 + z^4 + w^4 + 12*x*y*z*w"})
	g, err := mukai.Generation(t.Context())
	require.NoError(t, err)
	assert.Equal(t, lattice.Proved, g.Verdict, g.Reason)
	assert.Contains(t, g.Reason, "(1 in all)")
	q, err := mukai.Classes(t.Context(), 3)
	require.NoError(t, err)
	assert.Len(t, q.Classes, 800)

	mukai.Matrix, mukai.Conics = selected(t, mukai.Matrix, first(799)), 799
	_, err = mukai.Curves(t.Context(), 2)
	require.ErrorContains(t, err, "has 800 classes of degree 2 and square -2, not 799")
}

// The conics of X60 span just the classes of even degree. The lattice of the lines must be among
// their overlattices, and be ruled out by nothing but its lines.
func TestAnOverlatticeOfOddDegreeIsTried(t *testing.T) {
	e, err := lines.ParseSurface(t.Context(), lines.Source{Equation: x60})
	require.NoError(t, err)
	set, err := e.Find(t.Context(), lines.Options{})
	require.NoError(t, err)
	m, err := intersect.OfLines(t.Context(), set)
	require.NoError(t, err)
	s, err := Surface{Matrix: selected(t, onQuartic(t, m, 2).Matrix, first(200)[60:]), Conics: 140}.span(t.Context())
	require.NoError(t, err)
	basis, found, err := s.lattice.FindBasis(t.Context())
	require.NoError(t, err)
	require.True(t, found)
	ns, err := s.generatedBy(t.Context(), basis)
	require.NoError(t, err)
	require.EqualValues(t, -4*60, s.lattice.Discriminant.Int64())
	_, ifLinesMay := ns.overlattices(t.Context(), s.lattice, []kind{contracted, lowElliptic})
	require.NotEmpty(t, ifLinesMay)
	_, withoutLines := ns.overlattices(t.Context(), s.lattice, []kind{contracted, lowElliptic, line})
	assert.Empty(t, withoutLines)
}
