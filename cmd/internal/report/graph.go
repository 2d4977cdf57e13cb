package report

import (
	"github.com/zariski-chambers/zariski/cmd/internal/figure"
	"github.com/zariski-chambers/zariski/intersect"
	"github.com/zariski-chambers/zariski/pipeline"
)

// GraphFigure draws the dual graph of the curves.
func GraphFigure(s pipeline.Subject, m *intersect.Matrix, title, format string) ([]byte, error) {
	_, degrees := s.Degrees()
	return figure.Graph(m, degrees, figure.Caption{Title: title, Notes: []string{s.Assumption}}, format)
}
