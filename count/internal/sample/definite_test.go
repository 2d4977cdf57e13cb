package sample

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/intersect"
)

// symmetric returns the matrix with entry(i, j) at (i, j) and (j, i), for j ≤ i.
func symmetric(t *testing.T, n int, entry func(i, j int) *big.Rat) *intersect.Matrix {
	t.Helper()
	rows := make([][]*big.Rat, n)
	for i := range rows {
		rows[i] = make([]*big.Rat, n)
		for j := range i + 1 {
			rows[i][j] = entry(i, j)
			rows[j][i] = rows[i][j]
		}
	}
	m, err := intersect.New(rows, nil)
	require.NoError(t, err)
	return m
}

// graph returns curves of one square that meet at random.
func graph(t *testing.T, random *rand.Rand, n int, square int64, density float64) *intersect.Matrix {
	t.Helper()
	return symmetric(t, n, func(i, j int) *big.Rat {
		if i == j {
			return big.NewRat(square, 1)
		}
		if random.Float64() < density {
			return big.NewRat(1, 1)
		}
		return new(big.Rat)
	})
}

// nearlySingular returns minus the Gram matrix of random vectors in few
// dimensions, which is singular, with entries moved by 0 or ±2^-bits, and with
// rows scaled by up to 2^±spread.
func nearlySingular(t *testing.T, random *rand.Rand, n int, bits, spread uint) *intersect.Matrix {
	t.Helper()
	power := func(e uint) *big.Rat { return new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), e)) }
	vectors, scales := make([][5]int64, n), make([]*big.Rat, n)
	for i := range vectors {
		for k := range vectors[i] {
			vectors[i][k] = random.Int64N(5) - 2
		}
		scales[i] = power(random.UintN(spread + 1))
		if random.IntN(3) == 0 {
			scales[i].Quo(big.NewRat(1, 3), scales[i])
		}
	}
	return symmetric(t, n, func(i, j int) *big.Rat {
		x := new(big.Rat)
		if i == j || random.IntN(8) == 0 {
			x.Quo(big.NewRat(random.Int64N(3)-1, 1), power(bits))
		}
		for k := range vectors[i] {
			x.Sub(x, big.NewRat(vectors[i][k]*vectors[j][k], 1))
		}
		return x.Mul(x, scales[i]).Mul(x, scales[j])
	})
}

// negativeDefinite is the plain test: Gaussian elimination over the rationals.
func negativeDefinite(m Matrix, rows []int) bool {
	a := make([][]*big.Rat, len(rows))
	for i := range a {
		for _, column := range rows {
			a[i] = append(a[i], m.At(rows[i], column))
		}
	}
	for k := range a {
		if a[k][k].Sign() >= 0 {
			return false
		}
		for _, row := range a[k+1:] {
			factor := new(big.Rat).Quo(row[k], a[k][k])
			for j := k; j < len(a) && factor.Sign() != 0; j++ {
				row[j].Sub(row[j], new(big.Rat).Mul(factor, a[k][j]))
			}
		}
	}
	return true
}

// checkWalk grows a random maximal set and compares every decision on the way
// with the plain test.
func checkWalk(t *testing.T, m Matrix, random *rand.Rand) {
	t.Helper()
	f := newForm(t.Context(), m)
	g := &grower{form: f, ctx: t.Context()}
	var chosen, open []int
	for row := range m.Size() {
		open = append(open, row)
	}
	for s := f.emptySet(); ; {
		open = slices.DeleteFunc(open, func(row int) bool { return !negativeDefinite(m, append(chosen, row)) })
		got := []int{}
		for _, c := range s.candidates {
			got = append(got, f.rows[c])
		}
		require.Equal(t, open, got, "candidates of %v", chosen)
		if len(open) == 0 {
			return
		}
		i := random.IntN(len(open))
		chosen, s = append(chosen, open[i]), g.extend(s, i)
	}
}

func TestCandidatesAreExactlyTheDefiniteExtensions(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 30 {
		checkWalk(t, graph(t, random, 18, -1-random.Int64N(4), 0.1+0.6*random.Float64()), random)
		checkWalk(t, symmetric(t, 10, func(i, j int) *big.Rat {
			if i == j {
				return big.NewRat(1-random.Int64N(12), 1+random.Int64N(2))
			}
			return big.NewRat(random.Int64N(5)-2, 1+random.Int64N(3))
		}), random)
	}
	// The distances from a singular matrix lie on both sides of the shift, and the
	// entries on both sides of the range of a float64.
	for bits := uint(0); bits <= 100; bits += 2 {
		for _, spread := range []uint{0, 0, 0, 20, 60} {
			checkWalk(t, nearlySingular(t, random, 9, bits, spread), random)
		}
	}
	checkWalk(t, nearlySingular(t, random, 7, 1200, 0), random)
	checkWalk(t, nearlySingular(t, random, 7, 10, 1200), random)
}

// A connected 4-regular graph on (−4)-curves is singular, and its proper subsets
// are definite. Their minors count spanning trees and pass 2^128 here, so
// nothing but the integers can tell it from a matrix with one square changed by
// a trifle.
func TestSingularSetWithHugeMinors(t *testing.T) {
	const n = 90
	for trifle, definite := range map[int64]bool{0: false, 1: false, -1: true} {
		f := newForm(t.Context(), symmetric(t, n, func(i, j int) *big.Rat {
			switch {
			case i == 0:
				return big.NewRat(-4<<60+trifle, 1<<60)
			case i == j:
				return big.NewRat(-4, 1)
			case slices.Contains([]int{1, 9, n - 9, n - 1}, i-j):
				return big.NewRat(1, 1)
			}
			return new(big.Rat)
		}))
		g, s := &grower{form: f, ctx: t.Context()}, f.emptySet()
		for range n - 1 {
			s = g.extend(s, 0)
		}
		require.Equal(t, definite, len(s.candidates) == 1, "trifle %d", trifle)
	}
}
