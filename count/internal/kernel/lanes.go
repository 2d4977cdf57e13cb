package kernel

import (
	"math/bits"

	"github.com/zariski-chambers/zariski/count/internal/bareiss"
)

// Vectors names a set of instructions. Each is used only if the processor has it,
// and otherwise the one before.
type Vectors int

// The sets of instructions.
const (
	Portable Vectors = iota
	AVX2
	AVX512
)

// routines work on the data of pools, in lanes 0 to end, a multiple of width. They
// return sets of lanes as bit masks.
type routines struct {
	slowness float64 // the time of a set, against that with AVX-512
	width    int     // the lanes in a vector, a power of 2
	// spawn pivots the lanes of p, starting at from, on the given row. For those
	// where that passes, it appends the matrices of the earlier rows to the filled
	// lanes of next, with bit added to the label. It stops after the vector that
	// fills next, and returns the first lane not treated, the new number of lanes in
	// next, and the lanes where the pivot was close.
	spawn func(p, next []laneRow, pivot, from, end, filled int, bit float64) (stopped, lanes int, near uint64)
	// testPairs tallies the failures among the sets of one and two rows. It returns
	// the lanes that it has left out, which include those with a close set if it is
	// told to watch for them.
	testPairs func(p []laneRow, rows, end int, watch bool, t *tally) (left uint64)
	// testTail does the same for all sets within the tail. It may use scratch.
	testTail func(p, scratch []laneRow, end int, watch bool, t *tally) (left uint64)
	// testPrefixes notes the lanes whose first rows pass together, for up to so many rows.
	testPrefixes func(p, scratch []laneRow, rows, end int, definite *prefixes)
}

// scratchRows is the scratch space that the routines need: a pool of tailRows, or a
// vector for each entry of the largest pool and of one more row.
const scratchRows = (MaxPoolRows*(MaxPoolRows+3)/2*vector + stride - 1) / stride

// Without vectors, all tests are left to countLanes.
var portable = routines{
	slowness:     10,
	width:        1,
	spawn:        spawnGo,
	testPrefixes: testPrefixesGo,
	testPairs:    func(_ []laneRow, _, end int, _ bool, _ *tally) uint64 { return 1<<end - 1 },
	testTail:     func(_, _ []laneRow, end int, _ bool, _ *tally) uint64 { return 1<<end - 1 },
}

func spawnGo(p, next []laneRow, pivot, from, end, filled int, bit float64) (stopped, lanes int, near uint64) {
	r := p[poolEntries(pivot):][:pivot+1]
	for ; from < end && (filled < poolFull || from%vector != 0); from++ {
		d, threshold := r[pivot][from], p[thresholds][from]
		if !(d > threshold) {
			if d > -threshold {
				near |= 1 << from
			}
			continue
		}
		inverse := 1 / d
		next[thresholds][filled], next[labels][filled] = threshold*inverse, p[labels][from]+bit
		for i, e := 0, firstEntry; i < pivot; i++ {
			w := r[i][from] * inverse
			for j := 0; j <= i; j, e = j+1, e+1 {
				next[e][filled] = p[e][from] - w*r[j][from]
			}
		}
		filled++
	}
	return from, filled, near
}

func testPrefixesGo(p, _ []laneRow, rows, end int, definite *prefixes) {
	var factor [MaxPoolRows][MaxPoolRows]float64 // L of L·D·Lᵀ, with the inverses of D on its diagonal
	var row [MaxPoolRows]float64                 // of L·D
	for lane := range end {
		threshold := p[thresholds][lane]
		for i := range rows {
			for j := range i + 1 {
				row[j] = p[poolEntries(i)+j][lane] - dot(row[:j], factor[j][:])
				factor[i][j] = row[j] * factor[j][j]
			}
			if !(row[i] > threshold) {
				break
			}
			definite[i] |= 1 << lane
			factor[i][i] = 1 / row[i]
			threshold *= factor[i][i]
		}
	}
}

// countLanes is the plain twin of testPairs and testTail. It counts the sets within
// the first rows of some lanes, which were left by sets of the given size.
func (k *Kernel) countLanes(p *pool, lanes uint64, rows, size int) {
	for ; lanes != 0; lanes &= lanes - 1 {
		lane := bits.TrailingZeros64(lanes)
		stack := k.scratch.stack[:]
		for e := range bareiss.Packed(rows) {
			stack[e] = p.data[firstEntry+e][lane]
		}
		k.countPacked(stack, rows, size, p.data[thresholds][lane], label(int64(p.data[labels][lane])))
	}
}

// countPacked counts the sets within the packed matrix of n rows at the start of b, and
// reports whether it has found all n rows definite together. The rest of b is room for
// what they leave.
func (k *Kernel) countPacked(b []float64, n, size int, threshold float64, l label) bool {
	child := b[bareiss.Packed(n):]
	for p := n - 1; p >= 0; p-- {
		r := b[bareiss.Packed(p):][:p+1]
		if !k.passes(r[p], threshold, size, l, p) || p == 0 || size+1 == k.limit {
			continue
		}
		definite := false // the rows up to p
		if p == 1 || size+2 == k.limit {
			for i, x := range r[:p] {
				definite = k.passes(r[p]*b[bareiss.Packed(i)+i]-x*x, threshold, size+1, l|1<<p, i) && p == 1
			}
		} else {
			inverse := 1 / r[p]
			for i, e := 0, 0; i < p; i++ {
				w := r[i] * inverse
				for _, x := range r[:i+1] {
					child[e] = b[e] - w*x
					e++
				}
			}
			definite = k.countPacked(child, p, size+1, threshold*inverse, l|1<<p)
		}
		if definite { // so are the sets without p, which are below the limit too
			for j, sets := range subsets(p) {
				k.counts[size+1+j] += sets
			}
			return p == n-1
		}
	}
	return false
}

// passes counts or refuses a set of the given size with one more row.
func (k *Kernel) passes(x, threshold float64, size int, l label, row int) bool {
	if x > threshold {
		k.counts[size+1]++
		return true
	}
	if x > -threshold {
		k.refuseInLane(size, l, row)
	}
	return false
}
