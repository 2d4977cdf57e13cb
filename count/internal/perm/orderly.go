package perm

import (
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/internal/halt"
)

// Orderly supports a depth-first walk through the sets that are
// lexicographically least in their orbits. Such a set stays least when its
// largest point is removed, so the walk meets every orbit once (Read's orderly
// generation).
//
// It holds a least set t_0 < t_1 < ... and the stabilisers G_j of its first j
// points. An image of the set that starts with t_0, ..., t_{j-1} can be moved
// on by G_j only, so its next point can be made as small as the least point in
// the G_j-orbits of its other points (S. Linton, Finding the smallest image of
// a set, 2004).
type Orderly struct {
	// Steps counts the images looked at.
	Steps int
	// MaxSteps, unless 0, bounds them. Once it is passed, verdicts mean nothing.
	MaxSteps int

	set    []int32
	place  []int32  // for each point, its index in set, or -1
	stages []*stage // stages[j] is G_j, for j up to len(set)

	// The state of one test.
	rest       [][]moved // the points of an image that are not yet matched, by depth
	matched    []int32   // matched[j] is the index of the point taken to t_j
	same       classes   // the orbits on the indices of the set's stabiliser, as far as known
	stabiliser []int     // the index of each point's stabiliser in the one before
	factor     big.Int   // scratch space
	differsAt  int       // where the smaller image that was found leaves the set
}

type stage struct {
	group *Group
	index *big.Int     // of the group in G_0
	least classes      // least[v] is the least point of the orbit of v
	next  *transversal // of t_j, once chosen; nil for the trivial group
}

// A moved point is the image of the set's point with the given index.
type moved struct{ index, image int32 }

// A Verdict is the result of [Orderly.Test].
type Verdict int

const (
	// Least: the extended set is least in its orbit.
	Least Verdict = iota
	// NotLeast: it is not, but the point may be added after others.
	NotLeast
	// Never: no least set that begins with the current one holds the point.
	Never
)

// How the best image in a subtree of the search compares with the set.
type comparison int

const (
	smaller comparison = iota
	equal
	larger
)

// NewOrderly starts at the empty set.
func NewOrderly(g *Group) *Orderly {
	return &Orderly{
		place: slices.Repeat([]int32{-1}, g.degree), stages: []*stage{newStage(g, big.NewInt(1))},
		matched: make([]int32, g.degree), same: newClasses(g.degree),
	}
}

func newStage(g *Group, index *big.Int) *stage {
	s := &stage{group: g, index: index, least: g.orbits()}
	for v := range s.least {
		s.least[v] = s.least.find(int32(v))
	}
	return s
}

// Exhausted reports whether MaxSteps is passed.
func (o *Orderly) Exhausted() bool { return o.MaxSteps > 0 && o.Steps > o.MaxSteps }

// Push adds a point for which Test says Least.
func (o *Orderly) Push(v int32) {
	top := o.stages[len(o.set)]
	next := top
	if !top.group.IsTrivial() {
		top.next = newTransversal(top.group.ctx, len(o.place), []int32{v}, top.group.gens)
		next = &stage{group: top.group, index: top.index, least: top.least}
		if g := top.group.stabiliser(top.next); g != top.group {
			next = newStage(g, new(big.Int).Mul(top.index, o.factor.SetInt64(int64(len(top.next.images)))))
		}
	}
	o.stages = append(o.stages, next)
	o.append(v)
}

// Pop removes the last point.
func (o *Orderly) Pop() {
	o.stages = o.stages[:len(o.set)]
	o.truncate()
}

func (o *Orderly) append(v int32) {
	o.place[v] = int32(len(o.set))
	o.set = append(o.set, v)
	for len(o.rest) <= len(o.set) {
		o.rest = append(o.rest, nil)
	}
}

func (o *Orderly) truncate() {
	last := len(o.set) - 1
	o.place[o.set[last]], o.set = -1, o.set[:last]
}

// Test judges the set extended by v, which is larger than all its points.
func (o *Orderly) Test(v int32) Verdict {
	halt.Check(o.stages[0].group.ctx)
	o.append(v)
	defer o.truncate()
	o.stabiliser = o.stabiliser[:0]
	for i := range o.set {
		o.same[i] = int32(i)
	}
	// Going upwards, all images that fix t_0, ..., t_j have been seen.
	for j := len(o.set) - 1; j >= 0; j-- {
		if o.stages[j].group.IsTrivial() || o.searchStage(j) {
			continue
		}
		// An image that gains a point below the old largest one keeps that
		// advantage whatever larger points are added.
		if o.differsAt < len(o.set)-1 {
			return Never
		}
		return NotLeast
	}
	return Least
}

// searchStage looks at the images under G_j that take another point to t_j, and
// reports whether none is smaller. Points that the stabiliser of the set
// relates give the same images, so one of each class is enough.
func (o *Orderly) searchStage(j int) bool {
	rest := o.rest[j][:0]
	for i := j; i < len(o.set); i++ {
		rest = append(rest, moved{int32(i), o.set[i]})
	}
	o.rest[j] = rest
	if o.canLower(j) {
		return false
	}
	same := o.same[:len(o.set)]
	for i, p := range rest {
		if i == 0 || o.stages[j].least[p.image] != o.set[j] || same.find(p.index) != p.index {
			continue
		}
		switch o.match(j, i) {
		case smaller:
			return false
		case equal:
			for k := j; k < len(o.set); k++ {
				same.unite(int32(k), o.matched[k])
			}
		}
	}
	o.stabiliser = append(o.stabiliser, same.size(int32(j)))
	return true
}

// canLower reports whether G_j takes an unmatched point below t_j.
func (o *Orderly) canLower(j int) bool {
	least := o.stages[j].least
	for _, p := range o.rest[j] {
		if least[p.image] < o.set[j] {
			o.differsAt = j
			return true
		}
	}
	return false
}

// match takes the i-th unmatched point to t_j and searches on. It stops at the
// first image equal to the set, since the others below have then been seen.
func (o *Orderly) match(j, i int) comparison {
	if o.Steps++; o.Exhausted() {
		return smaller
	}
	halt.Check(o.stages[0].group.ctx)
	o.matched[j] = o.rest[j][i].index
	if j+1 == len(o.set) {
		return equal
	}
	back := o.stages[j].next.back(o.rest[j][i].image)
	rest := o.rest[j+1][:0]
	for k, p := range o.rest[j] {
		if k != i {
			rest = append(rest, moved{p.index, back[p.image]})
		}
	}
	j++
	o.rest[j] = rest
	if o.stages[j].group.IsTrivial() {
		return o.compare(j)
	}
	if o.canLower(j) {
		return smaller
	}
	for k, p := range rest {
		if o.stages[j].least[p.image] == o.set[j] {
			if c := o.match(j, k); c != larger {
				return c
			}
		}
	}
	return larger
}

// compare compares the unmatched points, as they are, with t_j, t_{j+1}, ...
func (o *Orderly) compare(j int) comparison {
	none := int32(len(o.place))
	stranger := none // the least point of the image that is not in the set
	for _, p := range o.rest[j] {
		if at := o.place[p.image]; at >= 0 {
			o.matched[at] = p.index
		} else {
			stranger = min(stranger, p.image)
		}
	}
	if stranger == none {
		return equal
	}
	shared := j
	for _, p := range o.rest[j] {
		if p.image < stranger {
			shared++
		}
	}
	if o.set[shared] < stranger {
		return larger
	}
	o.differsAt = shared
	return smaller
}

// OrbitSize returns the size of the orbit of the set extended by v, for which the last
// Test has said Least. The ordered tuple has the product of the orbit lengths of its
// points as images; each set occurs among them as often as its stabiliser can
// reorder it.
func (o *Orderly) OrbitSize(v int32) *big.Int {
	top, factor := o.stages[len(o.set)], &o.factor
	size := new(big.Int).Mul(top.index, factor.SetInt64(int64(top.least.size(v))))
	for _, index := range o.stabiliser {
		if index > 1 {
			size.Quo(size, factor.SetInt64(int64(index)))
		}
	}
	return size
}
