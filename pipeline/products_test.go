package pipeline

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/internal/list"
)

// flow writes rows as YAML.
func flow(rows [][]int64) string { return strings.ReplaceAll(fmt.Sprint(rows), " ", ",") }

// The last classes come first, so that the lattice needs more than the first few.
func TestAConfigWithMoreClassesThanAMatrixHolds(t *testing.T) {
	quartic := open(t, Input{Path: "schur", CurveDegree: 4}, "")
	_, err := quartic.Products(t.Context())
	require.NoError(t, err)
	q := quartic.Subject().Quartic
	reversed := list.Of(len(q.Classes), func(i int) []int64 { return q.Classes[len(q.Classes)-1-i] })
	basis := list.Map(q.Basis, func(i int) string { return fmt.Sprint("C", len(q.Classes)-i) })
	text := fmt.Sprintf("gram: %s\nclasses: %s\nclaims:\n  curves: 9520\n  rank: 20\n  discriminant: -48\n  basis: [%s]\n"+
		"  by_size: [1, 9520, 2964480, 194868864]\n", flow(q.Gram), flow(reversed), strings.Join(basis, ", "))

	job := open(t, Input{}, text)
	r, err := job.Verify(t.Context(), Options{})
	require.NoError(t, err)
	assert.Equal(t, 8, r.Tally(Confirmed))
	assert.Equal(t, "4608", r.Counts.GroupOrder.String())
	_, err = job.Matrix(t.Context())
	assert.ErrorContains(t, err, "there are 9520 classes, but the limit for a whole matrix is 5000")

	_, err = open(t, Input{}, text+"  largest_skew: 16\n").Verify(t.Context(), Options{})
	assert.ErrorContains(t, err, "claims.largest_skew: there are 9520 classes")
	_, err = Open(t.Context(), Input{Text: strings.NewReader(strings.Replace(text, "[[-2,", "[[-5/2,", 1))})
	assert.ErrorContains(t, err, "only short integer classes")
}
