package lines

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/internal/algebra/finite"
	"github.com/zariski-chambers/zariski/lines/internal/p3"
	"github.com/zariski-chambers/zariski/lines/internal/terms"
)

// pointsOn returns the points of f = 0 over a small field.
func pointsOn(k *finite.Field[uint64], f p3.Form[uint64]) (points [][4]uint64) {
	q := k.Order.Uint64()
	for n := uint64(1); n < q*q*q*q; n++ {
		p := [4]uint64{n % q, n / q % q, n / q / q % q, n / q / q / q}
		if p[slices.IndexFunc(p[:], func(x uint64) bool { return x != 0 })] == k.One() && f.Eval(k.Ring, p) == 0 {
			points = append(points, p)
		}
	}
	return points
}

// searchLines returns the lines over a field of more than d elements: those that
// have all their points on the surface. It is the plain twin of the resultants.
func searchLines(k *finite.Field[uint64], points [][4]uint64) (found []p3.Line[uint64]) {
	q, pairs := int(k.Order.Int64()), map[[5]uint64]int{}
	for i, p := range points {
		for _, other := range points[:i] {
			l := p3.Join(k.Ring, p, other)
			key := [5]uint64(append(l.Coordinates, uint64(l.Cell)))
			if pairs[key]++; pairs[key] == q*(q+1)/2 {
				found = append(found, p3.Line[uint64]{Cell: l.Cell, Coordinates: key[:4]})
			}
		}
	}
	return found
}

func valencies(n int, meet func(i, j int) bool) []int {
	counts := make([]int, n)
	for i := range n * n {
		if i/n != i%n && meet(i/n, i%n) {
			counts[i/n]++
		}
	}
	slices.Sort(counts)
	return counts
}

func TestSearchThroughAllLines(t *testing.T) {
	random := rand.New(rand.NewPCG(11, 12))
	for _, c := range []struct{ p, extension, degree int }{{2, 4, 3}, {2, 3, 3}, {2, 4, 4}, {2, 4, 5}, {3, 2, 3}, {3, 2, 4}, {3, 2, 6}, {5, 1, 5}, {7, 1, 4}} {
		k := finite.Table(t.Context(), uint64(c.p), c.extension)
		for smooth := 0; smooth < 2; {
			// The surface holds at least two lines.
			e, err := ParseSurface(t.Context(), Source{Characteristic: fmt.Sprint(c.p),
				Equation: fmt.Sprintf("x*y*%s + z*%s", randomForm(random, c.degree-2, 9), randomForm(random, c.degree-1, 9))})
			require.NoError(t, err)
			set, err := e.Find(t.Context(), Options{})
			if err != nil {
				require.ErrorContains(t, err, "singular")
			}
			if err != nil || set.Singularities() != nil {
				continue
			}
			smooth++
			parsed, err := terms.Numbers.Parse(e.Polynomial().String(), 4)
			require.NoError(t, err)
			f := p3.New[uint64](c.degree)
			for _, term := range parsed.Terms {
				x, _ := term.Coefficient.Rat()
				f.Set(p3.Exponents(term.Monomial[:4]), k.Int(x.Num()))
			}
			points := pointsOn(k, f)
			for _, p := range points {
				assert.True(t, slices.ContainsFunc([]int{0, 1, 2, 3}, func(i int) bool { return f.Derivative(k.Ring, i).Eval(k.Ring, p) != 0 }))
			}
			orbits, err := set.Orbits(t.Context())
			require.NoError(t, err)
			var rows []int // of the lines over k
			for _, o := range orbits {
				for j := 0; j < o.Size && c.extension%o.Size == 0; j++ {
					rows = append(rows, o.First+j)
				}
			}
			meet, _ := set.Incidence(t.Context())
			found := searchLines(k, points)
			require.GreaterOrEqual(t, len(found), 2)
			assert.Equal(t,
				valencies(len(found), func(i, j int) bool { return k.Convolve(found[i].Pluecker(k.Ring), found[j].Pluecker(k.Ring)) == 0 }),
				valencies(len(rows), func(i, j int) bool { return meet(rows[i], rows[j]) }), "%s over %s", e.Polynomial(), e.Field())
		}
	}
}
