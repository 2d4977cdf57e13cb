// Package claims holds the values that a config states.
//
// A claim is never an input to a computation. It only tells which results are
// needed, and is afterwards confirmed, found false, or left unchecked.
//
// Both sides of a comparison are brought to one canonical text by the same
// functions, so equal texts mean equal values. Claims that need a theorem are the
// exception: isometric, transcendental and generates; and so are same_as and contains.
package claims

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/zariski-chambers/zariski/internal/dynkin"
	"github.com/zariski-chambers/zariski/intersect"
)

// A Kind is the quantity that a claim is about. Its text is the config's key.
type Kind string

// The quantities that can be claimed.
const (
	Lines             Kind = "lines"
	Singularities     Kind = "singularities"
	GroupOrder        Kind = "group_order" // of Γ
	Curves            Kind = "curves"
	SameAs            Kind = "same_as"
	Contains          Kind = "contains"
	Rank              Kind = "rank"
	Signature         Kind = "signature"
	Discriminant      Kind = "discriminant"
	DiscriminantGroup Kind = "discriminant_group"
	Parity            Kind = "parity"
	Basis             Kind = "basis"
	Isometric         Kind = "isometric"
	Transcendental    Kind = "transcendental"
	Generates         Kind = "generates" // whether the lines, or lines and conics, generate the Néron–Severi lattice
	InfinitelyMany    Kind = "infinitely_many_curves"
	AllNegative       Kind = "all_negative_curves"
	Chambers          Kind = "chambers"
	LargestSupport    Kind = "largest_support"
	BySize            Kind = "by_size"
)

// A Stage is the part of the computation that settles a claim.
type Stage int

// The stages. Those of the surface are the same whichever curves are taken.
const (
	SurfaceStage Stage = iota
	MatrixStage
	RankStage
	LatticeStage // for more than the rank
	CountStage
)

// kinds lists the claims that each stage settles.
var kinds = [...][]Kind{
	SurfaceStage: append([]Kind{Lines, Singularities, GroupOrder, Generates, InfinitelyMany}, FiguresOfLines...),
	MatrixStage:  append([]Kind{Curves, SameAs, Contains, AllNegative}, FiguresOfMatrix...),
	RankStage:    {Rank},
	LatticeStage: {Signature, Discriminant, DiscriminantGroup, Parity, Basis, Isometric, Transcendental},
	CountStage:   {Chambers, LargestSupport, BySize},
}

// Kinds returns every kind of claim.
func Kinds() []Kind { return slices.Concat(kinds[:]...) }

// OfSurface reports whether the quantity is the same whichever curves are taken.
func (k Kind) OfSurface() bool { return slices.Contains(kinds[SurfaceStage], k) }

// A Claim is one stated value.
type Claim struct {
	Kind   Kind
	Stated string   // in canonical form
	Size   int      // for BySize, the number of curves in the support
	Labels []string // for Basis and SkewSet, the curves; for Generators, the permutations
	// For Isometric, SameAs and Contains: the stated matrix, and how the signs in a lattice's name were
	// read. If it is nil, Stated names a file, relative to Folder, or something built in.
	Gram            *intersect.Matrix
	Reading, Folder string
	Place           string // where it is stated, as file:line:column
}

// A List holds claims in the order in which they were stated.
type List []Claim

// Find returns the first claim of one of the given kinds, or nil.
func (l List) Find(kinds ...Kind) *Claim {
	if i := slices.IndexFunc(l, func(c Claim) bool { return slices.Contains(kinds, c.Kind) }); i >= 0 {
		return &l[i]
	}
	return nil
}

// Needs reports whether one of the stages settles a claim.
func (l List) Needs(stages ...Stage) bool {
	return slices.ContainsFunc(stages, func(s Stage) bool { return l.Find(kinds[s]...) != nil })
}

// CountNeeded reports whether the claims need chambers counted, and up to what
// size of support. Size 0 means all.
func (l List) CountNeeded() (maxSize int, needed bool) {
	for _, c := range l {
		if c.Kind == BySize {
			maxSize = max(maxSize, c.Size, 1)
		} else if slices.Contains(kinds[CountStage], c.Kind) {
			return 0, true
		}
	}
	return maxSize, maxSize > 0
}

// SignatureText is the canonical form of a signature.
func SignatureText(positive, negative int) string {
	return fmt.Sprintf("(%d, %d)", positive, negative)
}

// ParityText is the canonical form of a lattice's parity.
func ParityText(even bool) string {
	if even {
		return "even"
	}
	return "odd"
}

// SingularitiesText is the canonical form of the types of singular points, one for each:
// "3A1 + A3", or "none".
func SingularitiesText(types []string) string { return cmp.Or(dynkin.SumOfNames(types), "none") }

// BasisText is the canonical form of the statement that n curves are a basis.
func BasisText(n int) string { return fmt.Sprintf("Z-basis of %d", n) }
