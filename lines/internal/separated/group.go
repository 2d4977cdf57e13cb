package separated

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/zariski-chambers/zariski/internal/ball"
	"github.com/zariski-chambers/zariski/internal/halt"
)

// A view holds enclosures of the roots of φ and of ψ at one precision.
type view struct {
	from, to []point[ball.Ball]
	prec     uint
}

// refineUntil calls try with ever finer views, of at least the given precision, until
// it is done.
func (s *Set) refineUntil(ctx context.Context, prec uint, try func(view) (done bool)) {
	raisePrecision(ctx, max(prec, s.from.prec, s.to.prec), func(prec uint) bool {
		from := s.from.points(ctx, prec)
		if s.to == s.from {
			return try(view{from, from, prec})
		}
		return try(view{from, s.to.points(ctx, prec), prec})
	})
}

// centred returns the points in an affine coordinate in which points[pole] is ∞
// and the others have their centroid at 0. Such a coordinate is unique up to a
// factor. The entry for the pole itself is 0.
func centred(points []point[ball.Ball], pole int, prec uint) []ball.Ball {
	d := len(points)
	z, sum := make([]ball.Ball, d), ball.Int(0, prec)
	for i, p := range points {
		if i != pole {
			z[i] = p.cross(points[(pole+1)%d]).Quo(p.cross(points[pole]))
			sum = sum.Add(z[i])
		}
	}
	centroid := sum.Quo(ball.Int(int64(d-1), prec))
	for i := range z {
		z[i] = z[i].Sub(centroid)
	}
	z[pole] = ball.Int(0, prec)
	return z
}

// candidates returns, in lexicographic order, the bijections from the roots of
// φ to those of ψ that cannot be ruled out as elements of Γ. Every element is
// among them. It reports false if the view is too coarse to list them.
//
// An element that takes root 0 to root j is a scaling between the coordinates
// centred at these two, and is fixed by the image of one more root.
func (v view) candidates(ctx context.Context) (found [][]int, sharp bool) {
	source, anchor := centred(v.from, 0, v.prec), 1
	for i := range source {
		if source[anchor].Lower().Less(source[i].Lower()) {
			anchor = i
		}
	}
	unit := source[anchor].Inv()
	for pole := range v.to {
		halt.Check(ctx)
		target := centred(v.to, pole, v.prec)
		for image := range target {
			if image == pole {
				continue
			}
			images, unique := matchScaled(source, target[image].Mul(unit), target, pole)
			switch {
			case images == nil:
			case !unique:
				return nil, false
			default:
				found = append(found, images)
			}
		}
	}
	slices.SortFunc(found, slices.Compare)
	return found, true
}

// matchScaled pairs source[0] with target[pole], and each other source[i] with
// a target that factor·source[i] may equal. It returns nil if no such pairing
// can be one to one, and otherwise reports whether each partner was forced.
func matchScaled(source []ball.Ball, factor ball.Ball, target []ball.Ball, pole int) (images []int, unique bool) {
	images, unique = []int{pole}, true
	for _, z := range source[1:] {
		z = z.Mul(factor)
		partner := -1
		for j, w := range target {
			if j != pole && z.MayEqual(w) {
				unique = unique && partner < 0
				partner = j
			}
		}
		if partner < 0 || unique && slices.Contains(images, partner) {
			return nil, false
		}
		images = append(images, partner)
	}
	return images, unique
}

// findGroup returns the elements of Γ in lexicographic order of their images:
// the precision rises until the candidates number |Γ|. With exactRoots it
// returns the first candidates it gets, for substitution to decide.
func (s *Set) findGroup(ctx context.Context, exactRoots bool) (group []element) {
	least, order := leastOrder(s.from.form, s.to.form), -1
	s.refineUntil(ctx, 0, func(v view) bool {
		found, sharp := v.candidates(ctx)
		if !sharp {
			return false
		}
		if !exactRoots && len(found) != least {
			if order < 0 {
				var err error
				order, err = groupOrder(ctx, s.from.form, s.to.form)
				if err != nil {
					halt.Stop(fmt.Errorf("counting the maps between the roots: %w", err))
				}
			}
			if len(found) < order {
				halt.Stop(errors.New("internal error: an element of the group was ruled out"))
			}
			if len(found) > order {
				return false
			}
		}
		group = group[:0]
		for _, images := range found {
			pivot, ok := choosePivot(moebius(v.from, v.to, images))
			if !ok {
				return false
			}
			group = append(group, element{images: images, pivot: pivot})
		}
		return true
	})
	return group
}

// choosePivot returns the first entry of m that is not tiny beside the largest.
// That entry is certainly not 0. It reports false if m is too coarse for the
// choice to be the same at every precision.
func choosePivot(m matrix[ball.Ball]) (pivot int, ok bool) {
	var largest ball.Size
	for k := range 4 {
		if size := m.entry(k).Lower(); largest.Less(size) {
			largest = size
		}
	}
	// The threshold is no simple number, so that entries do not sit on it.
	for k := 3; k >= 0; k-- {
		if !m.entry(k).Radius().Less(largest.Shift(-80)) {
			return 0, false
		}
		if m.entry(k).Lower().Log2() > largest.Log2()-20.1 {
			pivot = k
		}
	}
	return pivot, true
}
