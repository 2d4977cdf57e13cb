package pipeline

import (
	"context"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/lines"
	"github.com/zariski-chambers/zariski/pipeline/internal/config"
	"github.com/zariski-chambers/zariski/pipeline/internal/model"
)

func TestErrorsInABlockNameThePlaceInTheFile(t *testing.T) {
	for text, want := range map[string]string{
		"name: x\n\nequation: |\n  R.<x,y,z,w> = QQ[]\n  f = x^4 + y^4 + z^4 + w^3\n": "f.yaml: equation: line 5, column 25: not homogeneous",
		"name: x\nequation: |-\n\n    x^4 + y^4 +\n     z^4 + w^4 + )\n":              "f.yaml: equation: line 5, column 18: ",
		"name: x\nequation: |\n x^4 + ?\n":                                            "f.yaml: equation: line 3, column 8: ",
		"name: x\n\ngram: |\n  -2 1\n  1 q\n":                                         "f.yaml: gram: row 2, column 2 (line 5)",
		"name: x\nmatrix: |\n  %%MatrixMarket\n  2 1\n  1 2\n":                        "Matrix Market",
	} {
		_, err := Open(t.Context(), Input{Path: "f.yaml", Text: strings.NewReader(text)})
		assert.ErrorContains(t, err, want)
	}
}

func TestAConfigsMatrixObeysTheContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := config.Parse(ctx, "f.yaml", "gram: U + E8")
	assert.ErrorIs(t, err, context.Canceled)
}

func TestOpenChecksTheSyntaxOfASelection(t *testing.T) {
	for text, want := range map[string]string{"1-": "not a number", "1,,2": "not a number", "L1_1,5-3": "backwards"} {
		_, err := Open(t.Context(), Input{Path: "schur", Select: text})
		assert.ErrorContains(t, err, want)
	}
}

func TestFormsOverAFieldMeanWhatTheEquationDoes(t *testing.T) {
	equationOf := func(in Input) *lines.Equation {
		set, err := open(t, in, "").Lines(t.Context())
		require.NoError(t, err)
		return set.Equation()
	}
	for _, in := range []Input{
		{Phi: "x^3 + a*x^2*y + (1 + sqrt(2))*y^3", Field: "a^2 - 2"},
		{Phi: "x^3 + i*x^2*y + sqrt(-1)*y^3", Field: "i^2 - 2", Characteristic: "61"},
		{Phi: "x^3 + E*x^2*y + exp(2*pi*I/5)*y^3", Field: "E^2 - 2", Characteristic: "61"},
		{Phi: "x^3 + x^2*y + exp(2*pi*I/5)*y^3", Field: "E^2 - 2", Characteristic: "61"},
	} {
		whole := in
		whole.Phi, whole.Equation = "", strings.NewReplacer("x^", "x0^", "y", "x1").Replace(in.Phi)+" = "+strings.NewReplacer("x^", "x2^", "y", "x3").Replace(in.Phi)
		assert.Equal(t, equationOf(whole).Polynomial(), equationOf(in).Polynomial())
	}
}

func TestEvidentOrderIsALowerBound(t *testing.T) {
	for phi, want := range map[string]int{
		"x^5 + y^5": 10, "x^5 - y^5": 5, "x*(x^3 - y^3)": 3, "x*y*(x^4 + y^4)": 8, "x^4 + 3*x^2*y^2 + y^4": 4, "x^5 - x*y^4 + y^5": 1,
	} {
		job := open(t, Input{Phi: phi}, "")
		set, err := job.Lines(t.Context())
		require.NoError(t, err)
		assert.Equal(t, set.Degree()*(set.Degree()+want), job.model.(*model.Surface).LeastLines, phi)
		assert.Zero(t, (set.Len()/set.Degree()-set.Degree())%want, phi)
	}
	assert.Equal(t, 25, open(t, Input{Path: "generic-5"}, "").model.(*model.Surface).LeastLines)

	job := open(t, Input{Path: "fermat-53"}, "")
	_, err := job.Run(t.Context(), Options{})
	require.ErrorContains(t, err, "at least 8427 lines")
	assert.Nil(t, job.Subject().Lines)
}
