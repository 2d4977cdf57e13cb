package lines

import (
	"fmt"
	"slices"

	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/lines/internal/general"
	"github.com/zariski-chambers/zariski/lines/internal/separated"
	"github.com/zariski-chambers/zariski/lines/internal/terms"
)

// A frame says which of the user's coordinates the variables of φ and ψ are, and which field was given.
type frame struct {
	names  [4]string
	places [4]int // as in [Sides]
	field  general.Field
}

// plainFrame is that of φ(x0, x1) = ψ(x2, x3).
var plainFrame = frame{names: [4]string{"x0", "x1", "x2", "x3"}, places: [4]int{0, 1, 2, 3}}

// separate returns the surface φ = ψ of an equation in these coordinates, if it is one.
func separate(e terms.Equation, names [4]string, field general.Field) (Surface, bool) {
	// The pairs are chosen by the order of the coordinates, whatever their names.
	places := list.Map(e.Variables, func(name string) int { return slices.Index(names[:], name) })
	e.Variables = list.Map(places, func(k int) string { return fmt.Sprint("x", k) })
	phi, psi, err := separated.Separate(e)
	if err != nil {
		return Surface{}, false
	}
	order, _ := e.Pairs()
	f := frame{names, [4]int(list.Pick(places, order)), field}
	return Surface{Phi: Form(phi), Psi: Form(psi), frame: &f}, true
}

// inFrame takes two linear forms from the variables of φ and ψ to the coordinates.
func inFrame[T any](f frame, rows [2][4]T) (moved [2][4]T) {
	for v, k := range f.places {
		moved[0][k], moved[1][k] = rows[0][v], rows[1][v]
	}
	return moved
}

// Coordinates returns the names of x0, …, x3: those of the [Equation], or "x0", …, "x3" for two bare forms.
// All equations of lines have their coefficients in this order.
func (s *Set) Coordinates() [4]string { return s.frame.names }
