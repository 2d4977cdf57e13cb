package lattice

import (
	"math/bits"
	"sync"

	"github.com/zariski-chambers/zariski/internal/arith"
)

// Moduli are at most 2^modulusBits, and residues are stored reduced. So a sum
// of two residues fits a word, and a residue plus dotChunk products of two is
// at most 2^60 + 2^8·(2^60 − 1)² < 2^128.
const (
	modulusBits = 60
	dotChunk    = 256
)

// A primeSource returns a different prime below 2^modulusBits at each call.
type primeSource func() uint64

// knownPrimes holds the first values of wordPrimes. Finding one takes longer
// than all the work on a small block.
var knownPrimes struct {
	sync.Mutex
	list []uint64
}

// wordPrimes returns the primes below 2^modulusBits, from the largest down.
func wordPrimes() primeSource {
	p, k := uint64(1)<<modulusBits+1, 0
	return func() uint64 {
		knownPrimes.Lock()
		defer knownPrimes.Unlock()
		for k == len(knownPrimes.list) {
			if p -= 2; arith.IsPrime(p) {
				knownPrimes.list = append(knownPrimes.list, p)
			}
		}
		p, k = knownPrimes.list[k], k+1
		return p
	}
}

// dotMod returns Σ x[k]·y[k] modulo q, with one division for each chunk.
func dotMod(x, y []uint64, q uint64) uint64 {
	var sum uint64
	for len(x) > 0 {
		n := min(len(x), dotChunk)
		hi, lo := dotWide(sum, x[:n], y[:n])
		sum = bits.Rem64(hi, lo, q)
		x, y = x[n:], y[n:]
	}
	return sum
}

// dotWide returns start + Σ x[k]·y[k] in two words.
func dotWide(start uint64, x, y []uint64) (hi, lo uint64) {
	lo, y = start, y[:len(x)]
	for k, xk := range x {
		h, l := bits.Mul64(xk, y[k])
		var carry uint64
		lo, carry = bits.Add64(lo, l, 0)
		hi, _ = bits.Add64(hi, h, carry)
	}
	return hi, lo
}

// subMultiple subtracts c·x from z modulo q, by Shoup's multiplication: with
// c′ = ⌊c·2^64/q⌋, the number ⌊c′·x/2^64⌋ is ⌊c·x/q⌋ or one less, so the
// remainder that it leaves lies below 2q and its low word is all of it.
func subMultiple(z, x []uint64, c, q uint64) {
	scaled, _ := bits.Div64(c, 0, q)
	x = x[:len(z)]
	for k, xk := range x {
		quotient, _ := bits.Mul64(scaled, xk)
		r := c*xk - quotient*q
		z[k] = arith.SubMod(z[k], min(r, r-q), q)
	}
}
