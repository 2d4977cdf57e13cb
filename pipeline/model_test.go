package pipeline

import (
	"context"
	"errors"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/intersect"
	"github.com/zariski-chambers/zariski/pipeline/internal/model"
)

// A polarisedModel wraps another, and knows more of its curves.
type polarisedModel struct{ model.Model }

func (m polarisedModel) Facts() model.Facts {
	f := m.Model.Facts()
	f.Degrees, f.AllNegative = []int{0, 1, 2}, true
	return f
}

func TestTheFactsOfAWrappingModelReachTheResults(t *testing.T) {
	for selection, all := range map[string]bool{"": true, "3,1-2": true, "1-2": false} {
		job := open(t, Input{Path: "chain-3", Select: selection}, "")
		job.model = polarisedModel{job.model}
		r, err := job.Run(t.Context(), Options{})
		require.NoError(t, err)
		assert.Equal(t, all, r.HasAllNegativeCurves(), selection)
		degrees, selected := r.Degrees()
		assert.Equal(t, []int{0, 1, 2}, degrees)
		assert.Len(t, selected, r.Curves)
		assert.False(t, r.HasEquations)
	}
}

// A vastModel has too many curves for a matrix.
type vastModel struct{ model.Model }

func (vastModel) Matrix(context.Context) (*intersect.Matrix, error) {
	return nil, errors.New("too many")
}

func TestCurvesAreSelectedWithoutTheirMatrix(t *testing.T) {
	job := open(t, Input{Path: "chain-3", Select: "2-3"}, "")
	job.model, job.curveDegree = vastModel{job.model}, 2
	selected, err := job.Selection(t.Context())
	require.NoError(t, err)
	assert.Equal(t, []int{1, 2}, selected)
	assert.Equal(t, 2, job.Subject().Curves)
}
