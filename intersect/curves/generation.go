package curves

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/internal/arith"
	"github.com/zariski-chambers/zariski/intersect/lattice"
)

// A Generation tells whether the lines of a quartic, with its exceptional curves if it
// is singular, generate its Néron–Severi lattice.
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
func (surface Surface) Generation(ctx context.Context) (*Generation, error) {
	s, err := surface.span(ctx)
	if err != nil {
		return nil, err
	}
	if err := s.checkPlaneSection(ctx); errors.Is(err, errNoPlaneSection) {
		return &Generation{Verdict: lattice.Refuted, Reason: "the plane section is no integer combination of " + s.curves()}, nil
	} else if err != nil {
		return nil, err
	}
	obstacle, err := s.obstruction(ctx)
	if err != nil {
		return nil, err
	}
	g, l := new(Generation), s.lattice
	switch {
	case l.Rank < maxRank(s.Characteristic):
		g.Reason = fmt.Sprintf("%s have rank %d, and the Picard number may be as large as %d", s.curves(), l.Rank, maxRank(s.Characteristic))
	case len(l.DiscriminantGroup) > 2 && l.Discriminant.CmpAbs(big.NewInt(maxGlue)) > 0:
		g.Reason = fmt.Sprintf("%s have rank %d, but the discriminant %v leaves too many overlattices to try", s.curves(), l.Rank, l.Discriminant)
	default:
		if g, err = s.ruleOutOverlattices(ctx); err != nil {
			return nil, err
		}
	}
	if obstacle != "" {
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
	count, remaining, err := ns.overlattices(ctx, s.lattice)
	if err != nil {
		return nil, err
	}
	g := &Generation{lattice.Proved, fmt.Sprintf("%s have the largest possible rank %d, and ", s.curves(), s.lattice.Rank), remaining}
	switch {
	case count == 0:
		g.Reason += "their lattice has no even overlattice"
	case len(remaining) == 0:
		g.Reason += fmt.Sprintf("each even overlattice of prime index (%d in all) holds a further line or a class that the quartic cannot have", count)
	default:
		g.Verdict = lattice.Undecided
		g.Reason += fmt.Sprintf("%d of the %d even overlattices of prime index cannot be ruled out", len(remaining), count)
	}
	return g, nil
}

// obstruction says why the span is the Néron–Severi lattice of no K3 surface, or is "".
func (s *span) obstruction(ctx context.Context) (string, error) {
	l, characteristic := s.lattice, s.Characteristic
	group := l.DiscriminantGroup
	if characteristic == 0 && l.Rank+len(group) > k3Rank {
		return fmt.Sprintf("the discriminant group of %s needs %d generators, but a transcendental lattice would have rank %d",
			s.curves(), len(group), k3Rank-l.Rank), nil
	}
	if characteristic == 0 && l.Rank == maxRank(0) {
		if forms, err := l.Transcendental(ctx); err == nil && len(forms) == 0 {
			return "no binary form is a complement of the lattice of " + s.curves() + " in the K3 lattice", nil
		}
		return "", ctx.Err() // a list that is too long to make obstructs nothing
	}
	if characteristic > 0 && l.Rank%2 == 1 {
		return fmt.Sprintf("%s have rank %d, but over the closure of a finite field the Picard number is even, by the Tate conjecture, a theorem for K3 surfaces", s.curves(), l.Rank), nil
	}
	other := func(order *big.Int) bool { return !order.IsUint64() || order.Uint64() != characteristic }
	if l.Rank == k3Rank && slices.ContainsFunc(group, other) {
		return fmt.Sprintf("in rank 22 the discriminant group of the Néron–Severi lattice is a sum of copies of Z/%d (Artin), and that of %s is not", characteristic, s.curves()), nil
	}
	return "", nil
}

// overlattices counts the even overlattices of prime index, and returns those
// that can lie in the Néron–Severi lattice. Each is spanned by a v/p, where v is
// in the kernel of the Gram matrix modulo p; the degree of v/p is an integer as
// h is in the lattice. Multiples of v give the same overlattice.
func (ns *neronSeveri) overlattices(ctx context.Context, l *lattice.Lattice) (count int, remaining []Overlattice, err error) {
	if len(l.DiscriminantGroup) == 0 {
		return 0, nil, nil
	}
	// A row of the Gram matrix of 22 lines has a square of at most 25, so by
	// Hadamard's inequality the discriminant is at most 5^22 < 2^52.
	discriminant := l.Discriminant.Int64()
	for _, p := range arith.PrimeFactors(int(l.DiscriminantGroup[len(l.DiscriminantGroup)-1].Int64())) {
		prime := int64(p)
		if discriminant/prime%prime != 0 {
			continue
		}
		kernel, leads := ns.kernel(prime)
		for first, k := range leads {
			err := eachCombination(ctx, kernel[first], kernel[first+1:], prime, func(v []int64) error {
				over := ns.overlattice(v, k, prime)
				if over == nil {
					return nil
				}
				count++
				impossible, err := over.holdsImpossible(ctx, k, prime)
				if !impossible {
					remaining = append(remaining, Overlattice{prime, ns.glue(v, prime), big.NewInt(discriminant / prime / prime)})
				}
				return err
			})
			if err != nil {
				return 0, nil, err
			}
		}
	}
	return count, remaining, nil
}

// kernel returns a basis of the kernel of the intersection matrix modulo p.
// Vector i has the coordinate 1 at leads[i], where the others have 0.
func (ns *neronSeveri) kernel(p int64) (kernel [][]int64, leads []int) {
	n, q := ns.form.Len(), uint64(p)
	rows := make([][]uint64, n) // each the products of a vector, and then the vector
	for i := range rows {
		rows[i] = make([]uint64, 2*n)
		rows[i][n+i] = 1
		for j := range n {
			rows[i][j] = arith.BigMod(ns.product(i, j), q)
		}
	}
	for i, top := range rows {
		j := slices.IndexFunc(top[:n], func(x uint64) bool { return x != 0 })
		if j < 0 {
			v := make([]int64, n)
			for k := range v {
				v[k] = int64(top[n+k])
			}
			kernel, leads = append(kernel, v), append(leads, i)
			continue
		}
		inverse := arith.InvMod(top[j], q)
		for _, row := range rows[i+1:] {
			c := arith.MulMod(row[j], inverse, q)
			for k, x := range top {
				row[k] = arith.SubMod(row[k], arith.MulMod(c, x, q), q)
			}
		}
	}
	return kernel, leads
}

// eachCombination visits v plus every combination of the others modulo p.
func eachCombination(ctx context.Context, v []int64, others [][]int64, p int64, visit func(v []int64) error) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	if len(others) == 0 {
		return visit(v)
	}
	v = slices.Clone(v)
	for range p {
		if err := eachCombination(ctx, v, others[1:], p, visit); err != nil {
			return err
		}
		for k, x := range others[0] {
			v[k] = (v[k] + x) % p
		}
	}
	return nil
}

// glue writes v in all the lines, modulo p.
func (ns *neronSeveri) glue(v []int64, p int64) []int64 {
	glue := make([]int64, len(ns.meets))
	for k, c := range ns.class(v) {
		glue[ns.basis[k]] = arith.Mod(c, p)
	}
	return glue
}
