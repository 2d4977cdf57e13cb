package pipeline

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/intersect"
	"github.com/zariski-chambers/zariski/intersect/lattice"
)

// Together with all curves, which hold an ample class, the products of some curves tell their classes.
func TestTheRankOfTheSpanIsThatOfTheProductsWithAllCurves(t *testing.T) {
	random, fibres := rand.New(rand.NewPCG(1, 2)), 0
	for _, name := range []string{"fermat-4", "cayley", "delpezzo-5"} {
		whole := open(t, Input{Path: name}, "")
		m, err := whole.Matrix(t.Context())
		require.NoError(t, err)
		for range 60 {
			rows := random.Perm(m.Size())[:2+random.IntN(8)]
			gram, selection := make([][]int64, len(rows)), make([]string, len(rows))
			for a, i := range rows {
				gram[a], selection[a] = make([]int64, len(rows)), fmt.Sprint(i+1)
				for b, j := range rows {
					for k := range m.Size() {
						gram[a][b] += m.At(i, k).Num().Int64() * m.At(j, k).Num().Int64()
					}
				}
			}
			products, err := intersect.FromInts(gram, nil)
			require.NoError(t, err)
			rank, err := lattice.Rank(t.Context(), products)
			require.NoError(t, err)

			job := open(t, Input{Path: name, Select: strings.Join(selection, ",")}, "")
			job.model = whole.model
			l, err := job.Lattice(t.Context())
			require.NoError(t, err)
			assert.Equal(t, rank, max(l.Rank, job.Subject().SpanRank), name, selection)
			fibres += min(1, job.Subject().SpanRank)
		}
	}
	assert.Greater(t, fibres, 10)
}

func TestAClaimIsRefutedOnlyIfFalseOfTheSpanAndOfItsQuotient(t *testing.T) {
	const surface = "equation: x*y*(x^2+z^2+2*w^2+y*z+3*y^2+x*w) + z*w*(x^2+3*y^2+z*w+z^2+5*w^2+y*w+x*z)\n"
	const matrix = "matrix: [[-2, 2], [2, -2]]\n"
	for config, verdict := range map[string]Verdict{
		surface + "claims: {rank: 4}":                         Confirmed,
		surface + "claims: {rank: 3}":                         Confirmed,
		surface + "claims: {rank: 5}":                         False,
		surface + "claims: {basis: [L1_1, L2_1, L3_1, L4_1]}": Confirmed,
		matrix + "claims: {rank: 1}":                          Confirmed,
		matrix + "claims: {rank: 2}":                          Unchecked,
		matrix + "claims: {rank: 3}":                          False,
	} {
		r, err := open(t, Input{}, config).Verify(t.Context(), Options{})
		require.NoError(t, err)
		assert.Equal(t, verdict, r.Claims[0].Verdict, config)
		assert.Contains(t, r.Fibre, "fibre", config)
	}
}
