package bareiss

import (
	"context"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/count/internal/counttest"
	"github.com/zariski-chambers/zariski/internal/list"
)

// nearPowerOfTwo favours the places where the representation changes.
func nearPowerOfTwo(r *rand.Rand) *big.Int {
	exponents := []uint{0, 1, 30, 31, 32, 61, 62, 63, 64, 90, uint(r.IntN(64))}
	x := new(big.Int).Lsh(big.NewInt(1), exponents[r.IntN(len(exponents))])
	x.Add(x, big.NewInt(r.Int64N(5)-2))
	if r.IntN(2) == 0 {
		x.Neg(x)
	}
	return x
}

func TestIntAgreesWithBig(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	same := func(want *big.Int, got Int) {
		if !got.Equal(FromBig(want)) || got.Big().Cmp(want) != 0 || got.Positive() != (want.Sign() > 0) {
			t.Fatalf("got %v, want %v", got.Big(), want)
		}
	}
	for range 50_000 {
		p, b, u, s := nearPowerOfTwo(r), nearPowerOfTwo(r), nearPowerOfTwo(r), nearPowerOfTwo(r)
		x := new(big.Int).Sub(new(big.Int).Mul(p, b), new(big.Int).Mul(u, s))
		d := new(big.Int).GCD(nil, nil, x, new(big.Int).Mul(p, nearPowerOfTwo(r)))
		if d.Sign() > 0 {
			same(x.Quo(x, d), Step(FromBig(p), FromBig(b), FromBig(u), FromBig(s), FromBig(d)))
		}
		same(new(big.Int).Add(p, b), FromBig(p).Add(FromBig(b)))
		same(new(big.Int).GCD(nil, nil, p, b), GCD(FromBig(p).Abs(), FromBig(b)))
		require.Equal(t, p.Cmp(b) < 0, FromBig(p).Less(FromBig(b)))
		if p.IsInt64() {
			same(p, NewInt(p.Int64()))
		}
	}
}

func forRandomMatrices(t *testing.T, check func(m *Matrix, sets []uint32, r *rand.Rand)) {
	t.Helper()
	r := rand.New(rand.NewPCG(2, 2))
	for i := range 210 {
		a := counttest.Random(r, counttest.Kinds[i%len(counttest.Kinds)], 2+r.IntN(7))
		check(NewMatrix(context.Background(), len(a), func(i, j int) Int { return FromBig(a[i][j]) }), a.Sets(), r)
	}
}

func TestEliminatorKnowsWhatCanBeAdded(t *testing.T) {
	forRandomMatrices(t, func(m *Matrix, sets []uint32, r *rand.Rand) {
		e, set := NewEliminator(m, list.Range[int32](m.Size())), uint32(0)
		for range 40 {
			var alive []int32
			for _, i := range list.Range[int32](m.Size()) {
				require.Equal(t, set>>i&1 == 0 && slices.Contains(sets, set|1<<i), e.Alive(i))
				if e.Alive(i) {
					alive = append(alive, i)
				}
			}
			require.Equal(t, len(alive), e.Living())
			require.ElementsMatch(t, alive, e.Matrix(list.Range[int32](m.Size())).Names)
			if len(alive) > 0 && r.IntN(3) > 0 {
				i := alive[r.IntN(len(alive))]
				e.Push(i)
				set |= 1 << i
			} else if pivots := e.Pivots(); len(pivots) > 0 {
				set &^= 1 << pivots[len(pivots)-1]
				e.Pop()
			}
		}
	})
}

func TestWalkerVisitsTheSupersetsOfThePivots(t *testing.T) {
	forRandomMatrices(t, func(m *Matrix, sets []uint32, r *rand.Rand) {
		start := sets[r.IntN(len(sets))]
		var pivots, keep []int32
		for _, i := range list.Range[int32](m.Size()) {
			if start>>i&1 == 1 {
				pivots = append(pivots, i)
			} else {
				keep = append(keep, i)
			}
		}
		reduced, path, got := m.Reduce(pivots, keep), []uint32{start}, []uint32{start}
		w := Walker{Visit: func(size int, row int32, _ Int) bool {
			path = append(path[:size], path[size-1]|1<<reduced.Names[row])
			got = append(got, path[size])
			return true
		}}
		require.True(t, w.Walk(reduced, m.Size()))
		slices.Sort(got)
		require.Equal(t, slices.DeleteFunc(sets, func(s uint32) bool { return s&start != start }), got)
	})
}

func TestAllDefiniteIsRightWhenItAnswers(t *testing.T) {
	proofs, fibres := 0, 0
	forRandomMatrices(t, func(m *Matrix, sets []uint32, _ *rand.Rand) {
		m = m.Reduce(nil, list.Range[int32](m.Size()))
		for limit := 1; limit <= m.Size(); limit++ {
			size, ok := m.AllDefinite(limit, func(int) bool { return false })
			if !ok {
				require.Less(t, len(sets), 1<<m.Size(), "a definite matrix was not recognised")
				continue
			}
			var want []uint64
			for k := range size + 1 {
				want = append(want, new(big.Int).Binomial(int64(m.Size()), int64(k)).Uint64())
			}
			require.Equal(t, want, counttest.BySize(sets, limit))
			if proofs++; size < limit {
				fibres++
			}
		}
	})
	require.Positive(t, fibres)
	require.Greater(t, proofs, fibres)
}

func TestShrunkKeepsTheRatiosOfTheEntries(t *testing.T) {
	huge := FromBig(new(big.Int).Lsh(big.NewInt(3), 70))
	m := NewMatrix(context.Background(), 3, func(i, j int) Int { return huge.Mul(NewInt(int64([]int{2, -1, 0}[i-j]))) })
	require.Same(t, m, m.Shrunk())
	shrunk := m.Reduce([]int32{0}, []int32{1, 2}).Shrunk()
	require.Equal(t, []Int{NewInt(3), NewInt(-2), NewInt(4)}, shrunk.Packed(list.Range[int32](2)))
	require.Equal(t, one, shrunk.Det)
}
