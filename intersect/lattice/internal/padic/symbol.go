// Package padic holds the p-adic symbols of lattices, and what follows from them.
//
// The reference is chapter 15 of Conway and Sloane, Sphere Packings, Lattices
// and Groups, with the corrections of Allcock, Gal and Mark, The Conway–Sloane
// calculus for 2-adic lattices.
package padic

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/zariski-chambers/zariski/internal/algebra/arith"
)

// A Constituent is p^Scale times a unimodular lattice over the p-adic integers.
type Constituent struct {
	Scale, Dimension int
	// Minus tells that the unimodular lattice's determinant is no square modulo
	// p, or at 2 that it is ±3 modulo 8.
	Minus bool
	// At 2 it may be odd, and then has a trace modulo 8 when it is diagonal.
	Odd    bool
	Oddity int
}

// A Symbol describes a lattice over the p-adic integers by the constituents of
// a Jordan decomposition, by ascending scale.
type Symbol struct {
	Prime        *big.Int
	Constituents []Constituent
}

func (s Symbol) dyadic() bool { return s.Prime.Bit(0) == 0 }

func mod8(x *big.Int) int { return int(new(big.Int).And(x, big.NewInt(7)).Int64()) }

func isMinus(unit int) bool { return unit == 3 || unit == 5 }

// Minus returns the sign of a constituent with the given determinant.
func (s Symbol) Minus(unit *big.Int) bool {
	if s.dyadic() {
		return isMinus(mod8(unit))
	}
	return big.Jacobi(unit, s.Prime) < 0
}

// Add adds the summand p^scale·M, where M has the determinant unit. At 2, M
// must have dimension 1 or be even.
func (s *Symbol) Add(scale, dimension int, unit *big.Int) {
	if dimension == 0 {
		return
	}
	k, found := slices.BinarySearchFunc(s.Constituents, scale, func(c Constituent, scale int) int { return c.Scale - scale })
	if !found {
		s.Constituents = slices.Insert(s.Constituents, k, Constituent{Scale: scale})
	}
	c := &s.Constituents[k]
	c.Dimension, c.Minus = c.Dimension+dimension, c.Minus != s.Minus(unit)
	if s.dyadic() && dimension == 1 {
		c.Odd, c.Oddity = true, (c.Oddity+mod8(unit))%8
	}
}

// opener returns the first constituent of the compartment of the odd
// constituent k. A compartment is a run of odd ones of consecutive scales.
func (s Symbol) opener(k int) int {
	for s.continues(k) {
		k--
	}
	return k
}

// continues reports whether the constituents k−1 and k share a compartment.
func (s Symbol) continues(k int) bool {
	c := s.Constituents
	return 0 < k && k < len(c) && c[k-1].Odd && c[k].Odd && c[k].Scale == c[k-1].Scale+1
}

// coupled reports whether the constituents k−1 and k share a train: of any two
// consecutive scales from the one to the other, one must be odd.
func (s Symbol) coupled(k int) bool {
	a, b := s.Constituents[k-1], s.Constituents[k]
	return b.Scale == a.Scale+1 && (a.Odd || b.Odd) || b.Scale == a.Scale+2 && a.Odd && b.Odd
}

// walk changes the signs of the coupled constituents k−1 and k, and adds 4 to
// the oddity of each compartment that holds one of them.
func (s Symbol) walk(k int) {
	for _, i := range [...]int{k - 1, k} {
		c := &s.Constituents[i]
		if c.Minus = !c.Minus; c.Odd && (i < k || !s.continues(k)) {
			s.Constituents[s.opener(i)].Oddity ^= 4
		}
	}
}

// Canonical returns the symbol that all decompositions of the lattice share.
// At 2, the oddity of a compartment is moved to its first constituent, and the
// signs of a train are walked to its first.
func (s Symbol) Canonical() Symbol {
	s.Constituents = slices.Clone(s.Constituents)
	c := s.Constituents
	for k := len(c) - 1; k > 0; k-- {
		if s.continues(k) {
			c[k-1].Oddity, c[k].Oddity = (c[k-1].Oddity+c[k].Oddity)%8, 0
		}
	}
	for k := len(c) - 1; k > 0; k-- {
		if c[k].Minus && s.coupled(k) {
			s.walk(k)
		}
	}
	return s
}

// Order returns p^scale.
func (s Symbol) Order(scale int) *big.Int {
	return arith.Power(s.Prime, scale)
}

// String writes a canonical symbol as in "1^-4 [2^2 4^1]_3 16^4".
func (s Symbol) String() string { return s.format("%d", " ") }

// LaTeX is like String, for math mode.
func (s Symbol) LaTeX() string { return s.format("{%d}", `\,`) }

func (s Symbol) format(script, space string) string {
	if len(s.Constituents) == 0 {
		return fmt.Sprintf("1^"+script, 0)
	}
	var words []string
	for k, c := range s.Constituents {
		if c.Minus {
			c.Dimension = -c.Dimension
		}
		word := fmt.Sprintf("%v^"+script, s.Order(c.Scale), c.Dimension)
		if c.Odd && !s.continues(k) {
			word = "[" + word
		}
		if c.Odd && !s.continues(k+1) {
			word += fmt.Sprintf("]_"+script, s.Constituents[s.opener(k)].Oddity)
		}
		words = append(words, word)
	}
	return strings.Join(words, space)
}
