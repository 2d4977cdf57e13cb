// Package sample estimates the number of definite sets of each size by
// sequential Monte Carlo. It shares no arithmetic with the exact counter, so
// each is a check on the other.
//
// A replicate grows a population of weighted definite sets one curve at a time.
// Suppose that for every definite sequence of k curves the expected weight on it
// is 1. Then the sum of the weights, each times the number of curves that can
// join its set, has expectation (k+1)!·N, where N is the number of definite sets
// of k+1 curves. Of all these extensions some are kept, each with a known
// probability p > 0 and its weight divided by p, and the supposition holds for
// k+1. So every size is estimated without bias, however the p are chosen.
//
// Their choice decides the variance. Large definite sets descend from the rare
// small ones whose curves hardly meet, long before that shows in the number of
// extensions. It does show in the determinant, and in how many curves each member
// excludes outright. The extensions are sorted into strata by a score made of
// these two, and the upper strata get more than their share.
//
// Products are written float64(x*y) wherever a compiler could fuse them with a
// sum, so that a seed gives the same numbers on every processor.
package sample

import (
	"context"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
)

// precision is the number of bits in the estimates, whose exponents can be far
// past those of a float64.
const precision = 192

// A replicate is the outcome of one population.
type replicate struct {
	// bySize[k] is an unbiased estimate of the number of definite sets of k
	// curves. The estimate of any further size is 0.
	bySize []*big.Float
	// exact is the number of leading sizes for which no extension had been
	// dropped yet, and at least 3 where the pairs are known. It depends on the population's size, not on chance. If none
	// ever was, it includes the first size without a set.
	exact int
}

// knowPairs replaces the estimate for two curves by the true number.
func (r *replicate) knowPairs(pairs int64) {
	if r.exact = max(r.exact, 3); pairs > 0 {
		r.bySize = slices.Replace(r.bySize, 2, min(3, len(r.bySize)), newFloat().SetInt64(pairs))
	}
}

// A particle is a set in a population.
type particle struct {
	set
	weight float64
	score  int64 // about log det H, plus the room of each member
}

// scoreWith returns the score of p with its i-th candidate added.
func (f *form) scoreWith(p *particle, i int) int64 {
	return p.score + roughLog(p.pivots[i].upper) + f.room[p.candidates[i]]
}

// roughLog is an increasing approximation of 2²⁰·log₂ x for positive x.
func roughLog(x float64) int64 { return int64(math.Float64bits(x)>>32) - 0x3ff00000 }

// grow runs one population of about the given size. With tilt it favours high
// scores; without, all extensions of equal weight are equally likely.
func (f *form) grow(ctx context.Context, size int, tilt bool, random *rand.Rand) (replicate, error) {
	g := &grower{form: f, ctx: ctx}
	parents, children := []particle{{set: f.emptySet(), weight: 1}}, []particle(nil)
	result := replicate{bySize: []*big.Float{newFloat().SetInt64(1)}, exact: 1}
	factorial := newFloat().SetInt64(1)
	exponent, exhaustive := 0, true // true weights are 2^exponent times the stored ones
	var layers strata
	for k := int64(1); ; k++ {
		layers.sort(f, parents)
		if exhaustive {
			result.exact++
		}
		if layers.extensions == 0 {
			result.knowPairs(f.pairs)
			return result, nil
		}
		sets := newFloat().SetFloat64(layers.total)
		sets.SetMantExp(sets, exponent).Quo(sets, factorial.Mul(factorial, newFloat().SetInt64(k)))
		result.bySize = append(result.bySize, sets)

		keepAll := layers.extensions <= size
		exhaustive = exhaustive && keepAll
		layers.allot(size, tilt, random.Float64())
		_, excess := math.Frexp(layers.total)
		exponent += excess
		for _, parent := range parents {
			n := len(parent.candidates)
			// A random start keeps alike parents from choosing alike curves.
			for left, i := n, random.IntN(max(n, 1)); left > 0; left, i = left-1, i+1 {
				if i == n {
					i = 0
				}
				score, p := f.scoreWith(&parent, i), 1.0
				if !keepAll {
					var kept bool
					if p, kept = layers.draw(score, parent.weight); !kept {
						continue
					}
				}
				children = append(children, particle{g.extend(parent.set, i), math.Ldexp(parent.weight/p, -excess), score})
				if err := ctx.Err(); err != nil {
					return replicate{}, err
				}
			}
		}
		clear(parents)
		parents, children = children, parents[:0]
	}
}

func newFloat() *big.Float { return new(big.Float).SetPrec(precision) }

// strata sorts the extensions of a population by descending score, in ranges of
// equal width, and samples each range systematically.
type strata struct {
	extensions int
	total      float64 // the weight of all extensions
	top        int64   // their highest score
	width      uint    // log₂ of the width of a range
	layer      [1024]struct {
		weight float64
		rate   float64 // an extension's probability per unit of weight
		credit float64 // in [0, 1): the probabilities so far, less the extensions kept
	}
}

func (s *strata) sort(f *form, parents []particle) {
	*s = strata{top: math.MinInt64}
	bottom := int64(math.MaxInt64)
	for _, p := range parents {
		s.extensions += len(p.candidates)
		s.total += float64(p.weight * float64(len(p.candidates)))
		for i := range p.candidates {
			score := f.scoreWith(&p, i)
			s.top, bottom = max(s.top, score), min(bottom, score)
		}
	}
	for s.extensions > 0 && (s.top-bottom)>>s.width >= int64(len(s.layer)) {
		s.width++
	}
	for _, p := range parents {
		for i := range p.candidates {
			s.layer[(s.top-f.scoreWith(&p, i))>>s.width].weight += p.weight
		}
	}
}

// allot shares out size places. With tilt, an extension's chance is its weight
// times q^(-3/4), where q is the weight of its stratum and all higher ones. The
// top 1/16 of the weight then gets half of the places, and the top 1/256 a
// quarter. Each credit starts at start, which is uniform in [0, 1), plus the
// places of the higher strata, so that the roundings cancel.
func (s *strata) allot(size int, tilt bool, start float64) {
	above, sum := 0.0, 0.0
	for i := range s.layer {
		if l := &s.layer[i]; l.weight > 0 {
			above += l.weight
			l.rate = 1
			if tilt {
				l.rate = math.Sqrt(math.Sqrt(above)) / above
			}
			sum += float64(l.rate * l.weight)
		}
	}
	for i := range s.layer {
		if l := &s.layer[i]; l.weight > 0 {
			l.rate *= float64(size) / sum
			l.credit = start
			_, start = math.Modf(start + float64(l.rate*l.weight))
		}
	}
}

// draw returns the probability with which an extension is kept, and whether it
// is. The probability is right because the credit stays uniform modulo 1.
func (s *strata) draw(score int64, weight float64) (float64, bool) {
	l := &s.layer[(s.top-score)>>s.width]
	p := float64(l.rate * weight)
	if p >= 1 {
		return 1, true
	}
	if l.credit += p; l.credit < 1 {
		return p, false
	}
	l.credit--
	return p, true
}
