package pipeline

import (
	"context"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/intersect"
	"github.com/zariski-chambers/zariski/intersect/curves"
	"github.com/zariski-chambers/zariski/lines"
	"github.com/zariski-chambers/zariski/pipeline/internal/model"
)

// An unwindingModel unwinds the stack in one of its methods.
type unwindingModel struct {
	model.Model
	method string
}

func (m unwindingModel) enter(method string) {
	if method == m.method {
		halt.Stop(halt.ErrQuota)
	}
}

func (m unwindingModel) Lines(ctx context.Context) (*lines.Set, error) {
	m.enter("Lines")
	return m.Model.Lines(ctx)
}

func (m unwindingModel) Labels(ctx context.Context) ([]string, error) {
	m.enter("Labels")
	return m.Model.Labels(ctx)
}

func (m unwindingModel) Matrix(ctx context.Context) (*intersect.Matrix, error) {
	m.enter("Matrix")
	return m.Model.Matrix(ctx)
}

func (m unwindingModel) Classes(ctx context.Context, selected []int) (model.Classes, error) {
	m.enter("Classes")
	return m.Model.Classes(ctx, selected)
}

func (m unwindingModel) Generation(ctx context.Context) (*curves.Generation, error) {
	m.enter("Generation")
	return m.Model.Generation(ctx)
}

func TestAModelThatUnwindsGivesAnError(t *testing.T) {
	ctx := t.Context()
	run := func(j *Job) error { _, err := j.Run(ctx, Options{}); return err }
	for _, test := range []struct {
		method string
		call   func(*Job) error
	}{
		{"Lines", func(j *Job) error { _, err := j.Lines(ctx); return err }},
		{"Labels", func(j *Job) error { _, err := j.Selection(ctx); return err }},
		{"Matrix", func(j *Job) error { _, err := j.Matrix(ctx); return err }},
		{"Classes", func(j *Job) error { _, err := j.Divisors(ctx); return err }},
		{"Generation", func(j *Job) error { _, err := j.Classify(ctx, 0); return err }},
		{"Lines", run},
		{"Matrix", run},
		{"Generation", run},
	} {
		job := open(t, Input{}, "phi: x^4 + y^4\nclaims: {generates: true}")
		job.model = unwindingModel{job.model, test.method}
		assert.ErrorIs(t, test.call(job), halt.ErrQuota, test.method)
	}
}
