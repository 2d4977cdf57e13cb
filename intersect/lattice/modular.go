package lattice

import (
	"sync"

	"github.com/zariski-chambers/zariski/internal/algebra/arith"
)

// Moduli are at most 2^modulusBits, as [arith.DotMod] needs, and residues are stored reduced.
const modulusBits = 60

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
