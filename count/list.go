package count

import (
	"context"
	"errors"
	"math/big"

	"github.com/zariski-chambers/zariski/count/internal/engine"
	"github.com/zariski-chambers/zariski/internal/halt"
)

// ListOptions select the supports that [List] visits.
type ListOptions struct {
	// MinSize and MaxSize bound the number of curves. MaxSize 0 means no limit.
	MinSize, MaxSize int
	// Maximal keeps the supports to which no curve can be added.
	Maximal bool
	// Orbits keeps one support from each orbit of the matrix's automorphism group.
	Orbits bool
}

// A Support is the index set of a negative definite principal submatrix.
type Support struct {
	// Curves are the rows, ascending. The slice is valid only during the visit.
	Curves []int
	// OrbitSize is the size of the support's orbit if [ListOptions].Orbits is
	// set, and otherwise nil.
	OrbitSize *big.Int
}

// List calls visit for each selected support, the empty one included, in an
// order that depends on the matrix and the options alone. It stops without an
// error when visit returns false.
func List(ctx context.Context, m Matrix, opts ListOptions, visit func(Support) bool) (err error) {
	if opts.MinSize < 0 || opts.MaxSize < 0 {
		return errors.New("count: a size is negative")
	}
	defer halt.Catch(&err)
	form := newPositiveForm(ctx, m)
	selection := engine.Selection{Least: opts.MinSize, Limit: atMost(opts.MaxSize, m.Size()), Maximal: opts.Maximal, Orbits: opts.Orbits}
	if selection.Least > selection.Limit {
		return nil
	}
	curves := []int{}
	return engine.List(form.matrix(), selection, func(set []int32, orbit *big.Int) bool {
		curves = widen(curves, set)
		return visit(Support{Curves: curves, OrbitSize: orbit})
	})
}

// widen copies rows into space.
func widen(space []int, rows []int32) []int {
	space = space[:0]
	for _, i := range rows {
		space = append(space, int(i))
	}
	return space
}
