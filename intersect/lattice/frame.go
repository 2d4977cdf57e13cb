package lattice

import (
	"context"
	"math/big"
	"math/bits"
	"runtime"
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
)

// A frame is a basis over Q of the lattice, ordered so that no leading minor
// of its Gram matrix vanishes.
type frame struct {
	*block
	pivots  []pivot
	outside []int // the other curves, ascending
	// The cluster of pivot k is k with the earlier clusters that it meets,
	// whose parent it is; a cluster without one has the parent len(pivots).
	// The determinant of a cluster, in minors, tells as much as a leading
	// minor, and in a sparse block it is mostly far smaller.
	parents []int
	minors  []big.Int
	// determinant is that of all pivots, and previous of all but the last.
	determinant, previous *big.Int
	// rowBits is such that every row of the block is shorter than 2^rowBits.
	rowBits int
	// probes has two numbers for each curve outside the frame: its last
	// coordinate in the frame, and a fixed integer combination of all of them.
	// Both are multiplied by the frame's determinant, which by Cramer's rule
	// makes each coordinate a minor.
	probes []big.Int
	// jordan keeps, for the genus, the splittings in words that gave the Smith form.
	jordan map[uint64][]piece
}

// The weights of that combination are below 2^weightBits. Any weights give
// right results; irregular ones give them soonest.
const weightBits = 20

func (f *frame) rank() int { return len(f.pivots) }

// newFrame returns a frame whose numbers are yet to be found.
func newFrame(b *block, pivots []pivot) *frame {
	r := len(pivots)
	f := &frame{block: b, pivots: pivots, parents: slices.Repeat([]int{r}, r), jordan: map[uint64][]piece{}}
	place := slices.Repeat([]int{r}, b.size())
	top := make([]int, r) // a later pivot of the same cluster, if there is one
	for k, v := range pivots {
		place[v.curve], top[k] = k, k
		join := func(j int) {
			for j < k {
				above := top[j]
				if top[j] = k; above == j {
					f.parents[j], above = k, k
				}
				j = above
			}
		}
		if k > 0 && (b.sparse == nil || pivots[k-1].partner != noPartner) {
			join(k - 1)
		}
		for _, i := range [...]int{v.curve, v.partner} {
			if b.sparse != nil && i != noPartner {
				b.each(i, func(j int, _ *big.Int) { join(place[j]) })
			}
		}
	}
	f.outside = list.Where(len(place), func(i int) bool { return place[i] == r })
	return f
}

// signature counts the signs on the diagonal of D. The entry of a pivot is the
// minor of its cluster, divided by those of the clusters that it joined.
func (f *frame) signature() Signature {
	var s Signature
	flipped := make([]bool, f.rank()+1)
	for k, parent := range f.parents {
		negative := f.minors[k].Sign() < 0
		flipped[parent] = flipped[parent] != negative
		if negative == flipped[k] {
			s.Positive++
		} else {
			s.Negative++
		}
	}
	return s
}

// workers returns how many primes are worked on at once. Each takes as much
// memory as the matrix, so there is a cap.
func workers() int { return min(runtime.GOMAXPROCS(0), 8) }

// findFrame finds a frame of a block. The primes must be odd.
//
// A factorisation modulo one prime proposes r pivots. Their leading minors are
// not 0, so the rank is at least r. The same pivots are then used modulo more
// primes, until the product of these is past twice the bound on all minors of
// up to r+1 rows. That determines the frame's minors. It also proves the rank:
// the minors that border the frame vanish modulo each prime, so they are 0.
// If one does not vanish, the first prime was unlucky, and the prime that
// showed it proposes a larger frame.
func findFrame(ctx context.Context, b *block, next primeSource, report func(float64)) *frame {
	norms := squaredRowNorms(ctx, b)
	pool := list.Of(workers(), func(int) ldl { return newLDL(b) })
	done := 0.0
	for p := next(); ; {
		pool[0].discover(ctx, p)
		f := newFrame(b, slices.Clone(pool[0].state().pivots))
		r, residues := f.rank(), f.residues(pool[0])
		minors := arith.NewLift(len(residues))
		minors.Add(residues, p)
		// A modulus this long is past twice the bound on minors and probes.
		need := minorBits(norms, r+1) + weightBits + bits.Len(uint(r)) + 2
		for p = 0; p == 0 && minors.Modulus.BitLen() < need; {
			done = max(done, float64(minors.Modulus.BitLen())/float64(need))
			report(done)
			primesLeft := (need-minors.Modulus.BitLen())/modulusBits + 1
			p = f.confirm(ctx, pool[:min(len(pool), primesLeft)], next, minors)
		}
		if p == 0 {
			f.minors, f.probes = minors.Values[:r], minors.Values[r+2:]
			f.previous, f.determinant = &minors.Values[r], &minors.Values[r+1]
			f.rowBits = minorBits(norms, 1)
			return f
		}
	}
}

// confirm replays the pivots modulo one new prime for each member of the pool,
// and adds the residues to minors. It returns a prime modulo which the rank is
// larger than the number of pivots, or 0 if it met none.
func (f *frame) confirm(ctx context.Context, pool []ldl, next primeSource, minors *arith.Lift) uint64 {
	primes := list.Of(len(pool), func(int) uint64 { return next() })
	residues, larger := make([][]uint64, len(pool)), make([]bool, len(pool))
	halt.Parallel(len(pool), len(pool), func(_, w int) {
		if replay(ctx, pool[w], primes[w], f.pivots) {
			larger[w] = !pool[w].exhausted(ctx)
			residues[w] = f.residues(pool[w])
		}
	})
	for w, p := range primes {
		if larger[w] {
			return p
		}
		if residues[w] != nil {
			minors.Add(residues[w], p)
		}
	}
	return 0
}

// squaredRowNorms returns the squared lengths of the rows, ascending.
func squaredRowNorms(ctx context.Context, b *block) []*big.Int {
	norms := make([]*big.Int, b.size())
	var square big.Int
	for i := range norms {
		halt.Check(ctx)
		norms[i] = new(big.Int)
		b.each(i, func(_ int, x *big.Int) { norms[i].Add(norms[i], square.Mul(x, x)) })
	}
	slices.SortFunc(norms, (*big.Int).Cmp)
	return norms
}

// minorBits returns b such that every minor of at most the given number of
// rows, taken in the pivots and the curves, is below 2^b in absolute value.
// Hadamard's inequality bounds a minor of the matrix by the product of the
// lengths of the longest rows. A pivot with a partner counts as a plain curve
// once the partner is there too, so a minor is a sum of at most four of those.
func minorBits(norms []*big.Int, rows int) int {
	product := big.NewFloat(1).SetMode(big.AwayFromZero) // rounded up, so still a bound
	for _, norm := range norms[max(0, len(norms)-rows):] {
		if norm.Sign() != 0 {
			product.Mul(product, new(big.Float).SetInt(norm))
		}
	}
	return (product.MantExp(nil)+1)/2 + 2
}
