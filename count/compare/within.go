package compare

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/zariski-chambers/zariski/count/internal/perm"
	"github.com/zariski-chambers/zariski/internal/bitset"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
)

// A set holds vertices of the larger graph.
type set = bitset.Set

// A class holds twins: vertices of the smaller graph of which any two can be swapped, such as
// skew lines that meet nothing else. Their images are looked for as a set, and not in every order.
type class struct {
	members, images []int32
	among           uint64  // the colour between two members
	candidates      set     // for the further images
	weight          float64 // grows with its edges, and whenever it fails
}

func (c *class) missing() int { return len(c.members) - len(c.images) }

// An embedding is a search for a smaller graph a in a larger one b. It gives one vertex after another an
// image, and strikes out the candidates that do not fit it. If no solution sends u to v, then none sends
// an equivalent of u to an equivalent of v, under the automorphisms of a and b that fix the earlier choices.
type embedding struct {
	a, b    *graph
	classes []*class
	joined  []map[uint64]set // for each vertex of b, as far as needed: the other vertices by their colour with it
	trail   []struck
}

// A struck word of some candidates is kept with the value that it had.
type struck struct {
	word  *uint64
	value uint64
}

// embed returns the image in b of each vertex of a, or nil.
func embed(a, b *graph) []int32 {
	s := &embedding{a: a, b: b, classes: twins(a), joined: make([]map[uint64]set, b.size())}
	// The automorphisms of a move the classes as those of this quotient move its vertices.
	quotient, kinds := a.on(list.Map(s.classes, func(c *class) int32 { return c.members[0] })).Graph, map[string]uint64{}
	quotient.Colours = make([]uint64, len(s.classes))
	for i, c := range s.classes {
		c.candidates, c.weight = bitset.New(b.size()), float64(1+len(a.Edges[c.members[0]]))
		halt.Check(a.Context)
		diagonal, needs := a.Colours[c.members[0]], a.tallies[c.members[0]]
		colours := slices.Collect(maps.Keys(needs))
		for v, has := range b.tallies {
			lacks := func(colour uint64) bool { return has[colour] < needs[colour] }
			if b.Colours[v] == diagonal && !slices.ContainsFunc(colours, lacks) {
				c.candidates.Add(v)
			}
		}
		kind := fmt.Sprint(diagonal, len(c.members), c.among)
		if kinds[kind] == 0 {
			kinds[kind] = uint64(i + 1)
		}
		quotient.Colours[i] = kinds[kind]
	}
	if !s.extend(perm.NewSymmetry(&quotient), perm.NewSymmetry(&b.Graph)) {
		return nil
	}
	images := make([]int32, a.size())
	for _, c := range s.classes {
		for k, u := range c.members {
			images[u] = c.images[k]
		}
	}
	return images
}

func twins(g *graph) (classes []*class) {
	for u := range int32(g.size()) {
		halt.Check(g.Context)
		at := slices.IndexFunc(classes, func(c *class) bool {
			v := c.members[0]
			return g.Colours[u] == g.Colours[v] && len(g.Edges[u]) == len(g.Edges[v]) &&
				!slices.ContainsFunc(g.Edges[u], func(e perm.Edge) bool { return e.To != v && g.at(v, e.To) != e.Colour })
		})
		if at < 0 {
			classes = append(classes, &class{members: []int32{u}})
		} else {
			c := classes[at]
			c.members, c.among = append(c.members, u), g.at(u, c.members[0])
		}
	}
	return classes
}

// extend completes the images. If it cannot, it leaves them as they were. The first symmetry acts on the classes.
func (s *embedding) extend(ofA, ofB *perm.Symmetry) bool {
	at, possible := s.choose()
	if at < 0 {
		return possible
	}
	c := s.classes[at]
	for s.hasRoom(c) {
		halt.Check(s.a.Context)
		v, mark := int32(c.candidates.Least()), len(s.trail)
		c.images = append(c.images, v)
		for _, d := range s.classes {
			if d.missing() > 0 {
				s.keep(d.candidates, s.joinedTo(v, s.a.at(c.members[0], d.members[len(d.members)-1])))
			}
		}
		if s.extend(ofA.Fixing(at), ofB.Fixing(v)) {
			return true
		}
		for _, old := range slices.Backward(s.trail[mark:]) {
			*old.word = old.value
		}
		c.images, s.trail = c.images[:len(c.images)-1], s.trail[:mark]
		rest := set(slices.Repeat([]uint64{math.MaxUint64}, len(c.candidates)))
		for _, w := range ofB.Orbit(v) {
			rest.Remove(int(w))
		}
		for _, other := range ofA.Orbit(at) {
			s.keep(s.classes[other].candidates, rest)
		}
	}
	c.weight++
	return false
}

// choose returns the open class with the fewest candidates to spare, for its weight. If there is none
// it returns -1 and true, and if the candidates are too few, -1 and false.
func (s *embedding) choose() (at int32, possible bool) {
	at, fewest, missing, all := -1, math.Inf(1), 0, bitset.New(s.b.size())
	for i, c := range s.classes {
		if c.missing() == 0 {
			continue
		}
		if spare := float64(c.candidates.Len()-c.missing()) / c.weight; spare < fewest {
			at, fewest = int32(i), spare
		}
		missing += c.missing()
		all.Unite(c.candidates)
	}
	if all.Len() < missing {
		return -1, false
	}
	return at, true
}

// hasRoom splits the candidates into parts in which no two have the colour that the members have
// among them. Each part can give one image at most, so there must be a part for each that is missing.
func (s *embedding) hasRoom(c *class) bool {
	rest, part := slices.Clone(c.candidates), bitset.New(s.b.size())
	for range c.missing() - 1 {
		copy(part, rest)
		for v := part.Least(); v >= 0; v = part.Least() {
			rest.Remove(v)
			part.Remove(v)
			part.Subtract(s.joinedTo(int32(v), c.among))
		}
	}
	return rest.Least() >= 0
}

func (s *embedding) keep(candidates, kept set) {
	for k, word := range candidates {
		if word&^kept[k] != 0 {
			candidates[k], s.trail = word&kept[k], append(s.trail, struck{&candidates[k], word})
		}
	}
}

func (s *embedding) joinedTo(v int32, colour uint64) set {
	if s.joined[v] == nil {
		s.joined[v] = map[uint64]set{}
	}
	found := s.joined[v][colour]
	if found == nil {
		found = bitset.New(s.b.size())
		for w := range int32(s.b.size()) {
			if w != v && s.b.at(v, w) == colour {
				found.Add(int(w))
			}
		}
		s.joined[v][colour] = found
	}
	return found
}
