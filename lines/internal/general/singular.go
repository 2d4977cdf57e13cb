package general

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/zariski-chambers/zariski/internal/dynkin"
	"github.com/zariski-chambers/zariski/internal/escape"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/lines/internal/exact"
)

// Types returns that of each singular point.
func (s *Set) Types() (all []dynkin.Type) {
	for _, p := range s.found.Singularities {
		all = append(all, slices.Repeat([]dynkin.Type{p.Type}, p.Size())...)
	}
	return all
}

// resolve appends the exceptional curves to the lines, and decides what meets. Two lines
// through a singular point have different directions, so its first blow-up parts them.
func (s *Set) resolve(ctx context.Context) {
	s.lineCount = len(s.labels)
	types := s.Types()
	for p, t := range types {
		for k := range t.Rank {
			s.labels = append(s.labels, fmt.Sprintf("E%d_%d", p+1, k+1))
		}
	}
	s.meet = s.found.Coplanar.Extended(len(s.labels))
	before := s.lineCount - 1 // the row before the curves of a point
	for p, t := range types {
		halt.Check(ctx)
		var through []int
		for line, curve := range s.found.Attached[p] {
			if curve > 0 {
				for _, other := range through {
					s.meet.Remove(line, other)
				}
				s.meet.Add(line, before+curve)
				through = append(through, line)
			}
		}
		for _, edge := range t.Edges() {
			s.meet.Add(before+edge[0], before+edge[1])
		}
		before += t.Rank
	}
}

// maxPointText is the number of characters that a message gives to a point.
const maxPointText = 2000

// explain returns why a surface is refused, with a point.
func (e Surface) explain(ctx context.Context, refusal *exact.Unresolvable) error {
	o := e.pointOrbit(ctx, refusal.Point)
	values := list.Map(o.Polynomials, Polynomial.String)
	point := fmt.Sprintf("(%s) = (%s)", strings.Join(e.coordinates[:], " : "), strings.Join(values, " : "))
	if o.Size > 1 {
		point = fmt.Sprintf("the %d points %s, where %s = 0", o.Size, point, o.Minimal)
	}
	point = escape.Clip(point, maxPointText, maxPointText-3, "...")
	if e.field.Degree() > 1 {
		point += ", over " + e.field.String()
	}
	cause := "that is a double point, but no rational one (A_n, D_n, E_6, E_7 or E_8)"
	switch {
	case refusal.Multiplicity == e.Degree():
		cause = "it is a cone with that vertex, and has infinitely many lines"
	case refusal.Extent == exact.Ruled:
		cause = "its singular points are not isolated, and it has infinitely many lines"
	case refusal.Extent == exact.Curve:
		cause = "its singular points are not isolated"
	case refusal.Multiplicity > 2:
		cause = fmt.Sprintf("that is no rational double point, as its multiplicity is %d", refusal.Multiplicity)
	}
	if refusal.Multiplicity == e.Degree() && refusal.Extent != exact.Isolated {
		cause += "; its singular points are not isolated"
	}
	return fmt.Errorf("the surface is singular at %s: %s", point, cause)
}
