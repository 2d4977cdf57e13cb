package curves

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/internal/arith"
	"github.com/zariski-chambers/zariski/intersect"
	"github.com/zariski-chambers/zariski/intersect/internal/gram"
	"github.com/zariski-chambers/zariski/intersect/lattice"
)

// maxLines is the most lines on a smooth quartic (Segre; Rams and Schütt). In
// characteristic 2 there are even fewer.
func maxLines(characteristic uint64) int {
	if characteristic == 3 {
		return 112
	}
	return 64
}

// maxRank is the largest Picard number of a K3 surface.
func maxRank(characteristic uint64) int {
	if characteristic == 0 {
		return 20
	}
	return k3Rank
}

const notGenerated = "the lines do not generate the Néron–Severi lattice of a smooth quartic: "

var errNoPlaneSection = errors.New(notGenerated + "no integer combination h of them is a plane section, with h² = 4 and h·L = 1 for every line L")

// A neronSeveri is the lattice of a quartic's lines.
//
// Machine integers suffice for its classes. At most 22 coordinates of at most
// [gram.MaxCoordinate] = 2^31, times entries of vectors below 2^vectorBits, add
// up to less than 2^60. Two classes with Q ≤ MaxDegree² + 4 < 2^8 have an
// intersection number below 2^8, by Cauchy–Schwarz, so a sum that gives one is
// right even if it wraps around on the way.
type neronSeveri struct {
	*polarised
	basis   []int     // lines that generate it
	vectors [][]int64 // the basis of polarised, in those lines
	lines   [][]int64 // the intersection numbers of each line with those lines
}

const vectorBits = 24

// lineLattice returns the entries and the lattice of the matrix, if a smooth
// quartic can have such lines.
func lineLattice(ctx context.Context, lines *intersect.Matrix, characteristic uint64) ([][]int64, *lattice.Lattice, error) {
	if characteristic != 0 && !arith.IsPrime(characteristic) {
		return nil, nil, fmt.Errorf("the characteristic %d is neither 0 nor a prime", characteristic)
	}
	rows, err := quarticLineRows(lines, maxLines(characteristic))
	if err != nil {
		return nil, nil, err
	}
	l, err := lattice.Of(ctx, lines, lattice.Options{})
	if err != nil {
		return nil, nil, err
	}
	if l.Signature.Positive > 1 || l.Rank > maxRank(characteristic) {
		return nil, nil, wrongSignature(l, characteristic)
	}
	return rows, l, nil
}

func wrongSignature(l *lattice.Lattice, characteristic uint64) error {
	return fmt.Errorf(notGenerated+"their lattice has signature %v, not (1, n) with n < %d", l.Signature, maxRank(characteristic))
}

// newNeronSeveri checks that the lines are all those of a smooth quartic with
// their lattice l, which must hold the plane section.
func newNeronSeveri(ctx context.Context, rows [][]int64, l *lattice.Lattice) (*neronSeveri, error) {
	basis, found, err := l.FindBasis(ctx)
	if err != nil {
		return nil, err
	}
	if !found {
		for i := range rows {
			basis = append(basis, i)
		}
	}
	ns, err := spannedBy(ctx, rows, basis, l.Rank)
	if err != nil {
		return nil, err
	}
	return ns, ns.checkVeryAmple(ctx)
}

// spannedBy returns the lattice, given its rank and lines that generate it.
// The last of them and the differences of the others with it do so too, and
// those have degree 0.
func spannedBy(ctx context.Context, rows [][]int64, generators []int, rank int) (*neronSeveri, error) {
	q := func(i, j int) *big.Int { return big.NewInt(1 - 2*rows[generators[i]][generators[j]]) }
	form, last := gram.New(len(generators), q), len(generators)-1
	for i := range last {
		form.Add(i, last, big.NewInt(-1))
	}
	if len(generators) > rank {
		// Reducing the differences leaves a basis of the classes of degree 0.
		differences := &gram.Basis{Gram: gram.New(last, form.At).Gram, Vectors: form.Vectors[:last]}
		lastLine := form.Vectors[last]
		if err := differences.Reduce(gram.Unbounded(ctx), 0); err != nil {
			return nil, err
		}
		form = gram.Of(append(differences.Vectors, lastLine), q)
	}
	ns := &neronSeveri{polarised: newPolarised(form), vectors: make([][]int64, rank), lines: make([][]int64, len(rows))}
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
			ns.lines[i] = append(ns.lines[i], row[generator])
		}
	}
	return ns, nil
}

// class writes a vector in the lines of ns.basis.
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

// quarticLineRows returns the entries, if they are those of lines on a quartic.
func quarticLineRows(lines *intersect.Matrix, limit int) ([][]int64, error) {
	rows := make([][]int64, lines.Size())
	for i := range rows {
		if x, ok := lines.Int64At(i, i); !ok || x != -2 {
			return nil, fmt.Errorf("curves of higher degree are found on quartics only, where a line has square -2, but %q has square %s",
				lines.Label(i), lines.At(i, i).RatString())
		}
	}
	if len(rows) > limit {
		return nil, fmt.Errorf("a smooth quartic has at most %d lines, but the matrix has %d curves", limit, len(rows))
	}
	for i := range rows {
		for j := range rows {
			x, ok := lines.Int64At(i, j)
			if i != j && (!ok || x != 0 && x != 1) {
				return nil, fmt.Errorf("row %d, column %d: two lines have intersection number 0 or 1, not %s",
					i+1, j+1, lines.At(i, j).RatString())
			}
			rows[i] = append(rows[i], x)
		}
	}
	return rows, nil
}

// checkPlaneSection checks that the lattice l of the lines holds a class h
// with h² = 4 and h·L = 1 for every line. That is so exactly when one more
// generator with these products changes neither rank nor discriminant.
func checkPlaneSection(ctx context.Context, rows [][]int64, l *lattice.Lattice) error {
	var extended [][]int64
	var h []int64
	for _, row := range rows {
		extended, h = append(extended, append(slices.Clone(row), 1)), append(h, 1)
	}
	m, err := intersect.FromInts(append(extended, append(h, 4)), nil)
	if err != nil {
		return err
	}
	with, err := lattice.Of(ctx, m, lattice.Options{})
	if err != nil {
		return err
	}
	if with.Rank != l.Rank || with.Discriminant.Cmp(l.Discriminant) != 0 {
		return errNoPlaneSection
	}
	return nil
}

// checkVeryAmple checks Saint-Donat's conditions for h to embed a K3 surface
// with this lattice as a smooth quartic, and that no line is missing.
func (ns *neronSeveri) checkVeryAmple(ctx context.Context) error {
	for _, k := range []kind{contracted, doubled, line} {
		count, want := 0, 0
		if k == line {
			want = len(ns.lines)
		}
		err := ns.each(ctx, k, func([]int64) error {
			count++
			return nil
		})
		if err != nil {
			return err
		}
		if count != want {
			return fmt.Errorf("these are not all the lines of a smooth quartic: their lattice has %d classes of degree %d and square %d, not %d",
				count, k.degree, k.square, want)
		}
	}
	return nil
}
