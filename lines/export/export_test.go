package export

import (
	"bytes"
	"fmt"
	"math/big"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/cyclotomic"
	"github.com/zariski-chambers/zariski/internal/testenv"
	"github.com/zariski-chambers/zariski/lines"
)

func find(t *testing.T, equation string) *lines.Set {
	t.Helper()
	e, err := lines.ParseSurface(t.Context(), lines.Source{Equation: equation})
	require.NoError(t, err)
	surface, _ := e.Separated()
	set, err := lines.Find(t.Context(), surface, lines.Options{})
	require.NoError(t, err)
	return set
}

func written(t *testing.T, set *lines.Set, selected []int, format string) string {
	t.Helper()
	var b bytes.Buffer
	require.NoError(t, Write(&b, set, selected, format))
	return b.String()
}

const schur = "x0*(x0^3 - x1^3) = x2*(x2^3 - x3^3)"

// Each script loads the export and prints the number of labels, the number of
// lines on which F vanishes, and the rank of the intersection matrix that it
// finds from 4×4 determinants.
var scripts = map[string]struct {
	command []string
	text    string
}{
	"pari": {[]string{"gp", "-q", "-f", "-s", "64M"}, `read("export");
		X = [x0, x1, x2, x3]; A = [matrix(2, 4, i, j, polcoef(l[i], 1, X[j])) | l <- L];
		d = poldegree(substvec(F, X, x*X), x);
		on = #[a | a <- A, #matker(a) == 2 && substvec(F, X, (matker(a)*[x, y]~)~) == 0];
		M = matrix(#L, #L, i, j, if(i == j, 2 - d, matdet(matconcat([A[i]; A[j]])) == 0));
		print(#labels, " ", on, " ", matrank(M))`},
	"gap": {[]string{"gap", "-q", "-A", "-T"}, `Read("export");
		V := [x0, x1, x2, x3];; A := List(L, l -> List(l, f -> List(IdentityMat(4), e -> Value(f, V, e))));;
		d := DegreeIndeterminate(Value(F, V, [2, 3, 5, 7]*x0), x0);;
		on := Number(List(A, a -> NullspaceMat(TransposedMat(a))), k -> Length(k) = 2 and IsZero(Value(F, V, k[1]*x0 + k[2]*x1)));;
		M := List(A, a -> List(A, b -> [0, 2 - d, 1, 0][RankMat(Concatenation(a, b))]));;
		Print(Length(labels), " ", on, " ", RankMat(M), "\n"); QUIT;`},
	"singular": {[]string{"Singular", "-q", "--no-rc", "-t"}, `< "export";
		int i; int j; int on; int n = size(L); matrix M[n][n];
		for (i = 1; i <= n; i++) {
			on = on + (dim(std(L[i])) == 2 && reduce(F, std(L[i])) == 0); M[i, i] = 2 - deg(F);
			for (j = 1; j < i; j++) { M[i, j] = dim(std(L[i] + L[j])); M[j, i] = M[i, j]; }
		}
		string(size(labels)) + " " + string(on) + " " + string(rank(M)); quit;`},
	"m2": {[]string{"M2", "--script", "/dev/stdin"}, `load(currentDirectory() | "export")
		d = first degree F; good = #select(L, l -> codim ideal l == 2 and F % ideal l == 0);
		M = matrix table(L, L, (a, b) -> {0, 0, 2 - d, 1, 0}#(numgens ideal gens gb ideal join(a, b)));
		print(#labels | " " | good | " " | rank M)`},
}

func output(t *testing.T, export, input string, args ...string) string {
	t.Helper()
	command := exec.CommandContext(t.Context(), args[0], args[1:]...)
	command.Dir, command.Stdin = t.TempDir(), strings.NewReader(input+"\n")
	require.NoError(t, os.WriteFile(filepath.Join(command.Dir, "export"), []byte(export), 0o600))
	out, err := command.CombinedOutput()
	require.NoError(t, err, string(out))
	return string(out)
}

func optional(t *testing.T, program string) {
	if _, err := exec.LookPath(program); err != nil {
		t.Skipf("%s is optional, and not installed", program)
	}
}

func TestRealPrograms(t *testing.T) {
	for name, surface := range map[string]struct {
		equation    string
		lines, rank int
	}{
		"Schur":        {schur, 64, 20},
		"rational":     {"x0*x1*(x0 - x1)*(x0 - 3*x1) = x2*x3*(x2 - x3)*(2*x2 - 11*x3)", 16, 10},
		"coefficients": {"(x0 + i*x1/2)^3 + x1^3 = 8*x2^3 + x3^3", 27, 7},
	} {
		set := find(t, surface.equation)
		for format, script := range scripts {
			t.Run(name+" in "+format, func(t *testing.T) {
				if format == "m2" {
					testenv.Long(t)
					optional(t, "M2")
				}
				testenv.Tool(t, script.command[0])
				assert.Equal(t, fmt.Sprintln(surface.lines, surface.lines, surface.rank),
					output(t, written(t, set, nil, format), script.text, script.command...))
			})
		}
		t.Run(name+" in latex", func(t *testing.T) {
			optional(t, "latex")
			document := `\documentclass{article}\begin{document}` + written(t, set, nil, "latex") + `\end{document}`
			assert.Contains(t, output(t, document, "", "latex", "-halt-on-error", "./export"), "Output written")
		})
	}
}

// A Galois conjugate of the lines would pass the test above, so the numbers are
// also parsed back.
func TestNumbersKeepTheirValue(t *testing.T) {
	random, denominator := rand.New(rand.NewPCG(1, 2)), regexp.MustCompile(`\}\{\d+\}`)
	for range 300 {
		n := []int{1, 3, 4, 5, 8, 9, 12, 15, 60}[random.IntN(9)]
		var x cyclotomic.Number
		for range random.IntN(4) {
			x = x.Add(cyclotomic.RootOfUnity(n, random.IntN(n)).Mul(cyclotomic.Rat(big.NewRat(random.Int64N(7)-3, 1+random.Int64N(3)))))
		}
		text := notation{n}.number(x)
		back, err := cyclotomic.Parse(strings.ReplaceAll(text, "z", fmt.Sprintf("E(%d)", n)))
		require.NoError(t, err, text)
		require.True(t, x.Equal(back), "%s is not %s with z = E(%d)", x, text, n)
		text = strings.NewReplacer(`\frac{`, "((", "}{", ")/(", `\zeta_{`, "E(", `\sqrt{`, "sqrt(",
			`\mathrm{i}`, "i", "}", ")").Replace(denominator.ReplaceAllString(latexNumber(x), "$0)"))
		back, err = cyclotomic.Parse(text)
		require.NoError(t, err, text)
		require.True(t, x.Equal(back), "%s is not %s", x, latexNumber(x))
	}
	assert.Equal(t, "z^4 - z^2 + 1", notation{12}.cyclotomicPolynomial())
}

func TestSyntax(t *testing.T) {
	set := find(t, "x0^3 + x1^3/8 = x2^3 + x3^3")
	for format, parts := range map[string][]string{
		"sage":        {"\nK.<z> = CyclotomicField(3)\nR.<x0, x1, x2, x3> = PolynomialRing(K)\nF = x0^3 + 1/8*x1^3 - x2^3 - x3^3\n"},
		"oscar":       {"\nK, z = cyclotomic_field(3, \"z\")\n", "\nF = x0^3 + 1//8*x1^3", "[-x0 - 1//2*x1, -x2 - x3]"},
		"mathematica": {"\nz = Exp[2*Pi*I/3];\n", "labels = {\"L2_2\"};\nL = {\n  {-x0 - 1/2*x1, -x2 - x3}\n};\n"},
		"latex":       {`x_0^{3} + \frac{1}{8}\,x_1^{3}`, `\item[L2\_2] $x_0 = -\frac{1}{2}\,x_1$, \quad $x_2 = -x_3$`},
	} {
		for _, part := range parts {
			assert.Contains(t, written(t, set, []int{4}, format), part)
		}
	}
}

func TestErrors(t *testing.T) {
	var b bytes.Buffer
	set := find(t, schur)
	assert.ErrorContains(t, Write(&b, set, nil, "maple"), "the formats are magma")
	assert.ErrorContains(t, Write(&b, set, []int{64}, "gap"), "no line 65")
	assert.ErrorContains(t, Write(&b, set, []int{}, "gap"), "no line is selected")
	assert.ErrorIs(t, Write(&b, find(t, "x0^21 - x0*x1^20 + x1^21 = x2^21 + x3^21"), nil, "gap"), ErrNotExact)
	assert.Empty(t, b.String())
}
