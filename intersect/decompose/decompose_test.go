package decompose

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/intersect"
	"github.com/zariski-chambers/zariski/intersect/curves"
	"github.com/zariski-chambers/zariski/intersect/internal/pairing"
)

func fromInts(t testing.TB, rows [][]int64) *intersect.Matrix {
	m, err := intersect.FromInts(rows, nil)
	require.NoError(t, err)
	return m
}

func TestOnTheBlowUpInTwoPoints(t *testing.T) {
	m, err := curves.DelPezzo(2)
	require.NoError(t, err)
	for text, want := range map[string]string{
		"2E1 + 2E2 + 3L12": "P = 2*E1 + 2*E2 + 3*L12, N = 0, [] [] 7 true",
		"E1 + E2 + L12":    "P = E1 + E2 + L12, N = 0, [] [0 1] 1 true",
		"3E1 + E2 + L12":   "P = E1 + E2 + L12, N = 2*E1, [0] [0 1] 1 true",
		"E1 + 5/2 L12":     "P = E1 + L12, N = 3/2*L12, [2] [0 2] 0 false",
		"E1 + E2":          "P = 0, N = E1 + E2, [0 1] [0 1 2] 0 false",
		"0":                "P = 0, N = 0, [] [0 1 2] 0 false",
	} {
		d, err := ParseDivisor(text, m)
		require.NoError(t, err)
		z, err := Zariski(t.Context(), m, d)
		require.NoError(t, err)
		assert.Equal(t, want, fmt.Sprintf("P = %s, N = %s, %v %v %s %t",
			z.Positive.Format(m), z.Negative.Format(m), z.Support, z.Null, z.Volume.RatString(), z.Big()))
	}
}

// randomCurves returns a matrix with any diagonal and no negative entry off it.
func randomCurves(t *testing.T, random *rand.Rand) *intersect.Matrix {
	n, denominators := 1+random.IntN(10), 1+3*random.Int64N(2)
	scale := new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), 80*random.UintN(2)))
	rows := make([][]*big.Rat, n)
	for i := range rows {
		rows[i] = pairing.Zero(n)
		for j := range i + 1 {
			if i == j {
				rows[i][i].SetFrac64(1-random.Int64N(7), 1+random.Int64N(denominators))
			} else if random.IntN(n) < 2 {
				rows[i][j].SetFrac64(1+random.Int64N(2), 1+random.Int64N(denominators))
			}
			rows[j][i] = rows[i][j].Mul(rows[i][j], scale)
		}
	}
	m, err := intersect.New(rows, nil)
	require.NoError(t, err)
	return m
}

func plainProduct(m *intersect.Matrix, d Divisor, curve int) *big.Rat {
	sum := new(big.Rat)
	for j, x := range d {
		sum.Add(sum, new(big.Rat).Mul(x, m.At(curve, j)))
	}
	return sum
}

func isNegativeDefinite(m *intersect.Matrix, support []int) bool {
	a := make([][]*big.Rat, len(support))
	for k, i := range support {
		for _, j := range support {
			a[k] = append(a[k], m.At(i, j))
		}
	}
	for k, top := range a {
		if top[k].Sign() >= 0 {
			return false
		}
		for _, row := range a[k+1:] {
			c := new(big.Rat).Quo(row[k], top[k])
			for j := range row {
				row[j].Sub(row[j], new(big.Rat).Mul(c, top[j]))
			}
		}
	}
	return true
}

// The defining conditions determine the decomposition, so they test all of it.
func TestDefiningConditions(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	delPezzo, err := curves.DelPezzo(6)
	require.NoError(t, err)
	for trial := range 3000 {
		m := delPezzo
		if trial%20 != 0 {
			m = randomCurves(t, random)
		}
		d := pairing.Zero(m.Size())
		for range random.IntN(16) {
			d[random.IntN(len(d))].SetFrac64(random.Int64N(20), 1+random.Int64N(3))
		}
		z, err := Zariski(t.Context(), m, d)
		require.NoError(t, err)
		volume := new(big.Rat)
		for i := range d {
			p, n, product := z.Positive[i], z.Negative[i], plainProduct(m, z.Positive, i)
			require.Zero(t, new(big.Rat).Add(p, n).Cmp(d[i]), "D = P + N")
			require.True(t, p.Sign() >= 0 && n.Sign() >= 0, "P and N are effective")
			require.True(t, product.Sign() >= 0, "P is nef")
			require.True(t, n.Sign() == 0 || product.Sign() == 0, "P is orthogonal to N")
			require.Equal(t, n.Sign() > 0, slices.Contains(z.Support, i))
			require.Equal(t, product.Sign() == 0, slices.Contains(z.Null, i))
			volume.Add(volume, product.Mul(product, p))
		}
		require.True(t, isNegativeDefinite(m, z.Support))
		require.Zero(t, volume.Cmp(z.Volume))
	}
}

func TestRefusals(t *testing.T) {
	m, one := fromInts(t, [][]int64{{-1, 0}, {0, -1}}), big.NewRat(1, 1)
	for want, d := range map[string]Divisor{
		"1 coefficients for 2 curves": {one},
		`"C2" is missing`:             {one, nil},
		`"C1" is -1/2`:                {big.NewRat(-1, 2), one},
	} {
		_, err := Zariski(t.Context(), m, d)
		assert.ErrorContains(t, err, want)
	}
	_, err := Zariski(t.Context(), fromInts(t, [][]int64{{2, -1}, {-1, 2}}), Divisor{one, one})
	assert.ErrorContains(t, err, `row 1, column 2: "C1" and "C2" have intersection number -1`)

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = Zariski(ctx, m, Divisor{one, one})
	assert.ErrorIs(t, err, context.Canceled)
}

// All curves of a chain join the negative part, one after the other.
func BenchmarkChain1000(b *testing.B) {
	rows, d := make([][]int64, 1000), pairing.Zero(1000)
	for i := range rows {
		rows[i] = make([]int64, len(rows))
		rows[i][i] = -2
		if i > 0 {
			rows[i][i-1], rows[i-1][i] = 1, 1
		}
		d[i].SetInt64(1)
	}
	m := fromInts(b, rows)
	b.ReportAllocs()
	for b.Loop() {
		z, err := Zariski(b.Context(), m, d)
		require.NoError(b, err)
		require.Len(b, z.Support, len(rows))
	}
}
