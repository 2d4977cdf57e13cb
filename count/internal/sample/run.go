package sample

import (
	"cmp"
	"context"
	"encoding/binary"
	"math"
	"math/rand/v2"
	"time"

	"github.com/zariski-chambers/zariski/internal/halt"
)

// A sample is one place in one population. The number of samples alone fixes
// how they are divided: populations have 1, 4, 16, … places, as many as leaves
// at least [Replicates] of them and as the memory allows.
const (
	// Replicates is the least number of populations of more than one set. It is
	// enough to estimate a standard error.
	Replicates = 32

	growth         = 4
	reserveShare   = 16 // a timed run first spends one part in so many on a result to fall back on
	maxPopulation  = 1024
	populationRoom = 128 << 20 // bytes
)

// A Sampler runs replicates for one matrix and seed.
type Sampler struct {
	form      *form
	links     *Links // nil unless the form is only a part of the matrix
	seed      uint64
	workers   int
	tilt      bool
	largest   int // population
	probeTime time.Duration
}

// Independent streams of random numbers.
const (
	countedStream = iota
	timingStream
	probeStream
	witnessStream
)

func stream(seed, kind uint64, population, index int64) *rand.Rand {
	var key [32]byte
	for i, word := range []uint64{seed, kind, uint64(population), uint64(index)} {
		binary.LittleEndian.PutUint64(key[8*i:], word)
	}
	return rand.New(rand.NewChaCha8(key))
}

// New returns a sampler that uses the given number of goroutines. It obeys the context
// as package halt describes. The methods do not: they return what they have found.
func New(ctx context.Context, m Matrix, seed uint64, workers int) *Sampler {
	return &Sampler{form: newForm(ctx, m), seed: seed, workers: workers, largest: maxPopulation}
}

// Small returns the numbers of definite sets of one and of two curves.
func (s *Sampler) Small() (curves, pairs int64) {
	if s.links != nil {
		return s.links.Curves, s.links.Pairs
	}
	return int64(s.form.size()), s.form.pairs
}

// Prepare must come before any sampling. It takes its measure of the matrix from
// one random maximal set, the same for every seed, and returns that set's size.
func (s *Sampler) Prepare(ctx context.Context) (size int, err error) {
	form, start := s.form, time.Now()
	probe, err := form.grow(ctx, 1, false, stream(0, probeStream, 1, 0))
	if s.probeTime = time.Since(start); err != nil {
		return 0, err
	}
	// Where nearly all curves are definite together, as in a chain, hardly any
	// set is a dead end, and a tilt would only add noise.
	depth := len(probe.bySize) - 1
	s.tilt = 4*depth < 3*form.size()
	// A set holds a column of 16 bytes a curve for each member. Under a tilt,
	// lineages merge fast, and all but the last few dozen members are shared.
	if s.tilt {
		depth = min(depth, 32)
	}
	for s.largest > 1 && int64(s.largest)*int64(depth)*int64(form.size())*16 > populationRoom {
		s.largest /= growth
	}
	return len(probe.bySize) - 1, nil
}

// Fixed runs the replicates that the given number of samples, at least 2, pays
// for. It calls progress after each. If ctx ends first, it returns the error,
// and with it the tally so far if that is the result for some smaller number of
// samples.
func (s *Sampler) Fixed(ctx context.Context, samples int64, progress func(float64)) (*Tally, error) {
	population := 1
	for population < s.largest && samples/int64(growth*population) >= Replicates {
		population *= growth
	}
	replicates := samples / int64(population)
	tally := &Tally{population: population}
	err := s.each(ctx, countedStream, population, replicates, func(r replicate, _ time.Duration) bool {
		tally.add(r)
		progress(float64(tally.replicates) / float64(replicates))
		return true
	})
	return tally.ifRepeatable(), err
}

// Timed runs replicates for about the given time. Its result is that of
// [Sampler.Fixed] for the number of samples in the tally.
//
// A replicate's time and its value are related, so a careless stop would bias
// the mean. Here the size of the populations comes from trials that are thrown
// away, and the tally is the longest prefix of the replicates whose times add up
// to at most the allowance, kept between two fixed lengths. Whether that prefix
// has length r does not depend on the order of the first r replicates. So given
// r they are exchangeable, and their mean has the expectation of the first one.
func (s *Sampler) Timed(ctx context.Context, limit time.Duration, progress func(float64)) (*Tally, error) {
	start := time.Now()
	population, err := s.populationFor(ctx, limit)
	if err != nil {
		return nil, err
	}
	// If ctx ends before there are enough replicates, a smaller run stands in.
	var reserve *Tally
	if population > 1 {
		if reserve, err = s.Fixed(ctx, int64(population)*Replicates/reserveShare, func(float64) {}); err != nil {
			return reserve, err
		}
	}
	most := int64(growth*Replicates - 1)
	if population == s.largest {
		most = math.MaxInt64
	}
	allowance, spent := (limit-time.Since(start)).Seconds()*float64(s.workers), 0.0
	tally := &Tally{population: population}
	err = s.each(ctx, countedStream, population, most, func(r replicate, took time.Duration) bool {
		spent += took.Seconds()
		if tally.ifRepeatable() != nil && (spent > allowance || tally.IsExact()) {
			return false
		}
		tally.add(r)
		progress(min(1, max(spent/allowance, float64(tally.replicates)/float64(most))))
		return true
	})
	return cmp.Or(tally.ifRepeatable(), reserve), err
}

// populationFor finds by trial the largest population of which the time allows
// half again as many as are needed.
func (s *Sampler) populationFor(ctx context.Context, limit time.Duration) (int, error) {
	// Counting on more workers would let one replicate take much of the time.
	affordable := limit / (Replicates * 3 / 2) * time.Duration(min(s.workers, 4))
	if s.probeTime > affordable {
		return 1, nil
	}
	for population := 1; ; population *= growth {
		var mean time.Duration
		err := s.each(ctx, timingStream, population, int64(s.workers), func(_ replicate, took time.Duration) bool {
			mean += took / time.Duration(s.workers)
			return true
		})
		switch {
		case err != nil:
			return 0, err
		case mean > affordable:
			return max(1, population/growth), nil
		case population == s.largest || mean > affordable/growth:
			return population, nil
		}
	}
}

// each runs up to count replicates in parallel and passes them to use in the
// order of their numbers, until use returns false.
func (s *Sampler) each(ctx context.Context, kind uint64, population int, count int64, use func(replicate, time.Duration) bool) error {
	type outcome struct {
		replicate replicate
		took      time.Duration
		err       error
	}
	produce := func(ctx context.Context, begin func(func() outcome)) {
		for index := range count {
			begin(func() outcome {
				start := time.Now()
				r, err := s.grow(ctx, population, stream(s.seed, kind, int64(population), index))
				return outcome{r, time.Since(start), err}
			})
		}
	}
	for next, err := range halt.InOrder(ctx, s.workers, 4*s.workers, produce) {
		if err := cmp.Or(err, next.err); err != nil || !use(next.replicate, next.took) {
			return err
		}
	}
	return nil
}
