package sample

import (
	"context"
	"math/rand/v2"
	"slices"
)

// searchSteps bounds the search for a large set at about a tenth of a second. It
// is a number of steps, not a time, so that the result is the same everywhere.
const searchSteps = 20e6

// witness returns the size of the largest definite set that a greedy search
// finds. Sampling follows the bulk of the small sets, and so can miss a family of
// large ones that starts out rare. The search owes nothing to numbers: it starts
// from one curve after another, and from each it grows one set at random and one
// that always takes a candidate of the highest score.
//
// If ctx ends, it returns the largest size so far.
func (f *form) witness(ctx context.Context, random *rand.Rand) (largest int) {
	g := &grower{form: f, ctx: ctx}
	for _, first := range f.starts(random) {
		for _, greedy := range []bool{true, false} {
			p, size := particle{set: f.emptySet()}, 0
			for next := first; ctx.Err() == nil; {
				p.set, size = g.extend(p.set, next), size+1
				largest = max(largest, size)
				if size+len(p.candidates) <= largest || g.steps > 4*searchSteps {
					break
				}
				next = random.IntN(len(p.candidates))
				for i := range p.candidates {
					if greedy && f.scoreWith(&p, i) > f.scoreWith(&p, next) {
						next = i
					}
				}
			}
			if g.steps > searchSteps {
				return largest
			}
		}
	}
	return largest
}

// starts returns all curves, in turns of one from each kind, where curves are of
// a kind if they clash with equally many. So a rare kind comes early.
func (f *form) starts(random *rand.Rand) []int {
	curves, turn, seen := random.Perm(f.size()), make([]int, f.size()), map[int64]int{}
	for _, c := range curves {
		turn[c] = seen[f.room[c]]
		seen[f.room[c]]++
	}
	slices.SortStableFunc(curves, func(a, b int) int { return turn[a] - turn[b] })
	return curves
}
