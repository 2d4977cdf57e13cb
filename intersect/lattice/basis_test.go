package lattice

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/intersect"
)

// multiples returns the matrix of some multiples of a vector of square 1.
func multiples(t *testing.T, factors ...int64) *intersect.Matrix {
	rows := make([][]int64, len(factors))
	for i, a := range factors {
		for _, b := range factors {
			rows[i] = append(rows[i], a*b)
		}
	}
	return fromInts(t, rows)
}

func TestFindBasis(t *testing.T) {
	for want, m := range map[string]*intersect.Matrix{
		"[2] true <nil>": multiples(t, 2, 3, -1),
		"[] false <nil>": multiples(t, 6, 10, 15),
		"[] true <nil>":  multiples(t, 0, 0),
	} {
		assert.Equal(t, want, fmt.Sprint(of(t, m).FindBasis(t.Context())))
	}
}

func TestCheckBasis(t *testing.T) {
	l := of(t, multiples(t, 2, -1, 0))
	for want, curves := range map[string][]int{
		"{1 1 true}": {1}, "{1 4 false}": {0}, "{0 0 false}": {2}, "{1 0 false}": {0, 1}, "{0 1 false}": {},
	} {
		check, err := l.CheckBasis(t.Context(), curves)
		require.NoError(t, err)
		assert.Equal(t, want, fmt.Sprint(check))
	}
	_, err := l.CheckBasis(t.Context(), []int{1, 1})
	assert.ErrorContains(t, err, "twice")
	_, err = l.CheckBasis(t.Context(), []int{3})
	assert.ErrorContains(t, err, "no curve 4")
}

func TestFoundBasesAreBases(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 10))
	searches := 0
	for range 600 {
		l := of(t, randomMatrix(t, random, 7))
		basis, found, err := l.FindBasis(t.Context())
		require.NoError(t, err)
		if !found {
			continue
		}
		check, err := l.CheckBasis(t.Context(), basis)
		require.NoError(t, err)
		require.True(t, check.IsBasis && slices.IsSorted(basis))
		if slices.ContainsFunc(l.summands, func(s summand) bool { return !arith.IsOne(s.frameIndex()) }) {
			searches++
		}
	}
	assert.Greater(t, searches, 30)
}

// The rows of a tableau are true relations, at first and after each exchange.
func TestTableauRelations(t *testing.T) {
	random := rand.New(rand.NewPCG(11, 12))
	for range 300 {
		m := randomMatrix(t, random, 6)
		s := newSummand(t.Context(), whole(m, random.IntN(2) == 0), ignoreProgress)
		tab := newTableau(t.Context(), s.frame, s.frameIndex(), smallPrimes())
		for step := 0; step < 4 && !arith.IsOne(tab.index); step++ {
			for j, row := range tab.rows {
				for c := range m.Size() {
					rest := new(big.Int).Mul(tab.index, m.At(tab.outside[j], c).Num())
					for i := range row {
						rest.Sub(rest, new(big.Int).Mul(&row[i], m.At(tab.inside[i], c).Num()))
					}
					require.Zero(t, rest.Sign())
				}
			}
			out, in := tab.choose(t.Context(), random)
			tab.exchange(t.Context(), out, in)
		}
	}
}
