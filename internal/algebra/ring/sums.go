package ring

import (
	"math/big"
	"sync"

	"github.com/zariski-chambers/zariski/internal/halt"
)

// A multiplier is a ring with a quicker way to compute in its quotients. The plain twins are the
// methods of [Quotient] over any other ring.
type multiplier[E any] interface {
	// mulAdd returns f·g + h, and convolve is [Ring.Convolve], both by a modulus that may be nil.
	mulAdd(f, g, h, modulus []E) []E
	convolve(x, y [][]E, modulus []E) []E
}

// A tally adds up products of long integers in memory that is used again. For numbers of a few
// words, asking for new memory takes longer than multiplying them.
type tally struct {
	sums              []big.Int
	product, quotient big.Int
}

var tallies = sync.Pool{New: func() any { return new(tally) }}

// newTally returns n sums that are 0. They are given back by [tally.results].
func newTally(n int) *tally {
	t := tallies.Get().(*tally)
	if cap(t.sums) < n {
		t.sums = make([]big.Int, n)
	}
	t.sums = t.sums[:n]
	for k := range t.sums {
		t.sums[k].SetInt64(0)
	}
	return t
}

// add adds x·y to sum k.
func (t *tally) add(k int, x, y *big.Int) {
	if sum := &t.sums[k]; sum.Sign() == 0 {
		sum.Mul(x, y)
	} else {
		sum.Add(sum, t.product.Mul(x, y))
	}
}

// addProduct adds the polynomial f·g to the sums.
func (t *tally) addProduct(r *residues, f, g []big.Int) {
	for i := range f {
		halt.Check(r.ctx)
		for j := 0; j < len(g) && f[i].Sign() != 0; j++ {
			t.add(i+j, &f[i], &g[j])
		}
	}
}

func (t *tally) reduce(r *residues, x *big.Int) {
	if r.modulus != nil && x.CmpAbs(r.modulus) >= 0 {
		t.quotient.QuoRem(x, r.modulus, x)
	}
}

// results copies the first sums, reduced, into one new piece of memory, and ends the tally.
func (t *tally) results(r *residues, into []big.Int) {
	length := 0
	for k := range into {
		t.reduce(r, &t.sums[k])
		length += len(t.sums[k].Bits())
	}
	words := make([]big.Word, length)
	for k := range into {
		n := copy(words, t.sums[k].Bits())
		if into[k].SetBits(words[:n:n]); t.sums[k].Sign() < 0 {
			into[k].Neg(&into[k])
		}
		words = words[n:]
	}
	tallies.Put(t)
}

// number returns the only sum.
func (t *tally) number(r *residues) big.Int {
	var result [1]big.Int
	t.results(r, result[:])
	return result[0]
}

// polynomial returns the remainder of the sums by a monic modulus, or all if that is nil.
func (t *tally) polynomial(r *residues, modulus []big.Int) []big.Int {
	n := len(t.sums)
	for degree := len(modulus) - 1; modulus != nil && n > degree; n-- {
		halt.Check(r.ctx)
		top := &t.sums[n-1]
		t.reduce(r, top.Neg(top))
		for j := range degree {
			t.add(n-1-degree+j, top, &modulus[j])
		}
	}
	f := make([]big.Int, n)
	t.results(r, f)
	return Trim(r, f)
}

// productLength returns the number of coefficients of f·g.
func productLength[E any](f, g []E) int {
	if len(f) == 0 || len(g) == 0 {
		return 0
	}
	return len(f) + len(g) - 1
}

func (r *residues) mulAdd(f, g, h, modulus []big.Int) []big.Int {
	if productLength(f, g) == 0 {
		return h
	}
	t := newTally(max(productLength(f, g), len(h)))
	for k := range h {
		t.sums[k].Set(&h[k])
	}
	t.addProduct(r, f, g)
	return t.polynomial(r, modulus)
}

func (r *residues) convolve(x, y [][]big.Int, modulus []big.Int) []big.Int {
	length := 0
	for i, f := range x {
		length = max(length, productLength(f, y[len(x)-1-i]))
	}
	if length == 0 {
		return nil
	}
	t := newTally(length)
	for i, f := range x {
		if g := y[len(x)-1-i]; len(g) > 0 {
			t.addProduct(r, f, g)
		}
	}
	return t.polynomial(r, modulus)
}
