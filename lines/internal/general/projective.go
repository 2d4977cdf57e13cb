package general

import (
	"context"
	"errors"
	"math"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/internal/algebra/finite"
	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/internal/dynkin"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/internal/seeded"
	"github.com/zariski-chambers/zariski/lines/internal/exact"
	"github.com/zariski-chambers/zariski/lines/internal/general/internal/charp"
	"github.com/zariski-chambers/zariski/lines/internal/general/internal/projective"
	"github.com/zariski-chambers/zariski/lines/internal/numfield"
	"github.com/zariski-chambers/zariski/lines/internal/p3"
)

// rigidLines on a cubic are so many that no singular matrix permutes them: see docs/proofs/lines.md.
const rigidLines = 11

// ProjectiveGroup is that of package lines. In characteristic 0 the group modulo a prime bounds it, and
// is the group if its generators lift.
func (s *Set) ProjectiveGroup(ctx context.Context) exact.ProjectiveGroup {
	if s.Len() == 0 {
		return exact.ProjectiveGroup{Reason: "there are no lines to determine it"}
	} else if s.surface.field.p != nil {
		group, _ := s.again(ctx).found.Automorphisms()
		return group
	}
	isStable := s.Degree() > 3 || !slices.ContainsFunc(s.Types(), func(t dynkin.Type) bool { return t.Rank > 1 })
	if !isStable && s.Len() < rigidLines {
		return exact.ProjectiveGroup{Reason: "the cubic is not stable and has few lines, " +
			"so its group may be infinite, and no prime is known to bound it"}
	}
	k := numfield.New(ctx, s.surface.field.minimal)
	p, reduction := s.reduce(ctx, k)
	group, generators := reduction.Automorphisms()
	switch {
	case group.Order == 0:
		return exact.ProjectiveGroup{Reason: "modulo a prime " + group.Reason}
	case group.Order == 1 || generators != nil && projective.Lifts(ctx, k, s.surface.form, p, generators):
		return group
	}
	return exact.ProjectiveGroup{AtMost: int(group.Order),
		Reason: "that is the order modulo a prime, and not all of those maps are proved to exist in characteristic 0"}
}

// reduce returns a prime that keeps the lines and the singular points, and those modulo it.
func (s *Set) reduce(ctx context.Context, k *numfield.Field) (numfield.Prime, exact.Lines) {
	for source := new(seeded.Source); ; {
		p := s.splittingPrime(ctx, k, source)
		residue := func(c exact.Number) exact.Number { return k.Int(new(big.Int).SetUint64(p.Reduce(c))) }
		reduced := Set{}
		var err error
		reduced.found, err = charp.Surface{P: new(big.Int).SetUint64(p.P), Minimal: ring.X(k.Base),
			Form: p3.Map(s.surface.form, residue)}.Find(ctx, func(float64) {})
		if _, isWorse := errors.AsType[*exact.Unresolvable](err); isWorse {
			continue
		}
		halt.Stop(err)
		lines := 0
		for _, size := range reduced.OrbitSizes() {
			lines += size
		}
		if lines == s.Len() && slices.Equal(reduced.Types(), s.Types()) {
			return p, reduced.found
		}
	}
}

// splittingPrime returns one of some primes, over which the lines need the smallest field. That is quickest,
// and only maps over the prime field are lifted. So that field also has the roots of unity of order 12.
func (s *Set) splittingPrime(ctx context.Context, k *numfield.Field, source *seeded.Source) (best numfield.Prime) {
	const tries, unity = 48, 12
	for tried, least := 0, math.MaxInt; tried < tries && least > 1; {
		p, degree := k.RandomPrime(source), 1
		if p.P%unity != 1 {
			continue
		}
		field := finite.Word(ctx, p.P)
		for _, o := range s.found.Orbits {
			if g := ring.Trim(field.Ring, list.Map(o.Modulus, p.Reduce)); len(g) > 1 {
				for n := range finite.ByDegree(field, finite.Radical(field, g)) {
					degree = min(arith.LCM(degree, n), math.MaxInt16)
				}
			}
		}
		if tried++; degree < least {
			best, least = p, degree
		}
	}
	return best
}
