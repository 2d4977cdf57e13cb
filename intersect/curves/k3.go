package curves

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/gram"
	"github.com/zariski-chambers/zariski/internal/algebra/intmat"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/intersect"
	"github.com/zariski-chambers/zariski/intersect/lattice"
)

// A List holds the smooth rational curves of a K3 surface by ascending degree. Their Classes are
// written in a reduced basis, which has the matrix Gram.
type List struct {
	Degrees       []int
	Classes, Gram [][]int64
	basis         intmat.Matrix
}

// Class returns the coordinates of curve i in the basis that was given.
func (l *List) Class(i int) []*big.Int {
	x := l.basis.Combine(intmat.FromInts(l.Classes[i : i+1])[0])
	return list.Of(len(x), func(k int) *big.Int { return &x[k] })
}

// largestBase bounds the curves that prune the search. Each costs a test for every class, and by then
// they have all the symmetry.
const largestBase = 300

// Polarised returns the curves C with h·C ≤ maxDegree on a K3 surface whose Néron–Severi lattice has the
// given even form, of signature (1, n). The class h, of positive square, is taken to be nef. Curves of
// degree 0 have a positive first non-zero coordinate. There may be [MaxClasses] curves.
func Polarised(ctx context.Context, form *intersect.Matrix, h []*big.Int, maxDegree int) (_ *List, err error) {
	defer halt.Catch(&err)
	given, err := lattice.Of(ctx, form, lattice.Options{})
	switch n := form.Size(); {
	case err != nil:
		return nil, err
	case maxDegree < 1 || maxDegree > MaxDegree:
		return nil, fmt.Errorf("the degree of the curves must be 1 to %d, not %d", MaxDegree, maxDegree)
	case !given.Even || given.Signature != lattice.Signature{Positive: 1, Negative: n - 1} || len(h) != n:
		return nil, errors.New("the form must be even of signature (1, n), and the polarization have n + 1 coordinates")
	}
	products := gram.New(len(h), func(i, j int) *big.Int { return form.At(i, j).Num() })
	class := list.Map(h, func(x *big.Int) big.Int { return *x })
	degrees := products.Gram.Combine(class)
	square := intmat.Dot(degrees, class)
	if square.Sign() <= 0 {
		return nil, fmt.Errorf("the polarization must have a positive square, not %v", square)
	}
	definite := gram.New(len(h), func(i, j int) *big.Int {
		x := new(big.Int).Mul(&degrees[i], &degrees[j])
		return x.Sub(x.Lsh(x, 1), new(big.Int).Mul(square, products.At(i, j)))
	})
	definite.Reduce(halt.Unlimited(ctx), 0)
	l := &List{basis: definite.Vectors}
	if !halt.Within(func() {
		l.fill(ctx, hyperbolic{gram.Of(ctx, l.basis, products.At).Gram, words(l.basis.Transpose().Combine(degrees)),
			words([]big.Int{*square})[0]}, maxDegree)
	}) {
		return nil, errors.New("the lattice or the polarization is too large for a list of curves by degree")
	}
	return l, nil
}

func (l *List) fill(ctx context.Context, ns hyperbolic, maxDegree int) {
	s := ns.newSearch(ctx, nil)
	l.Gram = s.gram
	for degree := range maxDegree + 1 {
		found, fits := s.curves(ctx, degree, l.Classes, MaxClasses-len(l.Classes))
		if !fits {
			halt.Stop(fmt.Errorf("there are more than %d curves of degree up to %d, which is the limit",
				MaxClasses, degree))
		}
		if degree == 0 {
			found = l.simple(found)
		}
		l.Classes = append(l.Classes, found...)
		l.Degrees = append(l.Degrees, slices.Repeat([]int{degree}, len(found))...)
		if len(found) > 0 && len(l.Classes) <= largestBase && degree < maxDegree {
			s = ns.newSearch(ctx, l.Classes)
		}
	}
}

// simple returns the simple roots of a finite root system. In ascending order, those are the
// positive roots that are negative on no earlier one.
func (l *List) simple(roots [][]int64) (simple [][]int64) {
	given := list.Of(len(roots), (&List{Classes: roots, basis: l.basis}).Class)
	order := list.Range[int](len(roots))
	slices.SortFunc(order, func(i, j int) int { return slices.CompareFunc(given[i], given[j], (*big.Int).Cmp) })
	for _, root := range list.Pick(roots, order[len(order)/2:]) {
		dual := short(intmat.Apply(l.Gram, root))
		if !slices.ContainsFunc(simple, func(c []int64) bool { return intmat.DotWords(c, dual) < 0 }) {
			simple = append(simple, root)
		}
	}
	slices.Reverse(simple)
	return simple
}
