package numeric

import (
	"context"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/internal/ball"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/lines/internal/exact"
	"github.com/zariski-chambers/zariski/lines/internal/p3"
)

// Pencils decides which triangles, three lines that meet in pairs, lie in a pencil. That is so if
// all 3×3 minors of their Plücker coordinates are 0. A ball can prove that a minor is not 0, and
// Liouville's inequality that it is: see docs/proofs/divisors.md.
type Pencils struct {
	Orbits  []Orbit   // of all lines; they are refined in place
	Minimal []big.Int // of the generator of the field of coefficients
	Meet    exact.Pairs

	orbitOf, first []int // the orbit of each line, and the first line of each orbit
}

// Test returns the test for a triangle, whose lines are in rising order.
func (p Pencils) Test(ctx context.Context) func([3]int) bool {
	for k, o := range p.Orbits {
		p.first = append(p.first, len(p.orbitOf))
		p.orbitOf = append(p.orbitOf, slices.Repeat([]int{k}, o.Size())...)
	}
	settled := map[[3]int][][3]int{}
	return func(triangle [3]int) bool {
		if _, mayVanish := p.largestMinor(ctx, triangle, StartPrec); !mayVanish {
			return false
		}
		orbits := [3]int(list.Pick(p.orbitOf, triangle[:]))
		if settled[orbits] == nil {
			settled[orbits] = p.among(ctx, orbits)
		}
		return slices.Contains(settled[orbits], triangle)
	}
}

// among returns the pencils with a line from each of three orbits.
func (p Pencils) among(ctx context.Context, orbits [3]int) [][3]int {
	open := p.triangles(ctx, orbits)
	all, height := len(open), 6 // of a minor, which has 48 < 2⁶ terms, quadratic in each line
	for _, k := range orbits {
		height += 2 * p.height(p.Orbits[k])
	}
	for prec := uint(StartPrec); ; prec *= 2 {
		var sizes []ball.Size
		open = slices.DeleteFunc(open, func(triangle [3]int) bool {
			size, mayVanish := p.largestMinor(ctx, triangle, prec)
			sizes = append(sizes, size)
			return !mayVanish
		})
		gap := ball.NewSize(1, -height*max(1, len(p.Minimal)-1)*(all-len(open)+1))
		if !slices.ContainsFunc(sizes, func(size ball.Size) bool { return !size.Less(gap) }) {
			return open
		}
	}
}

// triangles returns those with a line from each of three orbits. Conjugation permutes them.
func (p Pencils) triangles(ctx context.Context, orbits [3]int) (all [][3]int) {
	end := func(k int) int { return p.first[orbits[k]] + p.Orbits[orbits[k]].Size() }
	for i := p.first[orbits[0]]; i < end(0); i++ {
		halt.Check(ctx)
		for j := max(i+1, p.first[orbits[1]]); j < end(1); j++ {
			for k := max(j+1, p.first[orbits[2]]); k < end(2) && p.Meet.Has(i, j); k++ {
				if p.Meet.Has(i, k) && p.Meet.Has(j, k) {
					all = append(all, [3]int{i, j, k})
				}
			}
		}
	}
	return all
}

// largestMinor bounds the minors from above, unless it proves that one is not 0.
func (p Pencils) largestMinor(ctx context.Context, triangle [3]int, prec uint) (size ball.Size, mayVanish bool) {
	rows := list.Map(triangle[:], func(line int) []ball.Ball {
		k := p.orbitOf[line]
		p.Orbits[k] = p.Orbits[k].Refine(ctx, prec)
		equations := p.Orbits[k].Members[line-p.first[k]].Equations(ball.Int(0, prec), ball.Int(-1, prec))
		return p3.Minors(equations, ball.Ball.Mul, ball.Ball.Sub)
	})
	term := func(a, b, c int) ball.Ball {
		return rows[0][a].Mul(rows[1][b].Mul(rows[2][c]).Sub(rows[1][c].Mul(rows[2][b])))
	}
	for a := range rows[0] {
		for b := range a {
			for c := range b {
				halt.Check(ctx)
				minor := term(a, b, c).Add(term(b, c, a)).Add(term(c, a, b))
				if !minor.MayBeZero() {
					return ball.Size{}, false
				} else if size.Less(minor.Upper()) {
					size = minor.Upper()
				}
			}
		}
	}
	return size, true
}

// height bounds the logarithmic Weil height of the coordinates of a line, in bits.
//
// Let the length of some polynomials be the sum of the moduli of their integers. The height of
// their values is at most the logarithm of the length, plus the height of each variable times its
// degree. The heights of all roots of one polynomial have at most that sum for its coefficients.
// The degrees in the generator and in t are below those of their minimal polynomials.
func (p Pencils) height(o Orbit) int {
	bits := func(numbers ...exact.Number) int {
		length := new(big.Int)
		for _, x := range slices.Concat(numbers...) {
			length.Add(length, new(big.Int).Abs(&x))
		}
		return length.BitLen()
	}
	return bits(append(slices.Concat(o.Coordinates...), o.Denominator...)...) + bits(o.Modulus...) + 2*bits(p.Minimal)
}
