package report

import (
	"encoding/json"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/intersect/curves"
	"github.com/zariski-chambers/zariski/intersect/lattice"
	"github.com/zariski-chambers/zariski/pipeline"
)

func TestRemainingOverlatticesAreReported(t *testing.T) {
	over := curves.Overlattice{Index: 3, Glue: []int64{1, 0, 2}, Discriminant: big.NewInt(-12)}
	r := &Report{Results: pipeline.Results{
		Lattice: &lattice.Lattice{Discriminant: big.NewInt(-108)},
		Classification: &pipeline.Classification{
			Transcendental: lattice.BinaryForms{{6, 0, 18}},
			Generation:     &curves.Generation{Reason: "some remain", Remaining: slices.Repeat([]curves.Overlattice{over}, 10)},
		},
	}}
	data, err := r.Bytes(Text)
	require.NoError(t, err)
	text := strings.Join(strings.Fields(string(data)), " ")
	assert.Equal(t, 8, strings.Count(text, "index 3, discriminant -12, with the class (Σ c_i·L_i)/3 for c = [1 0 2]"))
	assert.Contains(t, text, "and 2 more")
	assert.Contains(t, text, "[6, 0, 18], if this is the Néron–Severi lattice")

	data, err = r.Bytes(JSON)
	require.NoError(t, err)
	var doc map[string]json.RawMessage
	require.NoError(t, json.Unmarshal(data, &doc))
	assert.JSONEq(t, "null", string(doc["generates"]))
	one := `{"index": 3, "glue": [1, 0, 2], "discriminant": "-12"}`
	assert.JSONEq(t, "["+strings.Repeat(one+",", 9)+one+"]", string(doc["overlattices"]))
}

func TestTheSymbolAtALongPrimeStaysInItsColumn(t *testing.T) {
	job, err := pipeline.Open(t.Context(), pipeline.Input{Path: "<9973> + <10007>"})
	require.NoError(t, err)
	c, err := job.Classify(t.Context(), pipeline.Unlimited)
	require.NoError(t, err)
	var p page
	l, err := job.Lattice(t.Context())
	require.NoError(t, err)
	(&Report{Results: pipeline.Results{Lattice: l, Classification: c}}).latticeText(&p, false)
	assert.Regexp(t, `(?m)^genus at 9973 1\^.*\ngenus at 10007\n {14}1\^`, p.String())
}
