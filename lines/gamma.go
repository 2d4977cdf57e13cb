package lines

import (
	"slices"

	"github.com/zariski-chambers/zariski/cyclotomic"
)

// Roots returns the roots of φ and of ψ, in the order that numbers the lines. It
// reports false unless all are known in a cyclotomic field. [Set.Numerical] has
// them in any case, in the equations of the lines of the first type.
func (s *Set) Roots() (phi, psi []Root, exact bool) {
	if s.general != nil || s.from.exact == nil || s.to.exact == nil {
		return nil, nil, false
	}
	return slices.Clone(s.from.exact), slices.Clone(s.to.exact), true
}

// An Element of Γ is a map of P¹ that takes the roots of φ to those of ψ.
type Element struct {
	// Name begins the labels of its lines.
	Name string
	// It takes root i of φ to root Images[i] of ψ, both numbered from 0.
	Images []int
	// Matrix acts on the column (x, y). It is nil unless it is known exactly.
	Matrix *[2][2]cyclotomic.Number
	// Line is the number of its first line. In any case, the first two columns of
	// that line's [Set.Numerical] equations are a matrix for the element.
	Line int
}

// Group returns the elements of Γ, in the order of their lines. On the general
// route there are none.
func (s *Set) Group() []Element {
	group := make([]Element, len(s.group))
	for k, e := range s.group {
		group[k] = Element{Name: e.name, Images: slices.Clone(e.images), Line: s.firsts() + slices.Index(s.seconds, secondLine{k, 0})}
		if !e.power.IsZero() {
			group[k].Matrix = new([2][2]cyclotomic.Number(e.matrix))
		}
	}
	return group
}
