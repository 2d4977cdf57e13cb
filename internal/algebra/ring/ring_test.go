package ring

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/internal/list"
)

func TestWordsAgainstBigIntegers(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, p := range []uint64{2, 3, shortPrime - 57, 1<<31 - 1, 1<<63 - 25} {
		modulus := new(big.Int).SetUint64(p)
		fast, plain := Word(t.Context(), p), Residues(t.Context(), modulus)
		widen := func(x uint64) big.Int { return *new(big.Int).SetUint64(x) }
		narrow := func(x big.Int) uint64 { return fast.Int(&x) }
		extreme := func(uint64) uint64 { return []uint64{0, 1, p - 1, p - 1, random.Uint64N(p)}[random.IntN(5)] }
		for _, n := range append(list.Range[int](40), shortSum, shortSum+1, 5*shortSum+3) {
			x, y, c := list.Map(make([]uint64, n), extreme), list.Map(make([]uint64, n), extreme), extreme(0)
			wideX, wideY := list.Map(x, widen), list.Map(y, widen)
			require.Equal(t, narrow(plain.Convolve(wideX, wideY)), fast.Convolve(x, y))
			require.Equal(t, narrow(plain.Eval(wideX, widen(c))), fast.Eval(x, c))
			fast.AddMul(y, c, x)
			plain.AddMul(wideY, widen(c), wideX)
			require.Equal(t, list.Map(wideY, narrow), y)
		}
	}
}

func TestLongestShortSum(t *testing.T) {
	const p = shortPrime - 57
	for _, n := range []int{shortSum, shortSum + 1} {
		x := slices.Repeat([]uint64{p - 1}, n)
		assert.EqualValues(t, n, Word(t.Context(), p).Convolve(x, x))
	}
}

// plainRing hides that a ring is a multiplier.
type plainRing struct{ Ring[big.Int] }

func TestTalliesAgainstPlainQuotients(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	for _, r := range []Ring[big.Int]{Integers(t.Context()), Residues(t.Context(), arith.Power(big.NewInt(101), 30))} {
		number := func(int) big.Int {
			return r.Int(arith.Power(big.NewInt(random.Int64N(7)-3), 1+random.IntN(200)))
		}
		for range 300 {
			n := 1 + random.IntN(4)
			modulus := [][]big.Int{nil, append(list.Of(n, number), r.One())}[random.IntN(2)]
			fast, plain := Over(r, modulus), Over[big.Int](plainRing{r}, modulus)
			element := func(int) []big.Int { return Trim(r, list.Of(random.IntN(n+1), number)) }
			x, y := list.Of(3, element), list.Of(3, element)
			require.True(t, Equal(plain, plain.Convolve(x, y), fast.Convolve(x, y)))
			require.True(t, Equal(plain, plain.Eval(x, y[0]), fast.Eval(x, y[0])))
			require.True(t, Equal(plain, plain.Mul(x[0], y[0]), fast.Mul(x[0], y[0])))
			a, b := number(0), number(0)
			require.True(t, Equal(r, r.Int(new(big.Int).Mul(&a, &b)), r.Mul(a, b)))
		}
	}
}

func determinant(r Ring[uint64], rows [][]uint64) (sum uint64) {
	if len(rows) == 0 {
		return 1
	}
	for i, row := range slices.Backward(rows) {
		minor := list.Map(slices.Concat(rows[:i], rows[i+1:]), func(row []uint64) []uint64 { return row[1:] })
		sum = r.Sub(r.Mul(row[0], determinant(r, minor)), sum)
	}
	return sum
}

// Over F_3 leading coefficients often vanish.
func TestResultantIsSylvestersDeterminant(t *testing.T) {
	r, random := Word(t.Context(), 3), rand.New(rand.NewPCG(3, 4))
	for range 1000 {
		m, n := 1+random.IntN(3), 1+random.IntN(3)
		var rows [][]uint64
		polys := list.Map([][2]int{{m, n}, {n, m}}, func(degrees [2]int) []uint64 {
			f := list.Map(make([]uint64, degrees[0]+1), func(uint64) uint64 { return random.Uint64N(3) })
			for shift := range degrees[1] {
				rows = append(rows, Padded(append(make([]uint64, shift), f...), m+n))
			}
			slices.Reverse(f)
			return Trim(r, f)
		})
		require.Equal(t, determinant(r, rows), Resultant(r, polys[0], polys[1], m, n), "%v", rows)
	}
}

func TestQuotients(t *testing.T) {
	r, random := Word(t.Context(), 101), rand.New(rand.NewPCG(5, 6))
	field := Over(r, []uint64{99, 0, 0, 0, 0, 1}) // 2 is no fifth power
	element := func([]uint64) []uint64 {
		return Trim(r, list.Map(make([]uint64, random.IntN(6)), func(uint64) uint64 { return random.Uint64N(101) }))
	}
	for range 100 {
		x, y := list.Map(make([][]uint64, 3), element), list.Map(make([][]uint64, 3), element)
		sum := field.Add(field.Add(field.Mul(x[0], y[2]), field.Mul(x[1], y[1])), field.Mul(x[2], y[0]))
		assert.True(t, Equal(field, sum, field.Convolve(x, y)))
		assert.Empty(t, field.Eval(list.Map(field.Characteristic(sum), field.Embed), sum))
		assert.Equal(t, r.Mul(5, At(sum, 0)), field.Trace()(sum))
		if len(sum) > 0 {
			assert.Equal(t, field.One(), field.Mul(sum, field.Inv(sum)))
		}
		nodes := []uint64{7, 0, 3, 100, 50}
		assert.True(t, Equal(field, sum, Interpolate(r, nodes, list.Map(nodes, func(x uint64) uint64 { return r.Eval(sum, x) }))))
	}
}

func TestKernel(t *testing.T) {
	field, random := Word(t.Context(), 3), rand.New(rand.NewPCG(5, 5))
	for range 200 {
		const columns = 5
		rows := list.Of(1+random.IntN(6), func(int) []uint64 {
			return list.Of(columns, func(int) uint64 { return random.Uint64N(3) })
		})
		vanish := func(v []uint64) bool {
			return !slices.ContainsFunc(rows, func(row []uint64) bool { return arith.DotMod(row, v, 3) != 0 })
		}
		solutions := 0
		for number := range 3 * 3 * 3 * 3 * 3 {
			if vanish(list.Of(columns, func(k int) uint64 { return uint64(number / arith.PowMod(3, k, 1000) % 3) })) {
				solutions++
			}
		}
		basis, free := Kernel(field, list.Map(rows, slices.Clone))
		require.Equal(t, solutions, arith.PowMod(3, len(basis), 1000))
		for i, v := range basis {
			require.True(t, vanish(v))
			require.EqualValues(t, 1, v[free[i]])
			require.Equal(t, make([]uint64, columns-free[i]-1), v[free[i]+1:])
		}
	}
}
