package pipeline

import (
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/configs"
	"github.com/zariski-chambers/zariski/internal/testenv"
	"github.com/zariski-chambers/zariski/intersect"
	"github.com/zariski-chambers/zariski/intersect/matrixfile"
	"github.com/zariski-chambers/zariski/pipeline/internal/claims"
)

func open(t testing.TB, in Input, text string) *Job {
	t.Helper()
	if text != "" {
		in.Text = strings.NewReader(text)
	}
	job, err := Open(t.Context(), in)
	require.NoError(t, err)
	return job
}

// affordable keeps the claims that need no count of more than the given digits,
// and no lattice of more than the given number of lines.
func affordable(list claims.List, digits, lines int) claims.List {
	if claim := list.Find(claims.Lines); claim != nil {
		if n, _ := strconv.Atoi(claim.Stated); n > lines {
			return slices.DeleteFunc(list, func(c claims.Claim) bool { return !c.Kind.OfSurface() })
		}
	}
	total := list.Find(claims.Chambers)
	if total != nil && len(total.Stated) <= digits {
		return list
	}
	tooMany := slices.IndexFunc(list, func(c claims.Claim) bool { return c.Kind == claims.BySize && len(c.Stated) >= digits })
	var kept claims.List
	for i, c := range list {
		if c.Kind != claims.Chambers && c.Kind != claims.LargestSupport && (c.Kind != claims.BySize || tooMany < 0 || i < tooMany) {
			kept = append(kept, c)
		}
	}
	return kept
}

func isAtMost(digits string, bound int) bool {
	n, err := strconv.Atoi(digits)
	return err == nil && n <= bound
}

func verifyBuiltIn(t *testing.T, digits, lines, curves int) {
	require.Contains(t, configs.Names(), "schur")
	for _, name := range configs.Names() {
		c := open(t, Input{Path: name}, "").source
		require.NotEmpty(t, c.Name, name)
		require.NotEmpty(t, c.Citation, name)
		require.NotEmpty(t, c.Claims, name)
		for degree, list := range c.Claims {
			if stated := list.Find(claims.Curves); degree > 1 && stated != nil && !isAtMost(stated.Stated, curves) {
				continue // too many curves; the atlas holds these claims to its results
			}
			t.Run(fmt.Sprintf("%s/degree-%d", name, degree), func(t *testing.T) {
				job := open(t, Input{Path: name, CurveDegree: degree}, "")
				job.source.Claims[degree] = affordable(list, digits, lines)
				r, err := job.Verify(t.Context(), Options{Budget: Unlimited})
				require.NoError(t, err)
				require.NotEmpty(t, r.Claims)
				require.Len(t, r.Claims, len(job.source.ClaimsAt(degree)))
				for _, o := range r.Claims {
					assert.Equal(t, Confirmed, o.Verdict, o.Place)
					assert.Equal(t, o.Stated, o.Computed, o.Place)
				}
			})
		}
	}
}

func TestBuiltInClaims(t *testing.T) { verifyBuiltIn(t, 9, 256, 300) }

func TestSlowBuiltInClaims(t *testing.T) {
	testenv.Long(t)
	verifyBuiltIn(t, 13, 1600, 32_000)
}

func TestSchurMatrixIsThePapers(t *testing.T) {
	var written [2]strings.Builder
	for k, job := range []*Job{open(t, Input{Path: "schur"}, ""), open(t, Input{}, testenv.SchurMatrix(t))} {
		m, err := job.Matrix(t.Context())
		require.NoError(t, err)
		require.NoError(t, matrixfile.Write(&written[k], m, "plain"))
	}
	assert.Equal(t, written[1].String(), written[0].String())
}

func TestVerifyComputesOnlyWhatItNeeds(t *testing.T) {
	for text, want := range map[string][2]bool{ // the matrix, the whole lattice
		"lines: 27":       {false, false},
		"rank: 7":         {true, false},
		"chambers: 2764":  {true, false},
		"discriminant: 1": {true, true},
	} {
		job := open(t, Input{}, "phi: x^3 + y^3\nclaims:\n  "+text)
		r, err := job.Verify(t.Context(), Options{})
		require.NoError(t, err)
		assert.Equal(t, Confirmed, r.Claims[0].Verdict, text)
		assert.Equal(t, want, [2]bool{job.matrix != nil, job.lattice != nil}, text)
	}
}

func TestConfigEncodings(t *testing.T) {
	const text = "name: Würfel\r\nphi: x³ − y³\r\nclaims:\r\n  lines: 27\r\n"
	utf16 := []byte{0xff, 0xfe}
	for _, r := range text {
		utf16 = append(utf16, byte(r), byte(r>>8))
	}
	for _, data := range []string{text, "\ufeff" + text, string(utf16)} {
		job := open(t, Input{}, data)
		assert.Equal(t, "Würfel", job.Subject().Name)
		assert.Equal(t, 3, job.Subject().Degree)
	}
}

func TestAGuessedCodePageIsNoted(t *testing.T) {
	var log strings.Builder
	job, err := Open(t.Context(), Input{Text: strings.NewReader("name: W\xfcrfel\nmatrix: [[-2]]"), Note: func(note string) { log.WriteString(note) }})
	require.NoError(t, err)
	assert.Equal(t, "Würfel", job.Subject().Name)
	assert.Contains(t, log.String(), "Windows-1252")
}

// Roots alone give monic forms. Beside a form, they only fix the order.
func TestRootsAndForms(t *testing.T) {
	for text, want := range map[string]string{
		"roots: [0, 1, -1]":                                    "x0^3 - x0*x1^2 = x2^3 - x2*x3^2",
		"roots: [0, 1, -1]\nphi: 2x^3 - 2xy^2":                 "2*x0^3 - 2*x0*x1^2 = 2*x2^3 - 2*x2*x3^2",
		"psi_roots: [0, 1, -1]\nphi: x^3 + y^3":                "x0^3 + x1^3 = x2^3 - x2*x3^2",
		"phi_roots: [0, 1, -1]\npsi: x^3 + y^3":                "x0^3 - x0*x1^2 = x2^3 + x3^3",
		"roots: [0, 1, -1]\nequation: a^3 - ab^2 = cd^2 - c^3": "x0^3 - x0*x1^2 = -x2^3 + x2*x3^2",
	} {
		job := open(t, Input{}, text)
		set, err := job.Lines(t.Context())
		require.NoError(t, err, text)
		sides, _ := set.Sides()
		phi, psi := sides.Phi, sides.Psi
		assert.Equal(t, want, phi.Format("x0", "x1")+" = "+psi.Format("x2", "x3"), text)
	}
}

// BenchmarkRunSchur measures the whole of "zariski run schur".
func BenchmarkRunSchur(b *testing.B) {
	b.ReportAllocs()
	for b.Loop() {
		r, err := open(b, Input{Path: "schur"}, "").Run(b.Context(), Options{})
		require.NoError(b, err)
		require.Len(b, r.Claims, r.Tally(Confirmed))
	}
}

func TestConfigsInTheManualHold(t *testing.T) {
	page, err := os.ReadFile("../docs/config.md")
	require.NoError(t, err)
	examples := strings.Split(string(page), "```yaml\n")[1:]
	require.NotEmpty(t, examples)
	for _, example := range examples {
		text, _, _ := strings.Cut(example, "```")
		r, err := open(t, Input{}, text).Verify(t.Context(), Options{})
		require.NoError(t, err, text)
		assert.Len(t, r.Claims, r.Tally(Confirmed), text)
	}
}

func TestREADMEShowsTheExample(t *testing.T) {
	readme, err := os.ReadFile("../README.md")
	require.NoError(t, err)
	example, err := os.ReadFile("example_test.go")
	require.NoError(t, err)
	_, body, _ := strings.Cut(string(example), "func Example() {")
	body, _, _ = strings.Cut(body, "\n}\n")
	assert.Contains(t, string(readme), "```go"+strings.ReplaceAll(body, "\n\t", "\n")+"\n```")
}

func TestStagesAreReportedInOrder(t *testing.T) {
	var stages []string
	job := open(t, Input{Phi: "x^3 + y^3", Progress: func(p Progress) { stages = append(stages, p.Stage) }}, "")
	_, err := job.Run(t.Context(), Options{})
	require.NoError(t, err)
	assert.Equal(t, []string{"finding the lines", "", "intersecting the lines", "", "computing the lattice", "", "counting", ""}, slices.Compact(stages))
}

func TestErrorsNameTheFieldsOfTheInput(t *testing.T) {
	m, err := intersect.FromInts([][]int64{{-2}}, nil)
	require.NoError(t, err)
	for want, in := range map[string]Input{
		"Input.Phi: ":                         {Phi: "x^3 +"},
		"Input.Psi needs Input.Phi":           {Psi: "x^3 + y^3"},
		"two inputs: Input.Matrix":            {Matrix: m, Path: "schur"},
		"Input.SelfIntersection applies only": {Matrix: m, SelfIntersection: "-2"},
		"Input.Select: there is no curve 2":   {Matrix: m, Select: "2"},
	} {
		job, err := Open(t.Context(), in)
		if err == nil {
			_, err = job.Matrix(t.Context())
		}
		assert.ErrorContains(t, err, want)
	}
}

func TestOnlyTheKeyAssertsGeneration(t *testing.T) {
	const fermat = "phi: x^4 + y^4\n"
	assert.True(t, open(t, Input{}, fermat+"lines_generate: Mizukami").Subject().AssertsGeneration)
	assert.False(t, open(t, Input{}, fermat+"# no lines_generate here").Subject().AssertsGeneration)
}
