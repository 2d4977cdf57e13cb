package separated

import (
	"cmp"
	"context"
	"errors"
	"math"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/cyclotomic"
	"github.com/zariski-chambers/zariski/internal/ball"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/lines/internal/poly"
)

// Precisions are in bits.
const (
	startPrec = 128
	maxPrec   = 1 << 24
	// sharpBits is how much smaller a root's disc is than the least distance
	// between roots. Half of it is the resolution at which roots are sorted.
	sharpBits = 80
)

// raisePrecision calls try with ever more precision until it is done.
func raisePrecision(ctx context.Context, prec uint, try func(prec uint) (done bool)) {
	for ; prec <= maxPrec; prec *= 2 {
		halt.Check(ctx)
		if try(prec) {
			return
		}
	}
	halt.Stop(errors.New("the roots could not be resolved within the limit on precision"))
}

// A rootSet holds the roots of a form in their final order.
type rootSet struct {
	form  Form
	exact []Root // nil if they are not known

	// If exact is nil, these disjoint discs hold one finite root each, and ∞
	// comes after them if it is a root.
	discs []ball.Ball

	prec uint // enough to tell the roots apart
}

// findRoots isolates the roots of f. Unless they are given it sorts them, and,
// if search is set, first looks for them in cyclotomic fields.
func findRoots(ctx context.Context, f Form, given []Root, search bool) *rootSet {
	s := &rootSet{form: f, prec: startPrec}
	if len(given) > 0 {
		s.exact = slices.Clone(given)
		return s
	}
	var found []cyclotomic.Number
	if search {
		found = f.affine.Roots(ctx)
	}
	var discs []ball.Ball
	var gap ball.Size
	guesses := f.affine.Enclose(64).Guesses()
	raisePrecision(ctx, startPrec, func(prec uint) bool {
		if found != nil {
			discs = poly.Poly(found).Enclose(prec)
		} else {
			g := f.affine.Enclose(prec)
			guesses = g.Approach(ctx, guesses, prec)
			discs = g.Discs(ctx, guesses, prec)
		}
		s.prec, gap = prec, leastDistance(discs)
		return !slices.ContainsFunc(discs, func(z ball.Ball) bool { return !z.Radius().Less(gap.Shift(-sharpBits)) })
	})
	for _, i := range sortedOrder(discs, gap.Shift(-sharpBits/2)) {
		if found == nil {
			s.discs = append(s.discs, discs[i])
		} else {
			s.exact = append(s.exact, Root{Value: found[i]})
		}
	}
	if found != nil && len(found) < f.degree {
		s.exact = append(s.exact, Root{Infinite: true})
	}
	return s
}

// leastDistance returns a lower bound of the distances between two or more discs.
func leastDistance(discs []ball.Ball) ball.Size {
	least := discs[0].Sub(discs[1]).Lower()
	for i := range discs {
		for _, z := range discs[:i] {
			if distance := z.Sub(discs[i]).Lower(); distance.Less(least) {
				least = distance
			}
		}
	}
	return least
}

// sortedOrder sorts points by modulus, and those of one modulus by argument in
// [0, 2π). Differences below the resolution count as none. That is far above
// the radii and far below the distances, so the order depends on the roots and
// not on how they were approximated. It only names the lines.
func sortedOrder(discs []ball.Ball, resolution ball.Size) []int {
	step := resolution.Float()
	type key struct {
		index, circle int
		modulus       *big.Float
		lowerHalf     bool
	}
	keys := make([]key, len(discs))
	for i, z := range discs {
		square, _ := z.Mul(z.Conj()).Parts()
		re, im := z.Parts()
		if new(big.Float).Abs(im).Cmp(step) < 0 {
			im = re
		}
		keys[i] = key{index: i, modulus: square.Sqrt(square), lowerHalf: im.Sign() < 0}
	}
	slices.SortFunc(keys, func(a, b key) int { return a.modulus.Cmp(b.modulus) })
	for i := 1; i < len(keys); i++ {
		keys[i].circle = keys[i-1].circle
		if new(big.Float).Sub(keys[i].modulus, keys[i-1].modulus).Cmp(step) > 0 {
			keys[i].circle++
		}
	}
	slices.SortFunc(keys, func(a, b key) int {
		switch {
		case a.circle != b.circle || a.index == b.index:
			return cmp.Compare(a.circle, b.circle)
		case a.lowerHalf && !b.lowerHalf:
			return 1
		case b.lowerHalf && !a.lowerHalf:
			return -1
		}
		_, turn := discs[a.index].Mul(discs[b.index].Conj()).Parts()
		return turn.Sign()
	})
	return list.Map(keys, func(k key) int { return k.index })
}

// points encloses the roots as (z : 1) or (1 : 0), the more tightly the higher
// the precision.
func (s *rootSet) points(ctx context.Context, prec uint) []point[ball.Ball] {
	if s.exact != nil {
		return list.Map(s.exact, func(r Root) point[ball.Ball] { return enclosePoint(r.point(), prec) })
	}
	one := ball.Int(1, prec)
	points := list.Map(s.refine(ctx, prec), func(z ball.Ball) point[ball.Ball] { return point[ball.Ball]{z, one} })
	if len(points) < s.form.degree {
		points = append(points, point[ball.Ball]{one, ball.Int(0, prec)})
	}
	return points
}

// refine returns smaller discs, or the old ones if it cannot vouch for the new.
func (s *rootSet) refine(ctx context.Context, prec uint) []ball.Ball {
	if prec <= s.prec {
		return s.discs
	}
	g := s.form.affine.Enclose(prec)
	// The new discs cover all roots. So if old disc j meets only new disc j,
	// its root is there.
	discs := g.Discs(ctx, g.Approach(ctx, s.discs, prec), prec)
	for i, z := range discs {
		for j, old := range s.discs {
			if i != j && z.MayEqual(old) {
				return s.discs
			}
		}
	}
	return discs
}

// principalAngle returns about the argument in (-π/d, π/d] of a d-th root of c.
// Arguments of c next to -π count as π, so that rounding cannot move a negative
// c across the cut. It only chooses which line is named first.
func principalAngle(c ball.Ball, d int) float64 {
	angle := c.Angle()
	if angle < -math.Pi+0x1p-30 {
		angle += 2 * math.Pi
	}
	return angle / float64(d)
}
