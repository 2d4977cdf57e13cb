package lattice

import (
	"context"
	"math/big"
	"math/bits"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/zariski-chambers/zariski/internal/arith"
	"github.com/zariski-chambers/zariski/intersect"
)

// A frame is a basis over Q of the lattice, ordered so that no leading minor
// of its Gram matrix vanishes.
type frame struct {
	pivots []pivot
	// leading[k] is the determinant of the Gram matrix of the first k pivots.
	leading []big.Int
	// probes has two numbers for each curve outside the frame: its last
	// coordinate in the frame, and a fixed integer combination of all of them.
	// Both are multiplied by the frame's determinant, which by Cramer's rule
	// makes each coordinate a minor.
	probes []big.Int
}

// The weights of that combination are below 2^weightBits. Any weights give
// right results; irregular ones give them soonest.
const weightBits = 20

func (f *frame) rank() int { return len(f.pivots) }

func (f *frame) determinant() *big.Int { return &f.leading[f.rank()] }

// signature applies Jacobi's rule: each change of sign among the leading
// minors is a negative eigenvalue.
func (f *frame) signature() Signature {
	var s Signature
	for k := range f.rank() {
		if f.leading[k].Sign() == f.leading[k+1].Sign() {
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

// findFrame finds a frame of the integral matrix m. The primes must be odd.
//
// A factorisation modulo one prime proposes r pivots. Their leading minors are
// not 0, so the rank is at least r. The same pivots are then used modulo more
// primes, until the product of these is past twice the bound on all minors of
// up to r+1 rows. That determines the frame's minors. It also proves the rank:
// the minors that border the frame vanish modulo each prime, so they are 0.
// If one does not vanish, the first prime was unlucky, and the prime that
// showed it proposes a larger frame.
func findFrame(ctx context.Context, m *intersect.Matrix, next primeSource, report func(float64)) (*frame, error) {
	norms := squaredRowNorms(m)
	pool := make([]*ldl, workers())
	for w := range pool {
		pool[w] = newLDL(m)
	}
	done := 0.0
	for p := next(); ; {
		if err := pool[0].discover(ctx, p); err != nil {
			return nil, err
		}
		pivots, residues := slices.Clone(pool[0].pivots), pool[0].minors()
		minors := arith.NewLift(len(residues))
		minors.Add(residues, p)
		// A modulus this long is past twice the bound on minors and probes.
		need := minorBits(norms, len(pivots)+1) + weightBits + bits.Len(uint(len(pivots))) + 2
		for p = 0; p == 0 && minors.Modulus.BitLen() < need; {
			done = max(done, float64(minors.Modulus.BitLen())/float64(need))
			report(done)
			primesLeft := (need-minors.Modulus.BitLen())/modulusBits + 1
			var err error
			if p, err = confirm(ctx, pool[:min(len(pool), primesLeft)], pivots, next, minors); err != nil {
				return nil, err
			}
		}
		if p == 0 {
			r := len(pivots)
			return &frame{pivots: pivots, leading: minors.Values[:r+1], probes: minors.Values[r+1:]}, nil
		}
	}
}

// confirm replays the pivots modulo one new prime for each member of the pool,
// and adds the residues to minors. It returns a prime modulo which the rank is
// larger than the number of pivots, or 0 if it met none.
func confirm(ctx context.Context, pool []*ldl, pivots []pivot, next primeSource, minors *arith.Lift) (uint64, error) {
	usable, larger := make([]bool, len(pool)), make([]bool, len(pool))
	var group errgroup.Group
	for w, f := range pool {
		p := next()
		group.Go(func() (err error) {
			if usable[w], err = f.replay(ctx, p, pivots); usable[w] {
				_, _, larger[w] = f.nonzeroEntry()
			}
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return 0, err
	}
	for w, f := range pool {
		if larger[w] {
			return f.p, nil
		}
		if usable[w] {
			minors.Add(f.minors(), f.p)
		}
	}
	return 0, nil
}

// squaredRowNorms returns the squared lengths of the rows, ascending.
func squaredRowNorms(m *intersect.Matrix) []*big.Int {
	norms := make([]*big.Int, m.Size())
	var x, square big.Int
	for i := range norms {
		norms[i] = new(big.Int)
		for j := range norms {
			if entry(&x, m, i, j).Sign() != 0 {
				norms[i].Add(norms[i], square.Mul(&x, &x))
			}
		}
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
	product := big.NewInt(1)
	for _, norm := range norms[max(0, len(norms)-rows):] {
		if norm.Sign() != 0 {
			product.Mul(product, norm)
		}
	}
	return (product.BitLen()+1)/2 + 2
}
