package lines

import (
	"context"
	"slices"

	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/internal/permutation"
	"github.com/zariski-chambers/zariski/lines/internal/general"
)

// A ProjectiveGroup describes the maps of P³ that keep a surface, over the algebraic closure.
type ProjectiveGroup struct {
	// Order is their number, and FixingLines of them take every line to itself. Both are proved, or 0.
	Order       int64
	FixingLines int
	// If there is no order, the Reason says why. AtMost is then a proved bound, or 0.
	Reason string
	AtMost int
}

// ProjectiveGroup finds the order of the group from the equation on a smooth φ = ψ in characteristic 0,
// and otherwise from the lines, if they determine it. See docs/proofs/lines.md.
func (s *Set) ProjectiveGroup(ctx context.Context) (_ ProjectiveGroup, err error) {
	defer halt.Catch(&err)
	if found, ok := s.finding.(*general.Set); ok {
		return ProjectiveGroup(found.ProjectiveGroup(ctx)), nil
	}
	sides, _ := s.Sides()
	d, gamma := s.Degree(), int64(len(sides.Group))
	if gamma == 0 {
		symmetries := func(f Form) int64 {
			twice, err := Find(ctx, Surface{Phi: f}, Options{Certified: true})
			halt.Stop(err)
			return int64(twice.Len()/d - d)
		}
		return ProjectiveGroup{Order: int64(d) * symmetries(sides.Phi) * symmetries(sides.Psi), FixingLines: d}, nil
	}
	group := ProjectiveGroup{Order: 2 * int64(d) * gamma * gamma, FixingLines: 1}
	first := sides.Group[0].Images
	rotatesRoots := func(e Element) bool {
		ofPhi := list.Map(e.Images, func(root int) int { return slices.Index(first, root) })
		return len(permutation.Orbits(d, ofPhi)) == 1
	}
	if slices.ContainsFunc(sides.Group, rotatesRoots) { // a Fermat surface, whose variables pair in three ways
		group.Order *= 3
	}
	return group, nil
}
