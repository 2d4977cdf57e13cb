package engine

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/count/internal/counttest"
	"github.com/zariski-chambers/zariski/count/internal/vectors"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
)

// randomOrbits returns a few orbits of short vectors under a cyclic, dihedral or symmetric group that permutes the
// coordinates. The form is indefinite, so some pairs exclude each other, and some squares are not negative.
func randomOrbits(r *rand.Rand, most int) *vectors.List {
	n := 3 + r.IntN(4)
	diagonal, other := -1-r.Int64N(4), r.Int64N(3)
	gram := list.Of(n, func(i int) []int64 {
		row := slices.Repeat([]int64{other}, n)
		row[i] = diagonal
		return row
	})
	moves := []func(v []int64){
		func(v []int64) { copy(v, append(slices.Clone(v[1:]), v[0])) },
		slices.Reverse[[]int64],
		func(v []int64) { v[0], v[1] = v[1], v[0] },
	}[:1+r.IntN(3)]
	var all [][]int64
	var degrees []int
	for range 12 {
		orbit := [][]int64{list.Of(n, func(int) int64 { return []int64{0, 0, 0, 1, 1, -1, 2}[r.IntN(7)] })}
		isNew := func(v []int64) bool {
			return !slices.ContainsFunc(slices.Concat(all, orbit), func(w []int64) bool { return slices.Equal(v, w) })
		}
		for k := 0; k < len(orbit) && len(orbit) <= most; k++ {
			for _, move := range moves {
				v := slices.Clone(orbit[k])
				if move(v); isNew(v) {
					orbit = append(orbit, v)
				}
			}
		}
		if len(all)+len(orbit) <= most && (len(orbit) > 1 || r.IntN(4) == 0) {
			all, degrees = append(all, orbit...), append(degrees, slices.Repeat([]int{r.IntN(3)}, len(orbit))...)
		}
	}
	if len(all) == 0 {
		return randomOrbits(r, most)
	}
	order := r.Perm(len(all))
	l, _ := vectors.New(gram, list.Pick(all, order), list.Pick(degrees, order))
	return l
}

func negatedProducts(l *vectors.List, maxDegree int) counttest.Matrix {
	rows := slices.DeleteFunc(list.Range[int32](len(l.Vectors)), func(i int32) bool { return l.Degrees[i] > maxDegree })
	return counttest.New(len(rows), func(i, j int) int64 { return -l.Product(rows[i], rows[j]) })
}

func linkTuning(r *rand.Rand) Tuning {
	tuning := DefaultTuning()
	if r.IntN(2) == 0 {
		tuning.Costs = Costs{Set: 1, Look: 600, Term: 30, LongWalk: 5000, SmallPiece: 5000, StairRows: 8}
	}
	tuning.Costs.WholeRows, tuning.Costs.FormedRows, tuning.Detour = r.IntN(2)*r.IntN(12), 1000, r.IntN(3) == 0
	return tuning
}

func TestLinksAgreeWithTheWholeMatrix(t *testing.T) {
	r, symmetric, told := rand.New(rand.NewPCG(25, 1)), 0, 0
	for range 300 {
		l := randomOrbits(r, 10+r.IntN(30))
		limit := min(len(l.Vectors), 1+r.IntN(7))
		e := NewByLinks(t.Context(), vectors.NewIndex(t.Context(), l), limit, 2, linkTuning(r))
		require.Equal(t, walkedWhole(negatedProducts(l, 2), limit), fmt.Sprint(e.CountAll(nil)), "%v", l)
		for degree, total := range e.ByDegree() {
			lower := New(convert(negatedProducts(l, degree)), limit, 1, DefaultTuning()).CountAll(nil)
			require.Equal(t, polynomial(lower).Total().String(), total.String(), "degree %d of %v", degree, l)
			told++
		}
		if !e.byLinks.group.IsTrivial() {
			symmetric++
		}
	}
	require.Greater(t, symmetric, 100)
	require.Greater(t, told, 300)
}

// A link that may not be formed whole is taken a row at a time, and one that is still too large is refused.
func TestLinksKeepToTheirLimit(t *testing.T) {
	r, outcomes := rand.New(rand.NewPCG(25, 2)), map[error]int{}
	for range 200 {
		l, tuning := randomOrbits(r, 30), linkTuning(r)
		tuning.Costs.FormedRows = 5 + r.IntN(20)
		state, err := func() (_ *State, err error) {
			defer halt.Catch(&err)
			return NewByLinks(t.Context(), vectors.NewIndex(t.Context(), l), 6, 2, tuning).Count(wholeJob())
		}()
		if outcomes[err]++; err == nil {
			require.Equal(t, walkedWhole(negatedProducts(l, 2), 6), fmt.Sprint(state.BySize), "%v", l)
		}
	}
	require.Len(t, outcomes, 2)
	require.Positive(t, outcomes[ErrLongLinks])
}

func TestLinksAreShardedAndResumed(t *testing.T) {
	r := rand.New(rand.NewPCG(25, 3))
	for range 40 {
		l, tuning, shards := randomOrbits(r, 35), linkTuning(r), 1+r.IntN(4)
		var states []State
		for shard := range shards {
			job := Job{Shard: shard, Shards: shards, ShareBlocks: true, SaveEvery: time.Hour}
			job.Save = func(s *State) error {
				job.Resume = &State{Plan: s.Plan, Pieces: s.Pieces, Work: s.Work}
				return nil
			}
			first, err := NewByLinks(t.Context(), vectors.NewIndex(t.Context(), l), 8, 2, tuning).Count(job)
			require.NoError(t, err)
			require.True(t, IsByLinks(job.Resume.Work))
			job.Save = nil
			again, err := NewByLinks(t.Context(), vectors.NewIndex(t.Context(), l), 8, 1, tuning).Count(job)
			require.NoError(t, err)
			require.Equal(t, fmt.Sprint(first.BySize, string(first.Parts)), fmt.Sprint(again.BySize, string(again.Parts)))
			states = append(states, *again)
			_, err = NewByLinks(t.Context(), vectors.NewIndex(t.Context(), randomOrbits(r, 35)), 8, 1, tuning).Count(job)
			require.ErrorContains(t, err, "another matrix")
		}
		merged, err := Merge(states)
		require.NoError(t, err)
		require.Equal(t, walkedWhole(negatedProducts(l, 2), 8), fmt.Sprint(merged))
	}
}
