package curves

import (
	"context"
	"fmt"
	"slices"

	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/intersect"
)

// MaxDegree is the largest degree that [OnQuartic] accepts.
const MaxDegree = 12

// A Quartic holds the smooth rational curves up to some degree on a quartic
// surface. Curves are numbered from 0, as the rows of the matrix.
type Quartic struct {
	// Matrix has the lines and exceptional curves first, in their order and with
	// their labels. The conics C2_1, C2_2, … follow, then the twisted cubics C3_1, C3_2, …, and
	// so on. Curves of one degree are ordered by their intersection numbers
	// with the lines, lexicographically from the largest.
	Matrix *intersect.Matrix
	// Degrees has the degree of each curve.
	Degrees []int
	// Basis lists lines or exceptional curves that are a basis of the lattice over Z.
	// If none are found, it lists more than the rank, which generate the lattice.
	Basis []int
	// Classes has the coordinates of each curve in those.
	Classes [][]int64
	// ConicsFromPlanes is the number of conics that were found a second time,
	// as the rest of a plane section that holds exactly two lines.
	// ConicsInPairs is the number of the others, each of which was checked to
	// share its plane with another conic. Both are 0 on a singular quartic.
	ConicsFromPlanes, ConicsInPairs int
}

// A curve is a smooth rational curve on the quartic.
type curve struct {
	degree int
	class  []int64 // coordinates in the basis
	meets  []int64 // intersection numbers with all lines and exceptional curves
	dual   []int64 // intersection numbers with the basis
}

// OnQuartic returns the smooth rational curves of degree at most maxDegree on
// a smooth complex quartic surface, given the matrix of all its lines.
//
// The lines must generate the Néron–Severi lattice. The caller answers for
// that, and [Surface.Generation] may prove or refute it. It is an error if no smooth
// quartic can have just these lines in their lattice, or if there are more than
// [MaxCurves] curves.
//
// A class c with c² = −2 and positive degree is effective, by Riemann–Roch.
// Unless it is a smooth rational curve, it is negative on one of its
// components, which is such a curve of lower degree. So the curves are the
// classes of square −2 that are non-negative on all curves of lower degree.
func OnQuartic(ctx context.Context, lines *intersect.Matrix, maxDegree int) (*Quartic, error) {
	return Surface{Matrix: lines}.Curves(ctx, maxDegree)
}

// Curves is [OnQuartic] for any quartic. The exceptional curves are those of degree 0.
func (surface Surface) Curves(ctx context.Context, maxDegree int) (_ *Quartic, err error) {
	defer halt.Catch(&err)
	if maxDegree < 1 || maxDegree > MaxDegree {
		return nil, fmt.Errorf("the degree of the curves must be 1 to %d, not %d", MaxDegree, maxDegree)
	}
	s, err := surface.span(ctx)
	if err != nil {
		return nil, err
	}
	if s.lattice.Signature.Positive == 0 {
		return nil, s.wrongSignature()
	}
	if !s.hasPlaneSection(ctx) {
		return nil, errNoPlaneSection
	}
	ns, err := s.neronSeveri(ctx)
	if err != nil {
		return nil, err
	}
	// A class of square −2 that has the products of a row of the matrix is that curve.
	all, labels := make([]curve, len(s.rows)), s.Matrix.Labels()
	for degree := range 2 {
		for x := range ns.each(ctx, kind{int64(degree), -2}) {
			c := ns.curve(degree, ns.class(x))
			if i := slices.IndexFunc(s.rows, func(row []int64) bool { return slices.Equal(row, c.meets) }); i >= 0 {
				all[i] = c
			}
		}
	}
	for degree := 2; degree <= maxDegree; degree++ {
		found, err := ns.curvesOfDegree(ctx, degree, all)
		if err != nil {
			return nil, err
		}
		slices.SortFunc(found, func(a, b curve) int { return slices.Compare(b.meets, a.meets) })
		for k := range found {
			labels = append(labels, fmt.Sprintf("C%d_%d", degree, k+1))
		}
		all = append(all, found...)
	}
	q := &Quartic{Basis: ns.basis}
	if maxDegree >= 2 && s.Exceptional == 0 {
		if q.ConicsFromPlanes, q.ConicsInPairs, err = checkConics(meetings(all, 1), meetings(all, 2)); err != nil {
			return nil, err
		}
	}
	rows := make([][]int64, len(all))
	for i, c := range all {
		halt.Check(ctx)
		q.Degrees, q.Classes = append(q.Degrees, c.degree), append(q.Classes, c.class)
		rows[i] = make([]int64, len(all))
		for j, d := range all[:i+1] {
			rows[i][j] = dot(c.class, d.dual)
			rows[j][i] = rows[i][j]
		}
	}
	if q.Matrix, err = intersect.FromInts(rows, labels); err != nil {
		return nil, err
	}
	return q, nil
}

// curvesOfDegree returns the curves of one degree, given all of lower degree.
func (ns *neronSeveri) curvesOfDegree(ctx context.Context, degree int, lower []curve) ([]curve, error) {
	var found []curve
	for x := range ns.each(ctx, kind{int64(degree), -2}) {
		class := ns.class(x)
		if slices.ContainsFunc(lower, func(c curve) bool { return dot(class, c.dual) < 0 }) {
			continue
		}
		if len(lower)+len(found) == MaxCurves {
			return nil, fmt.Errorf("there are more than %d smooth rational curves of degree up to %d, which is the limit; up to degree %d there are %d",
				MaxCurves, degree, degree-1, len(lower))
		}
		found = append(found, ns.curve(degree, class))
	}
	return found, nil
}

func (ns *neronSeveri) curve(degree int, class []int64) curve {
	meets := list.Map(ns.meets, func(row []int64) int64 { return dot(class, row) })
	return curve{degree, class, meets, list.Pick(meets, ns.basis)}
}

// meetings returns the intersection numbers with the lines of the curves of
// one degree.
func meetings(curves []curve, degree int) [][]int64 {
	var rows [][]int64
	for _, c := range curves {
		if c.degree == degree {
			rows = append(rows, c.meets)
		}
	}
	return rows
}
