package curves

import (
	"cmp"
	"slices"

	"github.com/zariski-chambers/zariski/internal/dynkin"
	"github.com/zariski-chambers/zariski/internal/list"
)

// WeakDelPezzos returns the types of complex weak Del Pezzo surfaces of a degree from 1 to 7, by the
// number of their (−2)-curves. The smooth one comes first. For other degrees it returns nil.
//
// The (−2)-curves are the simple roots of a subsystem of the roots in K^⊥. They are added one at a time.
// Subsystems are conjugate if they have the same type and the same number of lines.
func WeakDelPezzos(degree int) []WeakDelPezzo {
	if degree < 1 || degree > 7 {
		return nil
	}
	exceptional, roots := rationalClasses(9-degree, -1), rationalClasses(9-degree, -2)
	types := []WeakDelPezzo{{Degree: degree, Lines: len(exceptional)}}
	for k := 0; k < len(types); k++ {
		for _, root := range roots {
			t := WeakDelPezzo{Degree: degree, roots: append(slices.Clip(types[k].roots), root)}
			name, ok := dynkin.Of(t.roots, list.Range[int](len(t.roots)))
			if !ok {
				continue
			}
			t.Type, t.Lines = name, list.Count(exceptional, t.roots.allow)
			conjugate := func(u WeakDelPezzo) bool { return u.Type == t.Type && u.Lines == t.Lines }
			if !slices.ContainsFunc(types, conjugate) && t.roots.fitEllipticCurve() {
				types = append(types, t)
			}
		}
	}
	slices.SortFunc(types, func(a, b WeakDelPezzo) int {
		return cmp.Or(len(a.roots)-len(b.roots), cmp.Compare(a.Type, b.Type), a.Lines-b.Lines)
	})
	return types
}

// Int64At makes the classes a [dynkin.Matrix].
func (classes planeClasses) Int64At(i, j int) (int64, bool) {
	return classes[i].times(classes[j]), true
}

// allow reports whether c is negative on none of the classes.
func (classes planeClasses) allow(c planeClass) bool {
	return !slices.ContainsFunc(classes, func(d planeClass) bool { return c.times(d) < 0 })
}

// fitEllipticCurve reports whether K^⊥ modulo the roots embeds in an elliptic curve, as it must in a smooth
// anticanonical one. Its torsion may need two generators, and in these ranks only that of order 2 can need more.
// So at most four sums of distinct roots, the empty one included, may be divisible by 2.
func (classes planeClasses) fitEllipticCurve() bool {
	sums := []int64{0} // modulo 2, as bits
	for _, c := range classes {
		bits := c.degree & 1
		for _, m := range c.multiplicities {
			bits = bits<<1 | m&1
		}
		sums = append(sums, list.Map(sums, func(sum int64) int64 { return sum ^ bits })...)
	}
	return list.Count(sums, func(sum int64) bool { return sum == 0 }) <= 4
}
