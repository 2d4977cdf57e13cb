package poly

import (
	"github.com/zariski-chambers/zariski/internal/ball"
	"github.com/zariski-chambers/zariski/lines/internal/aberth"
)

// Enclose returns balls around the coefficients of f.
func (f Poly) Enclose(prec uint) aberth.Poly {
	balls := make([]ball.Ball, len(f))
	for k, c := range f {
		balls[k] = ball.Of(c, prec)
	}
	return balls
}
