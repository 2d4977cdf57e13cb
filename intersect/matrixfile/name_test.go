package matrixfile

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestLatticeNames(t *testing.T) {
	for name, want := range map[string]string{
		"U":                        "0 1; 1 0",
		"A2":                       "-2 1; 1 -2",
		"A_2(-1)":                  "-2 1; 1 -2",
		"A2(3)":                    "-6 3; 3 -6",
		"A1 + A1(-2)":              "2 0; 0 -4",
		"U(-1) + A1":               "0 -1 0; -1 0 0; 0 0 -2",
		"(A1 + <3>)(-1)":           "-2 0; 0 -3",
		"<2, -1/2>":                "2 0; 0 -1/2",
		"(4) ⊕ A₁²":                "4 0 0; 0 -2 0; 0 0 -2",
		"2⟨−4⟩":                    "-4 0; 0 -4",
		"A1[2]":                    "-4",
		"D4":                       "-2 1 0 0; 1 -2 1 1; 0 1 -2 0; 0 1 0 -2",
		"A1 + [[-8,-4],[-4,-8]]":   "-2 0 0; 0 -8 -4; 0 -4 -8",
		"[[2,1],[1,2]](-1)":        "-2 -1; -1 -2",
		"[[2]]":                    "2",
		"<-100000000000000000000>": "-100000000000000000000",
		`$\mathbf{A}_{1}^{\oplus 2} \oplus \langle 6 \rangle$`:    "-2 0 0; 0 -2 0; 0 0 6",
		`A_1 \oplus \begin{pmatrix} 2 & 1 \\ 1 & 4 \end{pmatrix}`: "-2 0 0; 0 2 1; 0 1 4",
	} {
		m, _, err := ParseLattice(name)
		if assert.NoError(t, err, name) {
			assert.Equal(t, want, inline(t, m), name)
		}
	}
}

// Elimination without pivoting shows that a root lattice is negative definite,
// and its determinant tells it from the others of its rank.
func TestRootLattices(t *testing.T) {
	for name, want := range map[string]int64{"A1": 2, "A7": 8, "D2": 4, "D3": 4, "D9": 4, "E6": 3, "E7": 2, "E8": 1, "2E7 + A2^2": 36} {
		m, _, err := ParseLattice(name)
		require.NoError(t, err)
		n, det := m.Size(), big.NewRat(1, 1)
		a := make([]*big.Rat, n*n)
		for k := range a {
			a[k] = m.At(k/n, k%n)
		}
		for k := range n {
			require.Negative(t, a[k*n+k].Sign(), name)
			det.Mul(det, a[k*n+k])
			for i := k + 1; i < n; i++ {
				factor := new(big.Rat).Quo(a[i*n+k], a[k*n+k])
				for j := range n {
					a[i*n+j].Sub(a[i*n+j], new(big.Rat).Mul(factor, a[k*n+j]))
				}
			}
		}
		assert.Equal(t, big.NewRat(want, 1).String(), det.Abs(det).String(), name)
	}
}

func TestSignNote(t *testing.T) {
	for name, want := range map[string]string{"U + E8(2)": "negative definite$", `U(2) \oplus D_4(-1)^2`: "positive definite$", "U + <-2>": "^$"} {
		_, note, err := ParseLattice(name)
		require.NoError(t, err)
		assert.Regexp(t, want, note)
	}
}

func TestBadLatticeNames(t *testing.T) {
	for _, text := range []string{"", "schur", "E8.txt", "A2-matrix.csv", "U.m", "D4/gram.m", "Untitled", "fermat-5", "-2", "(1)", "a+b.txt", "x^4 + y^4", "-2 1; 1 -2", "E8(2).txt"} {
		_, _, err := ParseLattice(text)
		assert.ErrorIs(t, err, ErrNoLatticeName, text)
	}
	for name, want := range map[string]string{
		"E9": "no root lattice E9", "U + K3": `at "K3"`, "K3 + U": `at "K3 + U"`, "U +": "at the end", "E8^*": `"^*"`, "E8(0)": "twist by 0", "E8(-1": `"(-1"`,
		"U + -E8": "E8(-1)", "U - E8": `"- E8"`, "U + <2k>": `"2k"`, "0A1": "one copy", "2E8^2": `"^2"`, "U + 2[[2]]": "factor or a number of copies",
		"U + [[2,1],[0,2]]": "not symmetric", "1025E8": "8192", "(A8192^8192)^8192": "8192", "A99999999999999999999": "8192", "[[2]] + [[2]]": "⊕",
	} {
		_, _, err := ParseLattice(name)
		assert.ErrorContains(t, err, want, name)
		assert.NotErrorIs(t, err, ErrNoLatticeName, name)
	}
}
