package engine

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/count/internal/bareiss"
	"github.com/zariski-chambers/zariski/count/internal/bysize"
	"github.com/zariski-chambers/zariski/count/internal/counttest"
	"github.com/zariski-chambers/zariski/count/internal/kernel"
	"github.com/zariski-chambers/zariski/internal/halt"
)

func convert(a counttest.Matrix) *bareiss.Matrix {
	return bareiss.NewMatrix(context.Background(), len(a), func(i, j int) bareiss.Int { return bareiss.FromBig(a[i][j]) })
}

func wholeJob() Job { return Job{Shards: 1, SaveEvery: time.Hour} }

// eager takes every shortcut, however small the matrix.
func eager() Tuning {
	return Tuning{
		Costs: Costs{Set: 1, Term: 0.01, SweepShare: 1e9, SmallPiece: 1}, CacheBytes: 1 << 20, HeldEntries: 1e6,
		Kernel: kernel.DefaultTuning(),
	}
}

// routes has each shortcut once alone and once left out.
func routes() map[string]Tuning {
	off := map[string]func(*Tuning){
		"blocks":  func(t *Tuning) { t.NoBlocks = true },
		"formula": func(t *Tuning) { t.NoFormula = true },
		"groups":  func(t *Tuning) { t.NoGroups = true },
		"twins":   func(t *Tuning) { t.NoTwins = true },
		"cache":   func(t *Tuning) { t.CacheBytes = 0 },
		"scaling": func(t *Tuning) { t.NoScaling = true },
		"modules": func(t *Tuning) { t.NoModules = true },
		"spread":  func(t *Tuning) { t.NoSpread = true },
		"marking": func(t *Tuning) { t.NoMarking = true },
		"sweep":   func(t *Tuning) { t.NoSweep = true },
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
	bundles.Costs, bundles.NoSweep = Costs{Set: 1, Look: 6, Term: 1, LongWalk: 50, SmallPiece: 40}, true
	bundles.NoModules, forgetful.NoModules = true, true
	forgetful.CacheBytes, forgetful.HeldEntries, forgetful.NoSweep = 1500, 100, true
	shortSweeps.Costs.SweepShare = 150
	stairs, walkedStairs := eager(), bundles
	stairs.NoSweep, stairs.NoModules, stairs.Costs.StairRows, walkedStairs.Costs.StairRows = true, true, 2, 4
	all["stairs"], all["walked stairs"] = stairs, walkedStairs
	all["bundles"], all["forgetful"], all["sweeps that give up"] = bundles, forgetful, shortSweeps
	return all
}

func TestEveryRouteAgreesWithBruteForce(t *testing.T) {
	r := rand.New(rand.NewPCG(6, 6))
	for i := range 80 {
		a := counttest.Random(r, counttest.Kinds[i%len(counttest.Kinds)], 2+r.IntN(10))
		limit, threads := min(len(a), 1+r.IntN(3*len(a))), 1+r.IntN(5)
		want := fmt.Sprint(counttest.BySize(a.Sets(), limit))
		for name, tuning := range routes() {
			tuning.Detour = i%3 == 0
			e := New(convert(a), limit, threads, tuning)
			require.Equal(t, want, fmt.Sprint(e.newWorker().solve(e.problem(nil, e.root))), "recursion, %s, limit %d, %v", name, limit, a)
			state, err := e.Count(wholeJob())
			require.NoError(t, err)
			require.Equal(t, want, fmt.Sprint(state.BySize), "pieces, %s, limit %d, %v", name, limit, a)
		}
	}
}

func TestJoinsAreSwept(t *testing.T) {
	r := rand.New(rand.NewPCG(9, 9))
	for range 20 {
		diagonal, part := 3+r.Int64N(12), 1+r.IntN(3)
		a := counttest.New(13, func(i, j int) int64 {
			switch {
			case i == j:
				return 2*diagonal + r.Int64N(3)
			case i/part == j/part:
				return r.Int64N(5) - 3
			}
			return -2
		}).Shuffled(r)
		limit := 2 + r.IntN(20)
		require.Equal(t, fmt.Sprint(counttest.BySize(a.Sets(), limit)), fmt.Sprint(sweepJoin(convert(a), limit, 1e9)), "%v", a)
	}
}

func TestASweepEndsInARowThatMeetsAll(t *testing.T) {
	for hub := range 9 {
		order, _ := eliminationOrder(convert(counttest.Graph(9, 3, func(i, j int) bool { return i == hub || i/3 == j/3 })))
		require.EqualValues(t, hub, order[8])
	}
}

// Each merge of two random modules has an entry of either sign between them.
func TestNestingsAreMerged(t *testing.T) {
	r := rand.New(rand.NewPCG(10, 10))
	for round := range 60 {
		n, scale := 2+r.IntN(10), int64(1)<<(round%3*29)
		between := make([]int64, n) // rows i < j first come together at the deepest gap between them
		depths := r.Perm(n)
		for i := range between {
			between[i] = (r.Int64N(5)-2)*scale + r.Int64N(scale)
		}
		a := counttest.New(n, func(i, j int) int64 {
			if i == j {
				return (1 + r.Int64N(6)) * scale
			}
			return between[slices.Index(depths, slices.Max(depths[j:i]))]
		}).Shuffled(r)
		limit := 2 + r.IntN(2*n)
		require.Equal(t, fmt.Sprint(counttest.BySize(a.Sets(), limit)), fmt.Sprint(mergeModules(convert(a), limit, 1e9)), "%v", a)
		require.Nil(t, mergeModules(convert(a), limit, 100))
	}
	require.Nil(t, mergeModules(convert(counttest.Graph(4, 2, func(i, j int) bool { return i == j+1 })), 4, 1e9), "a path has no module")
}

// Circulant matrices have rows that are all alike. With dear terms, the window is one row.
func TestOneRowStandsForAll(t *testing.T) {
	r, spread := rand.New(rand.NewPCG(11, 11)), 0
	for range 30 {
		n := 5 + r.IntN(8)
		entries := []int64{3 + r.Int64N(4)}
		for range n {
			entries = append(entries, r.Int64N(4)-2)
		}
		a := counttest.New(n, func(i, j int) int64 { return entries[min(i-j, n-i+j)] })
		limit, tuning := 2+r.IntN(n), eager()
		tuning.NoSweep, tuning.NoModules, tuning.NoFormula, tuning.Costs.Term = true, true, true, 1e6
		want, e := fmt.Sprint(counttest.BySize(a.Sets(), limit)), New(convert(a), limit, 2, tuning)
		spread += min(1, e.newWorker().applyRule(e.problem(nil, e.root)).spread)
		require.Equal(t, want, fmt.Sprint(e.newWorker().solve(e.problem(nil, e.root))), "%v", a)
		state, _ := countInFits(wholeJob(), func(int) *Engine { return New(convert(a), limit, 1, tuning) })
		require.Equal(t, want, fmt.Sprint(state.BySize), "%v", a)
		var shards []State
		for shard := range 3 {
			state, err := e.Count(Job{Shard: shard, Shards: 3, SaveEvery: time.Hour})
			require.NoError(t, err)
			shards = append(shards, *state)
		}
		sum, err := Merge(shards)
		require.NoError(t, err)
		require.Equal(t, want, fmt.Sprint(sum), "%v", a)
	}
	require.Greater(t, spread, 5)
}

func TestACommonFactorChangesOnlyTheSeal(t *testing.T) {
	a, factor := counttest.Grid(5), new(big.Int).Exp(big.NewInt(10), big.NewInt(400), nil)
	scaled := bareiss.NewMatrix(context.Background(), 25, func(i, j int) bareiss.Int { return bareiss.FromBig(new(big.Int).Mul(a[i][j], factor)) })
	e, unscaled := New(scaled, 25, 1, DefaultTuning()), DefaultTuning()
	require.Equal(t, bareiss.NewInt(3), e.root.Diagonal[0])
	state, err := e.Count(wholeJob())
	require.NoError(t, err)
	require.Equal(t, gridChambers, total(state.BySize))
	unscaled.NoScaling = true
	require.Equal(t, New(scaled, 25, 1, unscaled).seal(nil, Job{}), e.seal(nil, Job{}))
	require.NotEqual(t, fineEngine(1).seal(nil, Job{}), e.seal(nil, Job{}))
}

func walkedWhole(a counttest.Matrix, limit int) string {
	e := New(convert(a), limit, 1, DefaultTuning())
	return fmt.Sprint(e.newWorker().walk(e.problem(nil, e.root), whole(e.root)))
}

// bridged is three grids that only the last row joins, and one more apart.
func bridged() counttest.Matrix {
	return counttest.Graph(26, 2, func(i, j int) bool {
		return i < 24 && i/6 == j/6 && (i/3 == j/3 || i%3 == j%3) || i == 25 && j%6 < 2 && j < 18
	})
}

func blockEngine() *Engine {
	tuning := eager()
	tuning.NoSweep, tuning.NoModules, tuning.Costs.Look, tuning.Costs.SmallPiece = true, true, 4, 3
	return New(convert(bridged()), 11, 1, tuning)
}

func TestEveryCostlyBlockIsShardedAndSaved(t *testing.T) {
	want, pieces := walkedWhole(bridged(), 11), map[bool]int{}
	for _, shareBlocks := range []bool{false, true} {
		var sum polynomial
		var states []State
		for shard := range 5 {
			job := Job{Shard: shard, Shards: 5, ShareBlocks: shareBlocks, SaveEvery: time.Hour}
			state, rounds := countInFits(job, func(int) *Engine { return blockEngine() })
			require.Greater(t, rounds, 1)
			require.Equal(t, shareBlocks, state.Parts != nil)
			sum, states = sum.Add(state.BySize), append(states, *state)
			pieces[shareBlocks] += state.Pieces
		}
		if shareBlocks {
			var err error
			sum, err = Merge(states)
			require.NoError(t, err)
			for _, damage := range [][2]string{{`"limit":`, `"limit":1`}, {`"factor":[`, `"factor":[7,`}, {`"blocks":`, `"blocks":1`}, {`"sums":[`, `"sums":[[-1],`}} {
				other := State{Parts: bytes.Replace(states[0].Parts, []byte(damage[0]), []byte(damage[1]), 1)}
				_, err = Merge([]State{states[1], other})
				require.ErrorIs(t, err, errPartialSums, damage[0])
			}
			_, err = Merge([]State{states[0], {BySize: unit}})
			require.ErrorIs(t, err, errPartialSums)
		}
		require.Equal(t, want, fmt.Sprint(sum))
	}
	require.Less(t, pieces[true], pieces[false], "no shard repeats a block")
}

func TestSharedBlocksDoNotResumeAsASummand(t *testing.T) {
	job := Job{Shard: 1, Shards: 5, ShareBlocks: true, SaveEvery: time.Hour}
	var saved *State
	job.Save = func(s *State) error { saved = s; return nil }
	_, err := blockEngine().Count(job)
	require.NoError(t, err)
	job.Resume, job.ShareBlocks = saved, false
	_, err = blockEngine().Count(job)
	require.ErrorContains(t, err, "must be resumed with it")
}

func TestPlansWithOtherFactorsHaveOtherNames(t *testing.T) {
	e, seen := blockEngine(), map[string]bool{}
	factors := []polynomial{unit, bysize.Binomials(2, 2), bysize.Binomials(2, 1)}
	for _, ofPiece := range factors {
		for _, ofProduct := range factors {
			p := plan{[]piece{{weight: unit[0], factor: ofPiece, sum: 1}}, []product{{Factor: ofProduct, Blocks: 1}}}
			seen[e.describe(p, Job{Shards: 2})] = true
		}
	}
	require.Len(t, seen, len(factors)*len(factors))
}

// countInFits halts a job in every fourth piece, and resumes it with another engine.
func countInFits(job Job, engine func(round int) *Engine) (state *State, rounds int) {
	for finished := false; !finished; rounds++ {
		e, left := engine(rounds), 4
		var saved *State
		job.Save = func(s *State) error { saved = s; return nil }
		finished = nil == halt.Try(func() {
			state, _ = e.run(job, func(w *worker, p piece) polynomial {
				if left--; left == 0 {
					halt.Stop(context.Canceled)
				}
				return w.countPiece(p)
			})
		})
		job.Resume = saved
	}
	return state, rounds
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
		tuning.Costs = Costs{Set: 1, Look: 600, Term: 30, LongWalk: 5000, SweepShare: float64(i%2) * 500, SmallPiece: 5000}
		for _, tuning.Detour = range []bool{false, true} {
			state, err := New(convert(a), limit, 2, tuning).Count(wholeJob())
			require.NoError(t, err)
			require.Equal(t, walkedWhole(a, limit), fmt.Sprint(state.BySize), "%v", a)
		}
	}
}

// The empty set leaves a nearly definite matrix here, and the larger terms cost far more.
func TestManyTermsThatSeemCheapAreStillCut(t *testing.T) {
	a := counttest.Graph(42, 4, func(i, j int) bool { return slices.Contains([]int{3, 8, 11, 15}, min(i-j, 42-i+j)) })
	e := New(convert(a), 42, 2, DefaultTuning())
	p, _ := e.planShard(e.newWorkers(), wholeJob())
	require.GreaterOrEqual(t, len(p.pieces), fewPieces/2)
}

func fineTuning() Tuning {
	tuning := DefaultTuning()
	tuning.Costs.Look, tuning.Costs.Term, tuning.Costs.SmallPiece = 2000, 1e4, 4000
	return tuning
}

func fineEngine(threads int) *Engine {
	return New(convert(counttest.Grid(5)), 25, threads, fineTuning())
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
			sum, plans[state.Plan] = sum.Add(state.BySize), true
		}
		require.Len(t, plans, 1)
		require.Equal(t, gridChambers, total(sum))
	}
}

func TestInterruptedRunsResumeToTheTotal(t *testing.T) {
	state, rounds := countInFits(wholeJob(), func(round int) *Engine {
		if round%2 == 0 {
			return fineEngine(1)
		}
		tuning := DefaultTuning() // as a release with another tuning and another order of rows would
		tuning.Detour = true
		return New(convert(counttest.Grid(5)), 25, 1, tuning)
	})
	require.Greater(t, rounds, 2)
	require.Equal(t, state.Pieces/3+min(1, state.Pieces%3), rounds, "no piece is lost or counted twice")
	require.Equal(t, gridChambers, total(state.BySize))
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

func TestTheGroupMovesRowsThatAreInNoSet(t *testing.T) {
	a := counttest.New(5, func(i, j int) int64 {
		if i == j && i < 2 {
			return 2
		}
		return 0
	})
	require.Equal(t, big.NewInt(2*6), New(convert(a), 5, 1, DefaultTuning()).GroupOrder())
}

func TestDetourHasASmallerGroup(t *testing.T) {
	tuning := fineTuning()
	tuning.Detour = true
	e := New(convert(counttest.Grid(5)), 25, 1, tuning)
	require.Negative(t, e.usableGroup(newShape(e.root, e.marks)).Order().Cmp(e.GroupOrder()))
}

func TestNoForecastRestsOnAShortcut(t *testing.T) {
	w := fineEngine(1).newWorker()
	l := &ledger{name: "plan", total: 1e30, current: map[*worker]float64{w: 1e29}, began: time.Now().Add(-time.Minute)}
	w.walkedSets.Store(1e9)
	done, remaining := l.progress()
	require.True(t, done > 0 && remaining > time.Hour, "steady walking earns a forecast")
	w.shortcut(1e20, outcome{})
	_, remaining = l.progress()
	require.Zero(t, remaining)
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
		c.put(fmt.Sprint(i), bysize.Binomials(3, 3))
		require.LessOrEqual(t, c.bytes, 2000)
	}
	require.NotNil(t, c.get("99"))
	require.Nil(t, c.get("0"))
}
