package sample

import (
	"context"
	"math/big"
	"math/rand/v2"
	"slices"
)

// The search is bounded by steps, not by time, so that its result is the same
// everywhere.
const (
	searchSteps = 20e6 // a few tenths of a second
	leastStarts = 8    // more only if there are more kinds of curves
	// walks is the number of random sets grown from each start. One of them may
	// overrate the start by luck, but hardly all.
	walks = 3
)

// A Witness is what a search found that sampling can miss. Sampling follows the
// bulk of the small sets, and so overlooks a family that starts out rare. The search
// owes nothing to numbers: it starts from a curve of each kind.
type Witness struct {
	// Size is that of the largest definite set that was found.
	Size int
	// Family is a low estimate of the number of definite sets through one curve,
	// the most for any start.
	Family *big.Float
	// Finished is false if the context cut the search short.
	Finished bool
}

// Search grows from each start one set that always takes a candidate of the highest
// score, and a few at random. It is the same for every seed.
func (s *Sampler) Search(ctx context.Context) Witness {
	g, random := &grower{form: s.form, ctx: ctx}, stream(0, witnessStream, 1, 0)
	w := Witness{Family: newFloat()}
	for _, first := range s.form.starts(random) {
		size, _ := g.walk(first, true, random)
		w.Size = max(w.Size, size)
		least := newFloat().SetInf(false)
		for range walks {
			size, sets := g.walk(first, false, random)
			if w.Size = max(w.Size, size); sets.Cmp(least) < 0 {
				least = sets
			}
		}
		if least.Cmp(w.Family) > 0 {
			w.Family = least
		}
		if g.steps > searchSteps {
			break
		}
	}
	w.Finished = ctx.Err() == nil
	return w
}

// walk grows a set from its first curve, and returns the size that it reaches. For
// a random walk, sets is Knuth's estimate of the definite sets through that curve.
func (g *grower) walk(first int, greedy bool, random *rand.Rand) (size int, sets *big.Float) {
	p, ofSize, sets := particle{set: g.emptySet()}, newFloat().SetInt64(1), newFloat()
	// A single walk through a large matrix may take some more than its share of steps.
	for next := first; g.ctx.Err() == nil && g.steps <= 4*searchSteps; {
		p.set, size = g.extend(p.set, next), size+1
		if sets.Add(sets, ofSize); len(p.candidates) == 0 {
			break
		}
		ofSize.Mul(ofSize, newFloat().SetInt64(int64(len(p.candidates)))).Quo(ofSize, newFloat().SetInt64(int64(size)))
		next = random.IntN(len(p.candidates))
		for i := range p.candidates {
			if greedy && g.scoreWith(&p, i) > g.scoreWith(&p, next) {
				next = i
			}
		}
	}
	return size, sets
}

// starts returns curves in turns of one from each kind, where curves are of a kind
// if they clash with equally many. So a rare kind is not passed over.
func (f *form) starts(random *rand.Rand) []int {
	curves, turn, seen := random.Perm(f.size()), make([]int, f.size()), map[int64]int{}
	for _, c := range curves {
		turn[c] = seen[f.room[c]]
		seen[f.room[c]]++
	}
	slices.SortStableFunc(curves, func(a, b int) int { return turn[a] - turn[b] })
	return curves[:min(len(curves), max(leastStarts, 2*len(seen)))]
}
