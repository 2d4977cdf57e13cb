package lattice

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/intersect"
)

func fromInts(t testing.TB, rows [][]int64) *intersect.Matrix {
	m, err := intersect.FromInts(rows, nil)
	require.NoError(t, err)
	return m
}

func of(t testing.TB, m *intersect.Matrix) *Lattice {
	l, err := Of(t.Context(), m, Options{})
	require.NoError(t, err)
	return l
}

// whole returns all of m as one block, to be worked on by the sparse methods or
// by their dense twins.
func whole(m *intersect.Matrix, sparse bool) *block {
	b := &block{m: m, curves: list.Range[int](m.Size())}
	if sparse {
		rows := make([]sparseRow, m.Size())
		for i := range rows {
			b.each(i, func(j int, x *big.Int) { rows[i] = append(rows[i], cell{j, new(big.Int).Set(x)}) })
		}
		b.sparse = rows
	}
	return b
}

func chainOf(ascending []*big.Int) chain {
	slices.Reverse(ascending)
	return slices.DeleteFunc(ascending, arith.IsOne)
}

// randomMatrix returns a form of up to the given size with up to as many
// dependent curves. Often its diagonal is zero, and often its entries have
// factors that pass a word, pass trial division, or are the first primes used.
func randomMatrix(t testing.TB, random *rand.Rand, size int) *intersect.Matrix {
	next := wordPrimes()
	scales := []int64{2, 3, 12, 1 << 40, 65537, 1000003, int64(next()), int64(next()), -1 << 63}
	rank, wide, hollow := 1+random.IntN(size), random.IntN(3), random.IntN(3) == 0
	n := rank + random.IntN(2)*random.IntN(size)
	a := rationalRows(fromInts(t, slices.Repeat([][]int64{make([]int64, n)}, n)))
	for i := range rank {
		for j := range i + 1 {
			if random.IntN(2) == 0 || hollow && i == j {
				continue
			}
			a[i][j].SetInt64(random.Int64N(9) - 4)
			for range wide {
				a[i][j].Mul(a[i][j], big.NewRat(scales[random.IntN(len(scales))], 1))
			}
			a[j][i].Set(a[i][j])
		}
	}
	for range random.IntN(3 * n) {
		if i, j := random.IntN(n), random.IntN(n); i != j && (!hollow || i >= rank) {
			addVector(a, i, j, big.NewRat(random.Int64N(7)-3, 1))
		}
	}
	m, err := intersect.New(a, nil)
	require.NoError(t, err)
	m, err = m.Select(random.Perm(n)[:n-random.IntN(1+n/4)])
	require.NoError(t, err)
	return m
}

func TestKnownLattices(t *testing.T) {
	for want, rows := range map[string][][]int64{
		"0 (0, 0) 1 [] true":     {{0, 0}, {0, 0}},
		"1 (0, 1) -1 [] false":   {{-1}},
		"2 (1, 1) -1 [] true":    {{0, 1}, {1, 0}},
		"2 (1, 1) -9 [3 3] true": {{0, 0, 0}, {0, 0, 3}, {0, 3, 0}},
		"3 (1, 2) 2 [2] true":    {{0, 1, 1}, {1, 0, 1}, {1, 1, 0}},
		"2 (0, 2) 3 [3] true":    {{-2, 1, 1}, {1, -2, 1}, {1, 1, -2}},
		"1 (1, 0) 1 [] false":    {{4, 6}, {6, 9}},
		"3 (2, 1) -1 [] false":   {{1, 1, 0}, {1, 1, 1}, {0, 1, 1}},
	} {
		l := of(t, fromInts(t, rows))
		assert.Equal(t, want, fmt.Sprint(l.Rank, l.Signature, l.Discriminant, l.DiscriminantGroup, l.Even))
	}
}

func TestAgainstPlainAlgorithms(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 600 {
		m := randomMatrix(t, random, 6)
		l, signature, invariants := of(t, m), plainSignature(m), plainSmith(m)
		discriminant := big.NewInt(int64(1 - 2*(signature.Negative%2)))
		for _, s := range invariants {
			discriminant.Mul(discriminant, s)
		}
		rank, err := Rank(t.Context(), m)
		require.NoError(t, err)
		require.Equal(t,
			fmt.Sprint(len(invariants), len(invariants), signature, discriminant, slices.DeleteFunc(invariants, arith.IsOne)),
			fmt.Sprint(rank, l.Rank, l.Signature, l.Discriminant, l.DiscriminantGroup), "%v", rationalRows(m))
	}
}

// smallPrimes returns 3, 5, 7, …, of which many are unlucky for any matrix.
func smallPrimes() primeSource {
	p := int64(1)
	return func() uint64 {
		for p += 2; !big.NewInt(p).ProbablyPrime(0); {
			p += 2
		}
		return uint64(p)
	}
}

func TestUnluckyPrimesChangeNothing(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 600 {
		m := randomMatrix(t, random, 6+random.IntN(2)*random.IntN(2)*random.IntN(7))
		f := findFrame(t.Context(), whole(m, random.IntN(2) == 0), smallPrimes(), ignoreProgress)
		require.Equal(t, plainSignature(m), f.signature())
		factors := invariantFactors(t.Context(), f, ignoreProgress)
		require.Equal(t, fmt.Sprint(chainOf(plainSmith(m))), fmt.Sprint(factors))
	}
}

func TestSmithModuloAnyNumber(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for range 600 {
		m, q := randomMatrix(t, random, 5), big.NewInt(6*(1+random.Int64N(60)))
		want := plainSmith(m)
		for _, s := range want {
			s.GCD(nil, nil, s, q)
		}
		c := newCore(t.Context(), whole(m, false), q, len(want))
		got := c.smith(t.Context(), part{value: q})
		require.Equal(t, fmt.Sprint(chainOf(want)), fmt.Sprint(got))
	}
}

func TestWordArithmeticAtItsBounds(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	for _, q := range []uint64{2, 3, wordPrimes()(), 1 << modulusBits} {
		x, y := slices.Repeat([]uint64{q - 1}, 1000), slices.Repeat([]uint64{q - 1}, 1000)
		for range 100 {
			x, y = append(x, random.Uint64N(q)), append(y, random.Uint64N(q))
		}
		sum := new(big.Int)
		for k := range x {
			sum.Add(sum, new(big.Int).Mul(big.NewInt(int64(x[k])), big.NewInt(int64(y[k]))))
		}
		assert.Equal(t, arith.BigMod(sum, q), arith.DotMod(x, y, q))
		for _, c := range []uint64{0, 1, q - 1, random.Uint64N(q)} {
			z := slices.Clone(y)
			arith.AddMulMod(z, c, x, q)
			for k := range z {
				require.Equal(t, (y[k]+arith.MulMod(c, x[k], q))%q, z[k])
			}
		}
	}
}

func TestFractionsAreRefused(t *testing.T) {
	half, one := big.NewRat(-1, 2), big.NewRat(1, 1)
	m, err := intersect.New([][]*big.Rat{{one, one}, {one, half}}, nil)
	require.NoError(t, err)
	_, err = Of(t.Context(), m, Options{})
	assert.ErrorContains(t, err, "row 2, column 2: the entry -1/2 is not an integer")
	_, err = Rank(t.Context(), m)
	assert.ErrorContains(t, err, "not an integer")
}

func TestProgressAndCancellation(t *testing.T) {
	m := fromInts(t, [][]int64{{6 << 58, 0, 0}, {0, 6 << 58, 0}, {0, 0, 30}})
	var fractions []float64
	_, err := Of(t.Context(), m, Options{Progress: func(x float64) { fractions = append(fractions, x) }})
	require.NoError(t, err)
	require.Greater(t, len(fractions), 3)
	assert.True(t, slices.IsSorted(fractions), fractions)
	assert.Equal(t, 1.0, fractions[len(fractions)-1])

	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	_, err = Of(ctx, m, Options{Progress: func(float64) { cancel() }})
	assert.ErrorIs(t, err, context.Canceled)
}
