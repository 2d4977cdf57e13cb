// Package bitset holds sets of small numbers, with a bit for each.
package bitset

import (
	"math/bits"

	"github.com/zariski-chambers/zariski/internal/list"
)

// A Set has bit i%64 of word i/64 set if it holds i.
type Set []uint64

// New returns a set of numbers below n.
func New(n int, members ...int) Set {
	s := make(Set, (n+63)/64)
	for _, i := range members {
		s.Add(i)
	}
	return s
}

func (s Set) Has(i int) bool { return s[i>>6]>>(i&63)&1 != 0 }
func (s Set) Add(i int)      { s[i>>6] |= 1 << (i & 63) }
func (s Set) Remove(i int)   { s[i>>6] &^= 1 << (i & 63) }
func (s Set) Len() int       { return list.Sum(s, bits.OnesCount64) }

// Unite adds the members of t.
func (s Set) Unite(t Set) {
	for k, word := range t {
		s[k] |= word
	}
}

// Subtract removes the members of t.
func (s Set) Subtract(t Set) {
	for k, word := range t {
		s[k] &^= word
	}
}

// Least returns the first member, or -1.
func (s Set) Least() int {
	for k, word := range s {
		if word != 0 {
			return 64*k + bits.TrailingZeros64(word)
		}
	}
	return -1
}

// AppendTo appends the members, ascending.
func (s Set) AppendTo(members []int) []int {
	for k, word := range s {
		for ; word != 0; word &= word - 1 {
			members = append(members, 64*k+bits.TrailingZeros64(word))
		}
	}
	return members
}
