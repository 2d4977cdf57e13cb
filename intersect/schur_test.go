package intersect

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/cyclotomic"
	"github.com/zariski-chambers/zariski/internal/testenv"
	"github.com/zariski-chambers/zariski/lines"
)

// The notation, the table of factors and the formulas in this file are those of
// Bauer and Schmitz, Section 2, with ξ = ζ_3 and η = √3/3.

func xi(k int) cyclotomic.Number   { return cyclotomic.RootOfUnity(3, k) }
func iPow(m int) cyclotomic.Number { return cyclotomic.RootOfUnity(4, m) }
func n(k int64) cyclotomic.Number  { return cyclotomic.Int(k) }

var eta = cyclotomic.RootOfUnity(12, 1).Add(cyclotomic.RootOfUnity(12, -1)).Mul(third())

func third() cyclotomic.Number {
	x, _ := n(3).Inv()
	return x
}

// tableOne returns λ_m for Z^k·T_j.
func tableOne(k, j, m int) cyclotomic.Number {
	if j == 1 {
		return iPow(m).Mul(xi(2 * k))
	}
	return iPow(m).Mul(xi(2 * k)).Mul(eta)
}

// schurSurface names the roots and the Z^k·T_j, and may state each λ_0.
func schurSurface(t testing.TB, stated bool) lines.Surface {
	t.Helper()
	s := surface(t, "x(x^3-y^3)", "")
	s.PhiRoots = []lines.Root{{}, {Value: xi(0)}, {Value: xi(1)}, {Value: xi(2)}}
	for k := range 3 {
		var block []lines.Representative
		for j := 1; j <= 4; j++ {
			r := lines.Representative{Name: fmt.Sprintf("Z%dT%d", k, j), Matrix: [2][2]cyclotomic.Number{{xi(k), {}}, {{}, n(1)}}}
			if j > 1 {
				r.Matrix = [2][2]cyclotomic.Number{{xi(k).Neg(), xi(k + j - 1)}, {n(2).Mul(xi(1 - j)), n(1)}}
			}
			if stated {
				r.Lambda = tableOne(k, j, 0)
			}
			block = append(block, r)
		}
		s.Group = append(s.Group, block)
	}
	return s
}

func secondType(index int) (k, j, m int) { return index/16 - 1, index%4 + 1, index / 4 % 4 }

func TestSchurFactorsAreThoseOfTableOne(t *testing.T) {
	stated, _ := matrixOf(t, schurSurface(t, true), false)
	solved, _ := matrixOf(t, schurSurface(t, false), false)
	for index := 16; index < 64; index++ {
		k, j, m := secondType(index)
		require.Equal(t, fmt.Sprintf("Z%dT%d_%d", k, j, m), stated.Label(index))
		lambda, _ := stated.Lambda(index)
		require.True(t, lambda.Equal(tableOne(k, j, m)))
		// Solved for, the four factors are the same up to their numbering.
		lambda, _ = solved.Lambda(index)
		require.True(t, lambda.Pow(4).Equal(tableOne(k, j, m).Pow(4)))
	}
}

// closedFormula returns the case that applies to the lines a < b, and a number
// that vanishes exactly if they meet.
func closedFormula(a, b int) (string, cyclotomic.Number) {
	s, t := a/4+1, a%4+1
	unless := func(meet bool) cyclotomic.Number {
		if meet {
			return n(0)
		}
		return n(1)
	}
	if b < 16 {
		return "first", unless(s == b/4+1 || t == b%4+1)
	}
	if a >= 16 {
		return secondFormula(a, b)
	}
	switch k, j, _ := secondType(b); {
	case j != 1 && s != 1 && t != 1:
		return "mixed", xi(j).Sub(xi(2*k + t - 1)).Sub(xi(s - 1)).Sub(n(2).Mul(xi(s + t + 2*k - j - 2)))
	case j != 1 && t != 1:
		return "mixed, s = 1", unless((t+2*k-j-1)%3 == 0)
	case j != 1 && s != 1:
		return "mixed, t = 1", unless((s-1-j)%3 == 0)
	case j == 1 && s != 1 && t != 1:
		return "mixed, j = 1", unless((s+k-t)%3 == 0)
	default:
		return "mixed, else", unless(s == 1 && t == 1 && j == 1)
	}
}

func secondFormula(a, b int) (string, cyclotomic.Number) {
	k, j, m := secondType(a)
	k2, j2, m2 := secondType(b)
	switch u := iPow(m2 - m); {
	case j != 1 && j2 != 1:
		return "second", cyclotomic.Dot(
			[]cyclotomic.Number{u.Sub(n(3)), u.Mul(n(1).Sub(n(3).Mul(u))), n(2).Mul(u)},
			[]cyclotomic.Number{xi(2 * k), xi(2 * k2), xi(2*k - j + j2).Add(xi(2*k2 - j2 + j))})
	case j != 1:
		return secondFormula(b, a)
	case j2 != 1:
		return "second, j = 1", cyclotomic.Dot(
			[]cyclotomic.Number{iPow(2 * m), iPow(m + m2).Mul(eta).Neg(), iPow(m + m2).Mul(eta), n(-3).Mul(iPow(2 * m2)).Mul(eta).Mul(eta)},
			[]cyclotomic.Number{xi(2 * k), xi(2 * k2), xi(2 * k), xi(2 * k2)})
	}
	return "second, j = j' = 1", n(int64(m - m2))
}

func TestSchurMatrixFollowsTheClosedFormulas(t *testing.T) {
	for _, certified := range []bool{false, true} {
		_, m := matrixOf(t, schurSurface(t, true), certified)
		cases := map[string]bool{}
		for b := range 64 {
			require.Equal(t, "-2", m.At(b, b).RatString())
			for a := range b {
				name, value := closedFormula(a, b)
				cases[name] = true
				require.Equal(t, value.IsZero(), m.At(a, b).Sign() > 0, "%s and %s (%s)", m.Label(a), m.Label(b), name)
			}
		}
		require.Len(t, cases, 9)
	}
}

func TestSchurMatrixEqualsTheReference(t *testing.T) {
	entries := strings.Fields(testenv.SchurMatrix(t))
	require.Len(t, entries, 64*64)
	_, m := matrixOf(t, schurSurface(t, true), false)
	for k, entry := range entries {
		require.Equal(t, entry, m.At(k/64, k%64).RatString(), "row %d, column %d", k/64+1, k%64+1)
	}
}
