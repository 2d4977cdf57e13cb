package sample

import "math/big"

// A Tally sums up replicates with populations of one size.
type Tally struct {
	population int
	replicates int64
	exact      int       // as in a replicate
	bySize     []moments // of the estimates for k curves
	atLeast    []moments // of those for k or more
}

type moments struct{ sum, squares *big.Float }

func (m moments) add(x *big.Float) {
	m.sum.Add(m.sum, x)
	m.squares.Add(m.squares, newFloat().Mul(x, x))
}

func (t *Tally) add(r replicate) {
	for len(t.bySize) < len(r.bySize) {
		t.bySize = append(t.bySize, moments{newFloat(), newFloat()})
		t.atLeast = append(t.atLeast, moments{newFloat(), newFloat()})
	}
	tail := newFloat()
	for k := len(r.bySize) - 1; k >= 0; k-- {
		t.bySize[k].add(r.bySize[k])
		t.atLeast[k].add(tail.Add(tail, r.bySize[k]))
	}
	t.replicates++
	t.exact = r.exact
}

// ifRepeatable returns t if its number of samples leads to its population, and
// otherwise nil.
func (t *Tally) ifRepeatable() *Tally {
	if t.replicates >= Replicates || t.population == 1 && t.replicates >= 2 {
		return t
	}
	return nil
}

// IsExact reports whether every definite set was visited.
func (t *Tally) IsExact() bool { return t.exact > t.Sizes() }

// Samples returns the number of samples that went into t.
func (t *Tally) Samples() int64 { return t.replicates * int64(t.population) }

// Replicates returns the number of independent replicates.
func (t *Tally) Replicates() int64 { return t.replicates }

// Sizes returns one more than the size of the largest set that was found.
func (t *Tally) Sizes() int { return len(t.bySize) }

// Size returns the estimated number of sets of k curves and its standard error.
func (t *Tally) Size(k int) (mean, standardError *big.Float) {
	return t.summary(t.bySize[k], k < t.exact)
}

// AtLeast is like Size for the sets of k or more curves.
func (t *Tally) AtLeast(k int) (mean, standardError *big.Float) {
	return t.summary(t.atLeast[k], t.IsExact())
}

// summary never lets the standard error of an inexact mean fall below the
// share of one sample. Replicates that all agree have only failed to meet
// whatever is rarer than that.
func (t *Tally) summary(m moments, exact bool) (mean, standardError *big.Float) {
	r := newFloat().SetInt64(t.replicates)
	mean = newFloat().Quo(m.sum, r)
	if exact {
		return mean, newFloat()
	}
	variance := newFloat().Sub(m.squares, newFloat().Mul(m.sum, mean))
	variance.Quo(variance, r).Quo(variance, newFloat().SetInt64(t.replicates-1))
	floor := newFloat().Quo(mean, newFloat().SetInt64(t.Samples()))
	if variance.Cmp(newFloat().Mul(floor, floor)) <= 0 {
		return mean, floor
	}
	return mean, newFloat().Sqrt(variance)
}
