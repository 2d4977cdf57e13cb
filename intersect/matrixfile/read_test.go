package matrixfile

import (
	"bytes"
	"context"
	"errors"
	"math"
	"math/big"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/syntax"
	"github.com/zariski-chambers/zariski/internal/testenv"
	"github.com/zariski-chambers/zariski/intersect"
	"github.com/zariski-chambers/zariski/intersect/matrixfile/internal/numeral"
)

func read(text string) (*intersect.Matrix, error) {
	return Read(strings.NewReader(text), ReadOptions{})
}

func written(t testing.TB, m *intersect.Matrix, format string) string {
	t.Helper()
	var b bytes.Buffer
	require.NoError(t, Write(&b, m, format))
	return b.String()
}

// inline returns a matrix as "-2 1; 1 -2".
func inline(t testing.TB, m *intersect.Matrix) string {
	return strings.ReplaceAll(strings.TrimSpace(written(t, m, "plain")), "\n", "; ")
}

// samples returns the inputs in a file of testdata. Each is headed by a line
// "-- description | expectation | ... --".
func samples(t testing.TB, name string) []txtar.File {
	t.Helper()
	archive, err := txtar.ParseFile(filepath.Join("testdata", name))
	require.NoError(t, err)
	require.NotEmpty(t, archive.Files)
	return archive.Files
}

// savings are ways to save a text that do not change what it says.
var savings = map[string]func(string) string{
	"as it is":     func(s string) string { return s },
	"from Windows": func(s string) string { return "\ufeff" + strings.ReplaceAll(s, "\n", "\r\n") },
	"unterminated": func(s string) string { return strings.TrimRight(s, "\n") },
	"padded":       func(s string) string { return "\n\n" + s + "\n \n" },
}

// parse reads a sample with the options that end its description.
func parseSample(t testing.TB, description, text string) (*intersect.Matrix, []string, error) {
	var options ReadOptions
	if _, square, ok := strings.Cut(description, ", given "); ok {
		options.SelfIntersection, _ = new(big.Rat).SetString(square)
	}
	_, options.Variable, _ = strings.Cut(description, ", choosing ")
	return Parse(t.Context(), text, options)
}

// bothReaders runs a test with the fast readers of rows and of lists of numbers, and without them.
func bothReaders(t *testing.T, test func(*testing.T)) {
	defer func(line, run int) { longLine, syntax.LongRun = line, run }(longLine, syntax.LongRun)
	for _, bounds := range [][2]int{{longLine, math.MaxInt}, {9, 5}} {
		longLine, syntax.LongRun = bounds[0], bounds[1]
		test(t)
	}
}

func TestAccepted(t *testing.T) {
	for _, sample := range slices.Concat(samples(t, "accepted.txtar"), samples(t, "scripts.txtar"), samples(t, "graphs.txtar")) {
		parts := append(strings.Split(sample.Name, " | "), "", "", "")
		want, labels, note := parts[1], parts[2], parts[3]
		if want == "" || want == "=" {
			want = "-3 2 0; 2 -1 1; 0 1 -4"
		}
		t.Run(parts[0], func(t *testing.T) {
			bothReaders(t, func(t *testing.T) {
				for how, save := range savings {
					if how == "padded" && strings.Contains(parts[0], "by its line") {
						continue
					}
					m, notes, err := parseSample(t, parts[0], save(string(sample.Data)))
					require.NoError(t, err, how)
					require.Equal(t, want, inline(t, m), how)
					if labels == "" || labels == "=" {
						require.Equal(t, "C1", m.Label(0), how)
					} else {
						require.Equal(t, labels, strings.Join(m.Labels(), "; "), how)
					}
					if how == "as it is" {
						require.Contains(t, strings.Join(notes, "\n"), note)
					}
				}
			})
		})
	}
}

func TestRefused(t *testing.T) {
	for _, sample := range samples(t, "refused.txtar") {
		parts := strings.Split(sample.Name, " | ")
		t.Run(parts[0], func(t *testing.T) {
			require.Greater(t, len(parts), 1)
			m, _, err := parseSample(t, parts[0], string(sample.Data))
			if err == nil {
				t.Fatalf("read as %s", inline(t, m))
			}
			for _, words := range parts[1:] {
				assert.ErrorContains(t, err, words)
			}
			for _, sentinel := range []error{ErrVariable, ErrSelfIntersection} {
				assert.Equal(t, strings.Contains(err.Error(), sentinel.Error()), errors.Is(err, sentinel))
			}
		})
	}
}

func TestWhatWeWriteNeedsNoNote(t *testing.T) {
	for _, format := range Formats()[:slices.Index(Formats(), "graph6")+1] { // not dot
		_, notes, err := parseSample(t, ", given -2", written(t, graphMatrix(t, 5), format))
		require.NoError(t, err, format)
		assert.Empty(t, notes, format)
	}
}

// The length of a file is a quadratic polynomial in the number of rows, but for
// the labels. Three sizes give its leading coefficient.
func TestByteLimitHoldsWhatWeWrite(t *testing.T) {
	for _, format := range Formats()[:slices.Index(Formats(), "graph6")+1] { // not dot
		length := func(n int) int { return len(written(t, graphMatrix(t, n), format)) }
		perEntry := float64(length(300)-2*length(200)+length(100)) / (2 * 100 * 100)
		assert.Less(t, perEntry*RowLimit*RowLimit+1000*RowLimit, float64(ByteLimit), format)
	}
}

func TestLargestMatrixReadsBack(t *testing.T) {
	testenv.Long(t)
	m := graphMatrix(t, RowLimit)
	for _, format := range Formats()[:slices.Index(Formats(), "graph6")+1] { // not dot
		again, _, err := parseSample(t, ", given -2", written(t, m, format))
		require.NoError(t, err, format)
		require.True(t, reflect.DeepEqual(m, again), format)
	}
}

func TestCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, format := range Formats() {
		text := written(t, graphMatrix(t, 5), format)
		_, _, err := Parse(ctx, text, ReadOptions{})
		assert.ErrorIs(t, err, context.Canceled, format)
		// The parser itself, which Parse does not wait for, must give up too.
		if format != "graph6" { // which has no rows to stop between
			assert.ErrorIs(t, halt.Try(func() { _, _ = (&parser{ctx: ctx}).read(text) }), context.Canceled, format)
		}
	}
}

func TestSharedInputs(t *testing.T) {
	paths, err := filepath.Glob(filepath.Join(testenv.Shared(t, "inputs"), "*.[tc][xs][tv]"))
	require.NoError(t, err)
	require.NotEmpty(t, paths)
	for _, path := range paths {
		data, err := os.ReadFile(path)
		require.NoError(t, err)
		m, err := read(string(data))
		if strings.HasPrefix(filepath.Base(path), "refuse-") {
			assert.ErrorContains(t, err, "row 2", path)
		} else if assert.NoError(t, err, path) {
			assert.Equal(t, "-2 1 0; 1 -2 1; 0 1 -1", inline(t, m), path)
		}
	}
}

func TestLimits(t *testing.T) {
	for text, want := range map[string]string{
		strings.Repeat("1\n", RowLimit+1):                       "more than 8192 rows",
		strings.Repeat("1 ", 1_000_000):                         "more than 8192 rows",
		"[" + strings.Repeat("[1],", RowLimit+1) + "]":          "more than 8192 rows",
		"Matrix(1000000000, 1000000000, [1])":                   "more than 8192 rows",
		strings.Repeat("[", 1000):                               "nested deeper than the limit of 100",
		strings.Repeat("7", numeral.MaxDigits+1):                "more than 100000 digits",
		"M := " + strings.Repeat("<", 1000):                     "line 1",
		strings.Repeat(`\begin{pmatrix}`, 2000):                 "more than 1000 matrices",
		"[[1e32000]]":                                           "may be rounded",
		"[[1e-32000]]":                                          "may be rounded",
		strings.Repeat("matrix(", 30) + strings.Repeat(")", 30): "no matrix",
	} {
		_, err := read(text)
		assert.ErrorContains(t, err, want, text[:min(len(text), 20)])
	}
}

func TestLimitsOfLongTexts(t *testing.T) {
	testenv.Long(t)
	_, err := read(strings.Repeat("a = 1\n", 900_000))
	assert.ErrorContains(t, err, "more than 200000 statements")
	_, err = read(strings.Repeat("[", 1_000_000))
	assert.ErrorContains(t, err, "nested deeper than the limit of 100")
}

func TestSelfIntersection(t *testing.T) {
	options := ReadOptions{SelfIntersection: big.NewRat(-2, 1)}
	// The example of nauty's manual has the edges 0-2, 0-4, 1-3 and 3-4.
	const example = "-2 0 1 0 1; 0 -2 0 1 0; 1 0 -2 0 0; 0 1 0 -2 1; 1 0 0 1 -2"
	for text, want := range map[string]string{
		"DQc\n": example, ">>graph6<<DQc": example, "@": "-2", "0 1\n1 0": "-2 1; 1 -2", "-2 1\n1 -2": "-2 1; 1 -2",
	} {
		m, err := Read(strings.NewReader(text), options)
		require.NoError(t, err, text)
		assert.Equal(t, want, inline(t, m))
	}
	_, err := read("DQc\n")
	assert.ErrorIs(t, err, ErrSelfIntersection)
	_, err = Read(strings.NewReader("-2 1\n1 0"), options)
	assert.ErrorContains(t, err, "row 2, column 2 is 0, but the self-intersection is given as -2")
}

// FuzzRead checks that no input causes a panic or a message that is unsafe to
// show, and that what was read can be written and read again.
func FuzzRead(f *testing.F) {
	for _, sample := range slices.Concat(samples(f, "accepted.txtar"), samples(f, "scripts.txtar"), samples(f, "graphs.txtar"), samples(f, "refused.txtar")) {
		f.Add(string(sample.Data))
	}
	f.Fuzz(func(t *testing.T, text string) {
		m, notes, err := parseSample(t, []string{"", "", ", given -2", ", choosing M"}[len(text)%4], text)
		if err != nil {
			notes = []string{err.Error()}
		}
		require.False(t, strings.ContainsAny(strings.Join(notes, ""), "\x00\x1b\n"), "%q", notes)
		if err != nil || m.Size() > 100 {
			return
		}
		format := Formats()[len(text)%slices.Index(Formats(), "graph6")] // no graph
		again, err := read(written(t, m, format))
		require.NoError(t, err, format)
		require.Equal(t, inline(t, m), inline(t, again), format)
	})
}

func BenchmarkRead1600(b *testing.B) {
	m := graphMatrix(b, 1600)
	for _, format := range []string{"plain", "csv", "json", "magma", "gap", "latex"} {
		b.Run(format, func(b *testing.B) {
			text := written(b, m, format)
			b.SetBytes(int64(len(text)))
			b.ReportAllocs()
			for b.Loop() {
				_, err := read(text)
				require.NoError(b, err)
			}
		})
	}
}

// Damage to a file must never turn it into another matrix: with one line or one
// number gone, or cut short at a line, it is refused or still read rightly.
func TestDamageIsNeverMisread(t *testing.T) {
	for _, sample := range samples(t, "accepted.txtar") {
		text := string(sample.Data)
		whole, err := read(text)
		require.NoError(t, err)
		if whole.Size() < 3 {
			continue
		}
		for _, piece := range []string{`.*\n`, `-?\d[\d.e+]*`} {
			for _, at := range regexp.MustCompile(piece).FindAllStringIndex(text, -1) {
				damaged := []string{text[:at[0]] + text[at[1]:]}
				if text[at[1]-1] == '\n' {
					damaged = append(damaged, text[:at[0]])
				}
				for _, d := range damaged {
					if m, err := read(d); err == nil {
						assert.Equal(t, inline(t, whole), inline(t, m), "%q", d)
					}
				}
			}
		}
	}
}
