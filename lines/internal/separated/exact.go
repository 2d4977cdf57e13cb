package separated

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/zariski-chambers/zariski/cyclotomic"
	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/internal/algebra/residue"
	"github.com/zariski-chambers/zariski/internal/ball"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/lines/internal/poly"
)

// maxFieldDegree bounds the degree of the field of the exact route. In larger
// fields the certified route is far quicker.
const maxFieldDegree = 256

// smallField returns the conductor of the numbers, or 0 if their field is too
// large for the exact route.
func smallField(numbers []cyclotomic.Number) int {
	n := residue.Conductor(cyclotomic.MaxConductor, numbers...)
	if n > cyclotomic.MaxConductor || arith.Totient(n) > maxFieldDegree {
		return 0
	}
	return n
}

// rootNumbers returns the coefficients of the forms and their known roots.
func (s *Set) rootNumbers() []cyclotomic.Number {
	return slices.Concat(s.from.form.affine, s.to.form.affine, values(s.from.exact), values(s.to.exact))
}

func (s *rootSet) exactPoints() []point[cyclotomic.Number] { return list.Map(s.exact, Root.point) }

// substitute gives the candidates their exact matrices M, and keeps those for
// which ψ∘M is a multiple of φ.
func (s *Set) substitute(ctx context.Context, progress func(float64)) {
	from, to := s.from.exactPoints(), s.to.exactPoints()
	var group []element
	for k, e := range s.group {
		halt.Check(ctx)
		m := moebius(from, to, e.images)
		e.matrix = m.scale(poly.Reciprocal(m.entry(e.pivot)))
		// If M is in Γ, its permutation is a candidate as well. That may be
		// another one with the same first three images, and then this is false.
		e.power = s.from.form.ratio(s.to.form.compose(e.matrix))
		if !e.power.IsZero() && permutes(e.matrix, from, to, e.images) {
			group = append(group, e)
		}
		progress(float64(k+1) / float64(len(s.group)))
	}
	s.group = group
}

func permutes(m matrix[cyclotomic.Number], from, to []point[cyclotomic.Number], images []int) bool {
	for i, j := range images {
		if !m.apply(from[i]).cross(to[j]).IsZero() {
			return false
		}
	}
	return true
}

// solveExactly tries to complete the exact route, for elements with exact
// matrices. If every λ_0 is cyclotomic and the field is small, it sets them and
// the conductor.
func (s *Set) solveExactly(ctx context.Context) {
	d, all := s.Degree(), s.rootNumbers()
	if len(s.group) > 0 {
		all = append(all, cyclotomic.RootOfUnity(d, 1))
	}
	lambdas := make([]cyclotomic.Number, len(s.group))
	for k, e := range s.group {
		lambdas[k] = e.lambda
		if e.lambda.IsZero() {
			root := poly.Radical(ctx, e.power, d)
			if root.IsZero() {
				return
			}
			turn := principalAngle(ball.Of(e.power, 64), d) - ball.Of(root, 64).Angle()
			lambdas[k] = root.Mul(cyclotomic.RootOfUnity(d, int(math.Round(turn/(2*math.Pi)*float64(d)))))
		}
		all = append(slices.Concat(all, e.matrix[0][:], e.matrix[1][:]), lambdas[k])
		if smallField(all) == 0 {
			return
		}
	}
	for k := range s.group {
		s.group[k].lambda = lambdas[k]
	}
	s.conductor = smallField(all)
	s.checkOnSurface(ctx)
}

// checkOnSurface substitutes each exact line into the equation. The join of P
// and Q lies on the surface if φ(P) = ψ(Q) = 0. On the line of λ·M the equation
// reads φ = λ^d·ψ∘M, and ψ∘M was expanded and found to be φ/power.
func (s *Set) checkOnSurface(ctx context.Context) {
	failure := errors.New("internal error: a line is not on the surface")
	for _, roots := range slices.Compact([]*rootSet{s.from, s.to}) {
		for _, p := range roots.exactPoints() {
			if !roots.form.at(p).IsZero() {
				halt.Stop(failure)
			}
		}
	}
	for i := range s.Len() {
		halt.Check(ctx)
		if lambda, ok := s.Lambda(i); ok && !lambda.Pow(s.Degree()).Equal(s.group[s.second(i).element].power) {
			halt.Stop(failure)
		}
	}
}
