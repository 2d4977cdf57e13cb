package pipeline_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/configs"
	"github.com/zariski-chambers/zariski/intersect/lattice"
	"github.com/zariski-chambers/zariski/pipeline"
)

// The curves from root subsystems are those from the equations.
func TestTheCubicTypesAgreeWithTheCubics(t *testing.T) {
	types := map[string]bool{}
	for _, name := range configs.Names() {
		if name != "fermat-3" && name != "cayley" && !strings.HasPrefix(name, "cubic-") {
			continue
		}
		cubic, err := pipeline.Open(t.Context(), pipeline.Input{Path: name})
		require.NoError(t, err)
		_, err = cubic.Lines(t.Context())
		require.NoError(t, err)
		kind := strings.TrimSuffix("dp3-"+cubic.Subject().Singularities(), "-")
		named, err := pipeline.Open(t.Context(), pipeline.Input{Path: kind})
		require.NoError(t, err)
		c, err := cubic.Compare(t.Context(), named, pipeline.CompareOptions{})
		require.NoError(t, err)
		assert.Equal(t, lattice.Proved, c.Verdict, name)
		types[kind] = true
	}
	assert.Len(t, types, 21)
}
