package charzero

import (
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/internal/seeded"
	"github.com/zariski-chambers/zariski/lines/internal/exact"
	"github.com/zariski-chambers/zariski/lines/internal/numfield"
)

// Finitely many points of an affine space are described by one linear function θ
// that tells them apart. With g = Π (t - θ(P)) and h_i = Σ x_i(P)·g/(t - θ(P)), the
// points are x_i = h_i(t)/g′(t) at the roots of g. This is Kronecker's
// parametrization. Its coefficients are rational if the set is, and short.

// A point has coordinates in r[t]/(modulus), where r is Z modulo a power of a
// prime. It stands for all its conjugates.
type point[E any] struct {
	modulus     []E
	coordinates [][]E
}

// weights are the coefficients of θ.
type weights []int

func theta[E any](r ring.Ring[E], p point[E], w weights) (value []E) {
	for i, weight := range w {
		if x := p.coordinates[i]; weight == 1 {
			value = ring.Add(r, value, x)
		} else if weight != 0 {
			value = ring.Add(r, value, ring.Scale(r, ring.Small(r, weight), x))
		}
	}
	return value
}

// characteristics returns the factor of g that belongs to each point.
func characteristics[E any](r ring.Ring[E], points []point[E], w weights) [][]E {
	return list.Map(points, func(p point[E]) []E { return ring.Over(r, p.modulus).Characteristic(theta(r, p, w)) })
}

// eliminant returns g.
func eliminant[E any](r ring.Ring[E], points []point[E], w weights) []E {
	return ring.Product(r, characteristics(r, points, w))
}

// separate returns small weights for which g is squarefree over a field.
func separate(r ring.Ring[uint64], points []point[uint64]) weights {
	if len(points) == 0 {
		return nil
	}
	var source seeded.Source
	for try := 0; ; try++ {
		w := make(weights, len(points[0].coordinates))
		if try < len(w) {
			w[try] = 1
		} else {
			bound := 1 + try*try/64
			for i := range w {
				w[i] = source.Below(2*bound+1) - bound
			}
		}
		if ring.IsSquarefree(r, eliminant(r, points, w)) {
			return w
		}
	}
}

// numerators returns the coefficients of the h_i, one after the other, for
// any multiple g of the eliminant by a constant.
func numerators[E any](r ring.Ring[E], points []point[E], w weights, g []E) []E {
	// The trace of x·y is linear in y. So each sum is one convolution, over all points and powers of their generators.
	quotients, traces := make([][]E, len(g)-1), make([][]E, len(points[0].coordinates))
	byPoint := halt.Map(points, func(p point[E]) [][]E {
		local := ring.Over(r, p.modulus)
		quotient, _ := ring.Divide(local, list.Map(g, local.Embed), [][]E{ring.Neg(local, theta(r, p, w)), local.One()})
		return quotient
	})
	for n, p := range points {
		local := ring.Over(r, p.modulus)
		trace := local.Trace()
		for k, y := range byPoint[n] {
			quotients[k] = append(quotients[k], ring.Padded(y, local.Degree())...)
		}
		for i, x := range p.coordinates {
			multiples := list.Iterate(local.Degree(), x, func(y []E) []E { return local.Mul(y, local.Root()) })
			traces[i] = append(traces[i], list.Map(multiples, trace)...)
		}
	}
	for _, row := range traces {
		slices.Reverse(row)
	}
	return slices.Concat(halt.Map(traces, func(row []E) []E {
		return list.Map(quotients, func(column []E) E { return r.Convolve(column, row) })
	})...)
}

// rootsOf returns the places of the points at which a factor of g is 0.
func rootsOf(r ring.Ring[uint64], factor []uint64, points []point[uint64], w weights) (members []int) {
	for i, p := range points {
		if field := ring.Over(r, p.modulus); field.IsZero(field.Eval(list.Map(factor, field.Embed), theta(r, p, w))) {
			members = append(members, i)
		}
	}
	return members
}

// parametrized returns the orbit of g, given its numerators times a scale.
func parametrized(k *numfield.Field, cell int, g exact.Poly, numerators []exact.Number, scale exact.Number) exact.Orbit {
	o := exact.Orbit{Modulus: g, Denominator: ring.Scale(k, scale, ring.Derivative(k, g))}
	o.Cell = cell
	for h := range slices.Chunk(numerators, len(g)-1) {
		o.Coordinates = append(o.Coordinates, ring.Trim(k, h))
	}
	return o
}
