package claims

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/zariski-chambers/zariski/internal/expr"
	"github.com/zariski-chambers/zariski/internal/list"
)

// The figures of a configuration.
const (
	Valencies          Kind = "valencies"
	LargestSkew        Kind = "largest_skew"
	SkewSet            Kind = "skew_set"
	Symmetry           Kind = "symmetry"
	OrbitSizes         Kind = "orbit_sizes"
	Generators         Kind = "generators"
	Pencils            Kind = "pencils"
	SplitPlanes        Kind = "split_planes"
	Points             Kind = "points"
	ProjectiveSymmetry Kind = "projective_symmetry"
	GaloisOrbitSizes   Kind = "galois_orbit_sizes"
	RationalLines      Kind = "rational_lines"
	RealLines          Kind = "real_lines"
)

// A matrix tells some of the figures. The others need the equations of the lines.
var (
	FiguresOfMatrix = []Kind{Valencies, LargestSkew, SkewSet, Symmetry, OrbitSizes, Generators}
	FiguresOfLines  = []Kind{Pencils, SplitPlanes, Points, ProjectiveSymmetry, GaloisOrbitSizes, RationalLines, RealLines}
)

// HistogramText is the canonical form of how often each value occurs: "14^16 16^32", or "none".
// The exponent 1 is left out.
func HistogramText(counts map[int]int) string {
	power := func(value int) string { return expr.Power(fmt.Sprint(value), counts[value]) }
	return cmp.Or(strings.Join(list.Map(slices.Sorted(maps.Keys(counts)), power), " "), "none")
}

// PencilsText is like HistogramText for the types of lines, which fall: "(6,0)^16 (4,6)^48".
func PencilsText(counts map[[2]int]int) string {
	types := slices.SortedFunc(maps.Keys(counts), func(a, b [2]int) int { return slices.Compare(b[:], a[:]) })
	power := func(t [2]int) string { return expr.Power(fmt.Sprintf("(%d,%d)", t[0], t[1]), counts[t]) }
	return cmp.Or(strings.Join(list.Map(types, power), " "), "none")
}

// The canonical forms of the statements that curves are a largest disjoint set, and that permutations
// generate the group of the matrix.
const (
	IsLargestSkew = "a largest skew set"
	AreGenerators = "the whole group"
)
