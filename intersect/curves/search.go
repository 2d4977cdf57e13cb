package curves

import (
	"bytes"
	"cmp"
	"context"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/gram"
	"github.com/zariski-chambers/zariski/internal/algebra/intmat"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
)

// A hyperbolic is the Néron–Severi lattice of a K3 surface, with a nef class h of positive square.
type hyperbolic struct {
	products intmat.Matrix // of a basis
	degrees  []int64       // its products with h
	square   int64         // h²
}

// A search lists the smooth rational curves of one degree e. They are among the classes on which the
// positive definite form 2(c·h)² − h²·c² takes the value 2e² + 2h², but those grow like e^(rank−3).
//
// Some known curves, the base, cut that down in two ways. No other curve is negative on one of them, and their
// symmetries leave only one curve of each orbit to find. Both give inequalities. The search runs in a
// basis in which the products with the base are settled one after the other, and so tests each of them early.
//
// Every stored number is below 2^vectorBits, so no product with coordinates of the ellipsoid overflows.
type search struct {
	hyperbolic
	ellipsoid *gram.Ellipsoid
	gram      [][]int64   // the products, as words
	duals     [][]int64   // the products of each curve of the base with the given basis
	toGiven   [][]int64   // takes the coordinates of the ellipsoid to those in the given basis
	tests     [][][]int64 // tests[k] holds linear forms in x[k:] that must not be negative
	moves     [][][]int64 // generators of the symmetries, in the given basis
}

// words converts a vector, or stops the work if its entries are too long.
func words(v []big.Int) []int64 {
	return list.Of(len(v), func(k int) int64 {
		if v[k].BitLen() > vectorBits {
			halt.Stop(halt.ErrQuota)
		}
		return v[k].Int64()
	})
}

// short returns its argument, under the same condition.
func short(x []int64) []int64 {
	if max(slices.Max(x), -slices.Min(x)) >= 1<<vectorBits {
		halt.Stop(halt.ErrQuota)
	}
	return x
}

// newSearch takes as the base all curves up to some degree.
func (l hyperbolic) newSearch(ctx context.Context, base [][]int64) *search {
	s := &search{hyperbolic: l, gram: list.Map(l.products, words)}
	s.duals = list.Map(base, func(c []int64) []int64 { return short(intmat.Apply(s.gram, short(c))) })
	symmetry := newBaseSymmetry(ctx, list.Map(base, func(c []int64) []int64 { return intmat.Apply(s.duals, c) }),
		intmat.Apply(base, short(l.degrees)))
	basis, pivots := s.adaptedBasis(ctx, slices.Concat(symmetry.chosen, list.Range[int](len(base))))
	s.ellipsoid = gram.NewEllipsoid(ctx, basis)
	vectors := list.Map(basis.Vectors, words)
	s.toGiven, s.tests = list.Transposed(vectors), make([][][]int64, len(vectors))
	forms := slices.Clone(s.duals)
	if s.moves = s.matrices(ctx, symmetry.generators, pivots); s.moves != nil {
		for _, pair := range symmetry.comparisons {
			larger, smaller := s.duals[pair[0]], s.duals[pair[1]]
			forms = append(forms, list.Of(len(larger), func(k int) int64 { return larger[k] - smaller[k] }))
		}
	}
	for _, form := range forms {
		form = short(intmat.Apply(vectors, form))
		if k := slices.IndexFunc(form, func(c int64) bool { return c != 0 }); k >= 0 {
			s.tests[k] = append(s.tests[k], form[k:])
		}
	}
	return s
}

// adaptedBasis returns a basis, with the definite form, in which the degree depends on the last coordinate
// alone, and the product with each of the pivots on one more. These are taken from the base in the given order.
func (s *search) adaptedBasis(ctx context.Context, order []int) (basis *gram.Basis, pivots []int) {
	form := func(i, j int) *big.Int {
		x := new(big.Int).Mul(&s.products[i][j], big.NewInt(s.square))
		return x.Sub(big.NewInt(2*s.degrees[i]*s.degrees[j]), x)
	}
	basis, free := gram.New(len(s.degrees), form), len(s.degrees)
	reduce := func() {
		rest := gram.Of(ctx, basis.Vectors[:free], form)
		rest.Reduce(halt.Unlimited(ctx), 0)
		basis = gram.Of(ctx, append(rest.Vectors, basis.Vectors[free:]...), form)
	}
	// settle runs Euclid's algorithm on the free vectors, until a linear form vanishes on all but the last.
	settle := func(linear []int64) bool {
		for {
			values := intmat.Apply(list.Map(basis.Vectors[:free], words), linear)
			open := slices.DeleteFunc(list.Range[int](free), func(i int) bool { return values[i] == 0 })
			if halt.Check(ctx); len(open) == 0 {
				return false
			}
			least := slices.MinFunc(open, func(i, j int) int {
				return cmp.Or(cmp.Compare(max(values[i], -values[i]), max(values[j], -values[j])),
					basis.At(i, i).Cmp(basis.At(j, j)))
			})
			if len(open) == 1 {
				free--
				basis.Swap(least, free)
				return true
			}
			for _, i := range open {
				if i != least {
					basis.Add(i, least, big.NewInt(-values[i]/values[least]))
				}
			}
		}
	}
	settle(s.degrees)
	for _, i := range order {
		if settle(s.duals[i]) {
			pivots = append(pivots, i)
		}
		if slices.ContainsFunc(list.Range[int](free), func(k int) bool { return basis.At(k, k).BitLen() > vectorBits/2 }) {
			reduce()
		}
	}
	if free > 0 {
		reduce()
	}
	return basis, pivots
}

// curves returns those of one degree, given all of lower degree, or false if they are more than limit. They are
// ordered by their products with the base, from the largest.
func (s *search) curves(ctx context.Context, degree int, lower [][]int64, limit int) (found [][]int64, fits bool) {
	e, step := int64(degree), intmat.DotWords(s.degrees, list.Transposed(s.toGiven)[len(s.degrees)-1])
	if e%step != 0 {
		return nil, true
	}
	admits := func(k int, x []int64) bool {
		return !slices.ContainsFunc(s.tests[k], func(form []int64) bool { return intmat.DotWords(form, x[k:]) < 0 })
	}
	seen := map[string]bool{}
	add := func(class []int64) {
		if key := list.Key(short(class)); !seen[key] {
			seen[key], found = true, append(found, class)
		}
	}
	for x := range s.ellipsoid.FilteredSlice(halt.Unlimited(ctx), 2*e*e+2*s.square, e/step, admits) {
		class := short(intmat.Apply(s.toGiven, x))
		dual := short(intmat.Apply(s.gram, class))
		if seen[list.Key(class)] || slices.ContainsFunc(lower, func(c []int64) bool { return intmat.DotWords(c, dual) < 0 }) {
			continue
		}
		next := len(found)
		for add(class); next < len(found); next++ {
			if halt.Check(ctx); len(found) > limit {
				return nil, false
			}
			for _, move := range s.moves {
				add(intmat.Apply(move, found[next]))
			}
		}
	}
	return s.sorted(ctx, found), true
}

func (s *search) sorted(ctx context.Context, curves [][]int64) [][]int64 {
	// By Cauchy–Schwarz, curves of degree up to MaxDegree meet in fewer than 256 points.
	meetings := list.Map(curves, func(c []int64) []byte {
		halt.Check(ctx)
		return list.Map(s.duals, func(dual []int64) byte { return byte(intmat.DotWords(c, dual)) })
	})
	order := list.Range[int](len(curves))
	slices.SortFunc(order, func(i, j int) int {
		halt.Check(ctx)
		if c := bytes.Compare(meetings[j], meetings[i]); c != 0 {
			return c
		}
		return slices.Compare(curves[j], curves[i])
	})
	return list.Pick(curves, order)
}
