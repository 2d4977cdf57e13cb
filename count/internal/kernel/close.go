package kernel

import (
	"encoding/binary"
	"math/bits"
	"slices"

	"github.com/zariski-chambers/zariski/count/internal/bareiss"
	"github.com/zariski-chambers/zariski/internal/halt"
)

// certainSize returns the size up to which no definite set can be close. A minor
// of the Schur complement is a multiple of 1/det, and the scaling divides it by
// the entries of the diagonal, which are sorted on the way.
func certainSize(det float64, diagonal []float64, margin float64) (size int) {
	slices.Sort(diagonal)
	const slack = 1.01 // covers the rounding of this bound itself
	least := 1 / det
	for _, x := range slices.Backward(diagonal) {
		if least /= x; !(least > slack*(margin+3*float64(size+1)*roundoff(size+1))) {
			break
		}
		size++
	}
	return size
}

// refuse checks the refusal of a close set: the path up to the given size, and a row.
func (k *Kernel) refuse(size int, last int32) {
	if size >= k.certain {
		k.examine(append(k.scratch.set[:0], k.path[:size]...), last)
	}
}

// A label says which set a lane stands for. It is a place in the log, where the
// size of a set is followed by its rows and by the rows of the lane, times 2^24,
// plus a bit for each of the latter that has been added since. Lanes hold it as a
// float64, which is exact, since the log is kept short.
type label uint64

// maxLog is the length at which all pools are emptied, to start a new log. Tests lower it.
var maxLog = 1 << 20

// newLabel returns the label of a lane for the path up to the given size and the
// given rows. It logs nothing if all these sets are too small to be examined.
func (k *Kernel) newLabel(size int, names, rows []int32) label {
	if min(size+len(rows), k.limit) <= k.certain {
		return 0
	}
	if len(k.log) > maxLog {
		k.drain()
	}
	place := len(k.log)
	k.log = append(append(k.log, int32(size)), k.path[:size]...)
	for _, i := range rows {
		k.log = append(k.log, names[i])
	}
	return label(place) << MaxPoolRows
}

// refuseInLane is refuse for a set of the given size in a lane, and a row of the lane.
func (k *Kernel) refuseInLane(size int, l label, last int) {
	if size < k.certain {
		return
	}
	record := k.log[l>>MaxPoolRows:]
	set, rows := append(k.scratch.set[:0], record[1:1+record[0]]...), record[1+record[0]:]
	for added := l % (1 << MaxPoolRows); added != 0; added &= added - 1 {
		set = append(set, rows[bits.TrailingZeros64(uint64(added))])
	}
	k.examine(set, rows[last])
}

// examine raises a doubt unless exact arithmetic shows that the set is not definite
// with one more row. It is enough to look at the rows connected with that one. On
// surfaces they are mostly one of a few small fibres.
func (k *Kernel) examine(set []int32, last int32) {
	if k.doubt {
		return
	}
	set = append(set, last)
	slices.Reverse(set)
	connected := 1
	for at := 0; at < connected; at++ {
		row := k.scaled.row(set[at])
		for other := connected; other < len(set); other++ {
			if row[set[other]] != 0 {
				set[connected], set[other] = set[other], set[connected]
				connected++
			}
		}
	}
	set = set[:connected]
	slices.Sort(set)
	key := k.scratch.text[:0]
	for _, i := range set {
		key = binary.AppendUvarint(key, uint64(i))
	}
	if k.scratch.text = key; k.refused[string(key)] {
		return
	}
	// Among a great many singular sets, it is cheaper to walk in integers from the start.
	const (
		stepsPerLane  = 100     // about what the walk in integers would take for the sets of a lane
		grace         = 100_000 // steps, under a millisecond
		maxRemembered = 1 << 16 // sets, a few megabytes
	)
	if k.steps += uint64(connected * connected * connected / 6); k.steps > grace+stepsPerLane*k.lanesDone {
		k.doubt, k.crowded = true, true
		return
	}
	if k.doubt = k.isDefinite(set); !k.doubt && len(k.refused) < maxRemembered {
		k.refused[string(key)] = true
	}
}

// isDefinite eliminates some ascending rows of the source in integers.
func (k *Kernel) isDefinite(set []int32) bool {
	if k.exact == nil {
		k.exact = k.source.Packed(k.scratch.ascending[:k.source.Size()])
	}
	b := bareiss.Resized(k.scratch.integers, bareiss.Packed(len(set)))
	k.scratch.integers = b
	for x, i := range set {
		row, det := b[bareiss.Packed(x):][:x+1], k.source.Det
		for y, j := range set[:x+1] {
			row[y] = k.exact[bareiss.Packed(int(i))+int(j)]
		}
		for p := range x {
			halt.Check(k.source.Context)
			pivot := b[bareiss.Packed(p)+p]
			for y := p + 1; y <= x; y++ {
				row[y] = bareiss.Step(pivot, row[y], row[p], b[bareiss.Packed(y)+p], det)
			}
			det = pivot
		}
		if !row[x].Positive() {
			return false
		}
	}
	return true
}
