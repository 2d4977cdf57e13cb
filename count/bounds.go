package count

import (
	"math/big"

	"github.com/zariski-chambers/zariski/count/internal/bysize"
	"github.com/zariski-chambers/zariski/count/internal/sample"
)

// LowerBounds returns for each size the number of chambers that LargestFound proves.
func (e *Estimation) LowerBounds() []*big.Int {
	return bysize.Binomials(e.LargestFound, e.LargestFound)
}

// fromBounds fills in an estimation that has no samples.
func (e *Estimation) fromBounds(curves, pairs int64) {
	counts, known := e.LowerBounds(), e.LargestFound+1
	complete := int64(e.LargestFound) == curves || pairs == 0
	if curves > 0 {
		counts[1].SetInt64(curves)
	}
	if pairs > 0 {
		counts[2].SetInt64(pairs)
	}
	if !complete {
		known = 3
	}
	if pairs == sample.Unknown && !complete {
		known = 2
	}
	e.BySize, e.AtLeast = make([]Approximation, known), make([]Approximation, known)
	tail := new(big.Int)
	for k := len(counts) - 1; k >= 0; k-- {
		if tail.Add(tail, counts[k]); k >= known {
			continue
		}
		e.BySize[k] = Approximation{new(big.Float).SetInt(counts[k]), new(big.Float), true}
		if e.AtLeast[k] = (Approximation{new(big.Float).SetInt(tail), new(big.Float), complete}); !complete {
			e.AtLeast[k].StandardError.SetInt(tail)
		}
	}
}

// fromTally fills in the numbers of a tally, and decides which are reliable.
func (e *Estimation) fromTally(tally *sample.Tally, witness sample.Witness) {
	e.Samples, e.Replicates, e.LargestFound = tally.Samples(), tally.Replicates(), max(e.LargestFound, tally.Sizes()-1)
	for k := range tally.Sizes() {
		e.BySize = append(e.BySize, e.approximation(tally.Size(k)))
		e.AtLeast = append(e.AtLeast, e.approximation(tally.AtLeast(k)))
	}
	// The sampling is discredited if the bounds prove more than two standard errors
	// above a number that looked reliable: one size, or the total.
	bounds, discredited := e.LowerBounds(), false
	missing := new(big.Float) // the chambers that are proved, and not in the estimates
	for k, bound := range bounds {
		lack := new(big.Float).SetInt(bound)
		if k < len(e.BySize) {
			lack.Sub(lack, e.BySize[k].Value)
			discredited = discredited || e.BySize[k].Reliable && exceedsError(lack, e.BySize[k])
		}
		if lack.Sign() > 0 {
			missing.Add(missing, lack)
		}
	}
	// So it is if the sets through a single curve seem to be twice as many as all.
	total := e.AtLeast[0]
	discredited = discredited || exceedsError(missing, total) ||
		!tally.IsExact() && witness.Family.Cmp(new(big.Float).Add(total.Value, total.Value)) > 0
	for k := range e.BySize {
		if size := &e.BySize[k]; size.StandardError.Sign() != 0 && discredited {
			size.Reliable = false
		}
		if discredited || len(bounds) > len(e.BySize) || !witness.Finished && !tally.IsExact() {
			e.AtLeast[k].Reliable = false
		}
	}
}

func exceedsError(x *big.Float, a Approximation) bool {
	return x.Cmp(new(big.Float).Add(a.StandardError, a.StandardError)) > 0
}

func (e *Estimation) approximation(value, standardError *big.Float) Approximation {
	narrow := new(big.Float).Mul(standardError, big.NewFloat(10)).Cmp(value) <= 0
	return Approximation{value, standardError, standardError.Sign() == 0 || narrow && e.Replicates >= sample.Replicates}
}
