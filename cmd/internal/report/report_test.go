package report

import (
	"encoding/csv"
	"encoding/json"
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/zariski-chambers/zariski/count"
	"github.com/zariski-chambers/zariski/intersect"
	"github.com/zariski-chambers/zariski/intersect/lattice"
	"github.com/zariski-chambers/zariski/pipeline"
)

func TestAnEstimateIsMarkedInEveryFormat(t *testing.T) {
	about := func(value, standardError float64, reliable bool) count.Approximation {
		return count.Approximation{Value: big.NewFloat(value), StandardError: big.NewFloat(standardError), Reliable: reliable}
	}
	r := &Report{Results: pipeline.Results{Counts: &pipeline.Counts{
		Result:      count.Result{BySize: []*big.Int{big.NewInt(1), big.NewInt(70)}},
		LowerBounds: []*big.Int{big.NewInt(6), big.NewInt(40), big.NewInt(1)}, Caveats: []string{"Take care."},
		Estimate: &pipeline.Estimate{Total: about(2501, 30, true),
			Further: []count.Approximation{about(2400, 20, true), about(30, 15, false)}},
	}}}
	for format, wanted := range map[string][]string{
		Text:  {"incomplete", "about 2.501e+03 ± 3.0e+01", " 70\n", "≈ 2.400e+03 ± 2.0e+01", "unreliable ≈ 3.00e+01 ± 1.5e+01; ≥ 40", "at least 118 chambers"},
		JSON:  {`"complete": false`, `"lower_bound": "118"`, `{"size": 4, "at_least": "1"}`, `"by_size": ["1", "70"]`, `"estimate": 2.501e+03`, `{"size": 3, "estimate": 3.00e+01, "standard_error": 1.5e+01, "reliable": false}`},
		CSV:   {"1,70\n", "2,about 2.400e+03 +/- 2.0e+01\n", "(unreliable); at least 40\n4,at least 1\nproved,at least 118\n", "\nestimate,about 2.501e+03"},
		LaTeX: {`2 & $\approx 2.400\cdot 10^{3} \pm 2.0\cdot 10^{1}$`, "(unreliable)", "estimate &", `4 & $\geq 1$`},
	} {
		data, err := r.Bytes(format)
		require.NoError(t, err)
		for _, want := range wanted {
			assert.Contains(t, string(data), want, format)
		}
		assert.Contains(t, string(data), "Take care.", format)
		assert.NotRegexp(t, `total|"chambers"|(?m)^chambers`, string(data), format)
	}
	svg, err := SizesFigure(pipeline.Subject{}, r.Counts, "", "svg")
	require.NoError(t, err)
	for _, want := range []string{"Take care.", "95% interval", "proved lower bound"} {
		assert.Contains(t, string(svg), want)
	}
}

func TestSpreadKeepsTheValue(t *testing.T) {
	text := rapid.StringOf(rapid.RuneFrom([]rune("a\\\"{}[],:\n\x1b")))
	rapid.Check(t, func(t *rapid.T) {
		compact, err := json.Marshal(rapid.MapOf(text, rapid.SliceOf(rapid.SliceOf(text))).Draw(t, "value"))
		require.NoError(t, err)
		require.JSONEq(t, string(compact), string(spread(compact)))
	})
}

func TestLargeEntriesAreStringsInJSON(t *testing.T) {
	m, err := intersect.New([][]*big.Rat{{big.NewRat(-1, 2), big.NewRat(1, 1)}, {big.NewRat(1, 1), big.NewRat(-(1<<53)-1, 1)}}, nil)
	require.NoError(t, err)
	r := new(Report)
	require.NoError(t, r.SetMatrix(t.Context(), m))
	data, err := r.Bytes(JSON)
	require.NoError(t, err)
	assert.JSONEq(t, `{"version": 1, "all_negative_curves": false, "infinitely_many_curves": false, "labels": ["C1", "C2"],
		"matrix": [["-1/2", 1], [1, "-9007199254740993"]]}`, string(data))
}

func TestCombination(t *testing.T) {
	variables := []string{"a", "b", "c"}
	assert.Equal(t, "0", combination([]string{"0", "0"}, variables))
	assert.Equal(t, "-a + c", combination([]string{"-1", "0", "1"}, variables))
	assert.Equal(t, "1/2*a + (-1 - E(3))*b - 2*E(3)*c", combination([]string{"1/2", "-1 - E(3)", "-2*E(3)"}, variables))
}

func TestListingCellsAreNoFormulas(t *testing.T) {
	l := Listing{Lines: []Line{{Label: "L", Type: 2, Coefficients: [2][4]string{{"-1", "-E(3)", "0", "0.5"}}, Gamma: &[2][2]string{}}}}
	rows, err := csv.NewReader(strings.NewReader(csvTables(l.tables(CSV)))).ReadAll()
	require.NoError(t, err)
	assert.Equal(t, []string{"L", "2", "-1", "'-E(3)", "0", "0.5"}, rows[1][:6])
}

func TestLaTeXIntegers(t *testing.T) {
	for x, want := range map[int64]string{-48: `$-48$`, 6521: `$6521$`, -33645: `$-33\,645$`, 8260383569: `$8\,260\,383\,569$`} {
		assert.Equal(t, want, style(LaTeX).integer(big.NewInt(x)))
	}
}

func TestGroupsAndDiscriminantsAreWrittenForMathematicians(t *testing.T) {
	assert.Equal(t, "(Z/5)^4 ⊕ Z/15", groupText("5^4 15"))
	assert.Equal(t, "trivial", groupText("trivial"))
	assert.Equal(t, `$(\mathbf{Z}/5)^{14} \oplus \mathbf{Z}/15$`, groupLaTeX("5^14 15"))
	for want, orders := range map[string][]int64{
		"-48":                {4, 12},
		"-10007":             {10007},
		"-421875 = -3^3·5^6": {5, 5, 5, 15, 15, 15},
		"-4294967311^2·8589934609 (factors above 2^32 may be composite)":    {4294967311, 4294967311, 8589934609},
		"-8590983182 = -2·4295491591 (factors above 2^32 may be composite)": {2 * 65537 * 65543},
	} {
		l := &lattice.Lattice{Discriminant: big.NewInt(-1)}
		for _, order := range orders {
			l.DiscriminantGroup = append(l.DiscriminantGroup, big.NewInt(order))
			l.Discriminant.Mul(l.Discriminant, big.NewInt(order))
		}
		assert.Equal(t, want, discriminantText(l))
	}
}
