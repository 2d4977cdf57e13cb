// Package projective finds the maps of P³ that keep a surface over a finite field, from the ways in
// which they can permute its lines, and lifts them to characteristic 0. See docs/proofs/lines.md.
// It obeys contexts as package halt describes.
package projective

import (
	"context"
	"fmt"
	"slices"
	"sync"

	"github.com/zariski-chambers/zariski/internal/algebra/finite"
	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/internal/permutation"
	"github.com/zariski-chambers/zariski/lines/internal/exact"
	"github.com/zariski-chambers/zariski/lines/internal/p3"
)

// A search tries images for a base: a few lines such that a map that fixes them fixes all.
type search[E any] struct {
	grid[E]
	ctx   context.Context
	field *finite.Field[E]
	lines []p3.Line[E]
	meet  exact.Pairs

	base   []int
	spaces [][][]E // spaces[k] is a basis of the maps that take each of the first k into itself

	pluecker   [][]E
	neighbours [][]int
	rows       []*row[E]
}

// A row holds what a map keeps of the pairs with one line, the determinants up to factors.
type row[E any] struct {
	determinants []E
	shared       []int // the numbers of lines that meet both
}

// Search returns the group of f = 0, given all its lines. If the maps that fix them all are multiples
// of the identity, it also returns generators.
func Search[E any](ctx context.Context, k *finite.Field[E], f p3.Form[E], lines []p3.Line[E], meet exact.Pairs) (
	group exact.ProjectiveGroup, generators [][]E) {
	s := &search[E]{grid: newGrid(k.Ring, f, k.Nodes(f.Degree+1)), ctx: ctx, field: k, lines: lines, meet: meet}
	s.rows, s.pluecker = make([]*row[E], len(lines)), list.Map(lines, func(l p3.Line[E]) []E { return l.Pluecker(s.r) })
	s.neighbours = list.Of(len(lines), func(i int) []int {
		halt.Check(ctx)
		return slices.DeleteFunc(list.Range[int](len(lines)), func(j int) bool { return !meet.Has(i, j) })
	})
	s.chooseBase()
	fixing := s.spaces[len(s.base)]
	if len(fixing) > 2 {
		return exact.ProjectiveGroup{Reason: fmt.Sprintf("the lines do not determine it, "+
			"as the projective maps that fix them all have %d parameters", len(fixing)-1)}, nil
	}
	kernel, isFinite := s.count(fixing)
	if !isFinite {
		return exact.ProjectiveGroup{Reason: "infinitely many maps keep the surface and every line"}, nil
	}
	group = exact.ProjectiveGroup{Order: int64(kernel), FixingLines: kernel}
	var permutations [][]int
	for level, line := range slices.Backward(s.base) {
		// The maps so far fix the earlier lines of the base, so one image decides for its whole orbit.
		var refuted []int
		before := func() [][]E { return s.spaces[level] }
		orbits := permutation.Orbits(len(lines), permutations...)
		orbitOf := func(i int) []int {
			return orbits[slices.IndexFunc(orbits, func(o []int) bool { return slices.Contains(o, i) })]
		}
		for image := range lines {
			if orbit := orbitOf(image); slices.Contains(orbit, line) || slices.Contains(refuted, orbit[0]) {
				continue
			}
			if space := s.extend(append(s.base[:level:level], image), before); space != nil {
				generators, permutations = append(generators, space[0]), append(permutations, s.permutation(space))
				orbits = permutation.Orbits(len(lines), permutations...)
			} else {
				refuted = append(refuted, image)
			}
		}
		group.Order *= int64(len(orbitOf(line)))
	}
	if len(fixing) > 1 {
		return group, nil
	}
	return group, append([][]E{}, generators...)
}

// chooseBase takes each time the line that imposes most conditions, which are 4 at best.
func (s *search[E]) chooseBase() {
	for space := identity(s.r, 16); ; {
		s.spaces = append(s.spaces, space)
		best, least := -1, space
		for i := 0; i < len(s.lines) && len(least) > max(1, len(space)-4); i++ {
			if smaller := s.restrict(space, i, i); len(smaller) < len(least) {
				best, least = i, smaller
			}
		}
		if best < 0 {
			return
		}
		s.base, space = append(s.base, best), least
	}
}

// restrict returns a basis of the maps of a space that take one line into another.
func (s *search[E]) restrict(space [][]E, from, to int) [][]E {
	var zero E
	var conditions [][]E
	p, q := s.lines[from].Span(s.r)
	for _, plane := range s.lines[to].Equations(zero, ring.Neg(s.r, s.r.One())) {
		conditions = append(conditions, outer(s.r, plane, p), outer(s.r, plane, q))
	}
	kernel, _ := ring.Kernel(s.r, product(s.r, conditions, list.Transposed(space)))
	return product(s.r, kernel, space)
}

func (s *search[E]) row(i int) *row[E] {
	if s.rows[i] == nil {
		determinants := list.Map(s.pluecker, func(other []E) E { return s.r.Convolve(s.pluecker[i], other) })
		s.rows[i] = &row[E]{determinants, make([]int, len(s.lines))}
		for _, between := range s.neighbours[i] {
			for _, j := range s.neighbours[between] {
				s.rows[i].shared[j]++
			}
		}
	}
	return s.rows[i]
}

// mayFit tests what the last of some images of the base must share with its original, as seen from the
// others. A map multiplies the determinant of lines a and b by λ(a)·λ(b), which cancels in a cross ratio.
func (s *search[E]) mayFit(images []int) bool {
	last := len(images) - 1
	from, to := s.base[last], images[last]
	for a, image := range images[:last] {
		if image == to || s.meet.Has(image, to) != s.meet.Has(s.base[a], from) ||
			s.row(image).shared[to] != s.row(s.base[a]).shared[from] {
			return false
		}
	}
	term := func(four []int, a, b, c int) E {
		return s.r.Mul(s.row(four[a]).determinants[four[b]], s.row(four[c]).determinants[four[last]])
	}
	for c := 2; c < last; c++ {
		for a := range 2 {
			if !ring.Equal(s.r, s.r.Mul(term(s.base, 0, 1, c), term(images, a, c, 1-a)),
				s.r.Mul(term(images, 0, 1, c), term(s.base, a, c, 1-a))) {
				return false
			}
		}
	}
	return len(s.neighbours[from]) == len(s.neighbours[to])
}

// extend looks for an automorphism with these first images of the base, and returns the maps that agree with
// one on the whole base, or nil. The maps that have all images but the last are computed only when needed.
func (s *search[E]) extend(images []int, before func() [][]E) [][]E {
	halt.Check(s.ctx)
	if !s.mayFit(images) {
		return nil
	}
	k, image := len(images), images[len(images)-1]
	space := sync.OnceValue(func() [][]E {
		if len(before()) != len(s.spaces[k-1]) {
			return nil
		}
		return s.restrict(before(), s.base[k-1], image)
	})
	if k == len(s.base) {
		if len(space()) != len(s.spaces[k]) {
			return nil
		} else if n, _ := s.count(space()); n == 0 {
			return nil
		}
		return space()
	}
	longer := append(images[:k:k], 0)
	for longer[k] = range s.lines {
		if found := s.extend(longer, space); found != nil {
			return found
		}
	}
	return nil
}

// count returns the number of automorphisms among one map g, or in a pencil with the further maps t·g + h.
func (s *search[E]) count(space [][]E) (n int, isFinite bool) {
	pivot := s.pivot()
	if s.isKept(space[0], pivot) {
		n++
	}
	if len(space) == 1 {
		return n, true
	}
	inT := newGrid(ring.Over(s.r, nil), p3.Extend(s.r, s.f), ring.Constants(s.r, s.field.Nodes(s.f.Degree+1)))
	g := list.Map(list.Transposed(space), func(entry []E) []E { return ring.Trim(s.r, []E{entry[1], entry[0]}) })
	factor, common := inT.moved(g, pivot), []E(nil)
	for k := 0; k < len(s.points) && len(common) != 1; k++ {
		common = ring.GCD(s.r, common, inT.defect(g, k, pivot, factor))
	}
	if len(common) == 0 {
		return 0, false
	}
	common = finite.Radical(s.field, common)
	return n + len(common) - len(ring.GCD(s.r, common, factor)), true
}

// permutation returns that of the lines, for a space that holds an automorphism. All its invertible maps
// give the same, and at most four maps of a pencil are not invertible.
func (s *search[E]) permutation(space [][]E) []int {
	var g []E
	for _, t := range s.field.Nodes(5) {
		g = product(s.r, [][]E{ring.Powers(s.r, t, len(space)-1)}, space)[0]
		if len(ring.Echelon(s.r, slices.Collect(slices.Chunk(slices.Clone(g), 4)))) == 4 {
			break
		}
	}
	isEqual := func(x, y E) bool { return ring.Equal(s.r, x, y) }
	return list.Map(s.lines, func(l p3.Line[E]) int {
		p, q := l.Span(s.r)
		l = p3.Join(s.r, apply(s.r, g, p), apply(s.r, g, q))
		return slices.IndexFunc(s.lines, func(m p3.Line[E]) bool {
			return m.Cell == l.Cell && slices.EqualFunc(m.Coordinates, l.Coordinates, isEqual)
		})
	})
}
