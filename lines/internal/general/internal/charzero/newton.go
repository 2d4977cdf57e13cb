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
	equations []int
	inverse   [][][]big.Int // of their Jacobian matrix, to half the precision
}

// startLifting takes the level of the prime itself.
func startLifting(v level, p point[uint64]) *lifting {
	l := &lifting{point: point[big.Int]{numfield.Lift(p.modulus), list.Map(p.coordinates, numfield.Lift)}}
	field := ring.Over(v.place.Ring, l.modulus)
	// Nearly always the first equations will do.
	for _, n := range []int{len(v.unknowns), len(v.equations)} {
		// The transposed Jacobian matrix beside the identity, whose echelon form has
		// the transposed inverse on its right.
		rows := list.Transposed(list.Of(n, func(i int) [][]big.Int {
			_, gradient := v.at(i, l.point)
			return gradient
		}))
		for i := range rows {
			rows[i] = ring.Padded(rows[i], n+len(rows))
			rows[i][n+i] = field.One()
		}
		l.equations = ring.Echelon(field, rows)
		if l.inverse = list.Transposed(rows)[n:]; slices.Max(l.equations) < n {
			break
		}
	}
	return l
}

// double takes the solution from one level to the next, which has at most twice the digits.
func (l *lifting) double(old, next level) {
	var values, jacobian [][][]big.Int
	for _, n := range l.equations {
		value, gradient := next.at(n, l.point)
		gradient = list.Map(gradient, func(x []big.Int) []big.Int { return ring.Ints(old.place.Ring, x) })
		values, jacobian = append(values, [][]big.Int{value}), append(jacobian, gradient)
	}
	// X becomes 2X - X·J·X.
	r := ring.Over(old.place.Ring, l.modulus)
	for i, row := range ring.MatrixProduct(r, ring.MatrixProduct(r, l.inverse, jacobian), l.inverse) {
		for j, x := range l.inverse[i] {
			l.inverse[i][j] = r.Sub(r.Add(x, x), row[j])
		}
	}
	r = ring.Over(next.place.Ring, l.modulus)
	for i, step := range ring.MatrixProduct(r, l.inverse, values) {
		l.coordinates[next.unknowns[i]] = r.Sub(l.coordinates[next.unknowns[i]], step[0])
	}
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
