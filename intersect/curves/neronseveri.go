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
)

// A neronSeveri is the lattice of a quartic's matrix.
//
// Machine integers suffice for its classes. At most 22 coordinates of at most
// [gram.MaxCoordinate] = 2^31, times entries of vectors below 2^vectorBits, add
// up to less than 2^60. Two classes with Q ≤ MaxDegree² + 4 < 2^8 have an
// intersection number below 2^8, by Cauchy–Schwarz, so a sum that gives one is
// right even if it wraps around on the way.
type neronSeveri struct {
	*polarised
	basis   []int     // curves that generate it
	vectors [][]int64 // the basis of polarised, in those curves
	meets   [][]int64 // the intersection numbers of each row of the matrix with those curves
}

const vectorBits = 24

// neronSeveri checks that the curves are all those of a quartic with their lattice,
// which must hold the plane section.
func (s *span) neronSeveri(ctx context.Context) (*neronSeveri, error) {
	basis, found, err := s.lattice.FindBasis(ctx)
	halt.Stop(err)
	if !found {
		basis = list.Range[int](len(s.rows))
	}
	ns, err := s.generatedBy(ctx, basis)
	if err != nil {
		return nil, err
	}
	return ns, ns.checkEmbedding(ctx, s)
}

// generatedBy returns the lattice, given curves that generate it. As it holds h, one of them is a line, or
// all are conics. Subtracting multiples of the last such curve leaves generators of degree 0.
func (s *span) generatedBy(ctx context.Context, generators []int) (*neronSeveri, error) {
	rows, rank := s.rows, s.lattice.Rank
	generators = slices.SortedStableFunc(slices.Values(generators), func(i, j int) int {
		return int(s.degree(i)%2 - s.degree(j)%2)
	})
	q := func(i, j int) *big.Int {
		i, j = generators[i], generators[j]
		return big.NewInt(s.degree(i)*s.degree(j) - 2*rows[i][j])
	}
	form, last := gram.New(len(generators), q), len(generators)-1
	step := s.degree(generators[last])
	for i := range last {
		form.Add(i, last, big.NewInt(-s.degree(generators[i])/step))
	}
	if len(generators) > rank {
		// Reducing the differences leaves a basis of the classes of degree 0.
		differences := &gram.Basis{Gram: gram.New(last, form.At).Gram, Vectors: form.Vectors[:last]}
		lastLine := form.Vectors[last]
		differences.Reduce(halt.Unlimited(ctx), 0)
		form = gram.Of(ctx, append(differences.Vectors, lastLine), q)
	}
	ns := &neronSeveri{polarised: newPolarised(ctx, form, step)}
	ns.vectors, ns.meets = make([][]int64, rank), make([][]int64, len(rows))
	for k, generator := range generators {
		if !slices.ContainsFunc(form.Vectors, func(v []big.Int) bool { return v[k].Sign() != 0 }) {
			continue
		}
		ns.basis = append(ns.basis, generator)
		for i, v := range form.Vectors {
			if v[k].BitLen() > vectorBits {
				return nil, errors.New("no basis of the lattice was found that has small coefficients in the lines")
			}
			ns.vectors[i] = append(ns.vectors[i], v[k].Int64())
		}
		for i, row := range rows {
			ns.meets[i] = append(ns.meets[i], row[generator])
		}
	}
	return ns, nil
}

// class writes a vector in the curves of ns.basis.
func (ns *neronSeveri) class(x []int64) []int64 {
	class := make([]int64, len(ns.basis))
	for i, v := range ns.vectors {
		if x[i] != 0 {
			for k, c := range v {
				class[k] += x[i] * c
			}
		}
	}
	return class
}

// meetings returns the intersection numbers of a class with the rows of the matrix.
func (ns *neronSeveri) meetings(class []int64) []int64 { return intmat.Apply(ns.meets, class) }

// checkEmbedding checks Saint-Donat's conditions for h to map a K3 surface with this
// lattice onto a quartic, and that no line, conic or exceptional curve is missing.
//
// Reflections in the exceptional curves take any class to one that is not negative on them.
// Such a class of degree 1 and square −2 is a line. In degree 0 each singular point has one,
// its negated fundamental cycle.
func (ns *neronSeveri) checkEmbedding(ctx context.Context, s *span) error {
	lines := s.lines()
	points := s.Exceptional // the components of a forest are its vertices less its edges
	for i := lines; i < lines+s.Exceptional; i++ {
		for _, x := range s.rows[i][lines:i] {
			points -= int(x)
		}
	}
	for _, k := range s.lowKinds() {
		count, lower := 0, ns.meets[lines:lines+s.Exceptional]
		if k == conic {
			lower = ns.meets[:lines]
		}
		for x := range ns.each(ctx, k) {
			class := ns.class(x)
			if !slices.ContainsFunc(lower, func(curve []int64) bool { return intmat.DotWords(class, curve) < 0 }) {
				count++
			}
		}
		if want := map[kind]int{contracted: points, line: lines, conic: s.Conics}[k]; count != want {
			return fmt.Errorf("these are not all %s of a quartic: "+
				"their lattice has %d classes of degree %d and square %d, not %d",
				s.curves(), count, k.degree, k.square, want)
		}
	}
	return nil
}
