// Package conics finds all smooth conics on a smooth quartic over a finite field, and the intersection numbers
// of conics over any field. See docs/proofs/conics.md.
package conics

import (
	"errors"
	"fmt"
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/finite"
	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/internal/seeded"
	"github.com/zariski-chambers/zariski/lines/internal/general/internal/conics/internal/graded"
	"github.com/zariski-chambers/zariski/lines/internal/general/internal/solve"
	"github.com/zariski-chambers/zariski/lines/internal/numfield"
	"github.com/zariski-chambers/zariski/lines/internal/p3"
)

const (
	// LeastCharacteristic is the first in which the plane of two conics has only one field D, up to a factor.
	LeastCharacteristic = 5

	// draws bounds the attempts to find general coordinates. A random plane of the dual space must miss up to a
	// thousand points. Over the smallest fields, of 1259 elements, that fails at most every other time.
	draws = 24
	// usualDegree is the one in which the Gröbner basis ends for most quartics. It serves only the progress.
	usualDegree = 13
)

// Count returns the number of members of the orbits.
func Count[E any](orbits []solve.Line[E]) int {
	return list.Sum(orbits, func(o solve.Line[E]) int { return len(o.Modulus) - 1 })
}

// A Section is an orbit of planes with their smooth conics. Both are kept as orbits of lines are, by a cell and
// coordinates. The plane has the first four coordinates of its conics.
type Section[E any] struct {
	Plane  solve.Line[E]
	Conics []solve.Line[E]
}

type search[E any] struct {
	solve.Solver[E]
	f        p3.Form[E]
	sections []Section[E]
	seen     map[string]bool // the planes of those
}

// Find returns all smooth conics on the smooth quartic f = 0, given all its lines. The characteristic must not be
// below LeastCharacteristic. The rest of a conic's plane section is another one, or two lines.
func Find[E any](solver solve.Solver[E], f p3.Form[E], lines []solve.Line[E]) []Section[E] {
	s := &search[E]{Solver: solver, f: f, seen: map[string]bool{}}
	planes := s.planes(Count(lines))
	for i, plane := range planes {
		s.Progress(0.8 + 0.2*float64(i)/float64(len(planes)))
		s.addPair(plane)
	}
	for pair, common := range solve.Meetings(s.Field.Ring, lines) {
		s.addResiduals(lines[pair[0]], lines[pair[1]], common)
	}
	return s.sections
}

// planes returns some that include all planes of two smooth conics. The planes with a reducible section lie in the
// support of Ruppert's module. Each line gives a pencil of them. If the curves of the support have no higher degree
// than that, then the planes without a line are isolated points.
func (s *search[E]) planes(lines int) []graded.Point[E] {
	k, r := s.Field, s.Field.Ring
	random := func(n int) []E { return list.Of(n, func(int) E { return k.Random(s.Source) }) }
	for range draws {
		frame := list.Of(4, func(int) []E { return random(4) })
		if len(ring.Echelon(r, list.Map(frame, slices.Clone))) < 4 {
			continue
		}
		h, gradient := list.Map(frame, p3.Linear), s.f.Gradient(r)
		var relations []graded.Relation[E]
		for n := range samples {
			relations = append(relations, sample[E]{r, random(entries)}.ruppert(gradient, h, n < fewSamples)...)
		}
		support, ok := graded.SupportOf(k, generators, relations, s.Source, func(degree int) {
			s.Progress(0.7 * float64(min(degree, usualDegree)) / usualDegree)
		})
		if !ok || support.Degree != lines {
			continue
		}
		for i, p := range support.Points {
			support.Points[i].Coordinates = list.Map(frame, func(row []E) (sum []E) {
				for j, x := range append(p.Coordinates, []E{r.One()}) {
					sum = ring.Add(r, sum, ring.Scale(r, row[j], x))
				}
				return sum
			})
		}
		return support.Points
	}
	halt.Stop(errors.New("the search for conics could not isolate the planes whose section is reducible"))
	return nil
}

// A piece is a conic over field[u]/(modulus), where the field extends k. Its quadric need not be normalized.
type piece[E any] struct {
	modulus     [][]E
	coordinates [][][]E
}

// addPair adds the section of a plane, if that consists of two smooth conics.
func (s *search[E]) addPair(p graded.Point[E]) {
	field := finite.Extend(s.Field, p.Modulus)
	r := field.Ring
	plane := p3.Normalized(r, p.Coordinates)
	cell := p3.Lead(r, plane)
	a, b, binary := pencil(r, p3.Extend(s.Field.Ring, s.f).OnPlane(r, cell, plane))
	if binary == nil {
		return
	}
	var pieces []piece[E]
	if len(binary) < 3 { // b is a factor
		pieces = append(pieces, piece[E]{ring.X(r), ring.Constants(r, slices.Concat(plane, b))})
	}
	for _, g := range finite.Factor(field, binary, s.Source) {
		quadric := list.Of(len(a), func(i int) [][]E { // a − u·b
			return ring.Mod(r, ring.Trim(r, [][]E{a[i], ring.Neg(r, b[i])}), g)
		})
		pieces = append(pieces, piece[E]{g, append(ring.Constants(r, plane), quadric...)})
	}
	s.add(field, cell, pieces...)
}

// addResiduals adds the smooth conics in the planes of a line of one orbit and a line of another, given
// their polynomial of [solve.Meetings].
func (s *search[E]) addResiduals(first, second solve.Line[E], common [][]E) {
	k, field := s.Field.Ring, finite.Extend(s.Field, first.Modulus)
	f := p3.Extend(field.Ring, p3.Extend(k, s.f))
	line := p3.Line[[][]E]{Cell: first.Value.Cell, Coordinates: ring.Constants(field.Ring, first.Value.Coordinates)}
	for _, g := range finite.Factor(field, common, s.Source) {
		atRoot := func(x []E) [][]E { return ring.Mod(field.Ring, ring.Constants(k, x), g) }
		other := p3.Line[[][]E]{Cell: second.Value.Cell, Coordinates: list.Map(second.Value.Coordinates, atRoot)}
		if conic, ok := residual(ring.Over(field.Ring, g), f, line, other); ok {
			s.add(field, conic.Cell, piece[E]{g, conic.Coordinates})
		}
	}
}

// add takes in the conics of one plane, unless one is singular or the plane is known.
func (s *search[E]) add(field *finite.Field[[]E], cell int, pieces ...piece[E]) {
	var section Section[E]
	for _, p := range pieces {
		r, plane, quadric := ring.Over(field.Ring, p.modulus), p.coordinates[:4], p.coordinates[4:]
		if !isSmooth(r, quadric) {
			return
		}
		section.Plane = s.orbit(r, cell, plane)
		section.Conics = append(section.Conics, s.orbit(r, cell, slices.Concat(plane, p3.Normalized(r, quadric))))
	}
	indices := func(f []E) string { return fmt.Sprint(list.Map(f, s.Field.Index)) }
	key := fmt.Sprint(indices(section.Plane.Modulus), list.Map(section.Plane.Value.Coordinates, indices))
	if !s.seen[key] {
		s.seen[key], s.sections = true, append(s.sections, section)
	}
}

// orbit writes coordinates in a tower of two extensions of k as polynomials in one t. That is the first of a fixed
// list of linear forms in the coordinates that gives them all, so conjugates have equal results.
func (s *search[E]) orbit(r *ring.Quotient[[]E], cell int, coordinates [][][]E) solve.Line[E] {
	inner := r.Base.(*ring.Quotient[E])
	n := inner.Degree() * r.Degree()
	flat := func(x [][]E) []E { return numfield.Coordinates(x, r.Degree(), inner.Degree()) }
	for weights := new(seeded.Source); ; {
		t := r.Convolve(coordinates, list.Map(coordinates, func([][]E) [][]E {
			return r.Embed(inner.Embed(s.Field.Random(weights)))
		}))
		power := r.One()
		powers := ring.NewCyclic(s.Field.Ring, flat(power), func([]E) []E {
			power = r.Mul(power, t)
			return flat(power)
		}, n, n)
		if inT, ok := powers.Express(list.Map(coordinates, flat)); ok {
			return solve.Line[E]{Modulus: powers.Minimal, Value: p3.Line[[]E]{Cell: cell, Coordinates: inT}}
		}
	}
}
