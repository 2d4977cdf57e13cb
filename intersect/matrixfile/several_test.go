package matrixfile

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const firstTable, secondTable = "-2 1\n1 -2\n", "-2 2\n2 -2\n"

func TestListsGiveEachMember(t *testing.T) {
	const a, b = "-2 1; 1 -2", "-2 2; 2 -2"
	for text, want := range map[string][]string{
		firstTable + "\n" + secondTable:                     {"1  " + a, "4  " + b},
		firstTable + " \n\n-1 0 1\n0 -1 1/2\n1 1/2 -1\n":    {"1  " + a, "5  -1 0 1; 0 -1 1/2; 1 1/2 -1"},
		"A:\n" + firstTable + "\nB:\n" + secondTable:        {"2 A " + a, "6 B " + b},
		"Case 1\n" + firstTable + "Case 2\n" + secondTable:  {"2 Case 1 " + a, "5 Case 2 " + b},
		"# all\n# A\n" + firstTable + "# B\n" + secondTable: {"3 A " + a, "6 B " + b},
		firstTable + "a remark\n\n" + secondTable:           {"1  " + a, "5  " + b},
		"[-2  1]\n[ 1 -2]\n\n[-2  2]\n[ 2 -2]\n":            {"1  " + a, "4  " + b},
		"-2,1\n1,-2\n\n-2,2\n2,-2\n":                        {"1  " + a, "4  " + b},
		"U\n\n# the next\nA2\n":                             {"1 U 0 1; 1 0", "4 A2 " + a},
		"A2(-1)\nA1(-1)^2\nU\n":                             nil,
		"A_\nBg\n":                                          {"1 A_ " + a, "2 Bg -2 1 0; 1 -2 1; 0 1 -2"},
	} {
		var options ReadOptions
		if strings.HasPrefix(text, "A_") {
			options.SelfIntersection = big.NewRat(-2, 1)
		}
		all, err := ParseAll(t.Context(), text, options)
		require.NoError(t, err, text)
		require.Greater(t, len(all), 1, text)
		var got []string
		for _, f := range all {
			require.NoError(t, f.Err, text)
			require.ErrorIs(t, f.Choice, ErrVariable, text)
			got = append(got, fmt.Sprintf("%d %s %s", f.Line, f.Name, inline(t, f.Matrix)))
			for _, options.Variable = range []string{strconv.Itoa(f.Line), f.Name} {
				if options.Variable != "" {
					m, _, err := Parse(t.Context(), text, options)
					require.NoError(t, err, text)
					assert.Equal(t, inline(t, f.Matrix), inline(t, m), text)
				}
			}
		}
		if options.Variable = ""; want != nil {
			assert.Equal(t, want, got, text)
		}
		for how, save := range savings {
			again, err := ParseAll(t.Context(), save(text), options)
			require.NoError(t, err, how)
			assert.Len(t, again, len(all), how)
		}
	}
}

func TestDoubtfulListsAreNotSplit(t *testing.T) {
	for why, text := range map[string]string{
		"wrapped by MATLAB":  "Columns 1 through 2\n\n" + firstTable + "\nColumns 3 through 4\n\n" + secondTable,
		"wrapped by R":       " [,1] [,2]\n[1,] -2 1\n[2,] 1 -2\n\n [,3] [,4]\n[1,] 0 1\n[2,] 1 0\n",
		"wrapped, labelled":  "a b\n" + firstTable + "\nc d\n" + secondTable,
		"double-spaced":      "[-2 1]\n\n[1 -2]\n\n[-2 2]\n\n[2 -2]\n",
		"not symmetric":      firstTable + "\n-2 1\n2 -2\n",
		"cut off":            firstTable + "\n-2 1 0\n1 -2 1\n",
		"a triangle":         firstTable + "\n-2\n1 -2\n",
		"one entry":          firstTable + "\n-2\n",
		"edges":              "1 2\n2 1\n\n3 4\n4 5\n",
		"an operator":        firstTable + "+\n" + secondTable,
		"a factor":           "All scaled by 3\n\n" + firstTable + "\n" + secondTable,
		"a basis":            "Basis:\n1 0\n0 1\n\nGram:\n" + secondTable,
		"captions below":     firstTable + "A\n\n" + secondTable + "E8\n",
		"two signs":          "U + E8(-1)\nU + A2\n",
		"numbered names":     "1 E8\n2 E7\n",
		"a sum in words":     firstTable + "plus\n" + secondTable,
		"a definition":       "A2 = U + E8\nL = U + A2\n",
		"a twist or number":  "U + E8\n(2)\n",
		"polynomials":        "A1^3+A2^3+A3^3+A4^3\nA1^3+A2^3+A3^3+2*A4^3\n",
		"not all are names":  "U + E8\nU + F4\n",
		"too many to hold":   strings.Repeat("U\n", maxMembers+1),
		"graphs of no value": "A_\nBg\n",
	} {
		all, _ := ParseAll(t.Context(), text, ReadOptions{})
		assert.Less(t, len(all), 2, why)
		for _, variable := range []string{"", "1"} {
			_, _, err := Parse(t.Context(), text, ReadOptions{Variable: variable})
			assert.Error(t, err, why)
		}
	}
}

func TestBlankLinesInOneMatrixOrGraphPartNothing(t *testing.T) {
	for text, size := range map[string]int{
		"-2 1 0 0\n1 -2 0 0\n\n0 0 -2 1\n0 0 1 -2\n": 4,
		"1 2\n2 3\n\n3 4\n4 5\n":                     5,
		"0 1\n1 0\n\n0 2\n2 0\n":                     3,
		"A2 +\nA1\n":                                 3,
	} {
		m, _, err := Parse(t.Context(), text, ReadOptions{SelfIntersection: big.NewRat(-2, 1)})
		require.NoError(t, err, text)
		assert.Equal(t, size, m.Size(), text)
	}
}
