package kernel

import (
	"math"
	"math/bits"

	"github.com/zariski-chambers/zariski/count/internal/bareiss"
)

// All subsets of a definite set are definite. So where the first rows of a matrix pass
// together, their sets are counted by binomial coefficients. Rows that fail to do so
// are left to the usual tests, so nothing here has to examine a close set.

// maxBinomialRows keeps a binomial coefficient below 2^45.
const maxBinomialRows = 48

var pascal = func() (rows [maxBinomialRows + 1][maxBinomialRows + 1]uint64) {
	for n := range rows {
		rows[n][0] = 1
		for j := 1; j <= n; j++ {
			rows[n][j] = rows[n-1][j-1] + rows[n-1][j]
		}
	}
	return rows
}()

// subsets returns the numbers of subsets of n rows with 1, 2, ... of them.
func subsets(n int) []uint64 { return pascal[n][1 : n+1] }

// addBinomials counts, for up to a pool's number of sets of the given size, the proper
// supersets with any of n rows.
func (k *Kernel) addBinomials(sets, size, n int) {
	for j, x := range subsets(n)[:min(n, k.limit-size)] {
		k.counts[size+1+j] += uint64(sets) * x
		k.doubt = k.doubt || k.counts[size+1+j] > 1<<62
	}
}

// definiteRows returns a number of first rows that are definite together, or 0 if
// these are too few to be worth it.
func (k *Kernel) definiteRows(b *square, order []int32, threshold float64) int {
	if k.tuning.BinomialRows == 0 || b.n < k.tuning.BinomialRows {
		return 0
	}
	// The margin is for sets up to the limit. Beyond that, it is raised with η.
	n := min(b.n, maxBinomialRows)
	threshold *= roundoff(min(k.limit+n, k.scaled.n)) / roundoff(k.limit)
	s := &k.scratch
	s.factor = bareiss.Resized(s.factor, n*n)
	for x, i := range order[:n] {
		row, factor := b.row(i), s.factor[x*n:][:x]
		d := row[i]
		for y := range factor {
			entry := (row[order[y]] - dot(factor[:y], s.factor[y*n:])) * s.column[y]
			factor[y], d = entry, d-entry*entry
		}
		if !(d > threshold) {
			n = x
			break
		}
		s.column[x], threshold = 1/math.Sqrt(d), threshold/d
	}
	if n < k.tuning.BinomialRows {
		return 0
	}
	return n
}

// prefixes holds at i a bit for each lane whose rows 0 to i are definite together.
type prefixes [MaxPoolRows]uint64

// wholeTails returns a number that grows by 1 for each lane, in the pools for sets of the
// given size, whose whole tail is found definite.
func (k *Kernel) wholeTails(size int) int64 {
	tails := int64(k.counts[size+tailRows])
	for _, x := range &k.levels[size].tally[tailRows-1] {
		tails += x
	}
	return tails
}

// definiteLanes returns the prefixes of a pool for sets of the given size.
func (k *Kernel) definiteLanes(p *pool, size, rows, end int) *prefixes {
	rows = min(rows, k.limit-size) // the margin ends at the limit
	definite := &k.levels[size].definite
	*definite = prefixes{}
	k.lanes.testPrefixes(p.data, k.scratch.lanes, rows, end, definite)
	return definite
}

// settleLanes counts the sets that end in the pivot, in those lanes of a pool where they
// are all definite. So are their sets with an earlier end, so it marks the lanes as empty.
func (k *Kernel) settleLanes(p *pool, definite *prefixes, size, pivot int) {
	lanes := definite[pivot]
	if lanes == 0 {
		return
	}
	k.counts[size+1] += uint64(bits.OnesCount64(lanes))
	k.addBinomials(bits.OnesCount64(lanes), size+1, pivot)
	for ; lanes != 0; lanes &= lanes - 1 {
		p.data[thresholds][bits.TrailingZeros64(lanes)] = math.NaN()
	}
}
