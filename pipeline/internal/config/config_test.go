package config

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/configs"
	"github.com/zariski-chambers/zariski/pipeline/internal/claims"
)

const quartic = "phi: x^4 + y^4\n"

func stated(list claims.List) string {
	var words []string
	for _, c := range list {
		name := string(c.Kind)
		if c.Kind == claims.BySize {
			name += fmt.Sprintf("[%d]", c.Size)
		}
		words = append(words, name+"="+c.Stated)
	}
	return strings.Join(words, "; ")
}

func TestClaimsAsPeopleTypeThem(t *testing.T) {
	for text, want := range map[string]string{
		"chambers: 8260383569":                     "chambers=8260383569",
		"chambers: '8260383569'":                   "chambers=8260383569",
		"chambers: 8 260 383 569":                  "chambers=8260383569",
		"chambers: 8\u202f260\u202f383\u202f569":   "chambers=8260383569",
		"chambers: 8,260,383,569":                  "chambers=8260383569",
		"chambers: 8_260_383_569":                  "chambers=8260383569",
		`chambers: 8\,260\,383\,569`:               "chambers=8260383569",
		"chambers: 123456789012345678901234567891": "chambers=123456789012345678901234567891",
		"discriminant: −48":                        "discriminant=-48",
		"discriminant: -48.0":                      "discriminant=-48",
		"discriminant: −2^4·3":                     "discriminant=-48",
		"discriminant: -2**4 * 3":                  "discriminant=-48",
		"signature: [1, 19]":                       "signature=(1, 19)",
		"signature: (1,19)":                        "signature=(1, 19)",
		"discriminant_group: [12, 4]":              "discriminant_group=4 12",
		"discriminant_group: 3 4^2":                "discriminant_group=4 12",
		"discriminant_group: []":                   "discriminant_group=trivial",
		"parity: Even":                             "parity=even",
		"by_size: [1, 64]":                         "by_size[0]=1; by_size[1]=64",
		"by_size: {19: 1 728}":                     "by_size[19]=1728",
		"basis: [A, B]":                            "basis=Z-basis of 2",
	} {
		c, err := Parse(t.Context(), "f", quartic+"claims:\n  "+text)
		require.NoError(t, err, text)
		assert.Equal(t, want, stated(c.ClaimsAt(1)), text)
	}
}

func TestRefusals(t *testing.T) {
	claim := quartic + "claims:\n  "
	for text, want := range map[string]string{
		"":                                         "f: the config is empty",
		"# only a comment":                         "f: the config is empty",
		"- 1":                                      "f:1:1: expected lines",
		"name: nothing":                            "f:1:1: the config describes no surface",
		"phii: x":                                  `f:1:1: unknown key "phii"; did you mean "phi"?`,
		quartic + "rank: 20":                       `f:2:1: unknown key "rank"; it belongs under "claims"`,
		quartic + quartic:                          `f:2:1: the key "phi" is repeated; it is also on line 1`,
		quartic + "---\n" + quartic:                "f:3:1: a second YAML document",
		quartic + "psi:":                           "f:2:5: psi: the value is missing",
		quartic + "psi: [x]":                       "f:2:6: psi: expected a single value",
		quartic + "psi: !run x":                    `f:2:6: psi: unknown tag "!run"`,
		quartic + "version: 2\nnew: 1":             `f:2:10: version: this program reads configs of version 1, not "2"`,
		quartic + "equation: x":                    "f:2:11: equation: cannot be given together with phi (line 1)",
		quartic + "matrix: [[1]]":                  "f:2:9: matrix: cannot be given together with phi",
		quartic + "budget: soon":                   `f:2:9: budget: "soon" is not a time`,
		quartic + "curve_degree: 0":                "f:2:15: curve_degree: 0 is not between",
		quartic + "lines_generate: false":          "f:2:17: lines_generate: give the source",
		quartic + "lines_generate: yes":            "f:2:17: lines_generate: give the source",
		quartic + "representatives: [[[1, 0]]]":    "f:2:19: representatives: expected a 2×2 matrix",
		quartic + "claims:\n\trank: 1\n  lines: 2": "f:3: not valid YAML",
		quartic + "claims: &a {rank: *a}":          "an alias refers to a value that contains it",
		claim + "chamber: 1":                       `f:3:3: claims: unknown key "chamber"; did you mean "chambers"?`,
		claim + "rank:":                            "f:3:8: claims.rank: the value is missing",
		claim + "rank: 020":                        `"020" is not an exact integer`,
		claim + "chambers: 1.7e14":                 `f:3:13: claims.chambers: "1.7e14" is not an exact integer`,
		claim + "chambers: 65.000":                 "is not an exact integer",
		claim + "chambers: 65 21":                  "is not an exact integer",
		claim + "chambers: 9^999999999":            "more than the limit",
		claim + "chambers: 9^9^9":                  "is not an exact integer",
		claim + "by_size: [1, 64, 2,016]":          `f:3:22: claims.by_size: "016"`,
		claim + "by_size: []":                      "no size is given",
		claim + "signature: [1, 19, 0]":            "f:3:14: claims.signature: expected",
		claim + "discriminant_group: 2^999999999":  "too large",
		claim + "discriminant_group: [0]":          "not the order of a cyclic group",
		claim + "basis: [A, A]":                    `f:3:14: claims.basis: the curve "A" is named twice`,
		"matrix: [[-2]]\nclaims: {by_curve_degree: {2: {rank: 1}}}": "need the equation of a quartic",
		claim + "transcendental: [2, 3, 2]":                         "expected a positive definite form",
		claim + "transcendental: [[2, 1], [0, 2]]":                  "expected a positive definite form",
		claim + "generates: perhaps":                                "expected true or false",
		claim + "isometric: [[1/2]]":                                "integer entries",
		"matrix: [[-2, 1], [1]]":                                    "f:1:19: matrix: row 2 has 1 entries, but the matrix has 2 rows",
		"matrix: [[-2, 1], [0, -2]]":                                "not symmetric: row 1, column 2",
		"matrix: [[-2, x], [0, -2]]":                                `f:1:15: matrix: row 1, column 2: "x" is not an integer`,
		"matrix: [[1e999999999]]":                                   "is not an integer",
		"matrix: [[-0.333]]":                                        "may be rounded",
		"matrix: [[1/0]]":                                           "is not an integer",
		"matrix: []":                                                "empty",
		"matrix: [[-2]]\nlabels: [A, B]":                            "f:2:9: labels: 2 labels for 1 curves",
		"matrix: [[-2]]\nclaims: {lines: 1}":                        "claims.lines: this claim needs the equation",
		"classes: [[1]]":                                            "needs the key gram",
		"gram: [[1]]\nclasses: [[1, 2]]":                            "f:2:11: classes: row 1 has 2 entries, but the Gram matrix has 1 rows",
		"del_pezzo: 9":                                              "9 is not between 1 and 8",
	} {
		_, err := Parse(t.Context(), "f", text)
		assert.ErrorContains(t, err, want, text)
	}
}

func TestValuesOfParameters(t *testing.T) {
	c, err := Parse(t.Context(), "c.yaml", quartic+"set: {t: -2/27, mu: 1.50}")
	require.NoError(t, err)
	assert.Equal(t, map[string]string{"t": "-2/27", "mu": "1.50"}, c.Set)
	for text, want := range map[string]string{
		"set: t=1": "as in {t: 3/2}", "set: {t: [0, 1]}": "a single value", "set: {t: 1, t: 2}": "is repeated",
		"set: {t: 0,1}": "the value is missing",
	} {
		_, err := Parse(t.Context(), "c.yaml", quartic+text)
		assert.ErrorContains(t, err, want, text)
	}
}

func TestAliases(t *testing.T) {
	c, err := Parse(t.Context(), "f", "phi: &f x^3 + y^3\npsi: *f\n---\n")
	require.NoError(t, err)
	assert.Equal(t, "x^3 + y^3", c.Psi.Value)

	bomb := "a0: &a0 [x, x, x, x, x, x, x, x, x]\n"
	for i := 1; i < 40; i++ {
		bomb += fmt.Sprintf("a%d: &a%d [%s]\n", i, i, strings.Repeat(fmt.Sprintf("*a%d, ", i-1), 9))
	}
	_, err = Parse(t.Context(), "f", bomb+"matrix: *a39")
	assert.ErrorContains(t, err, "aliases here expand")
	_, err = Parse(t.Context(), "f", "phi: "+strings.Repeat("[", 100_000))
	assert.ErrorContains(t, err, "depth")
	_, err = Parse(t.Context(), "f", quartic+strings.Repeat("\n", MaxBytes))
	assert.ErrorContains(t, err, "at most")
}

func TestClaimsBelongToOneDegree(t *testing.T) {
	const text = quartic + "lines_generate: a theorem\nclaims:\n  lines: 48\n  chambers: 5\n  by_curve_degree: {2: {chambers: 7}}\n"
	c, err := Parse(t.Context(), "f", text)
	require.NoError(t, err)
	assert.Equal(t, "lines=48; chambers=5", stated(c.ClaimsAt(1)))
	assert.Equal(t, "lines=48; chambers=7", stated(c.ClaimsAt(2)))
	assert.Equal(t, "lines=48", stated(c.ClaimsAt(3)))

	c, err = Parse(t.Context(), "f", text+"curve_degree: 3")
	require.NoError(t, err)
	assert.Equal(t, "lines=48", stated(c.ClaimsAt(1)))
	assert.Equal(t, "lines=48; chambers=5", stated(c.ClaimsAt(3)))

	_, err = Parse(t.Context(), "f", text+"curve_degree: 2")
	assert.ErrorContains(t, err, "degree 2 has two sets of claims")
}

func TestWaysToGiveAMatrix(t *testing.T) {
	for _, text := range []string{
		"matrix: [[-2, 1], [1, -1]]\nlabels: [A, B]",
		"matrix:\n\u00a0 - [−2.0, 2/2]\n  - [1, '-1']\nlabels:\u00a0[A, B]",
		"```yaml\nname:\nmatrix:\n\t- [-2, 1]\n\t- [1, -1]\nlabels: [A, B]\n```\n",
		"labels: [A, B]\nmatrix: |\n  -2 1\n  1 -1\n",
		"gram: [[-1, 0], [0, -1]]\nclasses: {A: [1, -1], B: [0, 1]}",
		"gram: [[-4, 0], [0, -1]]\nclasses: [[1/2, -1], [0, 1]]\nlabels: [A, B]",
	} {
		c, err := Parse(t.Context(), "f", text)
		require.NoError(t, err, text)
		assert.Equal(t, []string{"A", "B"}, c.Given.Curves.Labels(), text)
		assert.Equal(t, "-2/1 1/1 -1/1", fmt.Sprint(c.Given.Curves.At(0, 0), c.Given.Curves.At(0, 1), c.Given.Curves.At(1, 1)), text)
		assert.True(t, Is("-", text), text)
	}
}

func TestIs(t *testing.T) {
	for text, want := range map[string]bool{
		quartic:                                  true,
		"# a comment\n---\nphii: x^4":            true,
		"matrix: [[-2]]\nclaim:\n  rank: 1":      true,
		"matrix:\n  - [-2]":                      true,
		`{"phi": "x^4 + y^4"}`:                   true,
		`{matrix: [[-2]], claims: {curves: 1}}`:  true,
		`{"curves": 1, "claims": [], "phi": ""}`: false,
		`{"matrix": [[-2]]}`:                     false,
		"{{-2, 1}, {1, -2}}":                     false,
		"matrix:\n-2 1\n1 -2":                    false,
		"Title: two curves\nA: -2 1\nB: 1 -2":    false,
		"Equation: x^3 + y^3\n-2 1\n1 -2":        false,
		"matrix:\n-2 1\n1 -2\nclaims: {rank: 2}": true,
		"phi := [[-2]];":                         false,

		"Equation: x^4\n```json\n{\"gram\": [[-2]]}\n```":        false,
		"Classes: C\n\\[ \\begin{pmatrix} -2 \\end{pmatrix} \\]": false,
		"/*\nEquation: x^4\n*/\nG := Matrix(1, 1, [-2]);":        false,
		"phi: x^4 + y^4\npsi = x^4 - y^4":                        true,
		"G = matrix([[-2]])\nclaims: {rank: 1}":                  true,
	} {
		assert.Equal(t, want, Is("-", text), text)
	}
}

func FuzzParse(f *testing.F) {
	for _, name := range []string{"schur", "six-points", "fermat-6", "delpezzo-2"} {
		text, _ := configs.Text(name)
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		c, err := Parse(t.Context(), "f", text)
		if err != nil {
			require.True(t, strings.HasPrefix(err.Error(), "f:"), "the error does not name the file: %v", err)
			return
		}
		hasForms := c.Phi.Value != "" || c.Equation.Value != "" || c.PhiRoots != nil
		require.NotEqual(t, hasForms, c.Given != nil, "a config has either forms or a matrix")
	})
}
