// Package lattice computes the invariants of the lattice that curves span.
//
// An integral intersection matrix G of n curves is a bilinear form on Z^n. The
// lattice is Z^n modulo the radical of that form: the curves up to numerical
// equivalence among themselves.
//
// Every result is proved. Arithmetic is done modulo primes, but always modulo
// enough of them to pass a bound on the integers sought, so an unlucky prime
// costs time and nothing else.
package lattice

import (
	"context"
	"fmt"
	"math/big"

	"github.com/zariski-chambers/zariski/internal/arith"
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

	matrix *intersect.Matrix
	frame  *frame
}

// A Signature counts the positive and the negative eigenvalues of a form.
type Signature struct {
	Positive, Negative int
}

// String returns the signature in the form "(1, 19)".
func (s Signature) String() string { return fmt.Sprintf("(%d, %d)", s.Positive, s.Negative) }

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
func Of(ctx context.Context, m *intersect.Matrix, options Options) (*Lattice, error) {
	if err := checkIntegral(m); err != nil {
		return nil, err
	}
	report := options.Progress
	if report == nil {
		report = ignoreProgress
	}
	f, err := findFrame(ctx, m, wordPrimes(), func(x float64) { report(frameShare * x) })
	if err != nil {
		return nil, err
	}
	factors, err := invariantFactors(ctx, m, f, func(x float64) { report(frameShare + (1-frameShare)*x) })
	if err != nil {
		return nil, err
	}
	l := &Lattice{
		Rank:         f.rank(),
		Signature:    f.signature(),
		Discriminant: big.NewInt(int64(f.determinant().Sign())),
		Even:         hasEvenDiagonal(m),
		matrix:       m,
		frame:        f,
	}
	for _, s := range factors {
		if !arith.IsOne(s) {
			l.Discriminant.Mul(l.Discriminant, s)
			l.DiscriminantGroup = append(l.DiscriminantGroup, s)
		}
	}
	report(1)
	return l, nil
}

// Rank returns the rank of the lattice alone. Its errors are those of [Of].
func Rank(ctx context.Context, m *intersect.Matrix) (int, error) {
	if err := checkIntegral(m); err != nil {
		return 0, err
	}
	f, err := findFrame(ctx, m, wordPrimes(), ignoreProgress)
	if err != nil {
		return 0, err
	}
	return f.rank(), nil
}

func ignoreProgress(float64) {}

func checkIntegral(m *intersect.Matrix) error {
	if m.IsIntegral() {
		return nil
	}
	for i := range m.Size() {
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
	for i := range m.Size() {
		if residue(m, i, i, 2) != 0 {
			return false
		}
	}
	return true
}

// entry sets z to entry (i, j) of the integral matrix m, and returns z.
func entry(z *big.Int, m *intersect.Matrix, i, j int) *big.Int {
	if x, ok := m.Int64At(i, j); ok {
		return z.SetInt64(x)
	}
	return z.Set(m.At(i, j).Num())
}
