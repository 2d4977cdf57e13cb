package padic

import (
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/internal/list"
)

// A Block is p^Scale times a small unimodular lattice.
type Block struct {
	Scale int
	// The lattice is ⟨Corner⟩, or for a plane [Corner 1; 1 Corner].
	Corner int64
	Plane  bool
}

// Model returns blocks, by ascending scale, whose sum has the canonical symbol
// s. At an odd prime their corners are multiples of step, which is 1 or 2.
func (s Symbol) Model(step int64) []Block {
	var blocks []Block
	for k, c := range s.Constituents {
		switch {
		case !s.dyadic():
			minus := c.Minus != (c.Dimension%2 == 0 && s.Minus(big.NewInt(step)))
			last := step
			for s.Minus(big.NewInt(last)) != minus {
				last += step
			}
			blocks = append(append(blocks, slices.Repeat([]Block{{c.Scale, step, false}}, c.Dimension-1)...), Block{c.Scale, last, false})
		case !c.Odd:
			blocks = append(blocks, slices.Repeat([]Block{{c.Scale, 0, true}}, c.Dimension/2)...)
			if c.Minus {
				blocks[len(blocks)-1].Corner = 2
			}
		case !s.continues(k):
			end := k + 1
			for s.continues(end) {
				end++
			}
			compartment := Symbol{s.Prime, slices.Clone(s.Constituents[k:end])}
			diagonal := compartment.diagonal()
			if diagonal == nil {
				// Walking the signs can make a symbol that no lattice has, such as
				// [1^1 2^1]_4, but only inside a compartment of two vectors.
				compartment.walk(1)
				diagonal = compartment.diagonal()
			}
			blocks = append(blocks, diagonal...)
		}
	}
	return blocks
}

// diagonal returns a model of one compartment, or nil if there is none. Units
// 1 and 3 give the signs, and the last three can then reach every oddity.
func (s Symbol) diagonal() []Block {
	var blocks []Block
	for _, c := range s.Constituents {
		blocks = append(blocks, slices.Repeat([]Block{{c.Scale, 1, false}}, c.Dimension)...)
		if c.Minus {
			blocks[len(blocks)-1].Corner = 3
		}
	}
	tail := blocks[max(0, len(blocks)-3):]
	for choice := range 1 << (2 * len(tail)) {
		for k := range tail {
			tail[len(tail)-1-k].Corner = [...]int64{1, 7, 3, 5}[choice>>(2*k)&3]
		}
		trial := Symbol{Prime: s.Prime}
		for _, b := range blocks {
			trial.Add(b.Scale, 1, big.NewInt(b.Corner))
		}
		sameSign := func(a, b Constituent) bool { return a.Minus == b.Minus }
		oddity := list.Sum(trial.Constituents, func(c Constituent) int { return c.Oddity })
		if oddity%8 == s.Constituents[0].Oddity && slices.EqualFunc(trial.Constituents, s.Constituents, sameSign) {
			return blocks
		}
	}
	return nil
}
