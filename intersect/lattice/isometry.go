package lattice

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/abelian"
	"github.com/zariski-chambers/zariski/internal/algebra/gram"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/intersect/lattice/internal/isometry"
	"github.com/zariski-chambers/zariski/intersect/lattice/internal/padic"
)

// A Verdict tells what is known of a statement.
type Verdict int

// A statement is proved, or refuted, or else undecided.
const (
	Undecided Verdict = iota
	Proved
	Refuted
)

// String returns "undecided", "proved" or "refuted".
func (v Verdict) String() string {
	switch v {
	case Proved:
		return "proved"
	case Refuted:
		return "refuted"
	}
	return "undecided"
}

// A Comparison tells whether two lattices are isometric.
type Comparison struct {
	Verdict Verdict
	// Reason is a sentence without a capital or a full stop. Where it gives two
	// values, the first is that of the receiver of [Lattice.Isometric].
	Reason string
}

// A search for an isometry has searchSteps, which take two or three seconds. It
// starts from at most searchCurves curves, so that no step of it is long.
const (
	searchSteps  = 60_000_000
	searchCurves = 128
)

// Isometric compares two lattices. Its only error is that of ctx.
func (l *Lattice) Isometric(ctx context.Context, other *Lattice) (_ Comparison, err error) {
	defer halt.Catch(&err)
	for _, invariant := range []struct {
		name string
		of   func(*Lattice) string
	}{
		{"ranks", func(l *Lattice) string { return fmt.Sprint(l.Rank) }},
		{"signatures", func(l *Lattice) string { return l.Signature.String() }},
		{"parities", func(l *Lattice) string { return map[bool]string{true: "even", false: "odd"}[l.Even] }},
		{"discriminants", func(l *Lattice) string { return l.Discriminant.String() }},
		{"discriminant groups", func(l *Lattice) string { return "(" + abelian.Text(l.DiscriminantGroup) + ")" }},
	} {
		if a, b := invariant.of(l), invariant.of(other); a != b {
			return Comparison{Refuted, fmt.Sprintf("the %s differ: %s against %s", invariant.name, a, b)}, nil
		}
	}
	if l.Rank <= 1 {
		return Comparison{Proved, "a lattice of rank at most 1 is determined by its discriminant"}, nil
	}
	primes, unfactored := l.primes(ctx)
	symbols, others := l.symbols(ctx, primes), other.symbols(ctx, primes)
	for k, s := range symbols {
		if !slices.Equal(s.Constituents, others[k].Constituents) {
			return Comparison{Refuted, fmt.Sprintf("the genera differ at the prime %v: %v against %v", s.Prime, s, others[k])}, nil
		}
	}
	known := "same genus"
	if unfactored != nil {
		known = fmt.Sprintf("the symbols agree at the primes found, though a factor of %d digits of the discriminant was not split into proved primes",
			len(unfactored.String()))
	} else if theorem := l.aloneInGenus(ctx, symbols); theorem != "" {
		return Comparison{Proved, "same genus, and it holds one class by " + theorem}, nil
	}
	var isometric bool
	var reason string
	switch {
	case !halt.Within(func() { isometric, reason = l.search(halt.NewQuota(ctx, searchSteps), other) }):
		return Comparison{Undecided, known + ", but no theorem at hand leaves one class, and a bounded search found no isometry"}, nil
	case isometric:
		return Comparison{Proved, reason}, nil
	default:
		return Comparison{Refuted, known + ", but " + reason}, nil
	}
}

func (l *Lattice) definite() bool { return l.Signature.Positive == 0 || l.Signature.Negative == 0 }

// aloneInGenus names a theorem by which the genus holds one class, or is "".
func (l *Lattice) aloneInGenus(ctx context.Context, symbols []padic.Symbol) string {
	if l.definite() || l.Rank < 3 {
		return ""
	}
	if generators := len(l.DiscriminantGroup); l.Even && l.Rank >= generators+2 {
		return fmt.Sprintf("Nikulin's theorem: the lattice is even and indefinite, and its rank %d exceeds by at least 2 the length %d of its discriminant group",
			l.Rank, generators)
	}
	if padic.SpinorGenera(ctx, symbols, false) > 0 {
		return ""
	}
	return "Eichler's theorem: the lattice is indefinite of rank at least 3, and the genus is one spinor genus (Conway and Sloane, chapter 15)"
}

// search decides isometry for lattices of one signature and discriminant, unless the
// quota stops it.
func (l *Lattice) search(quota *halt.Quota, other *Lattice) (isometric bool, reason string) {
	if a, b := l.rootSystem(), other.rootSystem(); a != nil && b != nil {
		if slices.Equal(a, b) {
			return true, "both are spanned by roots, and their root systems have the same type (Witt's theorem)"
		}
		return false, "both are spanned by roots, and their root systems differ"
	}
	if l.sameMatrix(quota, other) {
		return true, "the Gram matrices are equal"
	}
	a, b := l.basis(quota), other.basis(quota)
	switch {
	case l.definite():
		return isometry.Definite(quota, a, b)
	case l.Rank == 2:
		return isometry.Binary(quota, a, b)
	}
	return isometry.Indefinite(quota, a, b)
}

// rootSystem returns the ranks and discriminants of the blocks, sorted, if the
// lattice is definite and its curves are roots, and otherwise nil. Each block
// then spans an A_n, D_n or E_n, which those two numbers tell apart.
func (l *Lattice) rootSystem() (types [][2]int64) {
	if !l.definite() {
		return nil
	}
	var square big.Int
	for _, s := range l.summands {
		for i := range s.size() {
			if s.entry(&square, i, i).CmpAbs(big.NewInt(2)) != 0 {
				return nil
			}
		}
		types = append(types, [2]int64{int64(s.rank()), s.order.Int64()})
	}
	slices.SortFunc(types, func(a, b [2]int64) int { return cmp.Or(cmp.Compare(a[0], b[0]), cmp.Compare(a[1], b[1])) })
	return types
}

func (l *Lattice) sameMatrix(ctx context.Context, other *Lattice) bool {
	if l.matrix.Size() != other.matrix.Size() {
		return false
	}
	all := list.Range[int](l.matrix.Size())
	a, b := &block{m: l.matrix, curves: all}, &block{m: other.matrix, curves: all}
	var x, y big.Int
	for i := range a.size() {
		halt.Check(ctx)
		for j := range i + 1 {
			if a.entry(&x, i, j).Cmp(b.entry(&y, i, j)) != 0 {
				return false
			}
		}
	}
	return true
}

// basis returns a basis over Z. A negative definite form is made positive.
func (l *Lattice) basis(quota *halt.Quota) *gram.Basis {
	if l.Rank > searchCurves {
		halt.Stop(halt.ErrQuota)
	}
	curves, found, err := l.FindBasis(quota)
	halt.Stop(err)
	if !found {
		curves = list.Range[int](l.matrix.Size())
	}
	if len(curves) > searchCurves {
		halt.Stop(halt.ErrQuota)
	}
	b := &block{m: l.matrix, curves: curves}
	form := func(i, j int) *big.Int {
		x := b.entry(new(big.Int), i, j)
		if l.Signature.Positive == 0 {
			x.Neg(x)
		}
		return x
	}
	if found {
		return gram.New(len(curves), form)
	}
	span := gram.Span(quota, len(curves), form)
	return gram.New(span.Len(), span.At)
}
