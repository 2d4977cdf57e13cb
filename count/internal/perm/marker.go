package perm

import (
	"math/bits"
	"slices"
)

// MaxMarkedPoints keeps the table of a Marker within 128 kB.
const MaxMarkedPoints = 20

// A Marker finds the orbits of subsets of a few points by marking all their members.
// Unlike [Orderly] it needs no chain of stabilisers, which costs more than a few
// hundred marks. A subset has a bit for each point.
type Marker struct {
	// Steps counts the images computed.
	Steps int

	moves  [][MaxMarkedPoints]uint32 // for each generator, the bit of each point's image
	marked []uint64
	orbit  []uint32
}

// Reset turns the marker to the action of g on an ascending invariant set, with
// nothing marked.
func (m *Marker) Reset(g *Group, points []int32) {
	m.Steps, m.moves = 0, m.moves[:0]
	for _, gen := range g.gens {
		var move [MaxMarkedPoints]uint32
		moved := false
		for i, v := range points {
			image, _ := slices.BinarySearch(points, gen[v])
			move[i], moved = 1<<image, moved || image != i
		}
		if moved && !slices.Contains(m.moves, move) {
			m.moves = append(m.moves, move)
		}
	}
	m.marked = append(m.marked[:0], make([]uint64, 1<<len(points)/64+1)...)
}

// Generators returns the number of images that are computed for each subset.
func (m *Marker) Generators() int { return len(m.moves) }

// MarkOrbit returns the size of the orbit of a subset, or 0 if that was marked before.
func (m *Marker) MarkOrbit(set uint32) int {
	m.orbit = m.orbit[:0]
	m.mark(set)
	for next := 0; next < len(m.orbit); next++ {
		for i := range m.moves {
			image := uint32(0)
			for rest := m.orbit[next]; rest != 0; rest &= rest - 1 {
				image |= m.moves[i][bits.TrailingZeros32(rest)]
			}
			m.mark(image)
		}
	}
	m.Steps += len(m.orbit) * len(m.moves)
	return len(m.orbit)
}

func (m *Marker) mark(set uint32) {
	if word, bit := &m.marked[set/64], uint64(1)<<(set%64); *word&bit == 0 {
		*word, m.orbit = *word|bit, append(m.orbit, set)
	}
}
