package matrixfile

import (
	"bytes"
	"encoding/json"
	"math/big"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/internal/testenv"
	"github.com/zariski-chambers/zariski/intersect"
)

var awkwardLabels = []string{
	"L1_1", `a"b`, `back\`, `\"`, "$(run)", "=1+1", "-2", "7", "1", "0", "'=x", "@a", "a,b", "a;b", "# c", "% c", "// c", "-- c", "/* c", "(* c",
	"two\nlines", "\ttab", " x ", " ", "[[1,2],[3,4]]", "}", "{", "]", `\begin{pmatrix}`, `\end{array}`, "α₁", "中", "𝔼", "1/2", "−1", "sep=;", "&", `\\`,
	"GF(2)", "...", "M", "'", "[1,]", "a:", "|",
}

// randomMatrix has entries of every kind, and awkward labels.
func randomMatrix(t *testing.T, random *rand.Rand, n int) *intersect.Matrix {
	rows, kinds := make([][]*big.Rat, n), 1+random.IntN(3)
	for i := range n {
		rows[i] = make([]*big.Rat, n)
		for j := range i + 1 {
			x := big.NewRat(random.Int64N(7)-3, 1)
			switch random.IntN(kinds) {
			case 1:
				x.SetInt(new(big.Int).Lsh(x.Num(), []uint{52, 53, 62, 63, 200}[random.IntN(5)]))
			case 2:
				x.Quo(x, big.NewRat(1+random.Int64N(12), 1))
			}
			rows[i][j], rows[j][i] = x, x
		}
	}
	var labels []string
	for _, k := range random.Perm(len(awkwardLabels))[:n] {
		labels = append(labels, awkwardLabels[k])
	}
	m, err := intersect.New(rows, labels)
	require.NoError(t, err)
	return m
}

// graphMatrix is the matrix of n (−2)-curves that meet at random.
func graphMatrix(t testing.TB, n int) *intersect.Matrix {
	random, rows := rand.New(rand.NewPCG(1, 2)), make([][]int64, n)
	for i := range n {
		rows[i] = make([]int64, n)
		rows[i][i] = -2
		for j := range i {
			rows[i][j] = random.Int64N(2)
			rows[j][i] = rows[i][j]
		}
	}
	m, err := intersect.FromInts(rows, nil)
	require.NoError(t, err)
	return m
}

func TestEverythingWrittenReadsBack(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for trial := range 600 {
		m := randomMatrix(t, random, []int{1, 1, 2, 2, 3, 4, 12}[trial%7])
		for _, format := range Formats() {
			if format == "graph6" || format == "dot" {
				continue
			}
			text := written(t, m, format)
			again, err := read(text)
			require.NoError(t, err, text)
			require.Equal(t, inline(t, m), inline(t, again), text)
			if format != "plain" {
				require.Equal(t, m.Labels(), again.Labels(), text)
			}
		}
	}
}

func TestGraph6(t *testing.T) {
	for _, n := range []int{1, 2, 3, 4, 28, 60, 62, 63, 64, 200} {
		m := graphMatrix(t, n)
		again, err := Read(strings.NewReader(written(t, m, "graph6")), ReadOptions{SelfIntersection: big.NewRat(-2, 1)})
		require.NoError(t, err, n)
		assert.Equal(t, inline(t, m), inline(t, again))
	}
	for text, want := range map[string]string{
		"-2 2; 2 -2": "row 1, column 2 is 2", "-2 1/2; 1/2 -2": "row 1, column 2 is 1/2", "-2 1; 1 -1": "row 2 has -1",
	} {
		m, err := read(text)
		require.NoError(t, err)
		var b bytes.Buffer
		assert.ErrorContains(t, Write(&b, m, "graph6"), want)
		assert.Empty(t, b.String())
	}
}

func TestUnknownFormat(t *testing.T) {
	assert.ErrorContains(t, Write(new(bytes.Buffer), graphMatrix(t, 1), "maple"), `"maple": the formats are plain, json`)
}

func TestSyntax(t *testing.T) {
	m, err := read(",$a,b\n$a,-1/2,9007199254740993\nb,9007199254740993,-2")
	require.NoError(t, err)
	for _, sample := range samples(t, "written.txtar") {
		assert.Equal(t, string(sample.Data), written(t, m, sample.Name))
	}
	assert.True(t, json.Valid([]byte(written(t, m, "json"))))
}

// output runs a program on a script, in a folder that holds the file "export".
func output(t *testing.T, export, script, program string, args ...string) string {
	t.Helper()
	command := exec.CommandContext(t.Context(), testenv.Tool(t, program), args...)
	command.Dir, command.Stdin = t.TempDir(), strings.NewReader(script)
	require.NoError(t, os.WriteFile(filepath.Join(command.Dir, "export"), []byte(export), 0o600))
	out, err := command.CombinedOutput()
	require.NoError(t, err, string(out))
	return string(out)
}

// TestRealPrograms has gp and GAP load an export, find its rank, and print the
// labels and the matrix, which must read back.
func TestRealPrograms(t *testing.T) {
	cycle, err := read("-2 1 0 1; 1 -2 1 0; 0 1 -2 1; 1 0 1 -2")
	require.NoError(t, err)
	random := rand.New(rand.NewPCG(5, 6))
	single, err := read("-1/2")
	require.NoError(t, err)
	for rank, m := range map[string]*intersect.Matrix{"3": cycle, "1": single, "45": randomMatrix(t, random, 45)} {
		check := func(t *testing.T, out string) {
			parts := strings.Split(out, "~~\n")
			require.Len(t, parts, 3, out)
			assert.Equal(t, rank+"\n", parts[0])
			assert.Equal(t, strings.Join(m.Labels(), "\n")+"\n", parts[1])
			again, err := read(parts[2])
			require.NoError(t, err, parts[2])
			assert.Equal(t, inline(t, m), inline(t, again))
		}
		t.Run("gp "+rank, func(t *testing.T) {
			check(t, output(t, written(t, m, "pari"), `read("export"); print(matrank(M)); print("~~");`+
				`foreach(labels, s, print(s)); print("~~"); printp(M)`+"\n", "gp", "-q", "-f", "-s", "64M"))
		})
		t.Run("gap "+rank, func(t *testing.T) {
			check(t, output(t, written(t, m, "gap"), `Read("export"); Print(RankMat(M), "\n~~\n");`+
				`for s in labels do Print(s, "\n"); od; Print("~~\n"); Display(M); QUIT;`+"\n", "gap", "-q", "-A", "-T"))
		})
	}
}

func TestMacaulay2(t *testing.T) {
	testenv.Long(t)
	if _, err := exec.LookPath("M2"); err != nil {
		t.Skip("M2 is optional, and not installed")
	}
	m := randomMatrix(t, rand.New(rand.NewPCG(5, 6)), 45)
	out := output(t, written(t, m, "m2"), "load(currentDirectory() | \"export\")\nscan(labels, s -> << s << endl); print toString M\n", "M2", "--script", "/dev/stdin")
	printed, ok := strings.CutPrefix(out, strings.Join(m.Labels(), "\n")+"\n")
	require.True(t, ok, out)
	again, err := read(printed)
	require.NoError(t, err)
	assert.Equal(t, inline(t, m), inline(t, again))
}

func TestLaTeXCompiles(t *testing.T) {
	if _, err := exec.LookPath("latex"); err != nil {
		t.Skip("latex is optional, and not installed")
	}
	export := written(t, randomMatrix(t, rand.New(rand.NewPCG(7, 8)), 45), "latex")
	out := output(t, `\documentclass{article}\begin{document}\[`+export+`\]\end{document}`, "", "latex", "-halt-on-error", "./export")
	assert.Contains(t, out, "Output written")
}
