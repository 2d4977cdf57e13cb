// Package lattice computes the invariants of the lattice that curves span.
//
// An integral intersection matrix G of n curves is a bilinear form on Z^n. The
// lattice is Z^n modulo the radical of that form: the curves up to numerical
// equivalence among themselves.
//
// [Of] finds the rank, signature and discriminant group. The genus, isometries
// and transcendental forms are computed on request.
//
// Every result is proved. Arithmetic is done modulo primes, but always modulo
// enough of them to pass a bound on the integers sought, so an unlucky prime
// costs time and nothing else.
package lattice

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/intersect"
)

// A Lattice holds the invariants of the span of some curves modulo its
// radical. It is made by [Of].
type Lattice struct {
	Rank      int
	Signature Signature
	// Discriminant is the signed determinant of the Gram matrix of a basis.
	// It is 1 in rank 0.
	Discriminant *big.Int
	// DiscriminantGroup lists the invariant factors above 1 of the dual
	// lattice modulo the lattice. Each divides the next.
	DiscriminantGroup []*big.Int
	// Even reports whether every vector has an even square.
	Even bool

	matrix   *intersect.Matrix
	summands []summand
}

// A summand is the lattice of one block.
type summand struct {
	*frame
	group chain    // its discriminant group
	order *big.Int // of that group
}

// A Signature counts the positive and the negative eigenvalues of a form.
type Signature struct {
	Positive, Negative int
}

// String returns the signature in the form "(1, 19)".
func (s Signature) String() string { return fmt.Sprintf("(%d, %d)", s.Positive, s.Negative) }

func (s Signature) plus(t Signature) Signature {
	return Signature{s.Positive + t.Positive, s.Negative + t.Negative}
}

// Options are the optional settings of [Of].
type Options struct {
	// Progress, if not nil, is told the fraction of the work that is done.
	// The fractions never decrease, the last is 1, and calls do not overlap.
	Progress func(fraction float64)
}

// frameShare is roughly the part of the time of [Of] that finds the frame.
const frameShare = 0.8

// Of returns the lattice spanned by the curves of m. It is an error if an
// entry of m is not an integer, or if ctx ends first.
func Of(ctx context.Context, m *intersect.Matrix, options Options) (_ *Lattice, err error) {
	defer halt.Catch(&err)
	if err := checkIntegral(ctx, m); err != nil {
		return nil, err
	}
	report := options.Progress
	if report == nil {
		report = ignoreProgress
	}
	l := &Lattice{Discriminant: big.NewInt(1), Even: hasEvenDiagonal(m), matrix: m}
	var group chain
	done := 0
	for _, b := range splitBlocks(ctx, m, list.Range[int](m.Size())) {
		s := newSummand(ctx, b, func(x float64) { report((float64(done) + x*float64(b.size())) / float64(m.Size())) })
		l.Signature = l.Signature.plus(s.signature())
		l.Discriminant.Mul(l.Discriminant, s.order)
		for _, order := range s.group {
			group = group.With(order)
		}
		l.summands, done = append(l.summands, s), done+b.size()
	}
	l.Rank = l.Signature.Positive + l.Signature.Negative
	if l.Signature.Negative%2 == 1 {
		l.Discriminant.Neg(l.Discriminant)
	}
	for _, order := range slices.Backward(group) {
		l.DiscriminantGroup = append(l.DiscriminantGroup, new(big.Int).Set(order))
	}
	report(1)
	return l, nil
}

func newSummand(ctx context.Context, b *block, report func(float64)) summand {
	s := summand{order: big.NewInt(1)}
	s.frame = findFrame(ctx, b, wordPrimes(), func(x float64) { report(frameShare * x) })
	report(frameShare)
	s.group = invariantFactors(ctx, s.frame, func(x float64) { report(frameShare + (1-frameShare)*x) })
	for _, order := range s.group {
		s.order.Mul(s.order, order)
	}
	return s
}

// Rank returns the rank of the lattice alone. Its errors are those of [Of].
func Rank(ctx context.Context, m *intersect.Matrix) (rank int, err error) {
	s, err := SignatureOf(ctx, m)
	return s.Positive + s.Negative, err
}

// SignatureOf is like [Rank], for the signature.
func SignatureOf(ctx context.Context, m *intersect.Matrix) (sum Signature, err error) {
	defer halt.Catch(&err)
	if err := checkIntegral(ctx, m); err != nil {
		return sum, err
	}
	for _, f := range findFrames(ctx, m, list.Range[int](m.Size())) {
		sum = sum.plus(f.signature())
	}
	return sum, nil
}

// findFrames returns a frame for each block of the given curves.
func findFrames(ctx context.Context, m *intersect.Matrix, curves []int) []*frame {
	return list.Map(splitBlocks(ctx, m, curves), func(b *block) *frame {
		return findFrame(ctx, b, wordPrimes(), ignoreProgress)
	})
}

func ignoreProgress(float64) {}

func checkIntegral(ctx context.Context, m *intersect.Matrix) error {
	if m.IsIntegral() {
		return nil
	}
	for i := range m.Size() {
		halt.Check(ctx)
		for j := range m.Size() {
			if _, ok := m.Int64At(i, j); !ok && !m.At(i, j).IsInt() {
				return fmt.Errorf("row %d, column %d: the entry %s is not an integer, so the curves span no integral lattice",
					i+1, j+1, m.At(i, j).RatString())
			}
		}
	}
	return nil
}

// hasEvenDiagonal decides parity, since (x+y)² ≡ x² + y² modulo 2.
func hasEvenDiagonal(m *intersect.Matrix) bool {
	return list.Where(m.Size(), func(i int) bool { return m.At(i, i).Num().Bit(0) != 0 }) == nil
}
