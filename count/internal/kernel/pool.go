package kernel

import (
	"math"
	"math/bits"

	"github.com/zariski-chambers/zariski/count/internal/bareiss"
)

const (
	// MaxPoolRows is the number of rows in the largest pools.
	MaxPoolRows = 24
	// tailRows is the number of rows whose sets are tested by straight-line code.
	tailRows = 6
	// nearLimit is the number of sizes before the limit that take the largest pools and no order,
	// since few rows drop out before the limit ends the sets.
	nearLimit = 4

	vector   = 8                 // lanes to the longest vector
	poolFull = 32                // a pool is emptied when it has this many lanes
	stride   = poolFull + vector // room for the lanes that one more vector brings
)

// A pool holds matrices with the same number of rows, left by sets of the same
// size. They need have nothing else in common, and keep the rows that have
// dropped out: by the first claim of the package comment, these never pass.
type pool struct {
	// data holds the thresholds, the labels and then the packed entries, one matrix
	// to a lane. A lane whose threshold is NaN is empty.
	data  []laneRow
	lanes int
}

type laneRow [stride]float64

// The first rows of a pool's data.
const (
	thresholds = iota
	labels
	firstEntry
)

func poolEntries(rows int) int { return firstEntry + bareiss.Packed(rows) }

func (k *Kernel) poolRows(size int) int {
	if k.tuning.PoolRows > 0 && size+nearLimit >= k.limit {
		return MaxPoolRows
	}
	return k.tuning.PoolRows
}

func (k *Kernel) pool(size, rows int) *pool {
	pools := &k.levels[size].pools
	if pools[rows] != nil {
		return pools[rows]
	}
	k.deepest = max(k.deepest, size)
	if len(k.spare[rows]) == 0 {
		k.spare[rows] = append(k.spare[rows], &pool{data: make([]laneRow, poolEntries(rows))})
	}
	last := len(k.spare[rows]) - 1
	pools[rows], k.spare[rows] = k.spare[rows][last], k.spare[rows][:last]
	return pools[rows]
}

// enqueue leaves to a pool the proper supersets, within the given rows of a level,
// of a set of the given size. On the way it subtracts the row of a pivot, given with its
// inverse.
func (k *Kernel) enqueue(l *level, rows []int32, pivotRow []float64, inverse float64, size int, threshold float64) {
	b, shape, label := &l.matrix, max(len(rows), tailRows), k.newLabel(size, l.names, rows)
	p := k.pool(size, shape)
	lane := uint(p.lanes) % poolFull
	p.data[thresholds][lane], p.data[labels][lane] = threshold, float64(int64(label))
	entries, column := p.data[firstEntry:], k.scratch.column[:len(rows)]
	for x, i := range rows {
		column[x] = pivotRow[i]
		row, w, earlier := b.row(i), pivotRow[i]*inverse, rows[:x+1]
		target, column := entries[:len(earlier)], column[:len(earlier)]
		for y, j := range earlier {
			target[y][lane] = row[j] - w*column[y]
		}
		entries = entries[len(earlier):]
	}
	for e := range entries {
		entries[e][lane] = math.NaN() // rows that cannot be added
	}
	if p.lanes++; p.lanes == poolFull {
		k.empty(size, shape)
	}
}

// empty counts the sets of a pool. Those with a row past the tail go on to pools
// of the next size, so the recursion never meets this pool again.
func (k *Kernel) empty(size, rows int) {
	l := &k.levels[size]
	p := l.pools[rows]
	lanes, end := p.lanes, (p.lanes+k.lanes.width-1)&-k.lanes.width
	for lane := lanes; lane < end; lane++ {
		p.data[thresholds][lane] = math.NaN()
	}
	p.lanes, k.lanesDone = 0, k.lanesDone+uint64(lanes)
	if size+2 == k.limit {
		left := k.lanes.testPairs(p.data, rows, end, size+2 > k.certain, &l.tally)
		l.tally.expect(end-bits.OnesCount64(left), subsets(rows)[:2])
		k.countLanes(p, left&(1<<lanes-1), rows, size)
		return
	}
	large, before := k.tuning.PrefixRows > 0 && min(rows, k.limit-size) >= k.tuning.PrefixRows, int64(0)
	if large {
		before = k.wholeTails(size)
	}
	left := k.lanes.testTail(p.data, k.scratch.lanes, end, min(size+tailRows, k.limit) > k.certain, &l.tally)
	l.tally.expect(end-bits.OnesCount64(left), subsets(tailRows))
	k.countLanes(p, left&(1<<lanes-1), tailRows, size)
	var definite *prefixes
	if large && float64(k.wholeTails(size)-before) >= k.tuning.PrefixShare*float64(lanes) {
		definite = k.definiteLanes(p, size, rows, end)
	}
	for pivot := rows - 1; pivot >= tailRows; pivot-- {
		if definite != nil {
			k.settleLanes(p, definite, size, pivot)
		}
		next := k.pool(size+1, pivot)
		for from := 0; from < end; {
			before, near := next.lanes, uint64(0)
			from, next.lanes, near = k.lanes.spawn(p.data, next.data, pivot, from, end, before, float64(int64(1)<<pivot))
			k.counts[size+1] += uint64(next.lanes - before)
			for ; near != 0 && size >= k.certain; near &= near - 1 {
				k.refuseInLane(size, label(p.data[labels][bits.TrailingZeros64(near)]), pivot)
			}
			if next.lanes >= poolFull {
				k.empty(size+1, pivot)
			}
		}
	}
}

// drain empties every pool and sets it aside, and adds the tallies to the counts.
func (k *Kernel) drain() {
	for size := 0; size <= k.deepest && size < k.limit; size++ {
		l := &k.levels[size]
		for rows, p := range &l.pools {
			if p == nil {
				continue
			}
			if p.lanes > 0 {
				k.empty(size, rows)
			}
			l.pools[rows], k.spare[rows] = nil, append(k.spare[rows], p)
		}
		for j := range l.tally {
			for _, x := range l.tally[j] {
				k.counts[size+1+j] += uint64(x)
			}
		}
		l.tally = tally{}
	}
	k.log, k.deepest = k.log[:0], 0
}

// A tally counts the sets that the vector routines find in the pools of one size.
// Row j adds up to those with 1+j more rows: the tests made, less the failures.
type tally [tailRows][vector]int64

// expect adds the tests, by size, that were made on each of so many lanes.
func (t *tally) expect(lanes int, tests []uint64) {
	for j, x := range tests {
		t[j][0] += int64(lanes) * int64(x)
	}
}
