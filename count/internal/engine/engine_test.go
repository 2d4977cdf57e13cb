package engine

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/count/internal/bareiss"
	"github.com/zariski-chambers/zariski/count/internal/counttest"
	"github.com/zariski-chambers/zariski/count/internal/halt"
	"github.com/zariski-chambers/zariski/count/internal/kernel"
)

func convert(a counttest.Matrix) *bareiss.Matrix {
	return bareiss.NewMatrix(new(halt.Flag), len(a), func(i, j int) bareiss.Int { return bareiss.FromBig(a[i][j]) })
}

func wholeJob() Job { return Job{Shards: 1, SaveEvery: time.Hour} }

// eager takes every shortcut, however small the matrix.
func eager() Tuning {
	return Tuning{Term: 0.01, SweepShare: 1e9, CacheBytes: 1 << 20, HeldEntries: 1e6, Kernel: kernel.Tuning{LaneRows: 6}}
}

// routes has each shortcut once alone and once left out.
func routes() map[string]Tuning {
	off := map[string]func(*Tuning){
		"blocks":  func(t *Tuning) { t.NoBlocks = true },
		"formula": func(t *Tuning) { t.NoFormula = true },
		"groups":  func(t *Tuning) { t.NoGroups = true },
		"cache":   func(t *Tuning) { t.CacheBytes = 0 },
		"sweep":   func(t *Tuning) { t.SweepShare = 0 },
	}
	all := map[string]Tuning{"default": DefaultTuning(), "eager": eager()}
	for name, turnOff := range off {
		without, only := eager(), eager()
		turnOff(&without)
		for other, turnOff := range off {
			if other != name {
				turnOff(&only)
			}
		}
		all["without "+name], all["only "+name] = without, only
	}
	bundles, forgetful, shortSweeps := eager(), eager(), eager()
	bundles.Direct, bundles.Term, bundles.Plain, bundles.SweepShare = 3, 1, 50, 0
	forgetful.CacheBytes, forgetful.HeldEntries, forgetful.SweepShare = 1500, 100, 0
	shortSweeps.SweepShare = 30
	all["bundles"], all["forgetful"], all["sweeps that give up"] = bundles, forgetful, shortSweeps
	return all
}

func TestEveryRouteAgreesWithBruteForce(t *testing.T) {
	r := rand.New(rand.NewPCG(6, 6))
	for i := range 84 {
		a := counttest.Random(r, counttest.Kinds[i%len(counttest.Kinds)], 2+r.IntN(10))
		limit, threads := min(len(a), 1+r.IntN(3*len(a))), 1+r.IntN(5)
		want := fmt.Sprint(counttest.BySize(a.Sets(), limit))
		for name, tuning := range routes() {
			e := New(convert(a), limit, threads, tuning)
			require.Equal(t, want, fmt.Sprint(e.newWorkers()[0].solve(nil, e.root, limit)), "recursion, %s, limit %d, %v", name, limit, a)
			if i%3 == 0 {
				e.Detour()
			}
			state, err := e.Count(wholeJob())
			require.NoError(t, err)
			require.Equal(t, want, fmt.Sprint(state.BySize), "pieces, %s, limit %d, %v", name, limit, a)
		}
	}
}

// These are too large for brute force, so the kernel alone is the reference.
func TestLargerMatricesAgreeWithTheKernel(t *testing.T) {
	r := rand.New(rand.NewPCG(7, 7))
	matrices := []counttest.Matrix{
		counttest.Grid(5),
		counttest.Graph(21, 2, func(i, j int) bool { return (i-j+21)%21 == 1 || (i-j+21)%21 == 8 }),
		counttest.Graph(22, 2, func(i, j int) bool { return i == j+2 || i/2 == j/2 }),
		counttest.Graph(18, 5, func(i, j int) bool { return i/2 != j/2 }),
		counttest.Graph(24, 2, func(i, j int) bool { return i > 0 && (i-1)/3 == j }),
	}
	for i := range 12 {
		matrices = append(matrices, counttest.Random(r, []string{"planted", "sparse", "twins"}[i%3], 18))
	}
	for i, a := range matrices {
		tuning, limit := DefaultTuning(), []int{len(a), len(a), 6}[i%3]
		tuning.Direct, tuning.Term, tuning.Plain, tuning.SweepShare = 300, 30, 5000, float64(i%2)*100
		e := New(convert(a), limit, 2, tuning)
		want := e.newWorkers()[0].walk(e.root, limit, whole(e.root))
		for range 2 {
			state, err := e.Count(wholeJob())
			require.NoError(t, err)
			require.Equal(t, fmt.Sprint(want), fmt.Sprint(state.BySize), "%v", a)
			e.Detour()
		}
	}
}

func fineEngine(threads int) *Engine {
	tuning := DefaultTuning()
	tuning.Direct, tuning.Term = 100, 1e5
	return New(convert(counttest.Grid(5)), 25, threads, tuning)
}

func total(p polynomial) string {
	sum := new(big.Int)
	for _, x := range p {
		sum.Add(sum, x)
	}
	return sum.String()
}

const gridChambers = "3033886"

func TestShardsAddUpWhateverTheirThreads(t *testing.T) {
	for _, shards := range []int{2, 7} {
		var sum polynomial
		plans := map[string]bool{}
		for shard := range shards {
			state, err := fineEngine(1 + shard).Count(Job{Shard: shard, Shards: shards, SaveEvery: time.Hour})
			require.NoError(t, err)
			require.NotEqual(t, gridChambers, total(state.BySize))
			sum, plans[state.Plan] = sum.add(unit[0], 0, state.BySize), true
		}
		require.Len(t, plans, 1)
		require.Equal(t, gridChambers, total(sum))
	}
}

func TestInterruptedRunsResumeToTheTotal(t *testing.T) {
	var saved *State
	for round := 1; ; round++ {
		e, job, left := fineEngine(1), wholeJob(), 4
		if round%2 == 0 { // as a release with another tuning and another order of rows would
			e.tuning = DefaultTuning()
			e.setRoot(convert(counttest.Grid(5)))
		}
		job.Resume, job.Save = saved, func(s *State) error { saved = s; return nil }
		var state *State
		if halt.Catch(func() {
			state, _ = e.run(job, func(w *worker, p piece) polynomial {
				if left--; left == 0 { // the piece is cut short, and must not be recorded
					e.root.Halt.Set()
					e.root.Halt.Check()
				}
				return w.countPiece(p)
			})
		}) {
			require.Greater(t, round, 2)
			require.Equal(t, gridChambers, total(state.BySize))
			return
		}
		require.Equal(t, [][2]int{{0, 3 * round}}, saved.Done)
	}
}

func TestBadStatesAndFailedSaves(t *testing.T) {
	saving := wholeJob()
	saving.Save = func(*State) error { return nil }
	good, err := fineEngine(2).Count(saving)
	require.NoError(t, err)
	for _, damage := range []func(*State){
		func(s *State) { s.Plan = "" },
		func(s *State) { s.Work = nil },
		func(s *State) { s.Work = s.Work[:len(s.Work)-1] },
		func(s *State) { s.Pieces++ },
		func(s *State) { s.Done = [][2]int{{0, s.Pieces + 1}} },
		func(s *State) { s.Done = [][2]int{{0, 2}, {1, 3}} },
		func(s *State) { s.BySize = []*big.Int{nil} },
	} {
		job, state := wholeJob(), *good
		damage(&state)
		job.Resume, job.Save = &state, func(*State) error { return errors.New("a refused state was saved over") }
		_, err := fineEngine(2).Count(job)
		require.ErrorContains(t, err, "the saved state")
	}
	other := counttest.Grid(5)
	other[3][3].SetInt64(4)
	saving.Resume = good
	for _, e := range []*Engine{New(convert(other), 25, 1, DefaultTuning()), New(convert(counttest.Grid(5)), 9, 1, DefaultTuning())} {
		_, err = e.Count(saving)
		require.ErrorContains(t, err, "another matrix, size limit or shard")
	}
	job, full := wholeJob(), errors.New("disk full")
	job.Save = func(*State) error { return full }
	_, err = fineEngine(2).Count(job)
	require.ErrorIs(t, err, full)
}

func TestDetourCutsElsewhere(t *testing.T) {
	e := fineEngine(2)
	first, err := e.Count(wholeJob())
	require.NoError(t, err)
	e.Detour()
	second, err := e.Count(wholeJob())
	require.NoError(t, err)
	require.NotEqual(t, first.Pieces, second.Pieces)
	require.Negative(t, e.group(newShape(e.root, e.marks)).Order().Cmp(e.GroupOrder()))
}

func TestKeysAreEqualOnlyUpToOrderAndScale(t *testing.T) {
	r := rand.New(rand.NewPCG(8, 8))
	key := func(a counttest.Matrix, limit int) string { return newShape(convert(a), nil).key(limit) }
	grid := counttest.Grid(4)
	tripled := counttest.New(16, func(i, j int) int64 { return 3 * grid[i][j].Int64() })
	require.Equal(t, key(grid, 16), key(tripled.Shuffled(r), 20))
	require.NotEqual(t, key(grid, 16), key(grid, 15))
	// The Shrikhande graph has the same parameters and the same spectrum.
	shrikhande := counttest.Graph(16, 2, func(i, j int) bool {
		x, y := (i/4-j/4+4)%4, (i-j+16)%4
		return x+y == 1 || x == 1 && y == 1
	})
	require.NotEqual(t, key(grid, 16), key(shrikhande, 16))
	wide, wider := counttest.Grid(4), counttest.Grid(4)
	wide[0][0].Lsh(wide[0][0], 80)
	wider[0][0].Lsh(wider[0][0], 81)
	require.NotEqual(t, key(wide, 16), key(wider, 16))
}

func TestCacheKeepsToItsCap(t *testing.T) {
	c := newCache(2000)
	for i := range 100 {
		c.put(fmt.Sprint(i), binomials(3, 3))
		require.LessOrEqual(t, c.bytes, 2000)
	}
	require.NotNil(t, c.get("99"))
	require.Nil(t, c.get("0"))
}
