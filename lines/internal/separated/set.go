package separated

import (
	"fmt"
	"slices"
	"sync/atomic"

	"github.com/zariski-chambers/zariski/cyclotomic"
)

// A Set holds all lines on a surface, numbered and labelled as package lines describes. It
// is immutable.
type Set struct {
	from, to  *rootSet // of φ and of ψ
	group     []element
	seconds   []secondLine
	conductor int // 0 on the certified route

	meets atomic.Pointer[[][][]bool] // see secondsMeeting
}

// A secondLine is the line of λ_m for an element of Γ.
type secondLine struct{ element, m int }

// Len returns the number of lines.
func (s *Set) Len() int { return s.firsts() + len(s.seconds) }

// firsts returns the number of lines of the first type.
func (s *Set) firsts() int { return s.Degree() * s.Degree() }

func (s *Set) isFirst(i int) bool {
	if i < 0 || i >= s.Len() {
		panic("lines: index out of range")
	}
	return i < s.firsts()
}

// first returns the two roots that line i, of the first type, joins.
func (s *Set) first(i int) (from, to int) { return i / s.Degree(), i % s.Degree() }

func (s *Set) second(i int) secondLine { return s.seconds[i-s.firsts()] }

// Degree returns the degree of the surface.
func (s *Set) Degree() int { return s.from.form.degree }

// Conductor returns the n of the field Q(ζ_n) on the exact route, and 0 on the certified one.
func (s *Set) Conductor() int { return s.conductor }

// Label returns the name of line i.
func (s *Set) Label(i int) string {
	if s.isFirst(i) {
		from, to := s.first(i)
		return fmt.Sprintf("L%d_%d", from+1, to+1)
	}
	line := s.second(i)
	return fmt.Sprintf("%s_%d", s.group[line.element].name, line.m)
}

// Lambda returns the factor λ_m of a line of the second type on the exact route.
func (s *Set) Lambda(i int) (cyclotomic.Number, bool) {
	if s.isFirst(i) || s.conductor == 0 {
		return cyclotomic.Number{}, false
	}
	line := s.second(i)
	return s.group[line.element].lambda.Mul(cyclotomic.RootOfUnity(s.Degree(), line.m)), true
}

// Equations returns two linear forms that cut out a line on the exact route.
func (s *Set) Equations(i int) ([2][4]cyclotomic.Number, bool) {
	switch first := s.isFirst(i); {
	case s.conductor == 0:
		return [2][4]cyclotomic.Number{}, false
	case first:
		from, to := s.first(i)
		p, q := s.from.exact[from].point(), s.to.exact[to].point()
		return [2][4]cyclotomic.Number{{p[1].Neg(), p[0], {}, {}}, {{}, {}, q[1].Neg(), q[0]}}, true
	}
	lambda, _ := s.Lambda(i)
	m, minusOne := s.group[s.second(i).element].matrix.scale(lambda), cyclotomic.Int(-1)
	return [2][4]cyclotomic.Number{{m[0][0], m[0][1], minusOne, {}}, {m[1][0], m[1][1], {}, minusOne}}, true
}

// Forms returns φ and ψ.
func (s *Set) Forms() (phi, psi Form) { return s.from.form, s.to.form }

// Roots returns the roots of φ and of ψ, or two nils unless all are known exactly.
func (s *Set) Roots() (phi, psi []Root) {
	if s.from.exact == nil || s.to.exact == nil {
		return nil, nil
	}
	return s.from.exact, s.to.exact
}

// An Element is that of package lines.
type Element struct {
	Name   string
	Images []int
	Matrix *[2][2]cyclotomic.Number
	Line   int
}

// Group returns the elements of Γ, in the order of their lines.
func (s *Set) Group() []Element {
	group := make([]Element, len(s.group))
	for k, e := range s.group {
		line := s.firsts() + slices.Index(s.seconds, secondLine{k, 0})
		group[k] = Element{Name: e.name, Images: slices.Clone(e.images), Line: line}
		if !e.power.IsZero() {
			group[k].Matrix = new([2][2]cyclotomic.Number(e.matrix))
		}
	}
	return group
}
