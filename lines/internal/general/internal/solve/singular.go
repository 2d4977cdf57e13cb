package solve

import (
	"math"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/finite"
	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/internal/dynkin"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/lines/internal/exact"
	"github.com/zariski-chambers/zariski/lines/internal/general/internal/germ"
	"github.com/zariski-chambers/zariski/lines/internal/p3"
)

const (
	// trials is the number of random planes that must all hold a singular point, or of
	// random lines that must all meet a line, before there are taken to be infinitely many.
	// A finite set passes one trial with a chance below 1/3, by the size of the field.
	// This only words a refusal, and decides no result.
	trials = 40

	// curveBlowUps is the number of blow-ups after which a point is taken to lie on a
	// curve of singular points, where there is one. It only chooses the point to name.
	curveBlowUps = 12
)

// A Locus is what is known of the singular points of a surface.
type Locus[E any] struct {
	// Points are all of them, if they are rational double points. Otherwise they have no
	// type, and are a vertex, or all such points of one cell.
	Points []Singularity[E]
	Extent exact.Extent
}

// A Singularity is an orbit of singular points. It has no type unless they are rational double points.
type Singularity[E any] struct {
	Orbit[E, [4][]E]
	Type dynkin.Type
}

func (p Singularity[E]) hasNoType() bool { return p.Type == dynkin.Type{} }

// Resolvable reports whether there are only rational double points, or none.
func (l Locus[E]) Resolvable() bool { return !slices.ContainsFunc(l.Points, Singularity[E].hasNoType) }

// Singular finds and classifies the singular points of f = 0.
func (s Solver[E]) Singular(f p3.Form[E]) (locus Locus[E]) {
	// Resultants take several times d⁸ steps, and the shortcut gets a share of that.
	const share = 8
	forms := jacobian(s.Field.Ring, f)
	for points := range s.zeros(forms, int(min(math.Pow(float64(f.Degree), 8)/share, math.MaxInt32))) {
		if locus.Points == nil {
			locus.Extent = s.extent(f, forms)
		}
		limit := math.MaxInt
		if locus.Extent != exact.Isolated {
			if v, ok := s.vertex(f); ok {
				points = []Orbit[E, [4][]E]{v}
			}
			limit = curveBlowUps
		}
		var untyped []Singularity[E]
		for _, o := range points {
			field := finite.Extend(s.Field, o.Modulus)
			p := Singularity[E]{o, classify(field, p3.Extend(s.Field.Ring, f), o.Value, limit)}
			locus.Points = append(locus.Points, p)
			if p.hasNoType() {
				untyped = append(untyped, p)
			}
		}
		if untyped != nil {
			return Locus[E]{untyped, locus.Extent}
		}
	}
	return locus
}

// vertex looks for that of a cone, the best point to name if it has many singular ones. The
// derivative in the direction of a vertex is 0.
func (s Solver[E]) vertex(f p3.Form[E]) (v Orbit[E, [4][]E], ok bool) {
	r := s.Field.Ring
	derivatives := f.Gradient(r)
	var rows [][]E
	for e := range derivatives[0].Terms() {
		rows = append(rows, list.Map(derivatives, func(g p3.Form[E]) E { return g.At(e) }))
	}
	kernel, _ := ring.Kernel(r, rows)
	if kernel == nil {
		return v, false
	}
	point := [4]E(kernel[0])
	v = Orbit[E, [4][]E]{ring.X(r), [4][]E(ring.Constants(r, point[:]))}
	return v, germ.At(r, f, point).Multiplicity() == f.Degree
}

// classify is [germ.Field.Classify] for a point of f = 0 over a finite field.
func classify[E any](k *finite.Field[E], f p3.Form[E], point [4]E, limit int) dynkin.Type {
	root := func(x E) E { return ring.BigPow(k.Ring, x, new(big.Int).Quo(k.Order, k.P)) }
	return germ.Field[E]{Ring: k.Ring, Root: root}.Classify(germ.At(k.Ring, f, point), limit)
}

// jacobian returns forms of one degree that cut out the singular locus. By Euler's
// formula the derivatives will do, unless p divides the degree.
func jacobian[E any](r ring.Ring[E], f p3.Form[E]) []p3.Form[E] {
	derivatives := f.Gradient(r)
	if !r.IsZero(ring.Small(r, f.Degree)) {
		return derivatives
	}
	forms := []p3.Form[E]{f}
	for i := range 16 {
		forms = append(forms, derivatives[i/4].Times(i%4))
	}
	return forms
}

// extent proves the singular points isolated by a plane that holds none.
func (s Solver[E]) extent(f p3.Form[E], forms []p3.Form[E]) exact.Extent {
	r := s.Field.Ring
	for range trials {
		m, missed := s.drawGeneral(), true
		for range s.zerosAtInfinity(list.Map(forms, func(g p3.Form[E]) p3.Form[E] { return m.apply(r, g) })) {
			missed = false
			break
		}
		if missed {
			return exact.Isolated
		}
	}
	met := 0
	for range 2 * trials {
		switch _, high, ok := s.clearAxis(s.drawGeneral().apply(r, f)); {
		case ok && high <= f.Degree:
			return exact.Curve
		case ok:
			met++
		}
	}
	if met < trials { // nearly every draw is bad if a component is multiple
		return exact.Curve
	}
	return exact.Ruled
}
