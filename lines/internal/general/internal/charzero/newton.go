package charzero

import (
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/lines/internal/exact"
	"github.com/zariski-chambers/zariski/lines/internal/numfield"
	"github.com/zariski-chambers/zariski/lines/internal/p3"
)

// A level is a system at one precision.
type level struct {
	system
	place    *numfield.Place
	circuits []circuit[[]big.Int] // of each equation, as in [system.circuits]
}

// circuits returns one for each equation. It gives the form, and then its derivative by each variable that varies.
func (s system) circuits(k *numfield.Field) []circuit[exact.Number] {
	return list.Map(s.equations, func(e equation) circuit[exact.Number] {
		forms := []p3.Form[exact.Number]{e.form}
		for i, w := range e.variables {
			if w != nil {
				forms = append(forms, e.form.Derivative(k, i))
			}
		}
		return newCircuit(s.one, forms...)
	})
}

// at returns the value of equation n at a point, and its derivatives by the unknowns.
func (v level) at(n int, p point[big.Int]) (value []big.Int, gradient [][]big.Int) {
	r, variables := ring.Over(v.place.Ring, p.modulus), v.equations[n].variables
	values := v.circuits[n].at(r, variablesAt(r.Base, v.system, n, p.coordinates, nil))
	varying := slices.DeleteFunc(variables[:], func(w weights) bool { return w == nil })
	return values[0], list.Map(v.unknowns, func(j int) []big.Int {
		slopes := list.Map(varying, func(w weights) int { return ring.At(w, j) })
		return theta(r.Base, point[big.Int]{coordinates: values[1:]}, slopes)
	})
}

// A lifting is a simple solution on its way up from F_p, by Newton's method on as many equations as there are
// unknowns. A line that misses the singular points is simple, as its normal bundle O(2-d) has no sections.
// A node is simple, as its Hessian matrix has the rank 3.
type lifting struct {
	point[big.Int]
	unknowns, equations []int
	inverse             [][][]big.Int // of their Jacobian matrix, to a lower precision
}

// invertibleMinor takes a row of derivatives for each unknown, and overwrites them. It chooses equations, and inverts
// their Jacobian matrix: beside the identity, the echelon form has the transposed inverse on its right.
func invertibleMinor[E any](field ring.Ring[E], rows [][]E) (equations []int, inverse [][]E) {
	n := len(rows[0])
	for i := range rows {
		rows[i] = ring.Padded(rows[i], n+len(rows))
		rows[i][n+i] = field.One()
	}
	equations = ring.Echelon(field, rows)
	return equations, list.Transposed(rows)[n:]
}

// improveInverse takes X to 2X − X·J·X, which doubles its digits.
func (l *lifting) improveInverse(r ring.Ring[[]big.Int], jacobian [][][]big.Int) {
	for i, row := range ring.MatrixProduct(r, ring.MatrixProduct(r, l.inverse, jacobian), l.inverse) {
		for j, x := range l.inverse[i] {
			l.inverse[i][j] = r.Sub(r.Add(x, x), row[j])
		}
	}
}

// step takes the values of the equations, and gains as many digits as the inverse has.
func (l *lifting) step(r ring.Ring[[]big.Int], values [][]big.Int) {
	for i, step := range ring.MatrixProduct(r, l.inverse, list.Transposed([][][]big.Int{values})) {
		l.coordinates[l.unknowns[i]] = r.Sub(l.coordinates[l.unknowns[i]], step[0])
	}
}

// start is for the level of the prime itself.
func (v level) start(p point[uint64]) *lifting {
	l := &lifting{point: lifted(p), unknowns: v.unknowns}
	rows := list.Transposed(list.Of(len(v.equations), func(n int) [][]big.Int {
		_, gradient := v.at(n, l.point)
		return gradient
	}))
	l.equations, l.inverse = invertibleMinor(ring.Over(v.place.Ring, l.modulus), rows)
	return l
}

func lifted(p point[uint64]) point[big.Int] {
	return point[big.Int]{numfield.Lift(p.modulus), list.Map(p.coordinates, numfield.Lift)}
}

// double takes the solution from one level to the next, which has at most twice the digits.
func (l *lifting) double(old, next level) {
	var values [][]big.Int
	var jacobian [][][]big.Int
	for _, n := range l.equations {
		value, gradient := next.at(n, l.point)
		gradient = list.Map(gradient, func(x []big.Int) []big.Int { return ring.Ints(old.place.Ring, x) })
		values, jacobian = append(values, value), append(jacobian, gradient)
	}
	l.improveInverse(ring.Over(old.place.Ring, l.modulus), jacobian)
	l.step(ring.Over(next.place.Ring, l.modulus), values)
}

// fails reports whether one of the other equations does. Then the solution does not lift.
func (l *lifting) fails(v level) bool {
	for n := range v.equations {
		if !slices.Contains(l.equations, n) {
			if value, _ := v.at(n, l.point); len(value) > 0 {
				return true
			}
		}
	}
	return false
}
