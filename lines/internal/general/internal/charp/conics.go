package charp

import (
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/lines/internal/exact"
	"github.com/zariski-chambers/zariski/lines/internal/general/internal/conics"
	"github.com/zariski-chambers/zariski/lines/internal/general/internal/solve"
	"github.com/zariski-chambers/zariski/lines/internal/p3"
)

// conics returns the function of that name in [exact.Lines]. It takes the lines as they were found, and in their
// order over this field, which it maps into a larger one that holds the conics too.
func (s *splitting[E]) conics(f p3.Form[E], found []residue[E], lines []p3.Line[[]E], meet exact.Pairs) func(
	progress func(float64)) exact.Conics {
	return func(progress func(float64)) (result exact.Conics) {
		solver := solve.Solver[E]{Context: s.ctx, Field: s.k, Source: s.source}
		solver.Progress = func(x float64) { progress(0.7 * x) }
		var all []residue[E]
		for _, section := range conics.Find(solver, f, found) {
			all = append(all, section.Conics...)
		}
		field := newSplitting(s.job, s.k, s.alphas[0], slices.Concat(found, all))
		root := field.roots(s.Ring.(*ring.Quotient[E]).Modulus, s.k.Order)[0]
		embed := func(x []E) []E { return field.Eval(ring.Constants(s.k.Ring, x), root) }
		curves := conics.Curves[[]E]{Meet: meet.Has}
		curves.Arithmetic = conics.Arithmetic[[]E]{Add: field.Add, Sub: field.Sub, Mul: field.Mul, MayBeZero: field.IsZero}
		for _, l := range lines {
			l.Coordinates = list.Map(l.Coordinates, embed)
			curves.Lines = append(curves.Lines, l.Points(nil, field.One()))
		}
		for _, o := range field.orbits(all) {
			result.Orbits = append(result.Orbits, o.Orbit)
			for _, c := range o.conjugates {
				curves.Conics = append(curves.Conics, p3.Conic[[]E](c))
			}
		}
		progress(0.85)
		result.Products, result.Rank = curves.Products(s.ctx)
		return result
	}
}
