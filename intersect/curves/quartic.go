package curves

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/zariski-chambers/zariski/internal/algebra/intmat"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/intersect"
)

const (
	// MaxDegree is the largest degree that [OnQuartic] accepts.
	MaxDegree = 12
	// MaxClasses is the most curves that [Surface.Classes] lists.
	MaxClasses = 2_000_000
)

// A Quartic holds the smooth rational curves up to some degree on a quartic
// surface. Curves are numbered from 0, as the rows of the matrix.
type Quartic struct {
	// Matrix has the lines and exceptional curves first, in their order and with
	// their labels. The conics C2_1, C2_2, … follow, then the twisted cubics C3_1, C3_2, …, and
	// so on. Curves of one degree are ordered by their intersection numbers
	// with the lines, lexicographically from the largest. It is nil for more than [MaxCurves].
	Matrix *intersect.Matrix
	// Labels names the curves.
	Labels []string
	// Degrees has the degree of each curve.
	Degrees []int
	// Basis lists lines or exceptional curves that are a basis of the lattice over Z.
	// If none are found, it lists more than the rank, which generate the lattice.
	Basis []int
	// Classes has the coordinates of each curve in those, and Gram their intersection matrix.
	Classes, Gram [][]int64
	// ConicsFromPlanes is the number of conics that were found a second time,
	// as the rest of a plane section that holds exactly two lines.
	// ConicsInPairs is the number of the others, each of which was checked to
	// share its plane with another conic. Both are 0 on a singular quartic.
	ConicsFromPlanes, ConicsInPairs int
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

// Curves is [OnQuartic] for any quartic. The exceptional curves are those of degree 0. If the matrix holds the
// conics, they keep their places and labels, and only a degree above 2 needs the curves to generate.
func (surface Surface) Curves(ctx context.Context, maxDegree int) (*Quartic, error) {
	return surface.list(ctx, maxDegree, MaxCurves, " for a whole matrix")
}

// Classes is [Surface.Curves] for up to [MaxClasses] curves, of which it may give no matrix.
func (surface Surface) Classes(ctx context.Context, maxDegree int) (*Quartic, error) {
	return surface.list(ctx, maxDegree, MaxClasses, "")
}

func (surface Surface) list(ctx context.Context, maxDegree, limit int, purpose string) (_ *Quartic, err error) {
	defer halt.Catch(&err)
	if maxDegree < 1 || maxDegree > MaxDegree {
		return nil, fmt.Errorf("the degree of the curves must be 1 to %d, not %d", MaxDegree, maxDegree)
	}
	if maxDegree < 2 && surface.Conics > 0 {
		return nil, errors.New("the matrix holds conics, so the degree of the curves must be at least 2")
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
	q := &Quartic{
		Basis: ns.basis, Gram: list.Pick(ns.meets, ns.basis), Labels: s.Matrix.Labels(), Degrees: make([]int, len(s.rows)),
	}
	// A class of square −2 that has the products of a row of the matrix is that curve.
	lowest := make([][]int64, len(s.rows))
	given := 1 // the highest degree of the matrix
	if s.Conics > 0 {
		given = 2
	}
	for degree := range given + 1 {
		for x := range ns.each(ctx, kind{int64(degree), -2}) {
			meets := ns.meetings(ns.class(x))
			if i := slices.IndexFunc(s.rows, func(row []int64) bool { return slices.Equal(row, meets) }); i >= 0 {
				lowest[i], q.Degrees[i] = slices.Clone(x), degree
			}
		}
	}
	q.Classes = slices.Clone(lowest)
	search := sync.OnceValue(func() *search { return ns.asHyperbolic().newSearch(ctx, lowest) })
	for degree := given + 1; degree <= maxDegree; degree++ {
		found, fits := search().curves(ctx, degree, q.Classes, limit-len(q.Classes))
		if !fits {
			return nil, fmt.Errorf("there are more than %d smooth rational curves of degree up to %d, which is the limit%s; "+
				"up to degree %d there are %d", limit, degree, purpose, degree-1, len(q.Classes))
		}
		for k := range found {
			q.Labels, q.Degrees = append(q.Labels, fmt.Sprintf("C%d_%d", degree, k+1)), append(q.Degrees, degree)
		}
		q.Classes = append(q.Classes, found...)
	}
	for i, x := range q.Classes {
		halt.Check(ctx)
		q.Classes[i] = ns.class(x)
	}
	if maxDegree >= 2 && s.Exceptional == 0 {
		degrees := list.Of(len(s.rows), s.degree)
		q.ConicsFromPlanes, q.ConicsInPairs, err = checkConics(degrees, q.meetings(ns, 1), q.meetings(ns, 2))
		if err != nil {
			return nil, err
		}
	}
	if len(q.Classes) <= MaxCurves {
		q.Matrix, err = intersect.FromInts(intmat.Products(ctx, q.Gram, q.Classes), q.Labels)
	}
	return q, err
}

// meetings returns the intersection numbers of the curves of one degree with those of the given matrix.
func (q *Quartic) meetings(ns *neronSeveri, degree int) (rows [][]int64) {
	for i, class := range q.Classes {
		if q.Degrees[i] == degree {
			rows = append(rows, ns.meetings(class))
		}
	}
	return rows
}
