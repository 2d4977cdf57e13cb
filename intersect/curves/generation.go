package curves

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/intersect/lattice"
)

// A Generation tells whether the lines of a quartic, with the exceptional curves or conics
// of its matrix, generate its Néron–Severi lattice.
type Generation struct {
	Verdict lattice.Verdict
	// Reason is a sentence without a capital or a full stop.
	Reason string
	// Remaining lists the even overlattices of prime index that were not ruled
	// out. The Néron–Severi lattice is that of the lines, or contains one of these.
	// They are tried only if the lines have the largest possible rank and span the
	// plane section, and not in a large discriminant group of many generators.
	Remaining []Overlattice
}

// An Overlattice is spanned by the curves L_i of the matrix and the class Σ Glue[i]·L_i / Index.
type Overlattice struct {
	Index        int64 // a prime
	Glue         []int64
	Discriminant *big.Int
}

// The second cohomology of a K3 surface has rank k3Rank.
const k3Rank = 22

// Trying every class of a discriminant group of order maxGlue takes ten seconds.
// A group with two generators has far fewer to try, and needs no limit.
const maxGlue = 1 << 16

// Generation tries to decide whether the curves of the matrix generate the Néron–Severi
// lattice. It is an error if no quartic has them.
//
// If they have the largest possible rank, 20 or in positive characteristic 22,
// then their span has finite index. It is everything if each even overlattice
// of prime index holds a class that cannot be on the surface.
func (surface Surface) Generation(ctx context.Context) (_ *Generation, err error) {
	defer halt.Catch(&err)
	s, err := surface.span(ctx)
	if err != nil {
		return nil, err
	}
	if !s.hasPlaneSection(ctx) {
		reason := "the plane section is no integer combination of " + s.curves()
		return &Generation{Verdict: lattice.Refuted, Reason: reason}, nil
	}
	g, l := new(Generation), s.lattice
	switch {
	case l.Rank < maxRank(s.Characteristic):
		g.Reason = fmt.Sprintf("%s have rank %d, and the Picard number may be as large as %d",
			s.curves(), l.Rank, maxRank(s.Characteristic))
	case len(l.DiscriminantGroup) > 2 && l.Discriminant.CmpAbs(big.NewInt(maxGlue)) > 0:
		g.Reason = fmt.Sprintf("%s have rank %d, but the discriminant %v leaves too many overlattices to try",
			s.curves(), l.Rank, l.Discriminant)
	default:
		if g, err = s.ruleOutOverlattices(ctx); err != nil {
			return nil, err
		}
	}
	if obstacle := s.obstruction(ctx); obstacle != "" {
		g.Verdict, g.Reason = lattice.Refuted, obstacle
	}
	return g, nil
}

// ruleOutOverlattices tries the proof, for lines of the largest possible rank.
func (s *span) ruleOutOverlattices(ctx context.Context) (*Generation, error) {
	ns, err := s.neronSeveri(ctx)
	if err != nil {
		return nil, err
	}
	count, remaining := ns.overlattices(ctx, s.lattice, s.lowKinds())
	reason := fmt.Sprintf("%s have the largest possible rank %d, and ", s.curves(), s.lattice.Rank)
	g := &Generation{lattice.Proved, reason, remaining}
	switch {
	case count == 0:
		g.Reason += "their lattice has no even overlattice"
	case len(remaining) == 0:
		further := "line"
		if s.Conics > 0 {
			further = "line or conic,"
		}
		g.Reason += fmt.Sprintf("each even overlattice of prime index (%d in all) holds a further %s "+
			"or a class that the quartic cannot have", count, further)
	default:
		g.Verdict = lattice.Undecided
		g.Reason += fmt.Sprintf("%d of the %d even overlattices of prime index cannot be ruled out", len(remaining), count)
	}
	return g, nil
}

// obstruction says why the span is the Néron–Severi lattice of no K3 surface, or is "".
func (s *span) obstruction(ctx context.Context) string {
	l, characteristic := s.lattice, s.Characteristic
	group := l.DiscriminantGroup
	if characteristic == 0 && l.Rank+len(group) > k3Rank {
		return fmt.Sprintf("the discriminant group of %s needs %d generators, but a transcendental lattice "+
			"would have rank %d", s.curves(), len(group), k3Rank-l.Rank)
	}
	if characteristic == 0 && l.Rank == maxRank(0) {
		if forms, err := l.Transcendental(ctx); err == nil && len(forms) == 0 {
			return "no binary form is a complement of the lattice of " + s.curves() + " in the K3 lattice"
		}
		halt.Check(ctx)
		return "" // a list that is too long to make obstructs nothing
	}
	if characteristic > 0 && l.Rank%2 == 1 {
		return fmt.Sprintf("%s have rank %d, but over the closure of a finite field the Picard number is even, "+
			"by the Tate conjecture, a theorem for K3 surfaces", s.curves(), l.Rank)
	}
	other := func(order *big.Int) bool { return !order.IsUint64() || order.Uint64() != characteristic }
	if l.Rank == k3Rank && slices.ContainsFunc(group, other) {
		return fmt.Sprintf("in rank 22 the discriminant group of the Néron–Severi lattice is a sum of "+
			"copies of Z/%d (Artin), and that of %s is not", characteristic, s.curves())
	}
	return ""
}

// overlattices counts the even overlattices of prime index, and returns those
// that can lie in the Néron–Severi lattice. Each is spanned by a v/p, where v is
// in the kernel of the Gram matrix modulo p; the degree of v/p is an integer as
// h is in the lattice. Multiples of v give the same overlattice.
func (ns *neronSeveri) overlattices(ctx context.Context, l *lattice.Lattice, kinds []kind) (
	count int, remaining []Overlattice) {
	if len(l.DiscriminantGroup) == 0 {
		return 0, nil
	}
	// Projected to the complement of h, the curves have squares from −3 to −2. So by
	// Hadamard's inequality the discriminant is at most 4·3^21 < 2^36.
	discriminant := l.Discriminant.Int64()
	for _, p := range arith.PrimeFactors(int(l.DiscriminantGroup[len(l.DiscriminantGroup)-1].Int64())) {
		prime := int64(p)
		if discriminant/prime%prime != 0 {
			continue
		}
		kernel, leads := ns.kernel(ctx, prime)
		for first := range leads {
			eachCombination(ctx, kernel[first], kernel[first+1:], prime, func(v []int64) {
				k := leads[first]
				if v[len(v)-1] != 0 { // then the prime is 2, and there are no lines
					k = len(v) - 1
				}
				over := ns.overlattice(ctx, v, k, prime)
				if over == nil {
					return
				}
				count++
				if !over.holdsImpossible(ctx, k, prime, kinds) {
					left := big.NewInt(discriminant / prime / prime)
					remaining = append(remaining, Overlattice{prime, ns.glue(v, prime), left})
				}
			})
		}
	}
	return count, remaining
}

// kernel returns a basis of the kernel of the intersection matrix modulo p.
// Vector i has the coordinate 1 at leads[i], where the others have 0.
func (ns *neronSeveri) kernel(ctx context.Context, p int64) (kernel [][]int64, leads []int) {
	n, field := ns.form.Len(), ring.Word(ctx, uint64(p))
	basis, leads := ring.Kernel(field, list.Of(n, func(i int) []uint64 {
		return list.Of(n, func(j int) uint64 { return field.Int(ns.product(i, j)) })
	}))
	for _, v := range basis {
		kernel = append(kernel, list.Map(v, func(x uint64) int64 { return int64(x) }))
	}
	return kernel, leads
}

// eachCombination visits v plus every combination of the others modulo p.
func eachCombination(ctx context.Context, v []int64, others [][]int64, p int64, visit func(v []int64)) {
	halt.Check(ctx)
	if len(others) == 0 {
		visit(v)
		return
	}
	v = slices.Clone(v)
	for range p {
		eachCombination(ctx, v, others[1:], p, visit)
		for k, x := range others[0] {
			v[k] = (v[k] + x) % p
		}
	}
}

// glue writes v in all the lines, modulo p.
func (ns *neronSeveri) glue(v []int64, p int64) []int64 {
	glue := make([]int64, len(ns.meets))
	for k, c := range ns.class(v) {
		glue[ns.basis[k]] = arith.Mod(c, p)
	}
	return glue
}
